"""The ``solarcore`` command: the dashboard, or a batch of sites."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import solarcore
from solarui import runtime


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if arguments[:1] == ["batch"]:
        from solarui import batch

        return batch.main(arguments[1:])
    parser = argparse.ArgumentParser(
        prog="solarcore",
        usage="solarcore [Streamlit flags]\n       solarcore batch SITES [--output FILE]",
        description="Open the dashboard, or find the best tilt for a table of sites.",
        epilog="Flags such as --server.port=8600 go to Streamlit. See also: solarcore batch --help",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"solarcore {solarcore.__version__}")
    _, flags = parser.parse_known_args(arguments)
    if flags and not flags[0].startswith("-"):
        parser.error(f"unknown command '{flags[0]}'. The only one is: batch")

    from streamlit.web import cli

    runtime.share_one_heap()  # before the server starts its threads
    package = Path(__file__).parent
    installed, checkout = package / "_app" / "app.py", package.parent / "app.py"
    return cli.main(
        ["run", str(installed if installed.exists() else checkout), *flags], "streamlit"
    )

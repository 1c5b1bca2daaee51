"""The README's uvx line builds the wheel, installs it and opens the dashboard."""

import re
import shlex
import shutil
import sys
import sysconfig

import pytest

from tools.browser import ROOT, serve


@pytest.fixture(scope="module")
def offline(tmp_path_factory):
    """Variables that make uv download nothing, and borrow this environment's libraries."""
    folder = tmp_path_factory.mktemp("uv")
    return {
        "UV_OFFLINE": "1",
        "UV_PYTHON": sys.executable,
        "UV_CACHE_DIR": str(folder / "cache"),
        "UV_TOOL_DIR": str(folder / "tools"),
        "UV_NO_BUILD_ISOLATION": "1",
        "UV_OVERRIDE": str(without_libraries(folder)),
        "PYTHONPATH": sysconfig.get_path("purelib"),
    }


def without_libraries(folder):
    """A file of overrides by which no system needs any of the requirements."""
    names = re.findall(r"^[\w-]+", (ROOT / "requirements.txt").read_text("utf-8"), re.M)
    overrides = folder / "overrides.txt"
    overrides.write_text("".join(f"{name}; sys_platform == 'none'\n" for name in names), "utf-8")
    return overrides


def uvx_line():
    line = re.search(r"^uvx --from \. .*", (ROOT / "README.md").read_text("utf-8"), re.M)[0]
    program, *arguments = shlex.split(line)
    return [shutil.which(program, path=sysconfig.get_path("scripts")), *arguments]


def test_the_readmes_uvx_line_opens_the_dashboard_from_the_clone(visitor, offline):
    with serve(uvx_line(), ROOT, offline) as server:
        assert "facing north" in visitor("/?lat=-34", server.url).text


def test_the_wheels_command_opens_the_dashboard_from_any_folder(visitor, offline, tmp_path):
    command = [str(ROOT) if word == "." else word for word in uvx_line()]
    with serve(command, tmp_path, offline) as server:
        v = visitor("/heatmap?lat=-34", server.url)
        assert "facing north" in v.text
        v.type("place", "Tromso")
        assert "Tromsø, Norway" in v.text
        assert v.page.get_by_role("button", name="Deploy").count() == 0  # its config.toml was found

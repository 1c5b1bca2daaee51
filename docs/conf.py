"""Sphinx's settings for the manual and the API reference. From the project's folder:

    sphinx-build -W -c docs . build/docs

The pages are plain Markdown, as a git host shows them. The README is the front page, and its table
of pages is the menu, so a page that the table leaves out fails the build.
"""

import re
import sys
from pathlib import Path

from sphinx.application import Sphinx

sys.path.insert(0, str(Path(__file__).parents[1]))

from solarcore import __version__

project = "Solarcore"
release = __version__
root_doc = "README"
include_patterns = ["README.md", "docs/*.md", "docs/*.rst", "solarcore/sources/data/CREDITS.md"]

extensions = ["myst_parser", "sphinx.ext.autodoc"]
myst_heading_anchors = 3
smartquotes = False
highlight_language = "text"

autodoc_member_order = "groupwise"
autodoc_typehints = "none"  # docstrings give the units, and most arguments take several types
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"Solarcore {release}"
html_copy_source = False
html_show_copyright = False

_PAGE_IN_TABLE = re.compile(r"^\| \[.+?\]\((.+?)\)", re.MULTILINE)
_ARGUMENT = re.compile(r"(\w+(?:, \w+)*): (.*)")


def add_menu(app: Sphinx, page: str, source: list[str]) -> None:
    """Give the README a hidden table of contents, made from its table of pages."""
    if page == root_doc:
        pages = "\n".join(_PAGE_IN_TABLE.findall(source[0]))
        source[0] += f"\n```{{toctree}}\n:hidden:\n\n{pages}\n```\n"


def list_arguments(
    app: Sphinx, kind: str, name: str, documented: object, options: object, lines: list[str]
) -> None:
    """Turn a docstring's lines of ``argument: meaning`` into a list, and leave its prose alone."""
    result: list[str] = []
    in_list = False
    for line in lines:
        starts_paragraph = not result or not result[-1]
        argument = _ARGUMENT.fullmatch(line)
        if argument and (in_list or starts_paragraph):
            result.append(f"- **{argument[1]}**: {argument[2]}")
            in_list = True
        elif in_list and line.startswith(" "):
            result.append(f"  {line.strip()}")
        elif in_list:
            result += ["", line]
            in_list = False
        elif starts_paragraph and line.startswith("    "):  # an example that is not run
            result += [".. code-block:: python", "", line]
        else:
            result.append(line)
    lines[:] = result


def hide_private_constructor(
    app: Sphinx, kind: str, name: str, documented: object, options: object, *signature: str | None
) -> tuple[str, None] | None:
    """Show no arguments for a class that takes private ones, as only the package calls it."""
    arguments = signature[0] or ""
    if kind == "class" and re.search(r"[( ]_\w", arguments):
        return "", None
    return None


def drop_tuple_boilerplate(
    app: Sphinx, kind: str, name: str, documented: object, options: object, lines: list[str]
) -> None:
    """Python gives each field of a named tuple a docstring that says nothing."""
    if lines and lines[0].startswith("Alias for field number"):
        lines.clear()


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_menu)
    app.connect("autodoc-process-docstring", list_arguments)
    app.connect("autodoc-process-docstring", drop_tuple_boilerplate)
    app.connect("autodoc-process-signature", hide_private_constructor)

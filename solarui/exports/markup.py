"""The pieces of an HTML document. All that goes in is plain text, and stays so."""

from collections.abc import Iterable
from html import escape

from solarui.views.blocks import Table

#: A table with more columns is set smaller in print; one with fewer rows stays on one page.
_WIDE, _SHORT = 9, 16
_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: white }
body { max-width: 700px; margin: 2em auto; padding: 0 1em }
h1, p, li { overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100% }
caption { font-weight: 600; text-align: left; font-size: 13px }
th, td { border-bottom: 1px solid #ddd; padding: 2px 4px; text-align: left }
.number { text-align: right } .scroll { overflow-x: auto }
.answer { font-size: 24px; line-height: 1.25; font-weight: 600; margin-bottom: 0 }
.small { color: #555; font-size: 13px }
.warning { border-left: 4px solid #E69F00; padding-left: 1em }
.cards { display: flex; flex-wrap: wrap; gap: 8px; margin: 12px 0 }
.cards div { flex: 1 1 130px; border: 1px solid #bbb; border-radius: 6px; padding: 6px 10px }
.cards b { display: block; font-size: 1.25em }
@page { margin: 12mm }
@media print { body { margin: 0 auto; padding: 0 } .scroll { overflow: visible } }
"""


def document(title: str, body: Iterable[str], style: str, script: str = "") -> bytes:
    """A whole file that needs no other."""
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}{style}</style>"
    )
    # Plotly's script is megabytes long, so the parts are joined only once they are bytes.
    scripts = ["<script>", script, "</script>"] if script else []
    start = ['<!doctype html><html lang="en"><head>', head, *scripts, "</head><body>"]
    return b"".join(part.encode() for part in (*start, *body, "</body></html>"))


def element(tag: str, text: str, kind: str = "") -> str:
    """Text in a tag of some class; nothing if there is no text."""
    attribute = f' class="{kind}"' if kind else ""
    return f"<{tag}{attribute}>{escape(text)}</{tag}>" if text else ""


def cards(figures: Iterable[tuple[str, str, str]]) -> str:
    """A row of (label, value, small print)."""
    boxes = (
        f"<div>{escape(label)}{element('b', value)}{element('span', small, 'small')}</div>"
        for label, value, small in figures
    )
    return f'<div class="cards">{"".join(boxes)}</div>'


def table(data: Table) -> str:
    """A table under its title, with its numbers to the right."""
    frame = data.frame
    kinds = ["number" if dtype.kind in "fiu" else "" for dtype in frame.dtypes]

    def row(tag: str, cells: Iterable[str]) -> str:
        pairs = zip(cells, kinds, strict=True)
        return f"<tr>{''.join(element(tag, cell or ' ', kind) for cell, kind in pairs)}</tr>"

    classes = ["scroll"]
    if frame.shape[1] > _WIDE:
        classes.append("wide")
    if len(frame) < _SHORT:
        classes.append("short")
    headings = row("th", frame.columns).replace("/m²/", "/<wbr>m²/<wbr>")  # for narrow columns
    top = f"{element('caption', data.title)}<thead>{headings}</thead>"
    rows = "".join(row("td", cells) for cells in data.for_reading())
    return f'<div class="{" ".join(classes)}" tabindex="0"><table>{top}{rows}</table></div>'

"""The whole analysis as one HTML file that opens offline, and as one workbook."""

from collections.abc import Iterator
from html import escape

import pandas as pd
from plotly.offline import get_plotlyjs

from solarcore import Project
from solarcore.citations import REFERENCES
from solarui.exports import markup
from solarui.exports.captions import caption, published
from solarui.exports.contents import (
    RANGES,
    Chapter,
    chapters,
    doubts,
    inputs,
    made_by,
    tables_of,
)
from solarui.exports.markup import element
from solarui.exports.methods import cited, comparisons, data_credits, methods, plain
from solarui.exports.tables import to_workbook
from solarui.parallel import Progress
from solarui.views import answer
from solarui.views.blocks import Chart, Section, Table
from solarui.views.figures import typeset

_STYLE = """
table { font-size: 11px; margin: 1em 0 }
figure { margin: 1em 0 } figure, tr, .short, .cards { break-inside: avoid }
h2, h3, h3 + p, caption { break-after: avoid }
nav li { margin: 2px 0 } nav a { color: #0072B2 } nav .small a { color: inherit }
summary { cursor: pointer; font-size: 13px } .equation { margin: 2px 0 2px 2em }
@media print {
  body { font-size: 13px } .small { font-size: 10.5px } .modebar, summary { display: none }
  .wide table { font-size: 8px } .wide th, .wide td { padding: 1px 2px }
  .wide th { overflow-wrap: anywhere }
}
"""
#: Pixels for the charts' own text. A report's charts are this much lower than a page's.
_FONT, _LOWER = 11, 0.85
#: A step for each page of the dashboard, and one for writing the file.
_STEPS = 10
_BASIS, _SOURCES = "Inputs and method", "Credits and references"
#: The other chapters count light alone, and so may differ from the advice for a system.
_WITH_OWN_SCOPE = ("Site", "Your system", "Strategy", "Compare places")


def book_of(project: Project, progress: Progress | None) -> list[Chapter]:
    """Every chapter, with word of each as it is finished."""
    book = []
    for chapter in chapters(project):
        book.append(chapter)
        if progress:
            progress(min(len(book), _STEPS - 1), _STEPS)
    return book


def workbook(project: Project, progress: Progress | None = None) -> bytes:
    """An index, the answer, the inputs, every table, and the data of every chart."""
    rows = [
        ("Site", project.name),
        ("Answer", f"{answer.headline(project)} {answer.explanation(project)}"),
        ("Your panels", answer.own_plane(project)),
        *(
            (f"{label} ({title})" if title else label, f"{value} ({small})")
            for title, figures in answer.key_figures(project, in_full=True).items()
            for label, value, small in figures
        ),
        *(("Warning", text) for text in doubts(project)),
        *(("Assumption", text) for text in answer.assumptions(project)),
        *(("Note", text) for text in (RANGES, *project.notes)),
        ("Method", plain(methods(project, with_electricity=True))),
        ("Credits", plain(data_credits(project))),
        ("Made by", made_by()),
    ]
    brief = pd.DataFrame([row for row in rows if row[1]], columns=["Item", "Value"])
    first = [("", Table("answer", "The answer", brief)), ("", inputs(project))]
    return to_workbook([*first, *tables_of(book_of(project, progress))])


def report(project: Project, progress: Progress | None = None) -> bytes:
    """The answer, the contents, the inputs, every chart and table, and the references."""
    book = book_of(project, progress)
    how = methods(project, with_electricity=True)
    others, credit = comparisons(), data_credits(project)
    body = [
        element("h1", project.name),
        element("p", answer.headline(project), "answer"),
        element("p", answer.explanation(project)),
        element("p", answer.own_plane(project)),
        *(
            element("p", title) + markup.cards(figures)
            for title, figures in answer.key_figures(project, in_full=True).items()
        ),
        element("p", " ".join([RANGES, *answer.assumptions(project)]), "small"),
        *(element("p", text, "warning") for text in doubts(project)),
        _contents(book),
        _heading("h2", _BASIS),
        markup.table(inputs(project)),
        element("p", plain(how)),
        *(element("p", note, "small") for note in project.notes),
    ]
    shown: set[str] = set()
    for page, sections in book:
        body.append(_heading("h2", page))
        if page not in _WITH_OWN_SCOPE:
            body.append(element("p", answer.scope(project), "small"))
        for name, section in sections:
            body += [_heading("h3", name, page), *_section(section, project, shown)]
    body += [
        _heading("h2", _SOURCES),
        element("p", plain(credit)),
        element("p", plain(others), "small"),
        *(element("p", str(REFERENCES[key]), "small") for key in cited(how, others, credit)),
        element("p", f"Made by {made_by()}.", "small"),
    ]
    return markup.document(f"{project.name}: solar panel orientation", body, _STYLE, get_plotlyjs())


def _anchor(*titles: str) -> str:
    return escape("-".join(" ".join(titles).lower().split()))


def _heading(tag: str, title: str, *within: str) -> str:
    return f'<{tag} id="{_anchor(*within, title)}">{escape(title)}</{tag}>'


def _contents(book: list[Chapter]) -> str:
    def link(title: str, *within: str) -> str:
        return f'<a href="#{_anchor(*within, title)}">{escape(title)}</a>'

    items = []
    for page, sections in [(_BASIS, []), *book, (_SOURCES, [])]:
        parts = " · ".join(link(name, page) for name, _ in sections)
        items.append(f'<li>{link(page)} <span class="small">{parts}</span></li>')
    return f"<nav><h2>Contents</h2><ol>{''.join(items)}</ol></nav>"


def _section(section: Section, project: Project, shown: set[str]) -> Iterator[str]:
    """As on a page, a table that only repeats a chart is folded, and so is not printed.

    ``shown`` gathers the tables' keys and the notes, so that none comes twice.
    """
    yield element("p", section.finding)
    yield from (_chart(chart, project) for chart in section.charts)
    yield from (f'<p class="equation">{typeset(text)}</p>' for text in section.equations)
    if section.symbols:
        yield f'<p class="small">{typeset(section.symbols)}</p>'
    for table in section.tables:
        if table.key in shown:
            continue
        shown.add(table.key)
        if section.starts_folded(table):
            summary = element("summary", f"Table: {table.title}")
            yield f"<details>{summary}{markup.table(table)}</details>"
        else:
            yield markup.table(table)
    yield from (element("p", text) for text in section.advice if text not in shown)
    yield from (element("p", note, "small") for note in section.notes if note not in shown)
    shown.update(section.advice, section.notes)


def _chart(chart: Chart, project: Project) -> str:
    figure = published(chart, project)
    height = _LOWER * (figure.layout.height or 420)
    figure.update_layout(template="plotly_white", font_size=_FONT, height=height)
    config = {"displaylogo": False, "showSendToCloud": False, "responsive": True}
    drawn = figure.to_html(full_html=False, include_plotlyjs=False, config=config)
    return f"<figure>{drawn}{element('figcaption', caption(chart.data, project), 'small')}</figure>"

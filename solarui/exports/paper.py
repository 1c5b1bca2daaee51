"""Everything for a paper, as one zip."""

import io
import math
import zipfile
from collections.abc import Iterator

from solarcore import Project
from solarcore.citations import REFERENCES
from solarui.exports import latex
from solarui.exports.captions import WIDTHS, caption
from solarui.exports.contents import (
    Chapter,
    charts_of,
    doubts,
    inputs,
    made_by,
    tables_of,
)
from solarui.exports.image import DPI, printed
from solarui.exports.impersonal import Impersonal
from solarui.exports.methods import cited, comparisons, data_credits, methods, plain
from solarui.exports.report import book_of
from solarui.exports.tables import to_csv
from solarui.parallel import Progress
from solarui.views import answer
from solarui.views.blocks import Table

#: The whole zip takes about this many times as long as working out what is in it.
_WHOLE_OVER_BOOK = 8
_README = """\
Made by {made_by}.

notes.txt       Read it first: the warnings, what was assumed, and what was not counted
figures/        Each figure, {width} mm wide, as SVG and as PNG at {dpi} dpi
captions.txt    Their captions, as text
tables/         Each table, and the data of each figure, as CSV and as LaTeX (booktabs)
equations.*     The fitted equations
methods.*       The methods for these settings, and the credits that the data's providers ask for
references.bib  All that the methods cite. Check each entry against your journal's style
paper.tex       All of it in one document, but for the longest tables:
                pdflatex paper, bibtex paper, then pdflatex paper twice
project.json    Open it in Solarcore to get all this back

Names in other scripts are spelt in Latin letters in the LaTeX, and in the figures if no font has
them. Check that spelling. The CSV and text files have the names as they were given.
"""
_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=10mm,includefoot]{geometry}
\usepackage{amsmath,booktabs,graphicx,longtable}
\usepackage[round]{natbib}
\setlength{\belowcaptionskip}{6pt}
\begin{document}
"""


def paper(project: Project, width: str = "page", progress: Progress | None = None) -> bytes:
    """A zip of every figure at a "page" or "column" width, every table, the methods and BibTeX."""
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in _files(project, width, progress or (lambda done, total: None)):
            archive.writestr(name, content)
    return output.getvalue()


def _files(project: Project, width: str, progress: Progress) -> Iterator[tuple[str, bytes | str]]:
    """Each file's name and content. No name holds anything that the user typed."""
    book = book_of(project, lambda done, total: progress(done, _WHOLE_OVER_BOOK * total))
    charts = charts_of(book)
    before = math.ceil(len(charts) / (_WHOLE_OVER_BOOK - 1))
    yield "README.txt", _README.format(made_by=made_by(), width=WIDTHS[width], dpi=DPI)
    yield "notes.txt", _notes(project)

    figures = []
    for done, chart in enumerate(charts, before):
        progress(done, before + len(charts))
        data = chart.data
        with printed(chart, project, width) as result:
            files = [(f"figures/{data.key}.{kind}", result.file(kind)) for kind in ("png", "svg")]
        yield from files
        figures.append(_figure(data, caption(data, project), result.caption_points))

    as_shown = [inputs(project), *(table for _, table in tables_of(book))]
    tables = list(map(Impersonal(project).table, as_shown))
    for table in tables:
        yield f"tables/{table.key}.csv", to_csv(table.frame)
        yield f"tables/{table.key}.tex", latex.table(table, caption(table, project))
    by_key = {data.key: data for data in (*(chart.data for chart in charts), *tables)}
    yield "captions.txt", "".join(f"{key}: {caption(by_key[key], project)}\n" for key in by_key)

    yield from _equations(book)
    others = comparisons(), data_credits(project)
    keys = cited(methods(project), *others)
    paragraphs = [*map(plain, (methods(project), *others)), *(str(REFERENCES[k]) for k in keys)]
    yield "methods.txt", "\n\n".join(filter(None, paragraphs)) + "\n"
    yield "methods.tex", "\n".join(map(latex.prose, (methods(project), *others)))
    yield "references.bib", "\n".join(map(latex.bibtex, keys))
    yield "paper.tex", _document(figures, tables)
    yield "project.json", project.save()


def _notes(project: Project) -> str:
    lines = [f"Warning: {text}" for text in doubts(project)]
    lines += [*answer.assumptions(project), *project.notes, answer.scope(project)]
    return "\n\n".join(filter(None, lines)) + "\n" if any(lines) else "There are none.\n"


def _figure(data: Table, text: str, caption_points: float) -> str:
    """LaTeX sets the caption here, so the one in the image is trimmed off."""
    return (
        "\\begin{figure}[htbp]\n\\centering\n"
        f"\\includegraphics[trim=0 {caption_points:.1f} 0 0,clip]{{figures/{data.key}.png}}\n"
        f"\\caption{{{latex.text(text)}}}\\label{{fig:{data.key}}}\n\\end{{figure}}"
    )


def _equations(book: list[Chapter]) -> Iterator[tuple[str, str]]:
    as_text, as_latex = [], []
    for _, sections in book:
        for name, section in sections:
            if lines := [*section.equations, *section.more_equations]:
                as_text.append("\n".join([f"{name}. {section.symbols}", *lines]))
                math = " \\\\\n".join(latex.equation(line).replace("=", "&=", 1) for line in lines)
                heading = f"\\paragraph{{{latex.text(name)}.}} {latex.symbols(section.symbols)}"
                as_latex.append(f"{heading}\n\\begin{{align}}\n{math}\n\\end{{align}}")
    yield "equations.txt", "\n\n".join(as_text) + "\n"
    yield "equations.tex", "\n\n".join(as_latex) + "\n"


def _document(figures: list[str], tables: list[Table]) -> str:
    inputs = [
        f"{'% ' if len(table.frame) > latex.LONG_TABLE else ''}\\input{{tables/{table.key}}}"
        for table in tables
    ]
    lines = [
        "\\section*{Methods}\n\\input{methods}",
        "\\section*{Fitted equations}\n\\input{equations}",
        "\\bibliographystyle{plainnat}\n\\bibliography{references}",
        "\\clearpage\n\\section*{Figures}",
        *figures,
        "\\clearpage\n\\section*{Tables}",
        *inputs,
        "\\end{document}\n",
    ]
    return _PREAMBLE + "\n".join(lines)

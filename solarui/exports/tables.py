"""Tables as CSV and as a workbook, in which users' text stays text."""

import io
import re
import unicodedata
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import pandas as pd

if TYPE_CHECKING:  # the batch has no need of Plotly
    from solarui.views.blocks import Table

#: A plain negative number is no formula.
_FORMULA = re.compile(r"(?!-[0-9]+(\.[0-9]+)?\Z)\s*[=+\-@]|[\t\r]")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
#: Excel's limits on a sheet's name.
_LONGEST_NAME, _NOT_IN_A_NAME = 31, re.compile(r"[\[\]:*?/\\]|^'|'$")
_WIDEST_COLUMN = 80


def printable(text: str) -> str:
    """Text without the control characters that XML cannot hold."""
    return _CONTROL.sub("", text)


def as_text(cell: Any) -> Any:
    """A cell that no spreadsheet will run: text that could be a formula gets an apostrophe."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def file_name(site: str, key: str, extension: str = "") -> str:
    """'sao-paulo-heatmap.csv': only letters, digits and hyphens come from the site's name."""
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", site) if not unicodedata.combining(c)
    )
    stem = "-".join(re.findall(r"[^\W_]+", letters.lower()))[:50].strip("-") or "site"
    return f"{stem}-{key}{extension}"


def to_csv(frame: pd.DataFrame) -> bytes:
    """UTF-8 with the mark that makes Excel read it as such."""
    safe = frame.astype(object).map(as_text).rename(columns=as_text)
    return safe.to_csv(index=False, lineterminator="\n").encode("utf-8-sig")


def to_workbook(tables: Iterable[tuple[str, "Table"]]) -> bytes:
    """A sheet for each (page, table), after an index that links to them."""
    import openpyxl  # slow to import
    from openpyxl.worksheet.hyperlink import Hyperlink

    book = openpyxl.Workbook()
    index, rows = book.worksheets[0], []
    index.title = "Index"
    for page, table in tables:
        sheet = book.create_sheet(_sheet_name(table, book.sheetnames))
        _fill(sheet, table.frame)
        rows.append((sheet.title, table.title, page, len(table.frame)))
    _fill(index, pd.DataFrame(rows, columns=["Sheet", "What it holds", "Page", "Rows"]))
    for cell in index["A"][1:]:
        quoted = str(cell.value).replace("'", "''")
        cell.hyperlink = Hyperlink(cell.coordinate, location=f"'{quoted}'!A1")
        cell.style = "Hyperlink"
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _sheet_name(table: "Table", taken: list[str]) -> str:
    """Its title, or that up to a comma, or else its key in words."""
    title = printable(table.title)
    for name in (title, title.partition(",")[0]):
        if len(name) <= _LONGEST_NAME and not _NOT_IN_A_NAME.search(name) and name not in taken:
            return name
    return table.key.replace("-", " ").capitalize()[:_LONGEST_NAME]


def _fill(sheet: Any, frame: pd.DataFrame) -> None:
    from openpyxl.styles import Alignment, Font

    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    for row in [list(frame.columns), *cells]:
        sheet.append([printable(cell) if isinstance(cell, str) else cell for cell in row])
    for column in sheet.iter_cols():
        column[0].font = Font(bold=True)
        widest = max(len(str(cell.value)) for cell in column[:80])
        sheet.column_dimensions[column[0].column_letter].width = min(widest + 2, _WIDEST_COLUMN)
        for cell in column:
            if isinstance(cell.value, str):
                cell.data_type = "s"  # never a formula
                if len(cell.value) > _WIDEST_COLUMN:
                    cell.alignment = Alignment(wrap_text=True)
    sheet.freeze_panes = "A2"

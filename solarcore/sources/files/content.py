"""From a path, bytes or an open file to text, within the limits of size."""

import codecs
import csv
import io
import os
import warnings
import zipfile
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import IO, Any

from solarcore.checks import shown
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.language import count_month_names

Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]

MAX_BYTES = 64 * 2**20
MAX_UNPACKED_BYTES = 160 * 2**20
MAX_ROWS = 600_000
MAX_COLUMNS = 400

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    "cp1252",
    "cp1254",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1256",
    "cp932",
    "gbk",
    "mac_roman",
)
_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": "an old Excel file (.xls) or a workbook with a password",
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"\x89HDF": "a NetCDF or HDF file",
    b"CDF\x01": "a NetCDF file",
}
_REMEDY = "Save the table as CSV or xlsx."


def load_text(source: Source, sheet: str | None = None) -> str:
    """The content as text with plain line ends; a workbook's sheet as tab-separated text."""
    data = load_bytes(source)
    text = _sheet_text(data, sheet) if data.startswith(b"PK\x03\x04") else _decode(data)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.lstrip("\ufeff").rstrip("\x1a\x00 \n")
    if not text.strip():
        raise InputError("The file is empty. Choose one with a table in it.")
    if text.lstrip()[0] not in "{[" and text.count("\n") > MAX_ROWS:
        raise too_many_rows()
    return text


def load_bytes(source: Source) -> bytes:
    """The raw content."""
    if isinstance(source, bytes | bytearray):
        data: bytes | str = bytes(source)
    elif isinstance(source, str | os.PathLike):
        try:
            with Path(source).expanduser().open("rb") as file:
                data = file.read(MAX_BYTES + 1)
        except (OSError, ValueError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or "not a file name"
            raise InputError(f"Cannot open {shown(source)}: {reason}. Check the path.") from None
    elif hasattr(source, "read"):
        data = source.read(MAX_BYTES + 1)
    else:
        raise InputError("Give a file's path, its bytes, or an open file.")
    if len(data) > MAX_BYTES:
        raise InputError(
            f"The file is larger than the limit of {MAX_BYTES >> 20} MB. Remove columns or years "
            "that are not needed."
        )
    return data.encode() if isinstance(data, str) else data


def too_many_rows() -> InputError:
    """The refusal of a table past the limit."""
    return InputError(
        f"The table has more than the limit of {MAX_ROWS:,} rows. Average it to hours, or use "
        "fewer years."
    )


def _decode(data: bytes) -> str:
    for start, kind in _OTHER_KINDS.items():
        if data.startswith(start):
            raise InputError(f"This is {kind}, which cannot be read. {_REMEDY}")
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    head = data[:4000].rstrip(b"\0")
    if head.count(0) > len(head) / 50:
        even, odd = head[::2].count(0), head[1::2].count(0)
        if max(even, odd) < len(head) / 4 or min(even, odd) > len(head) / 20:
            raise InputError(f"This is not a text file or a workbook. {_REMEDY}")
        return data.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        mended = data.decode("utf-8", "replace")
        part = mended[:100_000]
        if len(part) - len(part.encode("ascii", "ignore")) > 2 * part.count("\ufffd") > 0:
            return mended  # UTF-8 with a stray byte
        # Digits are the same in every code page, so only the names of months can tell or matter.
        names = {page: count_month_names(head.decode(page, "replace")) for page in _CODE_PAGES}
        best = max(_CODE_PAGES, key=lambda page: names[page] * (names[page] > 5))
        return data.decode(best, "replace")


def is_unicode(data: bytes) -> bool:
    """Whether the content says how its letters are written, so that none had to be guessed."""
    marked = data.startswith((b"PK\x03\x04", *(mark for mark, _ in _MARKS)))
    return marked or "\ufffd" not in data.decode("utf-8", "replace")


def _sheet_text(data: bytes, sheet: str | None) -> str:
    import openpyxl  # slow to import

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} "
                    "MB. Save just the sheet with the data, as CSV."
                )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not used
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return _as_text(_chosen_sheet(book.worksheets, sheet))
    except InputError:
        raise
    except Exception as error:  # a damaged archive can raise almost anything
        raise InputError(
            f"This archive is not an xlsx workbook, or is damaged. {_REMEDY}"
        ) from error


def _chosen_sheet(sheets: list[Any], name: str | None) -> Any:
    def digits(sheet: Any) -> int:
        rows = sheet.iter_rows(max_row=400, max_col=60, values_only=True)
        return sum(str(cell)[:1].isdigit() for row in rows for cell in row if cell is not None)

    if name is None:
        shown_sheets = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
        tables = [sheet for sheet in shown_sheets if digits(sheet) >= 12]
        if len(tables) < 2:
            return tables[0] if tables else max(sheets, key=digits)
        problem = "The workbook has tables on several sheets."
    else:
        tables = sheets
        for sheet in sheets:
            if sheet.title == name:
                return sheet
        problem = f"The workbook has no sheet {shown(name)}."
    titles = [sheet.title for sheet in tables]
    raise ChoiceNeeded(
        f"{problem} Choose the sheet: {', '.join(titles)}.", "sheet", {t: t for t in titles}
    )


def _as_text(sheet: Any) -> str:
    sheet.reset_dimensions()  # the stated size is often wrong
    output = io.StringIO()
    writer = csv.writer(output, delimiter="\t", lineterminator="\n")
    rows = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True)):
        rows += any(cell is not None for cell in row)
        if rows > MAX_ROWS or number > 2**20 or output.tell() > MAX_BYTES:
            raise too_many_rows()
        writer.writerow([_cell_text(cell) for cell in row[:MAX_COLUMNS]])
    return output.getvalue().rstrip("\t\n")


def _cell_text(cell: Any) -> Any:
    if isinstance(cell, datetime):  # stored as a fraction of a day, so 12:00 may be 11:59:59.999
        return (cell + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(cell, time):
        return cell.isoformat("seconds")
    if isinstance(cell, timedelta):
        return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return " ".join(cell.split()) if isinstance(cell, str) else cell

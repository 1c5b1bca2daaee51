"""Find the table in a text: where its rows start, what heads them, and which way months run."""

import io
import re
from collections import Counter
from contextlib import suppress
from typing import Any

import pandas as pd

from solarcore.errors import InputError
from solarcore.language import month_numbers
from solarcore.sources.files.cells import is_missing, is_number, is_value
from solarcore.sources.files.dates import parse_text_dates
from solarcore.sources.files.delimited import (
    SPACES,
    find_separator,
    sample_of,
    split_cells,
    split_lines,
)
from solarcore.sources.files.headings import time_role
from solarcore.sources.files.table import Table
from solarcore.sources.files.unit_words import unit_in

#: The table must start within this many lines, and its footer be no longer.
_MARGIN = 300


def find_table(text: str) -> Table:
    """The main table of a delimited text. Months that run across are left so."""
    lines = split_lines(text)
    separator = find_separator(lines)

    def cells(index: int) -> list[str]:
        return split_cells(lines[index], separator)

    head = range(min(len(lines), _MARGIN))
    across = _month_heading([cells(i) for i in head[: _MARGIN if len(lines) < _MARGIN else 80]])
    if across is not None:
        top, start, end, names = across, across + 1, len(lines), cells(across)
        if separator == SPACES and start < end:
            names = [""] * (len(cells(start)) - len(names)) + names
        width = len(names)
    else:
        key, width, shape = _usual_row([split_cells(s, separator) for s in sample_of(lines)])

        def is_row(index: int) -> bool:
            row = cells(index)
            return len(row) > key and is_value(row[key])

        def leads_rows(index: int) -> bool:
            """Whether a usual row has another after it, as a line of station details has not."""
            after = next((i for i in range(index + 1, len(lines)) if any(cells(i))), index)
            return is_row(index) and _shape(cells(index)) == shape and is_row(after)

        start = next(filter(leads_rows, head), 0)
        for index in range(start - 1, -1, -1):
            if is_row(index):
                start = index
            elif any(cells(index)):
                break
        end = next(
            (i + 1 for i in range(len(lines) - 1, start, -1)[:_MARGIN] if is_row(i)), len(lines)
        )
        top, names = _heading(lines, separator, start, key, width)
        _refuse_split_numbers(lines, separator, top, start, end)

    block = "\n".join(lines[start:end]).replace("\0", "")
    body = _read(block, separator, width, start)
    around = [cells(i) for i in (*range(start), *range(end, len(lines)))]
    beside = [cells(i)[width:] for i in range(start, min(end, start + 20))]
    return Table(
        names=(names + [""] * width)[:width],
        body=body.dropna(how="all") if body[0].hasnans else body,
        around=[row for row in around + beside if any(row)],
        reread=lambda column: _read(block, separator, width, start, dtype=str)[column],
    )


def months_across(names: list[str]) -> dict[int, int]:
    """{column: month} if a row of cells is a heading of months; else empty."""
    worded = [name for name in names if not name.replace(".", "", 1).isdigit()]
    months = month_numbers(names) if len(worded) >= 6 else []
    named = {i: month for i, month in enumerate(months) if month}
    if not named and sum(not is_number(name) and is_value(name) for name in worded) >= 12:
        with suppress(InputError):  # Jan-19, or a spreadsheet's dates
            dates = parse_text_dates(pd.Series(names, dtype="str"), None)
            if dates and dates.month is not None:
                named = {i: int(month) for i, month in enumerate(dates.month) if month > 0}
    if len(set(named.values())) >= 6:
        return named
    digits = [name.lstrip("0") for name in names]
    for first in range(min(len(names) - 11, 6)):
        if digits[first : first + 12] == [str(m) for m in range(1, 13)] and "13" not in digits:
            return {first + i: i + 1 for i in range(12)}
    return {}


def _month_heading(rows: list[list[str]]) -> int | None:
    return next((i for i, row in enumerate(rows[:-1]) if len(row) > 5 and months_across(row)), None)


def _shape(row: list[str]) -> tuple[int, int] | None:
    """Where a row's first value is, and its width; None for a row of words."""
    values = [i for i, cell in enumerate(row) if is_value(cell)]
    words = sum(bool(cell) and not is_missing(cell) for cell in row) - len(values)
    if not values or words > len(values) + 3:
        return None
    return values[0], max(i for i, cell in enumerate(row) if cell) + 1


def _usual_row(rows: list[list[str]]) -> tuple[int, int, tuple[int, int]]:
    """The column that tells rows from headings, the table's width, and its commonest shape."""
    shapes = Counter(shape for row in rows if (shape := _shape(row)))
    if not shapes:
        raise InputError(
            "No table of numbers was found. Give one row for each month, day or hour, under a "
            "row of headings. The template shows how."
        )
    shape = shapes.most_common(1)[0][0]
    width = max(other[1] for other, count in shapes.items() if count * 5 >= shapes[shape])
    return shape[0], width, shape


def _heading(
    lines: list[str], separator: str, start: int, key: int, width: int
) -> tuple[int, list[str]]:
    """The heading's first line, and each column's name joined with its unit."""
    above = [i for i in range(start - 1, max(start - 8, -1), -1) if re.search(r"\w", lines[i])][:3]
    if not above:
        return start, []
    rows = [
        _aligned(lines[i], lines[start])
        if separator == SPACES
        else split_cells(lines[i], separator)
        for i in above
    ]
    rows = [(row + [""] * width)[:width] for row in rows]
    rows = [[row[0].lstrip("# "), *row[1:]] for row in rows]
    depth = next((i + 1 for i, row in enumerate(rows) if time_role(row[key])), 0)
    if depth > 1 and any(is_number(cell) for cell in rows[depth - 1]):
        depth = 0  # a line such as "Year, 2020" in the title
    if not depth:
        units = any(unit_in(cell) or cell[:1] in tuple("[(") for cell in rows[0])
        named = len(rows) > 1 and sum(map(bool, rows[1])) >= max(sum(map(bool, rows[0])), 2)
        depth = 2 if units and named else 1
    names = [" ".join(filter(None, column)) for column in zip(*rows[:depth][::-1], strict=True)]
    if depth > 1 and time_role(rows[depth - 1][key]):
        # Keep the units of values, but not the "yyyy-mm-dd" under a date.
        top_row = rows[depth - 1]
        names = [
            top if time_role(top) and "utc" not in name.lower() else name
            for top, name in zip(top_row, names, strict=True)
        ]
    return above[depth - 1], names


def _aligned(heading: str, row: str) -> list[str]:
    """A heading's words under spaces, shared out among a row's columns."""
    columns = list(re.finditer(r'"[^"]*"|\S+', row.expandtabs()))
    heading = re.sub(r"^\s*#", lambda match: " " * len(match[0]), heading.expandtabs())
    for pattern in (r'"[^"]*"|\S+', r"\S+(?: \S+)*", r"\S+(?: [(\[][^)\]]*[)\]])*"):
        names = [name.strip('"') for name in re.findall(pattern, heading)]
        if len(names) == len(columns):
            return names
        if len(names) == len(columns) - 1 > 1 and re.match(r"\d\d?:\d\d", columns[1][0]):
            return [names[0], "", *names[1:]]
    names = [""] * len(columns)
    for word in re.finditer(r"\S+", heading) if columns else ():
        nearest = min(
            range(len(columns)), key=lambda i: abs(sum(columns[i].span()) - sum(word.span()))
        )
        names[nearest] = f"{names[nearest]} {word[0]}".strip()
    return names


def _refuse_split_numbers(lines: list[str], separator: str, top: int, start: int, end: int) -> None:
    """Refuse 'Jan,1,5' under 'Month,GHI', which would otherwise read as 1."""
    heading = split_cells(lines[top], separator)
    headed = len(heading)
    if separator != "," or top == start or headed < 2 or heading[0].upper() == "DATA PERIODS":
        return
    for index in range(start, min(end, start + _MARGIN)):
        row = split_cells(lines[index], separator) if lines[index].count(",") >= headed else []
        if len(row) > headed and row[headed].isdigit():
            raise InputError(
                f"Line {index + 1} has more cells than the heading. If commas mark both decimals "
                "and columns, save the file with semicolons between the columns."
            )


def _read(block: str, separator: str, width: int, start: int, **options: Any) -> pd.DataFrame:
    # A first row of the full width makes pandas accept both shorter and longer ones.
    ruler = separator.join(map(str, range(width)))
    try:
        body = pd.read_csv(
            io.BytesIO(f"{ruler}\n{block}".encode(errors="replace")),
            sep=r"\s+" if separator == SPACES else separator,
            usecols=range(width),
            index_col=False,
            skip_blank_lines=False,
            skipinitialspace=separator not in "\t ",
            low_memory=False,
            **options,
        )
    except (ValueError, OverflowError) as error:
        raise InputError(
            "The table's rows cannot be split into cells. Look for a quotation mark that is "
            "never closed, or save the file again as CSV."
        ) from error
    return body.set_axis(range(width), axis=1).set_axis(range(start + 1, start + 1 + len(body)))

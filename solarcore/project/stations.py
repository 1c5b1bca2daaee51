"""The twelve months of sunlight that a table of sites may have across each row."""

import re
from dataclasses import dataclass

from solarcore.checks import shown
from solarcore.climate import Climate
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.language import month_number, month_numbers
from solarcore.sources.files import read_climate
from solarcore.sources.files.cells import is_missing
from solarcore.sources.files.headings import value_role
from solarcore.year import ALL_MONTHS, MONTH_NAMES, months_in_words

#: Fewer headings than this that name months may do so by chance.
_LEAST_MONTHS = 4
#: Headings that only number their months must run to at least this many.
_NEARLY_A_YEAR = 11
#: What a heading may say beside its month, and still be of global light or stand for it.
_SUNLIGHT = ("ghi", "light", "", "clearness", "sunshine", "sunshine share", "hours")
_SOURCE = "Your table of stations"


@dataclass(frozen=True)
class MonthColumns:
    """Where a table's months are."""

    #: The column of each month, January first.
    columns: tuple[int, ...]
    #: What their headings say besides the month, such as 'GHI (MJ/m2/day)'.
    heading: str
    #: The lines above the table, which may name the unit.
    title: tuple[str, ...]

    def as_table(self, cells: list[str]) -> str:
        """A row's twelve values as a table of its own, for ``station_climate``."""
        values = [cells[column] if column < len(cells) else "" for column in self.columns]
        if lacking := [
            month for month, value in enumerate(values) if not value or is_missing(value)
        ]:
            months = "every month" if len(lacking) == 12 else months_in_words(lacking)
            raise InputError(f"The row has no sunlight for {months}. Give all twelve values.")
        rows = (f"{month}\t{value}" for month, value in zip(MONTH_NAMES, values, strict=True))
        return "\n".join([*self.title, f"Month\t{self.heading or 'Value'}", *rows])


def month_columns(headings: list[str], title: list[str]) -> MonthColumns | None:
    """The run of months among some headings, if they have one; of several, the sunlight's."""
    runs: dict[str, list[tuple[int, int]]] = {}
    for column, (heading, month) in enumerate(zip(headings, month_numbers(headings), strict=True)):
        month, rest = (month, "") if month else _month_in(heading)
        if month:
            runs.setdefault(rest, []).append((month, column))
    runs = {rest: run for rest, run in runs.items() if len(run) >= _LEAST_MONTHS}
    # Headings such as "String 1" to "String 6" count something else.
    runs = {
        rest: run
        for rest, run in runs.items()
        if len(run) >= _NEARLY_A_YEAR or _is_named(headings[run[0][1]])
    }
    if not runs:
        return None
    sunlight = next((matches for role in _SUNLIGHT if (matches := _with_role(runs, role))), [])
    if len(sunlight) != 1:
        raise InputError(
            f"The months across the table are of {' and '.join(map(shown, sunlight or runs))}. "
            "Keep only the twelve of global light on level ground, or remove them all to use the "
            "atlas."
        )
    run = sorted(runs[sunlight[0]])
    if tuple(month for month, _ in run) != ALL_MONTHS:
        raise InputError(
            f"The table has {len(run)} columns of months. Give January to December, once each."
        )
    return MonthColumns(tuple(column for _, column in run), sunlight[0], tuple(title))


def _with_role(runs: dict[str, list[tuple[int, int]]], role: str) -> list[str]:
    return [rest for rest in runs if value_role(rest) == role]


def _is_named(heading: str) -> bool:
    return any(map(month_number, re.findall(r"[^\W\d_]+", heading)))


def _month_in(heading: str) -> tuple[int, str]:
    """The month of a heading such as 'GHI Jan (MJ/m2)', 'ghi_1' or '01', and its other words."""
    before_brackets = re.split(r"[(\[]", heading)[0]
    for word in re.finditer(r"[^\W\d_]+", before_brackets):
        if month := month_number(word[0]):
            break
    else:
        counted = re.search(r"(?<![\d.])(0?[1-9]|1[0-2])(?=\s*$)", before_brackets)
        if counted is None:
            return 0, ""
        word, month = counted, int(counted[0])
    return month, re.sub(r"[\s_]+", " ", heading[: word.start()] + heading[word.end() :]).strip()


def station_climate(table: str, latitude: str, longitude: str, unit: str | None) -> Climate:
    """The climate of one station, from ``MonthColumns.as_table``."""
    try:
        climate = read_climate(table.encode(), latitude, longitude, unit)
    except ChoiceNeeded as question:
        raise InputError(f"{question} Give it in a column named {question.argument}.") from None
    return climate._described(source=_SOURCE)

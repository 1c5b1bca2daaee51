"""Where a table's data was taken."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from solarcore.coordinates import (
    HEMISPHERES,
    as_headed,
    parse_latitude,
    parse_longitude,
    position_label,
)
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.language import plain
from solarcore.sources.files.request import Request
from solarcore.sources.files.table import Table

#: Degrees within which a given place and a file's own count as the same.
_NEAR = 1.0
#: Degrees, perhaps with minutes and seconds, and then perhaps a hemisphere.
_DEGREES = r"[-+−]?\d{1,3}(?:[.,]\d+)?(?!\d)"
_MINUTES = r"(?: ?[°:] ?| )\d\d?(?:[.,]\d+)?(?:(?: ?['′:] ?| )\d\d?(?:[.,]\d+)?)? ?(?:['′\"″]+)?"
_MARKED = r"(?: ?°(?: ?\d+(?:[.,]\d+)? ?['′’](?: ?[\d.,]+ ?[\"″”])?)?|(?::\d\d){1,2})?"
AXIS_WORDS = (
    "lat|latitud|latitude|latitudine|breite|breitengrad|enlem",
    "lon|lng|long|longitud|longitude|longitudine|länge|längengrad|boylam",
)
_AXES = ((AXIS_WORDS[0], "NS", parse_latitude), (AXIS_WORDS[1], "EW", parse_longitude))


@dataclass(frozen=True)
class Site:
    """A position, and any doubts about it."""

    latitude: float
    longitude: float | None
    warnings: tuple[str, ...] = ()


def locate(table: Table, request: Request) -> tuple[Table, Site]:
    """The site, from the caller or else the file; and the table cut down to that site."""
    given = [
        None if value is None else parse(value)
        for value, (_, _, parse) in zip((request.latitude, request.longitude), _AXES, strict=True)
    ]
    table, cell = _nearest_cell(table, *given)
    own = cell or [table.facts.latitude, table.facts.longitude]
    if own[0] is None:
        own = stated_position(table.context)
    latitude, longitude = (a if a is not None else b for a, b in zip(given, own, strict=True))
    if latitude is None:
        raise ChoiceNeeded(
            "The file does not say where it is from. Give the latitude and longitude.", "latitude"
        )
    warnings: tuple[str, ...] = ()
    if own[0] is not None and any(_apart(a, b) > _NEAR for a, b in zip(given, own, strict=True)):
        warnings = (
            f"The file says it is from {position_label(own[0], own[1])}, but it is used for "
            f"{position_label(latitude, longitude)}.",
        )
    return table, Site(latitude, longitude, warnings)


def _apart(first: float | None, second: float | None) -> float:
    return 0 if first is None or second is None else abs((first - second + 180) % 360 - 180)


def stated_position(text: str) -> list[float | None]:
    """[latitude, longitude] from 'Latitude: 41.02' or '41.02 °N' in the text around a table."""
    return [_stated(text, axis) for axis in range(2)]


def _stated(text: str, axis: int) -> float | None:
    words, letters, parse = _AXES[axis]
    side = "|".join(HEMISPHERES[letter] for letter in letters) + "|o" * axis
    sided = rf"{_DEGREES}(?:{_MINUTES})? ?(?:°|deg\w*\.?)? ?\(?(?:{side})\b"
    heading = rf"\b(?:{plain(words)})\b\.? ?(?:[(\[][^)\]\n]*[)\]]|(?:°|deg\w*) ?(?:{side})\b)?"
    lines = text[:50_000].replace("º", "°").replace("″", '"').split("\n")
    for pattern in (
        rf"({heading})[ :='\"]*({sided}|(?:[{letters.lower()}] ?)?{_DEGREES}{_MARKED})",
        rf"()(?<![\w.,])(?=[\d.,]+ ?°)({sided})",
    ):
        if match := re.search(pattern, "\n".join(map(plain, lines))):
            with suppress(InputError):
                return parse(as_headed(match[2].replace("(", ""), match[1]))
            return None
    return None


def _nearest_cell(
    table: Table, latitude: float | None, longitude: float | None
) -> tuple[Table, list[float | None]]:
    """For tables with columns of latitude and longitude: the rows of one place, and that place."""
    columns = [
        next((i for i, name in enumerate(table.names) if re.fullmatch(words, name.lower())), None)
        for words, _, _ in _AXES
    ]
    if columns[0] is None or columns[1] is None:
        return table, []
    places = np.column_stack([table.numbers(columns[0])[0], table.numbers(columns[1])[0]])
    places[:, 1] -= 360 * ((places[:, 1] > 180) & (places[:, 1] <= 360))  # as reanalyses count
    cells = np.unique(places[~np.isnan(places).any(axis=1)], axis=0)
    if len(cells) > 1:
        (south, west), (north, east) = cells.min(axis=0), cells.max(axis=0)
        extent = f"from {position_label(south, west)} to {position_label(north, east)}"
        if latitude is None or longitude is None:
            raise ChoiceNeeded(
                f"The file holds {len(cells)} grid cells, {extent}, and no site was given. Give "
                "the latitude and longitude of the one to use.",
                "latitude",
            )
        apart = np.abs((cells - (latitude, longitude) + 180) % 360 - 180)
        nearest = np.argmin(np.hypot(*apart.T))
        if apart[nearest].max() > _NEAR:
            raise InputError(f"The site is outside the file's grid, which runs {extent}.")
        cells = cells[[nearest]]
        table = replace(table, body=table.body[(places == cells[0]).all(axis=1)])
    if not len(cells):
        return table, []
    return table, [parse_latitude(cells[0, 0]), parse_longitude(cells[0, 1])]

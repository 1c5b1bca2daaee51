"""Where a table's data was taken."""

import re
from contextlib import suppress
from dataclasses import dataclass

from solarcore.coordinates import (
    HEMISPHERES,
    as_headed,
    parse_latitude,
    parse_longitude,
    position_label,
)
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.language import plain
from solarcore.sources.files.cells import is_number
from solarcore.sources.files.request import Request
from solarcore.sources.files.table import FileTable

#: Degrees within which a given place and a file's own count as the same.
NEAR = 1.0
#: Degrees, perhaps with minutes and seconds, and then perhaps a hemisphere.
_DEGREES = r"[-+−]?\d{1,3}(?:[.,]\d+)?(?!\d)"
_MINUTES = r"(?: ?[°:] ?| )\d\d?(?:[.,]\d+)?(?:(?: ?['′:] ?| )\d\d?(?:[.,]\d+)?)? ?(?:['′\"″]+)?"
_MARKED = r"(?: ?°(?: ?\d+(?:[.,]\d+)? ?['′’](?: ?[\d.,]+ ?[\"″”])?)?|(?::\d\d){1,2})?"
AXIS_WORDS = (
    "lat|latitud|latitude|latitudine|breite|breitengrad|enlem|широта|緯度|纬度|위도",
    "lon|lng|long|longitud|longitude|longitudine|länge|längengrad|boylam|долгота|経度|经度|경도",
)
_AXES = ((AXIS_WORDS[0], "NS", parse_latitude), (AXIS_WORDS[1], "EW", parse_longitude))
_BRACKETS = r"[(\[][^)\]\n]{0,60}[)\]]"
_AXIS = rf"(?:{plain('|'.join(AXIS_WORDS))})\b\.?(?: ?{_BRACKETS})?"
_AXIS_HEADING = re.compile(_AXIS)
_PAIRED = re.compile(
    rf"\b({_AXIS}) ?(?:[,;/&]|and)? ?({_AXIS})"
    rf"|\b(?:coordinates|koordinaten)(?= ?:? ?-?\d)(?!.*\b{_AXIS})"
    r"|^\W*(?:location|position)(?: g)?(?= ?:? ?-?\d\d?\.\d+[ ,;]+-?\d+\.\d+$)"  # BADC-CSV has a G
)
#: "39.73", "39,73" or "39°44'n", but not the two numbers of "39,105.2".
_PAIRED_NUMBER = rf"-?\d{{1,3}}(?:\.\d+|,\d+(?![\d.]))?{_MARKED}(?: ?[nsew]\b)?"
#: In "45 lat 8 lon", the number after a label belongs to the next one.
_VALUES_FIRST = re.compile(rf"\d\W{{0,3}}{_AXIS}\W{{1,3}}[\d.,]+\W{{0,3}}{_AXIS}(?!\W*[nsew]? ?\d)")


@dataclass(frozen=True)
class FileSite:
    """A position, and any doubts about it."""

    latitude: float
    longitude: float | None
    warnings: tuple[str, ...] = ()


def given_position(request: Request) -> tuple[float | None, float | None]:
    """The caller's latitude and longitude, each None if it was not given."""
    return (
        None if request.latitude is None else parse_latitude(request.latitude),
        None if request.longitude is None else parse_longitude(request.longitude),
    )


def locate(table: FileTable, request: Request) -> FileSite:
    """The site, from the caller or else the file."""
    given, own = given_position(request), [table.facts.latitude, table.facts.longitude]
    if own[0] is None:
        own = stated_position(f"{table.context}\n{_fields_as_text(table.around)}")
    latitude, longitude = (a if a is not None else b for a, b in zip(given, own, strict=True))
    if latitude is None:
        raise ChoiceNeeded(
            "The file does not say where it is from. Give the latitude and longitude.", "latitude"
        )
    warnings: tuple[str, ...] = ()
    if own[0] is not None and any(_apart(a, b) > NEAR for a, b in zip(given, own, strict=True)):
        warnings = (
            f"The file says it is from {position_label(own[0], own[1])}, but it is used for "
            f"{position_label(latitude, longitude)}.",
        )
    return FileSite(latitude, longitude, warnings)


def _fields_as_text(rows: list[list[str]]) -> str:
    """'lat: 41' and 'lon: 29', for a row of names over a single row of their values."""
    for names, values, after in zip(rows, rows[1:], [*rows[2:], [""]], strict=False):
        names = names[names[0] in ("@", "#") :]
        axes = [i for i, name in enumerate(names) if _AXIS_HEADING.fullmatch(name.lower())]
        # With a value more or fewer, as when a name has a space in it, none is under its name.
        if len(axes) == 2 and len(values) == len(names) and not any(map(is_number, names)):
            several = len(after) > axes[1] and all(is_number(after[i]) for i in axes)
            return "" if several else "\n".join(f"{names[i]}: {values[i]}" for i in axes)
    return ""


def _apart(first: float | None, second: float | None) -> float:
    return 0 if first is None or second is None else abs((first - second + 180) % 360 - 180)


def stated_position(text: str) -> list[float | None]:
    """[latitude, longitude] from 'Latitude: 41.02', 'Lat, Lon: 41, 29' or '41°N 29°E' in a text.

    Each is None if the text does not give it, or gives several that disagree.
    """
    text = text[:50_000].replace("º", "°").replace("″", '"')
    lines = [_unpaired(plain(line)) for line in text.split("\n")]
    text = "\n".join(line for line in lines if not _VALUES_FIRST.search(line))
    labelled = [_agreed(text, axis, labelled=True) for axis in range(2)]
    if labelled != [None, None]:
        return labelled
    # With no label, only a pair counts: "30° S" alone may be a tilt.
    text = "\n".join(line for line in lines if not re.search("tilt|facing|azimut", line))
    bare = [_agreed(text, axis, labelled=False) for axis in range(2)]
    return labelled if None in bare else bare


def _unpaired(line: str) -> str:
    """'lat: 41 lon: 29' for 'lat, lon: 41, 29', whose first number is not the longitude."""
    match = _PAIRED.search(line)
    if not match:
        return line
    numbers = re.findall(_PAIRED_NUMBER, line[match.end() :])
    if len(numbers) < 2 or not re.match(rf"\W*{_PAIRED_NUMBER}", line[match.end() :]):
        return ""
    return f"{match[1] or 'lat'}: {numbers[0]} {match[2] or 'lon'}: {numbers[1]}"


def _agreed(text: str, axis: int, labelled: bool) -> float | None:
    words, letters, parse = _AXES[axis]
    side = "|".join(HEMISPHERES[letter] for letter in letters)
    if axis == 1:  # a longitude's O is east in some languages, and west in others
        side += "|o"
    sided = rf"{_DEGREES}(?:{_MINUTES})? ?(?:°|deg\w*\.?)? ?\(?(?:{side})\b"
    heading = rf"\b(?:{plain(words)})\b\.? ?(?:{_BRACKETS}|(?:°|deg\w*) ?(?:{side})\b)?"
    if labelled:
        value = (
            rf"{sided}|(?:[{letters.lower()}] ?)?{_DEGREES}{_MARKED}(?![.,]?\d| ?(?:years?|k?m)\b)"
        )
        pattern = rf"({heading})[ :='\"]*({value})"
    else:
        pattern = rf"()(?<![\w.,])(?=[\d.,]+ ?°|\d+\.\d+[nsew]\b)({sided})"
    found = []
    for label, number in re.findall(pattern, text)[:50]:
        with suppress(InputError):
            found.append(parse(as_headed(number.replace("(", ""), label)))
    return found[0] if found and max(found) - min(found) < NEAR / 2 else None

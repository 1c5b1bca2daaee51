"""Checks that turn a setting as it was given, in a URL, a box or a script, into its stored form."""

import json
import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from typing import Any

from solarcore.checks import choice, listed, number, one_or_twelve, shown, whole_number
from solarcore.coordinates import parse_latitude, parse_longitude
from solarcore.decisions.objectives import checked_hour_weights, checked_months
from solarcore.errors import ChoiceNeeded, InputError, UnclearText
from solarcore.hours import take_spans
from solarcore.households.profiles import by_time_of_day, daily_shares
from solarcore.households.tariff import Tariff
from solarcore.language import month_number
from solarcore.models.horizon import Horizon, checked_obstacle
from solarcore.models.slope import checked_slope
from solarcore.quantities import POWER, Kind
from solarcore.sources import typed
from solarcore.sources.horizon_file import horizon_from_text
from solarcore.systems.angles import parse_bearing, parse_tilt
from solarcore.systems.system import checked_kw
from solarcore.validation.record import MOST_SENSORS
from solarcore.year import MONTH_NAMES

Check = Callable[[Any], Any]
MOST_FACES, MOST_OBSTACLES, MOST_COMPARED = 6, 20, 11
USUAL_WATTS = 440.0
#: Rows that are named when more than this are left out.
_MOST_NAMED = 10
LONGEST_NAME, _LONGEST_HEADING = 120, 1000
_LONGEST_TEXT = 30_000
_WORD, _YEAR = r"[^\W\d_]+", r"(?:[-/ ]'?(?:19|20)?\d\d\b)"
_AFTER_A_MONTH = r"\s*(?:[:=,;]|[-–](?=\s))?\s*"


def optional(check: Check) -> Check:
    """A check that also takes None or "", for automatic."""
    return lambda value: None if _is_empty(value) else check(value)


def between(name: str, low: float, high: float, kind: Kind | None = None) -> Check:
    """A number within a range. Text may carry a unit of its ``kind``."""
    return lambda value: number(value, name, low, high, kind)


def one_of(name: str, options: Collection[str], automatic: bool = False) -> Check:
    """One of some names, or with ``automatic`` also none."""
    return lambda value: "" if automatic and _is_empty(value) else choice(value, name, options)


def text(
    parse: Callable[[str], object] = str,
    longest: int = _LONGEST_TEXT,
    write: Callable[[Any], str] | None = None,
) -> Check:
    """Text that ``parse`` accepts, kept as typed. ``write`` makes text of a script's numbers."""

    def check(value: Any) -> str:
        if value is None:
            return ""
        if write and not isinstance(value, str):
            value = write(value)
        if not isinstance(value, str) or len(value) > longest:
            raise InputError(f"{shown(value)} must be text of at most {longest:,} characters.")
        value = value.encode(errors="replace").decode().strip()
        try:
            if value:
                parse(value)
        except UnclearText as question:
            raise question.within(value) from None
        return value

    return check


def twelve_values(name: str, high: float) -> Check:
    """Twelve numbers from 0, as text. Any that come with their months are put January first."""
    plain_list = text(
        lambda given: typed.parse_twelve(given, name, high),
        write=lambda values: _spaced(one_or_twelve(values, name, 0, high)),
    )

    def check(value: Any) -> str:
        if isinstance(value, str) and _named_months(value := text()(value)):
            value = _january_first(value, name)
        return str(plain_list(value))

    return check


def _named_months(given: str) -> list[int]:
    return [month for word in re.findall(_WORD, given) if (month := month_number(word))]


def _january_first(given: str, name: str) -> str:
    """The values of a text such as 'Jul: 600, Aug: 540, ...', as they were typed, in order."""
    named = _named_months(given)
    for month, label in enumerate(MONTH_NAMES, 1):
        if named.count(month) != 1:
            fault = "is named more than once" if month in named else "is missing"
            raise InputError(
                f"{label} {fault}. Give the {name} once for each of the twelve months."
            )

    def without_month(label: re.Match[str]) -> str:
        return " " if month_number(label["word"]) else label[0]

    for year in ("", _YEAR):  # 2024 after a month is a year only if a value follows it too
        rest = re.sub(rf"\s*(?P<word>{_WORD})\.?{year}{_AFTER_A_MONTH}", without_month, given)
        values = [item for item in typed.split_values(rest) if item]
        values = [item for item in values if item.lower() not in name.lower().split()]  # its unit
        if len(values) == len(named):
            return " ".join(item for _, item in sorted(zip(named, values, strict=True)))
    raise InputError(
        f"Give one value of {name} with each month and nothing else, as in Jan 180, Feb 250. "
        "Leave out any heading or total."
    )


def yes_or_no(value: Any) -> bool:
    """A switch, from a boolean or from "yes", "no", "true" or "false"."""
    if isinstance(value, bool):
        return value
    return choice(str(value).lower(), "switch", ("yes", "no", "true", "false")) in ("yes", "true")


def size(name: str) -> Check:
    """A check for a size in kW above 0."""

    return lambda value: checked_kw(value, name)


def tilt(value: Any) -> float:
    """Degrees from 0 to 90, from a number or from text such as '6:12'."""
    return number(parse_tilt(value), "Tilt", 0, 90)


def azimuth(value: Any) -> float:
    """Compass degrees, from a number or from text such as 'SW'. A slider's 360 stays at its end."""
    return 360.0 if str(value) in ("360", "360.0") else parse_bearing(value)


def use_profile(names: Collection[str]) -> Check:
    """A shape's name, or 24 or 48 typed weights."""

    def parse(given: str) -> None:
        if given[0].isalpha():
            choice(given, "daily shape of use", names)
        else:
            daily_shares(typed.parse_numbers(given, "An hour's use", 0, 1e9))

    return text(parse, 2000, lambda weights: _spaced(by_time_of_day(weights, "An hour's use", 0)))


def price(name: str) -> Check:
    """A tariff, as typed."""

    def write(prices: Any) -> str:
        return _spaced(prices if len(listed(prices)) == 1 else by_time_of_day(prices, name))

    return text(lambda given: Tariff.of(given, name), 4000, write)


def two_hours(value: Any) -> tuple[float, float]:
    """An earlier and a later hour of the day."""
    given = typed.split_values(value) if isinstance(value, str) else listed(value)
    if isinstance(value, str):
        spans, rest = take_spans(value)
        if spans and rest.strip() == ";":
            given = [spans[0].start / 60, spans[0].end / 60 or 24]
    hours = [number(hour, "An hour of the day", 0, 24) for hour in given]
    if len(hours) != 2 or hours[0] > hours[1]:
        raise InputError("The hours are a pair, the earlier first, such as 10, 14.")
    return hours[0], hours[1]


def months(value: Any) -> tuple[int, ...]:
    """Months, 1 to 12; none for the default."""
    chosen = typed.split_values(value) if isinstance(value, str) else value
    return checked_months(chosen) if chosen is not None and listed(chosen) else ()


def _written_horizon(points: Any) -> str:
    return "\n".join(
        f"{azimuth:.7g}, {height:.4g}" for azimuth, height in Horizon.of(points).points
    )


def _spaced(values: Any) -> str:
    return " ".join(f"{number(value, 'A value'):.10g}" for value in listed(values))


horizon = text(horizon_from_text, write=_written_horizon)
hour_weights = text(
    lambda given: checked_hour_weights(typed.parse_hour_weights(given)),
    write=lambda weights: _spaced(checked_hour_weights(weights)),
)
tilt_stops = text(typed.parse_stops, 500, _spaced)


def slope(value: Any) -> tuple[float, ...]:
    """Degrees, and the bearing that the ground falls towards; none if it is level."""
    return tuple(checked_slope(_cells(value) or None) or ())


def panel_count(value: Any) -> int:
    """The number of panels, as a whole number from 1."""
    return whole_number(value, "The number of panels", 1, 1_000_000)


def panel_watts(value: Any) -> float:
    """One panel's rating. With no unit it is in watts."""
    if _is_empty(value):
        return USUAL_WATTS
    if isinstance(value, str) and value.strip()[-1:].isalpha():
        value = round(1000 * checked_kw(value, "A panel's rating"), 6)
    return number(value, "A panel's rating in watts", 5, 1000)


def face_counts(value: Any) -> tuple[int, ...]:
    """A whole number for each face."""
    return tuple(whole_number(cell, "A face's panels", 0, 10_000) for cell in _by_face(value))


def face_inverters(value: Any) -> tuple[float, ...]:
    """kW for each face, where 0 is none of its own."""
    sizes = [
        number(cell or 0, "A face's inverter in kW", 0, 1e7, POWER) for cell in _by_face(value)
    ]
    return tuple(sizes) if any(sizes) else ()


def _by_face(value: Any) -> list[Any]:
    cells = _cells(value)
    if len(cells) > MOST_FACES:
        raise InputError(f"Give one value for each face, and at most {MOST_FACES}.")
    return cells


def _cells(value: Any) -> list[Any]:
    """The values of a list, which may be text."""
    if _is_empty(value):
        return []
    return list(typed.split_values(value) if isinstance(value, str) else listed(value))


def obstacles(value: Any) -> tuple[tuple[float, ...], ...]:
    """Rows of height, distance and two bearings."""
    given = rows(value, "obstacles", (4,), MOST_OBSTACLES)
    with _asking_about(given, "obstacles"):
        return tuple(checked_obstacle(*row) for row in given)


def faces(value: Any) -> tuple[tuple[Any, ...], ...]:
    """Rows of the pitch as typed, the bearing and the kW; and the face's horizon if it has one."""
    checked, given = [], rows(value, "faces", (3, 4), MOST_FACES)
    for pitch, bearing, kw, *own_horizon in given:
        pitch = text(longest=20)(str(pitch))
        parse_tilt(pitch)
        with _asking_about(given, "faces"):
            face = pitch, azimuth(bearing), number(kw, "A face's size in kW", 0, 1e7, POWER)
        skyline = horizon(own_horizon[0]) if own_horizon else ""
        checked.append((*face, skyline) if skyline else face)
    if checked and not any(face[2] for face in checked):
        raise InputError("No face has any panels. Give at least one a size above 0.")
    return tuple(checked)


def sensor_angles(value: Any) -> tuple[tuple[str, float | None, float | None], ...]:
    """Rows of a column's heading, a tilt and an azimuth. An angle may be left for later."""
    given = rows(value, "sensors", (3,), MOST_SENSORS)
    with _asking_about(given, "sensor_angles"):
        return tuple(
            (
                text(longest=_LONGEST_HEADING)(name),
                optional(tilt)(slope),
                optional(azimuth)(bearing),
            )
            for name, slope, bearing in given
        )


@contextmanager
def _asking_about(table: list[list[Any]], setting: str) -> Iterator[None]:
    """Turn a question about a cell into one whose options are the whole table, as JSON."""
    try:
        yield
    except UnclearText as question:

        def mended(answer: object) -> str:
            cells = [[answer if str(x).strip() == typed else x for x in row] for row in table]
            return json.dumps(cells, ensure_ascii=False, default=str)

        typed = question.typed
        options: dict[object, str] = {mended(key): label for key, label in question.options.items()}
        raise ChoiceNeeded(str(question), setting, options) from None


def places(value: Any) -> tuple[tuple[str, float, float], ...]:
    """Rows of a name, a latitude and a longitude."""
    usable, problems = usable_places(value)
    if problems:
        raise InputError(problems[0])
    return usable


def usable_places(value: Any) -> tuple[tuple[tuple[str, float, float], ...], list[str]]:
    """The rows of ``places`` that can be used, and why each of the others cannot."""
    example = '["Lima",-12.05,-77.04]'
    if _is_empty(value):
        return (), []
    try:
        table = json.loads(value) if isinstance(value, str) else value
    except (ValueError, RecursionError):
        table = None
    if not isinstance(table, list | tuple):
        raise InputError(f"Give the places to compare as a list of rows, such as [{example}].")
    usable, problems, no_room = list[tuple[str, float, float]](), [], []
    for count, row in enumerate(table, 1):
        name = row[0] if isinstance(row, list | tuple) and row else row
        try:
            if not isinstance(row, list | tuple) or len(row) != 3 or isinstance(name, list | dict):
                raise InputError(f"Give a name, a latitude and a longitude, such as {example}.")
            place = place_name(name), parse_latitude(row[1]), parse_longitude(row[2])
        except InputError as error:
            problems.append(row_left_out(count, name, error))
            continue
        if place in usable:
            continue
        if len(usable) < MOST_COMPARED:
            usable.append(place)
        else:
            no_room.append(place[0] or f"row {count}")
    return tuple(usable), left_out(problems, no_room)


def place_name(name: Any) -> str:
    """One line of text, with no control characters."""
    printable = re.sub("[\x00-\x1f\x7f-\x9f\ud800-\udfff]", " ", "" if name is None else str(name))
    return " ".join(printable.split())[:LONGEST_NAME].strip()


def row_left_out(count: int, name: Any, reason: InputError) -> str:
    """Names a bad row of places, counted from 1."""
    named = f" ({shown(place_name(name))})" if place_name(name) else ""
    return f"Row {count} of the places{named} was left out. {reason}"


def left_out(problems: list[str], no_room: list[str]) -> list[str]:
    """The first few bad rows, and then the names of the places that found no room."""
    told = problems[:_MOST_NAMED]
    if len(problems) > _MOST_NAMED:
        told.append(f"{len(problems) - _MOST_NAMED:,} more rows could not be used either.")
    if no_room:
        names = ", ".join(map(shown, no_room[:_MOST_NAMED]))
        more = f" and {len(no_room) - _MOST_NAMED:,} more" if len(no_room) > _MOST_NAMED else ""
        told.append(f"Left out, as there is room for only {MOST_COMPARED} places: {names}{more}.")
    return told


def rows(value: Any, name: str, widths: tuple[int, ...], most: int) -> list[list[Any]]:
    """A list of lists, or the JSON of one."""
    if _is_empty(value):
        return []
    try:
        table = json.loads(value) if isinstance(value, str) else value
        result = [listed(row) for row in listed(table)]
    except (ValueError, RecursionError):
        result = [[]]
    if len(result) > most or any(len(row) not in widths for row in result):
        raise InputError(f"Give at most {most} {name}, each as a list of {widths[0]}.")
    return result


def _is_empty(value: Any) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())

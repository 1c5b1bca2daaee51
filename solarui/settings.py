"""Everything a user can set. The names are the URL's parameters and the project file's keys."""

import json
from collections.abc import Callable, Collection, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from solarcore import InputError
from solarcore.checks import choice, listed, number, shown, whole_number
from solarcore.coordinates import parse_latitude, parse_longitude
from solarcore.decisions.electricity import PERFORMANCE_RATIO
from solarcore.decisions.roof import Face, shares_of
from solarcore.decisions.schedule import MOST_SETTINGS, starts_of
from solarcore.decisions.search import Search
from solarcore.models.clear_sky import MOST_HAZE
from solarcore.models.diffuse import DIFFUSE_LABELS
from solarcore.models.horizon import obstacle
from solarcore.models.rows import checked_cover
from solarcore.models.sky import SKY_MODELS
from solarcore.models.transpose import METHODS
from solarcore.sources import typed
from solarcore.studies import STUDIES
from solarcore.year import MONTH_LABELS, seasons
from solarui.sites import SOURCES

GOALS = {
    "total": "Most light in the year",
    "months": "Most light in chosen months",
    "worst-month": "Most light in the darkest month (off-grid)",
    "value": "Most value, by the hour of the day",
}
LEANS = {"auto": "Only in the tropics", "yes": "Yes", "no": "No"}
PERIODS = ("year", *(name.lower() for name in (*seasons(0), *MONTH_LABELS)))
TILT_STEPS = (0.1, 0.5, 1.0, 2.0, 5.0, 10.0)
MOST_FACES, MOST_OBSTACLES, _LONGEST_TEXT = 6, 20, 30_000


@dataclass(frozen=True)
class Settings:
    """None and "" mean "automatic". Lists that people type are kept as typed."""

    source: str = "atlas"
    name: str = ""
    lat: float | None = None
    lon: float | None = None
    azimuth: float | None = None
    albedo: float = 0.2
    albedo_months: str = ""
    units: str = "kWh"
    method: str = ""
    sky: str = ""
    diffuse: str = ""
    haze: str = ""
    tilt_step: float = 1.0
    goal: str = "total"
    months: tuple[int, ...] = ()
    hour_weights: str = "16-21: 3"
    utc_offset: float | None = None
    tilt_min: float = 0.0
    tilt_max: float = 90.0
    tilt_stops: str = ""
    lean: str = "auto"
    adjustments: int = 2
    own_periods: str = ""
    period: str = "year"
    faces: tuple[tuple[str, float, float], ...] = ()
    horizon: str = ""
    obstacles: tuple[tuple[float, float, float, float], ...] = ()
    ground_cover: float | None = None
    performance_ratio: float = PERFORMANCE_RATIO
    study: str = "istanbul"

    def changed(self, values: Mapping[str, Any]) -> "Settings":
        """With some values replaced, each checked. They may be text, as in a URL."""
        for key in values:
            choice(key, "setting", _CHECKS)
        result = replace(self, **{key: _CHECKS[key](value) for key, value in values.items()})
        Search.of((result.tilt_min, result.tilt_max))
        return result

    def to_query(self) -> dict[str, str]:
        """The URL parameters of whatever is not at its default."""
        defaults = asdict(Settings())
        return {
            key: _as_text(value) for key, value in asdict(self).items() if value != defaults[key]
        }

    @classmethod
    def from_query(cls, query: Mapping[str, str]) -> tuple["Settings", list[str]]:
        """The settings of a URL, and why any of its values were left out."""
        settings, problems = cls(), []
        for key in (key for key in _CHECKS if key in query):
            try:
                settings = settings.changed({key: query[key]})
            except InputError as error:
                problems.append(f"The link's '{key}' was left out. {error}")
        return settings, problems


def _as_text(value: Any) -> str:
    if isinstance(value, tuple):
        return json.dumps(value, separators=(",", ":"), ensure_ascii=False)
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _optional(check: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda value: None if value is None or value == "" else check(value)


def _one_of(name: str, options: Collection[str], automatic: bool = False) -> Callable[[Any], str]:
    return lambda value: "" if automatic and value == "" else choice(value, name, options)


def _text(
    parse: Callable[[str], object] = str, longest: int = _LONGEST_TEXT
) -> Callable[[Any], str]:
    def check(value: Any) -> str:
        if not isinstance(value, str) or len(value) > longest:
            raise InputError(f"{shown(value)} must be text of at most {longest:,} characters.")
        if value.strip():
            parse(value)
        return value.encode(errors="replace").decode().strip()

    return check


def _rows(value: Any, name: str, width: int, most: int) -> list[list[Any]]:
    try:
        rows = [
            listed(row) for row in listed(json.loads(value) if isinstance(value, str) else value)
        ]
    except (ValueError, RecursionError):
        rows = [[]]
    if len(rows) > most or any(len(row) != width for row in rows):
        raise InputError(f"Give at most {most} {name}, each as a list of {width}.")
    return rows


def _months(value: Any) -> tuple[int, ...]:
    items = typed.split_values(value) if isinstance(value, str) else listed(value)
    return tuple(sorted({whole_number(item, "A month", 1, 12) for item in items}))


def _faces(value: Any) -> tuple[tuple[str, float, float], ...]:
    faces = tuple(
        (
            _text(longest=20)(str(pitch)),
            number(bearing, "A face's bearing"),
            number(size, "A face's size"),
        )
        for pitch, bearing, size in _rows(value, "faces", 3, MOST_FACES)
    )
    if faces:
        shares_of([Face(typed.parse_pitch(pitch), *rest) for pitch, *rest in faces])
    return faces


def _obstacles(value: Any) -> tuple[tuple[float, ...], ...]:
    rows = _rows(value, "obstacles", 4, MOST_OBSTACLES)
    for row in rows:
        obstacle(*row)
    return tuple(tuple(map(float, row)) for row in rows)


def _tilt_step(value: Any) -> float:
    return float(
        choice(f"{number(value, 'The tilt step'):g}", "tilt step", [f"{s:g}" for s in TILT_STEPS])
    )


_CHECKS: dict[str, Callable[[Any], Any]] = {
    "source": _one_of("source", SOURCES),
    "name": _text(longest=120),
    "lat": _optional(parse_latitude),
    "lon": _optional(parse_longitude),
    "azimuth": _optional(lambda value: number(value, "Azimuth", 0, 360)),
    "albedo": lambda value: number(value, "Albedo", 0, 1),
    "albedo_months": _text(lambda text: typed.parse_twelve(text, "albedo", 1)),
    "units": _one_of("unit", ("kWh", "MJ")),
    "method": _one_of("method", METHODS, automatic=True),
    "sky": _one_of("sky model", SKY_MODELS, automatic=True),
    "diffuse": _one_of("diffuse share", DIFFUSE_LABELS, automatic=True),
    "haze": _text(lambda text: typed.parse_twelve(text, "haze factor", MOST_HAZE)),
    "tilt_step": _tilt_step,
    "goal": _one_of("goal", GOALS),
    "months": _months,
    "hour_weights": _text(lambda text: Search.of(hour_weights=typed.parse_hour_weights(text))),
    "utc_offset": _optional(lambda value: number(value, "The UTC offset", -12, 14)),
    "tilt_min": lambda value: number(value, "The lowest tilt", 0, 90),
    "tilt_max": lambda value: number(value, "The highest tilt", 0, 90),
    "tilt_stops": _text(
        lambda text: Search.of(tilts=typed.parse_numbers(text, "A tilt", 0, 90)), 500
    ),
    "lean": _one_of("lean", LEANS),
    "adjustments": lambda value: whole_number(value, "The number of settings", 1, MOST_SETTINGS),
    "own_periods": _text(lambda text: starts_of(typed.parse_periods(text)), 2000),
    "period": _one_of("period", PERIODS),
    "faces": _faces,
    "horizon": _text(typed.parse_horizon),
    "obstacles": _obstacles,
    "ground_cover": _optional(checked_cover),
    "performance_ratio": lambda value: number(value, "The performance ratio", 0.01, 1),
    "study": _one_of("study", (*STUDIES, "review")),
}

"""Everything a user can set. The names are the URL's parameters and the project file's keys.

None and "" mean "automatic". Lists that people type are kept as typed.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from solarcore.checks import choice, listed, number, whole_number
from solarcore.climate.splits import SPLITS
from solarcore.coordinates import parse_latitude, parse_longitude
from solarcore.decisions.planner import starts_of
from solarcore.decisions.schedule import MOST_SETTINGS
from solarcore.decisions.search import tilt_grid
from solarcore.errors import InputError
from solarcore.households import PROFILE_LABELS
from solarcore.households.household import zone_named
from solarcore.models.clear_sky import MOST_HAZE
from solarcore.models.diffuse import DIFFUSE_LABELS
from solarcore.models.rows import checked_cover
from solarcore.models.sky import SKY_MODELS
from solarcore.models.transpose import METHODS
from solarcore.project import setting_checks as check
from solarcore.project.house import ROOF_SHAPES
from solarcore.project.nearby import Nearby, checked_nearby
from solarcore.project.sources import SOURCES
from solarcore.quantities import ANGLE, DAYS, ENERGY, LENGTH, MONEY, POWER, UTC_OFFSET
from solarcore.sources import typed
from solarcore.studies import STUDIES
from solarcore.systems.mounts import MOUNTS
from solarcore.year import MONTH_LABELS, seasons

GOALS = {
    "total": "Most in the year",
    "months": "Most in chosen months",
    "worst-month": "Most in the darkest month",
    "value": "Most in weighted hours",
    "savings": "Biggest savings on the bill",
    "days-short": "Off-grid: fewest days short",
}
HOUSEHOLD_GOALS = ("savings", "days-short")
#: The daily shape of use that stands for the user's own meter readings.
METERED = "meter"
MOST_COMPARED = check.MOST_COMPARED
LEANS = {"auto": "Only in the tropics", "yes": "Yes", "no": "No"}
PERIODS = ("year", *(name.lower() for name in (*seasons(0), *MONTH_LABELS)))
YEARLY_TILTS = {"searched": "Searched", "mean": "Mean of the months"}
TILT_STEPS = (0.1, 0.5, 1.0, 2.0, 5.0, 10.0)
#: What a user describes about one place, and so does not take to another.
LOCAL_KEYS = (
    *("albedo_months", "snowfall", "horizon", "obstacles", "objects", "slope"),
    "produced_kwh",
)
LENGTH_UNITS = {"m": "Metres", "ft": "Feet"}
_GUESSABLE = ("tilt", "azimuth", "ground_cover")


def _setting(default: Any, checked: check.Check) -> Any:
    return field(default=default, metadata={"check": checked})


def _metres(name: str, low: float, high: float) -> check.Check:
    return check.optional(check.between(f"{name} in metres", low, high, LENGTH))


def _tilt_step(value: Any) -> float:
    steps = [f"{step:g}" for step in TILT_STEPS]
    return float(choice(f"{number(value, 'The tilt step'):g}", "tilt step", steps))


def _guessed(value: Any) -> tuple[str, ...]:
    names = re.findall(r"\w+", value) if isinstance(value, str) else listed(value or ())
    names = [choice(name, "guessed setting", _GUESSABLE) for name in names]
    return tuple(name for name in _GUESSABLE if name in names)


def _adjustments(value: Any) -> int:
    return whole_number(value, "The number of settings", 1, MOST_SETTINGS)


@dataclass(frozen=True)
class SiteSettings:
    """Where it is, whose data describes it, and what lies around it."""

    source: str = _setting("atlas", check.one_of("source", SOURCES))
    name: str = _setting("", check.text(longest=check.LONGEST_NAME))
    lat: float | None = _setting(None, check.optional(parse_latitude))
    lon: float | None = _setting(None, check.optional(parse_longitude))
    utc_offset: float | None = _setting(
        None, check.optional(check.between("The UTC offset", -12, 14, UTC_OFFSET))
    )
    timezone: str = _setting("", check.text(zone_named, 60))
    albedo: float = _setting(0.2, check.between("Albedo", 0, 1))
    albedo_months: str = _setting("", check.twelve_values("albedo", 1))
    snowfall: str = _setting("", check.twelve_values("snowfall in cm", 2000))
    horizon: str = _setting("", check.horizon)
    obstacles: tuple[tuple[float, float, float, float], ...] = _setting((), check.obstacles)
    objects: tuple[Nearby, ...] = _setting((), checked_nearby)
    slope: tuple[float, ...] = _setting((), check.slope)


@dataclass(frozen=True)
class ModelSettings:
    """How the light is worked out."""

    method: str = _setting("", check.one_of("method", METHODS, automatic=True))
    sky: str = _setting("", check.one_of("sky model", SKY_MODELS, automatic=True))
    diffuse: str = _setting("", check.one_of("diffuse share", DIFFUSE_LABELS, automatic=True))
    haze: str = _setting("", check.twelve_values("haze factor", MOST_HAZE))
    tilt_step: float = _setting(1.0, _tilt_step)
    split: str = _setting("", check.one_of("split of global light", SPLITS, automatic=True))


@dataclass(frozen=True)
class SystemSettings:
    """The panels, their mount and what it allows."""

    mount: str = _setting("", check.one_of("mount", MOUNTS, automatic=True))
    kw: float | None = _setting(None, check.optional(check.size("The panels' size")))
    tilt: float | None = _setting(None, check.optional(check.tilt))
    azimuth: float | None = _setting(None, check.optional(check.azimuth))
    tilt_min: float = _setting(0.0, check.between("The lowest tilt", 0, 90, ANGLE))
    tilt_max: float = _setting(90.0, check.between("The highest tilt", 0, 90, ANGLE))
    tilt_stops: str = _setting("", check.tilt_stops)
    lean: str = _setting("auto", check.one_of("lean", LEANS))
    faces: tuple[tuple[Any, ...], ...] = _setting((), check.faces)
    ground_cover: float | None = _setting(None, check.optional(checked_cover))
    row_mismatch: bool = _setting(False, check.yes_or_no)
    panel_length: float | None = _setting(
        None, check.optional(check.between("The panels' length in metres", 0.05, 50, LENGTH))
    )
    bifaciality: float = _setting(0.0, check.between("The bifaciality (0.7 for 70%)", 0, 1))
    inverter_kw: float | None = _setting(None, check.optional(check.size("The inverter's size")))
    export_limit_kw: float | None = _setting(
        None, check.optional(check.between("The export limit in kW", 0, 1e7, POWER))
    )
    battery_kwh: float | None = _setting(
        None, check.optional(check.between("The battery's size in kWh", 0, 1e8, ENERGY))
    )
    cost: float | None = _setting(None, check.optional(check.between("The cost", 0, 1e15, MONEY)))
    performance_ratio: float | None = _setting(
        None, check.optional(check.between("The performance ratio", 0.01, 1))
    )
    row_pitch: float | None = _setting(
        None,
        check.optional(check.between("The distance from row to row in metres", 0.05, 1000, LENGTH)),
    )
    #: A house's roof has the ``tilt`` for its pitch, and its front faces the ``azimuth``.
    roof_shape: str = _setting("", check.one_of("roof shape", ROOF_SHAPES, automatic=True))
    house_length: float | None = _setting(None, _metres("The house's length", 2, 100))
    house_depth: float | None = _setting(None, _metres("The house's depth", 1, 100))
    #: Metres up to the eaves, to the top of panels on a wall, or to the lower edge of frames.
    height: float | None = _setting(None, _metres("The height above the ground", 0, 1000))
    panel_count: int | None = _setting(None, check.optional(check.panel_count))
    panel_watts: float = _setting(check.USUAL_WATTS, check.panel_watts)
    #: For each face: the panels on it, and the kW of its own inverter, where 0 is none.
    face_counts: tuple[int, ...] = _setting((), check.face_counts)
    face_inverters: tuple[float, ...] = _setting((), check.face_inverters)
    #: The settings that a change of mount filled in, and the user has yet to give.
    guessed: tuple[str, ...] = _setting((), _guessed)

    def __post_init__(self) -> None:
        tilt_grid((self.tilt_min, self.tilt_max))

    def _as_given(self, name: str) -> Any:
        if name == "ground_cover":
            return self.ground_cover, self.row_pitch
        if self.faces:
            return self.faces[0][_GUESSABLE.index(name)]
        return getattr(self, name)


@dataclass(frozen=True)
class HouseholdSettings:
    """Who uses the electricity, and what it costs them."""

    use_kwh: float | None = _setting(
        None, check.optional(check.between("The yearly use in kWh", 0, 1e9, ENERGY))
    )
    use_profile: str = _setting("", check.use_profile((*PROFILE_LABELS, METERED)))
    import_price: str = _setting("", check.price("import price"))
    export_price: str = _setting("", check.price("export price"))
    use_months: tuple[int, ...] = _setting((), check.months)


@dataclass(frozen=True)
class GoalSettings:
    """What the panels are for, and how often they may be adjusted."""

    goal: str = _setting("total", check.one_of("goal", GOALS))
    months: tuple[int, ...] = _setting((), check.months)
    hour_weights: str = _setting("16-21: 3", check.hour_weights)
    days_allowed: float = _setting(5.0, check.between("The days short a year", 0, 364, DAYS))
    adjustments: int = _setting(2, _adjustments)
    own_periods: str = _setting(
        "", check.text(lambda given: starts_of(typed.parse_periods(given)), 2000)
    )


@dataclass(frozen=True)
class PageSettings:
    """What the pages show. None of it changes an answer."""

    units: str = _setting("kWh", check.one_of("unit", ("kWh", "MJ")))
    lengths: str = _setting("m", check.one_of("unit of length", LENGTH_UNITS))
    period: str = _setting("year", check.one_of("period", PERIODS))
    study: str = _setting("istanbul", check.one_of("study", (*STUDIES, "review")))
    clear_hours: tuple[float, float] = _setting((10.0, 14.0), check.two_hours)
    compare: tuple[tuple[str, float, float], ...] = _setting((), check.places)
    #: Each tilted sensor's column in the project's ``sensors``, with its tilt and azimuth.
    sensor_angles: tuple[tuple[str, float | None, float | None], ...] = _setting(
        (), check.sensor_angles
    )
    yearly_tilt: str = _setting("searched", check.one_of("yearly tilt to fit", YEARLY_TILTS))
    produced_kwh: str = _setting("", check.twelve_values("production in kWh", 1e9))


@dataclass(frozen=True)
class Settings:
    """All of a project's settings, in groups. ``settings["lat"]`` finds one by its name."""

    site: SiteSettings = SiteSettings()
    models: ModelSettings = ModelSettings()
    system: SystemSettings = SystemSettings()
    household: HouseholdSettings = HouseholdSettings()
    goal: GoalSettings = GoalSettings()
    page: PageSettings = PageSettings()

    def __getitem__(self, key: str) -> Any:
        return getattr(getattr(self, _GROUP_OF[key]), key)

    def to_dict(self) -> dict[str, Any]:
        """Every setting's value, by its name."""
        return {key: self[key] for key in _GROUP_OF}

    @property
    def local_keys(self) -> tuple[str, ...]:
        """The names of the settings that are in use and hold for this place alone."""
        return tuple(key for key in LOCAL_KEYS if self[key])

    def changed(self, values: Mapping[str, Any]) -> "Settings":
        """A copy with some values replaced, each checked. They may be text, as in a URL."""
        changes: dict[str, dict[str, Any]] = {}
        for key, value in values.items():
            group = _GROUP_OF[choice(key, "setting", _GROUP_OF)]
            changes.setdefault(group, {})[key] = _CHECKS[key](value)
        groups = {group: replace(getattr(self, group), **new) for group, new in changes.items()}
        if self.system.guessed and "system" in groups and "guessed" not in values:
            old, new = self.system, groups["system"]
            same = (name for name in old.guessed if old._as_given(name) == new._as_given(name))
            groups["system"] = replace(new, guessed=tuple(same))
        return replace(self, **groups)

    def to_query(self) -> dict[str, str]:
        """The URL parameters of whatever is not at its default."""
        defaults = Settings()
        return {
            key: _as_text(value) for key, value in self.to_dict().items() if value != defaults[key]
        }

    @classmethod
    def from_query(cls, query: Mapping[str, str]) -> tuple["Settings", list[str]]:
        """The settings of a URL, and why any of its values were left out."""
        settings, problems = cls(), []
        for key in (key for key in _GROUP_OF if key in query):
            try:
                value: Any = query[key]
                if key == "compare":  # a bad row does not take the others with it
                    value, bad_rows = check.usable_places(value)
                    problems += bad_rows
                settings = settings.changed({key: value})
            except InputError as error:
                problems.append(f"The link's '{key}' was left out. {error}")
        return settings, problems


_FIELDS = [(group.name, setting) for group in fields(Settings) for setting in fields(group.default)]  # type: ignore[arg-type]
_GROUP_OF = {setting.name: group for group, setting in _FIELDS}
_CHECKS = {setting.name: setting.metadata["check"] for _, setting in _FIELDS}


def _as_text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return json.dumps(value, separators=(",", ":"), ensure_ascii=False)
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)

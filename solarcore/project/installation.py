"""A project's system and household, as its settings describe them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import pandas as pd

from solarcore.decisions.search import tilt_grid
from solarcore.errors import InputError
from solarcore.households import PROFILE_LABELS, Household
from solarcore.lazy import lazy
from solarcore.project.settings import METERED, Settings, SystemSettings
from solarcore.sources import typed
from solarcore.sources.horizon_file import horizon_from_text
from solarcore.systems import Panels, System
from solarcore.systems.advisor import washable
from solarcore.systems.angles import parse_tilt
from solarcore.systems.layout import ground_cover_at
from solarcore.systems.mounts import MOUNTS
from solarcore.year import ALL_MONTHS, days_in

#: What stands in until the user gives their own: kW, kWh a year or a day, money a kWh, days of use.
_EXAMPLE_KW, _EXAMPLE_WALL_KW, _EXAMPLE_CABIN_KW = 4.0, 0.8, 1.0
_EXAMPLE_USE, _EXAMPLE_DAILY_USE = 4000.0, 1.0
EXAMPLE_PRICE, _EXAMPLE_STORAGE = "0.30", 3
#: About the steepest that frames held down by weight alone are built on a flat roof, in degrees.
BALLASTED_TILT = 15.0
#: Frames that are lower than this stand on the ground.
_LOWEST_ROOF_M = 2.0


def mount_of(system: SystemSettings) -> str:
    """The mount that was chosen, or else the one that the faces imply."""
    if system.mount:
        return system.mount
    if system.roof_shape and not system.faces:
        return "roof"
    if not system.faces or system.ground_cover or system.row_pitch:
        return "rack"
    if all(parse_tilt(face[0]) == 90 for face in system.faces):
        return "wall"
    return "roof"


def base_of(system: SystemSettings) -> str:
    """What the panels stand on: "roof", "wall", "flat roof" or "ground"."""
    mount = mount_of(system)
    if mount in ("roof", "wall"):
        return mount
    if system.height is not None:
        return "flat roof" if system.height >= _LOWEST_ROOF_M else "ground"
    is_in_rows = mount == "east-west" or system.ground_cover or system.row_pitch
    return "flat roof" if is_in_rows else "ground"


def is_off_grid(settings: Settings) -> bool:
    """Whether nothing can be bought or sold."""
    return settings.goal.goal == "days-short"


def example_kw(settings: Settings) -> float:
    """A usual size for the mount and the goal."""
    if mount_of(settings.system) == "wall":
        return _EXAMPLE_WALL_KW
    return _EXAMPLE_CABIN_KW if is_off_grid(settings) else _EXAMPLE_KW


def panel_kw(given: SystemSettings) -> float:
    """One panel's rating in kW."""
    return given.panel_watts / 1000


def given_kw(given: SystemSettings) -> float | None:
    """The size of a single group, from its count if it has one."""
    return round(given.panel_count * panel_kw(given), 6) if given.panel_count else given.kw


def face_inverter_kw(given: SystemSettings, face: int) -> float | None:
    """The size of a face's own inverter, if it has one."""
    return dict(enumerate(given.face_inverters)).get(face) or None


def mount_tilts(settings: Settings, both_ways: bool) -> tuple[float, ...]:
    """The tilts within the mount's limits, or its stops."""
    given = settings.system
    limits = given.tilt_min, given.tilt_max
    return _tilts(limits, settings.models.tilt_step, given.tilt_stops, both_ways)


@lru_cache(maxsize=16)
def _tilts(
    limits: tuple[float, float], step: float, stops: str, both_ways: bool
) -> tuple[float, ...]:
    tilts = typed.parse_stops(stops) if stops else tilt_grid(limits, step).tolist()
    return tuple(sorted({*tilts, *(0.0 - tilt for tilt in tilts if both_ways)}))


def buildable(tilts: Sequence[float], given: SystemSettings) -> tuple[float, ...]:
    """The tilts that an installer would set: whole degrees, and steep enough for rain to wash.

    A mount's own stops and limits come first.
    """
    if not given.tilt_stops:
        limits = given.tilt_min, given.tilt_max
        tilts = [tilt for tilt in tilts if tilt.is_integer() or abs(tilt) in limits]
    return washable(tuple(tilts))


def groups_of(settings: Settings) -> tuple[Panels, ...]:
    """The panels that are not on a house, with None for the angles that the user left open."""
    given, mount = settings.system, mount_of(settings.system)
    has_rows, ground_cover = MOUNTS[mount].has_rows, given.ground_cover
    if has_rows and given.row_pitch:
        ground_cover = ground_cover_at(given.row_pitch, mount, given.panel_length)
    shared: dict[str, Any] = {
        "mount": mount,
        "bifaciality": given.bifaciality if MOUNTS[mount].open_behind else 0,
        "ground_cover": ground_cover if has_rows else None,
        "row_mismatch": given.row_mismatch and (has_rows or bool(settings.site.objects)),
    }
    faces = []
    for index, (pitch, bearing, kw, *horizon) in enumerate(given.faces):
        if kw > 0:
            skyline = horizon_from_text(horizon[0]) if horizon else None
            inverter_kw = face_inverter_kw(given, index)
            faces.append(
                Panels(kw, pitch, bearing, horizon=skyline, inverter_kw=inverter_kw, **shared)
            )
    kw = given_kw(given) or example_kw(settings)
    return tuple(faces) or (Panels(kw, given.tilt, given.azimuth, **shared),)


def system_of(settings: Settings, panels: Sequence[Panels], household: Household | None) -> System:
    """Some panels with the rest of the system."""
    given = settings.system
    battery_kwh = given.battery_kwh
    if battery_kwh is None and household is not None and household.off_grid:
        daily_kwh = (household.kwh_year or 0) / household.days_of_use
        battery_kwh = float(f"{_EXAMPLE_STORAGE * daily_kwh:.2g}")
    return System(
        panels,
        None if all(group.inverter_kw for group in panels) else given.inverter_kw,
        battery_kwh or 0,
        export_limit_kw=None if is_off_grid(settings) else given.export_limit_kw,
        performance_ratio=given.performance_ratio,
    )


@dataclass(frozen=True)
class Usage:
    """What makes a household. Equal ones share their work."""

    kwh_year: float | None
    profile: str
    import_price: str
    export_price: str
    off_grid: bool
    timezone: str
    months: tuple[int, ...]
    meter: pd.Series | None = field(compare=False)
    #: A Series cannot be hashed, so the meter is compared by its identity.
    meter_identity: int

    @classmethod
    def of(cls, settings: Settings, meter: pd.Series | None) -> "Usage | None":
        """What the settings say of a household; None until a goal, price or use calls for one."""
        home, off_grid = settings.household, is_off_grid(settings)
        prices = home.import_price, home.export_price
        if off_grid:
            prices = "", ""
        elif not any(prices) and settings.goal.goal == "savings":
            prices = EXAMPLE_PRICE, ""
        elif home == Settings().household:
            return None
        meter = meter if home.use_profile == METERED else None
        return cls(
            home.use_kwh,
            home.use_profile,
            *prices,
            off_grid,
            settings.site.timezone,
            home.use_months,
            meter,
            id(meter),
        )

    @lazy
    def household(self) -> Household:
        """The household, with an example's use where none was given."""
        kwh_year, profile = self.kwh_year, self._profile()
        if kwh_year is None and self.meter is None:
            days = days_in(self.months or ALL_MONTHS)
            kwh_year = _EXAMPLE_DAILY_USE * days if self.off_grid else _EXAMPLE_USE
        return Household(
            kwh_year,
            profile,
            import_price=self.import_price or 0,
            export_price=self.export_price or 0,
            off_grid=self.off_grid,
            timezone=self.timezone or None,
            months=self.months or None,
        )

    def _profile(self) -> Any:
        if self.profile == METERED and self.meter is None:
            raise InputError("The meter's readings are missing. Upload them, or choose a shape.")
        if self.profile == METERED:
            return self.meter
        if not self.profile or self.profile in PROFILE_LABELS:
            return self.profile or None
        return typed.parse_numbers(self.profile, "An hour's use", 0, 1e9)

"""The ``Climate`` class and its three doors: monthly, daily and hourly data."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, ParamSpec

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.checks import Array, number, twelve
from solarcore.climate.components import complete, measured_diffuse, within_global
from solarcore.climate.daily import (
    clean_daily,
    cover_days,
    days_of,
    impossible_days,
    numeric,
)
from solarcore.climate.doubts import daily_sums, doubts
from solarcore.climate.hourly import (
    HOUR,
    VALID,
    Stamps,
    clean_hourly,
    cover_hours,
    without_outages,
    zone_name,
)
from solarcore.climate.hourly_year import (
    correction_note,
    hourly_fields,
    hourly_temp_air,
    is_near,
    is_typical_year,
)
from solarcore.climate.labels import require_global
from solarcore.climate.plausibility import check_diffuse, check_monthly, outages
from solarcore.climate.splits import SPLITS, USUAL_SPLIT
from solarcore.climate.temperature import bundled_temp_air
from solarcore.coordinates import parse_latitude, parse_longitude
from solarcore.errors import InputError, raises_warnings
from solarcore.lazy import lazy
from solarcore.units import DAILY_UNITS, DEFAULT_UNIT, UNITS, canonical_unit
from solarcore.year import DAYS_IN_MONTH

#: The clearness index that a what-if may carry to another latitude.
_WHAT_IF_CLEARNESS = (0.05, 0.85)
ORIGINS = ("measured", "satellite", "atlas", "what-if", "clear-sky")

P = ParamSpec("P")


def _raises_warnings_and_correction(door: Callable[P, "Climate"]) -> Callable[P, "Climate"]:
    """A script that gave the stamps itself is told when they were moved."""
    return raises_warnings(
        door, lambda climate: filter(None, (*climate.warnings, climate.clock_note))
    )


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Climate:
    """A place and the sunlight on its level ground. Build one with a ``from_`` method.

    Monthly values are twelve mean daily sums in kWh/m²/day, January first. ``monthly_dhi`` is
    there only where the data has diffuse light of its own. ``notes`` say what was assumed, filled
    or corrected; ``warnings`` repeat those that may make the answer wrong.
    """

    latitude: float
    longitude: float | None
    monthly_ghi: Array
    monthly_dhi: Array | None = None
    monthly_albedo: Array | None = None
    daily: pd.Series | None = None
    hourly: pd.DataFrame | None = None
    name: str = ""
    source: str = ""
    #: The version of the service that gave the data, if it said.
    source_version: str = ""
    period: str = ""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    #: Hours that the local standard clock is ahead of UTC, if the data tells.
    utc_offset: float | None = None
    #: Minutes that hourly stamps still seem to need; see ``shifted``.
    time_offset_minutes: float = 0.0
    #: Whether the shade of hills is already in the data, as it is in PVGIS's.
    terrain_shaded: bool = False
    #: One of ``ORIGINS``. The range of every answer depends on it.
    origin: str = "measured"
    #: Twelve means in °C, if the data has them; see ``monthly_temp_air``.
    own_temp_air: Array | None = None
    #: The IANA name of the local clock, such as "Europe/Lisbon", if the data came in it.
    timezone: str | None = None
    #: Minutes that were added to hourly stamps, or twelve if the months differ; see ``as_stamped``.
    clock_correction_minutes: float | tuple[float, ...] = 0.0
    #: A key of ``CONVERSION_ERRORS``, if the GHI was worked out from something else.
    _converted_from: str = ""
    #: The one of ``SPLITS`` for hourly rows that have global light alone.
    _split: str = USUAL_SPLIT
    #: The hourly rows as they came, if ``hourly`` differs from them.
    _stamped: pd.DataFrame | None = None
    #: ``time_offset_minutes`` for each month.
    _offsets_needed: tuple[float, ...] = (0.0,) * 12
    #: Those of the notes and warnings that another clock would change.
    _findings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for values in (self.monthly_ghi, self.monthly_dhi, self.monthly_albedo, self.own_temp_air):
            if values is not None:
                values.flags.writeable = False

    def __repr__(self) -> str:
        place = f"latitude {self.latitude:g}"
        if self.longitude is not None:
            place += f", longitude {self.longitude:g}"
        labels = [self.name, place, self.source, self.period]
        labels.append(f"{self.monthly_ghi @ DAYS_IN_MONTH:,.0f} kWh/m² a year")
        lines = [f"<Climate, {self.resolution}: {'; '.join(filter(None, labels))}>"]
        if self.clock_note:
            lines.append(f"  Note: {self.clock_note}")
        lines += [f"  Warning: {text}" for text in self.warnings]
        return "\n".join(lines)

    @classmethod
    @raises_warnings
    def from_monthly(
        cls,
        ghi: Iterable[float],
        latitude: float | str,
        longitude: float | str | None = None,
        unit: str = DEFAULT_UNIT,
        dhi: Iterable[float] | None = None,
        *,
        temp_air: Iterable[float] | None = None,
    ) -> "Climate":
        """From twelve means of global irradiation and, if measured, of diffuse, in ``unit``.

        Values run from January, unless a dict's keys or a Series' index name their months.
        ``temp_air`` is twelve means in °C.

            Climate.from_monthly([1.5, 2.3, 3.4, 4.6, 5.8, 6.6, 6.9, 5.9, 4.5, 2.8, 1.7, 1.3], 41)
        """
        require_global(ghi)
        latitude, unit = parse_latitude(latitude), canonical_unit(unit)
        monthly = twelve(ghi, "global irradiation") * UNITS[unit]
        warnings = tuple(check_monthly(monthly, latitude, unit))
        diffuse = None
        if dhi is not None:
            diffuse = within_global(twelve(dhi, "diffuse irradiation") * UNITS[unit], monthly)
        warnings += tuple(check_diffuse(monthly, diffuse, latitude))
        longitude = None if longitude is None else parse_longitude(longitude)
        warnings += tuple(doubts(monthly, latitude, longitude))
        return cls(
            latitude=latitude,
            longitude=longitude,
            monthly_ghi=monthly,
            monthly_dhi=diffuse,
            own_temp_air=None if temp_air is None else _monthly_temp_air(temp_air),
            source="Monthly values",
            notes=warnings,
            warnings=warnings,
        )

    @classmethod
    @raises_warnings
    def from_daily(
        cls,
        series: pd.Series,
        latitude: float | str,
        longitude: float | str | None = None,
        unit: str = DEFAULT_UNIT,
        dhi: pd.Series | None = None,
        *,
        temp_air: Iterable[float] | None = None,
    ) -> "Climate":
        """From daily sums by date, for one year or many. Gaps are NaN or absent.

        ``temp_air`` is in °C: twelve monthly means, or a Series by date.

            Climate.from_daily(table["ghi"], 52.1, 5.18, unit="MJ/m2/day")
        """
        require_global(series)
        latitude, unit = parse_latitude(latitude), canonical_unit(unit, DAILY_UNITS)
        daily = clean_daily(series, "Daily irradiation") * UNITS[unit][0]
        notes = []
        impossible = impossible_days(daily, latitude)
        if 0 < impossible.mean() <= 0.02:
            notes.append(
                f"{impossible.sum()} days with more light than reaches the top of the atmosphere "
                "count as gaps."
            )
            daily = daily[~impossible]
        daily = daily[~outages(daily.to_numpy(), days_of(daily), latitude, notes)]
        coverage = cover_days(daily, latitude)
        monthly = coverage.monthly(daily.to_numpy())
        warnings = tuple(check_monthly(monthly, latitude, unit, DAILY_UNITS))
        diffuse = None
        if dhi is not None:
            measured = clean_daily(dhi, "Daily diffuse").reindex(daily.index) * UNITS[unit][0]
            diffuse = measured_diffuse(
                coverage.month, coverage.weight, daily.to_numpy(), measured.to_numpy(), notes
            )
        warnings += tuple(check_diffuse(monthly, diffuse, latitude))
        longitude = None if longitude is None else parse_longitude(longitude)
        warnings += tuple(doubts(monthly, latitude, longitude, daily))
        return cls(
            latitude=latitude,
            longitude=longitude,
            monthly_ghi=monthly,
            monthly_dhi=diffuse,
            daily=daily.rename("ghi"),
            own_temp_air=None if temp_air is None else _monthly_temp_air(temp_air),
            source="Daily values",
            period=_years(daily.index),
            notes=(*warnings, *notes, *coverage.notes),
            warnings=warnings,
        )

    @classmethod
    @_raises_warnings_and_correction
    def from_hourly(
        cls,
        frame: pd.DataFrame,
        latitude: float | str,
        longitude: float | str,
        *,
        stamp: str = "middle",
        fix_clock: bool = True,
    ) -> "Climate":
        """From irradiance in W/m², by the hour or finer, for one year or many. Gaps are allowed.

        frame: has a time zone, and ``ghi``, or any two or all of ``ghi``, ``dni`` and ``dhi``;
            optionally ``temp_air`` (°C), ``wind_speed`` (m/s) and ``snow_depth`` (cm). The names
            that pvlib's readers give are understood too.
        stamp: whether the stamps mark the "start", "middle" or "end" of their interval.
        fix_clock: move the stamps if the light proves them wrong. If false, only warn.

            frame, site = pvlib.iotools.read_tmy3(path)
            Climate.from_hourly(frame, site["latitude"], site["longitude"], stamp="end")
        """
        latitude, longitude = parse_latitude(latitude), parse_longitude(longitude)
        stamped, notes, warnings = clean_hourly(frame, stamp)
        stamped, stamps = without_outages(stamped, latitude, notes)
        fields = hourly_fields(stamped, latitude, longitude, None if fix_clock else np.zeros(12))
        daily = daily_sums(fields["hourly"], stamps.step / HOUR)
        doubted = doubts(fields["monthly_ghi"], latitude, longitude, daily)
        fields["notes"] = (*doubted, *warnings, *notes, *fields["notes"])
        fields["warnings"] = (*warnings, *fields["warnings"], *doubted)
        zone = zone_name(frame.index)
        # Data is often kept in UTC wherever it is from, so only a named zone makes that local.
        is_local = bool(stamps.utc_offset or zone) and is_near(stamps.utc_offset, longitude)
        return cls(
            latitude=latitude,
            longitude=longitude,
            source="Hourly values",
            period="typical year" if is_typical_year(stamps) else _years(stamped.index),
            utc_offset=stamps.utc_offset if is_local else None,
            timezone=zone if is_local else None,
            own_temp_air=hourly_temp_air(stamped, stamps),
            **fields,
        )

    @property
    def resolution(self) -> str:
        """How fine the data is: 'monthly', 'daily' or 'hourly'."""
        if self.hourly is not None:
            return "hourly"
        return "monthly" if self.daily is None else "daily"

    @property
    def monthly_temp_air(self) -> Array:
        """Twelve mean air temperatures in °C: the data's own, else the bundled table's."""
        if self.own_temp_air is not None:
            return self.own_temp_air
        return bundled_temp_air(self.latitude, self.longitude)

    @property
    def clock_note(self) -> str:
        """The one of the ``notes`` that tells of a clock correction; empty if there is none."""
        if not self.clock_correction_minutes or self.longitude is None:
            return ""
        return correction_note(self._correction, self.longitude)

    @raises_warnings
    def shifted(self, minutes: float | None = None) -> "Climate":
        """A copy of hourly data with later stamps; by default, by ``time_offset_minutes``.

        Given ``minutes`` count from the stamps as they came. They take the place of any clock
        correction, and are never corrected in turn.
        """
        if self.hourly is None:
            raise InputError("Only hourly data has time stamps to shift.")
        if minutes is None:
            needed = np.array(self._offsets_needed)
            return self._on_clock(self._correction + needed) if needed.any() else self
        minutes = number(minutes, "The time offset in minutes", -1440, 1440)
        if not minutes:
            return self
        stamped = self._stamped_rows.shift(freq=pd.Timedelta(seconds=round(minutes * 60)))
        moved = replace(self, _stamped=stamped)._on_clock(np.zeros(12))
        note = f"The time stamps were moved by {minutes:+g} minutes."
        return replace(moved, notes=(*moved.notes, note))

    @raises_warnings
    def as_stamped(self) -> "Climate":
        """A copy of the data without its clock correction. ``shifted()`` brings that back."""
        return self._on_clock(np.zeros(12)) if self.clock_correction_minutes else self

    def at_latitude(self, latitude: float | str) -> "Climate":
        """A what-if: monthly data for another latitude that keeps each month's clearness index.

        Across the equator the months move by six, so that summer's weather stays in summer.
        """
        latitude = parse_latitude(latitude)
        if latitude == self.latitude:
            return self
        top = sun.extraterrestrial_monthly(self.latitude)
        lit = np.flatnonzero(top > 0.5)

        def all_months(values: Array) -> Array:
            return np.interp(np.arange(12), lit, values, period=12)

        # Within the tropics the seasons follow the calendar more than the hemisphere.
        crosses = latitude * self.latitude < 0 and abs(self.latitude) > sun.TROPIC
        turn = 6 if crosses else 0
        clearness = np.clip(all_months(self.monthly_ghi[lit] / top[lit]), *_WHAT_IF_CLEARNESS)
        ghi = np.roll(clearness, turn) * sun.extraterrestrial_monthly(latitude)
        dhi, albedo = self.monthly_dhi, self.monthly_albedo
        if dhi is not None:
            share = dhi[lit] / np.maximum(self.monthly_ghi[lit], 1e-9)
            dhi = np.roll(all_months(share), turn) * ghi
        note = (
            f"This is a what-if: the data is for latitude {self.latitude:g}, and each month's "
            f"clearness index was carried to latitude {latitude:g}"
            + (". Across the equator, the seasons are shifted by six months." if crosses else ".")
        )
        return Climate(
            latitude=latitude,
            longitude=self.longitude,
            monthly_ghi=ghi,
            monthly_dhi=dhi,
            monthly_albedo=None if albedo is None else np.roll(albedo, turn),
            name=self.name,
            source=self.source,
            source_version=self.source_version,
            period=self.period,
            notes=(note,),
            origin="what-if",
            _converted_from=self._converted_from,
            utc_offset=self.utc_offset,
            timezone=self.timezone,
        )

    def _described(self, *notes: str, **labels: Any) -> "Climate":
        """A copy with more notes and new labels (name, source, period...), for sources."""
        return replace(self, notes=(*notes, *self.notes), **labels)

    @property
    def _is_global_alone(self) -> bool:
        """Whether it is hourly, with no beam or diffuse of its own."""
        return self.hourly is not None and not {"dni", "dhi"} & set(self.hourly)

    def _split_by(self, name: str) -> "Climate":
        """This climate with its GHI split by one of ``SPLITS``, if it needs a split."""
        note, others = SPLITS[name].note, {split.note for split in SPLITS.values()}
        if not self._is_global_alone or (self._split == name and note in self.notes):
            return self
        notes = tuple(note if text in others else text for text in self.notes)
        return replace(self, _split=name, notes=notes)

    @property
    def _stamped_rows(self) -> pd.DataFrame:
        assert self.hourly is not None
        return self.hourly if self._stamped is None else self._stamped

    @property
    def _correction(self) -> Array:
        """``clock_correction_minutes`` for each month."""
        return np.zeros(12) + self.clock_correction_minutes

    def _on_clock(self, correction: Array) -> "Climate":
        """The rows as they came plus each month's minutes, with the same labels."""
        assert self.longitude is not None
        fields = hourly_fields(self._stamped_rows, self.latitude, self.longitude, correction)
        for name in ("notes", "warnings"):
            kept = (text for text in getattr(self, name) if text not in self._findings)
            fields[name] = (*kept, *fields[name])
        return replace(self, **fields)

    @lazy
    def _daylight(self) -> pd.DataFrame:
        """The lit hourly samples with their sun, all three components and their weights."""
        assert self.hourly is not None and self.longitude is not None
        stamps = Stamps.of(self.hourly.index)
        offsets = np.array(self._offsets_needed)
        coverage = cover_hours(stamps, self.latitude, self.longitude, offsets)
        place = self.latitude, self.longitude
        full = complete(self.hourly, *place, stamps.step / HOUR, self._split).assign(
            month=coverage.month,
            day_of_year=stamps.day + 1,
            hours=coverage.weight,
            step=stamps.step / HOUR,
            utc_hour=(stamps.seconds / HOUR - stamps.utc_offset) % 24,
        )
        return full[full["zenith"] < 180]


def _monthly_temp_air(values: Iterable[float]) -> Array:
    if isinstance(values, pd.Series) and isinstance(values.index, pd.DatetimeIndex):
        by_date = pd.Series(numeric(values, "The air temperature"))
        by_date = by_date.mask(by_date < VALID["temp_air"][0])  # fill values
        values = by_date.groupby(values.index.month).mean().reindex(range(1, 13))
    return twelve(values, "air temperature in °C", *VALID["temp_air"])


def _years(index: pd.Index) -> str:
    first, last = index[0].year, index[-1].year
    return str(first) if first == last else f"{first}–{last}"

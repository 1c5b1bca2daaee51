"""``Demand``: a household's use and prices in each hour of a timeline's year."""

from dataclasses import dataclass, field
from datetime import timedelta, timezone, tzinfo

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.households.household import Household, zone_named
from solarcore.households.metered import STEP_SECONDS, STEPS_IN_DAY, is_metered, metered_year
from solarcore.households.profiles import daily_shares
from solarcore.models.synthetic_timeline import HOURS_IN_YEAR, YearsOfHours
from solarcore.year import MONTH_OF_DAY
from solarcore.zones import COMING_YEAR, current_zone

_STEPS_IN_HOUR = STEPS_IN_DAY // 24


@dataclass(frozen=True, eq=False)
class Demand:
    """Arrays of 8,760 hours, the same in every year.

    ``use`` is in kWh. ``export_share`` is the share of an hour's surplus that is offered to the
    grid, and ``export_price`` what that share earns a kWh.
    """

    use: Array
    import_price: Array
    export_price: Array
    export_share: Array
    export_limit_kw: float = np.inf
    off_grid: bool = False
    notes: tuple[str, ...] = ()
    days_of_use: int = 365
    _by_years: dict[int, Array] = field(default_factory=dict, init=False, repr=False)

    def by_hour_of_day(self, years: int) -> Array:
        """The use, the price to buy, and what a spare kWh earns, as float32 (3, 24, 1, days)."""
        if years not in self._by_years:
            year = np.array([self.use, self.import_price, self.export_price * self.export_share])
            by_day = np.tile(year, years).reshape(3, 1, -1, 24)
            self._by_years[years] = by_day.transpose(0, 3, 1, 2).astype(np.float32, order="C")
        return self._by_years[years]

    @property
    def daily_kwh(self) -> float:
        """The use on a mean day of use."""
        return float(self.use.sum()) / self.days_of_use


def demand_of(household: Household, timeline: YearsOfHours, timezone: str | None = None) -> Demand:
    """Lay a household on a timeline. ``timezone`` is the place's; the household's own wins.

    Weather knows no weekdays, so each hour is priced at the mean of the week's seven days. A
    meter's record has true weekdays, and keeps them.
    """
    assert household.kwh_year is not None
    name = household.timezone or timezone
    zone = current_zone(zone_named(name).key) if name else None
    notes = list(household.notes)
    record = household.profile if is_metered(household.profile) else None
    if record is None:
        day, step = _wall_clock(timeline, zone, COMING_YEAR)
        shares, weekday = daily_shares(household.profile), None
        use = shares[step * shares.size // STEPS_IN_DAY]
    else:
        if record.index.tz is not None:
            record = record.tz_convert(zone or _fixed(timeline.utc_offset))
        year = metered_year(record)
        day, step = _wall_clock(timeline, zone, (year.last_day - pd.Timedelta(days=182)).year)
        use, weekday = year.kwh[day, step], year.weekday[day]
    # By the timeline's days, so that daylight saving moves no use into a month without any.
    use = np.where(np.repeat(household._is_day_of_use, 24), use.sum(axis=1), 0.0)
    if use.any():
        use *= household.kwh_year / use.sum()

    minute = (step * STEP_SECONDS + STEP_SECONDS // 2) // 60

    def by_hour(table: Array) -> Array:
        if table.min() == table.max():
            return np.full(HOURS_IN_YEAR, float(table.max()))
        if weekday is None:
            return table.mean(axis=1)[MONTH_OF_DAY[day], minute].mean(axis=1)
        return table[MONTH_OF_DAY[day], weekday, minute].mean(axis=1)

    if household.off_grid:
        nothing = np.zeros(HOURS_IN_YEAR)
        return Demand(use, nothing, nothing, nothing, 0, True, tuple(notes), household.days_of_use)
    buy, buy_notes = household._import_tariff.table(timeline.latitude)
    sell, sell_notes = household._export_tariff.table(timeline.latitude)
    notes += buy_notes + sell_notes
    offered = (sell >= 0) | household.must_export
    if not offered.all():
        notes.append("While the export price is negative, the inverter holds back the surplus.")
    if household.has_prices and not buy.any():
        notes.append("There is no import price, so power used at home counts as saving nothing.")
    if zone is None and timeline.has_longitude:
        notes.append(
            f"Hours of use and prices are on the clock UTC{timeline.utc_offset:+g} all year. Give "
            "the time zone to follow local time and daylight saving."
        )
    share = by_hour(offered)
    limit = household.export_limit_kw
    return Demand(
        use=use,
        import_price=by_hour(buy),
        export_price=by_hour(sell * offered) / np.where(share > 0, share, 1),
        export_share=share,
        export_limit_kw=np.inf if limit is None else limit,
        notes=tuple(notes),
        days_of_use=household.days_of_use,
    )


def _wall_clock(timeline: YearsOfHours, zone: tzinfo | None, year: int) -> tuple[Array, Array]:
    """The day (0 to 364) and the step of the day that clocks show, as (hours, steps in an hour)."""
    start = np.arange(HOURS_IN_YEAR) + timeline.start_hour
    if zone is not None:
        hours = pd.date_range(str(year), periods=HOURS_IN_YEAR, freq="h", unit="s")
        local = hours.tz_localize(_fixed(timeline.utc_offset)).tz_convert(zone).tz_localize(None)
        ahead = (local - hours).total_seconds().to_numpy() / 3600
        # With no longitude the timeline is in solar time, which stands in for standard time.
        start += ahead if timeline.has_longitude else ahead - ahead.min()
    steps = np.round(start * _STEPS_IN_HOUR).astype(int)[:, None] + np.arange(_STEPS_IN_HOUR)
    return steps // STEPS_IN_DAY % 365, steps % STEPS_IN_DAY


def _fixed(utc_offset: float) -> tzinfo:
    return timezone(timedelta(hours=utc_offset))

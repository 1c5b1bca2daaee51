"""Judge the clock of hourly data from its witnesses.

Closure tells the clock of the DNI to a minute or two. The centre of clear days tells the clock of
the light to about ten, but shade moves it too. Stray light at dawn and dusk tells those apart.

- If closure wants an offset, and clear days or much stray light agree, the stamps are moved, month
  by month if need be.
- If clear days and much stray light agree on whole half hours, but the components close on the
  stamps, DNI was computed on the wrong clock. The stamps are moved, and DNI is worked out again.
- If only closure objects, the stamps stay and DNI is worked out again, with a warning.
- If clear days are lopsided, and stray light points to shade, there is a note and nothing changes.
- Any other doubt, or any offset with fewer than three components, gives a warning and no change.
"""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.climate.closure import closure_offsets
from solarcore.climate.hourly import Stamps, thinned
from solarcore.climate.timing import (
    clear_day_offsets,
    daylight_saving_swing,
    median_minutes,
    stray_light,
    wrapped,
)
from solarcore.year import MONTH_OF_DAY, in_words, months_in_words

# The limits below come from the 97 typical years of tools/validate_clocks.py.
#: Minutes. In a sound year, clear days miss noon by less than this, and so does any one month's
#: closure. The closure of the whole year misses it by less than the second.
_LEAST_OFFSET, _LEAST_CLOSURE = 15, 8
#: Shares of stray light: more than shade ever leaves, more than it usually does, and noise.
_MUCH_STRAY_LIGHT, _SOME_STRAY_LIGHT, _NO_STRAY_LIGHT = 2.5e-3, 0.3e-3, 2e-5
#: Stray light speaks for an offset that leaves less than this part of it.
_STRAY_LIGHT_LEFT = 0.25
#: Minutes. No convention for stamps, nor daylight saving on top of one, explains more than this.
LARGE_OFFSET = 90
#: Closure speaks only if it can be fitted in this many months.
_LEAST_MONTHS = 4
#: A stand-in for global light that needs no sun. More DNI would centre sound years worse.
_DHI_WEIGHT, _DNI_WEIGHT = 3.0, 0.3

_DAYLIGHT_SAVING = (
    "The stamps seem to follow daylight saving time: summer and winter are an hour apart. Give "
    "the named time zone, or convert them to standard time."
)


@dataclass(frozen=True)
class Verdict:
    """What the light says about a table's clock."""

    #: Minutes to add to each month's stamps.
    offsets: Array = field(default_factory=lambda: np.zeros(12))
    #: Whether two witnesses agree on them.
    certain: bool = False
    #: The months whose DNI was computed on another clock than the light.
    stale_dni: Array = field(default_factory=lambda: np.zeros(12, bool))
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def usual_offset(self) -> float:
        """The commonest offset of the months that need one, or 0."""
        values, counts = np.unique(self.offsets[self.offsets != 0], return_counts=True)
        return float(values[counts.argmax()]) if values.size else 0.0


class _Light:
    """The two witnesses that need global light alone."""

    def __init__(
        self, hourly: pd.DataFrame, stamps: Stamps, ghi: Array, latitude: float, longitude: float
    ) -> None:
        # Global light that was summed with the sun at the stamps would vouch for them.
        self.is_summed = "ghi" not in hourly
        light = ghi
        if self.is_summed:
            light = (_DHI_WEIGHT * hourly["dhi"] + _DNI_WEIGHT * hourly["dni"]).to_numpy()
        self.clear_day, self.clear_offset = clear_day_offsets(stamps, light, latitude, longitude)
        rows = thinned(ghi > 0)
        self._stamps, self._ghi, self._site = stamps.take(rows), ghi[rows], (latitude, longitude)

    def centre(self, months: Array, least_days: int = 3) -> float:
        """The offset of the clear days in a mask of months; NaN if there are too few."""
        offsets = self.clear_offset[months[MONTH_OF_DAY[self.clear_day]]]
        return median_minutes(offsets) if offsets.size >= least_days else np.nan

    def stray(self, offsets: float | Array, months: Array) -> float:
        """The share of stray light in a mask of months, after one offset or each month's own."""
        rows = months[self._stamps.month]
        stamps = self._stamps.take(rows)
        by_row = np.broadcast_to(offsets, 12)[stamps.month]
        return stray_light(stamps, self._ghi[rows], *self._site, by_row)

    def strays_without(
        self, offsets: float | Array, months: Array, least: float, instead_of: float = 0
    ) -> bool:
        """Whether at least a share of the light is stray, and the offsets cure that."""
        before = self.stray(instead_of, months)
        return before > least and self.stray(offsets, months) < _STRAY_LIGHT_LEFT * before

    def confirms(self, offsets: Array) -> bool:
        """Whether the clear days of the months that have an offset want that same offset."""
        expected = offsets[MONTH_OF_DAY[self.clear_day]]
        moved = expected != 0
        if moved.sum() < 3:
            return False
        miss = np.median(np.sign(expected[moved]) * wrapped(self.clear_offset - expected)[moved])
        return bool(abs(miss) < min(_LEAST_OFFSET, np.median(np.abs(expected[moved])) / 2))


def judge_clock(
    hourly: pd.DataFrame, stamps: Stamps, ghi: Array, latitude: float, longitude: float
) -> Verdict:
    """Hear the witnesses. ``ghi`` is each row's global light, given or summed from its parts."""
    light = _Light(hourly, stamps, ghi, latitude, longitude)
    closure = _settled(closure_offsets(hourly, stamps, latitude, longitude))
    if closure is not None and closure.any():
        return _when_closure_objects(light, closure, longitude)
    return _when_closure_is_quiet(light, closure is not None, longitude)


def likely_offset(hourly: pd.DataFrame, latitude: float, longitude: float) -> float:
    """The best guess at the minutes that stamps of unknown zone need; NaN if nothing tells.

    ``hourly`` is in order of time, and has a time zone and ``ghi``, or both ``dni`` and ``dhi``.
    The centre of clear days alone would take a hill's shade for half an hour.
    """
    stamps, year = Stamps.of(hourly.index), np.ones(12, bool)
    ghi = np.nan_to_num(hourly["ghi" if "ghi" in hourly else "dhi"].to_numpy())
    light = _Light(hourly, stamps, ghi, latitude, longitude)
    centre = light.centre(year)
    fitted = closure_offsets(hourly, stamps, latitude, longitude)
    if np.count_nonzero(~np.isnan(fitted)) >= _LEAST_MONTHS:
        closure = median_minutes(fitted[~np.isnan(fitted)])
        if np.isnan(centre) or not light.strays_without(centre, year, _SOME_STRAY_LIGHT, closure):
            return closure
    if np.isnan(centre):
        return centre
    nearest = 30.0 * round(centre / 30)
    other = min((nearest - 30, nearest + 30), key=lambda offset: light.stray(offset, year))
    return other if light.strays_without(other, year, _SOME_STRAY_LIGHT, nearest) else centre


def _when_closure_objects(light: _Light, closure: Array, longitude: float) -> Verdict:
    months = closure != 0
    if light.confirms(closure) or light.strays_without(closure, months, _MUCH_STRAY_LIGHT):
        return _wrong_clock(closure, longitude, certain=True)
    if np.abs(closure).max() < _LEAST_OFFSET:
        return _when_closure_is_quiet(light, True, longitude)
    centre = light.centre(months)
    if np.isnan(centre) or light.strays_without(closure, months, _SOME_STRAY_LIGHT):
        return _wrong_clock(closure, longitude)
    if abs(centre) < _LEAST_OFFSET:
        return Verdict(stale_dni=months)
    by_centre = np.where(months, _rounded(centre), 0.0)
    if light.stray(by_centre, months) < light.stray(closure, months):
        return _wrong_clock(by_centre, longitude)
    return _wrong_clock(closure, longitude)


def _when_closure_is_quiet(light: _Light, closes: bool, longitude: float) -> Verdict:
    """``closes`` is true if the components close on the stamps, and false if they cannot tell."""
    year = np.ones(12, bool)
    centre = light.centre(year)
    if daylight_saving_swing(light.clear_day, light.clear_offset) and not closes:
        if abs(centre) <= LARGE_OFFSET:
            return Verdict(warnings=(_DAYLIGHT_SAVING,))
        verdict = _wrong_clock(np.full(12, _rounded(centre)), longitude)
        return replace(verdict, warnings=(_DAYLIGHT_SAVING, *verdict.warnings))
    if not abs(centre) >= _LEAST_OFFSET:
        return _in_some_months(light, longitude) or Verdict()
    offset, half_hours = _rounded(centre), 30.0 * round(centre / 30)
    if closes:
        # A DNI that was computed from the light closes on whatever clock its maker believed.
        near = abs(centre - half_hours) < 10
        if near and light.strays_without(half_hours, year, _MUCH_STRAY_LIGHT):
            return _wrong_clock(np.full(12, half_hours), longitude, certain=True)
        is_shade = not light.strays_without(offset, year, _SOME_STRAY_LIGHT)
    elif light.is_summed:
        is_shade = False
    else:
        is_shade = light.stray(offset, year) > 1.2 * light.stray(0, year) + _NO_STRAY_LIGHT
    if not is_shade:
        return _wrong_clock(np.full(12, offset), longitude)
    darker, brighter = ("mornings", "afternoons") if centre < 0 else ("afternoons", "mornings")
    note = (
        f"Even on clear days the {darker} are darker than the {brighter}. Dawn and dusk come on "
        "time, so this was taken as real shade or fog, and not as a wrong clock."
    )
    return _in_some_months(light, longitude) or Verdict(notes=(note,))


def _in_some_months(light: _Light, longitude: float) -> Verdict | None:
    """A half hour's error in several months, which the year's centre would hide."""
    centres = np.array([light.centre(month, least_days=1) for month in np.eye(12, dtype=bool)])
    for offset in (-30.0, 30.0):
        months = centres * np.sign(offset) > _LEAST_OFFSET
        if months.sum() >= 3 and light.strays_without(offset, months, _MUCH_STRAY_LIGHT / 2):
            return _wrong_clock(np.where(months, offset, 0.0), longitude)
    return None


def _settled(fitted: Array) -> Array | None:
    """Closure's twelve offsets without their noise; None if it has too few months to speak."""
    told = np.flatnonzero(~np.isnan(fitted))
    if told.size < _LEAST_MONTHS:
        return None
    # A month's own value, as the median of two clocks would be neither.
    usual = min(fitted[told], key=lambda x: np.abs(wrapped(fitted[told] - x)).sum())
    offsets = np.full(12, _rounded(usual) if abs(usual) >= _LEAST_CLOSURE else 0.0)
    for month in told:
        if abs(wrapped(fitted[month] - usual)) >= _LEAST_OFFSET:
            offsets[month] = _rounded(fitted[month])
    # A month too dark to tell keeps the clock of the nearest that can.
    distance = np.abs((np.arange(12)[:, None] - told + 6) % 12 - 6)
    return offsets[told[distance.argmin(axis=1)]]


def _rounded(minutes: float) -> float:
    """To the half hour if that is near, as most errors are; else to five minutes."""
    grain = 30 if abs(minutes - 30 * round(minutes / 30)) <= 7 else 5
    return float(grain * round(minutes / grain))


def _wrong_clock(offsets: Array, longitude: float, certain: bool = False) -> Verdict:
    usual = Verdict(offsets).usual_offset
    if abs(usual) > LARGE_OFFSET and _mirrors(usual, longitude, within=35):
        # Moving the stamps would hide this, and leave the climate on the wrong side of the world.
        warning = (
            f"The light peaks about {abs(usual) / 60:.1f} hours from the sun's noon, but fits the "
            f"sun at longitude {-longitude:g}. The longitude's sign is likely wrong: west is "
            "negative. If it is right, check the time zone."
        )
        return Verdict(offsets, warnings=(warning,))
    warning = (
        f"The light and the sun disagree about the time: the stamps likely need an offset of "
        f"{offsets_in_words(offsets)}. Check the time zone and whether stamps mark the start, "
        "middle or end of their interval: a 30-minute error moves the best azimuth by about 18°."
    )
    return Verdict(offsets, certain, warnings=(warning + longitude_hint(offsets, longitude),))


def _mirrors(offset: float, longitude: float, within: float) -> bool:
    """Whether a wrong sign of the longitude would cause this offset. A degree is four minutes."""
    return bool(abs(wrapped(offset + 2 * longitude * 4)) <= within)


def longitude_hint(offsets: Array, longitude: float) -> str:
    """A sentence to add if a wrong sign of the longitude would explain the offsets too."""
    if np.ptp(offsets) == 0 and _mirrors(offsets[0], longitude, within=7):
        return f" A wrong sign would do the same: check that the longitude is not {-longitude:g}."
    return ""


def offsets_in_words(offsets: Array) -> str:
    """'+30 minutes', or '+30 minutes in May and -30 minutes in June'."""
    if np.ptp(offsets) == 0:
        return f"{offsets[0]:+g} minutes"
    return in_words(
        f"{offset:+g} minutes in {months_in_words(np.flatnonzero(offsets == offset))}"
        for offset in dict.fromkeys(offsets[offsets != 0])
    )

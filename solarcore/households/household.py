"""``Household``: how much electricity is used, when, and at what prices."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np
import pandas as pd

from solarcore.checks import Array, month_list, number, shown
from solarcore.currencies import is_dear
from solarcore.errors import InputError
from solarcore.households.metered import checked_record, is_metered, metered_year
from solarcore.households.profiles import daily_shares
from solarcore.households.tariff import LIKELY_CENTS, Tariff, divided, may_be_cents
from solarcore.households.tariff_text import Rate
from solarcore.quantities import ENERGY, POWER
from solarcore.year import ALL_MONTHS, MONTH_OF_DAY, days_in, in_words, month_span

Prices = float | str | Iterable[float] | Iterable[str]
_MOST_KWH = 1e9
#: A bare price this many times the other side's is probably in another unit.
_ODD_BUY_TO_SELL, _ODD_SELL_TO_BUY = 100, 4
#: A bare price from here on is more likely for a MWh than in cents.
_LIKELY_PER_MWH = 100


class PriceQuestion(NamedTuple):
    """A likely slip: what to ask, the words of a yes, and the household if the answer is yes."""

    text: str
    answer: str
    household: "Household"


@dataclass(frozen=True, eq=False)
class Household:
    """Who uses the panels' electricity.

    kwh_year: use in kWh a year. With a metered profile it may be None, for the meter's own.
    profile: "typical", "out-by-day", "home-by-day", "evening", "business" or "constant"; 24 or 48
        weights from midnight; or a Series of metered kWh indexed by the start of each interval. By
        default, a typical home.
    import_price, export_price: money a kWh, as one number, 24 or 48 numbers from midnight, or
        lines of text.
    off_grid: nothing can be bought or sold, so use that is not met goes short.
    timezone: an IANA name, for daylight saving. By default the climate's, if it has one.
    export_limit_kw: the most that the grid takes.
    must_export: the inverter cannot hold back exports while their price is negative.
    months: the months of use, as numbers from 1 to 12 or names. They share ``kwh_year``, and
        nothing is used in the others. By default, all.

    In a line of prices, "c", "ct", "¢" and "p" are hundredths, and a semicolon also ends a line.
    Seasons follow the hemisphere. They are half years, or quarters if spring or autumn is named
    too.

    >>> Household(4000, import_price="16:30-21:30: €0.55; otherwise: €0.22").currency
    '€'
    """

    kwh_year: float | None
    profile: Any = None
    _: KW_ONLY
    import_price: Prices = 0
    export_price: Prices = 0
    off_grid: bool = False
    timezone: str | None = None
    export_limit_kw: float | None = None
    must_export: bool = False
    months: tuple[int, ...] | None = None
    #: What was assumed about the use.
    notes: tuple[str, ...] = field(init=False, default=())
    _import_tariff: Tariff = field(init=False, repr=False)
    _export_tariff: Tariff = field(init=False, repr=False)

    def __post_init__(self) -> None:
        if self.months is not None:
            self._set("months", tuple(sorted(set(month_list(self.months)))))
            if not self.months:
                raise InputError("No months of use are chosen. Choose at least one, from 1 to 12.")
        kwh_year = self.kwh_year
        if is_metered(self.profile):
            read_as = tuple(self.profile.attrs.get("notes", ()))
            self._set("profile", checked_record(self.profile))
            self.profile.attrs["notes"] = read_as
            year = metered_year(self.profile)
            self._set("notes", read_as + year.notes)
            metered_kwh = year.kwh[self._is_day_of_use].sum()
            if not metered_kwh:
                raise InputError(
                    f"The meter shows no use in {month_span(self.months or ALL_MONTHS)}. Choose "
                    "other months of use, or a daily shape."
                )
            kwh_year = metered_kwh if kwh_year is None else kwh_year
        else:
            self._set("profile", _own_copy(self.profile))
            daily_shares(self.profile)
        if kwh_year is None:
            raise InputError("The yearly use is missing. Give it in kWh, or give metered use.")
        self._set("kwh_year", number(kwh_year, "The yearly use in kWh", 0, kind=ENERGY))
        number(self.kwh_year, "The yearly use in kWh", 0, _MOST_KWH)

        for side in ("import", "export"):
            prices = _own_copy(getattr(self, f"{side}_price"))
            self._set(f"{side}_price", prices)
            tariff = Tariff.of(0 if prices is None else prices, f"{side} price")
            self._set(f"_{side}_tariff", tariff)
        if len(self._currencies()) > 1:
            raise InputError(f"The prices are in {in_words(self._currencies())}. Use one currency.")
        if self.export_limit_kw is not None:
            limit = number(self.export_limit_kw, "The export limit in kW", 0, kind=POWER)
            self._set("export_limit_kw", limit)
        for name in ("off_grid", "must_export"):
            if not isinstance(getattr(self, name), bool | np.bool_):
                raise InputError(f"{name} must be True or False, not {shown(getattr(self, name))}.")
        if self.timezone is not None:
            zone_named(self.timezone)

    @property
    def currency(self) -> str:
        """The currency as the prices wrote it, for display; '' if they named none."""
        return "".join(self._currencies())

    @property
    def has_prices(self) -> bool:
        """Whether any electricity is worth money."""
        return any(rate.price for rate in (*self._import_tariff.rates, *self._export_tariff.rates))

    @property
    def days_of_use(self) -> int:
        """The number of days a year that fall in the months of use."""
        return days_in(self.months or ALL_MONTHS)

    @property
    def _is_day_of_use(self) -> Array:
        return np.isin(MONTH_OF_DAY + 1, self.months or ALL_MONTHS)

    def questions(self) -> list[PriceQuestion]:
        """The likely slips: prices in cents that do not say so.

        >>> Household(4000, import_price=34).questions()[0].answer
        'Use 0.34'
        """
        tariffs = {"import_price": self._import_tariff, "export_price": self._export_tariff}
        doubted = {
            key: max((rate.price for rate in tariff.rates if may_be_cents(rate)), key=abs)
            for key, tariff in tariffs.items()
            if any(map(may_be_cents, tariff.rates))
        }
        if self.off_grid or not self._has_odd_price():
            return []
        divisor, unit = 100, "in cents"
        if max(doubted.values()) >= _LIKELY_PER_MWH:
            divisor, unit = 1000, "for a MWh"
        verbs = {"import_price": "to buy", "export_price": "to sell"}
        given = in_words(f"{price:g} a kWh {verbs[key]}" for key, price in doubted.items())
        meant = in_words(f"{price / divisor:g}" for price in doubted.values())
        text = f"A price of {given} is very high. If it is {unit}, did you mean {meant}?"
        if not self.currency:
            text += f" If it is right, add its currency, as in ¥{max(doubted.values()):g}."
        mended = {key: divided(getattr(self, key), tariffs[key].rates, divisor) for key in doubted}
        return [PriceQuestion(text, f"Use {meant}", replace(self, **mended))]

    def _has_odd_price(self) -> bool:
        """Whether a price is too high for its currency, or beside the other prices."""
        buy, sell = self._import_tariff.rates, self._export_tariff.rates
        doubted = [rate for rate in (*buy, *sell) if may_be_cents(rate)]
        is_high = any(abs(rate.price) >= LIKELY_CENTS for rate in doubted)
        if is_high and (not self.currency or is_dear(self.currency)):
            return True
        is_odd_to_buy = _towers_over(buy, sell, _ODD_BUY_TO_SELL)
        return is_odd_to_buy or _towers_over(sell, buy, _ODD_SELL_TO_BUY)

    def _currencies(self) -> list[str]:
        rates = (*self._import_tariff.rates, *self._export_tariff.rates)
        return list({r.currency.casefold(): r.currency for r in rates if r.currency}.values())

    def _set(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)


def _towers_over(rates: Sequence[Rate], others: Sequence[Rate], ratio: float) -> bool:
    usual = max(rate.price for rate in others)
    bare = (rate.price for rate in rates if may_be_cents(rate) and not rate.currency)
    return 0 < usual < 1 and max(bare, default=0) > ratio * usual


def zone_named(name: str) -> ZoneInfo:
    """The time zone with an IANA name."""
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, TypeError, OSError):
        raise InputError(
            f"Unknown time zone {shown(name)}. Give a name such as 'Europe/Berlin'."
        ) from None


def _own_copy(values: Any) -> Any:
    """The values in a form that later changes by the caller cannot reach."""
    if isinstance(values, pd.Series | pd.DataFrame | dict | set | np.ndarray):
        return values.copy()
    if isinstance(values, Iterable) and not isinstance(values, str | bytes):
        return dict(values) if hasattr(values, "items") else tuple(values)
    return values

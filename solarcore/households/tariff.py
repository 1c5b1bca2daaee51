"""``Tariff``: a price for every minute of the week in every month."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from solarcore.checks import Array, listed, number, shown
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.hours import MINUTES_IN_DAY, clock_text
from solarcore.households.profiles import by_time_of_day
from solarcore.households.tariff_text import Rate, read_rates, with_price_divided
from solarcore.language import WEEKDAYS
from solarcore.quantities import read_number
from solarcore.year import MONTH_LABELS, half_years, in_words, seasons

_MOST_LINES = 300
#: A bare price this large is more often cents than money.
LIKELY_CENTS = 3


@dataclass(frozen=True)
class Tariff:
    """Rates, of which a narrower one overrides a wider. ``name`` is for messages."""

    name: str
    rates: tuple[Rate, ...]

    @classmethod
    def of(cls, prices: Any, name: str) -> "Tariff":
        """From one number, 24 or 48 numbers from midnight, or lines of text."""
        tariff = cls(name, tuple(_rates(prices, name)))
        try:
            tariff.table(latitude=1)
        except InputError:
            tariff.table(latitude=-1)  # its seasons and months may fit together in the south
        return tariff

    def table(self, latitude: float) -> tuple[Array, list[str]]:
        """Prices as (12 months, 7 weekdays from Monday, 1440 minutes), and notes on the reading."""
        named = {season for rate in self.rates for season in rate.seasons}
        months_of = seasons(latitude) if named - {"Summer", "Winter"} else half_years(latitude)
        notes = [
            f"In the {self.name}, {season.lower()} is taken as {MONTH_LABELS[months[0] - 1]}-"
            f"{MONTH_LABELS[months[-1] - 1]}. Name the months if yours differ."
            for season, months in months_of.items()
            if season in named
        ]
        # The day is cut only where a rate starts or ends, which keeps the tables small.
        cuts = np.unique([0, *(m for rate in self.rates for span in rate.spans for m in span)])
        holds = np.array([_when(rate, months_of, cuts) for rate in self.rates])
        prices = np.array([rate.price for rate in self.rates])
        owner = np.full(holds.shape[1:], -1)
        for line, cells in enumerate(holds):
            taken = cells.copy()
            for earlier in np.unique(owner[cells & (owner >= 0)]):
                within, around = (holds[earlier] <= cells).all(), (cells <= holds[earlier]).all()
                if within:
                    taken &= owner != earlier
                if prices[earlier] == prices[line] or within != around:
                    continue
                both = f"{shown(self.rates[earlier].text)} and {shown(self.rates[line].text)}"
                if within:
                    raise InputError(
                        f"In the {self.name}, {both} give two prices for the same hours. "
                        "Say when each holds, as in '16:00-21:00: 0.55'."
                    )
                notes.append(f"Where {both} overlap, the later line counts.")
            owner[taken] = line
        minutes = np.diff(cuts, append=MINUTES_IN_DAY)
        if (owner < 0).any():
            raise InputError(
                f"There is no {self.name} for {_in_words(np.repeat(owner < 0, minutes, axis=2))}. "
                "Add a line for those hours, or one such as 'otherwise: 0.22'."
            )
        return np.repeat(prices[owner], minutes, axis=2), notes


def divided(prices: Any, rates: Sequence[Rate], divisor: float) -> Any:
    """Prices in the form that they were given in, with those that may be cents divided."""
    if not any(rate.text for rate in rates):
        values = [float(f"{rate.price / divisor:.10g}") for rate in rates]
        if isinstance(prices, str):
            return " ".join(f"{value:g}" for value in values)
        return values[0] if len(values) == 1 else values
    text = "\n".join(listed(prices))
    uncommented = re.sub("#.*", lambda comment: " " * len(comment[0]), text)
    parts, done = [], 0
    for rate in rates:
        start = uncommented.index(rate.text, done)
        line = with_price_divided(rate, divisor) if may_be_cents(rate) else rate.text
        parts += [text[done:start], line]
        done = start + len(rate.text)
    return "".join(parts) + text[done:]


def may_be_cents(rate: Rate) -> bool:
    """Whether a price could be cents that do not say so."""
    return not rate.in_cents and abs(rate.price) >= 1


def _rates(prices: Any, name: str) -> list[Rate]:
    if hasattr(prices, "items"):
        return _through_the_day(prices, name)
    items = listed(prices)
    if not items or not all(isinstance(item, str) for item in items):
        if len(items) == 1:
            return [Rate(number(items[0], f"The {name}"))]
        return _through_the_day(prices if hasattr(prices, "__len__") else items, name)

    text = re.sub("#.*", "", "\n".join(items))
    bare = re.split(r"[,;]?\s+|;", text.strip())
    bare = bare[0].split(",") if len(bare) == 1 and bare[0].count(",") > 2 else bare
    if len(bare) > 2 and all(re.fullmatch(r"-?\d*[.,]?\d+", word) for word in bare):
        return _through_the_day([read_number(word, f"The {name}", high=999) for word in bare], name)
    lines = [
        line.strip() for line in re.split(r"[;\n\r]|, (?=otherwise|else)", text) if line.strip()
    ]
    if len(lines) > _MOST_LINES:
        raise InputError(f"The {name} has {len(lines)} lines. Give at most {_MOST_LINES}.")
    rates = read_rates(lines)
    if any(rate.in_cents for rate in rates):
        for rate in rates:
            if not rate.in_cents and not rate.currency and abs(rate.price) >= LIKELY_CENTS:
                raise ChoiceNeeded(
                    f"Some lines of the {name} are in cents, but {shown(rate.text)} has no unit. "
                    "Give every line its unit.",
                    options={divided("\n".join(items), rates, 100): "All are cents"},
                )
    return rates or [Rate(0.0)]


def _through_the_day(prices: Any, name: str) -> list[Rate]:
    values = by_time_of_day(prices, name)
    step = MINUTES_IN_DAY // values.size
    return [
        Rate(float(price), spans=((i * step, (i + 1) * step % MINUTES_IN_DAY),))
        for i, price in enumerate(values)
    ]


def _when(rate: Rate, months_of: dict[str, tuple[int, ...]], cuts: Array) -> Array:
    """Where a rate holds, as (months, weekdays, the parts of the day that start at ``cuts``)."""
    months = [*rate.months, *(month for season in rate.seasons for month in months_of[season])]
    in_month = np.isin(np.arange(1, 13), months or range(1, 13))
    on_day = np.isin(np.arange(7), rate.weekdays or range(7))
    at_time = np.zeros(cuts.size, bool)
    for start, end in rate.spans or [(0, 0)]:
        at_time |= (cuts - start) % MINUTES_IN_DAY <= (end - start - 1) % MINUTES_IN_DAY
    return in_month[:, None, None] & on_day[:, None] & at_time


def _in_words(holes: Array) -> str:
    """The first hole in a table, as '21:00-16:00 on Sat-Sun in Jun-Sep'."""
    month, weekday = np.argwhere(holes.any(axis=2))[0]
    minutes = holes[month, weekday]
    weekdays = (holes[month] == minutes).all(axis=1)
    months = (holes[:, weekdays] == minutes).all(axis=(1, 2))
    text = "any hour"
    if not minutes.all():
        text = in_words(f"{clock_text(a)}-{clock_text(b + 1)}" for a, b in _runs(minutes))
    days = [name[:3] for name in WEEKDAYS]
    for word, chosen, names in (("on", weekdays, days), ("in", months, list(MONTH_LABELS))):
        if not chosen.all():
            runs = (names[a] if a == b else f"{names[a]}-{names[b]}" for a, b in _runs(chosen))
            text += f" {word} {in_words(runs)}"
    if holes.sum() > months.sum() * weekdays.sum() * minutes.sum():
        text += ", among other times"
    return text


def _runs(chosen: Array) -> list[tuple[int, int]]:
    """The first and last index of each run of True round a circle."""
    firsts = np.flatnonzero(chosen & ~np.roll(chosen, 1))
    lasts = np.flatnonzero(chosen & ~np.roll(chosen, -1))
    if lasts[0] < firsts[0]:
        lasts = np.roll(lasts, -1)
    return list(zip(firsts.tolist(), lasts.tolist(), strict=True))

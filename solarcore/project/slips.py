"""Settings that can be used as they are, but are more likely a slip, each with its remedy."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from solarcore.errors import InputError
from solarcore.households import Household
from solarcore.models.horizon import long_way_round
from solarcore.project.edits import mending
from solarcore.project.question import Question
from solarcore.project.settings import Settings
from solarcore.sources.typed import weighted_spans
from solarcore.systems.year_warnings import may_lack_thousands, use_question
from solarcore.year import ALL_MONTHS, days_in

#: Less than this much money for each kW has probably lost its thousands: 4.000 is read as 4.
_LEAST_COST_PER_KW = 30


class Slip(NamedTuple):
    """What to ask, the words of a yes, and the settings to change if the answer is yes."""

    text: str
    answer: str
    changes: dict[str, Any]


def all_slips(question: Question) -> list[Slip]:
    """The likely slips in the settings and, if the answer counts electricity, in the system."""
    likely = slips(question.settings)
    if question.counts_electricity:
        asked = question.asked
        for text, answer, mended in asked.questions(question.site.climate.latitude):
            likely.append(Slip(text, answer, mending(question.settings, asked, mended)))
    return likely


def slips(settings: Settings) -> list[Slip]:
    """The likely slips in the prices, the amounts, the obstacles and the weighted hours."""
    return [*_prices(settings), *_thousands(settings), *_obstacles(settings), *_hours(settings)]


def _is_on_grid(settings: Settings) -> bool:
    return settings["goal"] != "days-short"


def _prices(settings: Settings) -> Iterator[Slip]:
    prices = {key: settings[key] for key in ("import_price", "export_price")}
    if not _is_on_grid(settings) or not any(prices.values()):
        return
    try:
        household = Household(0, **prices)
    except InputError:  # two currencies, which the project refuses in its own words
        return
    for text, answer, mended in household.questions():
        meant = {key: getattr(mended, key) for key in prices}
        yield Slip(text, answer, {key: meant[key] for key in prices if meant[key] != prices[key]})


def _thousands(settings: Settings) -> Iterator[Slip]:
    use, cost = settings["use_kwh"], settings["cost"]
    if use and may_lack_thousands(use, off_grid=not _is_on_grid(settings)):
        days = days_in(settings["use_months"] or ALL_MONTHS)
        text = use_question(use, days, off_grid=False)
        for meant in (round(1000 * use, 6), round(days * use)):
            yield Slip(text, f"Use {meant:,g} kWh", {"use_kwh": meant})
    kw = sum(face[2] for face in settings["faces"]) or settings["kw"] or 1
    if cost and cost < min(_LEAST_COST_PER_KW * kw, 1000):
        meant = round(1000 * cost, 6)
        yield Slip(
            f"A cost of {cost:g} is next to nothing for the whole system. Did you mean {meant:,g}?",
            f"Use {meant:,g}",
            {"cost": meant},
        )


def _obstacles(settings: Settings) -> Iterator[Slip]:
    rows = settings["obstacles"]
    for index, (height, distance, start, end) in enumerate(rows):
        if text := long_way_round(start, end):
            mended = (*rows[:index], (height, distance, end, start), *rows[index + 1 :])
            yield Slip(text, f"Use {end:g}° to {start:g}°", {"obstacles": mended})


def _hours(settings: Settings) -> Iterator[Slip]:
    weights = settings["hour_weights"]
    if settings["goal"] != "value":
        return
    for spans, _ in weighted_spans(weights):
        for span in (span for span in spans if span.by_day):
            mended = re.sub(rf"(?<![\d:]){re.escape(span.typed)}(?!\d)", span.by_day, weights)
            yield Slip(
                f"The weighted hours {span.typed} run through the night. Did you mean "
                f"{span.by_day}?",
                f"Use {span.by_day}",
                {"hour_weights": mended},
            )

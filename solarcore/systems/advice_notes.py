"""What an installer would add to the angles that were advised."""

from collections.abc import Iterator

from solarcore.decisions.objectives import DaysShort, Savings
from solarcore.systems.advisor import RAIN_TILT, Advisor
from solarcore.systems.alternatives import facing, squared_up
from solarcore.systems.system import System
from solarcore.year import month_span

#: Advice that keeps less than this share of the usual angles' kWh is hiding from the sun.
_TURNED_AWAY = 0.7
AS_A_FENCE = "Upright bifacial panels are taken to be a fence, which cannot be tilted."


def on_advice(
    advisor: Advisor, asked: System, advised: System, washed: System | None, split: System | None
) -> Iterator[str]:
    """The notes on an advised system, as sentences.

    ``washed`` is the best system that is steep enough for rain to clean, if ``advised`` is not.
    ``split`` is the best one that faces two ways.
    """
    goal, value = advisor.objective, advisor.value(advised)
    least_gain = goal.least_gain(value)

    def size_of(system: System) -> str:
        return advisor.in_words(advisor.gain(system, advised), value)

    if left_out := [month for month in goal.months if month - 1 not in goal.counted]:
        yield (
            f"No angle helps in {month_span(left_out)}, so the advice is for the darkest of the "
            "other months."
        )
    if not advisor.evaluator.of(advised).energy[goal.counted].any():
        yield _why_nothing(advisor, advised)
        return
    if advised != asked and isinstance(goal, DaysShort) and value == 0:
        yield "The power never runs out, so these angles leave most to spare in the worst month."
    yield from odd_angles(advisor, asked, advised)
    if washed is not None:
        yield (
            f"Rain does not clean panels that are flatter than {RAIN_TILT:g}°, so mount them at "
            f"that or more unless you will wash them. It costs {size_of(washed)}."
        )
    plain = squared_up(advisor, asked, advised)
    if plain is not None and abs(advisor.gain(plain, advised)) < least_gain:
        yield f"{facing(plain)} instead loses too little to matter."
    if split is not None and advisor.gain(split, advised) >= least_gain:
        first, second = split.panels
        yield (
            f"Two directions do better: half of the panels at {first.angles} and half at "
            f"{second.angles}."
        )
    if len(advised.panels) == 1 and advised.panels[0].is_fence:
        tilted = advisor.washable().best(advised.with_panels(0, tilt=None, azimuth=None))
        yield AS_A_FENCE
        if advisor.gain(tilted, advised) >= least_gain:
            yield f"On frames at {tilted.panels[0].angles} they would gain {size_of(tilted)}."


def _why_nothing(advisor: Advisor, system: System) -> str:
    if system.export_limit_kw == 0 and advisor.environment.home is None:
        return "Nothing may be exported, and there is no household to use the power. Give one."
    return "The panels make nothing in these months, whatever their angles."


def odd_angles(advisor: Advisor, asked: System, advised: System) -> Iterator[str]:
    """Warnings that the advised angles are the best only because something else is amiss."""
    goal, value = advisor.objective, advisor.value(advised)
    if advised == asked:
        return
    if isinstance(goal, DaysShort) and value >= goal.days.sum() - goal.negligible(value):
        yield (
            "The power runs out every day at any angle, so these are the angles that meet most of "
            "the use. It needs more panels or a larger battery."
        )
    if not isinstance(goal, Savings):
        return
    if value <= 0:
        yield "At this use and these prices the panels save nothing, whatever their angles."
    elif advisor.kwh(advised) < _TURNED_AWAY * advisor.kwh(advisor.first_guess(asked)):
        yield (
            "The best angles give up much of the electricity, as it would earn little at this use "
            "and these prices. Fewer panels or a battery may serve better than turning from the "
            "sun."
        )

"""Which of a file's channels hold what is wanted, and which may be added up."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from solarcore.checks import Array, shown
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.sources.meter.channel import Channel
from solarcore.sources.meter.words import Flow, is_rate

#: Channels that are to be added up.
Sum = tuple[Channel, ...]
_PLUS = " + "
#: With more likely channels than this, the user is asked without looking into each.
_MOST_RIVALS = 8
#: The share of a rate's intervals that it may have in common with another, as rates can change
#: within an interval.
_MOST_SHARED = 0.3
#: Readings that agree to this share are the same, but for rounding.
_ROUNDING = 0.01
_HALF_A_DAY = 43_200
#: The hours of the day that have this share of what panels export.
_DAYLIGHT, _MOSTLY = range(7, 18), 0.85


@dataclass(frozen=True)
class Wanted:
    """What is looked for: its name in messages, and the flows that are it."""

    name: str
    flows: tuple[Flow, ...]


def named(channels: Sequence[Channel], column: str) -> list[list[Channel]]:
    """For each part of 'a + b', the channel with that label, or else those under that heading."""

    def called(name: str) -> list[Channel]:
        return [c for c in channels if c.label == name] or [
            c for c in channels if c.heading == name
        ]

    parts = [called(name) for name in ([column] if called(column) else column.split(_PLUS))]
    if not all(parts):
        problem = f"The file has no column of numbers called {shown(column)}."
        raise _ask(problem, [(channel,) for channel in channels])
    return parts


def choose(
    channels: Sequence[Channel], wanted: Wanted, amounts: Callable[[Channel], pd.Series]
) -> Sum:
    """The channel that holds what is wanted, or those that do between them.

    ``amounts`` gives what a channel counted in each interval.
    """
    likely = [c for c in channels if c.flow in (*wanted.flows, Flow.UNSAID)]
    if not likely:
        held = [c for c in channels if c.flow is not Flow.NOT_ENERGY] or channels
        unit = f" in {held[0].unit}" if held[0].unit else ""
        raise InputError(
            f"The file does not have the electricity's {wanted.name}: {shown(held[0].label)} "
            f"holds {held[0].flow.value}{unit}. Export that instead, or point at its column."
        )
    # A register with no name may still be one of the rates of a column that has.
    headings = {c.heading for c in likely if c.flow in wanted.flows}
    best = _preferring(likely, lambda c: bool(headings) and (c.heading in headings or c.is_circuit))
    best = _preferring(best, lambda c: bool(c.unit))
    best = _preferring(best, lambda c: c.unit.endswith("h"))
    rivals = [c for c in likely if c in best or (c.unit and c.unit == best[0].unit)]
    options: list[Sum] = [(channel,) for channel in best]
    if 1 < len(rivals) <= _MOST_RIVALS:
        with suppress(InputError):  # the user may want one of the others
            options = _options({channel: amounts(channel) for channel in rivals}, best)
    if len(options) > 1:
        raise _ask(f"It is not clear which column holds the {wanted.name}.", options)
    return options[0]


def label_of(channels: Sum) -> str:
    """The name by which ``column`` asks for these channels."""
    return _PLUS.join(channel.label for channel in channels)


def _options(amounts: dict[Channel, pd.Series], best: list[Channel]) -> list[Sum]:
    """The answers that the numbers leave open. None counts anything twice."""

    def can_add(channels: Sum) -> bool:
        if len(channels) < 2 or any(_may_be_exports(c, amounts[c]) for c in channels):
            return False
        return all(c.is_circuit for c in channels) or _take_turns([amounts[c] for c in channels])

    # Beside "Peak usage", a plain "Off-peak" is the rest of the use.
    likely = [c for c in amounts if c in best or can_add((c, *best))]
    likely = _preferring(likely, lambda c: bool(amounts[c].any()))
    likely = _preferring(likely, lambda c: not (amounts[c] < 0).any())  # else it is a net reading
    likely = _preferring(likely, lambda c: _has_times_of_day(amounts[c]))
    if len(likely) == 1:
        return [tuple(likely)]
    together = _side_by_side([amounts[channel] for channel in likely])
    for channel, counted in zip(likely, together.T, strict=True):
        rest = together.sum(axis=1) - counted
        if not channel.is_circuit and np.abs(rest - counted).sum() <= _ROUNDING * counted.sum():
            return [(channel,)]  # the total of the others, or the same again

    options: list[Sum] = []
    for registers in _grouped(likely, lambda c: c.heading):
        options += [registers] if can_add(registers) else [(channel,) for channel in registers]
    groups = [*_grouped(likely, lambda c: c.flow), tuple(likely)]
    return list(dict.fromkeys([*options, *filter(can_add, groups)]))


def _side_by_side(amounts: list[pd.Series]) -> Array:
    return pd.concat(amounts, axis=1, sort=False).fillna(0).to_numpy(float)


def _take_turns(amounts: list[pd.Series]) -> bool:
    """Whether only one counts at a time, as the registers for a day and a night rate do."""
    counting = _side_by_side(amounts) > 0
    shared = counting & (counting.sum(axis=1) > 1)[:, None]
    return bool(np.all(shared.sum(axis=0) <= _MOST_SHARED * counting.sum(axis=0)))


def _may_be_exports(channel: Channel, amounts: pd.Series) -> bool:
    """Whether a channel with no telling name counts by daylight. Exports too take turns."""
    if channel.flow is not Flow.UNSAID or is_rate(channel.label):
        return False
    hour = amounts.index.get_level_values("time").to_numpy() // 3600 % 24
    return bool(amounts[np.isin(hour, _DAYLIGHT)].sum() > _MOSTLY * amounts.sum())


def _has_times_of_day(amounts: pd.Series) -> bool:
    return bool((np.diff(amounts.index.get_level_values("time")) < _HALF_A_DAY).any())


def _preferring(channels: list[Channel], test: Callable[[Channel], bool]) -> list[Channel]:
    return list(filter(test, channels)) or channels


def _grouped(channels: Iterable[Channel], key: Callable[[Channel], Hashable]) -> list[Sum]:
    groups = defaultdict[Hashable, Sum](tuple)
    for channel in channels:
        groups[key(channel)] += (channel,)
    return list(groups.values())


def _ask(problem: str, options: list[Sum]) -> ChoiceNeeded:
    labels = [label_of(option) for option in options]
    listed = ", ".join(labels[:_MOST_RIVALS]) + (" and others" if labels[_MOST_RIVALS:] else "")
    return ChoiceNeeded(
        f"{problem} Choose the column: {listed}.", "column", {label: label for label in labels}
    )

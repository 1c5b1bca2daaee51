"""The few other things that someone with a system's mount could really build."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.systems.advisor import Advisor, opened
from solarcore.systems.angles import direction_name, turn_between
from solarcore.systems.layout import PANEL_KW_PER_M2
from solarcore.systems.mounts import MOUNTS
from solarcore.systems.system import Panels, System

#: Ground covers that are usual on a flat roof.
USUAL_RIDGE_COVER, USUAL_ROW_COVER = 0.9, 0.5
#: Halves whose bearings are nearer than this are no split.
_LEAST_SPLIT = 20
#: A gain below this share of the least that matters is not shown at all.
_SHOWN = 0.1

Option = tuple[str, System]


def can_split(system: System) -> bool:
    """Whether it is one free-standing rack, whose halves could face two ways."""
    panels, *others = system.panels
    is_single_rack = panels.mount == "rack" and panels.ground_cover is None
    is_one_piece = panels.is_fence or panels.at or panels.inverter_kw
    return is_single_rack and not others and not is_one_piece


def best_split(advisor: Advisor, system: System) -> System | None:
    """The best two halves, at the system's tilt if it has one; None if they are best together."""
    if not can_split(system):
        return None
    split = advisor.best_split(system)
    first, second = split.panels
    assert first.azimuth is not None and second.azimuth is not None
    is_apart = first.tilt != 0 and turn_between(first.azimuth, second.azimuth) >= _LEAST_SPLIT
    return split if is_apart else None


def split_label(split: System) -> str:
    """The label of a split system, such as 'Half facing east, half west'."""
    first, second = (direction_name(panels.azimuth or 0) for panels in split.panels)
    if first == second:
        return f"Half to each side of {first}"
    return f"Half facing {first}, half {second}"


def is_worth_a_row(advisor: Advisor, better: System, other: System) -> bool:
    """Whether one system gains enough on another to show, if only to say that it is little."""
    objective, base = advisor.objective, advisor.value(other)
    least = max(_SHOWN * objective.least_gain(base), objective.negligible(base))
    return advisor.gain(better, other) > least


def squared_up(advisor: Advisor, asked: System, advised: System) -> System | None:
    """The advised system on the plain bearing, if another was chosen for its one group."""
    if len(asked.panels) > 1 or asked.panels[0].azimuth is not None:
        return None
    plain = advised.with_panels(0, azimuth=advisor.plain_azimuth(asked.panels[0]))
    return None if plain == advised else plain


def facing(system: System) -> str:
    """The way that a system's first group faces, such as 'Facing east and west'."""
    panels = system.panels[0]
    sides = (0, 180) if panels.is_fence else MOUNTS[panels.mount].sides
    return f"Facing {' and '.join(direction_name((panels.azimuth or 0) + side) for side in sides)}"


def options(advisor: Advisor, system: System) -> Iterator[Option]:
    """The alternatives to a system whose angles are all set, by its mount."""
    mounts, panels = {panels.mount for panels in system.panels}, system.panels[0]
    is_single = len(system.panels) == 1
    tilting = opened(system, turn=False)
    if mounts == {"wall"}:
        upright = tuple(replace(panels, tilt=90) for panels in system.panels)
        yield "Upright", replace(system, panels=upright)
        yield "Tilted out", advisor.best_together(tilting)
        return
    if mounts == {"roof"} and not is_single:
        if any(face.size or face.inverter_kw for face in system.panels):
            return  # a face holds no more than it has
        for face in system.panels:
            label = f"All on the {direction_name(face.azimuth or 0)} face, {face.tilt:g}°"
            yield label, replace(system, panels=(replace(face, kw=system.kw),))
        return
    if is_single and panels.is_fence:
        equator = sun.equator_azimuth(advisor.environment.latitude)
        for azimuth in (90, equator):
            turned = system.with_panels(0, azimuth=azimuth)
            yield facing(turned), turned
        yield "Best direction", advisor.best_together(opened(system))
        return
    best_yet = system
    for label, asked, moves in (
        ("Best tilt", tilting, tilting != system),
        ("Best tilt and direction", opened(system), opened(system) != tilting),
    ):
        if moves:
            best = advisor.best_together(asked)
            if is_worth_a_row(advisor, best, best_yet):
                best_yet = best
                yield label, best
    if is_single and MOUNTS[panels.mount].has_rows and not panels.at:
        yield from _other_layout(advisor, system, panels)


def _other_layout(advisor: Advisor, system: System, panels: Panels) -> Iterator[Option]:
    """Ridges in place of rows, or rows in place of ridges, with the same kW."""
    if panels.mount == "east-west":
        equator = sun.equator_azimuth(advisor.environment.latitude)
        gcr = None if panels.ground_cover is None else USUAL_ROW_COVER
        rows = system.with_panels(0, mount="rack", tilt=None, azimuth=equator, ground_cover=gcr)
        yield f"Rows facing {direction_name(equator)}", advisor.best_together(rows)
    elif panels.ground_cover is not None:
        ridges = system.with_panels(
            0, mount="east-west", tilt=None, azimuth=90, ground_cover=USUAL_RIDGE_COVER
        )
        yield MOUNTS["east-west"].label, advisor.best_together(ridges)


def compared(advisor: Advisor, choices: list[Option]) -> pd.DataFrame:
    """A row for each distinct choice, against the first; see ``Advice.alternatives``."""
    goal, labels = advisor.objective, {}
    for label, system in choices:
        if system not in labels:
            labels[system] = label
    rows = []
    for system, label in labels.items():
        kwh = advisor.kwh(system)
        tilts = {panels.tilt for panels in system.panels}
        azimuths = {panels.azimuth for panels in system.panels}
        rows.append(
            {
                "label": label,
                "angles": _angles_in_words(system),
                "tilt": tilts.pop() if len(tilts) == 1 else np.nan,
                "azimuth": azimuths.pop() if len(azimuths) == 1 else np.nan,
                "kwh": kwh,
                "kwh_per_kw": kwh / system.kw,
                "kwh_per_m2": kwh / _ground_m2(system),
                "value": advisor.value(system),
            }
        )
    table = pd.DataFrame(rows)
    base = float(table["value"].iloc[0])
    gain = goal.gain(table["value"].to_numpy(), base)
    return table.assign(
        gain=gain,
        gain_share=gain / abs(base) if base else np.nan,
        matters=np.abs(gain) >= goal.least_gain(base),
        verdict=["", *(_verdict(advisor, row_gain, base) for row_gain in gain[1:])],
        system=pd.Series(list(labels), dtype=object),
    )


def _verdict(advisor: Advisor, gain: float, base: float) -> str:
    if gain == 0:
        return "does the same"
    return f"{'gains' if gain > 0 else 'loses'} {advisor.in_words(gain, base)}"


def _ground_m2(system: System) -> float:
    """The ground under a system and between its rows; NaN unless all of it stands in rows."""
    return sum(
        panels.kw / PANEL_KW_PER_M2 / (panels.ground_cover or np.nan) for panels in system.panels
    )


def _angles_in_words(system: System) -> str:
    return "; ".join(dict.fromkeys(panels.angles for panels in system.panels))

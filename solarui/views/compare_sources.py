"""How several sources for one place differ."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from solarcore import Project, tables
from solarcore.year import MONTH_LABELS, MONTH_NAMES
from solarui.phrases import NEGLIGIBLE, Units, a_loss, change
from solarui.views import compare_parts as parts
from solarui.views.blocks import Chart, Section, Table
from solarui.views.compare_parts import PlaceMarks, when_comparing


def _difference(label: str, row: Any) -> str:
    light = f"{change(row['irradiation_difference'])} light on the panel in a year"
    tilt = "the same tilt"
    if turn := np.nan_to_num(row["tilt_difference"]):
        tilt = f"a tilt {abs(turn):g}° {'steeper' if turn > 0 else 'flatter'}"
    return f"Against {row['reference']}, {label} gives {light}, and {tilt}."


def differences(project: Project) -> str:
    """How each further source's light and tilt differ from the first's."""
    found = tables.compare_sources(project)
    return " ".join(_difference(str(label), row) for label, row in found.iterrows())


def is_all_one_place(project: Project) -> bool:
    """Whether sources are all that is compared."""
    return 0 < len(tables.compare_sources(project)) == len(tables.compare_places(project)) - 1


def _on_level_ground(label: str, row: Any) -> str:
    if abs(row["month_difference"]) < NEGLIGIBLE:
        return f"On level ground {label} has the same light as {row['reference']} in every month."
    return (
        f"Against {row['reference']}, {label} has {change(row['ghi_difference'])} light on level "
        f"ground. It differs most in {MONTH_NAMES[row['month'] - 1]}, with "
        f"{change(row['month_difference'])}."
    )


def _consequences(label: str, row: Any) -> Iterator[str]:
    if row["ranges_overlap"]:
        yield f"The likely ranges of {label} and {row['reference']} overlap."
    if np.nan_to_num(row["tilt_difference"]):
        lost = a_loss(row["tilt_loss"])
        yield f"If {row['reference']} is right, the tilt from {label} loses {lost}."


@when_comparing
def sources(project: Project) -> Section:
    """How sources for one place differ, if there are any."""
    found = tables.compare_sources(project)
    if found.empty:
        return Section("")
    summary, units, marks = tables.compare_places(project), Units.of(project), PlaceMarks(project)
    summary = summary[summary.index.isin([*found.index, *found["reference"]])]
    basis, heading = parts.basis(project, summary), f"Light on level ground ({units.daily})"
    ghi = {name: project.compared[name].climate.monthly_ghi * units.scale for name in summary.index}
    traces = [marks.marked_line(label, MONTH_LABELS, values) for label, values in ghi.items()]
    title = f"Light on level ground by source ({units.daily})"
    data = parts.month_table("compare-source-months", title, pd.DataFrame(ghi).T, 2, basis)
    columns = {
        "Source": found.index,
        "Against": found["reference"].to_numpy(),
        "Level ground (%)": (100 * found["ghi_difference"], 1),
        "On the panel (%)": (100 * found["irradiation_difference"], 1),
        "Best tilt (°)": (found["tilt_difference"], 1),
        "Lost at that tilt (%)": (100 * found["tilt_loss"], 2),
    }
    table = Table.of("compare-sources", "Differences between sources", columns, True, basis=basis)
    rows = [(str(label), row) for label, row in found.iterrows()]
    notes = [text for row in rows for text in _consequences(*row)]
    finding = " ".join(_on_level_ground(*row) for row in rows)
    advice = tuple(
        f"The likely ranges of {label} and {row['reference']} do not overlap: check the unit, the "
        "years and the position of each."
        for label, row in rows
        if not row["ranges_overlap"]
    )
    if not is_all_one_place(project):  # or else the page has led with the differences
        finding, notes = differences(project), [finding, *notes]
    if shaded := [name for name in ghi if project.compared[name].climate.terrain_shaded]:
        notes.append(f"The shade of hills is in the data of {parts.places_in_words(shaded)}.")
    return Section(
        finding,
        (Chart(marks.figure(traces, "Month", heading, yaxis_rangemode="tozero"), data),),
        (table, data),
        tuple(notes),
        advice=advice,
    )

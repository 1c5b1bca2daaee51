"""The Models page: every method and sky model side by side."""

import numpy as np

from solarcore import Project, tables
from solarcore.choices import METHODS, SKY_LABELS
from solarcore.year import MONTH_LABELS
from solarui.phrases import NOTHING_TO_CHOOSE, Units, a_loss, leaning_note
from solarui.views.answer import method_label
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import SERIES, figure, own_plane_line, points
from solarui.views.goal_words import for_light_goal
from solarui.views.sensitivity import sensitivity
from solarui.views.validation import ranking

_SYMBOLS = ("circle", "diamond", "square", "triangle-up")


def all_models(project: Project) -> Section:
    """Each one's answer, and what following it loses if the default is right."""
    if not project.best.has_sun:
        return Section(NOTHING_TO_CHOOSE)
    units, found = Units.of(project), tables.compare_models(project)
    methods, skies = (found.index.get_level_values(name).to_numpy() for name in ("method", "sky"))
    tilts, light = found["tilt"].to_numpy(), found["irradiation"]
    sky_labels = np.array([SKY_LABELS[sky] for sky in skies])
    method_labels = [METHODS[method] for method in methods]
    names = {"Method": method_labels, "Sky model": sky_labels}
    how = f"{', '.join(dict.fromkeys(method_labels))}, with each sky model"
    table = Table.of(
        "models",
        "Best fixed tilt by each model",
        {
            **names,
            "Best tilt (°)": tilts,
            f"Light in the year ({units.total})": (light * units.scale, 0),
            "Loss if the default is right (%)": (100 * found["loss"], 2),
        },
        method=how,
    )
    monthly = {f"{label} (°)": found[label.lower()].to_numpy() for label in MONTH_LABELS}
    by_month = Table.of(
        "models-by-month", "Best tilt by month, by each model", names | monthly, True, method=how
    )

    rows, shown = (
        np.array([list(SKY_LABELS).index(sky) for sky in skies]),
        list(dict.fromkeys(methods)),
    )
    traces = [own_plane_line([project.answer.own_tilt] * 2, [-0.5, len(SKY_LABELS) - 0.5])]
    for i, method in enumerate(shown):
        own = methods == method
        apart = 0.22 * (i - (len(shown) - 1) / 2)  # so that equal tilts do not hide each other
        marks = points(tilts[own], rows[own] + apart, METHODS[method], SERIES[i], _SYMBOLS[i])
        traces.append(marks | {"text": sky_labels[own], "hoverinfo": "x+text+name"})
    layout = {
        "yaxis_tickvals": list(range(len(SKY_LABELS))),
        "yaxis_ticktext": list(SKY_LABELS.values()),
        "yaxis_autorange": "reversed",
        "yaxis_zeroline": False,
        "height": 560,
    }
    leans = min(np.nanmin(month, initial=0) for month in monthly.values()) < 0
    notes = [f"The default model is “{method_label(methods[0], skies[0])}”."]
    if leans:
        notes.append(leaning_note(project.best.azimuth))
    if "liu-jordan" not in shown:
        notes.append(
            "Liu–Jordan and Klein–Theilacker are left out, as they cannot count shade or give "
            "some hours more weight."
        )
    if project.method == "clear-sky":
        notes.append("These models work from the clear sky's monthly sums.")
    return Section(
        f"The {len(found)} models put the best tilt{for_light_goal(project)} between "
        f"{tilts.min():g}° and {tilts.max():g}°. "
        f"If the default's {tilts[0]:g}° is right, the worst of the others loses "
        f"{a_loss(found['loss'].max())}. They put the year's light between "
        f"{units.amount(light.min())} and {units.amount(light.max())}.",
        (Chart(figure(traces, "Best tilt β_opt (°)", "Sky model", **layout), table),),
        (table, by_month),
        tuple(notes),
    )


VIEWS: dict[str, View] = {
    "All models": all_models,
    "Sensitivity": sensitivity,
    "Your measurements": ranking,
}

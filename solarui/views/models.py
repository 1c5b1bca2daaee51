"""The Models page: every method and sky model side by side."""

import numpy as np

from solarcore.decisions.comparisons import second_opinions
from solarcore.decisions.search import Curves
from solarcore.models.sky import SKY_MODELS
from solarcore.models.transpose import MEAN_DAY_METHODS, METHODS, methods_for, skies_for
from solarcore.year import MONTH_LABELS
from solarui.analysis import Analysis
from solarui.phrases import NOTHING_TO_CHOOSE, Units, leaning_note, percent
from solarui.views.answer import method_label
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import GREY, SERIES, figure, line, points
from solarui.views.monthly import tilts_of

_SYMBOLS = ("circle", "diamond", "square", "triangle-up")


def all_models(a: Analysis) -> Section:
    """Each one's answer, and what following it loses if the default is right."""
    if not a.best.has_sun:
        return Section(NOTHING_TO_CHOOSE)
    units = Units(a.settings.units)
    methods = [
        m for m in methods_for(a.climate) if m not in MEAN_DAY_METHODS or not a.needs_instants
    ]
    default = a.exposure_by(methods[0])
    reference = Curves.of(default, a.best.azimuth, a.search)
    opinions = second_opinions(
        reference, (a.exposure_by(m, sky) for m in methods for sky in skies_for(m))
    )
    tilts, energy = np.array(
        [(each.best.tilt, each.best.yearly_irradiation) for each in opinions]
    ).T
    skies = np.array([SKY_MODELS[each.sky].label for each in opinions])
    names = {"Method": [METHODS[each.method] for each in opinions], "Sky model": skies}
    table = Table.of(
        "models",
        "Best fixed tilt by each model",
        {
            **names,
            "Best tilt β_opt (°)": tilts,
            f"Year, by its own count ({units.total})": (energy * units.scale, 0),
            "Loss if the default is right (%)": ([100 * each.loss for each in opinions], 2),
        },
    )
    monthly = np.array([each.monthly_tilts for each in opinions]) + 0 * tilts_of(a.monthly)
    by_month = Table.of(
        "models-by-month",
        "Monthly optima by each model",
        {
            **names,
            **{
                f"{label} (°)": column
                for label, column in zip(MONTH_LABELS, monthly.T, strict=True)
            },
        },
    )
    labels = [model.label for model in SKY_MODELS.values()]
    rows = np.array([labels.index(sky) for sky in skies])
    traces = [
        line([tilts[0]] * 2, [-0.5, len(labels) - 0.5], "Default", GREY, "dot", hoverinfo="skip")
    ]
    for i, method in enumerate(methods):
        own = np.array([each.method == method for each in opinions])
        apart = 0.22 * (i - (len(methods) - 1) / 2)  # so that equal tilts do not hide each other
        marks = points(tilts[own], rows[own] + apart, METHODS[method], SERIES[i], _SYMBOLS[i])
        traces.append(marks | {"text": skies[own], "hoverinfo": "x+text+name"})
    order = {
        "yaxis_tickvals": list(range(len(labels))),
        "yaxis_ticktext": labels,
        "yaxis_autorange": "reversed",
        "yaxis_zeroline": False,
    }
    skipped = (
        "Liu–Jordan and Klein–Theilacker are left out, as they cannot take shade or weights by "
        "hour."
    )
    clear = "These models work from the clear sky's monthly sums."
    return Section(
        f"The {len(opinions)} models put the best tilt between {tilts.min():g}° and "
        f"{tilts.max():g}°. If the default ({method_label(default.method, default.sky)}: "
        f"{tilts[0]:g}°) is right, following any other loses at most "
        f"{percent(max(each.loss for each in opinions))}. They differ more about the light: "
        f"{units.amount(energy.min())} to {units.amount(energy.max())} a year.",
        (Chart(figure(traces, "Best tilt β_opt (°)", "Sky model", height=560, **order), table),),
        (table, by_month),
        (
            leaning_note(a.best.azimuth),
            *[skipped] * bool(a.needs_instants),
            *[clear] * (a.method == "clear-sky"),
        ),
    )


VIEWS: dict[str, View] = {"All models": all_models}

"""The Models page: how the best tilt and its light move with each input."""

from collections.abc import Callable

from solarcore import Project, tables
from solarcore.choices import SKY_LABELS
from solarui.phrases import NOTHING_TO_CHOOSE, Units, a_loss, rounded
from solarui.views.blocks import Chart, Section, Table
from solarui.views.figures import BLUE, GREEN, ORANGE, PINK, RED, figure, points, with_own_tilt
from solarui.views.goal_words import for_light_goal

#: Each factor's label, colour and marker.
_FACTORS = {
    "sky": ("Sky model", BLUE, "circle"),
    "albedo": ("Albedo", ORANGE, "square"),
    "diffuse": ("Diffuse share", GREEN, "diamond"),
    "year": ("Year", PINK, "triangle-up"),
    "none": ("Nothing", RED, "star"),
}
_MADE_UP_YEARS = (
    "The dull and the bright year are estimates, as this data has too few whole years. Nine years "
    "in ten should lie between them."
)


def _case(factor: str, case: object) -> str:
    if factor == "sky":
        return SKY_LABELS[str(case)]
    if factor == "diffuse":
        return f"{case:.0%} diffuse"
    return f"A {case} year" if case in ("dull", "bright") else str(case).capitalize()


def sensitivity(project: Project) -> Section:
    """One point for each change, and what ignoring it would lose."""
    if not project.best.has_sun:
        return Section(NOTHING_TO_CHOOSE)
    units, found = Units.of(project), tables.sensitivity(project).reset_index()
    found["label"] = list(map(_case, found["factor"], found["case"]))
    found["irradiation"] *= units.scale
    heading = f"Light at that tilt ({units.total} a year)"
    columns = {
        "Changed": [_FACTORS[factor][0] for factor in found["factor"]],
        "To": found["label"].to_numpy(),
        "Best tilt (°)": found["tilt"].to_numpy(),
        heading: (found["irradiation"], 0),
        f"Lost by keeping {project.best.tilt:g}° (%)": (100 * found["loss"], 2),
    }
    table = Table.of("sensitivity", "The best tilt and its light as each input changes", columns)
    traces = []
    for factor, (label, colour, symbol) in _FACTORS.items():
        if len(own := found[found["factor"] == factor]):
            name, size = ("As it is", 16) if factor == "none" else (label, 10)
            values = own["tilt"].to_numpy(), own["irradiation"].to_numpy()
            hover = {"text": own["label"].to_numpy(), "hoverinfo": "x+y+text"}
            traces.append(points(*values, name, colour, symbol, size, **hover))
    chart = Chart(figure(traces, "Best tilt β_opt (°)", heading, height=460), table)

    def most_moved(column: str, words: Callable[[float], str]) -> str:
        ends = found.groupby("factor", sort=False)[column].agg(["min", "max"]).drop("none")
        factor = str((ends["max"] - ends["min"]).idxmax())
        low, high = ends.loc[factor].to_numpy()
        if low == high:
            return f"stays at {words(low)}"
        name = "the year's weather" if factor == "year" else f"the {_FACTORS[factor][0].lower()}"
        return f"depends most on {name}, and runs from {words(low)} to {words(high)}"

    tilt, light = most_moved("tilt", "{:g}°".format), most_moved("irradiation", rounded)

    return Section(
        f"The best tilt {tilt}. The light {light} {units.total} a year. In the worst case, "
        f"keeping {project.best.tilt:g}° loses {a_loss(found['loss'].max())}"
        f"{for_light_goal(project)} against that case's best tilt.",
        (with_own_tilt(chart, project.answer.own_tilt),),
        (table,),
        (_MADE_UP_YEARS,) if (found["case"] == "dull").any() else (),
    )

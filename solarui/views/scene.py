"""The panels from above, among what stands near them, and what each object costs."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from solarcore import Project, tables
from solarcore.choices import ATTACHED, NEARBY_KINDS, TREES
from solarcore.year import date_label, in_words
from solarui.phrases import NEGLIGIBLE, Lengths, compass_point, percent, rounded
from solarui.views.blocks import Chart, Section, Table
from solarui.views.figures import BLUE, GREEN, GREY, ORANGE, RED, SKY, Trace, figure, line, points

#: The least loss of each colour of panel.
_LOSSES = (
    (0.0, "Panels, losing under 2%", BLUE),
    (0.02, "Losing 2 to 10%", SKY),
    (0.1, "Losing 10 to 30%", ORANGE),
    (0.3, "Losing 30% or more", RED),
)
_ROOF, _BLOCK, _CROWN = "rgba(150,150,150,0.18)", "rgba(120,120,120,0.6)", "rgba(0,158,115,0.3)"
_SHADOW = [[0, "rgba(125,95,215,0)"], [1, "rgba(125,95,215,0.55)"]]
#: Panels that are steeper than this would be too thin to see from above.
_STEEP = 70
#: More panels than this have no room for a figure on each.
_MOST_LABELLED = 40
FIGURES = "The number on a panel is the percentage of its light that it loses in a year."


def names(project: Project) -> list[str]:
    """What to call each of the setting ``objects``: 'Chimney', 'Tree 1', 'Tree 2'."""
    kinds = [NEARBY_KINDS[each.kind].partition(",")[0] for each in project.settings["objects"]]
    return [
        f"{kind} {kinds[: index + 1].count(kind)}" if kinds.count(kind) > 1 else kind
        for index, kind in enumerate(kinds)
    ]


def has_objects(project: Project) -> bool:
    """Whether any stands near these panels."""
    return any(each.kind in project.object_kinds for each in project.settings["objects"])


def _shapes(outlines: Iterable[np.ndarray], scale: float, name: str, **style: object) -> Trace:
    """Closed outlines as one trace."""
    gap = np.full((1, 2), np.nan)
    closed = [part for each in outlines for part in (each[:, :2], each[:1, :2], gap)]
    x, y = (scale * np.vstack(closed)).round(3).T
    return line(x, y, name, GREY, hoverinfo="skip", showlegend=bool(name)) | style


def _labels(places: Iterable[np.ndarray], scale: float, texts: list[str], **style: object) -> Trace:
    x, y = (scale * np.array([each[:, :2].mean(axis=0) for each in places])).T
    trace = {"type": "scatter", "mode": "text", "x": x, "y": y, "text": texts, "cliponaxis": False}
    return trace | {"hoverinfo": "skip", "showlegend": False} | style


def _panels(project: Project, panels: pd.DataFrame, scale: float) -> Iterator[Trace]:
    is_steep = project.answer.own_tilt > _STEEP
    colour_of = np.searchsorted([least for least, *_ in _LOSSES], panels["loss"], "right") - 1
    for index, (_, name, colour) in enumerate(_LOSSES):
        if corners := panels["corners"][colour_of == index].tolist():
            edge = {"color": colour, "width": 7} if is_steep else {"color": "white", "width": 1}
            name = name if has_objects(project) else "Panels"
            yield _shapes(corners, scale, name, fill="toself", fillcolor=colour, line=edge)
    shaded = panels[panels["loss"] >= _LOSSES[1][0]]
    if 0 < len(shaded) <= _MOST_LABELLED:
        texts = [f"{100 * lost:.0f}" for lost in shaded["loss"]]
        style = {"textposition": "top center"} if is_steep else {"textfont": {"color": "black"}}
        yield _labels(shaded["corners"], scale, texts, **style)


def plan_view(project: Project, shadows: pd.DataFrame | None = None) -> Chart:
    """The roof, the panels in the colour of their loss, the objects, and perhaps their shadows."""
    plan, lengths = tables.scene_plan(project), Lengths.of(project)
    scale, kinds = lengths.scale, [each.kind for each in project.settings["objects"]]
    thin, traces = {"color": GREY, "width": 1.5}, []
    if plan.structure:
        traces.append(_shapes(plan.structure, scale, "", fill="toself", fillcolor=_ROOF, line=thin))
    if spare := plan.spare["corners"].tolist():
        traces.append(
            _shapes(spare, scale, "Empty places", line=thin | {"dash": "dot", "width": 1})
        )
    standing = {i: outline for i, outline in plan.objects.items() if kinds[i] not in ATTACHED}
    for kind in ATTACHED:  # a label on these would cover a panel, so the legend names them
        if outlines := [outline for i, outline in plan.objects.items() if kinds[i] == kind]:
            style = {"fill": "toself", "fillcolor": _BLOCK, "line": thin}
            traces.append(_shapes(outlines, scale, NEARBY_KINDS[kind], **style))
    traces += _panels(project, plan.panels, scale)
    if shadows is not None and len(shadows):
        x, y = (scale * axis.to_numpy(float) for axis in (shadows.columns, shadows.index))
        grid = {"x": x, "y": y, "z": shadows.to_numpy()}
        colours = {"colorscale": _SHADOW, "zmin": 0, "zmax": 1, "showscale": False}
        traces.append({"type": "heatmap", **grid, **colours, "hoverinfo": "skip", "zorder": 1})
    for index, outline in standing.items():
        fill, edge = (_CROWN, GREEN) if kinds[index] in TREES else (_BLOCK, GREY)
        style = {"fill": "toself", "fillcolor": fill, "line": thin | {"color": edge}}
        traces.append(_shapes([outline], scale, "", **style))
    if standing:
        heights = [lengths.words(each.height) for each in project.settings["objects"]]
        texts = [f"{names(project)[index]}, {heights[index]}<br> " for index in standing]
        traces.append(_labels(standing.values(), scale, texts, textposition="top center"))
    west, east, south, north = (scale * edge for edge in plan.edges)
    corner = [west + 0.05 * (east - west)], [north - 0.1 * (north - south)]
    traces.append(points(*corner, "", GREY, "triangle-up", 14, showlegend=False, hoverinfo="skip"))
    traces.append(_labels([np.array(corner).T], 1, [" <br>N"], textposition="bottom center"))
    axis = {"constrain": "domain", "fixedrange": True, "zeroline": False}
    layout = {
        "xaxis": axis | {"range": [west, east], "title": {"text": f"East ({lengths.unit})"}},
        "yaxis": axis | {"range": [south, north], "title": {"text": f"North ({lengths.unit})"}},
        "yaxis_scaleanchor": "x",
        "hovermode": False,
        "dragmode": False,
        "height": 440,
        "showlegend": True,
    }
    middles = scale * np.array([corners.mean(axis=0) for corners in plan.panels["corners"]])
    columns = {
        "Facing": [
            compass_point(project.system.panels[i].azimuth or 0) for i in plan.panels.panels
        ],
        f"East ({lengths.unit})": (middles[:, 0], 2),
        f"North ({lengths.unit})": (middles[:, 1], 2),
        f"Height ({lengths.unit})": (middles[:, 2], 2),
    }
    if has_objects(project):
        columns["Light lost to objects (%)"] = (100 * plan.panels["loss"], 1)
    table = Table.of("plan-view", "Your panels from above", columns)
    return Chart(figure(traces, "", "", **layout), table)


def _panels_words(count: int) -> str:
    return "1 panel" if count == 1 else f"{count} panels"


def on_the_house(project: Project) -> str:
    """How many panels go on each face, and what room is left."""
    faces, plan = tables.roof_faces(project), tables.scene_plan(project)
    spare, count = plan.spare, len(plan.panels)
    used = faces[faces["count"] > 0].sort_values("count", ascending=False, kind="stable")
    first, *others = zip(used["count"], map(compass_point, used["azimuth"]), strict=True)
    parts = [f"{_panels_words(first[0])} on the {first[1]} face"]
    parts += [f"{count} on the {name}" for count, name in others]
    text = f"Lay {in_words(parts)}, flush with the roof."
    if plan.weak == count:
        return f"{text} All of them get poor light, so look for another place first."
    if plan.weak:
        return f"{text} Only {count - plan.weak} of them get enough light to be worth fitting."
    if good := int(spare["is_worth_it"].sum()):
        return f"{text} There is room for {good} more in good light."
    if len(spare):
        return f"{text} The rest of the roof gets too little light for more."
    return text


def objects_cost(project: Project) -> str:
    """What they take in a year, and which panels are not worth their place; '' with no objects."""
    if not has_objects(project):
        return ""
    costs = tables.object_costs(project)
    lost = costs.attrs["all"]
    if lost["loss"] < NEGLIGIBLE:
        return "Near shade costs next to nothing."
    text = (
        f"Near shade costs {percent(lost['loss'])} of the electricity, or {rounded(lost['kwh'])} "
        "kWh a year"
    )
    if len(costs) > 1:
        called = [n.lower() if n[-1].isdigit() else f"the {n.lower()}" for n in names(project)]
        each = (f"{rounded(costs['kwh'][index])} from {called[index]}" for index in costs.index)
        text += f": {in_words(each)}"
    is_poor = tables.scene_plan(project).panels["is_poor"]
    if is_poor.all():
        return f"{text}. Every panel loses 30% or more, so look for a place with less shade first."
    if poor := int(is_poor.sum()):
        lose = "loses" if poor == 1 else "lose"
        return f"{text}. {_panels_words(poor)} {lose} 30% or more, and may not be worth fitting."
    return f"{text}."


def wiring(project: Project) -> str:
    """What a string loses against optimisers, if that matters."""
    lost = tables.object_costs(project).attrs["string_loss"] if has_objects(project) else 0
    if lost < NEGLIGIBLE:
        return ""
    return (
        f"In this shade, panels on one string make roughly {percent(lost)} less than with "
        "micro-inverters or optimisers."
    )


def near_shade(project: Project, day: int | None = None, hour: float = 12) -> Section:
    """What each object costs, with the shadows on a day of the year, 1 to 365, if one is given."""
    if not has_objects(project):
        return Section("")
    costs, called = tables.object_costs(project), names(project)
    columns = {
        "Object": [called[index] for index in costs.index],
        "kWh a year": (costs["kwh"], 0),
        "Loss (%)": (100 * costs["loss"], 1),
    }
    advice, shadows = [wiring(project)], None
    if day is not None:
        shadows = tables.shadows(project, day, hour)
        when = f"On {date_label(day - 1)} at {int(hour)}:{round(hour % 1 * 60):02d}"
        height, way = shadows.attrs["elevation"], compass_point(shadows.attrs["azimuth"])
        sun = f"is {height:.0f}° high in the {way}" if len(shadows) else "is down"
        advice.insert(0, f"{when}, standard time, the sun {sun}. {FIGURES}")
    note = "An object's cost is how much more the panels would make without it."
    if project.settings["roof_shape"]:
        note += " They may then move to better places on the roof."
    return Section(
        objects_cost(project),
        () if shadows is None else (plan_view(project, shadows),),
        (Table.of("object-costs", "What each object costs", columns),),
        (note,),
        advice=tuple(filter(None, advice)),
    )


def if_unknown(project: Project, angle: str) -> str:
    """How much it matters that a roof's "tilt" or "azimuth" is not known."""
    per_kw = tables.if_unknown(project, angle)
    lost = 1 - per_kw.min() / per_kw.max()
    span = f"each kW makes {rounded(per_kw.min())} to {rounded(per_kw.max())} kWh a year"
    matters = "little" if lost < _LOSSES[2][0] else "enough to find out"
    if angle == "tilt":
        pitches = f"{per_kw.index[0]:g}° to {per_kw.index[-1]:g}°"
        return f"The pitch matters {matters}: from {pitches}, {span}."
    return f"The bearing matters {matters}: whichever way the roof faces, {span}."

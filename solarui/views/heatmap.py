"""The Azimuth heatmap page."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solarcore import Optimum, Project, tables
from solarcore.year import MONTH_LABELS, MONTH_NAMES, month_span, seasons
from solarui.phrases import NEGLIGIBLE, Units, a_loss, plane
from solarui.views.answer import SYMMETRIC
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    BLUE,
    ORANGE,
    OWN_PLANE,
    RED,
    TILT_AXIS,
    Trace,
    colour_scale,
    compass_axis,
    figure,
    line,
    points,
    second_axis,
)
from solarui.views.goal_words import light_goal

AZIMUTH_AXIS = "Azimuth (compass bearing that the panel faces)"
_CONTOURS = {1: "solid", 5: "dash", 10: "dot"}


def period_labels(project: Project) -> dict[str, str]:
    """The label of each of the settings' ``PERIODS``."""
    labels = {"year": "Whole year" if light_goal(project) == "the year" else "Your goal"}
    for name, months in seasons(project.climate.latitude).items():
        labels[name.lower()] = (
            f"{name} ({MONTH_LABELS[months[0] - 1]} to {MONTH_LABELS[months[-1] - 1]})"
        )
    return labels | {name[:3].lower(): name for name in MONTH_NAMES}


@dataclass(frozen=True)
class Turn:
    """A whole turn that starts at ``first``, so that the best azimuth is near its middle."""

    first: float

    @classmethod
    def around(cls, azimuth: float) -> "Turn":
        """The turn from north, or from south."""
        return cls(0 if 90 <= azimuth <= 270 else -180)

    def place(self, azimuth: ArrayLike) -> np.ndarray:
        """Where azimuths lie on the axis."""
        return (np.asarray(azimuth) - self.first) % 360 + self.first

    def turn(self, azimuths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The places of a closed turn, and the index of each in ``azimuths``."""
        order = np.argsort(self.place(azimuths))
        return np.append(self.place(azimuths)[order], self.first + 360), np.append(order, order[0])


def bearings(azimuths: np.ndarray) -> dict[str, np.ndarray]:
    """The two azimuth columns of a table."""
    return {"Azimuth (°)": azimuths, "Azimuth from south γ (°)": azimuths - 180}


def symmetry_note(project: Project) -> tuple[str, ...]:
    """That only hourly data tells east from west."""
    return () if project.method == "hourly" else (SYMMETRIC,)


def _period(project: Project) -> tuple[tuple[int, ...] | None, str, Optimum]:
    """The chosen period's months (None for the goal's own), its name and its best plane."""
    period = project.settings["period"]
    months, words = None, light_goal(project)
    if season := seasons(project.climate.latitude).get(period.title()):
        months, words = season, period
    elif period != "year":
        months = (MONTH_LABELS.index(period.title()) + 1,)
        words = MONTH_NAMES[months[0] - 1]
    return months, words, project.best_for(months, any_azimuth=True)


def months_shown(project: Project) -> tuple[int, ...] | None:
    """The heatmap's months, or None for the goal's own."""
    return _period(project)[0]


def shows_a_season(project: Project) -> bool:
    """Whether those months would be others in the other hemisphere."""
    return project.settings["period"].title() in seasons(0)


def left_edge(project: Project) -> float:
    """The azimuth at which the heatmap starts."""
    return Turn.around(_period(project)[2].azimuth).first


def _measure(project: Project, months: tuple[int, ...] | None) -> tuple[str, str]:
    """What the planes' ``value`` is, and its unit."""
    units, goal = Units.of(project), project.settings["goal"]
    if months is None and goal in ("worst-month", "days-short"):
        return f"Light in {light_goal(project)}", units.daily
    months = months or project.goal_months
    what = "Weighted light" if goal == "value" and project.has_instants else "Light"
    return f"{what} in {'the year' if len(months) == 12 else month_span(months)}", units.total


def _no_sun(words: str) -> Section:
    return Section(f"There is no sun in {words}, so no tilt or azimuth is better than another.")


def _best_and_own(project: Project, best: Optimum, compass: Turn) -> list[Trace]:
    answer = project.answer
    name = "Sunniest" if project.is_judged_by_system else "Best"
    mark = {"hoverinfo": "name", "cliponaxis": False}
    own = compass.place([answer.own_azimuth]), [answer.own_tilt]
    return [
        points(
            compass.place([best.azimuth]), [best.tilt], name, RED, "star", 17, meta="best", **mark
        ),
        points(*own, OWN_PLANE, BLUE, "circle", 12, meta="own-plane", **mark),
    ]


def every_plane(project: Project) -> Section:
    """Tilt × azimuth, with the optimum and the contours of loss."""
    units, (months, words, best) = Units.of(project), _period(project)
    if not best.has_sun:
        return _no_sun(words)
    planes, compass = tables.every_plane(project, months), Turn.around(best.azimuth)
    marked, (measure, unit) = planes.attrs, _measure(project, months)
    columns = {name: planes[name].to_numpy() for name in planes.columns}
    near = columns["azimuth"][columns["is_allowed"] & (columns["loss"] <= 0.01)]
    drawn = {name: values[columns["tilt"] % 2 == 0] for name, values in columns.items()}
    tilts, azimuths = np.unique(drawn["tilt"]), np.unique(drawn["azimuth"])
    x, order = compass.turn(azimuths)
    light, lost = drawn["value"] * units.scale, 100 * drawn["loss"]
    lost_grid = lost.reshape(tilts.size, -1)[:, order].astype(np.float32)
    traces = [
        {
            "type": "heatmap",
            "meta": "surface",
            "x": x,
            "y": tilts,
            "z": 100 - lost_grid,
            "customdata": np.stack(
                np.broadcast_arrays(azimuths[order], light.reshape(tilts.size, -1)[:, order]), -1
            ).astype(np.float32),
            "hovertemplate": "Tilt %{y}°, azimuth %{customdata[0]}°<br>%{z:.1f}% of the best<br>"
            f"%{{customdata[1]:,.4~r}} {unit}<extra></extra>",
            "zsmooth": "fast",
            "zmin": max(100 - 20 * math.ceil(lost.max() / 20), 0),  # so that it seldom changes
            "zmax": max(100 - lost.min(), 100),
            **colour_scale("% of the best"),
        },
        *(
            {
                "type": "contour",
                "meta": "ring",
                "x": x,
                "y": tilts,
                "z": lost_grid,
                "contours": {"coloring": "none", "start": level, "end": level + 0.5, "size": 1},
                "line": {"color": "#6b6b6b", "width": 1.5, "dash": dash},
                "name": f"Loses {level}%",
                "hoverinfo": "skip",
                "showscale": False,
            }
            for level, dash in _CONTOURS.items()
        ),
        *_best_and_own(project, best, compass),
    ]
    most = marked["best"]["value"]
    amount = units.per_day(most) if unit == units.daily else units.amount(most)
    if project.settings["goal"] == "value" and project.has_instants:
        amount += " at those weights"
    finding = f"For {words}, the most light is at {plane(best.tilt, best.azimuth)}: {amount}."
    spread = np.abs((near - best.azimuth + 180) % 360 - 180).max(initial=0)
    if spread > 170:
        finding += " Every direction comes within 1% of that, at its own best tilt."
    elif spread:
        finding += f" Turning up to about {spread:g}° away loses under 1%."
    yours = marked["yours"]
    if yours["loss"] >= NEGLIGIBLE:
        own = plane(yours["tilt"], yours["azimuth"])
        finding += f" At {own}, your panels get {a_loss(yours['loss'])} less."
    rows = {
        name: np.append([each[name] for each in marked.values()], drawn[name])
        for name in ("tilt", "azimuth", "value", "loss")
    }
    data = Table.of(
        "heatmap",
        f"Light at every tilt and azimuth, for {words}",
        {
            "Tilt (°)": rows["tilt"],
            **bearings(rows["azimuth"]),
            f"{measure} ({unit})": (rows["value"] * units.scale, 2),
            "Loss (%)": (100 * rows["loss"], 2),
            "Plane": [*marked, *[""] * lost.size],
        },
    )
    layout = {
        "height": 520,
        "yaxis_range": [0, 90],
        "legend_entrywidth": 54,
        **compass_axis(compass.first),
    }
    return Section(
        finding,
        (Chart(figure(traces, AZIMUTH_AXIS, TILT_AXIS, **layout), data),),
        notes=(
            "The rings enclose the angles that lose under 1%, 5% and 10% against the best.",
            *(["At each azimuth, the wall is taken to face that way."] * (project.mount == "wall")),
            *symmetry_note(project),
        ),
    )


def by_azimuth(project: Project) -> Section:
    """The best tilt, and its share of the best plane, against azimuth."""
    units, (months, words, best) = Units.of(project), _period(project)
    if not best.has_sun:
        return _no_sun(words)
    found, compass = tables.by_azimuth(project, months), Turn.around(best.azimuth)
    azimuths, tilts, lost = found.index.to_numpy(), found["tilt"], found["loss"]
    data = Table.of(
        "by-azimuth",
        f"Best tilt for the light at each azimuth, for {words}",
        {
            **bearings(azimuths),
            "Best tilt (°)": tilts.to_numpy(),
            "{} ({})".format(*_measure(project, months)): (found["value"] * units.scale, 2),
            "Loss (%)": (100 * lost, 1),
        },
    )
    x, order = compass.turn(azimuths)
    share = 100 * (1 - lost.to_numpy()[order])
    hover: Trace = {"customdata": azimuths[order], "hovertemplate": "Azimuth %{customdata}°: %{y}"}
    traces = [
        line(x, tilts.to_numpy()[order], "Best tilt", BLUE, **hover),
        line(x, share, "Share of the best", ORANGE, "dash", yaxis="y2", **hover),
        *_best_and_own(project, best, compass),
    ]
    layout = {"yaxis2": second_axis("At that tilt (% of the best)"), **compass_axis(compass.first)}
    sides = (
        f"Facing {name}, the best tilt is {tilts[azimuth]:g}°, which loses "
        f"{a_loss(lost[azimuth])} against the best direction."
        for name, azimuth in (("east", 90), ("west", 270))
    )
    chart = Chart(figure(traces, AZIMUTH_AXIS, "Best tilt (°)", **layout), data)
    return Section(" ".join(sides), (chart,), (data,))


VIEWS: dict[str, View] = {"Every plane": every_plane, "By azimuth": by_azimuth}

"""The Azimuth heatmap page."""

from dataclasses import dataclass

import numpy as np

from solarcore import Optimum
from solarcore.checks import Array
from solarcore.decisions.by_azimuth import ByAzimuth
from solarcore.decisions.optimum import best_plane
from solarcore.decisions.search import Search, loss
from solarcore.year import DAYS_IN_MONTH, MONTH_LABELS, MONTH_NAMES, seasons
from solarui.analysis import Analysis
from solarui.phrases import Units, direction, gamma, percent, plane
from solarui.views.answer import SYMMETRIC, goal_words
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    BLUE,
    ORANGE,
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

_AZIMUTH_AXIS = "Azimuth (compass bearing that the panel faces)"
_CONTOURS = {1: "solid", 5: "dash", 10: "dot"}


def period_labels(a: Analysis) -> dict[str, str]:
    """The label of each of the settings' ``PERIODS``."""
    labels = {"year": "Whole year" if a.settings.goal == "total" else "Your goal"}
    for name, months in seasons(a.climate.latitude).items():
        labels[name.lower()] = (
            f"{name} ({MONTH_LABELS[months[0] - 1]} to {MONTH_LABELS[months[-1] - 1]})"
        )
    return labels | {name[:3].lower(): name for name in MONTH_NAMES}


@dataclass(frozen=True)
class _Survey:
    """The chosen period around the compass, with the best plane near the middle of ``turn``."""

    words: str
    search: Search
    best: Optimum
    turn: Array
    table: ByAzimuth

    @classmethod
    def of(cls, a: Analysis, step: int, period: str) -> "_Survey":
        words, search, best = goal_words(a), a.search.forwards(), a.best_anywhere
        if period != "year":
            season = seasons(a.climate.latitude).get(period.title())
            months = season or (MONTH_LABELS.index(period.title()) + 1,)
            words, search = period if season else MONTH_NAMES[months[0] - 1], search.over(months)
            best = best_plane(a.exposure, None, search)
        turn = np.arange(0.0, 361, step) - (0 if 90 <= best.azimuth <= 270 else 180)
        return cls(words, search, best, turn, ByAzimuth.of(a.exposure, turn % 360, search))

    @property
    def is_plain(self) -> bool:
        """Whether the goal is a plain sum of light, so that a chart can show that."""
        return self.search.objective == "total" and self.search.hour_weights is None

    def place(self, azimuth: float) -> float:
        """Where an azimuth lies on the axis."""
        return float((azimuth - self.turn[0]) % 360 + self.turn[0])

    def bearings(self, repeats: int = 1) -> dict[str, Array]:
        """The two azimuth columns of a table; the last of the turn repeats the first."""
        azimuths = np.tile(self.table.azimuths[:-1], repeats)
        return {"Azimuth (°)": azimuths, "Azimuth from south γ (°)": azimuths - 180}


def _notes(a: Analysis) -> tuple[str, ...]:
    return (SYMMETRIC,) * (a.method != "hourly")


def _no_sun(survey: _Survey) -> Section:
    return Section(
        f"There is no sun in {survey.words}, so no tilt or azimuth is better than another."
    )


def every_plane(a: Analysis) -> Section:
    """Tilt × azimuth, with the optimum and the contours of loss."""
    units, survey = Units(a.settings.units), _Survey.of(a, 5, a.settings.period)
    table, best, search = survey.table, survey.best, survey.search
    if not best.has_sun:
        return _no_sun(survey)

    def score(of: Optimum) -> float:
        return search.score_of(a.exposure, of.tilt, of.azimuth)

    rows, top = table.tilts % 2 == 0, max(score(best), table.score.max())
    tilts, total, lost = (
        table.tilts[rows],
        table.total[rows] * units.scale,
        100 * loss(table.score[rows], top),
    )
    plain = survey.is_plain
    grid = {"x": survey.turn, "y": tilts}
    traces = [
        {
            "type": "heatmap",
            **grid,
            "z": (total if plain else 100 - lost).astype(np.float32),
            "customdata": np.stack(np.broadcast_arrays(table.azimuths, lost), axis=-1).astype(
                np.float32
            ),
            "hovertemplate": f"Tilt %{{y}}°, azimuth %{{customdata[0]}}°<br>%{{z:,.1f}} "
            f"{units.total if plain else '%'}"
            "<br>Loses %{customdata[1]:.1f}%<extra></extra>",
            "zsmooth": "fast",
            **colour_scale(units.total if plain else "% of the best"),
        },
        *(
            {
                "type": "contour",
                **grid,
                "z": lost.astype(np.float32),
                "contours": {
                    "coloring": "none",
                    "start": level,
                    "end": level + 0.5,
                    "size": 1,
                },
                "line": {"color": "#777777", "width": 1.5, "dash": dash},
                "name": f"Loses {level}%",
                "hoverinfo": "skip",
                "showscale": False,
            }
            for level, dash in _CONTOURS.items()
        ),
        points(
            [survey.place(best.azimuth)],
            [best.tilt],
            "Best",
            RED,
            "star",
            17,
            hoverinfo="name",
            cliponaxis=False,
        ),
    ]
    near = table.azimuths[loss(table.best_score, top) <= 0.01]
    spread = np.abs((near - best.azimuth + 180) % 360 - 180).max(initial=0)
    finding = (
        f"For {survey.words}, the best is {plane(best.tilt, best.azimuth)}, with "
        f"{units.amount(best.irradiation)}{' a year' * (not plain and len(search.months) == 12)}. "
    )
    if a.chosen_azimuth is None:
        finding += (
            "Any direction does within 1% at its own best tilt."
            if spread > 170
            else f"Turning up to about {spread:g}° away loses under 1%." * bool(spread)
        )
    else:
        own, x = best_plane(a.exposure, a.chosen_azimuth, search), survey.place(a.chosen_azimuth)
        traces.append(
            line(
                [x, x, x],
                [0, own.tilt, 90],
                "Your azimuth",
                BLUE,
                mode="lines+markers",
                marker={"size": [0, 11, 0], "opacity": 1},
                hoverinfo="name",
            )
        )
        cost = loss(score(own), score(best))
        finding += f"Facing {direction(own.azimuth)}, the best tilt is {own.tilt:g}° and " + (
            f"loses {percent(cost)}." if cost >= 0 else "does as well, to within 0.5%."
        )
    data = Table.of(
        "heatmap",
        f"Light on every plane, for {survey.words}",
        {
            "Tilt β (°)": np.repeat(tilts, survey.turn.size - 1),
            **survey.bearings(tilts.size),
            f"Irradiation ({units.total})": (total[:, :-1].ravel(), 1),
            "Loss (%)": (lost[:, :-1].ravel(), 2),
        },
    )
    chart = figure(
        traces,
        _AZIMUTH_AXIS,
        TILT_AXIS,
        height=520,
        yaxis_range=[0, 90],
        **compass_axis(survey.turn[0]),
    )
    return Section(
        finding.strip(),
        (Chart(chart, data),),
        notes=(
            "The rings enclose the planes that lose under 1%, 5% and 10%.",
            *_notes(a),
        ),
    )


def by_azimuth(a: Analysis) -> Section:
    """The best tilt and its energy against azimuth."""
    units, survey = Units(a.settings.units), _Survey.of(a, 5, a.settings.period)
    table, best = survey.table, survey.best
    if not best.has_sun:
        return _no_sun(survey)
    energy, heading = table.best_total * units.scale, f"Light at that tilt ({units.total})"
    lost = loss(table.best_score, table.best_score.max())
    data = Table.of(
        "by-azimuth",
        f"Best tilt at each azimuth, for {survey.words}",
        {
            **survey.bearings(),
            "Best tilt β_opt (°)": table.best_tilt[:-1],
            heading: (energy[:-1], 1),
            "Loss (%)": (100 * lost[:-1], 1),
        },
    )
    if not survey.is_plain:
        energy, heading = 100 * (1 - lost), "Your goal at that tilt (% of the best)"
    hover: Trace = {"customdata": table.azimuths, "hovertemplate": "Azimuth %{customdata}°: %{y}"}
    traces = [
        line(survey.turn, table.best_tilt, "Best tilt", BLUE, **hover),
        line(survey.turn, energy, heading.partition(" (")[0], ORANGE, "dash", yaxis="y2", **hover),
        points(
            [survey.place(best.azimuth)], [best.tilt], "Best", RED, "star", 15, hoverinfo="name"
        ),
    ]
    east, west = (int(np.flatnonzero(table.azimuths == azimuth)[0]) for azimuth in (90, 270))
    sides = (
        f"Facing {name}, the best tilt is {table.best_tilt[i]:g}° and loses {percent(lost[i])}."
        for name, i in (("east", east), ("west", west))
    )
    chart = figure(
        traces,
        _AZIMUTH_AXIS,
        "Best tilt β_opt (°)",
        yaxis2=second_axis(heading),
        **compass_axis(survey.turn[0]),
    )
    return Section(" ".join(sides), (Chart(chart, data),), (data,), _notes(a))


def month_by_azimuth(a: Analysis) -> Section:
    """Each month's best tilt and highest H_T at every tenth degree of azimuth."""
    units, survey = Units(a.settings.units), _Survey.of(a, 10, "year")
    table = survey.table
    tilts, energy = table.monthly_tilts, table.monthly_energy * units.scale
    tilt_table = Table.of(
        "tilt-by-month-and-azimuth",
        "Best tilt by month and azimuth",
        {
            **survey.bearings(),
            **{f"{label} (°)": row[:-1] for label, row in zip(MONTH_LABELS, tilts, strict=True)},
            "Year, searched (°)": table.best_tilt[:-1],
            "Mean of the months (°)": (table.mean_of_months[:-1], 1),
        },
    )
    light_table = Table.of(
        "light-by-month-and-azimuth",
        "Highest light by month and azimuth",
        {
            **survey.bearings(),
            **{
                f"{label} ({units.daily})": (row[:-1], 2)
                for label, row in zip(MONTH_LABELS, energy, strict=True)
            },
            f"Year, fixed ({units.total})": (
                table.yearly_at(table.best_tilt)[:-1] * units.scale,
                0,
            ),
            f"Year, adjusted monthly ({units.total})": ((DAYS_IN_MONTH @ energy)[:-1], 0),
        },
    )

    def grid(values: Array, heading: str, data: Table) -> Chart:
        cells = {
            "type": "heatmap",
            "x": survey.turn,
            "y": MONTH_LABELS,
            "z": values,
            "customdata": np.broadcast_to(table.azimuths, values.shape),
            "hovertemplate": "%{y}, azimuth %{customdata}°<br>"
            f"{heading}: %{{z:.3~g}}<extra></extra>",
            "hoverongaps": False,
            **colour_scale(heading),
        }
        layout = {"yaxis_autorange": "reversed", **compass_axis(survey.turn[0])}
        return Chart(figure([cells], _AZIMUTH_AXIS, "Month", **layout), data)

    middle = int(np.abs(survey.turn - survey.place(a.best.azimuth)).argmin())
    azimuth = table.azimuths[middle]
    return Section(
        f"Facing {direction(azimuth)} (γ = {gamma(azimuth):g}°), the best fixed tilt is "
        f"{table.best_tilt[middle]:g}°. The mean of the monthly optima, "
        f"{table.mean_of_months[middle]:.0f}°, is only a rule of thumb: it counts dark months as "
        "much as bright ones.",
        (
            grid(tilts, "Best tilt β_opt (°)", tilt_table),
            grid(energy, f"Panel H_T ({units.daily})", light_table),
        ),
        (tilt_table, light_table),
        (
            "Here a panel leans only towards its azimuth: a month that would rather lean the other "
            "way gets the flattest tilt, in the mean too.",
            *_notes(a),
        ),
    )


VIEWS: dict[str, View] = {
    "Every plane": every_plane,
    "By azimuth": by_azimuth,
    "Month by azimuth": month_by_azimuth,
}

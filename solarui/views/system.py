"""The Your system page: the advice, and the electricity by month, by step and by hour."""

import numpy as np
import pandas as pd

from solarcore import Project, tables
from solarcore.choices import BALLASTED_TILT
from solarcore.year import MONTH_LABELS, MONTH_NAMES, in_words
from solarui.phrases import Lengths, Units, about, compass_point, percent, rounded
from solarui.views import mounts, scene
from solarui.views.answer import headline, small_print
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.drawing import drawings
from solarui.views.figures import BLUE, GREEN, GREY, RED, bars, columns_chart, figure
from solarui.views.goal_words import do_worse, unit_heading

_WHY_SHORT = (
    "The likely range reaches further down than up, as real systems lose output to outages, dirt "
    "and unforeseen shade."
)
_BY_ELECTRICITY = (
    "This table counts electricity, so its best angle may differ a little from the advice, which "
    "counts light. To count electricity everywhere, choose where your panels go."
)
_RAISED_M, _WORTH_RAISING = 0.6, 0.02


def compass_sentence(project: Project) -> str:
    """What a magnetic compass reads along each of the user's own faces."""
    faces = tables.compass_readings(project)
    declination, faces = faces.attrs["declination"], faces[faces["tilt"] != 0]
    readings = dict(zip(faces["azimuth"], faces["compass"], strict=True))
    if not readings:
        return ""
    if all(reading == azimuth for azimuth, reading in readings.items()):
        same = "Bearings are from true north, and a magnetic compass reads the same here."
        return " ".join([same, *faces.attrs["warnings"]])
    pairs = in_words(f"{reading}° for {azimuth:g}°" for azimuth, reading in readings.items())
    side = "east" if declination >= 0 else "west"
    return " ".join(
        [
            f"Bearings are from true north. A magnetic compass reads {pairs}, as magnetic north "
            f"lies {abs(declination):.1f}° {side} here.",
            *faces.attrs["warnings"],
        ]
    )


def _alternatives(project: Project) -> Table:
    """The most telling columns come first, as a phone shows only two or three."""
    advice, rows = project.advice, project.advice.alternatives
    columns = {"Choice": rows["label"].to_numpy(), "Verdict": mounts.verdicts(advice)}
    if project.settings["goal"] != "total":
        digits = 2 if rows["value"].abs().max() < 20 and advice.objective != "days-short" else 0
        columns[unit_heading(project)] = (rows["value"], digits)
    columns["kWh"] = (rows["kwh"], 0)
    columns["Angles"] = [mounts.angles(system) for system in rows["system"]]
    columns["kWh/kW"] = (rows["kwh_per_kw"], 0)
    if rows["kwh_per_m2"].notna().all():
        columns["kWh/m²"] = (rows["kwh_per_m2"], 0)
    return Table.of("alternatives", "Each choice over a year", columns)


def faces_table(project: Project) -> Table:
    faces, units = tables.faces(project), Units.of(project)
    columns = {
        "Facing": [compass_point(azimuth) for azimuth in faces["azimuth"]],
        "Tilt (°)": (faces["tilt"], 0),
        "Bearing (°)": (faces["azimuth"], 0),
        "Compass (°)": faces["compass"].to_numpy(),
        "kW": faces["kw"].to_numpy(),
        "kWh a year": (faces["kwh"], 0),
        "Share of the ideal (%)": (100 * faces["share_of_ideal"], 0),
        f"Light ({units.total})": (faces["poa"] * units.scale, 0),
    }
    return Table.of("faces", "Face by face", columns, folded=True)


def _per_area(rows: pd.DataFrame) -> str:
    """Where the roof is the limit, the layout that makes most of it may be another."""
    if rows["kwh_per_m2"].isna().any() or len(rows) < 2:
        return ""
    densest = {
        row["system"].panels[0].mount: row for _, row in rows.sort_values("kwh_per_m2").iterrows()
    }
    if len(densest) < 2:
        return ""
    sparse, dense = sorted(densest.values(), key=lambda row: row["kwh_per_m2"])

    def layout(row: pd.Series) -> str:
        panels = row["system"].panels[0]
        kind = "ridges" if panels.mount == "east-west" else "rows"
        return f"{kind} that cover {panels.ground_cover:.0%} of it"

    return (
        f" If space is the limit, {layout(dense)} make "
        f"{percent(dense['kwh_per_m2'] / sparse['kwh_per_m2'] - 1)} more than {layout(sparse)}."
    )


def wind(project: Project) -> str:
    """On a flat roof it is the wind, and not the light, that limits the tilt."""
    is_on_roof = (project.mount, project.stands_on) == ("rack", "flat roof")
    is_in_rows = is_on_roof and not project.settings["slope"]
    if not is_in_rows or not project.answer.can_tilt or project.answer.own_tilt <= BALLASTED_TILT:
        return ""
    low = project.aimed(tilt=BALLASTED_TILT).answer
    if low.own_shortfall is None:
        return ""
    worse = do_worse(project, low.own_shortfall, low.own_loss)
    return (
        f"On a roof, frames steeper than {BALLASTED_TILT:g}° need much more ballast against the "
        f"wind. At {BALLASTED_TILT:g}° these panels would {worse} than at the best angle."
    )


def _higher(project: Project) -> str:
    """What frames on the ground gain by standing higher over what shades them."""
    if project.stands_on != "ground" or not scene.has_objects(project):
        return ""
    as_they_are = project.aimed(tilt=project.answer.own_tilt, azimuth=project.answer.own_azimuth)
    higher = as_they_are.changed(height=tables.scene_plan(project).height + _RAISED_M)
    gain = higher.year.kwh / max(project.year.kwh, 1e-9) - 1
    if gain < _WORTH_RAISING:
        return ""
    raised = Lengths.of(project).words(_RAISED_M)
    return (
        f"Move the panels further off, or raise them: {raised} higher gives {percent(gain)} more."
    )


def advice(project: Project, with_headline: bool = True) -> Section:
    """The system beside the few real alternatives for its mount."""
    in_sight = mounts.advice_in_sight(project)
    if project.mount == "roof":
        finding = mounts.on_the_roof(project)
    elif project.mount == "wall":
        finding = mounts.upright_or_tilted(project)
    else:
        finding = mounts.better_choice(project, in_sight) + _per_area(in_sight.alternatives)
    names_the_best = project.mount not in ("roof", "wall") and project.answer.is_own_plane
    if with_headline and not names_the_best:
        finding = f"{headline(project)} {finding}"
    to_heed = [mounts.spacing(project), wind(project), compass_sentence(project)]
    if project.mount == "roof":
        to_heed.insert(0, scene.objects_cost(project))
    else:
        finding = " ".join(filter(None, [finding, scene.objects_cost(project), _higher(project)]))
        to_heed.insert(0, mounts.rain(project))
    notes = list(small_print(project, in_sight.notes))
    if project.system.panels[0].is_fence:  # whose notes say what frames would gain
        to_heed, notes = [*notes, *to_heed], []
    return Section(
        finding.strip(),
        drawings(project),
        () if project.mount == "rack" else _comparisons(project),
        tuple(filter(None, notes)),
        advice=tuple(filter(None, to_heed)),
    )


def alternatives(project: Project) -> Section:
    """A rack's tables, which take longer than its advice. Other mounts have theirs with that."""
    if project.mount != "rack":
        return Section("")
    finding = mounts.better_choice(project, project.advice)
    is_said = finding == mounts.better_choice(project, mounts.advice_in_sight(project))
    if is_said and len(project.advice.alternatives) > 1:
        finding = "The verdict sets each choice against the best of them."
    differs = not project.is_judged_by_system and len(project.advice.alternatives) > 1
    return Section(
        finding, tables=_comparisons(project), advice=(_BY_ELECTRICITY,) if differs else ()
    )


def _comparisons(project: Project) -> tuple[Table, ...]:
    if len(project.advice.alternatives) == 1:
        return (faces_table(project),)
    return _alternatives(project), faces_table(project)


def electricity(project: Project) -> Section:
    """AC kWh by month with its range, and every step from level light to AC."""
    year = project.year
    kwh, (low, high) = year.monthly_kwh, year.monthly_kwh_range
    months = Table.of(
        "electricity",
        "Electricity by month",
        {
            "Month": MONTH_LABELS,
            "Electricity (kWh)": (kwh, 0),
            "Likely from (kWh)": (low, 0),
            "Likely to (kWh)": (high, 0),
        },
    )
    spread = {"array": high - kwh, "arrayminus": kwh - low, "color": GREY, "thickness": 1}
    monthly = figure(
        [bars(MONTH_LABELS, kwh, error_y=spread)], "Month", "Electricity (kWh)", height=320
    )
    value, span = about(year.kwh, *year.kwh_range)
    steps = _waterfall(year.losses)
    return Section(
        f"These panels make about {value} kWh a year (likely {span}): most in "
        f"{MONTH_NAMES[int(kwh.argmax())]} and least in {MONTH_NAMES[int(kwh.argmin())]}.",
        (Chart(monthly, months), steps),
        (months, steps.data),
        # A household's own section has the year's notes.
        (_WHY_SHORT, *(small_print(project, year.notes) if project.household is None else ())),
    )


def _waterfall(losses: pd.DataFrame) -> Chart:
    names, kwh = [*losses.index, "Electricity"], losses["kwh"].to_numpy()
    total, shares = float(kwh.sum()), losses["share"].fillna(0).to_numpy()
    labels = [
        rounded(kwh[0]),
        *(f"{share:+z.1%}".replace("+0.0%", "0.0%") for share in shares[1:]),
        rounded(total),
    ]
    colours = [BLUE, *(GREEN if step >= 0 else RED for step in kwh[1:]), BLUE]
    after = losses["remaining_kwh"].to_numpy()
    starts = [*np.minimum(after, after - kwh), 0]
    trace = bars([*np.abs(kwh), total], names, colours, labels, orientation="h", base=starts)
    trace["hoverinfo"] = "y+text"
    table = Table.of(
        "losses",
        "From light on level ground to electricity",
        {
            "Step": losses.index,
            "Change (kWh)": (kwh, 0),
            "Change (%)": (100 * shares, 1),
            "Left (kWh)": (losses["remaining_kwh"], 0),
        },
    )
    layout = {
        "yaxis_autorange": "reversed",
        "xaxis_range": [0, 1.35 * max(losses["remaining_kwh"].max(), 1)],
        "height": 110 + 32 * len(names),
    }
    return Chart(figure([trace], "kWh a year", "Step", **layout), table)


def day_profile(project: Project, month: int = 0) -> Section:
    """Mean power by clock hour, for a month or, with 0, the year."""
    year = project.year
    by_face, faces = year.by_hour(month) if month else year.by_hour(), year.faces
    when, power = MONTH_NAMES[month - 1] if month else "the year", by_face.to_numpy()
    whole = power.sum(axis=1)
    if not whole.any():
        return Section(f"There is no sun in {when}.")
    columns = {"All the panels (kW)": (whole, 2)}
    if len(faces) > 1:
        for i, azimuth in enumerate(faces["azimuth"]):
            columns[f"Face {i + 1}, {compass_point(azimuth)} (kW)"] = (power[:, i], 2)
    table = Table.of(
        "power-by-hour",
        f"Average power through the day, for {when}",
        {f"Clock time, UTC{project.utc_offset:+g} (h)": np.arange(24) + 0.5, **columns},
    )
    peak = int(whole.argmax())
    return Section(
        f"Over {when}, the best hour is {peak}:00 to {peak + 1}:00, with {whole.max():.2f} kW on "
        f"average. The hours after 16:00 give {percent(whole[16:].sum() / whole.sum())} of the "
        "electricity.",
        (columns_chart(table, list(columns), "Power (kW)", xaxis_dtick=3, height=320),),
        notes=("Times are standard time, with no daylight saving.",),
    )


VIEWS: dict[str, View] = {
    "Advice": advice,
    "Alternatives": alternatives,
    "Electricity": electricity,
    "Through the day": day_profile,
}

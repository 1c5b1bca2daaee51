"""The Models page: the skies and splits, ranked against the user's own tilted sensors."""

from contextlib import suppress

import numpy as np
import pandas as pd

from solarcore import InputError, Project, tables
from solarcore.choices import SKY_LABELS, SPLIT_LABELS
from solarcore.year import MONTH_LABELS, in_words
from solarui.phrases import percent
from solarui.views.blocks import Chart, Section, Table
from solarui.views.figures import GREY, SERIES, columns_chart, figure, line, points

_SPLITS = {"measured": "Measured", **SPLIT_LABELS}
#: More points than this would only hide each other.
_MOST_POINTS = 1500
_SKIES_DRAWN, _MOST_NAMED = 3, 3
_HOW_TO_READ = (
    "An error is the model minus the reading, and counts while the sun is above 5°. MBE is the "
    "mean error, and RMSE its root mean square. If Stone's t is under about 2, the MBE could be "
    "chance."
)


def model_words(sky: str, split: str) -> str:
    """'Perez with the measured beam and diffuse', or 'Perez with the Erbs split'."""
    how = "the measured beam and diffuse" if split == "measured" else f"the {_SPLITS[split]} split"
    return f"{SKY_LABELS[sky]} with {how}"


def ranking(project: Project) -> Section:
    """The best model, every model's scores, and where the errors lie."""
    if project.sensors is None:
        return Section("")
    found = tables.validation(project)
    overall, basis = found.overall, f"Measured by {found.description}"
    by_sky = overall[~overall.index.get_level_values("sky").duplicated()]
    shown = _scores(
        "validation", "Each sky model, with the split that suits it best", by_sky, basis, False
    )
    detail = _scores(
        "validation-by-sensor", "Every sky and split, by sensor", found.by_plane, basis
    )
    charts = [_scatter(found.samples(*found.best), model_words(*found.best), basis)]
    leading = by_sky.index[:_SKIES_DRAWN].tolist()
    for by in ("month", "clearness"):
        errors = {(sky, split): found.errors(sky, split, by) for sky, split in leading}
        if len(errors[found.best]) > 1:
            charts.append(_errors(errors, by, basis))
    notes = _HOW_TO_READ, *found.notes
    return Section(outcome(project), tuple(charts), (shown, detail), notes)


def outcome(project: Project) -> str:
    """The model that fits best, and those that tie with it."""
    found = tables.validation(project)
    best = found.overall.iloc[0]
    text = (
        f"{model_words(*found.best)} fits best: it is {percent(abs(best['mbe_share']))} too "
        f"{'high' if best['mbe'] > 0 else 'low'} on average, with an RMSE of "
        f"{percent(best['rmse_share'])}. {_ties(found.overall)}"
    )
    if found.warnings:
        text += " Do not rely on this ranking until the warning about the record is settled."
    return text


def doubts(project: Project) -> tuple[str, ...]:
    """What looks wrong with the record, if there is one that can be ranked."""
    with suppress(InputError):
        return tables.validation(project).warnings
    return ()


def _ties(overall: pd.DataFrame) -> str:
    (_, best_split), *others = overall.index[overall["ties_with_best"]].tolist()
    tied = [
        SKY_LABELS[sky] if split == best_split else model_words(sky, split) for sky, split in others
    ]
    if not tied:
        return "Every other model is clearly worse."
    if len(tied) > _MOST_NAMED:
        tied[_MOST_NAMED - 1 :] = [f"{len(tied) - _MOST_NAMED + 1} others"]
    return f"This record cannot tell it apart from {in_words(tied)}."


def _scores(key: str, title: str, scores: pd.DataFrame, basis: str, folded: bool = True) -> Table:
    rows = scores.reset_index()
    columns = {
        **({"Sensor": rows["plane"].astype(str).to_numpy()} if "plane" in rows else {}),
        "Rank": rows["rank"].to_numpy(),
        "Sky": [SKY_LABELS[sky] for sky in rows["sky"]],
        "Split": [_SPLITS[split] for split in rows["split"]],
        "MBE (%)": (100 * rows["mbe_share"], 1),
        "RMSE (%)": (100 * rows["rmse_share"], 1),
        "MBE (W/m²)": (rows["mbe"], 1),
        "RMSE (W/m²)": (rows["rmse"], 1),
        "R²": (rows["r2"], 3),
        "Stone's t": (rows["t_stat"], 1),
        "Ties with the best": np.where(rows["ties_with_best"], "Yes", "No"),
        **({"Readings": rows["n"].to_numpy()} if "plane" in rows else {}),
    }
    return Table.of(key, title, columns, folded, basis=basis)


def _scatter(samples: pd.DataFrame, model: str, basis: str) -> Chart:
    if len(samples) > _MOST_POINTS:
        basis += f". These are {_MOST_POINTS:,} of the {len(samples):,} readings, drawn at random"
        samples = samples.sample(_MOST_POINTS, random_state=0).sort_index()
    x, y = "Measured (W/m²)", "Model (W/m²)"
    columns = {
        "Time": [time.isoformat() for time in samples.index],
        "Sensor": samples["plane"].to_numpy(),
        x: (samples["measured"], 0),
        y: (samples["model"], 0),
    }
    table = Table.of("validation-scatter", f"{model}, against the readings", columns, basis=basis)
    traces = []
    for i, (name, own) in enumerate(samples.groupby("plane")):
        values = own["measured"].to_numpy(), own["model"].to_numpy()
        traces.append(points(*values, str(name), SERIES[i % len(SERIES)], size=5))
        traces[-1]["marker"] |= {"line": {"width": 0}, "opacity": 0.6}
    ends = [0, samples[["measured", "model"]].to_numpy().max()]
    traces.append(line(ends, ends, "Equal", GREY, "dash", hoverinfo="skip"))
    return Chart(figure(traces, x, y), table)


def _errors(errors: dict[tuple[str, str], pd.DataFrame], by: str, basis: str) -> Chart:
    first = next(iter(errors.values()))
    if by == "month":
        columns: dict = {"Month": [MONTH_LABELS[month - 1] for month in first.index]}
    else:
        columns = {"Clearness index": list(first.index)}
    columns["Readings"] = first["n"].to_numpy()
    names = {model: f"{SKY_LABELS[model[0]]}, {_SPLITS[model[1]]}" for model in errors}
    for score in ("MBE", "RMSE"):
        for model, frame in errors.items():
            columns[f"{names[model]} ({score}, %)"] = (100 * frame[f"{score.lower()}_share"], 1)
    title = f"Errors of the best skies by {by}"
    table = Table.of(f"validation-by-{by}", title, columns, basis=basis)
    drawn = [f"{name} (MBE, %)" for name in names.values()]
    return columns_chart(table, drawn, "MBE (%)", height=320, xaxis_type="category")

"""The Published studies page."""

import numpy as np

from solarcore import Project, reproduce, tables
from solarcore.choices import AGREES, DIFFERS, STAND_IN, STUDIES
from solarui.views.blocks import Chart, Section, Table
from solarui.views.figures import BLUE, GREEN, GREY, ORANGE, PINK, RED, figure, line, points

_HEADINGS = {
    "table": "Table",
    "item": "Item",
    "printed": "Printed",
    "as_published": "Computed as the authors did",
    "corrected": "Corrected",
    "status": "Status",
    "tolerance": "Agrees within",
    "note": "Note",
}
_RULES = {
    "L": (GREY, "dot"),
    "0.69 L + 3.7°": (GREEN, "dash"),
    "Jacobson and Jadhav (2018)": (PINK, "solid"),
}


def table_names(name: str) -> list[str]:
    """A paper's tables and equations."""
    return sorted(
        reproduce(name)["table"].unique(), key=lambda table: (not table.startswith("Table"), table)
    )


def summary(name: str) -> str:
    """How much of a paper comes back."""
    counts = reproduce(name)["status"].value_counts()
    agree, differ, unchecked = (
        int(counts.get(status, 0)) for status in (AGREES, DIFFERS, STAND_IN)
    )
    text = f"By the authors' own method, {agree} of {agree + differ} printed values are reproduced."
    if differ:
        text += f" The other {differ} are listed with their reasons."
    if unchecked:
        text += f" Another {unchecked} cannot be checked."
    return text


def paper_table(name: str, table: str | None) -> Section:
    """One table of a paper, or with None every cell that differs."""
    cells, study = reproduce(name), STUDIES[name]
    cells = cells[cells["status"] == DIFFERS if table is None else cells["table"] == table]
    if cells.empty:
        return Section("Every value that can be checked agrees.")
    tolerance = cells["tolerance"]
    within = f"{tolerance.min():.2g} to {tolerance.max():.2g}"
    if tolerance.nunique() == 1:
        within = f"{tolerance.max():.2g}"
    cells = cells.assign(tolerance=[float(f"{value:.2g}") for value in tolerance])[list(_HEADINGS)]
    for column in ("as_published", "corrected"):
        cells[column] = [float(f"{value:.8g}") for value in cells[column]]
    title = f"{study.place}: {table or 'the values that differ'}"
    data = Table(
        "study-" + "-".join([name, *(table or "differences").lower().replace(".", "").split()]),
        title,
        cells.rename(columns=_HEADINGS),
    )
    units = f"Irradiation is in {study.unit}/m², and angles are in degrees."
    units += f" A printed value agrees if the computed one is within {within} of it."
    reasons = dict.fromkeys(cells.loc[cells["status"] == DIFFERS, "note"])
    return Section("", tables=(data,), notes=(units, *reasons))


def published_optima(project: Project) -> Section:
    """The review's optima against latitude, with the rules, the atlas and the user's site."""
    rows = tables.published_optima()
    size, names = rows["latitude"].abs().to_numpy(), rows["place"].tolist()
    table = Table.of(
        "published-optima",
        "Published yearly optima",
        {
            "Place": names,
            "Review's reference": rows["reference"].tolist(),
            "Printed latitude (°)": rows["printed_latitude"].tolist(),
            "Latitude (°)": rows["latitude"].tolist(),
            "Published tilt (°)": rows["published_tilt"].tolist(),
            "Atlas tilt (°)": rows["atlas_tilt"].tolist(),
        },
        basis="Data: Jain and Lalwani (2017), table 1, and the offline atlas. The star is "
        f"{project.name}",
    )
    latitudes = np.arange(0.0, max(61, abs(project.climate.latitude) + 2))
    by_rule = tables.latitude_rule_tilts(latitudes)
    traces = [
        *(
            line(latitudes, by_rule[name].to_numpy(), name, *style)
            for name, style in _RULES.items()
        ),
        points(size, rows["published_tilt"], "Published", BLUE, text=names),
        points(size, rows["atlas_tilt"], "Offline atlas", ORANGE, "diamond", text=names),
        points(
            [abs(project.climate.latitude)],
            [project.ideal_in_the_open.tilt],
            "Your site",
            RED,
            "star",
            18,
        ),
    ]
    widest = rows.groupby("place")["published_tilt"].agg(np.ptp).max()
    apart = (rows["atlas_tilt"] - rows["published_tilt"]).abs()
    return Section(
        f"The {len(rows)} tilts that can be read in the review follow the latitude only loosely. "
        f"Studies of one city differ by up to {widest:.0f}°. The offline atlas differs from them "
        f"by {apart.mean():.1f}° on average.",
        (
            Chart(
                figure(
                    traces,
                    "Distance from the equator L (°)",
                    "Best yearly tilt β_opt (°)",
                    height=500,
                ),
                table,
            ),
        ),
        (table,),
    )

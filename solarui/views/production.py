"""Already have panels? What they made in a year, beside what such a system should."""

import pandas as pd

from solarcore import Project, tables
from solarcore.year import MONTH_LABELS, MONTH_NAMES, in_words, seasons
from solarui.phrases import about, change
from solarui.views import mounts
from solarui.views.blocks import Chart, Section, Table
from solarui.views.figures import GREY, ORANGE, SKY, bars, figure, points

_WHAT_THE_RANGE_IS = (
    "The range allows for one year's weather, and for errors in the sunlight data and the models. "
    "It cannot tell why a system falls short."
)
#: A month under this share of its range's low end is named.
_NEXT_TO_NOTHING = 0.1
_OFF_THE_GRID = "Off the grid, panels stop once the battery is full, so they make less than this."


def comparison(project: Project) -> Section:
    """Whether the year is within its range, and in which season it falls short."""
    if not project.settings["produced_kwh"]:
        return Section("")
    given = project.settings
    if not any(given[key] for key in ("kw", "panel_count", "faces", "face_counts")):
        return Section("Give the size of your panels, to see how their year compares.")
    is_guessed = {"tilt", "azimuth"}.intersection(given["guessed"])
    if is_guessed or (not given["faces"] and None in (given["tilt"], given["azimuth"])):
        return Section("Give the tilt and the bearing of your panels, to see how they compare.")
    found = tables.production(project)
    columns = {
        "Period": found.index.to_numpy(),
        "Made (kWh)": (found["produced"], 0),
        "Expected (kWh)": (found["expected"], 0),
        "Likely from (kWh)": (found["low"], 0),
        "Likely to (kWh)": (found["high"], 0),
    }
    table = Table.of("production", "What your panels made, beside what is expected", columns)
    months = found.loc[list(MONTH_LABELS)]
    expected = months["expected"].to_numpy()
    spread = {
        "array": months["high"].to_numpy() - expected,
        "arrayminus": expected - months["low"].to_numpy(),
        "color": GREY,
        "thickness": 1,
    }
    traces = [
        bars(MONTH_LABELS, expected, SKY, name="Expected", error_y=spread),
        points(MONTH_LABELS, months["produced"].to_numpy(), "Made", ORANGE, "diamond", 11),
    ]
    is_off_grid = project.household is not None and project.household.off_grid
    return Section(
        _finding(project, found),
        (Chart(figure(traces, "Month", "Electricity (kWh)", height=320), table),),
        (table,),
        (_WHAT_THE_RANGE_IS,),
        advice=(_OFF_THE_GRID,) if is_off_grid else (),
    )


def _finding(project: Project, found: pd.DataFrame) -> str:
    year = found.to_dict("index")["Year"]
    value, span = about(year["expected"], year["low"], year["high"])
    where, advice = "within", ""
    if year["produced"] < year["low"]:
        where, advice = (
            "below",
            " Check the size and angles that you gave, and look for shade or a fault.",
        )
    elif year["produced"] > year["high"]:
        where, advice = "above", " Check the size of the panels, and that the figures are kWh."
    finding = (
        f"Your panels made {year['produced']:,.0f} kWh. That is {where} the likely range for "
        f"{project.system.kw:g} kW at {mounts.angles(project.system)}: {span} kWh. "
        f"An average year gives about {value}."
    )
    months = found.loc[list(MONTH_LABELS)]
    is_dead = (months["produced"] < _NEXT_TO_NOTHING * months["low"]).to_numpy()
    if is_dead.any():
        dead = in_words(name for name, is_so in zip(MONTH_NAMES, is_dead, strict=True) if is_so)
        advice += f" They made next to nothing in {dead}: look for an outage or missing readings."
    by_season = found.loc[list(seasons(project.climate.latitude))].to_dict("index")
    short = [
        f"{str(name).lower()} ({change(row['produced'] / row['expected'] - 1)} than expected)"
        for name, row in by_season.items()
        if row["produced"] < row["low"]
    ]
    if len(short) == len(by_season):
        return f"{finding} They fall short in every season.{advice}"
    if short:
        return f"{finding} They fall short in {in_words(short)}.{advice}"
    return f"{finding} No single season falls short.{advice}"


VIEWS = {"Already have panels?": comparison}

"""Tables that set the models beside the user's own measurements."""

import re

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.climate.splits import USUAL_SPLIT
from solarcore.errors import InputError
from solarcore.project.project import Project, question_of
from solarcore.project.sensors import validation_of
from solarcore.sources.typed import parse_twelve, split_values
from solarcore.systems.one_year import one_year_ranges
from solarcore.validation.scores import Validation
from solarcore.year import ALL_MONTHS, MONTH_LABELS, seasons


def validation(project: Project) -> Validation:
    """``validate`` for the project's ``sensors``, at its ``sensor_angles``.

    ``by_plane`` is that function's table, and ``overall`` the same for all the sensors together.
    ``best`` is a sky and a split, for which ``samples`` and ``errors`` give the detail. There are
    ``warnings``, ``notes`` and ``methods`` too.

    >>> project = Project(sensors=read_sensors("station.csv"))  # doctest: +SKIP
    >>> validation(project.changed(sensor_angles=[["poa", 30, 180]])).best  # doctest: +SKIP
    """
    return validation_of(question_of(project), project.sensors)


def adopting_best(project: Project) -> Project:
    """The project under the sky that fits its ``sensors`` best.

    Hourly data with global light alone gets the best pair of a sky and a split. A method that
    cannot take the sky gives way to the default.

    >>> adopting_best(project).exposure.sky  # doctest: +SKIP
    """
    ranking, site = validation(project), question_of(project).site
    if site.method == "clear-sky":
        raise InputError("The clear sky has a model of its own. Choose other data to use the best.")
    sky, split = ranking.best_from_global if site.takes_a_split else (ranking.best[0], USUAL_SPLIT)
    if sky not in project.skies:
        return adopting_best(project.changed(method=""))
    return project.changed(
        sky="" if sky == project.skies[0] else sky, split="" if split == USUAL_SPLIT else split
    )


def _as_meant(text: str, expected: Array) -> Array:
    """Twelve typed kWh. One such as 1.020 is in thousands if that is nearer to what is expected."""
    kwh = np.array(parse_twelve(text, "production", np.inf))
    is_unclear = [bool(re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", x or "")) for x in split_values(text)]
    return np.where(is_unclear & (kwh * np.sqrt(1000) < expected), 1000 * kwh, kwh)


def production(project: Project) -> pd.DataFrame:
    """The project's ``produced_kwh`` beside its system's, for the year, each season and each month.

    Columns, in kWh: ``produced``, ``expected``, and the ``low`` and ``high`` of a range that also
    allows for one year's weather.

    >>> production(Project("Lima", kw=4, produced_kwh=[500] * 12)).loc["Year", "produced"]
    6000.0
    """
    question = question_of(project)
    if not question.settings.page.produced_kwh:
        raise InputError("This needs twelve monthly kWh. Give them as the setting produced_kwh.")
    produced = _as_meant(question.settings.page.produced_kwh, project.year.monthly_kwh)
    periods = {"Year": ALL_MONTHS, **seasons(question.site.climate.latitude)}
    periods |= {label: (month,) for month, label in enumerate(MONTH_LABELS, 1)}
    is_in = np.array([np.isin(ALL_MONTHS, months) for months in periods.values()])
    low, high = np.transpose(one_year_ranges(project.year, list(periods.values())))
    columns = {"produced": is_in @ produced, "expected": is_in @ project.year.monthly_kwh}
    return pd.DataFrame(
        columns | {"low": low, "high": high}, pd.Index(list(periods), name="period")
    )

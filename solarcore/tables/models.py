"""Tables that set other models, and other people's answers, beside the project's own."""

import numpy as np
import pandas as pd

from solarcore.checks import numbers
from solarcore.decisions.objectives import Objective, loss
from solarcore.decisions.optimum import light_search
from solarcore.decisions.rules_of_thumb import latitude_rules
from solarcore.decisions.schedule import Adjusting
from solarcore.models.transpose import MEAN_DAY_METHODS, methods_for, skies_for
from solarcore.project.project import Project, question_of
from solarcore.project.question import Question
from solarcore.studies import review
from solarcore.tables.frames import by_month
from solarcore.year import MONTH_LABELS


def compare_models(project: Project) -> pd.DataFrame:
    """A row for each method and sky model, the default first, at the best plane's azimuth.

    Columns: ``tilt``, ``irradiation`` in kWh/m² a year by its own count, the ``loss`` from
    following it if the default is right, and its monthly optima as ``jan`` to ``dec``. The
    mean-day methods are left out where there is shade or weights by hour.

    >>> compare_models(Project("Madrid")).index[0]
    ('typical-days', 'perez')
    """
    question = question_of(project)
    key = "models", question.light(), question.tilts, bool(question.needs_instants)
    return question.work.once(key, lambda: _compared_models(question)).copy()


def _compared_models(question: Question) -> pd.DataFrame:
    """Only the default's light is held while the others are worked out."""
    site, own, default, rows = question.site, question.light(), None, {}
    for method in methods_for(site.climate):
        if question.needs_instants and method in MEAN_DAY_METHODS:
            continue
        for sky in skies_for(method):
            exposure = site.exposure_by(method, sky, question.surroundings)
            search = light_search(exposure, own.goal, own.tilts, own.azimuth)
            default = default or search
            lost = max(loss(default.curves.goal_value(search.tilt), default.value), 0.0)
            monthly = Adjusting(search, question.tilts).curves.monthly_tilts
            yearly = search.curves.yearly(search.tilt)
            rows[method, sky] = [search.tilt, yearly, lost, *monthly]
            del exposure, search
    index = pd.MultiIndex.from_tuples(rows, names=["method", "sky"])
    columns = ["tilt", "irradiation", "loss", *map(str.lower, MONTH_LABELS)]
    return pd.DataFrame(list(rows.values()), index, columns)


def classic_methods(project: Project) -> pd.DataFrame:
    """Each month's best ``tilt`` and ``poa`` in kWh/m²/day: a row a method and month.

    Liu–Jordan and Klein–Theilacker come first, in an open field; then the project's own method,
    if it is another.

    >>> classic_methods(Project("Istanbul")).loc[("liu-jordan", 12), "tilt"] > 55
    True
    """
    question = question_of(project)
    own, curves = question.adjusting_by_light.curves, {}
    for method in MEAN_DAY_METHODS:
        exposure = question.site.open_exposure_by(method, project.settings.models.sky)
        curves[method] = light_search(exposure, Objective(), question.tilts, own.azimuth).curves
    curves[project.method] = own
    tables = {}
    for method, each in curves.items():
        tilts = each.monthly_tilts
        tables[method] = by_month({"tilt": tilts, "poa": each.at(np.nan_to_num(tilts))})
    return pd.concat(tables, names=["method"])


def published_optima() -> pd.DataFrame:
    """The yearly optima that Jain et al. (2017) collected, beside the atlas's at each place.

    >>> len(published_optima())
    79
    """
    return review.published_optima()


def latitude_rule_tilts(latitudes: list[float] | np.ndarray) -> pd.DataFrame:
    """The tilt in degrees by each rule that needs only the latitude: a row a latitude.

    >>> latitude_rule_tilts([40]).loc[40, "L + 15°"]
    55.0
    """
    values = numbers(latitudes, "A latitude", -90, 90)
    return pd.DataFrame(map(latitude_rules, values), pd.Index(values, name="latitude"))

"""Tables of whether and how to adjust: strategies, plans, rules of thumb, trackers and goals."""

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.decisions import rules_of_thumb as rules
from solarcore.decisions import tracking
from solarcore.decisions.curves import Curves
from solarcore.decisions.objectives import WorstMonth, gain, loss
from solarcore.project.project import Project, question_of
from solarcore.year import ALL_MONTHS

STRATEGIES = ("Flat", "Fixed", "Half-yearly", "Seasonal", "Monthly")
LIGHT_GOALS = ("total", "months", "worst-month", "value")


def strategies(project: Project) -> pd.DataFrame:
    """A row each for Flat, Fixed, Half-yearly, Seasonal and Monthly.

    Columns: ``irradiation`` in kWh/m² a year, and the ``yearly_gain`` over fixed in light or
    electricity; for the goal, its ``value``, ``gain_over_flat``, ``gain_over_fixed`` and
    ``loss_against_monthly``; and ``is_advised``, of Fixed and Half-yearly.

    >>> strategies(Project("Madrid")).query("is_advised").index[0]
    'Half-yearly'
    """
    adjusting = question_of(project).adjusting
    goal, by_strategy = adjusting.fixed.objective, [adjusting.strategy(name) for name in STRATEGIES]
    value = np.array([strategy.goal_value for strategy in by_strategy])
    energy = np.array([strategy.energy for strategy in by_strategy])
    flat, fixed, half_yearly, _, monthly = value
    advised = "Half-yearly" if goal.is_worth_adjusting(half_yearly, fixed) else "Fixed"
    columns = {
        "irradiation": [strategy.irradiation for strategy in by_strategy],
        "yearly_gain": gain(energy, energy[1]),
        "gain_over_flat": goal.gain_share(value, flat),
        "gain_over_fixed": goal.gain_share(value, fixed),
        "loss_against_monthly": 0.0 - goal.gain_share(value, monthly),
        "is_advised": [name == advised for name in STRATEGIES],
        "value": value,
    }
    return pd.DataFrame(columns, pd.Index(STRATEGIES, name="strategy"))


def strategy_tilts(project: Project) -> pd.DataFrame:
    """A row for each period of each strategy.

    Columns: ``first_month``, ``last_month``, ``tilt``, ``azimuth``, the tilts within 1%
    (``tilt_low``, ``tilt_high``), ``irradiation`` in kWh/m², and ``limit_loss``.

    >>> strategy_tilts(Project("Sydney")).loc[("Half-yearly", "Winter"), "first_month"]
    4
    """
    adjusting, rows = question_of(project).adjusting, {}
    for name in STRATEGIES[1:]:
        for period, best in adjusting.strategy(name).settings.items():
            months = adjusting.calendar_periods.get(name, {}).get(period, ALL_MONTHS)
            rows[name, period] = (
                *(months[0], months[-1], best.tilt if best.has_sun else np.nan, best.azimuth),
                *(*best.tilt_band, best.irradiation, best.limit_loss),
            )
    names = "first_month last_month tilt azimuth tilt_low tilt_high irradiation limit_loss"
    index = pd.MultiIndex.from_tuples(rows, names=["strategy", "period"])
    return pd.DataFrame(list(rows.values()), index, names.split())


def plans(project: Project) -> pd.DataFrame:
    """The best plan with free dates for 1 to 12 settings, then the project's ``own_plan`` if any.

    Columns: ``settings``, ``is_own``, ``irradiation`` in kWh/m² a year, ``yearly_gain`` and the
    goal's ``gain_over_fixed``, ``is_worth_it`` for the goal, ``is_allowed`` by the mount, and the
    goal's ``value``.

    >>> plans(Project("Madrid"))["gain_over_fixed"].is_monotonic_increasing
    True
    """
    question = question_of(project)
    appraisals = list(question.adjusting.appraisals)
    settings = list(range(1, len(appraisals) + 1))
    if question.own_plan:
        appraisals.append(question.own_plan)
        settings.append(len(question.own_plan.plan.periods))
    return pd.DataFrame(
        {
            "settings": settings,
            "is_own": [appraisal.is_own for appraisal in appraisals],
            "irradiation": [appraisal.plan.irradiation for appraisal in appraisals],
            "yearly_gain": [appraisal.yearly_gain for appraisal in appraisals],
            "gain_over_fixed": [appraisal.gain_share for appraisal in appraisals],
            "is_worth_it": [appraisal.is_worth_it for appraisal in appraisals],
            "is_allowed": [appraisal.is_allowed for appraisal in appraisals],
            "value": [appraisal.value for appraisal in appraisals],
        }
    )


def rules_of_thumb(project: Project) -> pd.DataFrame:
    """A row a rule, held to the mount's limits, facing the equator or the chosen azimuth.

    Columns: ``settings`` a year, ``tilt_low``, ``tilt_high``, ``azimuth``, ``irradiation`` in
    kWh/m² a year, and the ``loss`` against the best plan that adjusts as often.

    >>> rules_of_thumb(Project(lat=40, lon=0)).loc["L", "tilt_low"]
    40.0
    """
    curves = question_of(project).adjusting_by_light.curves
    equator = sun.equator_azimuth(curves.latitude)
    if project.chosen_azimuth is None and curves.azimuth != equator:
        curves = Curves.of(curves.evaluator, curves.objective, curves.allowed_tilts, equator)
    ranked = sorted(rules.rules_of_thumb(curves), key=lambda rule: (rule.settings, rule.loss))
    columns = {
        "settings": [rule.settings for rule in ranked],
        "tilt_low": [rule.monthly_tilts.min() for rule in ranked],
        "tilt_high": [rule.monthly_tilts.max() for rule in ranked],
        "azimuth": curves.azimuth,
        "irradiation": [rule.irradiation for rule in ranked],
        "loss": [rule.loss for rule in ranked],
    }
    return pd.DataFrame(columns, pd.Index([rule.name for rule in ranked], name="rule"))


def trackers(project: Project) -> pd.DataFrame:
    """A fixed panel, three azimuths a day, one axis and two axes, each standing alone.

    Columns: ``irradiation`` in kWh/m² a year, ``gain_over_fixed``, and the ``motion`` in words.

    >>> trackers(Project("Madrid"))["irradiation"].idxmax()
    'Two axes'
    """
    question = question_of(project)
    alone = question.light(surroundings=question.site.surroundings)
    motion = f"Tilt {alone.tilt:g}°, azimuth {alone.azimuth:g}°"
    mounts = [
        tracking.Tracker("Fixed", motion, alone.curves.yearly(alone.tilt), alone.value),
        *tracking.trackers(alone.evaluator.exposure, alone.objective),
    ]
    columns = {
        "irradiation": [mount.irradiation for mount in mounts],
        "gain_over_fixed": [gain(mount.goal_value, alone.value) for mount in mounts],
        "motion": [mount.motion for mount in mounts],
    }
    return pd.DataFrame(columns, pd.Index([mount.name for mount in mounts], name="mount"))


def goals(project: Project) -> pd.DataFrame:
    """The best plane for each goal that light can judge.

    Columns: ``tilt``, ``azimuth``, the goal's ``months``, ``irradiation`` in kWh/m² a year,
    ``yearly_cost``, and ``worst_month_poa`` in kWh/m²/day.

    >>> goals(Project("Oslo")).loc["worst-month", "tilt"] > 60
    True
    """
    question = question_of(project)
    names = [name for name in LIGHT_GOALS if name != "value" or project.has_instants]
    searches = [question.light(question.goal_named(name)) for name in names]
    optima, worst = list(map(question.optimum, searches)), question.light(WorstMonth()).objective
    irradiation = np.array([best.yearly_irradiation for best in optima])
    columns = {
        "tilt": [best.tilt if best.has_sun else np.nan for best in optima],
        "azimuth": [best.azimuth for best in optima],
        "months": [search.goal.months for search in searches],
        "irradiation": irradiation,
        "yearly_cost": loss(irradiation, irradiation[0]),
        "worst_month_poa": [worst.value(np.array(best.monthly_irradiation)) for best in optima],
    }
    return pd.DataFrame(columns, pd.Index(names, name="goal")).astype({"worst_month_poa": float})

"""How far a system's DC power may lie from the truth, for the data's sake and the model's."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solarcore.arrays import TINY
from solarcore.checks import Array
from solarcore.models.uncertainty import range_factors
from solarcore.systems.chain import Candidates, ac_power, faces_of
from solarcore.systems.conditions import Conditions
from solarcore.systems.environment import Environment
from solarcore.systems.system import System, unclipped

#: Real systems fall short, through outages, dirt and unseen shade, far more often than they do
#: better. ``python -m tools.validate_metered`` fits these shares to metered plants.
ALLOWANCE_BELOW, ALLOWANCE_ABOVE = 0.17, 0.08
#: The loss to snow may be wrong by this share of itself. From monthly snowfall it may be double:
#: at Duluth the hours' depth takes twice as much.
_SNOW_RANGE, _MONTHLY_SNOW_RANGE = 0.5, 1.0
#: The share of a freezing month that snow may take, where nothing is known of it, from panels up
#: to this steep. Steeper ones catch less of it.
_UNKNOWN_SNOW, _SNOWY_TILT = 0.35, 30
#: An allowance too: real use is spikier than hourly means, and differs from any daily shape. It is
#: a share of the kWh whose worth turns on when they are used.
TIMING_RANGE = 0.1
#: What an inverter or an export limit cuts off may be wrong by this share of itself, from real
#: hours and from made-up ones. The second was chosen on the reference's small inverters.
_CLIPPING_RANGE, _SYNTHETIC_CLIPPING_RANGE = 0.05, 0.15


def clipping_errors(system: System, environment: Environment, monthly_kwh: Array) -> Array:
    """The kWh by which each month may be wrong through how peaky its power is."""
    unlimited = replace(unclipped(system), export_limit_kw=None)
    conditions = environment.conditions
    uncut = conditions.monthly(ac_power(Candidates.of(unlimited), conditions))[0]
    cut_share = np.maximum(1 - monthly_kwh / np.maximum(uncut, TINY), 0)
    error = _SYNTHETIC_CLIPPING_RANGE if environment.climate.hourly is None else _CLIPPING_RANGE
    return error * cut_share * monthly_kwh


def unknown_snow_share(system: System, conditions: Conditions) -> Array:
    """The share of each month's kWh that snow may take, in freezing months with no word of it."""
    tilts, kw = np.array([(panels.tilt, panels.kw) for panels in system.panels]).T
    caught = np.minimum(np.cos(np.radians(tilts)) / np.cos(np.radians(_SNOWY_TILT)), 1)
    is_unknown = np.isin(np.arange(12), conditions.snow.unknown_months)
    return np.where(is_unknown, _UNKNOWN_SNOW * np.average(caught, weights=kw), 0)


def data_factors(system: System, conditions: Conditions, months: Sequence[int]) -> Array:
    """The low and high multipliers of the light on a system's faces in some months, 1 to 12."""
    faces = faces_of(Candidates.of(system), conditions)
    by_face = [
        range_factors(conditions.exposure, face.tilts.item(), face.azimuths.item() % 360, months)
        for face in faces
    ]
    return np.average(by_face, axis=0, weights=[face.kw for face in faces])


def power_factors(
    system: System, conditions: Conditions, periods: Sequence[Sequence[int]]
) -> Array:
    """The low and high multipliers of a system's DC power, as (2, periods of months).

    They add the data's error, the allowance for real systems and snow's range in quadrature.
    """
    snow_loss, bare_kwh = np.zeros(12), np.ones(12)
    if conditions.snow.counts or conditions.snow.unknown_months:
        candidate = Candidates.of(system).without_export_limit()
        bare_kwh = conditions.monthly(ac_power(candidate, conditions, snow=False))[0]
        snow_loss = bare_kwh - conditions.monthly(ac_power(candidate, conditions))[0]
    at_risk_kwh = bare_kwh * unknown_snow_share(system, conditions)
    worse = _SNOW_RANGE if conditions.snow.from_depth else _MONTHLY_SNOW_RANGE
    factors = []
    for months in periods:
        low, high = data_factors(system, conditions, months)
        chosen = np.array(months) - 1
        total = max(bare_kwh[chosen].sum(), TINY)
        snow = snow_loss[chosen].sum() / total
        unknown = at_risk_kwh[chosen].sum() / total
        below = math.hypot(max(1 - low, 0), ALLOWANCE_BELOW, worse * snow, unknown)
        above = math.hypot(max(high - 1, 0), ALLOWANCE_ABOVE, _SNOW_RANGE * snow)
        factors.append((max(1 - below, 0), 1 + above))
    return np.array(factors).T

"""A system's power hour by hour, with a household's flows."""

from dataclasses import replace

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.households import balance
from solarcore.models.series import along, at_recorded_times, on_calendar, ratio, timeline_for
from solarcore.models.transpose import clock_zone
from solarcore.systems.chain import Candidates, ac_power
from solarcore.systems.conditions import Conditions
from solarcore.systems.environment import Environment
from solarcore.systems.home import MOST_SCALE
from solarcore.systems.system import System
from solarcore.year import MONTH_OF_DAY

#: It is the DC power that is scaled to each month's kWh, so that the inverter's limit still holds.
#: That takes a few rounds, and ends once every month is within this share.
_MOST_ROUNDS, _NEAR_ENOUGH = 40, 1e-5


def power_by_hour(system: System, environment: Environment, monthly_kwh: Array) -> pd.DataFrame:
    """A system's AC kW by time, with any household's flows; see ``Year.hourly``."""
    climate, usual, home = environment.climate, environment.conditions, environment.home
    if home is None and usual.exposure.method == "hourly":
        return at_recorded_times({"ac_kw": ac_power(Candidates.of(system), usual)[0, 0]}, climate)

    timeline = timeline_for(climate, home.timeline.utc_offset if home else clock_zone(climate))
    exposure = along(timeline, usual.exposure).among(usual.surroundings)
    conditions = Conditions(exposure, usual.monthly_temp_air, usual.snow)
    month = np.tile(np.repeat(MONTH_OF_DAY, 24), timeline.years)
    # Power that is used at home is not exported, so the export limit is left to the balance.
    candidate = Candidates.of(system if home is None else replace(system, export_limit_kw=None))

    def columns_at(scale: Array) -> dict[str, Array]:
        power = timeline.by_hour(ac_power(candidate, conditions, scale)[0, 0]).astype(float)
        if home is None:
            return {"ac_kw": power}
        flows = balance(power, home.demand_on(system), system.battery_kwh).flows
        held_back = flows["curtailed"] if home.limits_export(system) else 0
        return {"ac_kw": power - held_back} | {f"{name}_kw": kw for name, kw in flows.items()}

    scale = np.ones(12)
    for _ in range(_MOST_ROUNDS):
        columns = columns_at(scale)
        lacking = ratio(monthly_kwh, np.bincount(month, columns["ac_kw"]) / timeline.years)
        if np.abs(lacking - 1).max() < _NEAR_ENOUGH:
            break
        scale = np.minimum(scale * lacking, MOST_SCALE)
    return on_calendar(columns, timeline, climate)

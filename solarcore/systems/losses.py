"""Every step from the light on level ground to AC, for one system."""

from dataclasses import replace

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.models.surroundings import Surroundings
from solarcore.systems import physics
from solarcore.systems.chain import (
    Candidates,
    ac_power,
    dc_power,
    faces_of,
    irradiance_on,
)
from solarcore.systems.conditions import Conditions
from solarcore.systems.irradiance import Optics
from solarcore.systems.system import System, inverters_of, unclipped

FIRST_STEP = "Light on level ground"


def _optical_steps(optics: Optics) -> dict[str, Optics]:
    """The steps that the light takes to a face's cells, in order. Each adds to the one before."""
    around = optics.surroundings
    on_wall = Surroundings(on_wall=around.on_wall)
    return {
        "Tilt and direction": Optics(),
        "The wall behind": Optics(surroundings=on_wall),
        "Horizon shade": Optics(surroundings=replace(on_wall, horizon=around.horizon)),
        "Row shade": Optics(surroundings=replace(around, objects=(), footprint=None)),
        "Near objects": Optics(surroundings=around),
        "Rear side": Optics(surroundings=around, bifaciality=optics.bifaciality),
        "Reflection off the glass": replace(optics, row_mismatch=False),
        "Mismatch from shade" if around.objects else "Mismatch from row shade": optics,
    }


def loss_steps(system: System, conditions: Conditions, kwh: float) -> pd.DataFrame:
    """The steps that apply to a system whose year ends at ``kwh``; see ``Year.losses``."""
    unlimited = Candidates.of(system).without_export_limit()
    uncut = Candidates.of(unclipped(unlimited.system))
    faces = faces_of(unlimited, conditions)

    def yearly(power: Array) -> float:
        return float(conditions.monthly(power).sum())

    def rated(optics: list[Optics]) -> float:
        """kWh if the panels kept their rated efficiency."""
        pairs = zip(faces, optics, strict=True)
        return sum(
            face.kw * yearly(irradiance_on(replace(face, optics=face_optics), conditions)) / 1000
            for face, face_optics in pairs
        )

    after = {FIRST_STEP: system.kw * yearly(conditions.skyline(None).level) / 1000}
    steps, before = [_optical_steps(face.optics) for face in faces], None
    for step in steps[0]:
        optics = [face_steps[step] for face_steps in steps]
        if optics != before:
            after[step], before = rated(optics), optics

    dc = np.sum([dc_power(face, system, conditions) for face in faces], axis=0)
    if system.performance_ratio is None:
        after["Temperature"] = yearly(dc) / (1 - physics.SYSTEM_LOSSES)
        after["Dirt, wiring and outages"] = yearly(dc)
        after["Inverter efficiency"] = yearly(ac_power(uncut, conditions, snow=False))
    else:
        after["Performance ratio"] = yearly(dc)
    has_given_inverter = any(inverter.given_kw for inverter in inverters_of(system))
    if system.performance_ratio is None or has_given_inverter:
        after["Inverter limit"] = yearly(ac_power(unlimited, conditions, snow=False))
    if conditions.snow.counts:
        after["Snow"] = yearly(ac_power(unlimited, conditions))
    last = next(reversed(after))
    if system.export_limit_kw is not None or not np.isclose(after[last], kwh, rtol=1e-5):
        last = "Export limit"
    after[last] = kwh

    remaining = np.array(list(after.values()))
    change = np.diff(remaining, prepend=0)
    before_step = remaining - change
    share = np.divide(change, before_step, out=np.zeros(change.size), where=before_step > 0)
    table = {"kwh": change, "share": share, "remaining_kwh": remaining}
    return pd.DataFrame(table, index=pd.Index(list(after), name="step"))

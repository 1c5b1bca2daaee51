"""One system's electricity by face and by hour."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd

from solarcore.arrays import TINY
from solarcore.checks import Array
from solarcore.models.surroundings import Surroundings
from solarcore.systems.angles import direction_name
from solarcore.systems.chain import Candidates, Face, ac_power, dc_power, faces_of, inverter_power
from solarcore.systems.conditions import Conditions
from solarcore.systems.irradiance import Optics, effective_irradiance
from solarcore.systems.system import System, inverters_of
from solarcore.year import DAYS_IN_MONTH


def by_face(system: System, conditions: Conditions, kwh: float) -> pd.DataFrame:
    """A row for each face, with shares of ``kwh``; see ``Year.faces``."""
    faces, energy = _energy_by_face(system, conditions)
    made = energy.sum(axis=1, dtype=float)
    rows = []
    for face, face_kwh in zip(faces, made * kwh / max(made.sum(), TINY), strict=True):
        around = face.optics.surroundings
        poa = _yearly_poa(face, conditions, around)
        unshaded = _yearly_poa(face, conditions, Surroundings(on_wall=around.on_wall))
        rows.append(
            {
                "panels": face.group,
                "tilt": face.tilts.item(),
                "azimuth": face.azimuths.item() % 360,
                "kw": face.kw,
                "kwh": face_kwh,
                "kwh_per_kw": face_kwh / face.kw,
                "poa": poa,
                "poa_unshaded": unshaded,
                "shade_loss": max(1 - poa / unshaded, 0) if unshaded > 0 else 0.0,
            }
        )
    return pd.DataFrame(rows, index=_labels(faces))


def by_clock_hour(system: System, conditions: Conditions, months: Sequence[int]) -> pd.DataFrame:
    """Mean AC kW over some months, 1 to 12, with a row for each hour and a column for each face."""
    faces, energy = _energy_by_face(system, conditions)
    energy = energy * np.isin(conditions.month + 1, months)
    days = DAYS_IN_MONTH[np.array(months) - 1].sum()
    power = [energy @ conditions.samples.clock_weights(hour) / days for hour in np.eye(24)]
    return pd.DataFrame(power, columns=_labels(faces)).rename_axis("hour")


def _yearly_poa(face: Face, conditions: Conditions, surroundings: Surroundings) -> float:
    """kWh/m² a year on a face's front, over the ground as it was given."""
    albedo = conditions.exposure.albedo[conditions.month].astype(np.float32)
    optics = Optics(surroundings=surroundings)
    poa = effective_irradiance(conditions, optics, face.tilts, face.azimuths, albedo)
    return float(conditions.monthly(poa).sum()) / 1000


def _energy_by_face(system: System, conditions: Conditions) -> tuple[list[Face], Array]:
    """AC kWh a year as (faces, instants). Faces share an inverter's AC as they do its DC."""
    candidate = Candidates.of(system)
    faces = faces_of(candidate, conditions)
    dc = np.concatenate([dc_power(f, system, conditions, conditions.snow.counts) for f in faces])
    ac = np.zeros_like(dc)
    for inverter in inverters_of(system):
        feeds_it = np.isin([face.group for face in faces], inverter.groups)
        ac[feeds_it] = _shares(dc[feeds_it]) * inverter_power(
            dc[feeds_it].sum(axis=0), inverter, system
        )
    return faces, conditions.by_instant(_shares(ac) * ac_power(candidate, conditions))


def _shares(power: Array) -> Array:
    return power / np.maximum(power.sum(axis=0), TINY)


def _labels(faces: list[Face]) -> pd.Index:
    """Each face's label, such as 'South-west, 35°', numbered where two would read alike."""
    seen: Counter[str] = Counter()
    labels = []
    for face in faces:
        label = f"{direction_name(face.azimuths.item()).capitalize()}, {face.tilts.item():g}°"
        seen[label] += 1
        labels.append(label if seen[label] == 1 else f"{label} ({seen[label]})")
    return pd.Index(labels, name="face")

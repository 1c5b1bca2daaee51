"""What moving mounts would collect, for comparison. They stand alone, with no rows."""

from dataclasses import dataclass

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.decisions.evaluator import LightEvaluator
from solarcore.decisions.objectives import Objective
from solarcore.models.exposure import Exposure
from solarcore.models.sampled import SampledExposure, sampled
from solarcore.year import DAYS_IN_MONTH

#: Degrees either side of level that a single axis can turn.
MAX_ROTATION = 60
#: What is tried for three azimuths a day: the hours from noon to each move, and its degrees.
_SWITCH_HOURS, _TURNS = (1.0, 1.5, 2.0, 2.5), np.arange(0.0, 121, 5)


@dataclass(frozen=True)
class Tracker:
    """A kind of mount, how it moves, its kWh/m² a year, and its worth to the goal."""

    name: str
    motion: str
    irradiation: float
    goal_value: float


def trackers(exposure: Exposure, goal: Objective) -> list[Tracker]:
    """Three azimuths a day, one axis and two axes."""
    instants = sampled(exposure, "tracking")
    rays = instants.samples.rays
    bearing, height = sun.bearing_and_elevation(rays.east, rays.north, rays.up)
    risen = rays.up > 0

    weighted = sampled(LightEvaluator(instants, goal.hour_weights).weighted, "tracking").samples

    def tracker(name: str, motion: str, poa: Array) -> Tracker:
        yearly = instants.samples.monthly(poa) @ DAYS_IN_MONTH
        return Tracker(name, motion, float(yearly), float(goal.value(weighted.monthly(poa))))

    def moving(tilt: Array, azimuth: Array) -> Array:
        return instants.series(np.where(risen, tilt, 0), azimuth).total

    # A level north-south axis turns to the sun's angle in the east-west plane.
    rotation = np.minimum(np.degrees(np.arctan2(np.abs(rays.east), rays.up)), MAX_ROTATION)
    return [
        tracker("Three azimuths a day", *_three_azimuths(instants, goal)),
        tracker(
            "One axis",
            f"Level north–south axis, ±{MAX_ROTATION}°, no backtracking",
            moving(rotation, np.where(rays.east > 0, 90.0, 270.0)),
        ),
        tracker("Two axes", "Always faces the sun", moving(90 - height, bearing)),
    ]


def _three_azimuths(exposure: SampledExposure, goal: Objective) -> tuple[str, Array]:
    """One tilt, turned east, to the equator and west each day (Ma et al. 2011, in the review).

    Returns the best motion in words, and its irradiance by sample.
    """
    samples = exposure.samples
    from_noon = samples.hour_angle(exposure.latitude) * 12 / np.pi
    tilts, equator = np.arange(91.0), sun.equator_azimuth(exposure.latitude)
    westwards = _TURNS if exposure.latitude >= 0 else -_TURNS

    def positions(hours: float) -> list[tuple[Array, Array]]:
        """The share of each sample spent in each position, and that position's azimuths."""
        morning = np.clip((-from_noon - hours) / samples.step + 0.5, 0, 1)
        evening = np.clip((from_noon - hours) / samples.step + 0.5, 0, 1)
        return [
            (morning, equator - westwards),
            (1 - morning - evening, np.full(_TURNS.size, equator)),
            (evening, equator + westwards),
        ]

    weighted = sampled(LightEvaluator(exposure, goal.hour_weights).weighted, "tracking")
    options = []
    for hours in _SWITCH_HOURS:
        poa = sum(
            weighted.weighted(share).irradiation(tilts, azimuths)
            for share, azimuths in positions(hours)
        )
        value = goal.value(np.asarray(poa))
        row, column = np.unravel_index(value.argmax(), value.shape)
        options.append((float(value.max()), tilts[row], int(column), hours))
    _, tilt, turn, hours = max(options)
    motion = (
        f"Tilt {tilt:g}°, turned {_TURNS[turn]:g}° east until {hours:g} h before solar noon and "
        f"{_TURNS[turn]:g}° west from {hours:g} h after"
    )
    parts = [
        share * exposure.series(np.array(tilt), azimuths[turn]).total
        for share, azimuths in positions(hours)
    ]
    return motion, np.sum(parts, axis=0)

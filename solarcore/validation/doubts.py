"""Whether another clock, other angles or another scale would fit the sensors far better.

Each is judged under Perez's sky. What is found is only said: no angle or time is ever changed.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from solarcore.checks import Array, shown
from solarcore.climate.clock import likely_offset
from solarcore.climate.hourly import STAMPS, Stamps
from solarcore.validation.skies import HIGHEST_ZENITH, MEASURED, Daylight, Sensor, poa, under_sky

#: A long record is judged on this many of its rows.
_MOST_ROWS = 2000
#: The minutes that are tried on the clock.
_MINUTES = (-180, -120, -90, -60, -45, -30, 30, 45, 60, 90, 120, 180)
#: Another clock or other angles are suspected if they leave less than this share of the RMSE.
_GAIN = 0.7
#: Minutes. In a sound record, the centre of clear days misses noon by less than this.
_LEAST_OFFSET = 20
#: Degrees between two planes' normals, within which a sky's errors can mimic wrong angles.
_LEAST_TURN = 6
#: No sound sensor is further from Perez's sky over a whole record than this share.
_MOST_BIAS = 0.2


class _Trial:
    """Some of a record's rows, on which to try other clocks and angles."""

    def __init__(self, daylight: Daylight, sensors: Sequence[Sensor], split: str) -> None:
        is_read = np.any([~np.isnan(sensor.measured) for sensor in sensors], axis=0)
        rows = np.flatnonzero(is_read & (daylight.rows["ghi"].to_numpy() > 0))
        if rows.size > _MOST_ROWS:
            rows = np.sort(np.random.default_rng(0).choice(rows, _MOST_ROWS, replace=False))
        self.daylight = replace(daylight, rows=daylight.rows.iloc[rows])
        self.sensors = [sensor._replace(measured=sensor.measured[rows]) for sensor in sensors]
        self._split = split if self.daylight.has_parts.all() else "erbs"
        self._albedo = self.daylight.rows["albedo"].to_numpy()

    def poa_model(self, minutes: float = 0) -> "partial[Array]":
        """A function from tilt and azimuth to W/m², with the times so many minutes later."""
        rows = self.daylight.moved(minutes).split(self._split)
        return partial(poa, under_sky(rows, "perez", self.daylight.latitude), self._albedo)

    def rmse(self, minutes: float) -> Array:
        """Each sensor's RMSE at its stated angles, with the times so many minutes later."""
        poa_at = self.poa_model(minutes)
        return np.array([_rmse(poa_at(s.tilt, s.azimuth), s.measured) for s in self.sensors])

    def closure(self, minutes: float) -> float:
        """How far global is from beam plus diffuse, on average, under a high enough sun."""
        rows = self.daylight.moved(minutes).split(MEASURED).query(f"zenith < {HIGHEST_ZENITH}")
        beam = rows["dni"] * np.cos(np.radians(rows["zenith"]))
        return float((rows["ghi"] - rows["dhi"] - beam).abs().mean())


def _rmse(modelled: Array, measured: Array) -> float:
    errors = (modelled - measured)[~np.isnan(measured)]
    return float(np.sqrt(np.mean(errors**2))) if errors.size else 0.0


def likeliest_stamp(daylight: Daylight, sensors: Sequence[Sensor]) -> str:
    """The one of ``STAMPS`` that fits the light best.

    The closure of three components tells, or else the centre of clear days, as wrong angles cannot
    mislead those. Only a record with neither is judged by its sensors.
    """
    trial, minutes = _Trial(daylight, sensors, "erbs"), daylight.step * 60
    rows = trial.daylight.rows
    if rows.empty:
        return "middle"
    stamps = sorted(STAMPS, key=lambda stamp: stamp != "middle")
    if {"dni", "dhi"} <= set(rows) and rows[["dni", "dhi"]].notna().mean().min() > 0.5:
        return min(stamps, key=lambda stamp: trial.closure(STAMPS[stamp] * minutes))
    offset = _offset_of_level_light(daylight)
    if minutes >= 2 * _LEAST_OFFSET and not np.isnan(offset):
        return min(stamps, key=lambda stamp: abs(STAMPS[stamp] * minutes - offset))
    return min(stamps, key=lambda stamp: np.linalg.norm(trial.rmse(STAMPS[stamp] * minutes)))


def sensor_doubts(daylight: Daylight, sensors: Sequence[Sensor]) -> list[str]:
    """What looks wrong, and so may spoil the ranking."""
    if minutes := _clock_error(daylight, sensors):
        also = ""
        if len(sensors) == 1:
            also = " A sensor that faces another way than was said can look the same."
        return [
            f"The clock looks wrong: the light fits far better with every time {abs(minutes):g} "
            f"minutes {'later' if minutes > 0 else 'earlier'}. Check the time zone, and whether "
            f"times mark the start, middle or end of their interval.{also}"
        ]
    trial, doubts = _Trial(daylight, sensors, MEASURED), []
    poa_at = trial.poa_model()
    for sensor, rmse in zip(trial.sensors, trial.rmse(0), strict=True):
        tilt, azimuth, least = _best_angles(poa_at, sensor)
        is_read = ~np.isnan(sensor.measured)
        modelled = poa_at(sensor.tilt, sensor.azimuth)[is_read].sum()
        excess = sensor.measured[is_read].sum() / max(modelled, 1) - 1
        if least < _GAIN * rmse and _turn(sensor, tilt, azimuth) >= _LEAST_TURN:
            doubts.append(
                f"The angles of {shown(sensor.name)} look wrong: it fits far better at a tilt of "
                f"about {tilt:g}° and an azimuth of about {azimuth:g}° than at {sensor.tilt:g}° "
                f"and {sensor.azimuth:g}°. Check them, and whether anything shades it."
            )
        elif abs(excess) > _MOST_BIAS:
            doubts.append(
                f"{shown(sensor.name)} reads {abs(excess):.0%} {'more' if excess > 0 else 'less'} "
                "than Perez's sky gives. Check its calibration and its angles, the albedo, and "
                "whether anything shades it."
            )
    return doubts


def _clock_error(daylight: Daylight, sensors: Sequence[Sensor]) -> float:
    """The minutes that the times seem to need, or 0."""
    # Split from global light alone, a model is at its most sensitive to the clock.
    trial = _Trial(daylight, sensors, "erbs")
    stated, offset = trial.rmse(0), _offset_of_level_light(daylight)
    if not np.isnan(offset):
        minutes = 15 * round(offset / 15)
        is_wrong = abs(offset) >= _LEAST_OFFSET and _left(trial.rmse(minutes), stated) < 1
        return minutes if is_wrong else 0
    # No sensor's angles move the level light, but clouds do, so the sensors must agree.
    minutes = 15 * round(_centre_of_light(trial.daylight) / 15)
    if abs(minutes) >= _LEAST_OFFSET:
        for candidate in (trial, _Trial(daylight, sensors, MEASURED)):
            if _left(candidate.rmse(minutes), candidate.rmse(0)) < _GAIN:
                return minutes
    left = {minutes: _left(trial.rmse(minutes), stated) for minutes in _MINUTES}
    best = min(left, key=left.__getitem__)
    if left[best] >= _GAIN:
        return 0
    poa_at = trial.poa_model()
    turned = [_best_angles(poa_at, sensor)[2] for sensor in trial.sensors]
    return best if left[best] < _left(turned, stated) / _GAIN else 0


def _offset_of_level_light(daylight: Daylight) -> float:
    """The minutes that would centre the clear days on noon; NaN if there are too few."""
    return likely_offset(daylight.rows, daylight.latitude, daylight.longitude)


def _centre_of_light(daylight: Daylight) -> float:
    """The minutes that would centre all the global light on noon. Clouds move it too."""
    hour_angle = np.radians(Stamps.of(daylight.rows.index).hour_angle(daylight.longitude))
    centre = np.angle(daylight.rows["ghi"].to_numpy() @ np.exp(1j * hour_angle), deg=True)
    return float(-centre * 60 / 15)


def _left(rmse: ArrayLike, stated: Array) -> float:
    """The share of the sensors' RMSE that some change leaves."""
    return float(np.linalg.norm(np.asarray(rmse))) / max(float(np.linalg.norm(stated)), 1e-9)


def _best_angles(poa_at: "partial[Array]", sensor: Sensor) -> tuple[float, float, float]:
    """The tilt and azimuth whose light has the shape of the readings, and the RMSE there.

    Each plane's light is scaled to the readings' sum, so that calibration is not taken for a tilt.
    """
    is_read = ~np.isnan(sensor.measured)
    measured = sensor.measured[is_read]

    def misfit(plane: tuple[float, float]) -> float:
        modelled = poa_at(*plane)[is_read]
        return _rmse(modelled * measured.sum() / max(modelled.sum(), 1), measured)

    best = min(((t, a) for t in range(0, 91, 15) for a in range(0, 360, 30)), key=misfit)
    for step in (8, 8, 4, 2, 1):
        tilt, azimuth = best
        steps = (0, -step, step)
        near = ((min(max(tilt + t, 0), 90), (azimuth + 2 * a) % 360) for t in steps for a in steps)
        best = min(near, key=misfit)
    return *best, _rmse(poa_at(*best)[is_read], measured)


def _turn(sensor: Sensor, tilt: float, azimuth: float) -> float:
    """Degrees between a sensor's stated normal and another plane's."""
    stated, other, apart = np.radians([sensor.tilt, tilt, sensor.azimuth - azimuth])
    cosine = np.cos(stated) * np.cos(other) + np.sin(stated) * np.sin(other) * np.cos(apart)
    return float(np.degrees(np.arccos(np.clip(cosine, -1, 1))))

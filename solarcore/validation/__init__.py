"""Test the sky models, and the splits of global light, on a record with tilted sensors.

record (what can be used) → skies (each model's light) → scores, and doubts about the sensors.
"""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from solarcore.errors import warn
from solarcore.validation.record import checked_record
from solarcore.validation.scores import Validation


def validate(
    frame: pd.DataFrame,
    latitude: float | str,
    longitude: float | str,
    planes: Mapping[Any, tuple[float | str, float | str]],
    stamp: str | None = None,
    albedo: Any = None,
) -> pd.DataFrame:
    """Rank every sky model, with every split of global light, against tilted sensors.

    frame: W/m² by the hour or finer, for a week or more, with a time zone. It has ``ghi`` and a
        column for each sensor, and may have ``dhi``, ``dni`` and ``albedo``.
    planes: {a sensor's column: (tilt, compass azimuth)}, in degrees.
    stamp: whether the times mark the "start", "middle" or "end" of their interval. By default,
        whichever fits the light best.
    albedo: one value, twelve, or a Series by time. By default the frame's own, or else 0.2.

    The result has a row for each plane, sky and split, the best first, over the samples with the
    sun above 5°. Errors are model less measured. ``mbe`` and ``rmse`` are W/m², and ``mbe_share``
    and ``rmse_share`` are shares of the measured mean. ``t_stat`` is Stone's t, and ``r2`` the
    share of the variance that is explained. ``rank`` goes by RMSE within a plane, and
    ``ties_with_best`` marks the rows that the record cannot tell from the first. Its
    ``attrs["warnings"]`` say if a sensor's angles or the clock look wrong.

    >>> frame = read_sensors("station.csv", 47.05, 15.44)  # doctest: +SKIP
    >>> validate(frame, 47.05, 15.44, {"poa": (30, 180)}).head()  # doctest: +SKIP
    """
    validation = Validation(checked_record(frame, latitude, longitude, planes, stamp, albedo))
    scores = validation.by_plane.copy()
    scores.attrs = {"notes": validation.notes, "warnings": validation.warnings}
    for text in validation.warnings:
        warn(text)
    return scores

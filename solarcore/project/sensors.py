"""A project's record of tilted sensors: its validation, and its place in the project file."""

from dataclasses import dataclass, field
from datetime import timedelta, timezone
from typing import Any

import numpy as np
import pandas as pd

from solarcore.checks import number, shown
from solarcore.climate.daily import numeric, time_index
from solarcore.coordinates import parse_latitude, parse_longitude
from solarcore.errors import InputError
from solarcore.lazy import lazy
from solarcore.project.question import Question
from solarcore.validation.record import checked_record
from solarcore.validation.scores import Validation

#: Seconds from 1970, either way, beyond which a time stamp is damaged.
LATEST_SECONDS = 8e9


@dataclass(frozen=True)
class _Asked:
    """All that a validation depends on. A frame is known by its identity."""

    frame_id: int
    position: tuple[float, float | None]
    angles: tuple[tuple[str, float | None, float | None], ...]
    albedo: tuple[float, ...] | None
    frame: pd.DataFrame = field(compare=False)

    @lazy
    def validation(self) -> Validation:
        planes = {name: (tilt, azimuth) for name, tilt, azimuth in self.angles}
        return Validation(checked_record(self.frame, *self.position, planes, "middle", self.albedo))


def validation_of(question: Question, frame: pd.DataFrame | None) -> Validation:
    """A record's validation, at its own position and albedo or else at the project's."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError("This needs a record. Give one as Project(sensors=read_sensors(path)).")
    angles, climate = question.settings.page.sensor_angles, question.site.climate
    if not angles:
        raise InputError("Say which columns are tilted sensors, and give each one's angles.")
    for name, *plane in angles:
        if None in plane:
            raise InputError(f"Give the tilt and the azimuth of {shown(name)}.")
    position = (
        frame.attrs.get("latitude", climate.latitude),
        frame.attrs.get("longitude", climate.longitude),
    )
    albedo = None if "albedo" in frame else question.site.albedo
    return question.work.kept(_Asked(id(frame), position, angles, albedo, frame)).validation


def sensors_to_record(frame: pd.DataFrame) -> dict[str, Any]:
    """The frame as lists, numbers and text. Gaps are None."""
    times = time_index(frame.index, "The record of the sensors")
    if times.tz is None:
        raise InputError("The sensors' times have no time zone. Give one, as with tz_localize.")
    columns = {str(name): numeric(values, f"Column {name}") for name, values in frame.items()}
    return {
        "unix_seconds": times.as_unit("s").asi8.tolist(),
        "utc_offset_seconds": (times[0].utcoffset() or pd.Timedelta(0)).total_seconds(),
        "columns": {
            name: np.where(np.isfinite(values), values, np.array(None)).tolist()
            for name, values in columns.items()
        },
        **{key: frame.attrs[key] for key in ("latitude", "longitude") if key in frame.attrs},
    }


def sensors_from_record(record: dict[str, Any]) -> pd.DataFrame:
    """The frame that ``sensors_to_record`` described."""
    seconds = np.array(record["unix_seconds"], dtype=np.int64)
    number(np.abs(seconds).max(), "A sensor's time stamp", 0, LATEST_SECONDS)
    zone = timezone(timedelta(seconds=record["utc_offset_seconds"]))
    times = pd.DatetimeIndex(seconds.astype("datetime64[s]"), name="time").tz_localize("UTC")
    columns = {name: np.array(values, dtype=float) for name, values in record["columns"].items()}
    frame = pd.DataFrame(columns, times.tz_convert(zone))
    for key, parse in (("latitude", parse_latitude), ("longitude", parse_longitude)):
        if key in record:
            frame.attrs[key] = parse(record[key])
    return frame

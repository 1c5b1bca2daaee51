"""The project file: versioned JSON with every setting and the user's own data."""

import json
from collections.abc import Sequence
from datetime import timedelta, timezone
from typing import Any

import numpy as np
import pandas as pd

from solarcore.checks import number
from solarcore.climate import Climate
from solarcore.climate.stored import from_record, to_record
from solarcore.errors import InputError
from solarcore.households.household import zone_named
from solarcore.project.sensors import LATEST_SECONDS, sensors_from_record, sensors_to_record
from solarcore.project.settings import MOST_COMPARED, Settings
from solarcore.sources import json_text
from solarcore.sources.files.content import Source, load_bytes
from solarcore.sources.files.limits import MAX_CELLS

FORMAT, VERSION = "solarcore-project", 3
#: The settings of version 1. A file that lacks one is damaged.
_VERSION_1_KEYS = frozenset(
    """source name lat lon azimuth albedo albedo_months units method sky diffuse haze tilt_step goal
    months hour_weights utc_offset tilt_min tilt_max tilt_stops lean adjustments own_periods period
    faces horizon obstacles ground_cover performance_ratio study""".split()  # noqa: SIM905
)
_NEW_IN_VERSION_3 = (
    *("row_pitch", "guessed", "use_months", "objects", "slope", "lengths", "height", "roof_shape"),
    *("house_length", "house_depth", "panel_count", "panel_watts", "face_counts", "face_inverters"),
    *("split", "sensor_angles", "yearly_tilt", "produced_kwh"),
)
#: Version 1 stored this whether or not the user had chosen it.
_VERSION_1_PERFORMANCE_RATIO = 0.8
#: Brackets and quotation marks. No project has so many, and millions would take gigabytes.
_MOST_MARKS = 2_000_000


def write(
    settings: Settings,
    own: Climate | None,
    meter: pd.Series | None,
    pinned: Sequence[Climate],
    sensors: pd.DataFrame | None,
) -> bytes:
    """The content of a project file with these settings and this data."""
    document = {
        "format": FORMAT,
        "version": VERSION,
        "settings": settings.to_dict(),
        "data": None if own is None else to_record(own),
        "meter": None if meter is None else _from_meter(meter),
        "pinned": [to_record(climate) for climate in pinned],
        "sensors": None if sensors is None else sensors_to_record(sensors),
    }
    return json.dumps(document, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()


def read(source: Source) -> tuple[Settings, dict[str, Any]]:
    """The settings of a project file, and its data by kind. All is whole, or it is refused."""
    document = _document(source)
    try:
        if document.get("version") == 1:
            document = _from_version_1(document)
        if document.get("version") == 2:
            document = _from_version_2(document)
        if document.get("version") != VERSION:
            raise InputError("It has no valid version.")
        _require(document["settings"], frozenset(Settings().to_dict()))
        settings = Settings().changed(document["settings"])
        if len(document["pinned"]) > MOST_COMPARED:
            raise InputError(f"It has more than {MOST_COMPARED} climates to compare.")
        data: dict[str, Any] = {
            "own": None if document["data"] is None else from_record(document["data"]),
            "meter": None if document["meter"] is None else _to_meter(document["meter"]),
            "pinned": tuple(from_record(record) for record in document["pinned"]),
        }
        if document.get("sensors") is not None:
            data["sensors"] = sensors_from_record(document["sensors"])
    except InputError as error:
        raise damaged(str(error)) from None
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        raise damaged("Part of it is missing or malformed.") from None
    return settings, data


def damaged(reason: str) -> InputError:
    """The refusal of a file that is ours, but not whole."""
    return InputError(f"This project file is damaged. {reason} Use another copy of it.")


def _document(source: Source) -> dict[str, Any]:
    content = load_bytes(source)
    try:
        too_many = sum(map(content.count, (b"[", b"{", b'"'))) > _MOST_MARKS
        too_many |= content.count(b",") > MAX_CELLS
        document = None if too_many else json_text.loads(content)
    except (ValueError, RecursionError):
        raise InputError(
            "This is not a project file, or it is damaged or cut off. Weather files go in on the "
            "Site page."
        ) from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(
            "This is not a Solarcore project file. Weather files go in on the Site page."
        )
    version = document.get("version")
    if isinstance(version, int) and version > VERSION:
        raise InputError(
            f"This project is in format version {version}, from a newer Solarcore, and this one "
            f"reads up to version {VERSION}. Upgrade Solarcore to open it."
        )
    return document


def _require(settings: dict[str, Any], keys: frozenset[str]) -> None:
    if missing := keys - set(settings):
        raise InputError(f"Its setting '{min(missing)}' is missing.")


def _from_version_1(document: dict[str, Any]) -> dict[str, Any]:
    """New settings get their defaults, and the performance ratio becomes an override."""
    _require(document["settings"], _VERSION_1_KEYS)
    settings = Settings().to_dict() | document["settings"]
    if settings["performance_ratio"] == _VERSION_1_PERFORMANCE_RATIO:
        settings["performance_ratio"] = None
    return document | {"version": 2, "settings": settings, "meter": None, "pinned": []}


def _from_version_2(document: dict[str, Any]) -> dict[str, Any]:
    """New settings get their defaults."""
    new = {key: Settings()[key] for key in _NEW_IN_VERSION_3}
    return document | {"version": 3, "settings": new | document["settings"]}


def _from_meter(meter: pd.Series) -> dict[str, Any]:
    """Seconds since 1970: in UTC if the stamps have a zone, and else on their own clock."""
    index = pd.DatetimeIndex(meter.index)
    zone = getattr(index.tz, "key", None)
    offset = None if index.tz is None or zone else index[0].utcoffset()
    seconds = (index.tz_convert(None) if index.tz else index).to_numpy().astype("datetime64[s]")
    return {
        "seconds": seconds.astype(np.int64).tolist(),
        "timezone": zone,
        "utc_offset_seconds": None if offset is None else offset.total_seconds(),
        "kwh": [None if np.isnan(kwh) else kwh for kwh in meter.to_numpy(float).tolist()],
    }


def _to_meter(record: dict[str, Any]) -> pd.Series:
    seconds = np.array(record["seconds"], dtype=np.int64)
    number(np.abs(seconds).max(), "A meter's time stamp", 0, LATEST_SECONDS)
    index = pd.DatetimeIndex(seconds.astype("datetime64[s]"))
    if record["timezone"] is not None:
        index = index.tz_localize("UTC").tz_convert(zone_named(record["timezone"]))
    elif record["utc_offset_seconds"] is not None:
        offset = timezone(timedelta(seconds=record["utc_offset_seconds"]))
        index = index.tz_localize("UTC").tz_convert(offset)
    return pd.Series(record["kwh"], index, dtype=float, name="kwh")

"""The project file: versioned JSON with every setting and the user's own data."""

import json
from dataclasses import asdict, replace
from datetime import timedelta, timezone
from typing import Any

import numpy as np
import pandas as pd

from solarcore import Climate, InputError
from solarcore.checks import number, twelve
from solarcore.climate.hourly import Stamps
from solarcore.sources.files.content import MAX_ROWS, load_bytes
from solarui.analysis import Analysis
from solarui.settings import Settings

FORMAT, VERSION = "solarcore-project", 1


def save_project(analysis: Analysis) -> bytes:
    """The file's content."""
    own = analysis.own
    document = {
        "format": FORMAT,
        "version": VERSION,
        "settings": asdict(analysis.settings),
        "data": None if own is None else _from_climate(own),
    }
    return json.dumps(document, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()


def open_project(content: bytes) -> tuple[Settings, Climate | None]:
    """The settings and data of a project file. Both are whole, or it is refused."""
    try:
        document = json.loads(load_bytes(content))
    except InputError:
        raise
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
            f"reads version {VERSION}. Upgrade Solarcore to open it."
        )
    try:
        if version != VERSION:
            raise InputError("It has no valid version.")
        if missing := set(asdict(Settings())) - set(document["settings"]):
            raise InputError(f"Its setting '{min(missing)}' is missing.")
        settings = Settings().changed(document["settings"])
        own = None if document["data"] is None else _to_climate(document["data"])
        _ = Analysis(settings, own).best
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError) as error:
        reason = (
            str(error) if isinstance(error, InputError) else "Part of it is missing or malformed."
        )
        raise InputError(
            f"This project file is damaged. {reason} Use another copy of it."
        ) from None
    return settings, own


def _listed(values: Any) -> list[float | None] | None:
    return (
        None
        if values is None
        else [None if np.isnan(x) else x for x in np.asarray(values).tolist()]
    )


def _from_climate(climate: Climate) -> dict[str, Any]:
    data: dict[str, Any] = {
        **{
            key: getattr(climate, key)
            for key in ("latitude", "longitude", "name", "source", "period")
        },
        **{
            key: getattr(climate, key)
            for key in ("notes", "warnings", "utc_offset", "terrain_shaded")
        },
        **{
            key: _listed(getattr(climate, key))
            for key in ("monthly_ghi", "monthly_dhi", "monthly_albedo")
        },
    }
    if climate.daily is not None:
        dates = pd.DatetimeIndex(climate.daily.index).strftime("%Y-%m-%d")
        data["daily"] = {"dates": list(dates), "ghi": _listed(climate.daily)}
    if climate.hourly is not None:
        stamps = Stamps.of(climate.hourly.index)
        data["hourly"] = {
            "utc_offset": stamps.utc_offset,
            "unix_seconds": (stamps.seconds - round(stamps.utc_offset * 3600)).tolist(),
            "columns": {name: _listed(values) for name, values in climate.hourly.items()},
        }
    return data


def _to_climate(data: dict[str, Any]) -> Climate:
    """Build the climate again through its checks, then give it back its labels."""
    place = data["latitude"], data["longitude"]
    climate = monthly = Climate.from_monthly(data["monthly_ghi"], *place, dhi=data["monthly_dhi"])
    if "hourly" in data:
        hourly = data["hourly"]
        zone = timezone(timedelta(hours=number(hourly["utc_offset"], "Its UTC offset", -14, 14)))
        seconds = np.array(hourly["unix_seconds"][: MAX_ROWS + 1], dtype=np.int64)
        number(np.abs(seconds).max(), "A time stamp", 0, 8e9)
        index = pd.DatetimeIndex(seconds.astype("datetime64[s]"), tz="UTC").tz_convert(zone)
        climate = Climate.from_hourly(pd.DataFrame(hourly["columns"], index, dtype=float), *place)
    elif "daily" in data:
        dates = pd.to_datetime(data["daily"]["dates"], format="%Y-%m-%d")
        climate = Climate.from_daily(pd.Series(data["daily"]["ghi"], dates, dtype=float), *place)
        climate = replace(climate, monthly_dhi=monthly.monthly_dhi)
    albedo, offset = data["monthly_albedo"], data["utc_offset"]
    return replace(
        climate,
        monthly_albedo=None if albedo is None else twelve(albedo, "albedo", 0, 1),
        name=_text(data["name"]),
        source=_text(data["source"]),
        period=_text(data["period"]),
        notes=tuple(map(_text, data["notes"])),
        warnings=tuple(map(_text, data["warnings"])),
        utc_offset=None if offset is None else number(offset, "Its UTC offset", -14, 14),
        terrain_shaded=bool(data["terrain_shaded"]),
    )


def _text(value: str) -> str:
    return value.encode().decode()  # refuses what is not text, or not valid Unicode

"""Fetch NASA POWER's climatology, or its daily or hourly values for chosen years."""

from collections.abc import Callable
from datetime import date
from typing import Any

import pandas as pd

from solarcore.checks import choice, listed, whole_number
from solarcore.climate import Climate
from solarcore.coordinates import parse_latitude, parse_longitude
from solarcore.errors import InputError, ServiceError
from solarcore.sources.files.formats import from_json, nasa
from solarcore.sources.files.interpret import interpret
from solarcore.sources.files.request import Request
from solarcore.sources.files.table import Table
from solarcore.sources.http import Service

NASA_POWER = Service(
    "NASA POWER", "https://power.larc.nasa.gov", "SOLARCORE_NASA_URL", nasa.error_text
)
FIRST_YEAR = {"daily": 1984, "hourly": 2001}
MOST_HOURLY_YEARS = 25


def nasa_power_climate(
    latitude: float | str,
    longitude: float | str,
    resolution: str = "monthly",
    years: tuple[int, int] | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Climate:
    """Fetch a point's sunlight from NASA POWER, or from the cache. Raises ``ServiceError``.

    resolution: "monthly" is the long-term climatology. "daily" and "hourly" need ``years``.
    years: the first and last whole year.
    progress: called with the number of requests done and their total.
    """
    site = Request(round(parse_latitude(latitude), 4), round(parse_longitude(longitude), 4))
    choice(resolution, "resolution", ("monthly", *FIRST_YEAR))
    periods = [{}] if resolution == "monthly" else _periods(resolution, years)
    path = f"api/temporal/{'climatology' if resolution == 'monthly' else resolution}/point"
    wanted = [nasa.GHI, nasa.DHI, nasa.ALBEDO, *(["T2M", "WS10M"] * (resolution == "hourly"))]

    def whole_year(document: Any) -> tuple[Table, Climate]:
        table = from_json(document)
        return table, interpret(table, site)

    replies: list[tuple[Table, Climate]] = []
    for period in periods:
        if progress:
            progress(len(replies), len(periods))
        query = {"latitude": site.latitude, "longitude": site.longitude, **period}
        query |= {"community": "RE", "format": "JSON"}
        while True:
            try:
                replies.append(
                    NASA_POWER.get(path, {**query, "parameters": ",".join(wanted)}, whole_year)
                )
                break
            except ServiceError as error:
                # The reply names a parameter that this time level or period does not have.
                refused = [
                    code for code in wanted[1:] if code in str(error) and "HTTP 422" in str(error)
                ]
                if not refused:
                    raise
                wanted = [code for code in wanted if code not in refused]
    if progress:
        progress(len(replies), len(periods))
    if len(replies) == 1:
        return replies[0][1]
    frames = [table.body.set_axis(table.names, axis=1) for table, _ in replies]
    return interpret(Table.of(pd.concat(frames), replies[0][0].facts), site)


def _periods(resolution: str, years: Any) -> list[dict[str, Any]]:
    latest = date.today().year - 1
    if years is None or len(listed(years)) != 2:
        raise InputError(
            f"Give the first and last year of {resolution} data, such as ({latest - 2}, "
            f"{latest - 1})."
        )
    first, last = (
        whole_number(year, f"A year of NASA's {resolution} data", FIRST_YEAR[resolution], latest)
        for year in years
    )
    if first > last:
        raise InputError(f"The first year, {first}, is after the last, {last}. Swap them.")
    if resolution == "daily":
        return [{"start": f"{first}0101", "end": f"{last}1231"}]
    if last - first >= MOST_HOURLY_YEARS:
        raise InputError(f"Ask for at most {MOST_HOURLY_YEARS} years of hourly data.")
    # Hourly replies have a size limit, so each year is a request of its own.
    return [
        {"start": f"{year}0101", "end": f"{year}1231", "time-standard": "UTC"}
        for year in range(first, last + 1)
    ]

"""``read_climate``: any file of sunlight that people really have.

content → formats (or layout, for anyone's table) → interpret → assemble.
"""

from solarcore.climate import Climate
from solarcore.sources.files.content import Source, load_text
from solarcore.sources.files.formats import recognise
from solarcore.sources.files.interpret import interpret
from solarcore.sources.files.request import ANGSTROM, Request


def read_climate(
    path: Source,
    latitude: float | str | None = None,
    longitude: float | str | None = None,
    unit: str | None = None,
    *,
    column: str | None = None,
    sheet: str | None = None,
    date_order: str | None = None,
    timezone: float | str | None = None,
    stamp: str | None = None,
    angstrom: tuple[float, float] = ANGSTROM,
) -> Climate:
    """Read a NASA POWER, PVGIS, EPW, TMY, NSRDB or SAM file, or a table in CSV, text or xlsx.

    ``path`` may also be bytes or an open file. Every other argument overrides the file, and is
    needed only if ``ChoiceNeeded`` names it. The result's ``notes`` say what was understood.

    unit: as for ``Climate.from_monthly``; an energy per interval, such as "kJ/m2", for hourly
        rows; or "clearness", "sunshine-hours/day", "sunshine-hours/month" or
        "sunshine-fraction".
    column: the heading of the column with the light.
    sheet: a workbook's sheet.
    date_order: "dmy", "mdy" or "ymd".
    timezone: hours ahead of UTC, or a name such as "Europe/Rome" for a clock with summer time.
    stamp: whether times mark the "start", "middle" or "end" of their interval.
    angstrom: Ångström–Prescott a and b, for sunshine hours.
    """
    request = Request(latitude, longitude, unit, column, date_order, timezone, stamp, angstrom)
    return interpret(recognise(load_text(path, sheet)), request)

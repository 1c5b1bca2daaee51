"""The three typical years that come with pvlib, as sample sites."""

from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from solarcore.climate import Climate
from solarcore.sources.files import read_climate

#: key: (name, file in pvlib's data folder)
TYPICAL_YEARS = {
    "greensboro": ("Greensboro, North Carolina", "723170TYA.CSV"),
    "miami": ("Miami, Florida", "12839.tm2"),
    "sand-point": ("Sand Point, Alaska", "703165TY.csv"),
}


def typical_year_path(key: str) -> Path:
    """Where the file is, found without the cost of importing pvlib."""
    spec = find_spec("pvlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "data" / TYPICAL_YEARS[key][1]


@cache
def typical_year(key: str) -> Climate:
    """One of ``TYPICAL_YEARS``."""
    climate = read_climate(typical_year_path(key))
    return replace(climate, name=TYPICAL_YEARS[key][0], source=f"NREL {climate.source}", notes=())

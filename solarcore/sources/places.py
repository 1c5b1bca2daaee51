"""Find a town by name, with no network. The names are GeoNames's."""

import lzma
import re
from dataclasses import dataclass
from functools import cache, lru_cache

from solarcore.language import plain
from solarcore.sources.atlas import DATA

#: A match counts as its population times this, so a small namesake does not hide a great city.
_OWN_NAME, _OTHER_NAME, _BEGINNING = 1, 0.03, 0.01
_SHORT_COUNTRIES = {"usa": "united states", "us": "united states", "uk": "united kingdom"}


@dataclass(frozen=True, slots=True)
class Place:
    """A town; its population is to the nearest thousand, and its clock is the standard one."""

    name: str
    country: str
    latitude: float
    longitude: float
    population: int
    utc_offset: float

    @property
    def label(self) -> str:
        """'Sydney, Australia'."""
        return f"{self.name}, {self.country}"


@lru_cache(maxsize=256)
def find_places(text: str, most: int = 8) -> tuple[Place, ...]:
    """Towns named like ``text``, largest first. Accents are optional; a country may follow."""
    name, _, country = (_key(part) for part in text[:100].partition(","))
    found = _matches(name, country)
    words = name.split()
    for cut in range(len(words) - 1, 0, -1):  # "Sydney Australia"
        found = found or _matches(" ".join(words[:cut]), " ".join(words[cut:]))
    return tuple(found[:most])


@cache
def largest_places(cell: float) -> tuple[Place, ...]:
    """The largest town in each cell of a grid of ``cell`` degrees."""
    cells: dict[tuple[float, float], Place] = {}
    for place, _, _ in _table():
        cells.setdefault((place.latitude // cell, place.longitude // cell), place)
    return tuple(cells.values())


def _matches(name: str, country: str) -> list[Place]:
    if not name:
        return []
    country, alias = _SHORT_COUNTRIES.get(country, country), f"|{name}|"
    scored = []
    for place, key, aliases in _table():
        if (key.startswith(name) or alias in aliases) and country in _key(place.country):
            weight = _OWN_NAME if key == name else _OTHER_NAME if alias in aliases else _BEGINNING
            scored.append((place.population * weight, place))
    return [place for _, place in sorted(scored, key=lambda item: -item[0])]


def _key(text: str) -> str:
    text = text.lower() if text.isascii() else plain(text).replace("đ", "d").replace("æ", "ae")
    return re.sub(r"['’‘ʻ.]", "", text).replace("-", " ").replace("saint ", "st ").strip()


@cache
def _table() -> list[tuple[Place, str, str]]:
    rows = []
    for line in lzma.decompress((DATA / "places.tsv.xz").read_bytes()).decode().split("\n"):
        name, country, latitude, longitude, thousands, zone, aliases = line.split("\t")
        position = float(latitude), float(longitude)
        place = Place(name, country, *position, int(thousands) * 1000, float(zone))
        rows.append((place, _key(name), aliases and f"|{aliases.replace('-', ' ')}|"))
    return rows

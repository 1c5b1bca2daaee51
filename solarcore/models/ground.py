"""Usual albedos of the ground."""

from collections.abc import Collection

from solarcore.year import ALL_MONTHS

GROUNDS = {
    "Grass": 0.2,
    "Asphalt or a dark roof": 0.1,
    "Bare soil": 0.17,
    "Concrete": 0.3,
    "Sand": 0.35,
    "White roof": 0.6,
    "Water": 0.07,
    "Snow all year": 0.8,
}
#: Over a month, snow is partly fresh and partly old.
SNOW = 0.7


def snowy_albedo(bare: float, snow_months: Collection[int]) -> list[float]:
    """Twelve albedos: snow's in some months, 1 to 12, and the bare ground's in the rest."""
    return [max(SNOW, bare) if month in snow_months else bare for month in ALL_MONTHS]

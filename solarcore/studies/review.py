"""Jain and Lalwani (2017): published yearly optima beside the atlas's answer for each place."""

from functools import cache

import pandas as pd

from solarcore import sun
from solarcore.decisions.optimum import optimum
from solarcore.models.transpose import transpose
from solarcore.sources.atlas import atlas_climate
from solarcore.studies.printed.review import OPTIMA

CITATION = (
    "Jain and Lalwani (2017). A review on optimal inclination angles for solar arrays. "
    "International Journal of Renewable Energy Research 7(3)"
)
ERRATA: tuple[str, ...] = (
    "Most of the printed sky models (eq. 10, 14, 16, 17, 19, 20 and 22) and the zenith angle "
    "(eq. 2) are garbled, so the Models page uses their usual forms.",
    "Lima, Johannesburg, Sydney, Christchurch and Dunedin are marked north of the equator, which "
    "would turn their panels the wrong way.",
    "The “New York” at 53.96° is York in England, and its tilt would be far too steep for New "
    "York.",
    "The latitudes of Tabriz, Konya and Wuhan are up to 1.1° off, which changes their tilt by "
    "about a degree at most.",
)

# fmt: off
#: GeoNames's positions; Sindh and Brunei are points within them.
_POSITIONS = {
    "Abu Dhabi": (24.45, 54.4), "Ahvaz": (31.32, 48.68), "Ajdabiya": (30.76, 20.23),
    "Akita": (39.72, 140.12), "Ankara": (39.92, 32.85), "Antalya": (36.91, 30.7),
    "Arak": (34.09, 49.7), "Ardabil": (38.25, 48.29), "Bandar Abbas": (27.19, 56.28),
    "Benghazi": (32.11, 20.07), "Birjand": (32.87, 59.22), "Bojnurd": (37.47, 57.33),
    "Brunei": (4.9, 114.94), "Bushehr": (28.97, 50.84), "Çanakkale": (40.16, 26.41),
    "Christchurch": (-43.53, 172.63), "Colchester": (51.89, 0.9), "Dundee": (56.47, -2.97),
    "Dunedin": (-45.87, 170.5), "Gifu": (35.42, 136.76), "Gorgan": (36.84, 54.44),
    "Hakkari": (37.57, 43.74), "Hamadan": (34.8, 48.51), "Hamirpur": (31.68, 76.53),
    "Ifrane": (33.53, -5.11), "Ilam": (33.64, 46.42), "Isfahan": (32.65, 51.67),
    "Istanbul": (41.01, 28.95), "İzmir": (38.41, 27.14), "Jilin": (43.85, 126.56),
    "Johannesburg": (-26.2, 28.04), "Karaj": (35.83, 50.99), "Kerman": (30.28, 57.08),
    "Kermanshah": (34.31, 47.06), "Khorramabad": (33.49, 48.36), "Konya": (37.87, 32.48),
    "Lima": (-12.04, -77.03), "London": (51.51, -0.13), "Mashhad": (36.3, 59.61),
    "Medina": (24.47, 39.61), "Misratah": (32.38, 15.09), "Muğla": (37.22, 28.37),
    "Niigata": (37.92, 139.04), "Qazvin": (36.27, 50.0), "Qom": (34.64, 50.88),
    "Ramsar": (36.92, 50.65), "Sabha": (27.04, 14.43), "Sanandaj": (35.31, 47.0),
    "Sari": (36.56, 53.06), "Semnan": (35.58, 53.39), "Shahr-e Kord": (32.33, 50.86),
    "Shiraz": (29.61, 52.53), "Sindh": (25.12, 68.3), "Sydney": (-33.87, 151.21),
    "Tabas": (33.6, 56.92), "Tabriz": (38.08, 46.29), "Tehran": (35.69, 51.42),
    "Trabzon": (41.01, 39.73), "Tripoli": (32.89, 13.19), "Urmia": (37.55, 45.08),
    "Wuhan": (30.58, 114.27), "Yamagata": (38.23, 140.37), "Yasuj": (30.67, 51.59),
    "Yazd": (31.9, 54.37), "York": (53.96, -1.08), "Zahedan": (29.5, 60.86),
    "Zanjan": (36.68, 48.5),
}
# fmt: on


@cache
def published_optima() -> pd.DataFrame:
    """Columns: reference, place, printed_latitude, latitude, published_tilt and atlas_tilt."""
    ours = {
        place: optimum(transpose(atlas_climate(*position)), sun.equator_azimuth(position[0])).tilt
        for place, position in _POSITIONS.items()
    }
    return pd.DataFrame(
        [
            (ref, place, seen, _POSITIONS[place][0], tilt, ours[place])
            for ref, place, seen, tilt in OPTIMA
        ],
        columns=[
            "reference",
            "place",
            "printed_latitude",
            "latitude",
            "published_tilt",
            "atlas_tilt",
        ],
    )

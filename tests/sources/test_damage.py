"""However a file is damaged, reading it gives a sound result or an InputError.

For a long run: ``SOLARCORE_DAMAGE_ROUNDS=1000 pytest tests/sources/test_damage.py``.
"""

import json
import os
import random
from contextlib import suppress

import numpy as np
import pytest

import solarcore as sc
from solarcore.sources import json_text
from solarcore.sources.horizon_file import read_horizon
from tests import made, weather
from tests.made import damaged
from tests.sources import meters

ROUNDS = int(os.environ.get("SOLARCORE_DAMAGE_ROUNDS", "60"))


def workbook():
    return made.xlsx([("Month", "GHI"), *enumerate(weather.GHI, 1)])


def across():
    return made.csv([("Year", *made.KEYS), (2018, *weather.GHI), (2019, *weather.GHI)])


@pytest.mark.parametrize(
    "make", [*made.MONTHLY_FILES, *made.DAILY_FILES, *made.HOURLY_FILES, workbook, across]
)
def test_a_damaged_weather_file(make):
    rng, original, refused = random.Random(make.__name__), make(), 0
    original = original if isinstance(original, bytes) else original.encode()
    for _ in range(ROUNDS // 4 if make in made.HOURLY_FILES else ROUNDS):
        try:
            climate = sc.read_climate(
                damaged(original, rng), *rng.choice([(), (weather.LAT, weather.LON)])
            )
        except sc.InputError:
            refused += 1
        else:
            assert np.isfinite(sc.transpose(climate).irradiation(30, 180)).all()
    assert refused


@pytest.mark.parametrize("number", range(len(meters.SEEDS)))
def test_a_damaged_meter_file(number):
    rng, original, read = random.Random(number), meters.SEEDS[number](), 0
    for data in (original, *(damaged(original, rng) for _ in range(ROUNDS // 6))):
        with suppress(sc.InputError):
            use = sc.read_meter(data)
            read += 1
            assert np.isfinite(use).all() and (use >= 0).all()
    assert read


def test_damaged_horizons_and_lists_of_sites():
    rng, read = random.Random(4), 0
    for _ in range(ROUNDS * 2):
        for text in (made.pvgis_horizon_json(), "A,H_hor\n-90,5\n0,7\n90,1\n", "0\n5\n7\n"):
            with suppress(sc.InputError):
                assert np.isfinite(read_horizon(damaged(text.encode(), rng))).all()
        with suppress(sc.InputError):
            sites = sc.read_sites(damaged(b"name,lat,lon\nOslo,59.9,10.7\nLima,-12,-77\n", rng))
            read += 1
            assert len(sites) == len(list(sites))
    assert read


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a\ud800b\udc00", "a\ufffdb\ufffd"),
        ("\ud800😀 é", "\ufffd😀 é"),
        ("\\ud800\udc00", "\\ud800\ufffd"),
    ],
)
def test_only_half_a_character_in_json_is_replaced(text, expected):
    assert json_text.loads(json.dumps(text).encode()) == expected


def test_half_a_character_for_a_value_is_refused():
    document = json.loads(made.pvgis_monthly_json())
    for row in document["outputs"]["monthly"]:
        row["H(h)_m"] = "\ud800"
    with pytest.raises(sc.InputError):
        sc.read_climate(json.dumps(document).encode())


def test_rows_that_each_add_a_column_are_refused_before_they_become_a_table():
    rows = [{f"k{n}": 1} for n in range(1000)]
    with pytest.raises(sc.InputError, match="limit of 20 columns"):
        sc.read_climate(made.pvgis_json({"hourly": rows}).encode())

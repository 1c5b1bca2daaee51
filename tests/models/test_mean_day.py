import numpy as np
import pytest

import solarcore as sc
from solarcore import sun
from solarcore.models.diffuse import collares_pereira_rabl, erbs
from solarcore.models.sky import DAILY_SKY_MODELS
from solarcore.year import DAYS_IN_MONTH, MEAN_DAYS
from tests.weather import random_climate


def integrated(method, latitude, day, ghi, dhi, tilt, azimuth, albedo):
    """The method by brute force, with the textbook's angle of incidence."""
    phi, beta, gamma = np.radians([latitude, tilt, azimuth - 180])
    delta = np.radians(23.45 * np.sin(2 * np.pi * (284 + day) / 365))
    sunset = np.arccos(np.clip(-np.tan(phi) * np.tan(delta), -1, 1))
    w = sunset * np.linspace(-1, 1, 8001)[1::2]
    sin, cos = np.sin, np.cos
    zenith = cos(phi) * cos(delta) * cos(w) + sin(phi) * sin(delta)
    incidence = (
        sin(delta) * (sin(phi) * cos(beta) - cos(phi) * sin(beta) * cos(gamma))
        + cos(delta) * cos(w) * (cos(phi) * cos(beta) + sin(phi) * sin(beta) * cos(gamma))
        + cos(delta) * sin(beta) * sin(gamma) * sin(w)
    )
    swing = sin(sunset - np.pi / 3)
    shape = (
        1 if method == "liu-jordan" else 0.409 + 0.5016 * swing + (0.6609 - 0.4767 * swing) * cos(w)
    )
    beam = (
        max(((shape * ghi - dhi) * np.maximum(incidence, 0)).sum() / zenith.sum(), 0)
        if sunset
        else 0
    )
    return beam + dhi * (1 + cos(beta)) / 2 + albedo * ghi * (1 - cos(beta)) / 2


@pytest.mark.parametrize("method", ["liu-jordan", "klein-theilacker"])
def test_closed_forms_agree_with_integration_over_the_globe(method):
    rng = np.random.default_rng(1)
    for latitude in [-90, -66.6, -23, 0, 10, 66.6, 78, 90, *rng.uniform(-90, 90, 40)]:
        ghi, albedo = random_climate(rng, latitude).monthly_ghi, rng.uniform(0, 1, 12)
        dhi = ghi * rng.uniform(0.2, 0.9, 12)
        exposure = sc.transpose(
            sc.Climate.from_monthly(ghi, latitude, dhi=dhi), method, albedo=albedo
        )
        for tilt, azimuth in [(90, 0), (90, 180), *rng.uniform((-90, 0), (90, 360), (4, 2))]:
            months = zip(MEAN_DAYS, ghi, dhi, albedo, strict=True)
            expected = [
                integrated(method, latitude, n, h, d, tilt, azimuth, rho) for n, h, d, rho in months
            ]
            assert exposure.irradiation(tilt, azimuth).ravel() == pytest.approx(
                expected, rel=1e-4, abs=1e-9
            )


def test_istanbul_by_liu_jordan(istanbul):
    exposure = sc.transpose(istanbul, "liu-jordan")
    best = [sc.optimum(exposure, 180, [month]) for month in range(1, 13)]
    assert [b.tilt for b in best] == [61, 52, 38, 22, 8, 0, 3, 17, 34, 48, 59, 62]
    expected = [
        9.103,
        11.556,
        14.388,
        17.379,
        20.951,
        23.868,
        24.756,
        21.978,
        18.704,
        13.151,
        10.032,
        7.768,
    ]
    assert [b.irradiation * 3.6 for b in best] / DAYS_IN_MONTH == pytest.approx(expected, abs=6e-4)


@pytest.mark.parametrize(
    ("gamma", "tilt", "mj"), [(0, 28, 5617.5), (30, 26, 5536.5), (60, 19, 5320.6), (90, 0, 5170.5)]
)
def test_istanbul_by_klein_theilacker(istanbul, gamma, tilt, mj):
    best = sc.optimum(sc.transpose(istanbul, "klein-theilacker"), 180 + gamma)
    assert (best.tilt, best.irradiation * 3.6) == (tilt, pytest.approx(mj, abs=0.06))


def test_diffuse_shares_by_hand_and_outside_their_range():
    assert erbs(np.array(0.5), np.array([70, 100])) == pytest.approx([0.391125, 0.429125])
    assert collares_pereira_rabl(np.array(0.6), np.array(90)) == pytest.approx(0.356336, abs=1e-6)
    for share in (erbs, collares_pereira_rabl):
        values = share(np.linspace(0, 1.2, 50)[:, None], np.arange(181))
        assert 0 < values.min() < values.max() <= 1


def test_light_in_a_month_whose_mean_day_has_none_is_kept_and_stays_physical():
    ghi = [0.02, 0.27, 1.3, 3.0, 4.4, 4.8, 4.3, 3.1, 1.6, 0.53, 0.05, 0.01]
    for latitude in np.arange(68.5, 72, 0.05):
        exposure = sc.transpose(sc.Climate.from_monthly(ghi, latitude), "liu-jordan")
        assert exposure.irradiation(0, 180).ravel() == pytest.approx(ghi)
        hours_of_sun = sun.sunset_angle(latitude, exposure.days.day) / 7.5
        assert (exposure.components(90, 180).beam.ravel() <= 1.3 * hours_of_sun).all()
    assert "stands in" in " ".join(exposure.notes)


@pytest.mark.parametrize("sky", DAILY_SKY_MODELS)
def test_daily_skies_return_the_global_on_a_flat_plane(istanbul, sky):
    assert sc.transpose(istanbul, "liu-jordan", sky).irradiation(0, 0).ravel() == pytest.approx(
        istanbul.monthly_ghi
    )


def test_daily_hay_davies_by_hand(istanbul):
    plain = sc.transpose(istanbul, "liu-jordan")
    level, tilted = plain.components(0, 180), plain.components(60, 180)
    ratio, share = (tilted.beam / level.beam).item(0), level.beam.item(0) / (14.5852 / 3.6)
    found = sc.transpose(istanbul, "liu-jordan", "haydavies").components(60, 180).diffuse.item(0)
    assert found == pytest.approx(
        level.diffuse.item(0) * (share * ratio + (1 - share) * 0.75), rel=1e-5
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "liu-jordan", "sky": "perez"}, "no daily form.*isotropic, haydavies"),
        ({"method": "hourly"}, "needs hourly data"),
        ({"method": "guess"}, "Choose from"),
        ({"method": "liu-jordan", "horizon": [(90, 10)]}, "horizon.*typical-days"),
        ({"method": "klein-theilacker", "ground_cover": 0.4}, "rows.*typical-days"),
        ({"albedo": 1.2}, "Albedo is 1.2"),
        ({"albedo": [0.2] * 5}, "found 5"),
        ({"diffuse": "measured"}, "no measured diffuse"),
        ({"horizon": [(90, 120)]}, "elevation at azimuth 90° is 120"),
        ({"horizon": [10, 20]}, "is a pair"),
        ({"ground_cover": 0}, "must be above 0"),
    ],
)
def test_transpose_names_what_is_wrong(istanbul, options, message):
    with pytest.raises(sc.InputError, match=message):
        sc.transpose(istanbul, **options)

import numpy as np
import pytest

import solarcore as sc
from solarcore.climate.ghi_error import distance_to_atlas_data
from solarcore.climate.plausibility import is_plausible
from solarcore.climate.temperature import TEMPERATURE_FILE
from solarcore.errors import DataWarning
from solarcore.sources import atlas
from solarcore.sources.typical_years import TYPICAL_YEARS, typical_year
from solarcore.year import DAYS_IN_MONTH
from tools import climates, validate_atlas


@pytest.mark.filterwarnings("ignore:The atlas's nearest data")
def test_every_point_on_earth_gets_a_plausible_climate():
    for latitude in np.linspace(-90, 90, 73):
        for longitude in np.linspace(-180, 180, 19):
            assert is_plausible(sc.atlas_climate(latitude, longitude).monthly_ghi, latitude)


def test_it_is_continuous_across_the_date_line():
    east, west = (sc.atlas_climate(-17, longitude).monthly_ghi for longitude in (179.99, -179.99))
    assert east == pytest.approx(west, rel=1e-3)


def test_far_from_its_data_it_says_so():
    with pytest.warns(DataWarning, match="km away"):
        assert "km away" in sc.atlas_climate(-40, -130).warnings[0]
    assert not sc.atlas_climate(48, 2).warnings


@pytest.mark.parametrize("key", TYPICAL_YEARS)
def test_its_tilt_loses_little_on_a_measured_year(key):
    measured = typical_year(key)
    tilt = validate_atlas.best_tilt(sc.atlas_climate(measured.latitude, measured.longitude))
    low, high = sc.optimum(sc.transpose(measured)).tilt_band
    assert low + 3 <= tilt <= high - 3


def test_it_meets_its_targets_in_regions_left_out_of_the_fit(shared):
    figures = validate_atlas.targets(climates.error_table(validate_atlas.held_out_climates()))
    assert abs(figures["winter GHI in Europe above 45°, bias"]) < 10
    assert abs(figures["winter at 60°, bias"]) < 4
    assert abs(figures["winter at 60° above 45°, bias"]) < 10
    assert figures["best plane, mean error"] < 7
    assert abs(figures["tilt, bias"]) < 1
    assert figures["tilt, mean error"] < 2
    assert (
        f"{figures['tilt, mean error']:.0f}° on average, and the year's light by "
        f"{figures['best plane, mean error']:.0f}%. Winter light on a steep panel was off by "
        f"{figures['winter at 60°, mean error']:.0f}%, or by "
        f"{figures['winter at 60° above 45°, mean error']:.0f}% beyond 45°"
    ) in atlas.ATLAS_NOTE


def test_zurichs_foggy_december_is_in_a_range_that_is_called_too_wide():
    december = sc.Project(lat=47.38, lon=8.57, goal="worst-month").answer.goal_light
    assert december.months == (12,)
    assert december.low < 1.33 < december.value < 2  # 1.33 in Meteonorm's year for the airport
    assert december.is_too_wide


def test_de_bilts_winter_is_near_23_years_of_measurements(shared):
    held_out = validate_atlas.held_out_climates()["De Bilt"]
    ghi = climates.monthly(climates.places().loc[["De Bilt"]], "ghi")[0]
    both = sc.transpose(held_out), sc.transpose(sc.Climate.from_monthly(ghi, held_out.latitude))
    for tilt, tolerance in ((0, 0.1), (60, 0.16)):
        ours, measured = (sc.optimum(one, 180, (11, 12, 1), tilts=[tilt]) for one in both)
        assert ours.irradiation == pytest.approx(measured.irradiation, rel=tolerance)
        assert ours.irradiation_range[0] < measured.irradiation < ours.irradiation_range[1]


def test_its_coefficients_are_the_scripts(shared):
    assert validate_atlas.fit() == pytest.approx(atlas.CORRECTION, abs=0.02)
    assert len(atlas.CORRECTION) <= 25


def test_the_oceans_have_no_seams():
    light = np.log(atlas.world_map())
    at_sea = [
        [distance_to_atlas_data(y, x) > 900 for x in atlas.LONGITUDES] for y in atlas.LATITUDES
    ]
    bend = np.roll(light, 1, axis=1) - 2 * light + np.roll(light, -1, axis=1)
    open_sea = np.array(at_sea) & ~atlas.is_land(atlas.LATITUDES[:, None], atlas.LONGITUDES)
    assert np.quantile(np.abs(bend[open_sea]), 0.99) < 0.03
    assert np.ptp(light[[0, -1]], axis=1).max() < 0.01  # a pole is one place


def test_the_map_shows_what_a_point_gets():
    year = sc.atlas_climate(48, 9).monthly_ghi @ DAYS_IN_MONTH
    assert atlas.world_map()[atlas.LATITUDES == 48, atlas.LONGITUDES == 9] == pytest.approx(year)


def test_the_land_is_where_it_should_be():
    sahara, sydney, south_pole, fiji = (23, 10), (-33.9, 151.2), (-90, 0), (-17.8, 178)
    assert atlas.is_land(*np.transpose([sahara, sydney, south_pole, fiji])).all()
    assert not atlas.is_land([30, 90, 0, -23], [-40, 0, 180, -10]).any()
    latitudes = np.arange(-89.5, 90)
    land = atlas.is_land(latitudes[:, None], np.arange(-179.5, 180)).mean(axis=1)
    assert 0.29 < np.average(land, weights=np.cos(np.radians(latitudes))) < 0.35


def test_its_range_is_wider_in_a_northern_winter_and_at_sea():
    def width(*where):
        low, high = atlas.ghi_range_factors(*where)
        assert low < 1 < high
        return high - low

    assert width(60, 10, [12]) > width(60, 10, [6]) > width(60, 10) > width(25, 10)
    assert width(-25, -120) > 1.5 * width(-25, 135)


def test_its_tilts_agree_with_pvgis(shared):
    cities = validate_atlas.nine_cities()
    apart, far_north = (cities["atlas"] - cities["pvgis_opt_tilt"]).abs(), cities["lat"] > 60
    assert apart[~far_north].mean() <= 3
    assert apart[far_north].max() <= 8


def test_the_bundle_is_small_and_credited():
    files = [*atlas.DATA.iterdir(), *TEMPERATURE_FILE.parent.iterdir()]
    assert sum(path.stat().st_size for path in files) < 10e6
    credits = (atlas.DATA / "CREDITS.md").read_text("utf-8")
    assert all(path.name in credits for path in files if path.suffix in (".npz", ".npy"))

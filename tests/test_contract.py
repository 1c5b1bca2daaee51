"""What releases promise: names, members, arguments, columns, settings and routes.

``tests/data/offered-*.json`` say what each release offered. Later code may add, but never remove.
Old project files must keep opening, so those in ``tests/data`` are never rewritten.
"""

import json
import tomllib

import pytest

import solarcore as sc
from solarui.widgets.shell import PAGES
from tools.browser import ROOT
from tools.contract import offered

RELEASES = sorted((ROOT / "tests/data").glob("offered-*.json"))


@pytest.fixture(scope="module")
def now():
    return json.loads(json.dumps(offered()))


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def released(request):
    return json.loads(request.param.read_text("utf-8"))


def test_every_released_name_member_column_and_value_is_still_there(released, now):
    missing = {
        owner: lost
        for owner, names in released["names"].items()
        if (lost := set(names) - set(now["names"].get(owner, ())))
    }
    assert missing == {}
    assert set(released["names"]["page paths"]) <= set(PAGES)


def test_a_released_call_keeps_its_arguments_and_new_ones_are_optional(released, now):
    for call, before in released["calls"].items():
        after = now["calls"][call]
        if call == "Settings":  # its defaults are the groups, whose own are held below
            before, after = ([row[:2] for row in rows] for rows in (before, after))
        positional = [row for row in before if row[1].startswith("POSITIONAL")]
        assert after[: len(positional)] == positional, call
        assert [row for row in before if row not in after] == [], call
        assert all(row[2] is not None for row in after if row not in before), call


def test_settings_keep_their_defaults_as_a_link_leaves_those_out(released, now):
    assert now["defaults"].items() >= released["defaults"].items()


def test_the_batchs_released_columns_keep_their_places(released, now):
    columns = released["batch columns"]
    assert now["batch columns"][: len(columns)] == columns


def test_the_errors_are_still_value_errors():
    assert issubclass(sc.ChoiceNeeded, sc.InputError) and issubclass(sc.ServiceError, sc.InputError)
    assert issubclass(sc.InputError, ValueError)


def test_the_server_is_private_by_default():
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text())
    assert (config["server"]["address"], config["browser"]["gatherUsageStats"]) == (
        "127.0.0.1",
        False,
    )


def test_the_first_releases_examples_still_run():
    """Its README's and api.md's calls. Only what the atlas says of Sydney may be corrected."""
    exposure = sc.transpose(sc.atlas_climate(-33.87, 151.21))
    best, plan = sc.optimum(exposure), sc.schedule(exposure, settings=2)
    assert (best.tilt, best.azimuth, *best.tilt_band) == pytest.approx((30, 0, 22, 39), abs=3)
    assert [period.tilt for period in plan.periods] == pytest.approx([50, 13], abs=3)
    starts = [period.start.timetuple().tm_yday for period in plan.periods]
    assert starts == pytest.approx([78, 268], abs=10)  # 19 March and 25 September

    mj = [5.472, 8.172, 12.204, 16.56, 20.844, 23.868, 24.732, 21.312, 16.344, 9.9, 6.228, 4.572]
    climate = sc.Climate.from_monthly(mj, latitude="41°01'N", longitude=28.97, unit="MJ/m2/day")
    classic = sc.transpose(climate, method="liu-jordan")
    assert classic.irradiation(tilt=[0, 30, 60], azimuth=180).shape == (12, 3, 1)
    assert sc.optimum(classic, azimuth=180, months=[1]).tilt == 61
    hill = [(60, 0), (90, 20), (150, 20), (170, 0)]
    assert sc.optimum(sc.transpose(climate, horizon=hill)).azimuth > 185
    with pytest.raises(sc.InputError, match="look like MJ/m²/day, not kWh/m²/day: change the unit"):
        sc.Climate.from_monthly(mj, latitude=41.02)

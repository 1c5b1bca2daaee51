"""The pages' behaviour, without a browser."""

import pandas as pd
import pytest

from solarui.views import methods
from solarui.widgets.shell import PAGES
from tests import made, weather
from tests.loopback import Reply
from tests.ui.app import App, plain
from tools.browser import ROOT

FOLDS = "models save panels use unknown faces sloping object-0 hills "
FOLDS += "ground row choose try limits by-azimuth"


@pytest.mark.parametrize(
    "query",
    [
        {"source": "sand-point", "mount": "rack", "ground_cover": "0.5", "tilt": "20"},
        {"method": "klein-theilacker", "lat": "-70", "own_periods": "Apr - Sep\nOct - Mar"},
        {"faces": '[["40",90,2],["40",270,2]]', "goal": "savings", "battery_kwh": "5"},
        {"lat": "64", "mount": "wall", "azimuth": "200", "goal": "days-short"},
    ],
)
def test_every_tab_of_every_page_draws(query):
    app = App(folds=FOLDS.split(), **query)
    for page in PAGES:
        tabs = [tab.label for tab in app.show(page).at.tabs]
        for tab in (list(methods.VIEWS) if page == "methods" else tabs)[1:]:
            app.show(page, tab)
            assert app.at.get("plotly_chart") or app.at.info, tab
        assert app.says("header") and not app.at.error


@pytest.mark.parametrize(
    "panel", ["Map", "Samples", "NASA or PVGIS", "Upload a file", "Type values", "Clear sky"]
)
def test_nothing_is_fetched_until_a_button_is_pressed(service, panel):
    assert App(panel=panel).says("header") == "Istanbul"
    assert not service.requests


def test_bad_typed_values_keep_the_text_and_the_site():
    app, text = App(panel="Type values"), " ".join(map(str, (weather.GHI * 3.6).round(2)))
    app.at.text_area(key="typed").set_value(text)
    app.at.selectbox(key="typed-unit").set_value("kWh/m2/day")
    assert "look like MJ" in app.press("Use these values").says("error")
    app.at.text_input(key="typed-lat").set_value("95")
    assert "Latitude is 95" in app.press("Use these values").says("error")
    assert (app.at.text_area(key="typed").value, app.settings["source"]) == (text, "atlas")
    app.at.text_input(key="typed-lat").set_value("41°01'N")
    app.at.selectbox(key="typed-unit").set_value("MJ/m2/day")
    assert "Typed values" in app.press("Use these values").says("caption")
    assert not app.at.error


def test_a_failed_fetch_swaps_nothing_in(service):
    service.will_send(Reply(status=500))
    app = App(lat="41", lon="29").fetch()
    assert "HTTP 500" in app.says("error")
    assert "Offline atlas" in app.says("caption")
    service.will_send(made.nasa_climatology())
    assert "NASA POWER, 2001–2020" in app.fetch().says("caption")


def test_moving_the_latitude_travels_with_the_atlas_and_is_a_what_if_otherwise():
    app = App()
    assert app.run(app.at.slider(key="lat").set_value(-30.0)).says("header") == "30.00° S, 28.97° E"
    assert "facing north" in app.says("subheader")
    app = App(source="greensboro")
    assert "what-if" in app.run(app.at.slider(key="lat").set_value(50.0)).says("warning")
    assert app.press("Back to latitude 36.1").says("subheader") == "Tilt 32°, facing south."
    assert not app.at.warning


def test_an_upload_asks_what_it_needs_and_mends_its_clock():
    table = made.csv(
        [("Month", "A", "B"), *zip(range(1, 13), weather.GHI, weather.GHI * 1.1, strict=True)]
    )
    app = App(panel="Upload a file")
    app.run(app.at.file_uploader(key="file").upload("two.csv", table.encode()))
    assert "latitude" in app.says("info")
    assert "which column" in app.press("It is for Istanbul").says("info")
    app.run(app.at.selectbox(key="file-column").set_value("A"))
    assert "Read 12 monthly values from 'A'" in app.says("success")
    assert app.says("header") == "two"

    app, late = App(panel="Upload a file"), made.epw().replace(",29.0,2,", ",29.0,3,")
    app.run(app.at.file_uploader(key="file").upload("late.epw", late.encode()))
    assert "60 minutes" in app.says("info")
    assert app.at.slider(key="azimuth").value == pytest.approx(180, abs=1)
    assert "60 minutes" in app.press("Undo").says("warning")
    assert app.at.slider(key="azimuth").value < 170
    assert not app.press("Shift the time stamps").at.warning


ROOF = {"faces": '[["30",180,4]]'}
HOME = {"mount": "rack", "tilt": "30", "azimuth": "180", "goal": "savings"}


@pytest.mark.parametrize(
    ("page", "query", "kind", "key", "entry", "message"),
    [
        ("roof", {}, "text_area", "horizon", "90, 120", "is 120"),
        ("roof", {}, "text_input", "row-pitch", "0", "must be from"),
        ("roof", {}, "text_input", "kw", "-2", "size"),
        ("roof", {"mount": "east-west"}, "text_input", "row-pitch", "1,5", "too close"),
        ("roof", ROOF, "text_input", "face-0-0", "steep", "a roof's pitch (6:12)"),
        ("roof", ROOF, "text_input", "face-0-0", "", "pitch"),
        ("roof", ROOF, "text_input", "face-0-2", "0", "panels"),
        ("roof", HOME, "text_input", "use_kwh", "-5", "yearly use"),
        ("roof", HOME, "text_input", "import_price", "16-21: 0.55", "no import price for 21:00"),
        ("strategy", {}, "text_area", "own_periods", "Jan-Jul\nJun-Dec", "overlap"),
        ("strategy", {"goal": "value"}, "text_area", "hour_weights", "0-24: 0", "are zero"),
        ("strategy", {"goal": "value"}, "text_area", "hour_weights", "3-1: 0", "the sun is up"),
    ],
)
def test_nonsense_is_explained_and_kept_but_not_used(page, query, kind, key, entry, message):
    tab = "Shade and snow" if key == "horizon" else None
    app = App(page, tab, folds=["hills", "try", "own-dates"], **query)
    before = app.settings
    assert message in app.enter(kind, key, entry).says("error")
    assert (getattr(app.at, kind)(key=key).value, app.settings) == (entry, before)


def test_a_week_of_meter_readings_is_refused_and_a_year_is_used():
    def meter(days):
        stamps = pd.date_range("2023", periods=24 * days, freq="h")
        return made.csv([("Time", "kWh"), *((str(stamp), 0.25) for stamp in stamps)]).encode()

    app = App("roof", folds=["use"], **HOME, use_kwh="3000")
    assert "only 7 of" in app.run(app.at.file_uploader(key="meter").upload("m.csv", meter(7))).says(
        "error"
    )
    assert app.project.household.kwh_year == 3000
    app.run(app.at.file_uploader(key="meter").clear().upload("m.csv", meter(365)))
    assert app.project.year.self_used_kwh < 8760 * 0.25 / 2
    assert (app.settings["use_profile"], app.says("error")) == ("meter", "")


def test_the_sidebar_and_the_roof_face_the_same_way():
    app = App("roof", azimuth="90").enter("button_group", "mount", "roof")
    assert (app.at.text_input(key="face-0-1").value, app.at.slider(key="azimuth").value) == (
        "90°",
        90,
    )
    assert app.enter("text_input", "face-0-1", "SW").at.slider(key="azimuth").value == 225


def test_a_horizon_reaches_every_page_and_a_mean_day_method_offers_typical_days(service):
    service.will_send(made.pvgis_horizon_json())
    app = App("roof", "Shade and snow", folds=["hills"], method="liu-jordan").press(
        "Fetch the terrain"
    )
    assert "leaves out the horizon" in app.show("monthly").says("warning")
    assert app.press("Use typical days").at.slider(key="azimuth").value > 185


def test_a_damaged_project_changes_nothing_and_a_good_one_everything():
    app, good = (
        App(folds=["save"], albedo="0.5"),
        (ROOT / "tests/data/project-v1.json").read_bytes(),
    )
    assert "cut off" in app.run(
        app.at.file_uploader(key="project").upload("p.json", good[:999])
    ).says("error")
    assert (app.settings["albedo"], app.settings["source"]) == (0.5, "atlas")
    app = App(folds=["save"])
    assert (
        app.run(app.at.file_uploader(key="project").upload("p.json", good)).says("header")
        == "Süd & <Nord> =1"
    )


def test_links_that_cannot_be_followed_say_so():
    warnings = App(source="own", lat="10", albedo="3").says("warning")
    assert "Albedo is 3" in warnings
    assert "a link cannot carry" in warnings


@pytest.mark.parametrize(
    ("study", "place"),
    [("istanbul", "Istanbul"), ("konya", "Konya"), ("baghdad", "Baghdad"), ("uyo", "Uyo")],
)
def test_one_click_loads_a_paper(study, place):
    app = App("studies", study=study)
    assert not app.at.slider
    assert app.press(f"Load {place}").says("header") == place


def test_the_review_and_the_models():
    assert "The 79 tilts" in App("studies", study="review").says("markdown")
    assert App("models", source="miami").at.get("plotly_chart")


def test_snow_months_follow_the_settings_and_keep_the_other_values():
    app = App("roof", "Shade and snow", folds=["ground"], albedo_months="0.7 0.7 0.4" + " 0.2" * 9)
    snow = app.at.button_group(key="snow")
    assert snow.value == [1, 2]
    app.run(snow.set_value([1, 12]))
    assert app.settings["albedo_months"] == "0.70 0.20 0.40" + " 0.20" * 8 + " 0.70"


def test_ten_places_in_a_row_each_get_their_answer_and_its_range():
    app, towns = App(), "London Paris Madrid Lima Springfield Nairobi Oslo Perth Tokyo Hallstatt"
    for town in towns.split():
        assert app.enter("text_input", "place", town).says("header").startswith(town)
        assert app.says("subheader").startswith(("Tilt", "Lay"))
        assert "likely" in app.at.metric[0].proto.delta_description
    assert app.settings["timezone"] == "Europe/Vienna"


def test_a_link_to_a_fit_that_is_now_among_the_papers_methods_still_shows_it():
    assert "A cubic fitted to each month" in App("fits", "Monthly cubics").says("markdown")


def test_the_figures_on_your_system_stand_under_the_angles_that_they_are_for():
    assert App("roof").says("subheader") == "Tilt 33°, facing south."
    app = App("roof", tilt="60")
    assert app.says("subheader") == "Your panels: 60°, facing south."
    assert plain(app.at.metric[0].value).startswith(f"{round(app.project.year.kwh, -1):,.0f}")


def test_worth_is_offered_only_with_a_household():
    assert "Worth" not in [tab.label for tab in App("roof", "Worth").at.tabs]
    assert "Worth" in [tab.label for tab in App("roof", goal="savings").at.tabs]


def test_the_latitude_slider_offers_the_way_back_to_a_named_place():
    app = App("monthly", name="My campus", lat="45.76", lon="4.84")
    app.enter("slider", "lat", 46.5).enter("slider", "lat", 20.0).press("Back to My campus")
    assert (app.project.name, app.project.climate.latitude) == ("My campus", 45.76)
    assert "way-back" not in [button.key for button in app.at.button]
    app.enter("slider", "lat", 46.5).enter("text_input", "place", "Lima")
    assert "way-back" not in [button.key for button in app.at.button]
    assert App().enter("slider", "lat", 10.0).press("Back to Istanbul").project.name == "Istanbul"


def test_a_tariff_of_several_lines_gets_a_box_of_several_lines():
    app = App("roof", goal="savings").enter("text_input", "import_price", "0.31")
    app.enter("toggle", "tariff", True)
    assert app.at.text_area(key="import_price").value == "0.31"
    tariff = "16-21: 0.5\notherwise: 0.2"
    assert (
        App("roof", goal="savings", import_price=tariff).at.text_area(key="import_price").value
        == tariff
    )


def test_the_warning_against_sizing_on_the_atlas_is_said_once_and_only_beside_electricity():
    app = App(lat="-44.7", lon="169.15", goal="days-short", battery_kwh="10", use_kwh="1460")
    assert [each.value[:11] for each in app.at.warning] == ["Do not size"]
    assert not app.show("monthly").at.warning
    assert "a battery of 10 kWh needs" in app.show("roof", "Worth").says("markdown")

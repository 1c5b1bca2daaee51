"""The pages' behaviour, without a browser."""

import re

import pytest
from streamlit.testing.v1 import AppTest

from solarui.views import fits, heatmap, monthly, roof, site, strategy, surroundings
from tests import made, weather
from tests.loopback import Reply
from tools.browser import ROOT

TABS = {
    "site": site.VIEWS,
    "monthly": monthly.VIEWS,
    "heatmap": heatmap.VIEWS,
    "strategy": strategy.VIEWS,
    "roof": roof.VIEWS | surroundings.VIEWS,
    "fits": fits.VIEWS,
}


class App:
    def __init__(self, page="site", tab=None, panel=None, **query):
        self.at, self.tab = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60), {}
        self.at.query_params.update(query)
        self.at.session_state["panel"] = panel
        self.run()
        if page != "site" or tab:
            self.show(page, tab)

    def show(self, page, tab=None):
        self.tab = {f"tabs-{page}": tab} if tab else {}
        self.at.switch_page(f"pages/{page}.py")
        return self.run()

    def run(self, *_changed):
        unfolded = dict.fromkeys(("fold-models", "fold-save", "fold-goal"), True)
        for key, value in (self.tab | unfolded).items():
            self.at.session_state[key] = value
        assert not self.at.run().exception
        return self

    def press(self, label):
        return self.run(
            next(
                button for button in self.at.button if plain(button.label).startswith(label)
            ).click()
        )

    def says(self, kind):
        return plain(" ".join(element.value for element in getattr(self.at, kind)))

    @property
    def settings(self):
        return self.at.session_state["visit"].settings


def plain(markdown):
    return re.sub(r"\\(.)", r"\1", markdown).replace("\u2060", "")


@pytest.mark.parametrize(
    "query", [{}, {"source": "sand-point"}, {"method": "klein-theilacker", "lat": "-70"}]
)
def test_every_tab_of_every_page_draws(query):
    app = App(**query)
    for page, tabs in TABS.items():
        for tab in tabs:
            app.show(page, tab)
            assert app.at.get("plotly_chart") or app.at.info or tab == "Your own dates", tab


@pytest.mark.parametrize(
    "panel", ["Map", "Samples", "NASA or PVGIS", "Upload a file", "Type values", "Clear sky"]
)
def test_nothing_is_fetched_until_a_button_is_pressed(service, panel):
    assert App(panel=panel).says("header") == "Istanbul"
    assert not service.requests


def test_bad_typed_values_keep_the_text_and_the_site():
    app, text = App(panel="Type values"), " ".join(map(str, (weather.GHI * 3.6).round(2)))
    app.at.text_area(key="typed").set_value(text)
    assert "look like MJ" in app.press("Use these values").says("error")
    app.at.text_input(key="typed-lat").set_value("95")
    assert "Latitude is 95" in app.press("Use these values").says("error")
    assert (app.at.text_area(key="typed").value, app.settings.source) == (text, "atlas")
    app.at.text_input(key="typed-lat").set_value("41°01'N")
    app.at.selectbox(key="typed-unit").set_value("MJ/m2/day")
    assert "Typed values" in app.press("Use these values").says("caption")
    assert not app.at.error


def test_one_click_fetches_and_a_failure_swaps_nothing_in(service):
    service.will_send(Reply(status=500))
    app = App(lat="41", lon="29").press("Use NASA POWER here")
    assert "HTTP 500" in app.says("error")
    assert "Offline atlas" in app.says("caption")
    service.will_send(made.nasa_climatology())
    assert "NASA POWER, 2001–2020" in app.press("Use NASA POWER here").says("caption")


def test_moving_the_latitude_travels_with_the_atlas_and_is_a_what_if_otherwise():
    app = App()
    assert app.run(app.at.slider(key="lat").set_value(-30.0)).says("header") == "30.00° S, 28.97° E"
    assert "facing north" in app.says("subheader")
    app = App(source="greensboro")
    assert "what-if" in app.run(app.at.slider(key="lat").set_value(50.0)).says("warning")
    assert app.press("Back to latitude 36.1").says("subheader") == "Tilt 32°, facing south."
    assert not app.at.warning


def test_an_upload_asks_what_it_needs_and_offers_to_mend_its_clock():
    table = made.csv(
        [("Month", "A", "B"), *zip(range(1, 13), weather.GHI, weather.GHI * 1.1, strict=True)]
    )
    app = App(panel="Upload a file")
    assert "which column" in app.run(
        app.at.file_uploader(key="file").upload("two.csv", table.encode())
    ).says("info")
    assert "latitude" in app.run(app.at.selectbox(key="file-column").set_value("A")).says("info")
    assert "Read 12 monthly values from 'A'" in app.press("It is for Istanbul").says("success")
    assert app.says("header") == "two"

    app, late = App(panel="Upload a file"), made.epw().replace(",29.0,2,", ",29.0,3,")
    assert "+60 minutes" in app.run(
        app.at.file_uploader(key="file").upload("late.epw", late.encode())
    ).says("warning")
    assert not app.press("Shift the time stamps").at.warning
    assert app.at.slider(key="azimuth").value == pytest.approx(180, abs=1)


@pytest.mark.parametrize(
    ("page", "tab", "query", "kind", "key", "entry", "message"),
    [
        ("roof", "Horizon", {}, "text_area", "horizon", "90, 120", "is 120"),
        ("roof", "Rows", {}, "number_input", "ground_cover", 0.0, "must be above 0"),
        ("roof", "Faces", {}, "text_input", "face-0-0", "steep", "like 30°, 6:12 or 50%"),
        (
            "strategy",
            "Your own dates",
            {},
            "text_area",
            "own_periods",
            "Jan-Jul\nJun-Dec",
            "overlap",
        ),
        (
            "strategy",
            None,
            {"goal": "value"},
            "text_area",
            "hour_weights",
            "0-24: 0",
            "weights are zero",
        ),
        (
            "strategy",
            None,
            {"goal": "value"},
            "text_area",
            "hour_weights",
            "3-1: 0",
            "whenever the sun is up",
        ),
    ],
)
def test_nonsense_is_explained_and_kept_but_not_used(page, tab, query, kind, key, entry, message):
    app = App(page, tab, **query)
    before = app.settings
    assert message in app.run(getattr(app.at, kind)(key=key).set_value(entry)).says("error")
    assert (getattr(app.at, kind)(key=key).value, app.settings) == (entry, before)


def test_a_horizon_reaches_every_page_and_a_mean_day_method_offers_typical_days(service):
    service.will_send(made.pvgis_horizon_json())
    app = App("roof", "Horizon", method="liu-jordan").press("Fetch the terrain")
    assert "leaves out the horizon" in app.show("monthly").says("warning")
    assert app.press("Use typical days").at.slider(key="azimuth").value > 185


def test_a_damaged_project_changes_nothing_and_a_good_one_everything():
    app, good = App(albedo="0.5"), (ROOT / "tests/data/project-v1.json").read_bytes()
    assert "cut off" in app.run(
        app.at.file_uploader(key="project").upload("p.json", good[:999])
    ).says("error")
    assert (app.settings.albedo, app.settings.source) == (0.5, "atlas")
    app = App()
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
    assert "79 legible optima" in App("studies", study="review").says("markdown")
    assert len(App("models", source="miami").at.dataframe[0].value) == 13 + 13 + 10 + 10


def test_snow_months_follow_the_settings_and_keep_the_other_values():
    app = App("roof", "Ground", albedo_months="0.7 0.7 0.4" + " 0.2" * 9)
    snow = app.at.button_group(key="snow")
    assert snow.value == [1, 2]
    app.run(snow.set_value([1, 12]))
    assert app.settings.albedo_months == "0.70 0.20 0.40" + " 0.20" * 8 + " 0.70"


def test_a_town_brings_its_clock_and_a_postcode_gets_a_remedy():
    app = App()
    app.run(app.at.text_input(key="place").set_value("Nairobi"))
    assert app.settings.utc_offset == 3
    for text in ("Sydney NSW", "Sydney, NSW", "Sydney 2000"):
        app.run(app.at.text_input(key="place").set_value(text))
        assert "Type just 'Sydney'" in app.says("error")
    app.run(app.at.text_input(key="place").set_value("S 33.9 E 151.2"))
    assert (app.settings.lat, app.settings.utc_offset) == (-33.9, None)

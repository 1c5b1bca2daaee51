"""The Compare page and its views, without a browser."""

import json
import re

import pytest
from streamlit.testing.v1 import AppTest

import solarcore as sc
from solarui.exports.tables import to_csv
from solarui.views import compare
from tests import made, weather
from tests.loopback import Reply
from tools.browser import ROOT

ROWS = [["Lima", -12.05, -77.04], ["Oslo", 59.91, 10.75]]
NAMES = ["=1+1", "<b>x</b>", "../x", r"50% & \input{x}", "**a** [b](c) $d$", "H_T %{y}<br>", "2020"]


def plain(markdown):
    return re.sub(r"\\(.)", r"\1", markdown).replace("\u2060", "")


class Page:
    def __init__(self, rows=(), **query):
        self.at = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
        self.at.query_params.update(query | {"compare": json.dumps(list(rows))})
        self.at.switch_page("pages/compare.py")
        self.run()

    def run(self, *_changed):
        self.at.session_state["fold-compare"] = True
        assert not self.at.run().exception

    def press(self, label):
        self.run(next(b for b in self.at.button if plain(b.label).startswith(label)).click())

    def search(self, text):
        self.run(self.at.text_input(key="compare-search").set_value(text))

    def upload(self, content):
        self.run(self.at.main.file_uploader[0].upload("places.csv", content))

    def says(self, kind):
        return plain(" ".join(element.value for element in getattr(self.at, kind)))

    @property
    def places(self):
        return list(self.at.session_state["visit"].project.compared)


def test_an_empty_page_offers_an_example():
    page = Page()
    assert "beside up to 11 other places" in page.says("markdown")
    page.press("Try it")
    assert len(page.places) == 4
    tilt = sc.Project("Oslo").answer.tilt
    assert f"to {tilt:g}° in Oslo, Norway" in page.says("markdown")


def test_searching_correcting_and_removing():
    page = Page()
    page.search("Paris")
    assert page.at.text_input(key="compare-search").value == ""
    page.press("Paris, Texas")
    page.search("Sydnye")
    assert page.at.text_input(key="compare-search").value == "Sydnye"
    page.press("Sydney, Australia")
    page.search("Sydney")
    assert "already" in page.says("warning")
    assert page.places == ["Istanbul", "Paris, Texas, United States", "Sydney, Australia"]
    page.press("Paris, Texas")
    assert page.places == ["Istanbul", "Sydney, Australia"] and not page.at.warning


def test_bad_rows_of_a_link_and_of_a_list_are_named():
    page = Page([ROWS[0], ["Far", 99, 0]])
    assert "'Far'" in page.says("warning")
    page.upload(b"name;lat;lon\nOslo;59,91;10,75\nWide;0;400")
    assert "'Wide'" in page.says("warning")
    page.upload(b"a shopping list")
    assert "no latitude and longitude" in page.says("warning")
    assert page.places == ["Istanbul", "Lima", "Oslo"]


def test_a_service_is_added_beside_the_site_and_its_failure_changes_nothing(service):
    page = Page(name="Home", lat=str(weather.LAT), lon=str(weather.LON))
    service.will_send(Reply(status=403))
    page.press("Add NASA")
    assert "403" in page.says("warning") and page.places == ["Home"]
    service.will_send(made.nasa_climatology())
    page.press("Add NASA")
    assert page.places == ["Home (atlas)", "Home (NASA POWER)"]
    assert "Against Home (atlas), Home (NASA POWER) gives" in page.says("markdown")
    page.press("Home (NASA POWER)")
    assert page.places == ["Home"]
    page.press("Put back Home")
    assert page.places == ["Home (atlas)", "Home (NASA POWER)"]


def test_the_page_says_what_it_leaves_out():
    assert "leaves out your horizon and direction" in Page(
        ROWS, azimuth="180", horizon="180, 20"
    ).says("info")


def test_nothing_is_reported_until_there_is_a_second_place():
    assert not any(view(sc.Project()).finding for view in compare.VIEWS.values())


@pytest.mark.parametrize(
    "settings",
    [
        {"source": "miami", "units": "MJ"},
        {"goal": "worst-month", "tilt_stops": "30"},
        {"goal": "months", "months": [12], "lat": 85},
        {"goal": "months", "months": [12], "lat": 85, "compare": [["Pole", 90, 0]]},
        {"goal": "days-short", "source": "clear-sky"},
        {"goal": "value", "hour_weights": "2-24: 0", "lat": 78},
        {"source": "greensboro", "lat": 25.8},
    ],
)
def test_every_view_has_words_and_numbers_whatever_the_settings(settings):
    project = sc.Project(**{"compare": [*ROWS, ["Miami", 25.77, -80.19]]} | settings)
    for name, view in compare.VIEWS.items():
        try:
            section = view(project)
        except sc.InputError as error:
            assert "has sun" in str(error)
            continue
        assert section.finding or name.startswith(("Sources", "Light against"))
        assert not re.search(r"\b(nan|inf)\b", " ".join([section.finding, *section.notes]))


def test_twelve_places_differ_by_marker_and_their_names_stay_text():
    names = [*NAMES, *(f"{'Long ' * 10}{i}{' name' * 10}" for i in range(4))]
    project = sc.Project(compare=[[name, 6 * i - 20, 20] for i, name in enumerate(names)])
    for view in compare.VIEWS.values():
        for chart in view(project).charts:
            traces = chart.figure.data
            if traces[0].type == "scatter":
                assert len({trace.marker.symbol for trace in traces} - {None}) == 12
            rows = {y for trace in traces for y in trace.y if isinstance(y, str)}
            assert len(rows or {trace.name for trace in traces}) >= 12
            markup = " ".join([*rows, *(trace.name for trace in traces)])
            assert "<b>" not in markup and "&lt;b&gt;x" in markup
            assert "H_T %{y}&lt;br&gt;" in markup
            assert set(chart.data.frame["Place"]) == {"Istanbul", *names}
            assert "\n'=1+1," in to_csv(chart.data.frame).decode()

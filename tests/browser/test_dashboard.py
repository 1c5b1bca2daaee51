import io
from xml.etree import ElementTree

import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect

from solarui.widgets.shell import PAGES
from tests import made
from tools.browser import serve


def test_a_deep_link_opens_on_a_server_that_has_just_started(visitor):
    with serve() as cold:
        v = visitor("/heatmap?albedo=0.3", cold.url)
        assert v.page.get_by_role("link", name="Monthly optimum").count()
        assert v.page.get_by_role("dialog").count() == 0
        assert v.widget("albedo").get_by_role("slider").input_value() == "0.3"
        for key in ("lat", "azimuth", "albedo", "tilt"):
            before = v.numbers()
            v.slide(key)
            assert v.numbers() != before, key


def sliders(v):
    return v.page.get_by_role("slider").evaluate_all("all => all.map((one) => one.value)")


def test_values_survive_a_change_of_page_and_the_url_restores_them(visitor):
    v = visitor()
    assert "Istanbul" in v.text
    for key in ("lat", "azimuth", "albedo"):
        v.slide(key)
    v.choose("MJ")
    answer, sidebar = v.text, sliders(v)
    for title in ("Strategy", "Azimuth heatmap", "Published studies", "Site"):
        v.go(title)
    assert (v.text, sliders(v)) == (answer, sidebar)
    without_the_way_back = answer.replace(v.widget("way-back").inner_text(), "").split()
    assert visitor(v.page.url.removeprefix(v.url)).text.split() == without_the_way_back
    with v.rerun():
        v.page.go_back()
    assert "Published studies" in v.text
    assert "units=MJ" in v.page.url


def test_a_chart_downloads_as_csv_png_and_svg(visitor):
    v = visitor("/monthly")
    v.slide("albedo")
    name, content = v.download("csv-chart-monthly-curves")
    assert name == "istanbul-monthly-curves.csv"
    assert pd.read_csv(io.BytesIO(content)).shape == (12 * 91, 3)
    name, content = v.download("png-monthly-curves")
    assert (name, content[:4]) == ("istanbul-monthly-curves.png", b"\x89PNG")
    assert Image.open(io.BytesIO(content)).width == pytest.approx(190 / 25.4 * 300, abs=1)
    name, content = v.download("svg-monthly-curves")
    assert name == "istanbul-monthly-curves.svg"
    assert ElementTree.fromstring(content).tag.endswith("svg")
    assert b"Istanbul" in content


def test_an_upload_is_on_every_page_a_bad_one_keeps_it_and_no_one_else_sees_it(visitor):
    v = visitor()
    v.choose("Upload a file")
    v.upload("file", "year.epw", made.epw().encode())
    assert "Read 8,760 hourly values" in v.text
    v.upload("file", "bad.csv", b"Month,GHI\nJan,1\nFeb,2\n")
    expect(v.page.get_by_test_id("stMain")).to_contain_text("does not cover a year")
    for title in [*PAGES.values()][1:-1]:
        v.go(title)
        assert v.place == f"{title} · Madeup"
        assert "EPW file" in v.text
    stranger = visitor(v.page.url.removeprefix(v.url))
    assert "EPW file" not in stranger.text
    v.unfold("Save and share")
    stranger.unfold("Save and share")
    stranger.upload("project", *v.download("json-project"))
    assert stranger.text == v.text

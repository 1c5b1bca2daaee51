"""People's paths through the dashboard. Each of the first four takes at most six actions."""

import io
import json
import re
from urllib.parse import parse_qs, urlsplit

import pandas as pd
import pytest
from playwright.sync_api import expect

from solarcore.year import MONTH_NAMES
from tests import made

PHONE, DESK = 390, 1400


def number(pattern, v):
    found = re.search(pattern, v.text, re.S)
    assert found, v.text
    return float(found[1].replace(",", ""))


@pytest.fixture
def newcomer(visitor):
    """Takes the first two actions: finding a place, and following the link to Your system."""
    tabs = []

    def arrive(place, width, scheme):
        tabs.append(v := visitor(width=width, color_scheme=scheme))
        v.type("place", place)
        v.click("Where do your panels go?", "link")
        return v

    yield arrive
    for v in tabs:
        main = v.page.get_by_test_id("stMain")
        assert main.evaluate("main => main.scrollWidth <= main.clientWidth")


def test_an_east_west_roof_in_a_village(newcomer):
    v = newcomer("Lavenham", PHONE, "light")
    v.choose("Gable roof")
    v.type("own-azimuth", "E")
    v.type("panel_count", "20")
    v.type("panel_watts", "400")
    assert "Lavenham" in v.text
    assert 75 <= number(r"Your roof will do: it gives about (\d+)% of the ideal", v) <= 85
    assert "flush with the roof" in v.text
    assert 650 * 8 < number(r"from 8 kW\s+([\d,]+) kWh\s+likely", v) < 850 * 8
    assert re.search(r"compass reads \d+° for 90° and \d+° for 270°", v.text)


def test_a_hipped_roof_with_a_chimney_and_a_tree_by_finger_and_keys(visitor):
    v = visitor("/roof?lat=52.2&lon=0.12", width=PHONE, has_touch=True)
    v.choose("Hipped roof")
    v.type("own-tilt", "40")
    v.type("own-azimuth", "S")
    v.type("panel_count", "12")
    v.click("Chimney")
    v.click("Tree")
    before = number(r"(\d+) from the tree", v)

    def tree():
        return json.loads(parse_qs(urlsplit(v.page.url).query)["objects"][0])[1][1:3]

    handle = v.page.get_by_role("button", name="Tree: drag it")
    handle.evaluate("(button) => button.scrollIntoView({block: 'center'})")
    v.page.wait_for_timeout(500)
    box, frame = (each.bounding_box() for each in (handle, v.page.locator(".nsewdrag").first))
    west, east = v.page.locator(".js-plotly-plot").first.evaluate("(p) => p.layout.xaxis.range")
    x, y, pixels = box["x"] + 18, box["y"] + 18, frame["width"] / (east - west)
    assert (x - frame["x"]) / pixels + west == pytest.approx(tree()[0], abs=0.2)
    finger = v.page.context.new_cdp_session(v.page)
    with v.rerun():
        for kind, metres in (
            ("touchStart", 0),
            ("touchMove", 3),
            ("touchMove", 7),
            ("touchEnd", 7),
        ):
            points = [] if kind == "touchEnd" else [{"x": x + metres * pixels, "y": y}]
            finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    assert tree() == pytest.approx([0, -10], abs=0.2)
    assert number(r"(\d+) from the tree", v) > before
    with v.rerun():
        handle.press("Shift+ArrowDown")
    assert tree() == pytest.approx([0, -11], abs=0.2)
    expect(handle).to_be_focused()
    with v.rerun():
        v.page.keyboard.press("Shift+ArrowLeft")
    assert tree() == pytest.approx([-1, -11], abs=0.2)


def test_a_balcony_kit(newcomer):
    v = newcomer("Leipzig", PHONE, "dark")
    v.choose("Balcony or wall")
    v.type("own-azimuth", "SW")
    v.choose("A smaller bill")
    v.type("import_price", "€0.35")
    assert 30 <= number(r"Tilt (\d+)°, facing 225°", v) <= 55
    v.choose("Prices vary by the hour or season")
    expect(v.widget("import_price").locator("textarea")).to_have_value("€0.35")
    assert "Upright, the panels save" in v.text
    assert 150 < number(r"Savings a year\s+€(\d+)\s+likely", v) < 0.35 * 900


def test_a_cabin_at_64_north(newcomer):
    v = newcomer("64°N 25°E", DESK, "dark")
    v.choose("On the ground")
    v.choose("Off the grid")
    v.type("daily-use", "0.5")
    assert "Do not size a system off the grid on this data" in v.text
    assert number(r"Tilt (\d+)°, facing south", v) >= 60
    v.click("Worth", "tab")
    assert 20 < number(r"runs out on about (\d+) days a year \(likely .* in December", v) < 120


def test_a_flat_roof(newcomer):
    v = newcomer("Sydney", DESK, "light")
    v.choose("Flat roof, in rows")
    assert 15 <= number(r"Tilt (\d+)°, facing north", v) <= 30
    assert re.search(r"ridges that cover 90% of it make \d+% more than rows", v.text)
    v.type("row-pitch", "3,5")
    assert "The rows are 3.5 m apart, front to front" in v.text
    v.choose("Flat roof, in ridges")
    assert "Tilt the ridges 10°, facing east and west" in v.text


def test_a_student_in_nairobi_with_a_spreadsheet(visitor):
    mj = [23.0, 24.4, 23.1, 20.4, 18.6, 17.0, 16.3, 17.2, 20.7, 20.9, 19.3, 21.4]
    book = made.xlsx(
        [
            ("Solar radiation at Dagoretti",),
            (),
            ("Month", "Radiation"),
            *zip(MONTH_NAMES, mj, strict=True),
            ("Mean", 20.2),
        ]
    )
    v = visitor()
    v.type("place", "Nairobi")
    v.choose("Upload a file")
    v.upload("file", "thesis.xlsx", book)
    v.click("It is for Nairobi")
    assert "Only MJ/m²/day is physically plausible" in v.text
    v.choose("MJ")
    v.go("Monthly optimum")
    v.unfold("The numbers")
    table = pd.read_csv(io.BytesIO(v.download("csv-monthly-optima")[1]))
    assert list(table["Flat (MJ/m²/day)"]) == mj
    assert list(table["Facing"][[0, 5]]) == ["south", "north"]
    v.go("Correlation fits")
    assert re.search(r"βopt = \S+ [−+] 1\.\d+ δ", v.text)


def test_three_towns_in_a_row(visitor):
    v = visitor()
    for town in ("London", "Paris", "Madrid"):
        v.type("place", town)
        assert v.place.startswith(town)

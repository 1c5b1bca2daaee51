"""A visit keeps what it was given, however the visitor gets about."""

import json
import sys
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from tests import made
from tools.browser import ROOT, Visitor, serve

TWELVE = "1.5 2.3 3.4 4.6 5.8 6.6 6.9 5.9 4.5 2.8 1.7 1.3"
SHADE = "60, 0\n90, 15\n130, 0"


def query(v):
    return dict(parse_qsl(urlsplit(v.page.url).query))


def box(v, key):
    return v.widget(key).locator("input, textarea").first


def upload_epw(v):
    v.choose("Upload a file")
    v.upload("file", "year.epw", made.epw().encode())


def test_back_sets_an_upload_aside_with_a_word_and_a_way_back(visitor):
    v = visitor("/monthly")
    v.go("Site")
    upload_epw(v)
    v.travel("go_back")
    assert "not in use now: your data (Madeup, EPW file)" in v.text
    v.go("Site")
    assert "it was not read" not in v.text
    v.travel("reload")
    assert "year.epw was read, but is not in use" in v.text and "Read 8,760" not in v.text
    v.click("Use it")
    assert v.place == "Madeup" and "Read 8,760" in v.text and "Set aside" not in v.text


#: Starts the dashboard with a reader and a service that wait until a file exists.
GATED = """
import os, sys, time
import solarcore as sc
from streamlit.web import cli

def gated(function):
    def waiting(*arguments, **options):
        while not os.path.exists(os.environ["GATE"]):
            time.sleep(0.05)
        os.remove(os.environ["GATE"])
        return function(*arguments, **options)
    return waiting

sc.read_climate, sc.nasa_power_climate = gated(sc.read_climate), gated(sc.nasa_power_climate)
cli.main(["run", *sys.argv[1:]])
"""


def test_reading_and_fetching_finish_while_the_visitor_does_other_things(
    visitor, service, tmp_path
):
    service.will_send(made.nasa_climatology())
    gate = tmp_path / "gate"
    with serve([sys.executable, "-c", GATED, str(ROOT / "app.py")], env={"GATE": str(gate)}) as app:
        v = visitor(url=app.url)
        main = v.page.get_by_test_id("stMain")
        v.choose("Upload a file")
        v.drop("file", "year.epw", made.epw().encode())
        expect(main).to_contain_text("Reading year.epw", timeout=30_000)
        v.widget("albedo").get_by_role("slider").press("End")
        v.page.wait_for_url("**albedo=1**")
        gate.touch()
        v.settle()
        assert (v.place, query(v)["albedo"]) == ("Madeup", "1")

        v.choose("NASA or PVGIS")
        v.page.get_by_role("button", name="Fetch").click()
        expect(main).to_contain_text("Fetching NASA POWER", timeout=30_000)
        v.page.get_by_role("link", name="Correlation fits").click()
        v.page.wait_for_url("**/fits?**")
        v.page.reload()
        expect(main).to_contain_text("Fetching NASA POWER", timeout=30_000)
        gate.touch()
        v.settle()
        assert "NASA POWER, 2001–2020" in v.text
        v.click("Put back your data (Madeup")
        assert "EPW file" in v.widget("site-name").inner_text()


def test_leaving_before_a_file_has_reached_the_server_is_said(visitor):
    v, held = visitor(), []
    v.choose("Upload a file")
    v.page.route("**/upload_file/**", lambda route: held.append(route))
    v.drop("file", "year.epw", made.epw().encode())
    v.widget("file").get_by_text("year.epw").wait_for()
    v.go("Correlation fits")
    expect(v.page.get_by_test_id("stMain")).to_contain_text("it was not read", timeout=30_000)
    held[0].continue_()


def test_a_held_key_moves_no_other_slider(visitor):
    v = visitor()
    for key, pause in (("lat", 35), ("albedo", 35), ("azimuth", 35), ("lat", 120)):
        v.hold_key(v.widget(key).get_by_role("slider"), "ArrowUp", 30, pause)
        v.settle()
        assert key in query(v) and "tilt" not in query(v)


def test_a_town_is_found_again_after_the_site_has_moved(visitor):
    v = visitor()
    v.type("place", "Madrid")
    v.slide("lat")
    assert not v.place.startswith("Madrid")
    v.type("place", "Madrid")
    assert v.place.startswith("Madrid")


def test_typed_text_outlives_a_reload_whether_used_unused_or_refused(visitor):
    v = visitor()
    v.choose("Type values")
    v.type("typed", TWELVE)
    v.travel("reload")
    assert box(v, "typed").input_value() == TWELVE
    v.click("Use these values")
    v.type("place", "Nowhereville")
    v.travel("reload")
    assert [box(v, key).input_value() for key in ("typed", "place")] == [TWELVE, "Nowhereville"]
    assert "Typed values" in v.widget("site-name").inner_text()


def test_a_faces_shade_outlives_another_mount_and_a_reload(visitor):
    faces = json.dumps([["30", 200, 4, SHADE]])
    v = visitor("/roof?" + urlencode({"mount": "roof", "faces": faces}))
    v.choose("Balcony or wall")
    v.travel("reload")
    v.choose("Other roof")
    assert json.loads(query(v)["faces"]) == json.loads(faces)


def test_removing_a_file_stops_its_use(visitor):
    v = visitor()
    upload_epw(v)
    with v.rerun():
        v.widget("file").get_by_role("button", name="Remove year.epw").click()
    assert "Offline atlas" in v.text and "not in use now: your data (Madeup" in v.text

    v.upload("file", "again.epw", made.epw().encode())
    v.choose("Samples")
    v.choose("Upload a file")  # whose uploader is empty by now
    v.choose("MJ")
    assert "Read 8,760" in v.text
    v.click("Remove again.epw")
    assert "Offline atlas" in v.text


def test_a_file_stays_in_use_while_its_replacement_is_on_its_way(visitor):
    v, held = visitor(), []
    upload_epw(v)
    v.page.route("**/upload_file/**", lambda route: held.append(route))
    v.upload("file", "next.epw", made.epw().replace("Madeup", "Nextown").encode())
    v.settle()
    assert v.place == "Madeup" and "Set aside" not in v.text
    for route in held:
        route.continue_()
    v.page.unroute("**/upload_file/**")
    expect(v.widget("site-name")).to_contain_text("Nextown", timeout=30_000)
    v.settle()
    with v.rerun():
        v.widget("file").get_by_role("button", name="Remove next.epw").click()
    assert "Offline atlas" in v.widget("site-name").inner_text()


def test_a_long_horizon_leaves_the_address_and_outlives_a_reload(visitor):
    skyline = "\n".join(f"{bearing}.00, {5 + bearing % 7}.2500000" for bearing in range(360))
    v = visitor("/roof?tab=Shade+and+snow")
    v.unfold("Add hills")
    v.type("horizon", skyline)
    assert len(urlencode({"horizon": skyline})) > 7000 and len(v.page.url) < 200
    v.travel("reload")
    v.unfold("Add hills")
    assert box(v, "horizon").input_value() == skyline
    assert "cannot carry the horizon" in visitor(v.page.url.removeprefix(v.url)).text


@pytest.mark.parametrize("part", [".grip", ".map", "input[name=tilt]"])
def test_a_finger_that_starts_on_the_picture_scrolls_the_page(visitor, part):
    v = visitor("/", width=390, has_touch=True, is_mobile=True)
    screen, main = v.page.context.new_cdp_session(v.page), v.page.get_by_test_id("stMain")
    v.page.locator(part).scroll_into_view_if_needed()
    scrolled, at = main.evaluate("main => main.scrollTop"), v.page.locator(part).bounding_box()
    x, y = at["x"] + at["width"] * 0.7, at["y"] + at["height"] / 2
    for step, kind in enumerate(["touchStart", *["touchMove"] * 8, "touchEnd"]):
        points = [] if kind == "touchEnd" else [{"x": x, "y": y - 20 * step}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        v.next_frame()
    v.settle()
    assert main.evaluate("main => main.scrollTop") > scrolled + 100
    assert query(v) == {}
    expect(v.page.locator(".share")).to_have_text("100%")


def test_after_a_restart_the_first_click_works_and_fetched_data_is_offered(browser, service):
    service.will_send(made.nasa_climatology())
    with serve() as first:
        v = Visitor(browser, first.url).open("/?lat=41&lon=29&albedo=0.3")
        v.choose("NASA or PVGIS")
        v.click("Fetch")
    with serve(port=urlsplit(first.url).port):
        v.page.get_by_role("button", name="Fetch the same data").wait_for(timeout=120_000)
        v.settle()
        v.click("Fetch the same data")
        assert "NASA POWER, 2001–2020" in v.text
        assert query(v)["albedo"] == "0.3" and v.faults == []
        v.page.context.close()


def test_a_decimal_comma_is_read_in_an_english_browser(visitor):
    v = visitor("/roof", locale="en-US")
    box(v, "kw").press_sequentially("5,28")
    with v.rerun():
        box(v, "kw").press("Enter")
    assert (query(v)["kw"], box(v, "kw").input_value()) == ("5.28", "5.28")

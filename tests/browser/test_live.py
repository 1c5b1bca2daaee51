import re

import pytest
from playwright.sync_api import expect

from solarcore import Project
from solarcore.year import DAYS_IN_MONTH

PHONE = {"width": 390, "has_touch": True, "is_mobile": True}


def year(v):
    v.next_frame()
    return float(v.page.locator(".live").get_attribute("data-year"))


def servers_year(v):
    project = Project.from_url(v.page.url)
    plane = project.answer.own_tilt, project.answer.own_azimuth
    return DAYS_IN_MONTH @ project.exposure.irradiation(*plane).ravel()


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_each_slider_moves_the_view_while_it_is_held_and_the_server_then_agrees(visitor):
    v = visitor("/")
    for key, to, tolerance in [
        ("azimuth", 0.33, 0.01),
        ("tilt", 0.77, 0.01),
        ("albedo", 0.7, 0.01),
        ("lat", 0.63, 0.02),
    ]:
        before, runs, picture = year(v), v.runs, v.page.locator(".picture").inner_html()
        v.hold(key, to)
        held = year(v)
        assert abs(held / before - 1) > 0.03
        assert v.page.locator(".picture").inner_html() != picture
        v.page.wait_for_timeout(300)
        assert v.runs == runs
        assert f"{key}=" not in v.page.url
        with v.rerun():
            v.page.mouse.up()
        assert f"{key}=" in v.page.url
        assert year(v) == pytest.approx(servers_year(v))
        assert held == pytest.approx(year(v), rel=tolerance)
    share = float(v.page.locator(".share").inner_text().rstrip("%"))
    assert share + float(re.search(r"get ([\d.]+)% less", v.text)[1]) == pytest.approx(100)


def test_the_panels_the_point_and_the_keys_move_the_sidebar_too(visitor):
    v = visitor("/?tilt=30")
    mouse, grip = v.page.mouse, v.page.locator(".grip")
    x, y = middle(grip)
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 5, y - 44, steps=3)  # a little askew, which must not turn them
    expect(v.page.locator(".plane")).to_have_text("Yours: 50°, facing south")
    with v.rerun():
        mouse.up()
    assert v.page.url.endswith("/?tilt=50")

    box = v.page.locator(".map").bounding_box()
    with v.rerun():
        mouse.click(box["x"] + box["width"] * 0.75, box["y"] + box["height"] * 2 / 3)
    slider = {key: v.widget(key).get_by_role("slider") for key in ("tilt", "azimuth")}
    tilt, azimuth = (float(each.input_value()) for each in slider.values())
    assert (tilt, azimuth) == pytest.approx((30, 270), abs=1)

    with v.rerun():
        grip.press("Shift+ArrowUp")
    assert float(slider["tilt"].input_value()) == tilt + 10
    expect(v.page.locator(".summary")).to_contain_text(f"The panels are at {tilt + 10:g}°")
    v.click("Best tilt")
    v.click("Best azimuth")
    expect(v.page.locator(".share")).to_have_text("100%")


def test_a_finger_moves_the_phones_slider_and_the_panels(visitor):
    v = visitor("/?tilt=45", **PHONE)
    screen = v.page.context.new_cdp_session(v.page)

    def touch(kind, *at):
        points = [{"x": at[0], "y": at[1]}] if at else []
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    for selector, (across, down) in {"input[name=tilt]": (12, 0), ".grip": (25, 0)}.items():
        before, runs, url = year(v), v.runs, v.page.url
        x, y = middle(v.page.locator(selector))
        touch("touchStart", x, y)
        for step in range(1, 6):
            touch("touchMove", x + across * step, y + down * step)
            v.next_frame()
        held = year(v)
        assert abs(held / before - 1) > 0.03
        assert (v.runs, v.page.url) == (runs, url)
        with v.rerun():
            touch("touchEnd")
        assert v.page.url != url
        assert held == pytest.approx(servers_year(v), rel=0.01)


def test_with_hourly_data_the_latitude_waits_for_the_release(visitor):
    v = visitor("/?source=greensboro")
    v.hold("lat", 0.8)
    expect(v.page.locator(".share-of")).to_have_text("Worked out when you let go")
    with v.rerun():
        v.page.mouse.up()
    expect(v.page.locator(".share")).to_have_text("100%")


@pytest.mark.parametrize(("width", "height"), [(1400, 900), (390, 844)])
def test_the_first_screen_needs_no_scrolling(visitor, width, height):
    v = visitor("/", width=width)
    page = v.page
    page.set_viewport_size({"width": width, "height": height})
    for part in [
        page.get_by_role("heading", name="Solarcore How to tilt"),
        page.get_by_role("textbox", name="Find a place"),
        page.get_by_role("heading", name="facing south"),
        page.get_by_test_id("stMetric").filter(has_text="for each kW").get_by_text("likely"),
        page.locator(".picture"),
        page.locator(".share"),
        page.locator("input[name=tilt]") if width < 500 else v.widget("tilt"),
        page.get_by_role("link", name="Where do your panels go?"),
    ]:
        expect(part).to_be_in_viewport(ratio=0.99)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")

"""The Plotly charts that follow a held slider."""

import base64

import numpy as np
import pytest
from playwright.sync_api import expect

from solarcore import Project

PHONE = {"width": 390, "has_touch": True, "is_mobile": True}
LAYERS = {"server": ".stPlotlyChart .js-plotly-plot", "still": ".still", "moving": ".moving"}
#: For each page: a chart, one of its traces, an axis of that, and whether it holds tilts.
WATCHED = {
    "monthly": [
        ("monthly-curves", "peaks", "y", False),
        ("monthly-curves", "peaks", "x", True),
        ("monthly-optima", "bars", "y", True),
    ],
    "heatmap": [("heatmap", "own-plane", "y", True)],
    "fits": [("fit-declination", "months", "y", True)],
    "strategy": [("strategies", "bars", "x", False)],
}


def plot(v, chart, layer):
    return v.widget(f"chart-{chart}").locator(LAYERS[layer])


def values(v, layer, chart, meta, axis):
    script = "(plot, [meta, axis]) => plot.data.find((trace) => trace.meta === meta)[axis]"
    found = plot(v, chart, layer).evaluate(script, [meta, axis])
    if isinstance(found, dict):
        return np.frombuffer(base64.b64decode(found["bdata"]), found["dtype"]).astype(float)
    return np.array(found, float)


def axes(v, chart, layer):
    script = "({ _fullLayout }) => [..._fullLayout.xaxis.range, ..._fullLayout.yaxis.range]"
    return plot(v, chart, layer).evaluate(script)


@pytest.mark.parametrize("page", WATCHED)
def test_each_slider_redraws_the_charts_with_no_rerun_and_the_server_then_agrees(visitor, page):
    v = visitor(f"/{page}")
    for key, to, tolerance in [("albedo", 0.6, 0.01), ("lat", 0.79, 0.02), ("azimuth", 0.64, 0.01)]:
        before = [values(v, "server", *each[:3]) for each in WATCHED[page]]
        runs, resting = v.runs, [axes(v, chart, "server") for chart, *_ in WATCHED[page]]
        v.hold(key, to)
        v.page.wait_for_timeout(200)
        held = [values(v, "moving", *each[:3]) for each in WATCHED[page]]
        for (chart, *trace, _), old, new, ranges in zip(
            WATCHED[page], before, held, resting, strict=True
        ):
            assert np.abs(new - old).max() > 0.03 * np.abs(old).max()
            assert values(v, "still", chart, *trace) == pytest.approx(old)  # the faint copy
            assert axes(v, chart, "moving") == pytest.approx(ranges)
            expect(v.widget(f"chart-{chart}").locator(".stPlotlyChart")).to_have_css("opacity", "0")
        assert v.runs == runs
        with v.rerun():
            v.page.mouse.up()
        expect(v.page.locator(".live-layers")).to_have_count(0)
        for (*trace, is_tilt), new in zip(WATCHED[page], held, strict=True):
            near = {"abs": 2} if is_tilt else {"rel": tolerance, "abs": 0.1 * (page == "strategy")}
            assert new == pytest.approx(values(v, "server", *trace), **near)


def test_the_equation_follows_and_the_axis_widens_once_for_the_tropics(visitor):
    v = visitor("/fits")
    v.hold("lat", 0.56)
    widened = axes(v, "fit-declination", "moving")
    assert widened[2] < values(v, "moving", "fit-declination", "months", "y").min() < 0
    track = v.widget("lat").get_by_role("group").bounding_box()
    v.page.mouse.move(track["x"] + 0.46 * track["width"], track["y"], steps=4)
    v.next_frame()
    assert axes(v, "fit-declination", "moving") == widened
    held = v.page.locator(".live-layers p").inner_text().split()
    with v.rerun():
        v.page.mouse.up()
    server = v.page.locator(".equations p").first.inner_text().split()
    assert held[3] == server[3] == "+"  # south of the equator the line rises
    assert float(held[2]) == pytest.approx(float(server[2]), abs=1)
    assert float(held[4]) == pytest.approx(float(server[4]), abs=0.05)


def test_dragging_on_the_heatmap_aims_the_panels(visitor):
    v = visitor("/heatmap")
    box, mouse, runs = v.page.locator(".nsewdrag").bounding_box(), v.page.mouse, v.runs
    mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    mouse.down()
    mouse.move(box["x"] + box["width"] * 0.75, box["y"] + box["height"] * 2 / 3, steps=3)
    expect(v.page.locator(".live-layers p")).to_contain_text("30°, facing west: ")
    assert v.runs == runs
    with v.rerun():
        mouse.up()
    assert v.page.url.endswith(("tilt=30&azimuth=270", "azimuth=270&tilt=30"))


def test_a_chart_that_must_wait_fades_and_says_so(visitor):
    v = visitor("/monthly?source=greensboro")
    v.hold("lat", 0.8)
    chart = v.widget("chart-monthly-curves")
    expect(chart.locator(".live-layers p")).to_have_text("Worked out when you let go")
    expect(chart.locator(".stPlotlyChart")).to_have_css("opacity", "0.35")
    with v.rerun():
        v.page.mouse.up()
    expect(chart.locator(".stPlotlyChart")).to_have_css("opacity", "1")


def test_grids_that_the_browser_missed_are_sent_again(visitor):
    v = visitor("/fits")
    v.page.evaluate("delete globalThis.solarcoreGrids")
    v.go("Strategy")
    v.settle()
    v.hold("lat", 0.8)
    expect(v.page.locator(".live-layers .moving")).to_be_visible()


def test_on_a_phone_the_sliders_are_in_reach_of_the_chart(visitor):
    v = visitor("/monthly", **PHONE)
    v.page.set_viewport_size({"width": 390, "height": 844})
    chart, slider = v.widget("chart-monthly-optima"), v.page.locator("input[name=azimuth]")
    chart.evaluate("(chart) => chart.scrollIntoView({ block: 'center' })")
    expect(slider).to_be_in_viewport(ratio=0.99)
    before, runs = values(v, "server", "monthly-optima", "bars", "y"), v.runs
    box, screen = slider.bounding_box(), v.page.context.new_cdp_session(v.page)
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for kind, across in [("touchStart", 0), *(("touchMove", 8 * step) for step in range(1, 6))]:
        touch = {"type": kind, "touchPoints": [{"x": x + across, "y": y}]}
        screen.send("Input.dispatchTouchEvent", touch)
        v.next_frame()
    assert values(v, "moving", "monthly-optima", "bars", "y")[11] < before[11] - 10
    assert v.runs == runs
    with v.rerun():
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert "azimuth=" in v.page.url
    v.click("Back to the best azimuth")
    assert "azimuth=" not in v.page.url


def test_a_view_that_does_not_follow_fades_too_and_no_drag_moves_the_page(visitor):
    v = visitor("/fits?tab=Against+azimuth")
    top = v.widget("chart-fit-azimuth").bounding_box()["y"]
    v.hold("tilt", 0.8)
    expect(v.page.locator(".live-layers p")).to_have_text("Worked out when you let go")
    expect(v.page.locator(".equations")).to_have_css("opacity", "0.35")
    with v.rerun():
        v.page.mouse.up()
    assert "less light than at the best angle" in v.text
    assert v.widget("chart-fit-azimuth").bounding_box()["y"] == pytest.approx(top, abs=2)


def test_a_finger_drags_the_dot_up_the_heatmap_and_leaves_a_walls_bearing_alone(visitor):
    v = visitor("/heatmap?mount=wall&azimuth=247.5&tilt=40", **PHONE)
    dot = v.page.locator(".scatterlayer .trace:last-child .point")
    dot.evaluate("(dot) => dot.scrollIntoView({ block: 'center' })")
    box, screen = dot.bounding_box(), v.page.context.new_cdp_session(v.page)
    with v.rerun():
        for kind, step in [("touchStart", 0), *(("touchMove", step) for step in range(1, 6))]:
            at = {"x": box["x"] + 6 - 4 * step, "y": box["y"] + 6 - 20 * step}
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [at]})
            v.next_frame()
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settings = Project.from_url(v.page.url).settings
    assert settings["azimuth"] == 247.5
    assert 55 < settings["tilt"] < 80

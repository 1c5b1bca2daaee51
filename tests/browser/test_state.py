"""Back, Forward, reload, late replies and unforeseen exceptions."""

import re
import sys
from urllib.parse import parse_qsl, urlsplit

import pytest

from tests import made
from tools.browser import ROOT, Visitor, serve

TWELVE = "1.5 2.3 3.4 4.6 5.8 6.6 6.9 5.9 4.5 2.8 1.7 1.3"


def query(v):
    return dict(parse_qsl(urlsplit(v.page.url).query))


def seen(v):
    sliders = v.page.get_by_role("slider").evaluate_all("all => all.map((one) => one.value)")
    return v.page.url, sliders, v.numbers().replace(v.widget("masthead").inner_text(), "")


def type_values(v, text):
    v.type("typed", text)
    v.click("Use these values")


def answer(v):
    return v.page.get_by_test_id("stMetric").all_inner_texts()


def test_each_history_entry_keeps_its_settings_and_its_tab(visitor):
    v = visitor("/strategy")
    v.slide("albedo", "End")
    v.click("Other goals", "tab")
    strategy = seen(v)
    v.go("Monthly optimum")
    v.type("place", "Sydney")
    monthly = seen(v)
    v.open("/")
    for how, expected in [
        ("go_back", monthly),
        ("go_back", strategy),
        ("reload", strategy),
        ("go_forward", monthly),
        ("go_back", strategy),
    ]:
        v.travel(how)
        assert seen(v) == expected, how
    v.slide("lat")
    assert query(v).keys() == {"lat", "albedo", "tab"}
    assert query(v)["albedo"] == "1"
    v.click("When to adjust", "tab")
    assert "tab" not in query(v)


def test_own_data_outlives_a_reload_and_back_but_no_link_carries_it(visitor):
    v = visitor()
    atlas = answer(v)
    v.choose("Type values")
    type_values(v, TWELVE.replace("6.9", "5.0"))
    first = answer(v)
    v.go("Monthly optimum")
    v.go("Site")
    type_values(v, TWELVE)
    second = answer(v)
    assert len({str(atlas), str(first), str(second)}) == 3

    frames = []
    v.page.on("websocket", lambda stream: stream.on("framereceived", frames.append))
    v.travel("reload")
    assert answer(v) == second
    assert not [frame for frame in frames if b"cannot carry" in frame]  # not even for a moment
    link = v.page.url
    v.travel("go_back")
    v.travel("go_back")
    assert answer(v) == first

    secrets = v.page.evaluate("Object.values(sessionStorage)")
    assert len(secrets) >= 2
    assert not [secret for secret in secrets if secret in link]
    stranger = visitor(link.removeprefix(v.url))
    assert answer(stranger) == atlas
    assert "cannot carry" in stranger.text
    assert "data" not in query(stranger)


def test_a_visitor_with_no_data_is_answered_by_the_first_run(visitor):
    v = visitor("/monthly?lat=10&lon=10")
    assert v.runs == 1


#: Starts the dashboard with faults planted in it, and with temporary files forbidden.
PLANTED = """
import sys, tempfile
import streamlit as st
from streamlit.web import cli
from solarui.widgets import state

def trip(function, when):
    def tripped(*arguments, **options):
        if when(*arguments, **options):
            raise ZeroDivisionError("planted")
        return function(*arguments, **options)
    return tripped

named = lambda name: lambda *_, **__: state.visit().settings.to_query().get("name") == name
st.metric = trip(st.metric, named("page"))
st.selectbox = trip(st.selectbox, named("sidebar"))
state.Visit.load = trip(state.Visit.load, lambda _, new, *a, **k: new.settings["albedo"] == 1)
state.Visit.open = trip(state.Visit.open, lambda _, query, *a, **k: query.get("name") == "link")
tempfile.SpooledTemporaryFile.rollover = trip(None, lambda _: True)
cli.main(["run", *sys.argv[1:]])
"""


@pytest.fixture(scope="module")
def planted():
    with serve([sys.executable, "-c", PLANTED, str(ROOT / "app.py")]) as server:
        yield server


@pytest.mark.parametrize("where", ["page", "sidebar", "link", "callback"])
def test_an_unforeseen_exception_is_said_plainly_and_logged(browser, planted, where):
    logged = planted.log.count("ZeroDivisionError: planted")
    v = Visitor(browser, planted.url).open(f"/?name={where}")
    if where == "callback":
        assert v.faults == []
        v.slide("albedo", "End")
        assert v.widget("albedo").get_by_role("slider").input_value() == "0.2"
    assert "The fault is Solarcore's" in v.faults[0]
    assert "planted" not in v.text
    assert planted.log.count("ZeroDivisionError: planted") > logged
    v.faults.clear()
    v.type("place", "Lima")
    assert "Lima, Peru" in v.text
    assert v.faults == []
    v.page.context.close()


def test_sliders_whose_script_comes_late_start_at_their_values(browser, dashboard):
    v, held = Visitor(browser, dashboard), []
    v.page.route(re.compile(r"/Slider\.[^/]*\.js$"), lambda route: held.append(route))
    v.page.goto(dashboard + "/strategy?lat=30")
    v.widget("receipt").locator("input").wait_for(state="attached")
    v.page.get_by_text("MJ", exact=True).click()
    v.page.wait_for_url("**units=MJ**")
    v.page.wait_for_function("document.querySelector('.st-key-receipt input').value > 1")
    (script,) = held
    script.continue_()
    v.widget("lat").get_by_role("slider").wait_for(state="attached")
    v.choose("kWh")
    assert query(v) == {"lat": "30"}
    v.page.context.close()


def test_a_reply_that_is_still_on_its_way_is_not_undone(browser, dashboard):
    v, held = Visitor(browser, dashboard), []
    holding = False

    def relay(page_end):
        server_end = page_end.connect_to_server()

        def pass_on(frame):
            held.append(frame)
            while held and not holding:
                page_end.send(held.pop(0))

        server_end.on_message(pass_on)

    v.page.route_web_socket("**/stream", relay)
    v.open()
    holding, runs = True, v.runs
    v.widget("place").locator("input").fill("Lima")
    v.widget("place").locator("input").press("Enter")
    while v.runs == runs:
        v.page.wait_for_timeout(20)
    holding = False
    v.slide("albedo", settle=500)  # with Istanbul's latitude still on the other slider
    assert "Lima, Peru" in v.text
    assert float(query(v)["lat"]) == pytest.approx(-12, abs=0.1)
    assert v.faults == []
    v.page.context.close()


def test_a_large_upload_never_touches_the_disk(visitor, planted):
    content = made.epw().replace("?9?9", "?9" * 30).encode()
    assert len(content) > 2**20
    v = visitor(url=planted.url)
    v.choose("Upload a file")
    v.upload("file", "year.epw", content)
    v.travel("reload")
    assert "EPW file" in v.text


#: Starts the dashboard as if every private part that it uses had moved.
MOVED = """
import importlib, sys
from streamlit.web import cli

def import_module(name, *arguments, real=importlib.import_module):
    if sys._getframe(1).f_globals["__name__"] == "solarui.widgets.internals":
        raise ModuleNotFoundError(name)
    return real(name, *arguments)

importlib.import_module = import_module
cli.main(["run", *sys.argv[1:]])
"""


def test_the_dashboard_works_without_streamlits_private_parts(visitor):
    with serve([sys.executable, "-c", MOVED, str(ROOT / "app.py")]) as server:
        v = visitor("/?albedo=0.3", server.url)
        v.type("place", "Lima")
        v.choose("Upload a file")
        v.upload("file", "year.epw", made.epw().encode())
        assert (v.place, query(v)["albedo"]) == ("Madeup", "0.3")
        assert server.log.count("is missing, so") == 5

"""Reading and fetching end in the data or a message, whatever the visitor does meanwhile."""

import threading

import pytest
from streamlit.testing.v1 import AppTest

import solarcore as sc
from solarui.widgets import jobs
from solarui.widgets.fetching import Fetch, request_of
from tests import made
from tests.loopback import Reply
from tests.ui.app import App


@pytest.fixture
def fetching(service, monkeypatch):
    """An app whose fetch is under way, and a function that lets that end."""
    gate, fetch = threading.Event(), sc.nasa_power_climate

    def slow(*arguments, **options):
        assert gate.wait(60)
        return fetch(*arguments, **options)

    def finish():
        gate.set()
        assert job.ended.wait(60)
        return app.run()

    monkeypatch.setattr(sc, "nasa_power_climate", slow)
    monkeypatch.setattr(jobs, "FIRST_WAIT", 0)
    service.will_send(made.nasa_climatology())
    app = App(name="Home", lat="41", lon="29").fetch()
    (job,) = app.at.session_state["visit"].held.jobs.values()
    yield app, finish
    gate.set()
    job.ended.wait(60)


def test_a_fetch_finishes_on_another_page_and_keeps_what_was_set_meanwhile(fetching):
    app, finish = fetching
    assert app.enter("slider", "albedo", 0.5).show("models").at.get("progress")
    assert "NASA POWER, 2001–2020" in finish().says("caption")
    assert (app.project.name, app.settings["albedo"]) == ("Home", 0.5)
    assert not app.at.get("progress")


def test_a_failure_is_said_on_whatever_page_is_open_until_it_is_dismissed(fetching, service):
    app, finish = fetching
    service.will_send(Reply(status=403))
    app.show("models")
    assert "403" in finish().says("error")
    assert "403" in app.enter("slider", "albedo", 0.5).says("error")
    assert not app.press("Dismiss").at.error


def test_data_for_a_site_that_was_left_is_offered_and_not_imposed(fetching):
    app, finish = fetching
    app.enter("text_input", "place", "Madrid")
    assert "Ready for Home" in finish().says("info")
    assert app.project.name.startswith("Madrid")
    assert "NASA POWER, 2001–2020" in app.press("Go back to Home").says("caption")


def test_a_stopped_fetch_changes_nothing(fetching):
    app, finish = fetching
    assert not app.press("Stop").at.get("progress")
    assert finish().settings["source"] == "atlas"


def test_an_unforeseen_exception_in_the_background_is_said_and_logged(monkeypatch, faults):
    monkeypatch.setattr(sc, "pvgis_climate", lambda *_, progress: 1 / 0)
    assert "The fault is Solarcore's" in App().fetch("pvgis").says("error")
    assert isinstance(faults.pop(), ZeroDivisionError)


def test_a_link_made_after_a_fetch_offers_the_same_request(service, monkeypatch, tmp_path):
    service.will_send(made.nasa_climatology())
    first = App(name="Home", lat="41", lon="29").fetch()
    first.enter("slider", "lat", 45.0)  # a what-if, so the address has another latitude
    link = {**first.settings.to_query(), "data": first.at.session_state["address"].label}
    (request,) = service.requests
    monkeypatch.setenv("SOLARCORE_CACHE_DIR", str(tmp_path / "another server's"))

    second = App(**link)
    second.at.session_state["address"].waiting = link
    monkeypatch.setattr("solarui.widgets.address._ask_for_secret", lambda _: "")
    assert second.run().settings["source"] == "atlas" and service.requests == [request]
    second.press("Fetch the same data: NASA POWER, monthly means")
    assert service.requests == [request, request]
    assert second.settings == first.settings


def test_a_request_is_read_back_from_its_text_and_other_text_is_ignored(service):
    assert Fetch.from_text("daily_-1.2900_36.8200_2019_2021") == Fetch(
        "daily", -1.29, 36.82, (2019, 2021)
    )
    for text in ("", "daily", "ftp_1_2", "pvgis_a_b", "daily_1_2_2019"):
        assert Fetch.from_text(text) is None
    assert request_of(sc.Project().data) == ""


@pytest.fixture
def making_a_zip(monkeypatch):
    """An app whose zip is half made, and a function that lets that end."""
    gate = threading.Event()

    def slow(kind, project, width, progress):
        progress(1, 2)
        assert gate.wait(60)
        return b"zip"

    def finish():
        gate.set()
        assert job.ended.wait(60)
        return [(each.proto.label, each.key) for each in app.run().at.get("download_button")]

    monkeypatch.setattr("solarui.exports.making._apart", slow)
    monkeypatch.setattr(jobs, "FIRST_WAIT", 0.05)
    app = App(folds=["save"]).press("Everything for a paper")
    job = app.at.session_state["visit"].held.jobs["zip-paper"]
    yield app, finish
    gate.set()


def test_a_file_shows_its_progress_and_then_takes_the_place_of_its_button(making_a_zip):
    app, finish = making_a_zip
    assert app.at.get("progress")[0].value == 50 and app.at.button(key="zip-paper").disabled
    assert ("Everything for a paper", "zip-paper") in finish()
    assert not app.at.get("progress")


@pytest.mark.parametrize(
    "change", [("slider", "albedo", 0.5), ("radio", "figure-width", "column")], ids=str
)
def test_a_file_for_settings_that_have_changed_says_so(making_a_zip, change):
    app, finish = making_a_zip
    app.enter(*change)
    offered = [button for button in finish() if "zip" in button[1]]
    assert offered == [("The zip for your earlier settings", "earlier-zip-paper")]
    assert not app.at.button(key="zip-paper").disabled


def test_a_file_is_handed_over_though_its_fold_was_shut(making_a_zip):
    app, finish = making_a_zip
    app.unfolded = {"fold-save": False}
    assert app.show("models").at.main.get("progress")
    assert ("Everything for a paper", "zip-paper") in finish()


def test_a_slow_view_is_prepared_in_the_background_and_anew_for_other_settings(monkeypatch):
    def page():
        import streamlit as st

        from solarui.widgets import jobs

        jobs.take_up()
        if jobs.prepare("slow", "Trying", st.session_state["work"]):
            st.success("Ready")
        jobs.show_the_rest()

    def work(project, progress):
        assert gate.wait(60)
        albedos.append(project.albedo[0])

    gate, albedos, at = threading.Event(), [], AppTest.from_function(page)
    monkeypatch.setattr(jobs, "FIRST_WAIT", 0)
    at.session_state["work"] = work
    for albedo in (0.3, 0.4):
        gate.clear()
        assert at.run().get("progress") and not at.success
        gate.set()
        assert at.session_state["visit"].held.jobs["slow"].ended.wait(60)
        assert at.run().success and at.run().success and not at.get("progress")
        at.session_state["visit"].change(albedo=albedo)
    assert albedos == [0.2, 0.3]

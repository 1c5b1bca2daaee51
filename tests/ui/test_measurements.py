"""The textbook's example, an owner's year, and real years for a cabin, as a visitor gets them."""

import pytest

import solarcore as sc
from tests import weather
from tests.sources.test_pvgis_series import series
from tests.systems.test_production import export, power
from tests.ui.app import App
from tests.validation.planted import station_file


def test_duffie_and_beckmans_madison_example_takes_eight_actions():
    app = App(units="MJ")
    app.enter("button_group", "panel", "Type values")
    sunlight = "6.44 9.89 12.86 16.05 21.36 23.04 22.58 20.33 14.59 10.48 6.37 5.74"
    app.enter("text_area", "typed", sunlight)
    app.enter("text_input", "typed-lat", "43")
    app.enter("text_input", "typed-albedo", "0.7 0.7 0.4" + " 0.2" * 8 + " 0.4")
    app.enter("checkbox", "textbook", True)
    app.press("Use these values")
    app.enter("slider", "tilt", 60.0)
    app.show("monthly")
    book = [13.7, 17.2, 15.8, 14.7, 16.6, 16.5, 16.8, 17.5, 15.6, 15.2, 11.4, 12.7]
    table = app.tables[0]
    assert list(table["Fixed at 60°, facing south (MJ/m²/day)"]) == pytest.approx(book, abs=0.1)
    assert "taken as MJ" in " ".join(app.project.notes)


def test_one_mistyped_month_is_refused_and_not_taken_for_another_unit():
    values = " ".join(map(str, weather.GHI)).replace("5.79", "15.79")
    with pytest.raises(sc.InputError, match="May"):
        sc.typed_climate(values, weather.LAT, weather.LON, None)


def test_the_choice_of_fit_is_in_the_address():
    app = App("fits", "Against azimuth").enter("radio", "yearly_tilt", "mean")
    again = App("fits", "Against azimuth", **app.settings.to_query())
    assert "mean of the monthly tilts" in again.says("markdown")


def test_an_inverters_export_fills_the_months_and_is_judged():
    app = App("roof", "Electricity", folds=["already"], kw="20", tilt="30", azimuth="180")
    content = export(power().resample("D").sum(), "Yield (kWh)")
    app.run(app.at.file_uploader(key="inverter").upload("inverter.csv", content))
    assert f"made {power().sum():,.0f} kWh. That is below" in app.says("markdown")
    assert "not in use" not in app.says("info")
    app.enter("text_input", "produced_kwh", "2400 " * 12)
    assert "28,800 kWh. That is within" in app.says("markdown") and "not in use" in app.says("info")


def test_a_cabin_is_offered_real_years_until_it_has_them(service, monkeypatch):
    monkeypatch.setattr("solarui.widgets.site_inputs.SIZING_YEARS", (2015, 2019))
    service.will_send(*map(series, range(2015, 2020)))
    place = {"lat": str(weather.LAT), "lon": str(weather.LON)}
    app = App("roof", goal="days-short", tilt="50", azimuth="180", **place)
    app.press("Size it on real years")
    assert len(app.project.climate.hourly) > 5 * 8760 and app.settings["goal"] == "days-short"
    assert "real-years" not in [button.key for button in app.at.button]


def test_a_removed_record_is_offered_back_with_its_angles():
    app = App("models", "Your measurements", lat=str(weather.LAT), lon=str(weather.LON))
    app.run(app.at.file_uploader(key="sensors").upload("station.csv", station_file(days=60)))
    app.press("It is for").enter("multiselect", "tilted-sensors", ["POA south (W/m2)"])
    app.enter("text_input", "sensor-tilt-0", "135")
    assert "135" in app.says("error")
    app.enter("text_input", "sensor-tilt-0", "35").enter("text_input", "sensor-azimuth-0", "230")
    assert "look wrong" in app.says("warning") and "Do not rely" in app.says("markdown")
    app.run(app.at.file_uploader(key="sensors").clear())
    assert app.project.sensors is None and "record of tilted sensors" in app.says("info")
    app.press("Put")
    assert app.settings["sensor_angles"] == (("POA south (W/m2)", 35, 230),)
    assert "fits best" in app.says("markdown")

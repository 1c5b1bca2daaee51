"""The upload: pointing at an unknown layout, and undoing a corrected clock."""

import io

import pandas as pd
import pytest

from tests import made, weather


def test_an_unknown_layout_is_read_by_pointing(visitor):
    v = visitor(f"/?lat={weather.LAT}&lon={weather.LON}")
    v.choose("Upload a file")
    v.upload("file", "loki.txt", made.own_unknown_layout().encode())
    assert "The site is unchanged" in v.text
    assert "Säteily" in v.page.get_by_test_id("stDataFrame").first.text_content()

    v.type("file-heading-row", "2")
    v.select("file-meaning-1", "Date, time of day, or both")
    v.type("file-date-format", "%j@%Y")
    v.select("file-meaning-2", "Air temperature")
    v.select("file-unit-2", "°F")
    v.select("file-meaning-3", "Global light")
    v.select("file-unit-3", "J/cm²")
    v.click("It is for")
    assert "Read 366 daily values from 'Säteily b' as J/cm²" in v.text
    assert "Air temperature is from 'Lämpö a', in °F" in v.text

    v.go("Monthly optimum")
    v.unfold("The numbers")
    table = pd.read_csv(io.BytesIO(v.download("csv-monthly-optima")[1]))
    flat = table.filter(like="Flat").iloc[:12, 0]
    assert list(flat[2:]) == pytest.approx(weather.monthly_means()[2:], abs=0.01)


def azimuth(v):
    return float(v.widget("azimuth").get_by_role("slider").input_value())


def test_a_corrected_clock_is_undone_and_redone(visitor):
    v = visitor(f"/?lat={weather.LAT}&lon={weather.LON}")
    v.choose("Upload a file")
    text = weather.hours().to_csv(index_label="period start")  # but they are the middles
    v.upload("file", "late.csv", f"Lat: {weather.LAT} Lon: {weather.LON}\n{text}".encode())
    assert "moved by -30 minutes" in v.text and azimuth(v) == pytest.approx(180, abs=2)

    v.click("Undo")
    assert "moved by" not in v.text and abs(azimuth(v) - 180) > 10
    v.click("Shift the time stamps")
    assert "moved by -30 minutes" in v.text and azimuth(v) == pytest.approx(180, abs=2)

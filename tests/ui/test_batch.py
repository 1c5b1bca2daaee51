import io
import subprocess
import sys

import pandas as pd
import pytest

import solarcore as sc
from solarui.cli import main
from tests import made, weather
from tools.browser import ROOT


@pytest.fixture
def batch(tmp_path, capsys):
    def run(content, *flags):
        sites = tmp_path / "sites.csv"
        sites.write_bytes(content if isinstance(content, bytes) else content.encode())
        status = main(["batch", str(sites), *map(str, flags)])
        out, err = capsys.readouterr()
        return status, pd.read_csv(io.StringIO(out)) if out else None, err

    return run


def test_a_row_has_the_apis_answer(batch, tmp_path):
    (tmp_path / "year.epw").write_text(made.epw())
    status, rows, progress = batch(
        "name,latitude,longitude,azimuth,albedo,file\nSydney,33°52'S,151.21\nWall,41,29,90,0.6\nOwn,,,,,year.epw\n"
    )
    expected = [
        sc.optimum(sc.transpose(sc.atlas_climate("33°52'S", 151.21))),
        sc.optimum(sc.transpose(sc.atlas_climate(41, 29), albedo=0.6), 90),
        sc.optimum(sc.transpose(sc.read_climate(tmp_path / "year.epw"))),
    ]
    assert (status, progress) == (0, "3 of 3 sites, 0 with an error\n")
    for row, best in zip(rows.itertuples(), expected, strict=True):
        assert (row.tilt_deg, row.azimuth_deg, (row.tilt_band_low_deg, row.tilt_band_high_deg)) == (
            best.tilt,
            best.azimuth,
            best.tilt_band,
        )
        assert row.irradiation_kwh_m2_year == pytest.approx(best.irradiation, abs=0.05)
        assert 0 <= row.gain_half_yearly_pct <= row.gain_monthly_pct


def test_bad_rows_get_their_error_and_the_rest_go_on(batch):
    status, rows, _ = batch(
        "name,lat,lon,file\n=1+1,95,0\nB,=2,0\nC,10,\nD,1,2,none.csv\nE,1,5,2,5\n<script>,-12,-77\n"
    )
    assert status == 1
    assert list(rows["name"]) == ["'=1+1", "B", "C", "D", "E", "<script>"]
    assert list(rows["latitude"][:2]) == ["95.0", "'=2"]
    for error, cause in zip(
        rows["error"],
        ("is 95", "cannot be read", "missing", "Cannot open", "more cells"),
        strict=False,
    ):
        assert cause in error
    assert list(rows["tilt_deg"].notna()) == list(rows["error"].isna()) == [False] * 5 + [True]


@pytest.mark.parametrize(
    "content",
    [
        "Our sites\n\nLongitude (°);Latitude (°);Site\n-46,63;-23,55;São Paulo\n\n".encode(
            "cp1252"
        ),
        "name\tlatitude\tlongitude\n\tdeg\tdeg\nSão Paulo\t−23.55\t46.63 W\n".encode("utf-16"),
        made.xlsx([(), (None, "Name", "Lat", "Lng"), (None, "São Paulo", -23.55, -46.63)]),
    ],
    ids=["european", "units", "workbook"],
)
def test_the_table_is_read_tolerantly(batch, content):
    assert batch(content)[1].iloc[:, :3].to_numpy().tolist() == [["São Paulo", -23.55, -46.63]]


def test_output_to_a_file_and_what_stops_a_run(batch, tmp_path):
    sites = "name,latitude,longitude\nOslo,59.9,10.7\n"
    assert batch(sites, "--output", tmp_path / "out.csv")[:2] == (0, None)
    assert pd.read_csv(tmp_path / "out.csv")["azimuth_deg"].item() == 180
    for content, flags, cause in (
        (sites, ["-o", tmp_path / "sites.csv"], "overwrite"),
        (sites, ["-o", tmp_path / "no" / "out.csv"], "cannot write"),
        ("a,b\n1,2\n", [], "no latitude and longitude"),
    ):
        status, _, message = batch(content, *flags)
        assert (status, cause in message) == (2, True)


@pytest.mark.parametrize(
    ("flags", "says"),
    [(["--version"], sc.__version__), (["--help"], "batch"), (["batch", "--help"], "--output")],
)
def test_help_and_version(capsys, flags, says):
    with pytest.raises(SystemExit, match="0"):
        main(flags)
    assert says in capsys.readouterr().out


def test_a_batch_loads_neither_streamlit_nor_the_slow_libraries(tmp_path):
    (tmp_path / "sites.csv").write_text("name,latitude,longitude\nOslo,59.9,10.7\n")
    command = [sys.executable, "-X", "importtime", "-m", "solarui", "batch", tmp_path / "sites.csv"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert "solarui.batch" in loaded
    assert not loaded & {"streamlit", "plotly", "pvlib", "scipy", "requests"}


@pytest.mark.parametrize(
    "table",
    [
        "name,Latitude (°S),Longitude (°W)\nLima,12,77\n",
        "id,city,lat,N/S,lon,E/W\n7,Lima,12,S,77,W\n",
        "name,lat,lon\nLima,12 Sur,77 Oeste\n",
        "name,latitude (+N -S),longitude (west negative)\nLima,-12,-77\n",
    ],
)
def test_a_hemisphere_is_heard_wherever_it_is_said(batch, table):
    _, rows, _ = batch(table)
    assert rows.loc[0, ["name", "latitude", "longitude"]].tolist() == ["Lima", -12, -77]


def test_unused_columns_and_azimuths_off_south_are_said(batch):
    status, rows, progress = batch("name,lat,lon,aspect,azimuth\nA,41,29,90,-30\n")
    assert (status, "not used: 'aspect'" in progress) == (1, True)
    assert "add 180" in rows["error"][0]


def test_a_row_can_answer_its_files_question(batch, tmp_path):
    two = [("Month", "A", "B"), *zip(range(1, 13), weather.GHI * 0.9, weather.GHI, strict=True)]
    (tmp_path / "two.csv").write_text(made.csv(two))
    _, rows, _ = batch("name,lat,lon,file,column\nOpen,41,29,two.csv\nB,41,29,two.csv,B\n")
    best = sc.optimum(sc.transpose(sc.Climate.from_monthly(weather.GHI, 41, 29)))
    assert "Choose the column" in rows["error"][0]
    assert rows["irradiation_kwh_m2_year"][1] == pytest.approx(best.irradiation, abs=0.05)


def test_the_output_never_replaces_a_weather_file(batch, tmp_path):
    data = tmp_path / "months.csv"
    data.write_text(made.own_monthly())
    status, _, message = batch("name,lat,lon,file\nA,41,29,months.csv\n", "--output", data)
    assert (status, "overwrite months.csv" in message) == (2, True)
    assert data.read_text() == made.own_monthly()

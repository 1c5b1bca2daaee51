"""The views that the exports are made of, and the small files: CSV and the calendar."""

import io
import json
import re
from datetime import date

import pandas as pd
import plotly.graph_objects as go
import pytest

from solarcore import Project, tables
from solarcore.choices import SETTING_LABELS
from solarui.exports.captions import OF_THE_SYSTEM, caption, published
from solarui.exports.contents import chapters, charts_of, inputs
from solarui.exports.reminders import to_calendar
from solarui.exports.tables import file_name, to_csv
from solarui.views import (
    answer,
    fits,
    heatmap,
    household,
    light_fits,
    methods,
    models,
    monthly,
    strategy,
    system,
)
from solarui.views.figures import OWN_PLANE, typeset

ROOF = {"faces": [["6:12", 100, 2], ["20", 280, 3]]}
OWN_DATES = {"own_periods": "Apr - Aug\nSep - Mar: 60"}
CASES = {
    "default": {},
    "hourly, with everything": {
        "source": "greensboro",
        "goal": "value",
        "horizon": "90, 10\n200, 0",
        "ground_cover": 0.4,
        "units": "MJ",
        "azimuth": 200,
        "kw": 3,
    },
    "equator": {"lat": 0, "lon": 36, "period": "jun", "tilt_stops": "10 30", **ROOF},
    "off-grid in the Arctic": {
        "lat": 68.4,
        "lon": 18,
        "goal": "worst-month",
        "albedo_months": "0.7 " * 12,
        "period": "dec",
    },
    "north pole": {"lat": 90, "method": "liu-jordan", "obstacles": [[5, 5, 10, 50]], **ROOF},
    "south pole": {"lat": -90, "method": "klein-theilacker", "goal": "months"},
    "clear sky in the south": {"source": "clear-sky", "lat": -34, "tilt_min": 90},
    "what-if": {"source": "sand-point", "lat": -20, "tilt_step": 10, **ROOF},
    "a cabin": {"lat": 45, "lon": 5, "goal": "days-short"},
}


@pytest.mark.parametrize("case", CASES)
def test_every_view_is_whole(case):
    project = Project(**OWN_DATES, **CASES[case])
    book, texts = list(chapters(project)), [answer.headline(project), answer.explanation(project)]
    for _, sections in book:
        for name, section in sections:
            assert section.finding.endswith("."), name
            texts += [section.finding, *section.notes, *section.advice, *section.equations]
            for table in (*section.tables, *(chart.data for chart in section.charts)):
                texts += [*table.frame.columns, str(table.for_reading()), caption(table, project)]
                read_back = pd.read_csv(io.BytesIO(to_csv(table.frame)))
                assert read_back.columns.equals(table.frame.columns)
    for layout in (chart.figure.layout for chart in charts_of(book)):
        assert layout.xaxis.visible is False or (
            layout.xaxis.title.text and layout.yaxis.title.text
        )
        assert not layout.shapes + layout.annotations  # which a download would leave out
    for figure in (chart.figure for chart in charts_of(book)):
        checked = go.Figure(figure.data, figure.layout)  # the views leave out Plotly's checks
        assert json.loads(checked.to_json()) == json.loads(figure.to_json())
    keys = [chart.data.key for chart in charts_of(book)]
    assert len(set(keys)) == len(keys)
    text = " ".join(texts).replace("none is enough", "")
    assert not re.search(r"(?i)\b(nan|inf|none)\b|-0\.0+\b", text)


def test_the_headline_of_greensboro():
    project = Project(source="greensboro")
    assert answer.headline(project) == "Tilt 32°, facing south."
    assert answer.explanation(project) == (
        "Anything from 23° to 41° is within 1% of the best. Adjusting twice a year gains 3.9%: "
        "set 16° on 25 Mar and 51° on 19 Sep."
    )
    assert "than at the best angle: 32°, facing south" in answer.own_plane(
        project.changed(azimuth=90)
    )
    assert heatmap.every_plane(project).finding.startswith(
        "For the year, the most light is at 32°, facing south"
    )
    assert project.best.irradiation == pytest.approx(1777, abs=0.5)


def test_mj_are_3_6_kwh():
    kwh, mj = (
        strategy.calendar(Project(units=unit)).tables[0].frame[f"Light in the year ({unit}/m²)"]
        for unit in ("kWh", "MJ")
    )
    assert mj.to_numpy() == pytest.approx(3.6 * kwh.to_numpy(), rel=1e-4)


@pytest.mark.parametrize(
    ("latitude", "period", "centre"), [(41, "year", 180), (-34, "year", 0), (5, "jun", 0)]
)
def test_the_heatmaps_peak_is_in_its_middle(latitude, period, centre):
    figure = heatmap.every_plane(Project(lat=latitude, lon=20, period=period)).charts[0].figure
    traces = {trace.name: trace for trace in figure.data}
    assert sum(figure.layout.xaxis.range) / 2 == traces["Best"].x[0] == centre
    assert {"Loses 1%", "Loses 5%", "Loses 10%"} <= set(traces)


def test_the_tropics_lean_both_ways_unless_the_mount_cannot():
    free, held = (
        monthly.best_tilts(Project(lat=-1.3, lon=36.8, lean=lean)).tables[0].frame
        for lean in ("auto", "no")
    )
    assert list(free["Facing"][[0, 6]]) == ["south", "north"]
    assert held["Lost at the mount's limit (%)"].max() > 5


def test_a_mean_day_method_says_what_it_leaves_out():
    project = Project(method="liu-jordan", ground_cover=0.5, goal="value")
    assert "leaves out the rows and the weights by hour" in project.left_out
    assert project.best == Project(method="liu-jordan").best


def test_a_papers_settings_give_its_tilts():
    tilts = tables.monthly_optima(Project.of_study("tekirdag"))["tilt"]
    assert list(tilts) == [60, 50, 35, 20, 5, 5, 5, 15, 30, 45, 55, 60]
    assert tables.monthly_optima(Project.of_study("baghdad"))["tilt"][3] == 40


def test_a_fit_that_differs_from_the_other_pages_says_why():
    project = Project(lat=41.5)
    finding = light_fits.yearly_ratio(project).finding
    assert f"The most light is at {project.best.tilt:g}°" in finding
    assert "a dark day as much as a bright one" in finding
    assert "not the best tilt" in fits.against_azimuth(project.changed(yearly_tilt="mean")).finding


def test_the_own_tilt_is_marked_wherever_an_axis_is_the_tilt():
    project, marked = Project(tilt=17), 0
    for view in (fits.VIEWS | methods.VIEWS | models.VIEWS).values():
        for chart in view(project).charts:
            for axis in "xy":
                if re.match("(Best t|T)ilt ", chart.figure.layout[f"{axis}axis"].title.text):
                    (own,) = (trace for trace in chart.figure.data if trace.name == OWN_PLANE)
                    assert set(own[axis]) == {17}, chart.data.key
                    marked += 1
    assert marked == 9


def test_a_download_marks_the_own_plane_only_if_there_is_one():
    for project, is_marked in ((Project(), False), (Project(tilt=17), True)):
        figure = published(light_fits.yearly_ratio(project).charts[0], project)
        assert ("Chosen orientation" in [trace.name for trace in figure.data]) is is_marked


def test_a_caption_names_the_goal_and_the_panels_only_where_they_count():
    project = Project(goal="savings", kw=3, tilt=20, azimuth=180, battery_kwh=5)
    assert caption(monthly.best_tilts(project).tables[0], project) == (
        "Best tilt by month. Istanbul (41.02° N, 28.97° E). Data: Offline atlas (MERRA-2), "
        "2011–2015. Method: Typical days, Perez sky; albedo 0.2. Unless it is varied, "
        "the azimuth is 180°."
    )
    for view in (system.VIEWS | household.VIEWS).values():
        section = view(project)
        for table in (*section.tables, *(chart.data for chart in section.charts)):
            assert table.key in OF_THE_SYSTEM
            assert caption(table, project).endswith("savings. Panels: 3 kW at 20°, facing south.")


def test_symbols_get_subscripts_and_markup_stays_text():
    assert typeset("H_T/H <b> a_b") == "H<sub>T</sub>/H &lt;b&gt; a_b"


def test_inputs_are_in_plain_words():
    project = Project(utc_offset=3, mount="wall", azimuth=200, lean="no", row_mismatch=True)
    rows = dict(inputs(project).frame.to_numpy())
    assert rows["Clock, in hours ahead of UTC"] == "3"
    assert rows["Mount"] == "A balcony or wall"
    assert rows["Sunlight data"].startswith("Offline atlas")
    assert not {"True", "no", "atlas", "total"} & set(rows.values())


def test_every_setting_has_a_plain_label():
    assert set(Project().settings.to_dict()) <= set(SETTING_LABELS)


def test_text_in_a_csv_cannot_run_and_numbers_stay_numbers():
    frame = pd.DataFrame({"name": ["=1+1", " @x", "plain"], "tilt": [-5.0, 0, 1]})
    assert to_csv(frame).decode("utf-8-sig") == "name,tilt\n'=1+1,-5.0\n' @x,0.0\nplain,1.0\n"


@pytest.mark.parametrize(
    ("site", "stem"),
    [
        ("../x", "x"),
        ("=1+1", "1-1"),
        ("São Paulo, Brazil", "sao-paulo-brazil"),
        ("<>", "site"),
        (r"50% & \input{x}", "50-input-x"),
    ],
)
def test_file_names(site, stem):
    assert file_name(site, "plan", ".csv") == f"{stem}-plan.csv"


def test_calendar_reminders():
    plan = Project(source="greensboro").plan(2)
    content = to_calendar(plan, "é" * 60 + ";,\nEND:VEVENT", date(2026, 6, 1))
    assert max(map(len, content.split(b"\r\n"))) <= 75
    lines = content.decode().replace("\r\n ", "").split("\r\n")
    assert [line[-8:] for line in lines if line.startswith("DTSTART")] == ["20270325", "20260919"]
    assert lines.count("END:VEVENT") == lines.count("RRULE:FREQ=YEARLY") == 2
    assert (
        f"SUMMARY:Set the solar panels to 16°\\, facing south ({'é' * 60}\\;\\, END:VEVENT)"
        in lines
    )

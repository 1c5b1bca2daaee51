"""In every view, a figure follows its unit, and a chart draws what its file holds."""

import re

import numpy as np
import pytest

from solarcore import Project
from solarui.exports.contents import chapters
from solarui.views import answer
from tests.ui.reading import numbers

PROJECTS = {
    "compared": {
        "source": "istanbul",
        "compare": [["Oslo", 60, 11], ["Atlas", 41, 29], ["Goa", 15, 74]],
    },
    "darkest month": {"lat": -35, "lon": 149, "goal": "worst-month", "compare": [["Oslo", 60, 11]]},
    "rows": {"lat": -35, "lon": 149, "mount": "rack", "ground_cover": 0.5, "albedo": 0.4},
}
OWN_TILT = 47
AMOUNT = re.compile(r"([\d,.]+) (?:kWh|MJ)/m²")


def sections(project):
    return [section for _, of_page in chapters(project) for _, section in of_page]


@pytest.fixture(scope="module", params=PROJECTS)
def projects(request):
    project = Project(**PROJECTS[request.param], tilt=OWN_TILT)
    return project, project.changed(units="MJ")


@pytest.fixture(scope="module")
def books(projects):
    return [sections(project) for project in projects]


def test_a_column_is_in_the_unit_that_its_heading_names(books):
    for pair in zip(*books, strict=True):
        every = ([*each.tables, *(chart.data for chart in each.charts)] for each in pair)
        for kwh, mj in zip(*every, strict=True):
            is_light = False
            for heading, column in mj.frame.select_dtypes("number").items():
                if not heading.startswith(("Likely", "b₁", "b₂", "b₃")):  # these follow the last
                    is_light = "MJ" in heading or "MJ" in mj.title
                in_kwh = kwh.frame[heading.replace("MJ", "kWh")].to_numpy()
                expected = pytest.approx(in_kwh * (3.6 if is_light else 1), abs=0.03, nan_ok=True)
                assert column.to_numpy() == expected, (mj.key, heading)


def test_a_sentence_is_in_the_unit_that_it_names(projects, books):
    def text(project, book):
        cards = [card.value for each in answer.key_figures(project).values() for card in each]
        return " ".join([answer.explanation(project), *cards, *(each.finding for each in book)])

    kwh, mj = map(text, projects, books)
    assert "kWh/m²" not in mj
    in_kwh, in_mj = (np.ravel(list(map(numbers, AMOUNT.findall(each)))) for each in (kwh, mj))
    assert in_kwh.size > 4 and in_mj == pytest.approx(3.6 * in_kwh, rel=0.03)


#: Charts of something other than their table's own numbers: a drawing, shares and fitted curves.
DERIVED = {"layout", "heatmap", "losses", "plan", "monthly-cubics"}
#: Lines that are there to compare with, or that join fitted points.
GUIDES = re.compile("Your|^Best$|Sunniest|Rule: |With the plan|Share of|Linear|[Qq]uadratic|Cubic")


def is_in(values, frame):
    """Whether each number is one of a table's, but for the table's rounding."""
    cells = np.sort(frame.select_dtypes("number").to_numpy().ravel())
    cells, values = cells[~np.isnan(cells)], values[~np.isnan(values)]
    above = np.searchsorted(cells, values).clip(1, cells.size - 1)
    nearest = np.minimum(np.abs(cells[above] - values), np.abs(cells[above - 1] - values))
    return bool((nearest <= 0.006).all())


def test_a_chart_draws_the_numbers_of_its_file(books):
    wrong = []
    for chart in (chart for section in books[1] for chart in section.charts):
        for trace in chart.figure.data:
            if chart.data.key in DERIVED or GUIDES.search(trace.name or ""):
                continue
            is_level = isinstance(np.asarray(trace.y)[0], str) or chart.data.key == "models"
            drawn = trace.z if trace.type == "heatmap" else trace.x if is_level else trace.y
            if not is_in(np.ravel(drawn).astype(float), chart.data.frame):
                wrong.append((chart.data.key, trace.name))
    assert wrong == []


def test_a_line_joins_the_same_pairs_as_its_file(books):
    """Where a file has a row for each point of a line, the line follows one of its columns."""
    checked = 0
    for chart in (chart for section in books[0] for chart in section.charts):
        columns = chart.data.frame.select_dtypes("number").to_numpy(float).T
        for trace in chart.figure.data:
            if chart.data.key in DERIVED or GUIDES.search(trace.name or ""):
                continue
            if trace.type != "heatmap" and list(trace.x) == chart.data.frame.iloc[:, 0].tolist():
                drawn = pytest.approx(np.asarray(trace.y, float), abs=0.006, nan_ok=True)
                assert any(column == drawn for column in columns), (chart.data.key, trace.name)
                checked += 1
    assert checked > 20


def test_your_plane_is_marked_at_your_own_tilt(books):
    traces = (trace for each in books[0] for chart in each.charts for trace in chart.figure.data)
    marks = [trace for trace in traces if trace.meta == "own-plane"]
    assert len(marks) > 10
    for mark in marks:
        assert {OWN_TILT} in (set(mark.x), set(mark.y))

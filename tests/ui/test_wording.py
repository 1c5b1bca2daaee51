"""Rules that hold for the words of every view."""

import json
import re
from collections import Counter
from functools import cache

import pytest

from solarcore import Project, read_climate, tables
from solarui.exports import latex
from solarui.exports.captions import caption, published
from solarui.exports.contents import chapters, charts_of, inputs, tables_of
from solarui.exports.image import image
from solarui.exports.impersonal import Impersonal
from solarui.exports.methods import methods, plain
from solarui.exports.tables import to_csv
from solarui.views import answer, heatmap, mounts, site, studies, surroundings, system, world
from solarui.views.drawing import side_view
from tests.ui.reading import said, table
from tools.snapshots import FOLDER, PROJECTS

YOUR = re.compile(r"(?i)\byours?\b")
OWN = {"tilt": 50, "azimuth": 200}
VARIED = {
    "rows": PROJECTS["rows"] | OWN | {"horizon": "120, 0\n160, 14\n240, 0", "albedo": 0.3},
    "house": PROJECTS["hipped-house"] | {"produced_kwh": [300] * 12},
    "cabin": PROJECTS["cabin"] | OWN,
    "places": PROJECTS["compared"] | OWN | {"own_periods": "Apr - Sep\nOct - Mar"},
}


@cache
def project_and_book(name):
    project = Project(**VARIED[name])
    return project, list(chapters(project))


@pytest.mark.parametrize("name", VARIED)
def test_nothing_for_publication_says_your(name):
    project, book = project_and_book(name)
    region = world.world(project, "tilt", world.MapWindow.around(project))
    charts = [*charts_of(book), *studies.published_optima(project).charts, region]
    assert any(YOUR.search(chart.figure.to_json()) for chart in charts)
    texts = [plain(methods(project))]
    for chart in charts:
        figure = json.loads(published(chart, project).to_json())
        texts += [str(figure), caption(chart.data, project)]
    for each in (inputs(project), *(each for _, each in tables_of(book))):
        reworded = Impersonal(project).table(each)
        assert reworded.frame.shape == each.frame.shape
        texts += [to_csv(reworded.frame).decode(), latex.table(reworded, caption(each, project))]
    assert [text[:200] for text in texts if YOUR.search(text)] == []


def test_a_table_that_was_uploaded_is_published_as_user_supplied():
    rows = "".join(f"{month},{ghi}\n" for month, ghi in enumerate(Project().climate.monthly_ghi, 1))
    project = Project(read_climate(f"Month,GHI (kWh/m2/day)\n{rows}".encode(), 41, -29))
    table = inputs(project)
    texts = [plain(methods(project)), to_csv(table.frame).decode()]
    texts.append(caption(heatmap.every_plane(project).charts[0].data, project))
    assert all("User-supplied table" in text and not YOUR.search(text) for text in texts)
    assert ",-29\n" in texts[1]  # a number, which needs no guard against formulas


def test_a_downloaded_figure_calls_the_users_angle_the_chosen_orientation():
    project = Project(**OWN)
    svg = image(heatmap.every_plane(project).charts[0], project, "svg").decode()
    assert "Chosen orientation" in svg and not YOUR.search(svg)


def test_a_name_that_the_user_gave_is_published_as_it_is():
    name = "Your farm & orchard, beyond the second ford"
    project = Project("Lima", compare=[[name, 59.9, 10.7]])
    book = [chapter for chapter in chapters(project) if chapter[0] == "Compare places"]
    for chart in charts_of(book):
        assert "Your farm" in published(chart, project).to_json()
        assert name in caption(chart.data, project)
        assert name in Impersonal(project).table(chart.data).frame["Place"].tolist()


@pytest.mark.parametrize("name", VARIED)
def test_the_pages_for_installing_have_no_planes_and_no_symbols(name):
    project, book = project_and_book(name)
    texts = [answer.explanation(project), answer.own_plane(project)]
    for _, section in (*dict(book)["Site"], *dict(book).get("Your system", ())):
        texts += [section.finding, *section.advice, *section.notes]
        for each in (*section.tables, *(chart.data for chart in section.charts)):
            texts += [each.title, *each.frame.columns]
    assert [text for text in texts if re.search(r"(?i)\bplanes?\b|[βγδ]|[HK]_T", text)] == []


@pytest.mark.parametrize("name", VARIED)
def test_your_system_says_each_note_once(name):
    sections = [section for _, section in dict(project_and_book(name)[1]).get("Your system", ())]
    counts = Counter(text for each in sections for text in (*each.notes, *each.advice))
    assert [text for text, count in counts.items() if count > 1] == []
    assert answer.SYMMETRIC not in counts


def test_no_recorded_sentence_gives_an_amount_to_more_than_three_figures():
    amounts = r"(?<!use of )\b(\d+,\d{3}|\d{3}) (?:kWh|MJ|a year)|likely (\d+,\d{3})"
    found = [
        max(each)
        for path in FOLDER.glob("*.txt")
        for each in re.findall(amounts, path.read_text("utf-8"))
    ]
    assert len(found) > 100 and [each for each in found if not each.endswith("0")] == []


@pytest.mark.parametrize("units", ["kWh", "MJ"])
def test_the_same_light_is_the_same_figure_on_a_card_and_in_a_sentence(units):
    project = Project("Leeds", units=units)
    card = answer.key_figures(project)[""][1]
    assert card.value in heatmap.every_plane(project).finding
    flat = project.aimed(tilt=0)
    (_, level, *_), *_ = (v for k, v in answer.key_figures(flat).items() if k.startswith("Yours"))
    assert level.value in site.sunlight(flat).finding
    darkest = project.changed(goal="worst-month")
    assert answer.key_figures(darkest)[""][1].value in answer.explanation(darkest)


@pytest.mark.parametrize(
    "goal", [{}, {"goal": "savings", "import_price": "€0.3", "battery_kwh": 9}]
)
def test_two_choices_differ_by_one_figure_wherever_they_are_compared(goal):
    project = Project(lat=47, lon=8, mount="rack", tilt=80, azimuth=100, **goal)
    share = f"{project.answer.own_loss:.0%}"
    assert project.answer.own_loss > 0.2  # so that the gain the other way is another figure
    assert f" {share} " in answer.own_plane(project)
    assert f" {share} " in system.advice(project).finding
    rows = table(system.alternatives(project), "alternatives")
    assert rows.columns[:2].tolist() == ["Choice", "Verdict"]
    assert rows["Verdict"][0] == f"{share} less" and "best" in rows["Verdict"].tolist()


def test_what_the_picture_keeps_and_the_sentence_loses_add_up():
    project = Project(tilt=0)
    light = tables.live_light(project)
    own, best = (each.poa @ light.month_weights for each in (light.own, light.best))
    assert said("get #% less", answer.own_plane(project)) == 100 * (1 - own / best)


def test_money_with_no_currency_is_still_said_to_be_money():
    project = Project(lat=47, lon=8, goal="savings", import_price="0.3", tilt=80)
    assert re.search(r"\(\d+ a year in your currency\)", answer.own_plane(project))
    assert re.search(r"\(€\d+ a year\)", answer.own_plane(project.changed(import_price="€0.3")))


def test_one_row_has_no_spacing_and_touching_ridges_no_gap():
    single = Project(mount="rack")
    assert not surroundings.rows(single).finding and not mounts.spacing(single)
    touching = Project(mount="east-west", tilt=10, azimuth=90, ground_cover=1)
    dimensions = side_view(touching).data.frame["Dimension"].tolist()
    assert "Row to row" in dimensions and "Gap between rows" not in dimensions


@pytest.mark.parametrize("angles", [{"tilt": 45}, {"tilt": 60, "azimuth": 240}, {"azimuth": 100}])
def test_judged_by_light_the_advice_names_the_same_best_angle_and_loss_as_the_heading(angles):
    project = Project(**angles)
    loss, best = re.search(r"get (\S+) less light .*: (.*)\.", answer.own_plane(project)).groups()
    assert system.advice(project).finding == (
        f"The panels would do better at {best}. As they are, they get {loss} less light."
    )

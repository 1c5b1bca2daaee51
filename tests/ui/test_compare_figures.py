"""What the tables and sentences of places side by side say."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import solarcore as sc
from solarcore import Project, tables
from solarcore.year import DAYS_IN_MONTH
from solarui.views import (
    compare,
    compare_basis,
    compare_fits,
    compare_sources,
    studies,
    world,
)
from tests import weather
from tests.ui.reading import TILTS, daily, light, said, table, trace

#: Tables keep two more decimals than they show.
CLOSE = {"rel": 1e-4, "abs": 1e-3}


@pytest.fixture(scope="module")
def places():
    return Project(name="Oslo", lat=60, lon=11, compare=[["Perth", -32, 116], ["Goa", 15, 74]])


def test_each_compared_place_has_the_figures_that_it_has_alone(places):
    perth, oslo = Project(lat=-32, lon=116), Project(lat=60, lon=11)
    best, section = perth.best, compare.side_by_side(places)
    row = table(section, "compare-summary").set_index("Place").loc["Perth"].tolist()
    level, gain = (
        perth.climate.monthly_ghi @ DAYS_IN_MONTH,
        best.irradiation / light(perth, 0, 0) - 1,
    )
    assert row[:2] == [best.tilt, "north"]
    assert row[2:] == approx(
        [level, best.irradiation, *best.irradiation_range, 100 * gain], abs=0.01
    )
    assert table(section, "compare-tilts").iloc[1, 2:].tolist() == list(best.tilt_band)
    assert f"in Goa to {oslo.best.tilt:g}° in Oslo" in section.finding
    assert "and the least in Oslo" in section.finding
    assert trace(compare.curves(places), "Perth").y[10] == approx(light(perth, 20, 0))

    by_month, poa = compare.by_month(places), daily(perth, TILTS, 0)
    assert trace(by_month, "Perth").y.tolist() == poa.argmax(axis=1).tolist()
    assert trace(by_month, "Perth", chart=1).y == approx(poa.max(axis=1))
    assert "In Goa the panel faces the pole" in by_month.finding
    row = table(compare.adjusting(places), "compare-strategies").set_index("Place").loc["Perth"]
    most = DAYS_IN_MONTH @ poa.max(axis=1)
    assert row["Monthly (kWh/m² a year)"] == approx(most, **CLOSE)
    assert row["Monthly gain (%)"] == approx(100 * (most / best.irradiation - 1), **CLOSE)


def test_the_line_through_the_places_and_the_rules_misses_are_numpys(places):
    section, latitudes = compare_fits.against_latitude(places), np.array([60, 32, 15])
    tilts = np.array([each.best.tilt for each in places.compared.values()])
    slope = np.polyfit(latitudes, tilts, 1)[0]
    assert said("rises by #° for every 10°", section.finding) == 10 * slope
    rule, misses = table(section, "compare-rules").set_index("Rule").loc["L"], latitudes - tilts
    assert rule.iloc[:2].tolist() == approx([np.sqrt(np.mean(misses**2)), misses.mean()], **CLOSE)


@pytest.mark.parametrize(
    ("key", "value"),
    [("albedo", 0.6), ("sky", "isotropic"), ("tilt_max", 20), ("tilt_min", 50), ("tilt_step", 10),
     ("tilt_stops", "10 70"), ("method", "liu-jordan"), ("diffuse", "collares-pereira-rabl")],
)  # fmt: skip
def test_a_shared_setting_holds_at_every_compared_place(places, key, value):
    perth = places.changed(**{key: value}).compared["Perth"]
    assert perth.best == Project(lat=-32, lon=116, **{key: value}).best


def test_a_comparison_names_its_limits_its_months_and_the_places_not_worth_adjusting(places):
    text = compare_basis.fairness(places.changed(tilt_min=10, tilt_max=50, goal="months", months=6))
    assert (
        "the best tilt for June. All have the same models, albedo 0.2 and tilts from 10° to 50°"
        in text
    )
    assert "opposite season" in text
    assert (
        "too little to matter in Oslo and Perth."
        in compare.adjusting(places.changed(tilt_max=25)).finding
    )


def test_the_comparison_says_that_it_leaves_out_rows_that_were_given_in_metres(places):
    assert "leaves out your rows" in compare_basis.set_aside(places.changed(row_pitch=4))


def test_a_brighter_source_is_said_to_give_more_light():
    ghi, more = weather.GHI, np.where(np.arange(12) == 10, 1.4, 1.05)
    first, second = (
        replace(sc.Climate.from_monthly(values, 41, 29), name=name)
        for name, values in (("First", ghi), ("Second", ghi * more))
    )
    project, dull, bright = Project(first).comparing(second), Project(first), Project(second)
    on_panel = 100 * (bright.best.irradiation / dull.best.irradiation - 1)
    level = 100 * ((ghi * more) @ DAYS_IN_MONTH / (ghi @ DAYS_IN_MONTH) - 1)
    steeper = bright.best.tilt - dull.best.tilt
    words = "Against First, Second gives #% more light .* a tilt #° steeper"
    assert said(words, compare_sources.differences(project)) == [on_panel, steeper]
    section = compare_sources.sources(project)
    assert said(" #% more light .* in November, with #% more", section.finding) == [level, 40]
    lost = 100 * (1 - light(dull, bright.best.tilt, 180) / dull.best.irradiation)
    row = table(section, "compare-sources").iloc[0, 2:].tolist()
    assert row == approx([level, on_panel, steeper, lost], **CLOSE)


@pytest.mark.parametrize(
    ("share", "words"), [(0.6, "do not"), (1.01, "First"), (1.2, "do not"), (0.99, "First")]
)
def test_sources_that_are_far_apart_are_said_not_to_overlap(share, words):
    first, second = (
        replace(sc.Climate.from_monthly(scale * weather.GHI, 41, 29), name=name)
        for name, scale in (("First", 1), ("Second", share))
    )
    section = compare_sources.sources(Project(first).comparing(second))
    assert f"{words} overlap" in (section.advice if words == "do not" else section.notes)[0]


@pytest.mark.parametrize(
    ("layer", "key", "scale"),
    [("tilt", "tilt", 1), ("light", "irradiation", 3.6), ("gain", "gain_half_yearly", 100)],
)
def test_a_cell_of_the_map_has_its_sites_answer(layer, key, scale):
    project = Project(lat=-30.5, lon=135.5, units="MJ")
    chart = world.world(project, layer, world.MapWindow.around(project))
    cells, row = chart.figure.data[0], tables.summary(project)
    shown = cells.z[list(cells.y).index(-30.5), list(cells.x).index(135.5)]
    assert shown == approx(scale * row[key], rel=0.003)
    cell = chart.data.frame.set_index(["Latitude (°)", "Longitude (°)"]).loc[(-30.5, 135.5)]
    level = 3.6 * project.climate.monthly_ghi @ DAYS_IN_MONTH
    gains = 100 * row["gain_half_yearly"], 100 * row["gain_monthly"]
    expected = [row["tilt"], 0, 3.6 * row["irradiation"], level, *gains]
    assert cell.tolist() == approx(expected, rel=0.003)


def test_the_studies_count_what_agrees_and_mark_the_site():
    status = sc.reproduce("istanbul")["status"]
    agree, differ = (status == "agrees").sum(), (status == "differs").sum()
    assert said("# of # printed", studies.summary("istanbul")) == [agree, agree + differ]
    assert len(studies.paper_table("istanbul", None).tables[0].frame) == differ
    project, rows = Project(lat=-32, lon=116), tables.published_optima()
    section = studies.published_optima(project)
    star = trace(section, "Your site")
    assert (star.x[0], star.y[0]) == (32, project.best.tilt)
    assert list(trace(section, "Published").y) == rows["published_tilt"].tolist()
    apart = (rows["atlas_tilt"] - rows["published_tilt"]).abs().mean()
    assert said("differs from them by #°", section.finding) == apart

import numpy as np
import pytest

import solarcore as sc
from solarcore.studies import STUDIES, istanbul, review
from solarcore.year import MONTH_LABELS

#: Every cell that does not come back. Each has its reason in the table's note.
DIFFERING = {
    "istanbul": {
        *(f"Table 2: Eq. 28, {month}" for month in MONTH_LABELS if month != "Sep"),
        "Table 3: H_T, Jan, β = 80°, γ = 0°",
        "Table 3: H_T, Jan, β = 80°, γ = 10°",
        "Table 3: H_T, Mar, β = 0°, γ = 60°",
        "Table 3: H_T, Mar, β = 80°, γ = 70°",
        "Table 3: β_opt, Sep, γ = 0°",
        "Table 3: β_opt, Nov, γ = 30°",
        "Table 4: β_opt, γ = 0°",
    },
    "tekirdag": {"Table 6: b3 × 10⁷, Apr", "Table 7: From the cubic, Apr"},
    "konya": {"Table 4: β_opt, Nov", "Table 7: Searched, Nov"},
    "baghdad": {
        *(f"Table 3: Rule 2 tilt, {m}" for m in ("May", "Aug", "Sep")),
        "Table 3: Rule 3 tilt, Apr",
    },
    "uyo": set(),
}


def cells(name, table, item):
    frame = sc.reproduce(name)
    return frame[(frame["table"] == table) & frame["item"].str.match(item)]


@pytest.mark.parametrize("name", STUDIES)
def test_only_the_listed_cells_differ_and_each_has_a_reason(name):
    frame = sc.reproduce(name)
    assert list(frame.columns[:5]) == ["table", "item", "printed", "as_published", "corrected"]
    assert np.isfinite(frame.iloc[:, 2:5]).all(axis=None)
    assert not frame.duplicated(["table", "item"]).any()
    differing = frame[frame["status"] == "differs"]
    assert set(differing["table"] + ": " + differing["item"]) == DIFFERING[name]
    assert ((frame["note"] != "") == (frame["status"] != "agrees")).all()


@pytest.mark.parametrize(
    ("name", "table", "item", "count", "tolerance"),
    [
        ("istanbul", "Table 1", "H_T", 12, {"rel": 0.0005}),
        ("istanbul", "Table 1", "β_opt", 12, {"abs": 2}),
        ("istanbul", "Table 3", r"H_T, (?!Mar.*γ = [6-9]0)", 260, {"rel": 0.001}),
        ("istanbul", "Table 3", r"H_T, Mar.*γ = [6-9]0", 40, {"abs": 0.015}),  # cut to two decimals
        ("istanbul", "Table 3", "Highest", 120, {"rel": 0.001}),
        ("istanbul", "Table 3", "β_opt", 120, {"abs": 0}),
        ("istanbul", "Table 4", "β_opt", 10, {"abs": 1}),
        ("istanbul", "Table 4", "Yearly", 10, {"rel": 0.003}),
        ("istanbul", "Table 5", "Klein", 12, {"rel": 0.001}),
        *((site, "Table 4", "H_T", 13, {"rel": 0.006}) for site in ("tekirdag", "konya")),
        *((site, "Table 5", "H_T", 6, {"rel": 0.006}) for site in ("tekirdag", "konya")),
        *((site, "Table 5", "β_opt", 5, {"abs": 0}) for site in ("tekirdag", "konya")),
        *((site, "Table 7", "From", 13, {"abs": 0.2}) for site in ("tekirdag", "konya")),
        ("baghdad", "Table 3", r"Rule \d H_T", 36, {"rel": 0.0005}),
        ("baghdad", "Table 3", r"Rule \d tilt", 36, {"abs": 0.02}),
        ("baghdad", "Section 4.1", "January", 2, {"rel": 0.0005}),
        ("uyo", "Worked day", "", 9, {"rel": 2e-6}),
    ],
)
def test_each_table_holds_to_its_tolerance(name, table, item, count, tolerance):
    found = cells(name, table, item)
    assert len(found) == count
    found = found[~(table + ": " + found["item"]).isin(DIFFERING[name])]
    assert found["as_published"].to_numpy() == pytest.approx(
        found["printed"].to_numpy(), **tolerance
    )


@pytest.mark.parametrize(
    ("name", "table", "item", "column", "value"),
    [
        ("istanbul", "Table 1", "β_opt, Mar", "corrected", 38),
        ("istanbul", "Table 4", "Yearly H_T, γ = 0", "corrected", 5617.5),
        ("tekirdag", "Table 6", "b3.*Apr", "as_published", 11.81),
        ("tekirdag", "Table 7", "From the cubic, Apr", "as_published", 20.21),
        ("baghdad", "Table 3", "Rule 2 tilt, May", "corrected", 8.854),
        ("baghdad", "Table 4", "β_opt, Jan", "corrected", 61.5),
        ("uyo", "Worked day", "H_T$", "corrected", 21.07177),
        ("uyo", "Eq. 25", "Peak", "as_published", 2.997),
        ("uyo", "Eq. 27", "Peak", "as_published", 5.644),
        ("uyo", "Table 1", "Mean ratio, β = 1°", "corrected", 1.001),
    ],
)
def test_recomputed_values(name, table, item, column, value):
    assert cells(name, table, item)[column].item() == pytest.approx(value, rel=3e-4)


def test_our_columns_are_computed_not_copied(monkeypatch):
    monkeypatch.setattr(istanbul, "_ALBEDO", 0.4)
    frame = istanbul.STUDY.cells().frame()
    assert (frame["status"] == "differs").sum() > 300


def test_an_unknown_study_names_the_known():
    with pytest.raises(sc.InputError, match="istanbul, tekirdag, konya, baghdad, uyo"):
        sc.reproduce("paris")


def test_the_reviews_places_are_where_it_says_but_for_the_mended_ones():
    rows = review.published_optima()
    assert (rows["latitude"].abs() - rows["printed_latitude"]).abs().max() < 1.11
    assert set(rows.query("latitude < 0")["place"]) == {
        "Lima",
        "Johannesburg",
        "Sydney",
        "Christchurch",
        "Dunedin",
    }
    assert (rows["atlas_tilt"] - rows["published_tilt"]).abs().median() < 4

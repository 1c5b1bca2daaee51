"""The script at the end of docs/papers.md."""

import ast
import re
from pathlib import Path

import pandas as pd
import pytest

import solarcore as sc

TEXT = (Path(__file__).parents[1] / "docs" / "papers.md").read_text("utf-8")
OPENING, CODE = re.findall(r"```python\n(.*?)```", TEXT, re.DOTALL)


def test_the_pages_opening_example_gives_the_printed_values():
    names = {}
    exec(OPENING, names)
    assert {"printed", "as_published", "corrected"} <= set(names["cells"])


def test_it_uses_the_public_api_alone():
    nodes = list(ast.walk(ast.parse(CODE)))
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names}
    assert {name for name in modules if name.startswith("solar")} == {"solarcore"}
    assert set(re.findall(r"\bsc\.(\w+)", CODE)) <= set(sc.__all__)
    assert set(re.findall(r"\btables\.(\w+)", CODE)) <= set(sc.tables.__all__)
    assert "._" not in CODE


def test_it_writes_every_table_and_figure(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(CODE, {})
    for number in range(1, 16):
        assert "</svg>" in Path(f"figure-{number}.svg").read_text("utf-8")
    found = {number: pd.read_csv(f"table-{number}.csv") for number in range(1, 7)}
    assert [len(table) for table in found.values()] == [12, 12, 100, 10, 12, 10]
    assert not any(table.isna().any().any() for table in found.values())
    noon_rule = 40.4 - found[1]["declination"]  # Madrid's latitude
    assert (found[1]["tilt"] - noon_rule).abs().max() < 20


def test_on_the_papers_data_it_gives_the_papers_tables(tmp_path, monkeypatch, istanbul):
    monkeypatch.chdir(tmp_path)
    names = {"istanbul": istanbul}
    exec(CODE.partition("def figure")[0].replace('"Madrid"', "istanbul"), names)
    first = names["results"]["table-1"]
    # Table 1 as printed, for January and July. Its spring and autumn tilts have a slip.
    assert list(first["declination"][[1, 7]]) == pytest.approx([-20.917, 21.1837], abs=0.001)
    assert list(first["dhi"][[1, 7]]) == pytest.approx([2.9135, 8.2228], rel=0.01)
    assert list(first["clearness"][[1, 7]]) == pytest.approx([0.375, 0.608], rel=0.01)
    assert list(first["tilt"][[6, 7, 12]]) == pytest.approx([0, 4, 64], abs=3)
    # Table 3's first column is a level panel, whose light is the data itself.
    level = names["results"]["table-3"].xs(0, level="tilt")
    assert level[1].to_numpy() == pytest.approx(5.472, rel=0.02)

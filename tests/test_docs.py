"""The manual's and the docstrings' examples run, and say what is so."""

import doctest
import importlib
import inspect
import pkgutil
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import solarcore as sc
from tests import made
from tests.sources import meters
from tests.validation import planted
from tools.browser import ROOT

PUBLIC = {name: getattr(sc, name) for name in sc.__all__}
MODULES = [
    found.name
    for found in pkgutil.walk_packages(sc.__path__, "solarcore.")
    if ">>>" in inspect.getsource(importlib.import_module(found.name))
]


@pytest.mark.parametrize("name", MODULES)
def test_the_docstrings_examples(name):
    module = importlib.import_module(name)
    known = {"sc": sc, "np": np, "pd": pd} | PUBLIC | vars(module)
    with np.printoptions(legacy="1.25"):
        result = doctest.testmod(module, globs=known, optionflags=doctest.ELLIPSIS)
    assert result.failed == 0


def test_every_public_function_has_an_example():
    tables = {name: getattr(sc.tables, name) for name in sc.tables.__all__}
    functions = {name: each for name, each in (PUBLIC | tables).items() if inspect.isfunction(each)}
    assert [name for name, each in functions.items() if ">>>" not in each.__doc__] == []


def python_in(page):
    return "".join(re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S))


PAGES = [
    page
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
    if python_in(page) and page.name != "papers.md"  # test_paper_example.py runs that one
]


def station_file():
    frame = planted.station(days=10).rename(columns={"south": "POA"}).drop(columns="east wall")
    return frame.to_csv(index_label="time")


def meter_file():
    return meters.planted().rename("Use (kWh)").to_csv(index_label="Start")


#: The files that the examples read.
FILES = {
    "weather.epw": made.epw,
    "logger.txt": made.own_unknown_layout,
    "station.csv": station_file,
    "usage.csv": meter_file,
}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run_and_print_what_they_say(page, capsys, tmp_path, monkeypatch):
    code = python_in(page)
    monkeypatch.chdir(tmp_path)
    for name, make in FILES.items():
        if name in code:
            Path(name).write_text(make(), "utf-8")
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^# > (.*)", code, re.M)


def test_the_page_of_settings_names_every_setting():
    named = re.findall(r"`(\w+)`", (ROOT / "docs/settings.md").read_text("utf-8"))
    assert set(sc.Settings().to_dict()) - set(named) == set()

"""Imports run one way, and every rule about the sun, a mount or a goal stays in the core."""

import ast
from collections import Counter

import pytest

import solarcore as sc
from tools.browser import ROOT


def trees(*patterns):
    paths = [path for pattern in patterns for path in ROOT.glob(pattern)]
    assert paths
    return [(path, ast.parse(path.read_text("utf-8"))) for path in paths]


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (f"{prefix}{alias.name}" for alias in node.names)


_UI = ("solarui", "streamlit", "plotly")
_ABOVE_MODELS = ("solarcore.decisions", "solarcore.studies", "solarcore.systems", *_UI)


@pytest.mark.parametrize(
    ("pattern", "forbidden"),
    [
        ("solarcore/**/*.py", _UI),
        (
            "solarcore/[a-z]*.py",
            ("solarcore.climate", "solarcore.models", "solarcore.sources", *_ABOVE_MODELS),
        ),
        ("solarcore/climate/*.py", ("solarcore.models", "solarcore.sources", *_ABOVE_MODELS)),
        ("solarcore/sources/**/*.py", ("solarcore.models", *_ABOVE_MODELS)),
        ("solarcore/models/*.py", ("solarcore.sources", *_ABOVE_MODELS)),
        ("solarcore/decisions/*.py", ("solarcore.sources", "solarcore.studies")),
        ("solarcore/systems/*.py", ("solarcore.project", "solarcore.tables")),
        ("solarcore/households/*.py", ("solarcore.systems", "solarcore.project")),
        ("solarcore/project/*.py", ("solarcore.tables",)),
        ("solarui/views/*.py", ("streamlit", "solarui.widgets")),
        ("solarui/exports/*.py", ("streamlit", "solarui.widgets")),
        ("pages/*.py", ("numpy", "pandas", "plotly", "solarcore.models", "solarcore.decisions")),
    ],
)
def test_imports_run_one_way(pattern, forbidden):
    for path, tree in trees(pattern):
        if path.name not in ("choices.py", "citations.py"):  # they gather from every layer
            assert not [name for name in imported(tree) if name.startswith(forbidden)], path


DASHBOARD = ("app.py", "pages/*.py", "solarui/**/*.py")
#: Labels and limits for menus, the calendar, and references. None of them computes light.
_WORDS = ("solarcore.choices.", "solarcore.year.", "solarcore.citations")
#: Calls that score or search planes, or do the sun's geometry.
_PHYSICS = {"irradiation", "components", "optimum", "schedule", "advise", "simulate"}
_PHYSICS |= {"sin", "cos", "tan", "arcsin", "arccos", "arctan", "polyfit", "lstsq"}


def test_the_dashboard_imports_only_what_a_script_can():
    public = {"solarcore", *(f"solarcore.{name}" for name in sc.__all__)}
    public |= {f"solarcore.tables.{name}" for name in sc.tables.__all__}
    for path, tree in trees(*DASHBOARD):
        names = [name for name in imported(tree) if name.split(".")[0] in ("solarcore", "pvlib")]
        assert not [name for name in names if name not in public and not name.startswith(_WORDS)], (
            path
        )


def test_the_dashboard_does_no_physics_and_reaches_into_nothing():
    for path, tree in trees(*DASHBOARD):
        for node in ast.walk(tree):
            if isinstance(node, ast.Call):
                called = getattr(node.func, "attr", getattr(node.func, "id", ""))
                assert called not in _PHYSICS, (path, node.lineno)
            if isinstance(node, ast.Attribute) and path.name != "internals.py":
                is_private = node.attr.startswith("_") and not node.attr.startswith("__")
                is_private &= node.attr not in ("_asdict", "_replace")  # a named tuple's
                assert not is_private or ast.unparse(node.value) in ("self", "os"), path


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name
        for _, tree in trees("solarcore/**/*.py", *DASHBOARD)
        for node in tree.body
        if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_the_tables_use_nothing_private_of_a_project():
    for path, tree in trees("solarcore/tables/*.py"):
        for node in ast.walk(tree):
            if isinstance(node, ast.Attribute) and node.attr.startswith("_"):
                is_its_own = ast.unparse(node.value) == "self"
                is_a_named_tuples = node.attr in ("_asdict", "_replace", "_fields")
                assert is_its_own or is_a_named_tuples, (path, node.lineno)


def test_every_page_can_be_the_first_that_a_server_runs():

    for path, tree in trees("pages/*.py"):
        first = next(
            node for node in tree.body[1:] if not isinstance(node, ast.Import | ast.ImportFrom)
        )
        assert ast.unparse(first) == "shell.require_app(__file__)", path

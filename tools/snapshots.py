"""What the pages say of varied projects, as text: ``python -m tools.snapshots`` records it anew.

Read the difference before you commit it. ``tests/ui/test_snapshots.py`` fails on any other change.
"""

import sys
import warnings
from collections.abc import Iterator
from datetime import date
from typing import Any
from unittest import mock

import solarcore as sc
from solarui.exports import contents, methods
from solarui.views import answer
from solarui.views.blocks import Table
from tools.browser import ROOT

FOLDER = ROOT / "tests/data/snapshots"
_HILL = "120, 0\n160, 14\n200, 8\n240, 0"
_ZURICH = {"lat": 47.4, "lon": 8.5}
#: Each project's site, if it is found by name, and its settings.
PROJECTS: dict[str, dict[str, Any]] = {
    "default": {},
    "sydney-in-mj": {"site": "Sydney", "units": "MJ", "adjustments": 4},
    "nairobi": {"site": "Nairobi"},
    "nairobi-rack": {"site": "Nairobi", "mount": "rack"},
    "madrid-own-plane": {"site": "Madrid", "tilt": 57, "azimuth": 102},
    "denver-stops": {"site": "Denver", "mount": "rack", "tilt_stops": "15 30 45 60"},
    "beyond-the-limits": {**_ZURICH, "tilt": 35, "tilt_max": 10},
    "own-dates": {"site": "Rome", "own_periods": "1 Apr to 30 Sep\n1 Oct to 31 Mar: 50"},
    "kathmandu-december": {"site": "Kathmandu", "azimuth": 135, "period": "dec"},
    "winter-months": {"site": "Cape Town", "goal": "months"},
    "evening-hours": {"source": "greensboro", "goal": "value"},
    "arctic-darkest-month": {"lat": 68.35, "lon": 18.8, "goal": "worst-month", "horizon": _HILL},
    "polar-night": {"lat": 78.2, "lon": 15.6, "goal": "months", "months": "12"},
    "south-pole": {"lat": -90, "lon": 0},
    "liu-jordan-with-a-horizon": {"source": "istanbul", "method": "liu-jordan", "horizon": _HILL},
    "clear-sky": {"source": "clear-sky", "lat": 33.3, "lon": 44.4},
    "shaded-roof": {
        **{"lat": 52.2, "lon": 0.12},
        **{"faces": [[35, 180, 4]], "obstacles": [[10, 8, 100, 260]]},
    },
    "two-faces": {**_ZURICH, "faces": [[35, 10, 3], [35, 190, 3, _HILL]]},
    "hipped-house": {
        **{"lat": 52.2, "lon": 0.12, "roof_shape": "hipped", "tilt": 40, "azimuth": 200},
        "objects": [["chimney", 1, 1.5, 0.6, 0.6, 1.5], ["bare-tree", -5, -8, 7, 7, 12]],
    },
    "rows-on-a-slope": {**_ZURICH, "row_pitch": 5, "slope": "10 N", "lengths": "ft"},
    "balcony": {"site": "Berlin", "mount": "wall", "azimuth": 135, "inverter_kw": 0.6},
    "rows": {"site": "Leeds", "mount": "rack", "ground_cover": 0.5, "row_mismatch": True},
    "ridges": {"site": "Adelaide", "mount": "east-west", "azimuth": 90, "ground_cover": 0.9},
    "fence": {**_ZURICH, "tilt": 90, "azimuth": 90, "bifaciality": 0.8},
    "oslo-snowfall": {"site": "Oslo", "snowfall": "50 40 30 10 0 0 0 0 0 5 25 45"},
    "cairo-bright-january": {"site": "Cairo", "kw": 5, "albedo_months": "0.45" + " 0.2" * 11},
    "capped-export": {
        **{"source": "greensboro", "kw": 15.5, "export_limit_kw": 9.3},
        **{"use_kwh": 5000, "use_profile": "constant"},
    },
    "unpaid-exports": {"site": "Fresno", "kw": 6, "goal": "savings", "import_price": "$0.45"},
    "battery": {
        **{"source": "miami", "goal": "savings", "battery_kwh": 5, "cost": 9000},
        **{"import_price": "16-21: 0.45; otherwise: 0.2", "export_price": 0.05},
    },
    "cabin": {
        **{"site": "Madrid", "goal": "days-short"},
        **{"use_kwh": 1825, "inverter_kw": 1, "battery_kwh": 10, "kw": 2.5},
    },
    "flat-ratio-darkest-month": {
        **{"source": "sand-point", "mount": "rack", "goal": "worst-month"},
        "performance_ratio": 0.75,
    },
    "compared": {"site": "Lima", "compare": [["Oslo", 59.91, 10.75], ["Cairo", 30.06, 31.25]]},
}
#: A longer table is recorded by its first, middle and last rows.
_MOST_ROWS = 8


class _FixedDate(date):
    """A compass reads differently from year to year."""

    @classmethod
    def today(cls) -> "_FixedDate":
        return cls(2026, 1, 1)


def _rows(table: Table) -> Iterator[str]:
    rows = table.for_reading()
    yield f"[{table.key}] {table.title}: {' | '.join(table.frame.columns)}"
    if len(rows) > _MOST_ROWS:
        rows = [rows[0], rows[len(rows) // 2], rows[-1]]
    yield from (f"  {' | '.join(row)}" for row in rows)


def _lines(project: sc.Project) -> Iterator[str]:
    yield from (answer.headline(project), answer.explanation(project), answer.own_plane(project))
    yield " · ".join(answer.basis(project))
    for title, figures in answer.key_figures(project, in_full=True).items():
        yield from (title, *(" | ".join(figure) for figure in figures))
    yield from answer.assumptions(project)
    yield from (f"Warning: {text}" for text in contents.doubts(project))
    yield methods.plain(methods.methods(project)).replace(sc.__version__, "")
    seen = set()
    book = list(contents.chapters(project))  # held, so that no frame's id is used again
    for page, sections in book:
        for name, section in sections:
            yield from (f"## {page}: {name}", section.finding, *section.advice)
            yield from (f"Note: {text}" for text in section.notes)
            for table in (*section.tables, *(chart.data for chart in section.charts)):
                if id(table.frame) not in seen:
                    seen.add(id(table.frame))
                    yield from _rows(table)


def snapshot(name: str) -> str:
    """The sentences and tables of one of ``PROJECTS``."""
    with (
        warnings.catch_warnings(action="ignore", category=sc.DataWarning),
        mock.patch("solarcore.tables.system.date", _FixedDate),
    ):
        return "\n".join(filter(None, _lines(sc.Project(**PROJECTS[name])))) + "\n"


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for each in sys.argv[1:] or PROJECTS:
        (FOLDER / f"{each}.txt").write_text(snapshot(each), "utf-8")

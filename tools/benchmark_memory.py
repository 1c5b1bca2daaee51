"""The most memory that any table, view or export adds, under the most demanding settings.

python -m tools.benchmark_memory                  (an hourly year)
python -m tools.benchmark_memory --data minutes years --cases rows battery
python -m tools.benchmark_memory --parts tables.row_spacing --cases rows --show 5

A figure is tracemalloc's peak while one part is made for a new project, whose answer counts too.
The data itself is read beforehand.
"""

import argparse
import gc
import inspect
import time
import tracemalloc
import warnings
from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import partial
from operator import attrgetter
from typing import Any

import numpy as np
import pandas as pd

import solarcore as sc
from solarui.exports import contents
from solarui.exports import report as documents
from solarui.exports.paper import paper
from solarui.exports.series import electricity_by_hour
from solarui.exports.summary import summary
from tools.timing import report

#: The megabytes that may be added, by the data. The last two have about the 600,000 rows allowed.
LIMITS = {"year": 100, "minutes": 500, "years": 500}
_MOST_YEARS = 68
_HORIZON = "\n".join(f"{az:.2f}, {8 + 6 * np.sin(az):.1f}" for az in np.arange(0, 359.7, 0.24))
_OBJECTS = [["bare-tree", 8 * (i % 5 - 2), -14 - 8 * (i // 5), 6, 6, 12] for i in range(20)]
_BATTERY = {"goal": "savings", "battery_kwh": 5, "export_limit_kw": 2, "export_price": 0.05}
CASES: dict[str, dict[str, Any]] = {
    "fine-step": {"tilt_step": 0.1, "lean": "yes", "goal": "worst-month", "adjustments": 12},
    "fine-step-rows": {"tilt_step": 0.1, "lean": "yes", "ground_cover": 0.5, "goal": "value"},
    "stops": {"mount": "rack", "lean": "yes", "tilt_stops": " ".join(map(str, range(0, 91, 2)))},
    "horizon": {"horizon": _HORIZON, "sky": "klucher", "goal": "value"},
    "wall": {"mount": "wall", "azimuth": 150, "horizon": _HORIZON, "tilt_step": 0.1},
    "rows": {"ground_cover": 0.5, "row_mismatch": True, "bifaciality": 0.8, "slope": "10 N"},
    "faces": {"faces": [[30, 60 * i, 2, f"{_HORIZON}\n359.9, {i}"] for i in range(6)], **_BATTERY},
    "house": {"roof_shape": "hipped", "house_length": 30, "panel_count": 200, "objects": _OBJECTS},
    "objects": {"ground_cover": 0.5, "panel_count": 200, "row_mismatch": True, "objects": _OBJECTS},
    "battery": {"mount": "rack", "snowfall": "30 20 10 0 0 0 0 0 0 0 10 20", **_BATTERY},
    "off-grid": {"goal": "days-short"},
    "compare": {"tilt_step": 0.1, "compare": [[f"Town {i}", 2 * i, 30] for i in range(11)]},
}


def climate_of(data: str) -> sc.Climate:
    """Miami's typical year as it is, by the minute, or many times over."""
    climate = sc.Project(source="miami").data
    assert climate.hourly is not None and climate.longitude is not None
    if data == "year":
        return climate
    year = climate.hourly.set_axis(climate.hourly.index.map(lambda time: time.replace(year=2021)))
    year = year.sort_index()
    if data == "minutes":
        frame = year.resample("min").mean().interpolate()
    else:
        shifts = (pd.DateOffset(years=count) for count in range(_MOST_YEARS - 1, -1, -1))
        frame = pd.concat([year.set_axis(pd.DatetimeIndex(year.index) - shift) for shift in shifts])
    return sc.Climate.from_hourly(frame, climate.latitude, climate.longitude, fix_clock=False)


def parts() -> dict[str, Callable[[sc.Project], object]]:
    """The answer, every table that needs only a project, and the exports, which hold every view."""
    found: dict[str, Callable[[sc.Project], object]] = {"answer": attrgetter("answer")}
    for name in sc.tables.__all__:
        table = getattr(sc.tables, name)
        arguments = inspect.signature(table).parameters.values()
        if [each.name for each in arguments if each.default is each.empty] == ["project"]:
            found[f"tables.{name}"] = table
    return found | {
        "views": lambda project: list(contents.chapters(project)),
        "hourly-csv": electricity_by_hour,
        "summary": summary,
        "workbook": documents.workbook,
        "report": documents.report,
        "paper": paper,
        "project-file": sc.Project.save,
    }


def measure(make: Callable[[], sc.Project], names: list[str]) -> list[tuple[float, float, str]]:
    """The megabytes and CPU seconds of each part, beside what the project's answer holds."""
    gc.collect()
    tracemalloc.start()
    answered, results = make(), []
    for name in dict.fromkeys(["answer", *names]):
        project = answered if name == "answer" else answered.replaced()
        tracemalloc.reset_peak()
        start = time.process_time()
        # Some tables do not apply, such as the rows of a roof.
        with nullcontext() if name == "answer" else suppress(sc.InputError):
            parts()[name](project)
        peak = tracemalloc.get_traced_memory()[1]
        results.append((peak / 1e6, time.process_time() - start, name))
        gc.collect()
    tracemalloc.stop()
    return sorted(results, reverse=True)


def main() -> None:
    """Print the largest parts of each case."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--data", nargs="+", choices=LIMITS, default=["year"])
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--parts", nargs="+", default=[""], help="the starts of their names")
    parser.add_argument("--show", type=int, default=1, help="how many parts to show of each case")
    options = parser.parse_args()
    names = [name for name in parts() if name.startswith(tuple(options.parts))]
    warnings.simplefilter("ignore", sc.DataWarning)
    for name in names:  # imports and bundled tables belong to no project
        with suppress(sc.InputError):
            parts()[name](sc.Project(objects=_OBJECTS[:1]))
    gc.freeze()
    for data in options.data:
        climate = climate_of(data)
        _ = sc.Project(climate).answer  # reading includes placing the sun
        for case in options.cases:
            results = measure(partial(sc.Project, climate, **CASES[case]), names)
            for megabytes, seconds, name in results[: options.show]:
                what = f"{data}, {case}: {name} ({seconds:.1f} s when traced), MB"
                report(what, megabytes, at_most=LIMITS[data])


if __name__ == "__main__":
    main()

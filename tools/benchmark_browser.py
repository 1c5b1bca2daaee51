"""Time a drag's frames, slider-to-redraw and cold start in Chromium.

python -m tools.benchmark_browser [frames] [redraw] [start] [--against FOLDER]

The last two are set beside a bare page with the same figures.
"""

import argparse
import json
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import Browser

from solarcore import Project
from solarui.views import fits, heatmap, monthly, site, strategy
from solarui.widgets.shell import PAGES
from tools.browser import DASHBOARD, ROOT, Visitor, chromium, serve
from tools.timing import report

_PAGES = {"site": site, "monthly": monthly, "heatmap": heatmap, "strategy": strategy, "fits": fits}
_MOVES, _STARTS, _FRAMES = 9, 5, 40
_SLIDERS = ("azimuth", "tilt", "albedo", "lat")
_FRAME_WORK = ("ScriptDuration", "RecalcStyleDuration", "LayoutDuration")
# It computes nothing: each position of its slider has figures made beforehand.
_BARE = """
import json, pathlib
import streamlit as st

st.set_page_config(layout="wide")
albedo = st.sidebar.slider("Albedo", 0.0, 1.0, 0.2, 0.01, key="albedo")
name = f"{st.query_params['page']}-{round(albedo * 100)}.json"
for figure in json.loads(pathlib.Path(name).read_text()):
    st.plotly_chart(figure)
"""
#: With the dashboard's own server settings.
_BARE_APP = (
    *DASHBOARD[:-1],
    "bare.py",
    "--runner.postScriptGC=false",
    "--server.fileWatcherType=none",
)
#: On the dashboard that is the live view's.
_FIRST_CHART = ".live .months i, [data-testid=stPlotlyChart] .main-svg"


def _write_bare_app(folder: Path) -> None:
    (folder / "bare.py").write_text(_BARE)
    for step in range(20, 22 + _MOVES):
        analysis = Project(source="greensboro", albedo=step / 100)
        for page, module in _PAGES.items():
            charts = next(iter(module.VIEWS.values()))(analysis).charts
            figures = [json.loads(chart.figure.to_json()) for chart in charts]
            (folder / f"{page}-{step}.json").write_text(json.dumps(figures))


def _redraw(browser: Browser, url: str, path: str) -> float:
    visitor, times = Visitor(browser, url).open(path), []
    for _ in range(_MOVES + 1):
        visitor.page.wait_for_timeout(700)
        start = time.perf_counter()
        visitor.slide("albedo", "ArrowRight", settle=0)
        visitor.next_frame()
        times.append(time.perf_counter() - start)
    visitor.page.context.close()
    return median(times[1:])


def _cpu_seconds() -> float:
    """Of all that this has started: the server and the browser."""
    seconds = 0.0
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):  # a closed tab's
            seconds += sum(child.cpu_times()[:2])
    return seconds


def _cold_start(
    browser: Browser, command: Sequence[str], folder: Path, path: str
) -> tuple[float, float]:
    """Seconds to the first chart: by the clock, and of CPU."""
    start, cpu = time.perf_counter(), _cpu_seconds()
    with serve(command, folder) as server:
        page = Visitor(browser, server.url).page
        page.goto(server.url + path)
        page.wait_for_selector(_FIRST_CHART)
        elapsed = time.perf_counter() - start, _cpu_seconds() - cpu
        page.context.close()
    return elapsed


def _frame(visitor: Visitor, key: str) -> float:
    """The CPU seconds of script, style and layout for each step of a drag, Streamlit's included."""
    devtools = visitor.page.context.new_cdp_session(visitor.page)
    devtools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def spent() -> float:
        metrics = devtools.send("Performance.getMetrics")["metrics"]
        return sum(metric["value"] for metric in metrics if metric["name"] in _FRAME_WORK)

    visitor.hold(key, 0.3)
    track = visitor.widget(key).get_by_role("group").bounding_box()
    assert track
    before = spent()
    for step in range(1, _FRAMES + 1):
        visitor.page.mouse.move(track["x"] + track["width"] * (0.3 + step / 80), track["y"])
        visitor.next_frame()
    each = (spent() - before) / _FRAMES
    devtools.detach()
    with visitor.rerun():
        visitor.page.mouse.up()
    return each


def frames(browser: Browser, other_checkout: Path | None) -> None:
    """Each slider on each page that follows it, and Site beside that of another checkout."""
    with serve() as server:
        visitor = Visitor(browser, server.url)
        for page in _PAGES:
            for key in _SLIDERS:
                visitor.open(f"/{page.replace('site', '')}")
                what = f"{PAGES[page]}, dragging {key}: ms a frame"
                report(what, 1000 * _frame(visitor, key), at_most=50)
        if other_checkout:
            with serve((*DASHBOARD[:-1], "app.py"), other_checkout) as other:
                visitors = visitor, Visitor(browser, other.url)
                times = [[_frame(each.open(), key) for each in visitors] for key in 3 * _SLIDERS]
                ours, theirs = map(sum, zip(*times, strict=True))
                report("Site: a frame, over the other checkout's", ours / theirs, at_most=1)
        visitor.page.context.close()


def redraw(browser: Browser, folder: Path) -> None:
    """From a slider's release until the page is drawn."""
    with serve() as ours, serve(_BARE_APP, folder) as bare:
        for page in _PAGES:
            mine = _redraw(browser, ours.url, f"/{page.replace('site', '')}?source=greensboro")
            report(f"{PAGES[page]}: slider to redraw, ms", 1000 * mine)
            theirs = _redraw(browser, bare.url, f"/?page={page}")
            report("  over the bare page", mine / theirs, at_most=1.3)


def start(browser: Browser, folder: Path) -> None:
    """From starting the server until the first chart."""
    mine, theirs = [], []
    for _ in range(_STARTS):
        mine.append(_cold_start(browser, DASHBOARD, ROOT, "/"))
        theirs.append(_cold_start(browser, _BARE_APP, folder, "/?page=site"))
    for i, kind in enumerate(("s", "CPU s")):
        ours, bare = (median(times[i] for times in side) for side in (mine, theirs))
        report(f"Cold start to first chart, {kind}", ours)
        report("  over the bare page", ours / bare, at_most=1.3)


def main() -> None:
    """Print the figures that are asked for, or all."""
    parser = argparse.ArgumentParser()
    parser.add_argument("parts", nargs="*", default=["frames", "redraw", "start"])
    parser.add_argument("--against", type=Path, help="another checkout, for Site's frames")
    arguments = parser.parse_args()
    asked = arguments.parts
    with tempfile.TemporaryDirectory() as name, chromium() as browser:
        if "frames" in asked:
            frames(browser, arguments.against)
        for part in (redraw, start):
            if part.__name__ in asked:
                _write_bare_app(Path(name))
                part(browser, Path(name))


if __name__ == "__main__":
    main()

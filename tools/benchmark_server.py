"""Time the server after a slider move, and load it with 20 visitors for six minutes.

python -m tools.benchmark_server
python -m tools.benchmark_server --against FOLDER    (beside another checkout)
python -m tools.benchmark_server --against FOLDER --only moves --pages roof --rounds 2
python -m tools.benchmark_server --against FOLDER --only crowd --seconds 60
"""

import argparse
import json
import random
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, ExitStack, closing, suppress
from pathlib import Path
from statistics import median, quantiles

import psutil
from streamlit.proto.WidgetStates_pb2 import WidgetState

import solarcore as sc
from solarcore.year import DAYS_IN_MONTH
from solarui.widgets.shell import PAGES
from tools.browser import DASHBOARD, Server, serve
from tools.session import Session
from tools.timing import report

MAIN_PAGES = ("site", "monthly", "heatmap", "strategy", "fits")
VISITORS, DURATION, PAUSE = 20, 360, 1.0
#: Published studies is left out, as it does not name the visitor's site.
_CROWDED_PAGES = [page for page in PAGES if page != "studies"]
_PARTS = ("moves", "zip", "crowd")
_HOUSEHOLDS = {
    "with a battery": "mount=rack&goal=savings&battery_kwh=5",
    "off the grid": "goal=days-short",
}
_SYSTEMS = ("", "mount=wall&azimuth=200", "mount=east-west&ground_cover=0.9", *_HOUSEHOLDS.values())
_RANGES = {"tilt": (5, 70), "azimuth": (90, 270), "albedo": (0.05, 0.9), "lat": (-60, 60)}
#: Memory has levelled off if the last third of the visit adds less than this share.
_LEVEL = 0.05
#: Seconds after which a zip has come to its figures.
_ZIP_HEAD_START = 4
#: kWh/m² by which a figure on a page may be rounded.
_HALF_A_STEP = 5.001


def _path(page: str) -> str:
    return "" if page == "site" else page


def sliders(server: Server, query: str, pages: list[str]) -> None:
    """The median of each slider, moved to values that no cache has seen; the slowest is shown."""
    rng = random.Random(query)
    for page in pages:
        address = f"source=greensboro&study=review&{query}"
        with closing(Session(server.url, address, caches=True)) as visitor:
            visitor.run(_path(page))
            medians = []
            for key, span in _RANGES.items():
                if key not in visitor.keys:
                    continue
                medians.append(
                    median(
                        visitor.run(_path(page), **{key: round(rng.uniform(*span), 4)})
                        for _ in range(11)
                    )
                )
                assert not visitor.errors, visitor.errors
        limit = 1000 if query else 100 if page in MAIN_PAGES else 300
        report(
            f"{PAGES[page]}{query and ', with rows and a horizon'}: server ms after a move",
            1000 * max(medians),
            at_most=limit,
        )


def _processes(server: Server) -> list[psutil.Process]:
    process = psutil.Process(server.pid)
    return [process, *process.children(recursive=True)]


def _cpu_seconds(server: Server) -> float:
    return sum(sum(process.cpu_times()[:4]) for process in _processes(server))


def _megabytes(server: Server) -> float:
    total = 0
    for process in _processes(server):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6


def cpu_of_moves(servers: list[Server], page: str, query: str, rounds: int) -> list[float]:
    """Each server's mean CPU seconds for the same moves of every slider, taken in turn."""
    rng = random.Random(query)
    with ExitStack() as stack:
        visitors = [
            stack.enter_context(closing(Session(server.url, query, caches=True)))
            for server in servers
        ]
        for visitor in visitors:
            visitor.run(_path(page))
            visitor.run(_path(page), albedo=0.21)
        keys = [key for key in _RANGES if all(key in visitor.keys for visitor in visitors)] * rounds
        before = [_cpu_seconds(server) for server in servers]
        for key in keys:
            value = round(rng.uniform(*_RANGES[key]), 4)
            for visitor in visitors:
                visitor.run(_path(page), **{key: value})
                assert not visitor.errors, visitor.errors
        after = [_cpu_seconds(server) for server in servers]
    return [(end - start) / len(keys) for start, end in zip(before, after, strict=True)]


def side_by_side(ours: Server, theirs: Server, pages: list[str], rounds: int) -> None:
    """Each page's CPU time over the other checkout's: plain, with a battery and off the grid."""
    places = json.dumps([["Oslo", 59.91, 10.75], ["Cairo", 30.06, 31.25]])
    for page in pages:
        for household, system in {"plain": "", **_HOUSEHOLDS}.items():
            for source in ("atlas", "greensboro"):
                query = f"source={source}&study=review&compare={places}&{system}"
                own, other = cpu_of_moves([ours, theirs], page, query, rounds)
                report(
                    f"{PAGES[page]}, {household}, {source}: "
                    f"{1000 * own:.0f} over {1000 * other:.0f} CPU ms",
                    own / other,
                    at_most=0.5 if page == "roof" and system else 1,
                )


def _says(text: str, yearly_ghi: float) -> bool:
    """Whether the Site page gives this sunlight, which it may round to tens."""
    said = re.search(r"Level ground gets ([\d,]+) kWh", text)
    return said is not None and abs(float(said[1].replace(",", "")) - yearly_ghi) <= _HALF_A_STEP


def _visit(url: str, number: int, until: float) -> tuple[list[float], list[str]]:
    """A third each use the atlas, an hourly sample, and twelve values of their own.

    Each has one of the systems, and three places of their own to compare.
    """
    rng, name = random.Random(number), f"Visitor {number}."
    latitude, longitude = round(rng.uniform(-50, 60), 2), round(rng.uniform(-170, 170), 2)
    site = (
        f"source={rng.choice(['greensboro', 'miami', 'sand-point'])}"
        if number % 3 == 1
        else f"lat={latitude}&lon={longitude}"
    )
    places = [
        [f"Town {number}{letter}", round(rng.uniform(-50, 60)), round(rng.uniform(-170, 170))]
        for letter in "abc"
    ]
    query = f"name={name}&{site}&{_SYSTEMS[number % len(_SYSTEMS)]}&compare={json.dumps(places)}"
    times, faults, own = [], [], None
    with closing(Session(url, query)) as visitor:
        visitor.run("")
        if number % 3 == 2:
            ghi = (0.9 * sc.atlas_climate(latitude, longitude).monthly_ghi).round(2)
            own = float(ghi @ DAYS_IN_MONTH)
            visitor.run("", panel=["Type values"])
            place = {
                "typed-lat": str(latitude),
                "typed-lon": str(longitude),
                "typed-unit": "kWh/m²/day",
                "typed-diffuse": "",
            }
            visitor.run(
                "",
                panel=["Type values"],
                typed=" ".join(map(str, ghi)),
                **place,
                **{"use-typed": True},
            )
        while time.monotonic() < until:
            page, key = rng.choice(_CROWDED_PAGES), rng.choice(["azimuth", "albedo"])
            for changes in ({}, {key: round(rng.uniform(*_RANGES[key]), 2)}):
                time.sleep(rng.uniform(0, 2 * PAUSE))
                times.append(visitor.run(_path(page), **changes))
                text = " ".join(visitor.texts)
                seen = set(re.findall(r"(?:Visitor|Town) (\d+)", text))
                if seen != {str(number)} or (page == "site" and own and not _says(text, own)):
                    faults.append(f"{name} saw something else on {page}: {text[:200]}")
                faults += visitor.errors
    return times, faults


def crowd(name: str, server: Server, seconds: int) -> float:
    """Print the errors, mix-ups, waits and memory, and return the 95th percentile of the waits."""
    with closing(Session(server.url, "source=greensboro")) as first:
        first.run("")  # the server's imports are no part of a visitor's wait
    until, memory = time.monotonic() + seconds, []
    with ThreadPoolExecutor(VISITORS) as pool:
        visits = [pool.submit(_visit, server.url, number, until) for number in range(VISITORS)]
        while time.monotonic() < until:
            memory.append(_megabytes(server))
            time.sleep(1)
        times = [wait for visit in visits for wait in visit.result()[0]]
        faults = [fault for visit in visits for fault in visit.result()[1]]
    runs = f"{name}, {VISITORS} visitors, {len(times):,} page runs"
    report(f"{runs}: errors and mix-ups", len(faults), at_most=0)
    percentile_95 = quantiles(times, n=20)[-1]
    report("  median wait, ms", 1000 * median(times))
    report("  95th-percentile wait, ms", 1000 * percentile_95)
    report("  longest wait, ms", 1000 * max(times))
    peaks = [max(memory[: len(memory) * third // 3]) for third in (1, 2, 3)]
    for third, peak in enumerate(peaks, 1):
        report(f"  most memory by {third * seconds // 3} s, MB", peak, at_most=1000)
    growth = peaks[2] / peaks[1] - 1
    report("  levels off: growth in the last third, %", 100 * growth, at_most=100 * _LEVEL)
    for fault in faults[:5]:
        print(fault)
    return percentile_95


def beside_a_zip(server: Server) -> None:
    """One visitor's waits for slider moves, alone and while another's zip is made."""
    with (
        closing(Session(server.url, "")) as visitor,
        closing(Session(server.url, "lat=47.4&lon=8.5")) as maker,
    ):

        def waits() -> list[float]:
            return [visitor.run("monthly", albedo=random.random()) for _ in range(40)]

        visitor.run("monthly")
        maker.run("")
        alone, is_open = waits(), WidgetState(id=maker.id_of("fold-save"), bool_value=True)
        maker.run("", is_open)
        maker.run("", is_open, **{"zip-paper": True})
        time.sleep(_ZIP_HEAD_START)
        beside = waits()
        assert len(_processes(server)) > 1, "The zip was finished too soon to tell."
    for name, times in (("alone", alone), ("while a zip is made", beside)):
        report(f"A move, {name}: median wait, ms", 1000 * median(times))
        report("  longest wait, ms", 1000 * max(times), at_most=1000)


def _serve_other(folder: Path) -> AbstractContextManager[Server]:
    its_own = {"PYTHONPATH": str(folder.resolve()), "PYTHONDONTWRITEBYTECODE": "1"}
    return serve([*DASHBOARD[:-1], "app.py"], folder, its_own)


def main() -> None:
    """Print every figure."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--against", type=Path, help="another checkout to compare with")
    parser.add_argument("--only", choices=_PARTS, help="run one part")
    parser.add_argument("--pages", nargs="+", choices=PAGES, default=list(PAGES))
    parser.add_argument("--rounds", type=int, default=4, help="moves of each slider, side by side")
    parser.add_argument("--seconds", type=int, default=DURATION, help="how long the crowd stays")
    options = parser.parse_args()
    other, parts = options.against, [options.only] if options.only else _PARTS
    if "moves" in parts and other:
        with serve() as ours, _serve_other(other) as theirs:
            side_by_side(ours, theirs, options.pages, options.rounds)
    elif "moves" in parts:
        with serve() as server:
            sliders(server, "", options.pages)
            shaded = [page for page in ("heatmap", "models") if page in options.pages]
            sliders(server, "ground_cover=0.4&obstacles=[[5,10,70,120]]", shaded)
    if "zip" in parts:
        with serve() as server:
            beside_a_zip(server)
    if "crowd" in parts:  # one server at a time, as each would fill the machine
        with serve() as server:
            own = crowd("This checkout", server, options.seconds)
        if other:
            with _serve_other(other) as server:
                others = crowd("The other checkout", server, options.seconds)
            report("95th-percentile wait over the other checkout's", own / others, at_most=0.5)


if __name__ == "__main__":
    main()

"""Time the kernel beside pvlib, the readers beside pandas, the searches and the batch.

python -m tools.benchmark_core
"""

import io
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import psutil
import pvlib

import solarcore as sc
from solarcore.sources.typical_years import typical_year, typical_year_path
from tools.timing import megabytes, report, seconds

TILTS, AZIMUTHS = np.arange(91.0), np.arange(360.0)


def years_of(climate: sc.Climate, count: int) -> pd.DataFrame:
    """A typical year's hours, repeated over calendar years."""
    assert climate.hourly is not None
    index = pd.DatetimeIndex(climate.hourly.index)
    year = climate.hourly.iloc[np.lexsort((index.hour, index.day, index.month))]
    stamps = pd.date_range("2001-01-01 00:30", periods=8760 * count, freq="h", tz=index.tz)
    return pd.concat([year] * count).set_axis(stamps)


def every_plane(climate: sc.Climate, **options: Any) -> object:
    """91 × 360 planes × 12 months with Perez. Only the sun's position is kept between runs."""
    return sc.transpose(climate, sky="perez", **options).irradiation(TILTS, AZIMUTHS)


def kernel(climate: sc.Climate) -> None:
    """pvlib gets plain arrays of daylight hours; its time is scaled from a share of the planes."""
    hours = climate._daylight.query("zenith < 90")
    given = [
        hours[name].to_numpy() for name in ("zenith", "azimuth", "dni", "ghi", "dhi", "dni_extra")
    ]
    given.append(pvlib.atmosphere.get_relative_airmass(given[0]))
    by_month = (hours["month"].to_numpy()[:, None] == np.arange(12)).astype(float)

    def by_pvlib(tilt: object, azimuth: float) -> object:
        light = pvlib.irradiance.get_total_irradiance(
            tilt, azimuth, *given, albedo=0.2, model="perez"
        )
        return light["poa_global"] @ by_month

    ours = seconds(lambda: every_plane(climate), 25)
    singly = 120 * seconds(lambda: [by_pvlib(t, a) for t in TILTS for a in AZIMUTHS[::120]])
    broadcast = 24 * seconds(lambda: [by_pvlib(TILTS[:, None], a) for a in AZIMUTHS[::24]])
    report("Every plane from an hourly year, ms", 1000 * ours)
    report("  times faster than pvlib plane by plane", singly / ours, at_least=1000)
    report("  times faster than pvlib broadcast over tilts", broadcast / ours, at_least=200)
    report("  extra memory, MB", megabytes(lambda: every_plane(climate)), at_most=200)
    assert climate.longitude is not None
    decade = sc.Climate.from_hourly(years_of(climate, 10), climate.latitude, climate.longitude)
    report("  ten years over one", seconds(lambda: every_plane(decade)) / ours, at_most=12)

    allowed, hills = 3000 * ours + 50, [(60, 0), (90, 20), (150, 10), (250, 15), (300, 0)]
    report(
        "The same behind a horizon, ms",
        1000 * seconds(lambda: every_plane(climate, horizon=hills)),
        at_most=allowed,
    )
    report(
        "The same among rows, ms",
        1000 * seconds(lambda: every_plane(climate, ground_cover=0.4)),
        at_most=1000,
    )
    report(
        "A schedule of four settings, ms",
        1000 * seconds(lambda: sc.schedule(sc.transpose(climate), 4)),
        at_most=allowed,
    )


def readers(climate: sc.Climate) -> None:
    """The narrower the table the harder, as ``read_csv`` leaves dates as text unless told."""

    def read(data: bytes) -> object:
        return sc.read_climate(data, climate.latitude, climate.longitude)

    def by_pandas(data: bytes, **options: Any) -> object:
        return pd.read_csv(io.BytesIO(data), **options)

    for name, (one, ten) in _tables(climate).items():
        ours = seconds(partial(read, ten), 15)
        report(f"Ten years of CSV, {name}, ms", 1000 * ours)
        report("  over pandas.read_csv", ours / seconds(partial(by_pandas, ten), 15), at_most=5)
        if ten.startswith(b"time"):
            dated = seconds(partial(by_pandas, ten, parse_dates=["time"]), 15)
            report("  over pandas.read_csv with parse_dates", ours / dated, at_most=5)
        report("  time over one year's", ours / seconds(partial(read, one)), at_most=11)
        report(
            "  memory over one year's",
            megabytes(partial(read, ten)) / megabytes(partial(read, one)),
            at_most=11,
        )


def _tables(climate: sc.Climate) -> dict[str, list[bytes]]:
    """Three layouts, each for one year and for ten."""
    tables: dict[str, list[bytes]] = {}
    header = typical_year_path("greensboro").read_bytes().splitlines(keepends=True)
    for count in (1, 10):
        frame = years_of(climate, count)
        tmy3 = [
            row[:6] + b"%d" % (2001 + year) + row[10:]
            for year in range(count)
            for row in header[2:]
        ]
        for name, text in {
            "time and GHI": frame[["ghi"]].to_csv(index_label="time", date_format="%Y-%m-%d %H:%M"),
            "time with its zone and five values": frame.to_csv(index_label="time"),
            "TMY3's 71 columns": b"".join([header[1], *tmy3]).decode(),
        }.items():
            tables.setdefault(name, []).append(text.encode())
    return tables


def batch(count: int) -> tuple[float, float]:
    """Seconds and peak MB of the whole command for random atlas sites."""
    places = np.random.default_rng(0).uniform((-60, -180), (75, 180), (count, 2))
    with tempfile.TemporaryDirectory() as folder:
        sites = Path(folder, "sites.csv")
        pd.DataFrame(places, columns=["latitude", "longitude"]).to_csv(sites, index_label="name")
        start, peak = time.perf_counter(), 0
        command = [sys.executable, "-m", "solarui", "batch", str(sites)]
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.05)
        assert process.returncode == 0
        return time.perf_counter() - start, peak / 1e6


def main() -> None:
    """Print every figure."""
    greensboro = typical_year("greensboro")
    kernel(greensboro)
    readers(greensboro)
    (_, few), (elapsed, many) = batch(100), batch(1000)
    report("A batch of 1,000 atlas sites, start-up included, ms each", elapsed, at_most=20)
    report("  its memory over that of 100 sites", many / few, at_most=1.1)


if __name__ == "__main__":
    main()

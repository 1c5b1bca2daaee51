"""Reading what the pages and the downloads say, and working figures out without them."""

import io
import re
import zipfile
from contextlib import contextmanager
from html import unescape
from types import SimpleNamespace
from unittest import mock

import numpy as np
import pytest

import solarcore as sc
from solarcore.year import DAYS_IN_MONTH
from solarui.exports import paper, report, summary

TILTS = np.arange(91.0)


def numbers(text):
    """Every number in a text, with no sign."""
    return [float(each.replace(",", "")) for each in re.findall(r"\d+(?:,\d{3})*(?:\.\d+)?", text)]


def said(pattern, text):
    """The numbers at each # of a pattern, or each ~ for one that is rounded to tens.

    Each equals whatever rounds to it.
    """
    found = re.search(re.sub("[#~]", lambda _: r"(-?\d[\d,]*(?:\.\d+)?)", pattern), text)
    assert found, f"{pattern!r} is not in {text!r}"
    values = []
    for mark, each in zip(re.findall("[#~]", pattern), found.groups(), strict=True):
        step = 10 if mark == "~" else 10 ** -len(each.partition(".")[2])
        values.append(pytest.approx(float(each.replace(",", "")), abs=0.52 * step))
    return values[0] if len(values) == 1 else values


def table(section, key):
    """The frame of a section's table or chart."""
    every = (*section.tables, *(chart.data for chart in section.charts))
    return next(each.frame for each in every if each.key == key)


def trace(section, name, chart=0):
    return next(each for each in section.charts[chart].figure.data if each.name == name)


def daily(project, tilt, azimuth):
    """kWh/m²/day as (12,), or as (12, tilts)."""
    return project.exposure.irradiation(tilt, azimuth).reshape(12, *np.shape(tilt))


def light(project, tilt, azimuth, months=range(1, 13)):
    """kWh/m² in some months."""
    return (DAYS_IN_MONTH * np.isin(range(1, 13), months)) @ daily(project, tilt, azimuth)


def kwh(project, *panels, **surroundings):
    """The electricity of some panels at a project's site, by the package's other entrance."""
    return sc.simulate(project.climate, sc.System(panels), **surroundings).kwh


@contextmanager
def _undrawn(*_, **__):
    yield SimpleNamespace(file=lambda kind: b"", caption_points=0)


def _text(html):
    body = html.decode().partition("<body>")[2]
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).split())


def summary_text(project):
    """The installer's summary. Here and below nothing is drawn, as that is slow."""
    with mock.patch.object(summary, "printed", _undrawn):
        return _text(summary.summary(project))


def report_text(project):
    with (
        mock.patch.object(report, "get_plotlyjs", str),
        mock.patch.object(report, "_chart", lambda chart, project: ""),
    ):
        return _text(report.report(project))


def zip_texts(project):
    """The paper's files by name, less the tables in LaTeX."""
    with (
        mock.patch.object(paper, "printed", _undrawn),
        mock.patch.object(paper.latex, "table", lambda table, caption: caption),
    ):
        archive = zipfile.ZipFile(io.BytesIO(paper.paper(project)))
    return {name: archive.read(name).decode("utf-8-sig", "replace") for name in archive.namelist()}


def reminders(calendar):
    """The ('25 Mar', tilt) of each event."""
    text = calendar.decode().replace("\r\n ", "")
    events = re.findall(r"DTSTART;VALUE=DATE:\d{4}(\d\d)(\d\d).*?panels to ([\d.]+)°", text, re.S)
    labels = sc.year.MONTH_LABELS
    return [(f"{int(day)} {labels[int(month) - 1]}", float(tilt)) for month, day, tilt in events]

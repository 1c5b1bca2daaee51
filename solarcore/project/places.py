"""The places that a project is compared with, and the settings that they all share.

Atlas places are rows of the setting ``compare``, which a link carries. Other data is ``pinned``.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np

from solarcore.checks import shown
from solarcore.climate import Climate
from solarcore.errors import InputError
from solarcore.project import setting_checks as check
from solarcore.project.setting_checks import MOST_COMPARED
from solarcore.project.settings import Settings
from solarcore.sources.places import place_at
from solarcore.systems.angles import turn_between

if TYPE_CHECKING:
    from solarcore.project.project import Project
    from solarcore.project.site_list import SiteRow

#: What holds at every place alike. The rest describes one spot, or one system on it.
SHARED_KEYS = (
    *("method", "sky", "diffuse", "haze", "tilt_step", "albedo", "units"),
    *("tilt_min", "tilt_max", "tilt_stops", "lean", "goal", "months", "hour_weights"),
)
#: A household lives in one place, so light stands in for its goals.
_BY_LIGHT = {"savings": "total", "days-short": "worst-month"}
#: Kilometres within which two sources are for one place: a town, and its airport's station.
ONE_PLACE_KM = 30
_KM_PER_DEGREE = 111.2
#: Degrees of latitude plus longitude within which new data is for the same place.
_SAME_PLACE = 1.0
#: In all pinned data together: 68 years by the hour, or one by the minute. It bounds a visitor's
#: memory, and keeps the project file small enough to be opened again.
MOST_PINNED_ROWS = 600_000


def _alike(project: "Project", own: Climate | None = None, **site: object) -> "Project":
    """A site in the open, under the settings that a project shares."""
    shared = {key: project.settings[key] for key in SHARED_KEYS}
    shared["goal"] = _BY_LIGHT.get(shared["goal"], shared["goal"])
    return type(project)().replaced(Settings().changed(shared | site), own=own)


def _present(project: "Project") -> "Project":
    site = project.settings.site
    own = project.own if site.source == "own" else None
    keys = ("source", "name", "lat", "lon", "utc_offset", "timezone")
    return _alike(project, own, **{key: project.settings[key] for key in keys})


def _kept(project: "Project") -> list["Project"]:
    """The atlas places, then the pinned climates."""
    sites = []
    for name, lat, lon in project.settings.page.compare:
        # Only weights by the hour need the clock, which takes the table of towns to find.
        clock = place_at(lat, lon).utc_offset if project.settings["goal"] == "value" else None
        sites.append(_alike(project, name=name, lat=lat, lon=lon, utc_offset=clock))
    for climate in project.pinned:
        position = {"lat": climate.latitude, "lon": climate.longitude}
        sites.append(_alike(project, climate, source="own", **position))
    return sites


def _is_same(one: "Project", other: "Project") -> bool:
    """Whether two sites have the same name and the same data."""
    if check.place_name(one.name) != check.place_name(other.name):
        return False
    a, b = one.climate, other.climate
    if any(getattr(a, key) != getattr(b, key) for key in ("latitude", "longitude", "source")):
        return False
    if a.resolution != b.resolution or not np.allclose(a.monthly_ghi, b.monthly_ghi, rtol=1e-9):
        return False
    if a.hourly is None or b.hourly is None:
        return True
    # The same hours on a shifted clock are other data.
    return len(a.hourly) == len(b.hourly) and bool((a.hourly.index == b.hourly.index).all())


def compared(project: "Project") -> dict[str, "Project"]:
    """The present site and then the others, each once, by labels that differ."""
    sites = [_present(project)]
    for site in _kept(project)[:MOST_COMPARED]:
        if not any(_is_same(site, earlier) for earlier in sites):
            sites.append(site)
    return dict(zip(_labels(sites), sites, strict=True))


def surplus(project: "Project") -> list[str]:
    """Names the pinned data that the atlas places leave no room for, if there is any."""
    beyond = project.pinned[MOST_COMPARED - len(project.settings.page.compare) :]
    return check.left_out([], [climate.name or climate.source for climate in beyond])


def _labels(sites: Sequence["Project"]) -> list[str]:
    """The names, with as much added as it takes to tell equal ones, or one place, apart."""
    names = [check.place_name(site.name) for site in sites]
    details: list[list[str]] = []
    for site in sites:
        here = {_source_name(other) for other in sites if is_one_place(site.climate, other.climate)}
        details.append([_source_name(site)] if len(here) > 1 else [])
    ways: tuple[Callable[[Project], str], ...] = (
        _source_name,
        lambda site: site.position,
        lambda site: site.climate.period,
    )
    for way in ways:
        so_far = [(name, *detail) for name, detail in zip(names, details, strict=True)]
        for words in set(so_far):
            alike = {i: way(sites[i]) for i, other in enumerate(so_far) if other == words}
            if len(set(alike.values())) > 1:
                for i, text in alike.items():
                    details[i] += [text] if text and text not in details[i] else []
    labels: list[str] = []
    for name, detail in zip(names, details, strict=True):
        label = first = f"{name} ({', '.join(detail)})" if detail else name
        number = 1
        while label in labels:
            number += 1
            label = f"{first} ({number})"
        labels.append(label)
    return labels


def _source_name(site: "Project") -> str:
    """Its data in a word or two."""
    short = {"atlas": "atlas", "clear-sky": "clear sky", "what-if": "what-if"}
    return short.get(site.climate.origin) or check.place_name(site.climate.source)


def is_one_place(a: Climate, b: Climate) -> bool:
    """Whether two climates are for the same town. Without a longitude that cannot be known."""
    if a.longitude is None or b.longitude is None:
        return a.latitude == b.latitude
    east = ((a.longitude - b.longitude + 180) % 360 - 180) * np.cos(np.radians(a.latitude))
    return bool(np.hypot(a.latitude - b.latitude, east) * _KM_PER_DEGREE <= ONE_PLACE_KM)


def is_pinned(project: "Project") -> bool:
    """Whether the present site is among those kept."""
    return any(_is_same(project, site) for site in _kept(project))


def added(project: "Project", site: "Project") -> "Project":
    """With one more site kept for comparison."""
    kept, climate = _kept(project), site.climate
    if any(_is_same(site, other) for other in kept):
        raise InputError(f"{shown(site.name)} is in the comparison already.")
    if len(kept) >= MOST_COMPARED:
        raise InputError(
            f"There is no room for {shown(site.name)}: at most {MOST_COMPARED} places can be "
            "compared with. Remove one first."
        )
    if site.method == "clear-sky":
        raise InputError(
            "The clear sky is a model, not data, and cannot be pinned. Keep it as the site, and "
            "add other data beside it."
        )
    if climate.origin == "atlas":
        row = site.given_name, climate.latitude, climate.longitude
        return project.changed(compare=[*project.settings.page.compare, row])
    rows = sum(len(each.hourly) for each in (*project.pinned, climate) if each.hourly is not None)
    if rows > MOST_PINNED_ROWS:
        raise InputError(
            f"With {shown(site.name)} the pinned data would have {rows:,} rows, and there is room "
            f"for {MOST_PINNED_ROWS:,}. Remove some, or pin fewer years."
        )
    clock = site.settings.site.utc_offset
    if site.given_name != climate.name or clock not in (None, climate.utc_offset):
        clock = climate.utc_offset if clock is None else clock
        climate = replace(climate, name=site.given_name, utc_offset=clock)
    return project.replaced(pinned=(*project.pinned, climate))


def all_added(project: "Project", rows: Iterable["SiteRow"]) -> tuple["Project", list[str]]:
    """With the rows of a table of sites, and why any were left out."""
    problems, no_room, unused = [], [], set[str]()
    for number, row in enumerate(rows, 1):
        if len(project.settings.page.compare) + len(project.pinned) >= MOST_COMPARED:
            no_room.append(row.name or f"row {number}")
            continue
        try:
            project = added(project, replace(row, settings={}).project())
        except InputError as error:
            problems.append(check.row_left_out(number, row.name, error))
        else:
            unused.update(row.settings)
    problems = check.left_out(problems, no_room)
    if unused:
        columns = ", ".join(map(shown, sorted(unused)))
        problems.append(f"All places share the same settings, so these are not used: {columns}.")
    return project, problems


def removed(project: "Project", label: str) -> "Project":
    """Without the site that has this label."""
    sites, rows = project.compared, project.settings.page.compare
    if label not in sites:
        raise InputError(f"{shown(label)} is not in the comparison. Give a label of `compared`.")
    stays = [not _is_same(site, sites[label]) for site in _kept(project)]
    settings = project.settings.changed({"compare": list(compress(rows, stays))})
    return project.replaced(settings, pinned=tuple(compress(project.pinned, stays[len(rows) :])))


def is_near(climate: Climate, latitude: float, longitude: float | None) -> bool:
    """Whether a position is within about a degree of a climate's. A missing longitude matches."""
    degrees_apart = abs(latitude - climate.latitude)
    if longitude is not None and climate.longitude is not None:
        degrees_apart += turn_between(longitude, climate.longitude)
    return degrees_apart <= _SAME_PLACE

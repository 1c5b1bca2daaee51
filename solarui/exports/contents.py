"""What the report, the workbook and the paper's zip all hold: the inputs, and every view."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

import solarcore
from solarcore import Project, Settings
from solarcore.choices import (
    DIFFUSE_LABELS,
    GOALS,
    LEANS,
    METERED,
    METHODS,
    MOUNTS,
    NEARBY_KINDS,
    PROFILE_LABELS,
    ROOF_SHAPES,
    SETTING_LABELS,
    SKY_LABELS,
    SPLIT_LABELS,
    YEARLY_TILTS,
)
from solarcore.year import month_span, months_in_words
from solarui.exports.captions import source
from solarui.views import (
    answer,
    compare,
    fits,
    heatmap,
    household,
    methods,
    models,
    monthly,
    production,
    site,
    strategy,
    surroundings,
    system,
    validation,
)
from solarui.views.blocks import Chart, Section, Table, View

#: A page's title, and its sections with their names.
Chapter = tuple[str, list[tuple[str, Section]]]

RANGES = "The ranges allow for errors in the sunlight data and the models, not in prices or use."

_PROFILES = {**PROFILE_LABELS, METERED: "As the meter recorded"}
#: How to write the settings that are neither a number nor text as it was typed.
_IN_WORDS: dict[str, Callable[[Any], str]] = {
    "goal": GOALS.__getitem__,
    "lean": LEANS.__getitem__,
    "diffuse": DIFFUSE_LABELS.__getitem__,
    "yearly_tilt": YEARLY_TILTS.__getitem__,
    "split": SPLIT_LABELS.__getitem__,
    "sensor_angles": lambda rows: "; ".join(
        name if None in plane else "{}: tilt {:g}°, azimuth {:g}°".format(name, *plane)
        for name, *plane in rows
    ),
    "mount": lambda mount: MOUNTS[mount].label,
    "use_profile": lambda profile: _PROFILES.get(profile, f"By hour from midnight: {profile}"),
    "months": lambda months: months_in_words(month - 1 for month in months),
    "use_months": month_span,
    "clear_hours": lambda hours: "{:g} to {:g}".format(*hours),
    "compare": lambda places: "; ".join(str(place[0]) for place in places),
    "obstacles": lambda rows: "; ".join(
        "{:g} high, {:g} away, {:g}° to {:g}°".format(*row) for row in rows
    ),
    "objects": lambda objects: "; ".join(
        "{}, {:g} by {:g} m and {:g} m high".format(NEARBY_KINDS[each.kind], *each[3:6])
        for each in objects
    ),
    "slope": lambda slope: "{:g}°, falling towards {:g}°".format(*slope),
    "roof_shape": ROOF_SHAPES.__getitem__,
    "face_counts": lambda counts: ", ".join(map(str, counts)),
    "face_inverters": lambda sizes: ", ".join(f"{kw:g}" if kw else "shared" for kw in sizes),
    "faces": lambda faces: "; ".join(
        f"{kw:g} kW, pitch {pitch}, bearing {bearing:g}°"
        + (", with a horizon of its own" if horizon else "")
        for pitch, bearing, kw, *horizon in faces
    ),
}


def chapters(project: Project) -> Iterator[Chapter]:
    """Each page's sections, less those that do not apply."""
    pages: dict[str, dict[str, View]] = {
        "Site": site.VIEWS,
        "Your system": _system_views(project),
        "Monthly optimum": monthly.VIEWS,
        "Azimuth heatmap": heatmap.VIEWS,
        "Strategy": strategy.VIEWS,
        "Correlation fits": fits.VIEWS,
        "Compare places": compare.VIEWS,
        "Models": models.VIEWS,
        "The papers' methods": methods.VIEWS,
    }
    for page, views in pages.items():
        sections = [(name, _section(view, project)) for name, view in views.items()]
        if sections := [(name, section) for name, section in sections if section.finding]:
            yield page, sections


def _system_views(project: Project) -> dict[str, View]:
    """Those about a system, a horizon or rows that the user described; no mere examples."""
    views = system.VIEWS | household.VIEWS | production.VIEWS if answer.has_system(project) else {}
    has_horizon = project.horizon or any(panels.horizon for panels in project.system.panels)
    return views | {
        name: view
        for name, view in surroundings.VIEWS.items()
        if has_horizon or view is not surroundings.skyline
    }


def _section(view: View, project: Project) -> Section:
    try:
        return view(project)
    except solarcore.InputError as error:
        return Section(str(error))


def charts_of(book: list[Chapter]) -> list[Chart]:
    """Every chart, in order."""
    return [chart for _, sections in book for _, section in sections for chart in section.charts]


def tables_of(book: list[Chapter]) -> list[tuple[str, Table]]:
    """Every table and the data of every chart, once each, with the title of its page."""
    found: dict[str, tuple[str, Table]] = {}
    for page, sections in book:
        for _, section in sections:
            for table in (*section.tables, *(chart.data for chart in section.charts)):
                if not any(table.frame is other.frame for _, other in found.values()):
                    found.setdefault(table.key, (page, table))
    return list(found.values())


def doubts(project: Project) -> list[str]:
    """All that the pages warn of."""
    questions = [question for question, _, _ in project.questions]
    texts = (*project.warnings, *questions, project.left_out, answer.too_wide(project))
    texts += validation.doubts(project)
    return list(dict.fromkeys(filter(None, texts)))


def made_by() -> str:
    """'Solarcore 1.0 on 2026-03-21'."""
    return f"Solarcore {solarcore.__version__} on {date.today()}"


def inputs(project: Project) -> Table:
    """The site, its data and method, and every setting that is not at its default."""
    climate, settings, defaults = project.climate, project.settings, Settings()
    values = {
        key: _in_words(key, value)
        for key, value in settings.to_dict().items()
        if value != defaults[key]
    }
    # These say what is in use, which a setting may have given way to.
    values |= {
        "name": project.name,
        "source": source(project),
        "lat": f"{climate.latitude:g}",
        "lon": "" if climate.longitude is None else f"{climate.longitude:g}",
        "method": METHODS.get(project.method, "Clear-sky model"),
        "sky": "" if project.method == "clear-sky" else SKY_LABELS[project.exposure.sky],
        "albedo": "" if settings["albedo_months"] else f"{project.albedo[0]:g}",
        "goal": GOALS[settings["goal"]],
        "period": "",  # the heatmap's title names it
        "study": "",
        "guessed": "",  # the assumptions name these
    }
    if project.method in ("hourly", "clear-sky"):
        values["diffuse"] = ""
    said_above = ("source", "lon", "method", "sky", "albedo")
    for remark in project.answer.not_counted:
        for key in remark.settings:
            if values.get(key) and key not in said_above:
                values[key] += " (not counted)"
    rows = {SETTING_LABELS[key]: values[key] for key in settings.to_dict() if values.get(key)}
    columns = {"Input": list(rows), "Value": list(rows.values())}
    return Table.of("inputs", "Inputs", columns, basis="Other settings are at their defaults")


def _in_words(key: str, value: Any) -> str:
    if key in _IN_WORDS:
        return _IN_WORDS[key](value)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return f"{value:.10g}" if isinstance(value, float) else "; ".join(str(value).splitlines())

"""Which settings hold at all the compared places, which at none, and the doubts about each."""

from solarcore import Project, tables
from solarcore.choices import HOUSEHOLD_GOALS
from solarcore.year import in_words
from solarui.views import compare_parts as parts
from solarui.views.blocks import Section


def fairness(project: Project) -> str:
    """How all the places are treated."""
    summary = tables.compare_places(project)
    tilt, *shared = parts.shared_words(project)
    sentences = [
        f"Each place has one unshaded panel that faces the best way there, at {tilt}. All have "
        f"{in_words(['the same models', *shared])}."
    ]
    has_months = project.settings["goal"] == "months" and 0 < len(project.settings["months"]) < 12
    if has_months and summary["latitude"].min() < 0 <= summary["latitude"].max():
        sentences.append("Across the equator, your months are the opposite season.")
    if summary["method"].nunique() > 1:
        sentences.append("The method differs where the data does: see the table of data.")
    return " ".join(sentences)


def set_aside(project: Project) -> str:
    """Names what the user has set that does not count here; '' if there is nothing."""
    settings = project.settings
    is_set = {
        "horizon": bool(project.horizon),
        "snow or monthly albedo": bool(settings["albedo_months"] or settings["snowfall"]),
        "tilt": settings["tilt"] is not None,
        "direction": settings["azimuth"] is not None,
        "rows": bool(settings["ground_cover"] or settings["row_pitch"]),
        "slope": bool(settings["slope"]),
        "system": project.is_judged_by_system,
        "household": settings["goal"] in HOUSEHOLD_GOALS,
    }
    if not any(is_set.values()):
        return ""
    return (
        f"The comparison leaves out your {in_words(name for name in is_set if is_set[name])}, so "
        f"its figures for {project.name} may differ from those of the other pages."
    )


def doubts(project: Project, with_present: bool = True) -> list[str]:
    """The places that are left out, and the warnings about each."""
    summary, present = tables.compare_places(project), next(iter(project.compared))
    about_places: dict[str, list[str]] = {}
    for label, texts in summary["warnings"].items():
        for text in texts:
            if with_present or label != present or text not in project.warnings:
                about_places.setdefault(text, []).append(str(label))
    found = [f"{parts.places_in_words(names)}: {text}" for text, names in about_places.items()]
    if project.method == "clear-sky":
        found.append(f"Only {present} has a sky with no clouds, which favours it.")
    return [*summary.attrs["left_out"], *found]


@parts.when_comparing
def assumptions(project: Project) -> Section:
    """All of these together, for a report."""
    return Section(
        fairness(project), notes=tuple(filter(None, (set_aside(project), *doubts(project))))
    )

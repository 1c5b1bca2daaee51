"""A methods paragraph and the credits, for the settings and the data that a project really uses."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

import solarcore
from solarcore import InputError, Project, tables
from solarcore.choices import SKY_REFERENCES
from solarcore.citations import (
    COPERNICUS_CREDIT,
    CREDITS,
    PLACES_CREDIT,
    REFERENCES,
    TEMPERATURE_CREDIT,
    power_access,
)
from solarcore.year import in_words
from solarui.exports.captions import place, source
from solarui.phrases import direction
from solarui.views import validation
from solarui.views.answer import has_system
from solarui.views.goal_words import light_goal, own_goal

#: Text, with the keys of the references wherever it cites some.
Prose = list[str | tuple[str, ...]]

_RECORDS = {"monthly": "monthly means", "daily": "daily sums", "hourly": "hourly or finer values"}
_SERVICES = {"monthly": "Climatology", "daily": "Daily", "hourly": "Hourly"}
_HOUSEHOLD_AIMS = {
    "savings": "the largest savings on the household's bill",
    "days-short": "the fewest days without power",
}


def _say(template: str, **values: object) -> Prose:
    """A sentence, in which [@key @key] cites. ``values`` are filled in after, and so stay text."""
    pieces = re.split(r"\[@(.+?)\]", f"{template} ")
    return [
        tuple(piece.split(" @")) if i % 2 else piece.format(**values)
        for i, piece in enumerate(pieces)
    ]


def _joined(sentences: Iterable[Prose]) -> Prose:
    return [piece for sentence in sentences for piece in sentence]


def plain(prose: Prose) -> str:
    """With its citations as '(Perez et al. 1990)'."""
    return "".join(
        piece if isinstance(piece, str) else f"({'; '.join(REFERENCES[k].short for k in piece)})"
        for piece in prose
    ).strip()


def cited(*texts: Prose) -> list[str]:
    """The keys of all that is cited, in alphabetical order."""
    return sorted({key for piece in _joined(texts) if not isinstance(piece, str) for key in piece})


def methods(project: Project, with_electricity: bool = False) -> Prose:
    """How the answer was worked out. Electricity is left out unless there is a system."""
    light = map(_say, project.exposure.methods)
    sentences = [*_data(project), *light, *_surroundings(project), *_search(project)]
    if with_electricity or has_system(project):
        sentences += _system(project)
    version = _say("The software was Solarcore {version}.", version=solarcore.__version__)
    return _joined([*sentences, *_compared(project), *_validated(project), version])


def comparisons() -> Prose:
    """Whose the other methods are that the figures set beside the project's."""
    skies = " @".join(SKY_REFERENCES.values())
    return _say(
        "For comparison, the optimum was also found by the Liu–Jordan [@liu1962] and "
        f"Klein–Theilacker [@klein1981] methods, under other sky models [@{skies}], and by rules "
        "of thumb [@jacobson2018 @kadhim2023]. Polynomials were fitted by least squares: of the "
        "optimum tilt in the declination and in the azimuth [@abed2023], of each month's "
        "irradiation in the tilt [@onler2023], and of the mean daily transposition ratio in the "
        "tilt [@umoette]."
    )


def data_credits(project: Project, brief: bool = False) -> Prose:
    """What the providers of the data ask to have said. If ``brief``, for this site alone."""
    texts = []
    for site in [project] if brief else project.compared.values():
        texts += [text for words, text in CREDITS.items() if words in site.data.source]
        if "NASA POWER" in site.data.source and not brief:
            texts.append(power_access(_SERVICES[site.data.resolution], site.data.source_version))
    if project.climate.own_temp_air is None:
        texts.append(TEMPERATURE_CREDIT)
    if any("ERA5" in text for text in texts):
        texts.append(COPERNICUS_CREDIT)
    is_found = project.settings["name"] and project.settings["timezone"]  # a search brings both
    if is_found or (project.settings["compare"] and not brief):
        texts.append(PLACES_CREDIT)
    return _joined(map(_say, dict.fromkeys(texts)))


def _data(project: Project) -> Iterator[Prose]:
    climate = project.climate
    if project.method == "clear-sky":
        yield _say("The site was {place}.", place=place(project))
        return
    yield _say(
        "The input for {place} was {records} of sunlight on level ground (source: {source}).",
        place=place(project),
        records=_RECORDS[project.data.resolution],
        source=source(project),
    )
    if project.is_what_if:
        yield _say(
            "The data is for latitude {latitude:g}°, and each month's clearness index was carried "
            "from there.",
            latitude=project.data.latitude,
        )
    if climate.clock_note:
        yield [f"{climate.clock_note} "]


def _surroundings(project: Project) -> Iterator[Prose]:
    albedo = project.albedo
    if min(albedo) == max(albedo):
        yield _say(f"The ground's albedo was {albedo[0]:g}.")
    else:
        values = ", ".join(f"{each:g}" for each in albedo)
        yield _say(f"The ground's albedo from January to December was {values}.")
    if not project.has_instants:
        return
    panels = project.system.panels[0]
    if skyline := [*project.horizon, *(panels.horizon or ())]:
        highest = max(elevation for _, elevation in skyline)
        yield _say(f"A horizon up to {highest:.0f}° high hid the sun and its share of the sky.")
    if project.settings["slope"] and not panels.ground_cover:
        yield _say("The rising side of sloping ground was taken as a horizon.")
    if project.left_out_of_light:
        things = in_words(project.left_out_of_light)
        yield _say(f"The irradiation leaves out {things}, which the electricity counts.")
    if panels.ground_cover:
        yield _say(
            f"Long rows at a ground cover ratio of {panels.ground_cover:.2f} shaded each other."
        )
    if project.mount == "wall":
        yield _say("The wall hid the half of the sky behind the panels, and reflected some light.")


def _search(project: Project) -> Iterator[Prose]:
    """The search by light, which all but the system's own figures rest on."""
    settings = project.settings
    tilts = f"from {settings['tilt_min']:g}° to {settings['tilt_max']:g}°"
    tilts += f" in steps of {settings['tilt_step']:g}°"
    if settings["tilt_stops"]:
        tilts = f"of {settings['tilt_stops']} degrees"
    azimuths = "at every azimuth"
    if project.chosen_azimuth is not None:
        azimuths = f"facing {direction(project.chosen_azimuth)}"
    aim = _aim(project, "irradiation", light_goal(project), project.has_instants)
    yield _say(f"Tilts {{tilts}}, {azimuths}, were searched for {{aim}}.", tilts=tilts, aim=aim)
    if tables.monthly_optima(project)["tilt"].min() < 0:
        away = direction(project.adjusting_azimuth + 180)
        yield _say(
            f"An adjustable panel could lean the opposite way: a negative tilt faces {away}."
        )


def _aim(project: Project, what: str, goal: str, takes_weights: bool) -> str:
    """'the most irradiation in the year'."""
    if project.settings["goal"] == "value" and takes_weights:
        weights = "; ".join(project.settings["hour_weights"].splitlines())
        return f"the most {what}, weighted by clock hour ({weights})"
    return f"the most {what} in {goal}"


def _compared(project: Project) -> Iterator[Prose]:
    """The other places, and each way from data to light that the site itself does not take."""
    _, *others = project.compared.values()
    if not others:
        return
    sites = "; ".join(f"{place(site)}, from {source(site)}" for site in others)
    yield _say(
        "These places were compared with the site, unshaded and with the same settings: {sites}.",
        sites=sites,
    )
    ways: dict[tuple[str, ...], list[str]] = {}
    for label, site in project.compared.items():
        ways.setdefault(site.exposure.methods, []).append(label)
    for sentences, labels in list(ways.items())[1:]:
        yield _say("For {labels} the method differed.", labels=in_words(labels))
        yield from map(_say, sentences)


def _validated(project: Project) -> Iterator[Prose]:
    """The test on the user's sensors, if there is a record that can be ranked."""
    with suppress(InputError):
        found = tables.validation(project)
        yield from map(_say, found.methods)
        yield _say("{outcome}", outcome=validation.outcome(project))


def _system(project: Project) -> Iterator[Prose]:
    system, of_light = project.system, project.exposure.methods
    if not project.has_instants:
        yield _say("Electricity was worked out through the day, and not from the mean day.")
    yield from (_say(text) for text in project.year.methods if text not in of_light)
    if any(project.settings[key] for key in ("kw", "panel_count", "faces", "roof_shape")):
        yield _say(f"The system had {system.kw:g} kW of panels.")
    if project.household is not None:
        battery = f" and a battery of {system.battery_kwh:g} kWh" if system.battery_kwh else ""
        yield _say(f"Its power was set against the household's use{battery}, hour by hour.")
    if project.is_judged_by_system and project.answer.can_tilt:
        aim = _HOUSEHOLD_AIMS.get(project.settings["goal"])
        yield _say(
            "The advised angles are those with {aim}, among the tilts that the mount allows and "
            "that are steep enough for rain to clean.",
            aim=aim or _aim(project, "electricity", own_goal(project), takes_weights=True),
        )

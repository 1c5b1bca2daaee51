"""The ``Project`` class: what the dashboard shows, for scripts too."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from solarcore.checks import choice, whole_number
from solarcore.climate import Climate
from solarcore.climate.splits import USUAL_SPLIT
from solarcore.coordinates import position_label
from solarcore.decisions.optimum import Optimum
from solarcore.decisions.planner import Plan
from solarcore.decisions.schedule import MOST_SETTINGS
from solarcore.errors import InputError, warn
from solarcore.households import Household
from solarcore.lazy import lazy
from solarcore.models.exposure import Exposure
from solarcore.models.ground import snow_months
from solarcore.models.solids import metres
from solarcore.models.transpose import methods_for, skies_for
from solarcore.project import address, assumptions, edits, file, installation, places
from solarcore.project.answer import Answer, answer_to, warnings_of
from solarcore.project.house import ROOF_SHAPES
from solarcore.project.nearby import NEARBY_KINDS, USUAL
from solarcore.project.new_objects import usual_object
from solarcore.project.question import Question
from solarcore.project.settings import METERED, Settings
from solarcore.project.site import Site
from solarcore.project.slips import all_slips
from solarcore.project.sources import EVERYWHERE, HOME, study_settings
from solarcore.project.work import Work
from solarcore.sources.places import Place
from solarcore.systems import Advice, System, Year
from solarcore.systems.angles import parse_bearing
from solarcore.systems.off_grid import ENOUGH_YEARS
from solarcore.year import ALL_MONTHS, days_in

if TYPE_CHECKING:
    from solarcore.project.site_list import SiteRow

_DATA = ("own", "meter", "pinned", "sensors")


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Project:
    """One place, one system and one goal. It never changes, and works out answers on demand.

    site: a Climate, a Place, or text for ``find_places``. With none, ``lat`` and ``lon`` look up
        the atlas.
    meter: metered kWh, as from ``read_meter``. pinned: climates to compare with.
    sensors: a record of tilted sensors, as from ``read_sensors``, to test the models on.
    settings: the dashboard's URL parameters, as numbers, lists or text. Angles are degrees.

    Every number on a page is an attribute of the page's project, or is in one of the ``tables``.

    >>> project = Project("Nairobi", albedo=0.3)
    >>> len(project.plan(settings=2).periods)
    2
    """

    settings: Settings
    #: The user's own climate, which is in use while the source is "own".
    own: Climate | None
    #: Metered kWh, which are in use while ``use_profile`` is "meter".
    meter: pd.Series | None
    #: Climates that are kept for comparison.
    pinned: tuple[Climate, ...]
    #: The record for ``tables.validation``, with its times at the middles of their intervals.
    sensors: pd.DataFrame | None
    #: Work already done, by this project and by the one that it was changed from.
    _work: Work

    def __init__(
        self,
        site: Climate | Place | str | None = None,
        *,
        meter: pd.Series | None = None,
        pinned: Iterable[Climate] = (),
        sensors: pd.DataFrame | None = None,
        **settings: Any,
    ) -> None:
        given = {} if site is None else edits.for_site(site)
        if meter is not None:
            given["use_profile"] = METERED
        vars(self).update(
            settings=Settings().changed(given | settings),
            own=site if isinstance(site, Climate) else None,
            meter=meter,
            pinned=tuple(pinned),
            sensors=sensors,
            _work=Work(),
        )

    @lazy
    def _question(self) -> Question:
        return Question(self.settings, self.own, self.meter, self._work)

    def __repr__(self) -> str:
        return f"Project: {self.name}, {self.data.source}"

    # Making others

    def replaced(self, settings: Settings | None = None, **data: Any) -> "Project":
        """A copy with new ``settings``, or other ``own``, ``meter``, ``pinned``, ``sensors``."""
        kept = {name: getattr(self, name) for name in _DATA}
        data = {choice(name, "kind of data", _DATA): value for name, value in data.items()}
        project = object.__new__(Project)
        vars(project).update(
            kept | data, settings=settings or self.settings, _work=Work(self._work)
        )
        return project

    def changed(self, **settings: Any) -> "Project":
        """A copy with some settings replaced. Work that they do not touch is kept."""
        return self.replaced(self.settings.changed(settings))

    def moved_to(self, site: Climate | Place | str | None = None, **settings: Any) -> "Project":
        """The same system and goal at another site, given as for a new project.

        The snow, the horizon, the objects and the clock stay behind, unless a Climate is for
        the same place. Panels that no mount holds face the best way again.
        """
        given = {} if site is None else edits.for_site(site)
        if not (isinstance(site, Climate) and self.is_near(site.latitude, site.longitude)):
            given = edits.leaving(self.settings) | given
        own = site if isinstance(site, Climate) else self.own
        return self.replaced(self.settings.changed(given | settings), own=own)

    def aimed(self, **angles: float | str | None) -> "Project":
        """A copy with the panels, or their first face, at a ``tilt`` or an ``azimuth``.

        An angle of None is left for the best. A house turns as a whole.
        """
        question = self._question
        if question.roof and angles.get("azimuth") is not None:
            turn = parse_bearing(angles["azimuth"]) - (question.azimuth or 0)
            angles["azimuth"] = round(question.building.front + turn, 6) % 360
        return self.changed(**edits.aiming(self.settings, angles))

    def mounted(self, mount: str, in_rows: bool | None = None) -> "Project":
        """A copy with the panels on another mount, and usual values for what that needs.

        A rack may be put ``in_rows``, or with False in a single row. The mount may also be the
        shape of a house's roof: "gable", "hipped" or "lean-to".
        """
        if mount in ROOF_SHAPES:
            return self.changed(**edits.roofing(self.settings, mount))
        project = self.changed(**edits.mounting(self.settings, mount, self.climate.latitude))
        if in_rows is None:
            return project
        return project.changed(**edits.in_rows(project.settings, in_rows))

    def with_object(self, kind: str) -> "Project":
        """A copy with one more chimney, tree, neighbour, fence or overhang, of a usual size."""
        return self.changed(objects=[*self.settings["objects"], usual_object(self._question, kind)])

    def object_changed(self, index: int, **fields: Any) -> "Project":
        """A copy with other measures for one of the ``objects``, such as its ``height``."""
        return self.changed(**edits.of_an_object(self.settings, index, fields))

    def object_moved(self, index: int, east: float, north: float) -> "Project":
        """A copy with the middle of one of the ``objects`` at another place, in metres."""
        place = metres(east, "The place"), metres(north, "The place")
        moved = self._question.building.moved(edits.object_at(self.settings, index), *place)
        return self.object_changed(index, x=moved.x, y=moved.y)

    def on_ground(self, ground: str | None = None, snow: Iterable[int] | None = None) -> "Project":
        """A copy on a kind of ground, such as "Sand", or with ``snow`` lying in some months."""
        months = self.snow_months if snow is None else tuple(snow)
        return self.changed(**edits.on_ground(self.albedo, ground, months))

    def using_daily(self, kwh: float | str | None) -> "Project":
        """A copy whose household uses so many kWh on each day of ``use_months``."""
        daily = self.settings.changed({"use_kwh": kwh})["use_kwh"]
        days = days_in(self.settings.household.use_months or ALL_MONTHS)
        return self.changed(use_kwh=None if daily is None else round(days * daily, 4))

    def is_near(self, latitude: float, longitude: float | None) -> bool:
        """Whether a position is within about a degree of this site."""
        return places.is_near(self.climate, latitude, longitude)

    # Comparing

    def comparing(self, *sites: "Project | Climate | Place | str") -> "Project":
        """A copy with more sites to compare with. Given itself, it pins the data in use."""
        project = self
        for site in sites:
            project = places.added(project, site if isinstance(site, Project) else Project(site))
        return project

    def comparing_list(self, rows: "Iterable[SiteRow]") -> tuple["Project", list[str]]:
        """A copy that compares the sites of ``read_sites``, and why any were left out."""
        return places.all_added(self, rows)

    def not_comparing(self, label: str) -> "Project":
        """A copy without one of ``compared``. The present site stays, but is not pinned."""
        return places.removed(self, label)

    @lazy
    def compared(self) -> Mapping[str, "Project"]:
        """This site and then the others by label, all in the open and under the same settings.

        A method that a place's data does not allow gives way to the best that it does. Chosen
        months are calendar months everywhere; with none chosen, each place takes its own winter.
        """
        return places.compared(self)

    @property
    def is_pinned(self) -> bool:
        """Whether this site stays in the comparison after a move to another."""
        return places.is_pinned(self)

    # Keeping it

    @classmethod
    def from_url(cls, url: str) -> "Project":
        """The project of a dashboard's address. A parameter that cannot be used is an error."""
        return cls(**address.settings_in(url))

    @classmethod
    def of_study(cls, name: str) -> "Project":
        """A paper's site, method, albedo, tilts and unit; the names are those of ``reproduce``."""
        return cls().changed(**study_settings(name))

    def to_url(self) -> str:
        """The part of the dashboard's address after the page, such as '?lat=47.4&lon=8.5'."""
        return address.query_of(self.settings)

    def save(self, path: str | PathLike[str] | None = None) -> bytes:
        """The content of a project file, with the data in use. It is written to any ``path``."""
        own = self.own if self.settings.site.source == "own" else None
        meter = self.meter if self.settings.household.use_profile == METERED else None
        content = file.write(self.settings, own, meter, self.pinned, self.sensors)
        if path is not None:
            Path(path).write_bytes(content)
        return content

    # The site

    @property
    def _site(self) -> Site:
        return self._question.site

    @property
    def data(self) -> Climate:
        """The climate as its source gave it, before any what-if at another latitude."""
        return self._site.data

    @property
    def climate(self) -> Climate:
        """The climate in use: the data, or a what-if of it at another latitude."""
        return self._site.climate

    @property
    def is_what_if(self) -> bool:
        """Whether the latitude is not the data's own."""
        return self.climate is not self.data

    @property
    def given_name(self) -> str:
        """The site's name, if it has one."""
        site = self.settings.site
        is_home = site.source in EVERYWHERE and site.lat is None and site.lon is None
        return site.name or self.data.name or (HOME[0] if is_home else "")

    @property
    def name(self) -> str:
        """What to call the site: its name, or else its position."""
        return self.given_name or self.position

    @property
    def position(self) -> str:
        """The site's latitude and longitude as text, such as '41.02° N, 28.97° E'."""
        return position_label(self.climate.latitude, self.climate.longitude)

    @property
    def albedo(self) -> tuple[float, ...]:
        """The ground's albedo in each month, January first."""
        return self._site.albedo

    @property
    def snow_months(self) -> tuple[int, ...]:
        """The months, 1 to 12, that are marked as having snow on the ground."""
        return tuple(snow_months(self.albedo)) if self.settings.site.albedo_months else ()

    @property
    def utc_offset(self) -> float:
        """Hours that the standard clock is ahead of UTC."""
        return self._site.utc_offset

    @property
    def method(self) -> str:
        """The method in use: the one set, if the data allows it, and else the best."""
        return self._site.method

    @property
    def methods(self) -> tuple[str, ...]:
        """The methods that the data allows, best first."""
        return methods_for(self.climate)

    @property
    def skies(self) -> tuple[str, ...]:
        """The sky models that the method takes, its default first."""
        return skies_for(self.method)

    @property
    def split(self) -> str | None:
        """The model that splits each hour's global light, if the data and the method need one."""
        return (self.settings.models.split or USUAL_SPLIT) if self._site.takes_a_split else None

    @property
    def has_instants(self) -> bool:
        """Whether the method can take shade, tracking and weights by the hour."""
        return self._site.has_instants

    @property
    def horizon(self) -> tuple[tuple[float, float], ...]:
        """The skyline with the obstacles, as (azimuth, elevation) points; none if it is open."""
        return () if self._site.horizon.is_level else self._site.horizon.points

    # Light

    @property
    def exposure(self) -> Exposure:
        """The light on any plane here, with the horizon and the mount's own shade."""
        return self._question.exposure

    @property
    def goal_months(self) -> tuple[int, ...]:
        """The months that the goal counts, 1 to 12."""
        return self._question.goal.months

    @property
    def chosen_azimuth(self) -> float | None:
        """The azimuth that the panels must face, or None for the best."""
        return self._question.azimuth

    @property
    def best(self) -> Optimum:
        """The fixed plane whose light serves the goal best, at the chosen azimuth if any."""
        return self.best_for()

    def best_for(self, months: Iterable[int] | None = None, any_azimuth: bool = False) -> Optimum:
        """The best fixed plane by light, for the total of other months or at any azimuth."""
        return self._question.optimum(self._question.light(months=months, any_azimuth=any_azimuth))

    @property
    def ideal(self) -> Optimum:
        """The plane with the most light in the year, whatever the goal and the mount's limits."""
        return self._question.sunniest(self._question.surroundings)

    @property
    def ideal_in_the_open(self) -> Optimum:
        """The plane with the most light in the year if there were no rows and no wall."""
        return self._question.sunniest(self._site.surroundings.in_rows(None))

    @property
    def adjusting_azimuth(self) -> float:
        """The azimuth along which each month's light is worked out."""
        return self._question.adjusting_by_light.azimuth

    # The answer

    @lazy
    def answer(self) -> Answer:
        """The best plane, the user's own, the plan for adjusting, and what was assumed."""
        if self.left_out:
            warn(self.left_out)
        return answer_to(self._question)

    def plan(self, settings: int | None = None) -> Plan:
        """The best dates and tilts for 1 to 12 settings a year; by default, ``adjustments``."""
        settings = self.settings.goal.adjustments if settings is None else settings
        count = whole_number(settings, "The number of settings", 1, MOST_SETTINGS)
        return self._question.adjusting.plans[count - 1]

    @property
    def own_plan(self) -> Plan | None:
        """The plan for the dates in ``own_periods``, if there are any."""
        return self._question.own_plan.plan if self._question.own_plan else None

    @property
    def mount(self) -> str:
        """The mount that was chosen, or else the one that the faces imply; by default a rack."""
        return installation.mount_of(self.settings.system)

    @property
    def is_judged_by_system(self) -> bool:
        """Whether the answer counts electricity, money or days. By default it counts light.

        It stops counting light once any of these is set: ``mount``, ``faces``, ``roof_shape``,
        ``objects``, ``inverter_kw``, ``export_limit_kw``, ``bifaciality``, ``snowfall``,
        ``row_mismatch`` or ``slope`` with rows, or the goal "savings" or "days-short".
        """
        return self._question.counts_electricity

    @property
    def stands_on(self) -> str:
        """Where the panels are: "roof", "wall", "flat roof" or "ground"."""
        return installation.base_of(self.settings.system)

    @property
    def object_kinds(self) -> tuple[str, ...]:
        """The kinds of object that ``with_object`` can add where these panels are."""
        return tuple(kind for kind in NEARBY_KINDS if self._question.building.has(USUAL[kind]))

    @property
    def left_out_of_light(self) -> tuple[str, ...]:
        """In words, the shade that electricity counts but ``exposure`` and its tables cannot."""
        return tuple(self._question.surroundings.beyond_the_sweep)

    @property
    def household(self) -> Household | None:
        """The household, once a goal, a price or some use calls for one."""
        return self._question.household

    @property
    def advice(self) -> Advice:
        """The user's system, with its open angles as advised, and its alternatives."""
        return self._question.advice

    @property
    def system(self) -> System:
        """The user's system with all its angles set."""
        return self._question.yours

    @property
    def year(self) -> Year:
        """The system's electricity and, with a household, its savings or its days short."""
        return self.advice.year

    # Doubts

    @property
    def examples(self) -> tuple[str, ...]:
        """In words, the sizes, use and price that stand in until the user gives their own."""
        return tuple(assumptions.examples(self._question).values())

    @property
    def questions(self) -> list[tuple[str, str, "Project"]]:
        """Likely slips: each has its question, the words of a yes, and the mended project."""
        likely = all_slips(self._question)
        return [(text, answer, self.changed(**changes)) for text, answer, changes in likely]

    @property
    def needs_more_years(self) -> bool:
        """Whether it is off the grid, on too few real years to be sure of holding a bad winter."""
        if self.household is None or not self.household.off_grid:
            return False
        home = self._question.environment_among(self._site.surroundings).home
        return home is not None and (home.timeline.synthetic or home.timeline.years < ENOUGH_YEARS)

    @property
    def left_out(self) -> str:
        """A sentence on what the method cannot count in the light; '' if there is nothing."""
        return assumptions.left_out_by_method(self._question)

    @lazy
    def warnings(self) -> tuple[str, ...]:
        """Sentences on what may make the answer wrong, the gravest first."""
        return warnings_of(self._question)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed, filled or corrected, besides the warnings."""
        notes = (*self.data.notes, *self.exposure.notes)
        return tuple(note for note in notes if note not in self.warnings)


def question_of(project: Project) -> Question:
    """What a project asks, for the tables; or an error that says how to get a project."""
    if not isinstance(project, Project):
        raise InputError("A table needs a Project. Make one with Project(climate).")
    return project._question

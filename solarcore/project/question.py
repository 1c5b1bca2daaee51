"""``Question``: a project's settings as a site, its surroundings, a mount and a goal.

Here, and nowhere after, it is decided whether light or electricity is counted.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.climate import Climate
from solarcore.decisions.objectives import (
    DaysShort,
    Objective,
    Savings,
    WorstMonth,
    checked_hour_weights,
    checked_months,
)
from solarcore.decisions.optimum import Optimum, light_search, optimum_of
from solarcore.decisions.planner import starts_of
from solarcore.decisions.schedule import Adjusting, Appraisal
from solarcore.decisions.search import WHOLE_TILTS, Search, forwards
from solarcore.households import Household
from solarcore.lazy import lazy
from solarcore.models.exposure import Exposure
from solarcore.models.solids import Solid
from solarcore.models.surroundings import Surroundings
from solarcore.project import installation
from solarcore.project.installation import Usage
from solarcore.project.roof_layout import RoofLayout, panel_sides, places_on
from solarcore.project.settings import HOUSEHOLD_GOALS, Settings
from solarcore.project.site import Site
from solarcore.project.siting import Building
from solarcore.project.work import Work
from solarcore.sources import typed
from solarcore.systems import Advice, System
from solarcore.systems.advisor import Advisor, best_system_of, opened
from solarcore.systems.chain import surroundings_of
from solarcore.systems.environment import Environment
from solarcore.systems.home import HouseholdYears
from solarcore.systems.mounts import MOUNTS, Mount
from solarcore.year import ALL_MONTHS, seasons


@dataclass(frozen=True)
class _Residence:
    """A household at a site whose ground and skyline are left out, as its years outlast those."""

    site: Site
    usage: Usage

    @lazy
    def years(self) -> HouseholdYears:
        site = self.site
        return HouseholdYears.of(self.usage.household, site.climate, site.settings.utc_offset)


@dataclass(frozen=True, eq=False)
class Question:
    """What a project asks. Each part is worked out when first needed, and kept in ``work``."""

    settings: Settings
    own: Climate | None
    meter: pd.Series | None
    work: Work

    # What was asked

    @lazy
    def site(self) -> Site:
        """The place, its data and the models."""
        return self.work.resting_on(Site(self.settings.site, self.settings.models, self.own))

    @lazy
    def _usage(self) -> Usage | None:
        usage = Usage.of(self.settings, self.meter)
        return usage and self.work.kept(usage)

    @property
    def household(self) -> Household | None:
        """Who uses the power, if anything was said of them."""
        return self._usage.household if self._usage else None

    @lazy
    def asked(self) -> System:
        """The system, with None for the angles that the user left open."""
        panels = self.roof.groups() if self.roof else installation.groups_of(self.settings)
        system = installation.system_of(self.settings, panels, self.household)
        return self.building.placed(system) if self.solids else system

    @lazy
    def building(self) -> Building:
        """What the panels are on."""
        return Building(self.settings.system, self.site.climate.latitude)

    @lazy
    def solids(self) -> dict[int, Solid]:
        """The objects that are there, by their places in the setting."""
        objects, building = enumerate(self.settings.site.objects), self.building
        return {index: building.solid(nearby) for index, nearby in objects if building.has(nearby)}

    @lazy
    def shared(self) -> Surroundings:
        """The surroundings that all the panels share."""
        return replace(self.site.surroundings, objects=tuple(self.solids.values()))

    @lazy
    def roof(self) -> RoofLayout | None:
        """Where the panels go, if they are on a house."""
        house, given = self.building.house, self.settings.system
        if house is None:
            return None
        sides, conditions = panel_sides(given), self.environment_among(self.shared).conditions
        key = house, sides, conditions
        places = self.work.once(key, lambda: places_on(*key))
        ideal = self.sunniest(self.site.surroundings.in_rows(None))
        return RoofLayout.of(house, given, places, ideal.irradiation)

    @property
    def mount(self) -> Mount:
        """The mount, which all the panels share."""
        return MOUNTS[self.asked.panels[0].mount]

    @property
    def can_tilt(self) -> bool:
        """Whether the tilt is a choice."""
        return self.mount.can_tilt and not self.asked.panels[0].is_fence

    @property
    def can_adjust(self) -> bool:
        """Whether the tilt can change with the seasons."""
        return self.can_tilt and len(self.mount.sides) == 1 and len(self.tilts) > 1

    @property
    def azimuth(self) -> float | None:
        """The azimuth that the panels, or their first face, must have. None is the best."""
        return self.asked.panels[0].azimuth

    @lazy
    def tilts(self) -> tuple[float, ...]:
        """The mount's tilts. By default it leans both ways only where the sun passes overhead."""
        lean = self.settings.system.lean
        leans = lean == "yes" or (lean == "auto" and abs(self.site.climate.latitude) < sun.TROPIC)
        return installation.mount_tilts(self.settings, leans and not self.mount.on_wall)

    def allows(self, tilts: Iterable[float]) -> bool:
        """Whether the mount can be set to all of these tilts."""
        allowed, wanted = np.array(self.tilts), np.array(list(tilts))
        if self.settings.system.tilt_stops:
            return bool(np.isin(wanted, allowed).all())
        leans = np.abs(allowed)
        is_in_range = (np.abs(wanted) >= leans.min()) & (np.abs(wanted) <= leans.max())
        return bool((is_in_range & (wanted >= min(allowed[0], 0))).all())

    @lazy
    def surroundings(self) -> Surroundings:
        """The surroundings of the panels, or of their first face."""
        return surroundings_of(self.asked.panels[0], self.shared)

    def goal_named(self, name: str) -> Objective:
        """The objective for one of ``GOALS``."""
        wanted = self.settings.goal
        if name == "months":
            winter = seasons(self.site.climate.latitude)["Winter"]
            return Objective(checked_months(wanted.months or winter))
        if name == "value" and wanted.hour_weights:
            weights = checked_hour_weights(typed.parse_hour_weights(wanted.hour_weights))
            return Objective(hour_weights=weights)
        if name == DaysShort.name:
            return DaysShort(self.settings.household.use_months or ALL_MONTHS)
        return {WorstMonth.name: WorstMonth, Savings.name: Savings}.get(name, Objective)()

    @lazy
    def goal(self) -> Objective:
        """The objective for the goal that the user chose."""
        return self.goal_named(self.settings.goal.goal)

    @lazy
    def counts_electricity(self) -> bool:
        """Whether any setting needs more than light can tell."""
        given, panels = self.settings.system, self.asked.panels[0]
        return bool(
            given.mount
            or given.faces
            or given.roof_shape
            or self.surroundings.beyond_the_sweep
            or given.inverter_kw
            or given.bifaciality
            or given.export_limit_kw is not None
            or (panels.row_mismatch and panels.ground_cover)
            or any(self.site.snowfall or ())
            or self.settings.goal.goal in HOUSEHOLD_GOALS
        )

    @property
    def needs_instants(self) -> list[str]:
        """In words, what an average day cannot describe."""
        weights = ["the weights by hour"] if self.goal.hour_weights else []
        return [*self.surroundings.parts, *weights]

    # Light, which the papers' charts show whatever the answer counts

    def exposure_among(self, surroundings: Surroundings) -> Exposure:
        """The light by the chosen method, with as much of some surroundings as that can take."""
        key = self.site, surroundings
        return self.work.once(key, lambda: self.site.exposure_among(surroundings))

    @property
    def exposure(self) -> Exposure:
        """The light on the panels, or on their first face."""
        return self.exposure_among(self.surroundings)

    def light(
        self,
        goal: Objective | None = None,
        *,
        months: Iterable[int] | None = None,
        any_azimuth: bool = False,
        surroundings: Surroundings | None = None,
        tilts: tuple[float, ...] | None = None,
    ) -> Search:
        """The search by light for a fixed plane. It stands in for savings and for days short."""
        goal = goal or self.goal
        kind = WorstMonth if isinstance(goal, WorstMonth | DaysShort) else Objective
        goal = kind(goal.months, goal.hour_weights if self.site.has_instants else None)
        if months is not None:
            goal = goal.over(checked_months(months))
        exposure = self.exposure_among(surroundings or self.surroundings)
        asked = exposure, goal, tilts or self._forward_tilts, None if any_azimuth else self.azimuth
        return self.work.once(asked, lambda: light_search(*asked))

    @lazy
    def _forward_tilts(self) -> tuple[float, ...]:
        return forwards(self.tilts)

    def optimum(self, search: Search) -> Optimum:
        """The best plane of a search by light, described."""
        return self.work.once(search, lambda: optimum_of(search))

    def sunniest(self, surroundings: Surroundings) -> Optimum:
        """The plane with the most light in the year, whatever the goal and the mount's limits."""
        return self.optimum(
            self.light(Objective(), any_azimuth=True, surroundings=surroundings, tilts=WHOLE_TILTS)
        )

    @lazy
    def adjusting_by_light(self) -> Adjusting:
        """The ways to adjust a mount for its light."""
        key = self.light(), self.tilts
        return self.work.once(key, lambda: Adjusting(*key))

    # Electricity

    @lazy
    def _household_years(self) -> HouseholdYears | None:
        if self._usage is None:
            return None
        bare = replace(self.settings.site, albedo=0, albedo_months="", horizon="", obstacles=())
        return self.work.kept(_Residence(replace(self.site, settings=bare), self._usage)).years

    def environment_among(self, surroundings: Surroundings) -> Environment:
        """The weather and the household, in the site's surroundings or others."""
        site, years = self.site, self._household_years
        at_the_site = site.environment
        if years is not None:
            at_the_site = self.work.once(
                (site, years), lambda: site.environment.with_household(years)
            )
        if surroundings == site.surroundings:
            return at_the_site
        return self.work.once((at_the_site, surroundings), lambda: at_the_site.among(surroundings))

    def advisor_for(
        self, system: System, goal: Objective, surroundings: Surroundings, tilts: tuple[float, ...]
    ) -> Advisor:
        """An advisor for some system, goal, surroundings and tilts."""
        asked = self.environment_among(surroundings), opened(system), goal, tilts
        return self.work.once(asked, lambda: Advisor.of(*asked))

    @lazy
    def advisor(self) -> Advisor:
        """The advisor for the user's system and goal, with the tilts an installer would set."""
        tilts = installation.buildable(self.tilts, self.settings.system)
        return self.advisor_for(self.asked, self.goal, self.shared, tilts)

    def search_by(self, advisor: Advisor, asked: System) -> Search:
        """An advisor's search for the angles that a system leaves open."""
        return self.work.once((advisor, asked), lambda: advisor.search(asked))

    # The one road

    def search(self, any_azimuth: bool = False) -> Search:
        """The search for the best that the mount allows, at the user's azimuth or at any."""
        if self.counts_electricity:
            return self.search_by(self.advisor, opened(self.asked, turn=any_azimuth))
        return self.light(any_azimuth=any_azimuth)

    def system_from(self, search: Search) -> System:
        """The system at the best plane of a result of ``search``."""
        if self.counts_electricity:
            return best_system_of(search)
        return self.asked.with_panels(0, tilt=search.tilt, azimuth=search.azimuth)

    def value_of(self, system: System) -> float:
        """What a system is worth to the goal."""
        if self.counts_electricity:
            return self.advisor.value(system)
        search, panels = self.search(any_azimuth=True), system.panels[0]
        daily = search.evaluator.monthly(panels.tilt, panels.azimuth).value
        return float(search.objective.value(daily.ravel()))

    @lazy
    def yours(self) -> System:
        """The user's system, with the angles that they left open at their best."""
        first = self.asked.panels[0]
        if first.tilt is not None and first.azimuth is not None:
            return self.asked
        advised = self.system_from(self.search())
        return advised if first.tilt is None else advised.with_panels(0, tilt=first.tilt)

    @lazy
    def advice(self) -> Advice:
        """``yours``, with its electricity and its alternatives."""
        is_open = self.counts_electricity and self.asked == opened(self.asked, turn=False)
        key = self.yours, self.asked if is_open else self.yours, self.advisor
        return self.work.once(key, lambda: Advice(*key))

    @lazy
    def adjusting(self) -> Adjusting:
        """The ways to adjust the mount for the goal. For one that cannot move, they count light."""
        if not (self.counts_electricity and self.can_adjust):
            return self.adjusting_by_light
        search = self.search()
        return self.work.once(("adjusting", search), lambda: self.advisor.adjusting(search))

    @lazy
    def own_plan(self) -> Appraisal | None:
        """The plan for the user's own dates, if there are any."""
        if not self.settings.goal.own_periods:
            return None
        starts = starts_of(typed.parse_periods(self.settings.goal.own_periods))
        appraisal = self.adjusting.appraise(self.adjusting.own_plan(starts))
        is_allowed = self.allows(period.tilt for period in appraisal.plan.periods)
        return replace(appraisal, is_own=True, is_allowed=is_allowed)

    @lazy
    def plan(self) -> Appraisal:
        """The one plan: for the user's own dates, or else their number of settings."""
        if self.own_plan:
            return self.own_plan
        adjusting, settings = self.adjusting, self.settings.goal.adjustments
        key = adjusting, settings
        return self.work.once(key, lambda: adjusting.appraise(adjusting.plan(settings)))

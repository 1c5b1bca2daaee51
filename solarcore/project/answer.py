"""``Answer``: the best, yours, the plan and the assumptions. Every page and export renders this."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from solarcore import sun
from solarcore.decisions.objectives import LEAST_GAIN, Objective, WorstMonth, gain, loss
from solarcore.decisions.schedule import Appraisal
from solarcore.models.uncertainty import TOO_WIDE_TO_PLAN, range_factors
from solarcore.project import assumptions
from solarcore.project.assumptions import Remark
from solarcore.project.question import Question
from solarcore.systems import System, scene
from solarcore.systems.advice_notes import odd_angles
from solarcore.systems.advisor import RAIN_TILT, opened
from solarcore.year import ALL_MONTHS

#: kWh/m²/day under which panels cannot keep a battery alive.
TOO_DARK_TO_LIVE_ON = 0.5


@dataclass(frozen=True)
class Light:
    """Irradiation with the range that holds the truth nine times in ten.

    ``months`` are those that it covers. It is kWh/m², or kWh/m²/day if it ``is_daily``.
    """

    months: tuple[int, ...]
    value: float
    low: float
    high: float
    is_daily: bool = False

    @property
    def is_too_wide(self) -> bool:
        """Whether the range is too wide to plan on: over 25% either way."""
        return self.high - self.low > 2 * TOO_WIDE_TO_PLAN * self.value


@dataclass(frozen=True, kw_only=True)
class Placement:
    """A system at one pair of angles, in degrees: those of its first face, if it has several."""

    system: System
    tilt: float
    azimuth: float
    #: The tilts that do about as well as the best at this azimuth.
    tilt_band: tuple[float, float]
    #: What it is worth to the goal: light, kWh, money or days.
    value: float
    #: The irradiation on the panels: in the year, and in what the goal counts.
    yearly_light: Light
    goal_light: Light
    #: The share by which the light that the goal counts exceeds a flat panel's.
    gain_over_flat: float
    #: The share of the year's light that is given up, against the sunniest that could be chosen.
    yearly_cost: float


@dataclass(frozen=True, kw_only=True)
class Answer:
    """What a project is advised. Gains and losses are shares, for the user's own goal."""

    #: The best that the mount allows, and the user's own, whose open angles are at their best.
    best: Placement
    yours: Placement
    #: The best at the user's azimuth. ``tilt``, ``azimuth`` and the light below are its own.
    advised: Placement
    #: None if the mount cannot be adjusted.
    plan: Appraisal | None
    #: What the user did not give and the answer turns on, and what they gave that it leaves out.
    assumptions: tuple[Remark, ...]
    not_counted: tuple[Remark, ...]
    #: What may make the answer wrong.
    warnings: tuple[str, ...]
    #: What ``yours`` loses against the best. It is negative only where ``own_gain`` is not 0.
    own_loss: float
    #: What ``yours`` loses in kWh, money or days, if the answer counts electricity.
    own_shortfall: float | None
    #: The share by which ``yours`` beats the best, as it can at a tilt that would not be advised.
    own_gain: float
    #: Whether the mount can take the user's tilt.
    is_within_limits: bool
    #: Whether the mount leaves the angle to be chosen, and lets the tilt change with the seasons.
    can_tilt: bool
    can_turn: bool
    can_adjust: bool
    #: The months of polar night.
    sunless_months: tuple[int, ...]

    tilt = property(attrgetter("advised.tilt"))
    azimuth = property(attrgetter("advised.azimuth"))
    tilt_band = property(attrgetter("advised.tilt_band"))
    yearly_light = property(attrgetter("advised.yearly_light"))
    goal_light = property(attrgetter("advised.goal_light"))
    gain_over_flat = property(attrgetter("advised.gain_over_flat"))
    yearly_cost = property(attrgetter("advised.yearly_cost"))
    own_tilt = property(attrgetter("yours.tilt"))
    own_azimuth = property(attrgetter("yours.azimuth"))
    free_tilt = property(attrgetter("best.tilt"))
    free_azimuth = property(attrgetter("best.azimuth"))

    @property
    def is_own_plane(self) -> bool:
        """Whether the user's plane is another than the best."""
        return _angles(self.yours.system) != _angles(self.best.system)

    @property
    def own_loss_matters(self) -> bool:
        """Whether the user's plane loses enough to act on."""
        return self.own_loss >= LEAST_GAIN

    @property
    def is_too_flat_for_rain(self) -> bool:
        """Whether dirt would stay on the glass."""
        return self.yours.tilt < RAIN_TILT or self.advised.tilt < RAIN_TILT

    @property
    def is_flattest_for_rain(self) -> bool:
        """Whether a system would do as well any flatter, if rain did not have to wash it."""
        return self.own_shortfall is not None and self.advised.tilt == RAIN_TILT

    @property
    def is_too_dark_to_live_on(self) -> bool:
        """Whether the worst month, if that is the goal, cannot keep a battery alive."""
        irradiation = self.advised.goal_light
        return irradiation.is_daily and irradiation.value < TOO_DARK_TO_LIVE_ON


def answer_to(question: Question) -> Answer:
    """Work out the best plane, the user's own, the plan and the assumptions."""
    scene.check_room(question.yours, question.shared)
    best, advised = (best_placement(question, any_azimuth) for any_azimuth in (True, False))
    yours = advised
    if question.yours != advised.system:
        yours = _placement(question, question.yours, advised.tilt_band, any_azimuth=False)
    shortfall = float(question.goal.gain(best.value, yours.value))
    if _angles(yours.system) == _angles(best.system):
        shortfall = 0.0
    base = abs(best.value)
    if question.goal.sign < 0:  # the best may have no days short at all
        base = max(base, abs(yours.value))
    own_loss = shortfall / max(base, 1e-12)
    is_counted = question.counts_electricity
    climate = question.site.climate
    has_sun = (sun.extraterrestrial_monthly(climate.latitude) > 0) & (climate.monthly_ghi > 0)
    return Answer(
        best=best,
        yours=yours,
        advised=advised,
        plan=question.plan if question.can_adjust else None,
        assumptions=tuple(assumptions.assumed(question)),
        not_counted=tuple(assumptions.not_counted(question)),
        warnings=warnings_of(question),
        own_loss=max(own_loss, 0.0) if is_counted else own_loss,
        own_shortfall=max(shortfall, 0.0) if is_counted else None,
        own_gain=max(-own_loss, 0.0),
        is_within_limits=not question.can_tilt or question.allows([yours.tilt]),
        can_tilt=question.can_tilt,
        can_turn=question.mount.can_turn,
        can_adjust=question.can_adjust,
        sunless_months=tuple((np.flatnonzero(~has_sun) + 1).tolist()),
    )


def warnings_of(question: Question) -> tuple[str, ...]:
    """What may make the answer wrong, the gravest first."""
    site, doubts = question.site, list(question.roof.warnings if question.roof else ())
    doubts += question.building.doubts(question.settings.site.objects)
    if question.counts_electricity or question.household:
        doubts += question.advice.warnings
    if question.counts_electricity:
        best = question.system_from(question.search(any_azimuth=True))
        doubts += odd_angles(question.advisor, opened(question.asked), best)
    if site.climate is not site.data:  # a what-if
        doubts += site.climate.notes
    return tuple(dict.fromkeys([*doubts, *site.data.warnings, *question.exposure.warnings]))


def _angles(system: System) -> list[tuple[float | None, float | None]]:
    """Each group's tilt and azimuth. A flat panel faces no way."""
    return [(panels.tilt, panels.azimuth if panels.tilt else None) for panels in system.panels]


def best_placement(question: Question, any_azimuth: bool) -> Placement:
    """The best that the mount allows, at the user's azimuth or at any."""
    search = question.search(any_azimuth)

    def described() -> Placement:
        band = search.curves.band(search.objective, search.curves.best)
        return _placement(question, question.system_from(search), band, any_azimuth)

    key = "placement", search, question.exposure, question.system_from(search)
    return question.work.once(key, described)


def _placement(
    question: Question, system: System, tilt_band: tuple[float, float], any_azimuth: bool
) -> Placement:
    tilt, azimuth = system.panels[0].tilt or 0, system.panels[0].azimuth or 0
    by_light = question.light(any_azimuth=any_azimuth and question.mount.can_turn)
    goal, sides = by_light.objective, azimuth + np.array(question.mount.sides)
    daily = by_light.evaluator.monthly([0, tilt], sides)
    poa = daily.energy[:, 1].mean(axis=1)
    flat, worth = goal.value(daily.value.mean(axis=2))

    def irradiation(months: tuple[int, ...], is_daily: bool = False) -> Light:
        value = float(poa[months[0] - 1] if is_daily else Objective(months).value(poa))
        low, high = range_factors(question.exposure, tilt, azimuth, months)
        return Light(months, value, low * value, high * value, is_daily)

    yearly_light = goal_light = irradiation(ALL_MONTHS)
    if isinstance(goal, WorstMonth):
        darkest_month = int(goal.counted[poa[goal.counted].argmin()]) + 1
        goal_light = irradiation((darkest_month,), is_daily=True)
    elif goal.months != ALL_MONTHS:
        goal_light = irradiation(goal.months)
    sunniest = question.light(Objective(), any_azimuth=by_light.given_azimuth is None)
    return Placement(
        system=system,
        tilt=tilt,
        azimuth=azimuth,
        tilt_band=tilt_band,
        value=question.value_of(system),
        yearly_light=yearly_light,
        goal_light=goal_light,
        gain_over_flat=float(gain(worth, flat)),
        yearly_cost=float(loss(yearly_light.value, sunniest.value)),
    )

"""Grids of light for a picture that follows a slider by interpolation alone.

A grid is kWh/m²/day as (12 months, tilts, azimuths). Its tilts run evenly from 0° to 90°, and its
azimuths evenly round the compass from north.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.decisions.objectives import Objective, WorstMonth
from solarcore.errors import raises_warnings
from solarcore.lazy import lazy
from solarcore.models.surroundings import OPEN_FIELD, Surroundings
from solarcore.project.installation import mount_tilts
from solarcore.project.project import Project, question_of
from solarcore.project.question import Question
from solarcore.project.settings import ModelSettings, SiteSettings
from solarcore.project.site import Site
from solarcore.project.sources import EVERYWHERE, HOME
from solarcore.sources.atlas import atlas_ghi
from solarcore.year import DAYS_IN_MONTH, MEAN_DAYS

_TILTS, _AZIMUTHS = np.arange(0.0, 91, 5), np.arange(0.0, 360, 10)
_COARSE_TILTS, _COARSE_AZIMUTHS = np.arange(0.0, 91, 10), np.arange(0.0, 360, 20)
#: The slider's stops where people live. Those with a grid are at most 8 stops apart, and close
#: enough that no month's light on level ground between them is off by more than this share.
_LATITUDES, _WIDEST_GAP, _GHI_TOLERANCE = np.arange(-60.0, 72.1, 0.5), 8, 0.009
#: Beyond this latitude winter changes so fast that every stop has a grid.
_SUBPOLAR = 59
_SUN_LATITUDES, _HOUR_ANGLES = np.arange(-90.0, 91, 10), np.arange(-180.0, 181, 7.5)
_SOLSTICES = (172, 355)
#: Light is linear in albedo, except that what hides the sky may shine no brighter than the sky.
_ALBEDOS, _ALBEDOS_BEHIND_A_SKYLINE = (0.0, 1.0), (0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.7, 1.0)


@dataclass(frozen=True)
class LivePlane:
    """Angles in degrees, and the exact kWh/m²/day of each month."""

    tilt: float
    azimuth: float
    poa: Array


@dataclass(frozen=True, kw_only=True)
class LiveAdjusting:
    """What it takes to find each month's best tilt, and the calendar strategies, in the grids."""

    #: The azimuth along which the months are compared, and whether the user left it open.
    azimuth: float
    is_azimuth_open: bool
    #: The mount's tilts within ``tropic`` degrees of the equator, and beyond.
    tropic: float
    tropical_tilts: tuple[float, ...]
    other_tilts: tuple[float, ...]
    #: The months, 1 to 12, of each period of each calendar strategy.
    calendars: dict[str, tuple[tuple[int, ...], ...]]
    #: Degrees, on each month's mean day.
    declinations: Array
    #: Which settings the months' best tilts, and the strategies' gains, can follow.
    tilts_follow: tuple[str, ...]
    gains_follow: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class LiveLight:
    """The user's plane, the plane to set it against, and the light on all the others."""

    grid: Array
    own: LivePlane
    best: LivePlane
    #: Whether ``best`` was chosen for electricity, money or days, and not for its light.
    is_advice: bool
    #: Degrees from the azimuth to each side of the panels, whose light is averaged.
    sides: tuple[float, ...]
    #: A plane's worth is its months' light times these, summed, or else that of the darkest.
    month_weights: Array
    is_darkest_month: bool
    #: The mount's tilts.
    tilts: tuple[float, ...]
    #: The same weights for the user's tilt, if it is left to be whichever gets the most light.
    tilt_weights: Array | None
    #: Which settings can be followed without the server.
    follows: tuple[str, ...]
    #: Unit vectors (east, north, up) to the sun, from midnight to midnight at the June and December
    #: solstices: (latitudes evenly from -90° to 90°, 2, hours, 3).
    sun_paths: Array
    _question: Question

    def by_albedo(self) -> tuple[tuple[float, ...], Array]:
        """Albedos, and a grid for each."""
        grids = _by_albedo(self._question)
        return grids.albedos, grids.grids

    def by_latitude(self) -> tuple[Array, Array, Array]:
        """Latitudes along the site's meridian, and a coarse grid for each on black ground.

        The third array, (latitudes, 12, tilts), is what an albedo of 1 adds at any azimuth.
        """
        site = self._question.settings.site
        longitude = HOME[2] if site.lon is None else site.lon
        return _meridian(site.source, longitude, self._question.settings.models)

    def adjusting(self) -> LiveAdjusting:
        """The rules by which a mount is adjusted."""
        question = self._question
        adjusting, goal = question.adjusting_by_light, question.light().goal
        tropical_tilts = other_tilts = question.tilts
        if question.settings.system.lean == "auto" and not question.mount.on_wall:
            tropical_tilts = mount_tilts(question.settings, both_ways=True)
            other_tilts = mount_tilts(question.settings, both_ways=False)
        gains_are_light = goal.is_plain_sum and not (
            question.counts_electricity and question.can_adjust
        )
        # On a house that is turned or moved, the panels may change to another face.
        follows = ("tilt", "albedo") if question.roof else _follows(question, is_plain=True)
        periods = adjusting.calendar_periods
        return LiveAdjusting(
            azimuth=adjusting.azimuth,
            is_azimuth_open=question.azimuth is None,
            tropic=sun.TROPIC,
            tropical_tilts=tropical_tilts,
            other_tilts=other_tilts,
            calendars={name: tuple(periods[name].values()) for name in periods},
            declinations=sun.declination(MEAN_DAYS),
            tilts_follow=("tilt",) if goal.hour_weights else follows,
            gains_follow=follows if gains_are_light else ("tilt",),
        )


def live_light(
    project: Project, months: Iterable[int] | None = None, *, as_mounted: bool = False
) -> LiveLight:
    """What a picture needs to follow the sliders, for the goal or for the total of ``months``.

    It is the light of ``every_plane``. With ``as_mounted``, the best plane is the advice if the
    mount leaves any to give, and ridges count both their sides.

    >>> live_light(Project("Oslo")).grid.shape
    (12, 19, 36)
    """
    question = question_of(project)
    answer, mount = project.answer, question.mount
    free = question.light(months=months, any_azimuth=True)
    is_advice = as_mounted and mount.can_tilt and question.counts_electricity
    best = (answer.best.tilt, answer.best.azimuth) if is_advice else (free.tilt, free.azimuth)
    goal, exposure, sides = free.objective, question.exposure, mount.sides if as_mounted else (0,)
    is_plain = goal.is_plain_sum and not is_advice

    def light(tilts: Array | float, azimuths: Array | float) -> Array:
        return np.mean([exposure.irradiation(tilts, azimuths + side) for side in sides], axis=0)

    def grid() -> Array:
        if question.surroundings != OPEN_FIELD or sides != (0,):
            return light(_TILTS, _AZIMUTHS)
        black, white = _by_albedo(question).grids  # which outlast a change of albedo
        return black + exposure.albedo[:, None, None] * (white - black)

    own = answer.own_tilt, answer.own_azimuth
    own_goal = question.light().goal
    is_open = project.settings.system.tilt is None and not project.is_judged_by_system
    return LiveLight(
        grid=question.work.once(("live", exposure, sides), grid),
        own=LivePlane(*own, light(*own).ravel()),
        best=LivePlane(*best, light(*best).ravel()),
        is_advice=is_advice,
        sides=sides,
        month_weights=_weights(goal),
        is_darkest_month=isinstance(goal, WorstMonth),
        tilts=free.tilts,
        tilt_weights=_weights(own_goal) if is_open and own_goal.is_plain_sum else None,
        follows=_follows(question, is_plain),
        sun_paths=_sun_paths(),
        _question=question,
    )


def _weights(goal: Objective) -> Array:
    return np.where(np.isin(range(12), goal.counted), DAYS_IN_MONTH, 0)


def _follows(question: Question, is_plain: bool) -> tuple[str, ...]:
    """Other ground or latitudes have another best plane.

    A search of the grid finds it only if it ``is_plain``: simply the plane with most light.
    """
    if not is_plain:
        return "tilt", "azimuth"
    settings, is_open = question.settings, question.surroundings == OPEN_FIELD
    has_own_winter = settings.goal.goal == "months" and not settings.goal.months
    if settings.site.source in EVERYWHERE and is_open and not has_own_winter:
        return "tilt", "azimuth", "lat", "albedo"
    return "tilt", "azimuth", "albedo"


def _by_albedo(question: Question) -> "_ByAlbedo":
    return question.work.kept(_ByAlbedo(_on_albedo(question.site, 0), question.surroundings))


def _on_albedo(site: Site, albedo: float) -> Site:
    return replace(site, settings=replace(site.settings, albedo=albedo, albedo_months=""))


@dataclass(frozen=True)
class _ByAlbedo:
    """It is the same whatever the albedo and the angles, so moving their sliders keeps it."""

    site: Site
    surroundings: Surroundings

    @property
    def albedos(self) -> tuple[float, ...]:
        return _ALBEDOS_BEHIND_A_SKYLINE if self.surroundings.horizon else _ALBEDOS

    @lazy
    def grids(self) -> Array:
        if self.surroundings == OPEN_FIELD:
            parts = _on_albedo(self.site, 1).exposure.components(_TILTS, _AZIMUTHS)
            return np.array([parts.beam + parts.diffuse, parts.total])
        sites = (_on_albedo(self.site, albedo) for albedo in self.albedos)
        exposures = (site.exposure_among(self.surroundings) for site in sites)
        return np.array([exposure.irradiation(_TILTS, _AZIMUTHS) for exposure in exposures])


@lru_cache(maxsize=32)
@partial(raises_warnings, texts=lambda _: ())  # none, about places that the user has not gone to
def _meridian(source: str, longitude: float, models: ModelSettings) -> tuple[Array, Array, Array]:
    knots = _atlas_knots(longitude) if source == "atlas" else _LATITUDES[::4]
    latitudes = np.union1d(knots, _LATITUDES[np.abs(_LATITUDES) > _SUBPOLAR])
    black, reflected = [], []
    for latitude in latitudes.tolist():
        site = Site(SiteSettings(source, lat=latitude, lon=longitude, albedo=1), models, None)
        parts = site.exposure.components(_COARSE_TILTS, _COARSE_AZIMUTHS)
        black.append(parts.beam + parts.diffuse)
        reflected.append(parts.reflected[:, :, 0])
    return latitudes, np.array(black, np.float32), np.array(reflected, np.float32)


def _atlas_knots(longitude: float) -> Array:
    """Latitudes between which the atlas is nearly linear: they crowd at coasts and mountains."""
    ghi = np.array([atlas_ghi(latitude, longitude) for latitude in _LATITUDES.tolist()])

    def is_straight(first: int, last: int) -> bool:
        line, truth = np.linspace(ghi[first], ghi[last], last - first + 1), ghi[first : last + 1]
        return bool((np.abs(line - truth) <= _GHI_TOLERANCE * truth).all())

    knots, end = [0], _LATITUDES.size - 1
    while (first := knots[-1]) < end:
        furthest_first = range(min(first + _WIDEST_GAP, end), first, -1)
        knots.append(next(last for last in furthest_first if is_straight(first, last)))
    return _LATITUDES[knots]


@lru_cache(maxsize=1)
def _sun_paths() -> Array:
    paths = [
        [np.broadcast_arrays(*sun.direction(latitude, day, _HOUR_ANGLES)) for day in _SOLSTICES]
        for latitude in _SUN_LATITUDES
    ]
    return np.moveaxis(np.array(paths), 2, 3)

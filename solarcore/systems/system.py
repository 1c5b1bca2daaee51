"""``Panels`` and ``System``: an installation, as its owner would describe it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from solarcore.checks import choice, listed, number, shown
from solarcore.coordinates import parse_latitude
from solarcore.errors import InputError
from solarcore.models.horizon import Horizon, Points
from solarcore.models.rows import checked_cover
from solarcore.quantities import ENERGY, POWER, SHARE
from solarcore.systems import placing
from solarcore.systems.angles import direction_name, parse_bearing, parse_tilt
from solarcore.systems.mounts import MOUNTS
from solarcore.systems.printing import as_call
from solarcore.systems.questions import SystemQuestion, bearing_questions, size_questions

#: The panels' kW over the inverter's, where none is given (PVWatts's default).
DC_AC_RATIO = 1.2
_SMALLEST_KW, LARGEST_KW = 1e-4, 1e7


@dataclass(frozen=True, init=False, repr=False)
class Panels:
    """Panels that share one mount and one pair of angles.

    kw: their rated DC power.
    tilt: degrees from horizontal, or text such as "6:12". None leaves it to ``advise``.
    azimuth: compass degrees, or text such as "SW". None leaves it to ``advise``.
    mount: "rack", "roof" (flush on a pitched one), "wall" (or balcony) or "east-west" (ridges).
    bifaciality: the rear side's efficiency over the front's, 0 to 1.
    ground_cover: panel length over row pitch, counting both sides of a ridge. None is one row.
    horizon: (azimuth, elevation) points that shade these panels, on top of the site's.
    row_mismatch: they are wired in a string, so a shadow also costs cells that it does not cover.
    size: metres across and along the slope. Among rows, it is that of one row.
    at: metres east, north and up of the middle of the lower edge, or on a wall of the upper edge.
        They tilt and turn about it. Near objects need both ``size`` and ``at``.
    pattern: the panels' places within ``size``, from the top line down, such as ".##./####".
        Among rows, each line is a row, and the last is at the front. None fills it all.
    inverter_kw: the most AC power of an inverter that they have to themselves.

    A pattern may have up to 200 panels. ``simulate`` and ``advise`` refuse panels that reach into
    an object, or under level ground.

    >>> Panels(0.8, "upright", "SW", mount="wall").azimuth
    225.0
    """

    kw: float
    tilt: float | None
    azimuth: float | None
    mount: str
    bifaciality: float
    ground_cover: float | None
    horizon: Points | None
    row_mismatch: bool
    size: tuple[float, ...] | None
    at: tuple[float, ...] | None
    pattern: str | None
    inverter_kw: float | None

    def __init__(
        self,
        kw: float,
        tilt: float | str | None = None,
        azimuth: float | str | None = None,
        mount: str = "rack",
        *,
        bifaciality: float = 0,
        ground_cover: float | None = None,
        horizon: Iterable[tuple[float, float]] | None = None,
        row_mismatch: bool = False,
        size: Iterable[float] | None = None,
        at: Iterable[float] | None = None,
        pattern: str | None = None,
        inverter_kw: float | None = None,
    ) -> None:
        mount = choice(mount, "mount", MOUNTS)
        if row_mismatch not in (True, False):
            raise InputError(f"row_mismatch is True or False, not {shown(row_mismatch)}.")
        vars(self).update(
            kw=checked_kw(kw, "The panels' size"),
            tilt=None if tilt is None else parse_tilt(tilt),
            azimuth=None if azimuth is None else parse_bearing(azimuth),
            mount=mount,
            bifaciality=number(bifaciality, "The bifaciality (0.7 for 70%)", 0, 1),
            ground_cover=_ground_cover(ground_cover, mount),
            horizon=_skyline(horizon),
            row_mismatch=bool(row_mismatch),
            size=None if size is None else placing.checked_sides(size),
            at=None if at is None else placing.checked_place(at),
            pattern=None if pattern is None else placing.checked_pattern(pattern),
            inverter_kw=_inverter_kw(inverter_kw),
        )
        if self.tilt is None and not MOUNTS[mount].can_tilt:
            raise InputError(
                "Panels on a roof lie at the roof's own pitch. Give it as the tilt, such as 35 or "
                "6:12. For frames on a flat roof, choose the mount 'rack'."
            )
        if self.azimuth is None and not MOUNTS[mount].can_turn:
            raise InputError(
                f"Panels on a {mount} face the way that the {mount} does. Give its bearing as the "
                "azimuth, such as 180 or SW."
            )

    @property
    def is_fence(self) -> bool:
        """Whether the panels are upright, bifacial and on a rack, and so form a fence."""
        return MOUNTS[self.mount].open_behind and self.bifaciality > 0 and self.tilt == 90

    @property
    def angles(self) -> str:
        """The tilt and the bearing in words, such as '35° facing south-west (225°)'."""
        tilt = "any tilt" if self.tilt is None else f"{self.tilt:g}°"
        facing = "any way"
        if self.azimuth is not None:
            bearings = [(self.azimuth + side) % 360 for side in MOUNTS[self.mount].sides]
            facing = " and ".join(f"{direction_name(b)} ({b:g}°)" for b in bearings)
        return f"{tilt} facing {facing}"

    def __repr__(self) -> str:
        return as_call(self)

    def __str__(self) -> str:
        return f"{self.kw:,.10g} kW at {self.angles}, {self.mount} mount"


@dataclass(frozen=True, init=False, repr=False)
class System:
    """Panels with their inverter, and perhaps a battery.

    panels: one ``Panels`` or several; kept as a tuple.
    inverter_kw: the most AC power, for the panels that have no inverter of their own. None is
        their kW / 1.2.
    battery_kwh: usable capacity. It counts only with a household.
    export_limit_kw: the most that the grid will take.
    performance_ratio: a flat share of the light, in place of the models of glass, heat, wiring and
        inverter. An inverter's limit then applies only if its size is given.

    >>> System([Panels(3, 35, "E", "roof"), Panels(3, 35, "W", "roof")]).ac_kw
    5.0
    """

    panels: tuple[Panels, ...]
    inverter_kw: float | None
    battery_kwh: float
    export_limit_kw: float | None
    performance_ratio: float | None

    def __init__(
        self,
        panels: Panels | Iterable[Panels],
        inverter_kw: float | None = None,
        battery_kwh: float = 0,
        *,
        export_limit_kw: float | None = None,
        performance_ratio: float | None = None,
    ) -> None:
        groups = () if panels is None else tuple(listed(panels))
        if not groups:
            raise InputError("The system has no panels. Give at least one, such as Panels(4).")
        for group in groups:
            if not isinstance(group, Panels):
                raise InputError(
                    f"A system is made of Panels, such as Panels(4), not {shown(group)}."
                )
        if inverter_kw is not None and all(group.inverter_kw for group in groups):
            raise InputError(
                "Every group of panels has an inverter of its own, so the system's would have "
                "none. Leave out one or the other."
            )
        if export_limit_kw is not None:
            export_limit_kw = number(export_limit_kw, "The export limit in kW", 0, kind=POWER)
        if performance_ratio is not None:
            performance_ratio = number(performance_ratio, "The performance ratio", 0, 1)
            if performance_ratio == 0:
                raise InputError("The performance ratio is 0. A usual value is 0.8.")
        vars(self).update(
            panels=groups,
            inverter_kw=_inverter_kw(inverter_kw),
            battery_kwh=number(battery_kwh, "The battery's size in kWh", 0, 1e8, ENERGY),
            export_limit_kw=export_limit_kw,
            performance_ratio=performance_ratio,
        )

    @property
    def kw(self) -> float:
        """The rated DC power of all the panels, in kW."""
        return sum(panels.kw for panels in self.panels)

    @property
    def ac_kw(self) -> float:
        """The most AC kW of all the inverters together, whether given or by default."""
        return sum(inverter.ac_kw for inverter in inverters_of(self))

    def with_panels(self, index: int, **changes: Any) -> "System":
        """A copy with some fields of one group of panels changed."""
        panels = list(self.panels)
        panels[index] = replace(panels[index], **changes)
        return replace(self, panels=tuple(panels))

    def questions(self, latitude: float) -> list[SystemQuestion]:
        """The likely slips: watts for kW, and bearings counted from south.

        >>> System(Panels(800, 30, 180)).questions(47)[0].answer
        'Use 0.8 kW'
        """
        return [*size_questions(self), *bearing_questions(self, parse_latitude(latitude))]

    def __repr__(self) -> str:
        return as_call(self)

    def __str__(self) -> str:
        parts = [*map(str, self.panels), f"inverter {float(f'{self.ac_kw:.3g}'):,.10g} kW"]
        if self.battery_kwh:
            parts.append(f"battery {self.battery_kwh:,.10g} kWh")
        if self.export_limit_kw is not None:
            parts.append(f"exports up to {self.export_limit_kw:,.10g} kW")
        return "; ".join(parts)


class Inverter(NamedTuple):
    """An inverter: the indices of the groups that feed it, their kW, and its size if given."""

    groups: tuple[int, ...]
    dc_kw: float
    given_kw: float | None

    @property
    def ac_kw(self) -> float:
        """The most AC kW that it gives: its given size, or else the default for its panels."""
        return self.given_kw or self.dc_kw / DC_AC_RATIO


def inverters_of(system: System) -> list[Inverter]:
    """A system's inverters: those of single groups, and then the one that the rest share."""
    groups = dict(enumerate(system.panels))
    separate = [Inverter((i,), p.kw, p.inverter_kw) for i, p in groups.items() if p.inverter_kw]
    sharing = tuple(index for index, panels in groups.items() if not panels.inverter_kw)
    shared = Inverter(sharing, sum(groups[index].kw for index in sharing), system.inverter_kw)
    return [*separate, shared] if sharing else separate


def with_all(system: System, **changes: Any) -> System:
    """The system with the same fields of every group of panels changed."""
    return replace(system, panels=tuple(replace(panels, **changes) for panels in system.panels))


def unclipped(system: System) -> System:
    """The same panels on inverters so large that they cut nothing off."""
    panels = tuple(replace(p, inverter_kw=p.inverter_kw and LARGEST_KW) for p in system.panels)
    is_shared = not all(group.inverter_kw for group in panels)
    return replace(system, panels=panels, inverter_kw=LARGEST_KW if is_shared else None)


def _inverter_kw(value: Any) -> float | None:
    return None if value is None else checked_kw(value, "The inverter's size")


def checked_kw(value: Any, name: str) -> float:
    """A size above 0, from kW or from text such as '800 W' or '12 x 440 W'."""
    kw = number(value, f"{name} in kW", kind=POWER)
    if kw <= 0:
        raise InputError(f"{name} is {kw:g} kW, but must be above 0. 800 W is 0.8 kW.")
    return number(kw, f"{name} in kW", _SMALLEST_KW, LARGEST_KW)


def _ground_cover(value: Any, mount: str) -> float | None:
    if value is None:
        return None
    if not MOUNTS[mount].has_rows:
        raise InputError(
            f"Panels on a {mount} do not stand in rows, so they have no ground cover. Leave it "
            "out, or choose the mount 'rack'."
        )
    if len(MOUNTS[mount].sides) > 1 and (cover := number(value, "Ground cover", kind=SHARE)) > 1:
        raise InputError(
            f"With a ground cover of {cover:g}, low ridges would overlap. It is the length "
            "of both sides over the distance from one ridge to the next, at most 1; 0.9 is usual."
        )
    return checked_cover(value)


def _skyline(points: Any) -> Points | None:
    if points is None:
        return None
    horizon = points if isinstance(points, Horizon) else Horizon.of(points)
    return None if horizon.is_level else horizon.points

"""Panels from the side, in metres, for a drawing: their wall, roof, rows or ridges, and shadows.

The view looks along the rows. x runs away from the way that the panels face, and y is up.
"""

from dataclasses import dataclass

import numpy as np

from solarcore import sun
from solarcore.checks import Array, listed, number
from solarcore.coordinates import parse_latitude
from solarcore.errors import InputError
from solarcore.models.slope import Slope
from solarcore.systems.mounts import MOUNTS
from solarcore.systems.placing import PANEL_LENGTH_M, PANEL_WIDTH_M
from solarcore.systems.system import Panels

Point = tuple[float, float]
Line = tuple[Point, Point]

#: The rating of today's panels for their area, from which follows the ground that a system takes.
PANEL_KW_PER_M2 = 0.21
#: The day numbers of the June and December solstices.
_SOLSTICES = (172, 355)
#: A sun lower than this, in degrees, casts shadows too long to stay clear of.
_LOWEST_SUN = 3
#: The number of rows that are drawn.
_ROWS = 3
#: Heights of a rack's lower edge, the eaves and a balcony's rail, and the roof around the panels.
_RACK_M, _EAVES_M, _RAIL_M, _MARGIN_M = 0.3, 2.5, 2.2, 0.6


@dataclass(frozen=True, kw_only=True)
class Layout:
    """A side view of a group of panels, in metres and degrees.

    panels: each from its lower edge to its upper one.
    structure: lines by what they are: "ground", "wall", "roof" or "legs".
    sun_ray: the winter noon ray past the first panel's top, to where it lands. None with no sun.
    shadow: what that panel shades then: on the ground, on the next row, or on the wall below.
    shaded_share: how much of the next row that is.
    height, depth: of one panel, or of one ridge; from a wall, depth is how far it stands out.
    pitch, gap: from one row to the next, front to front and back to front. None without rows.
    """

    panels: tuple[Line, ...]
    structure: tuple[tuple[str, Line], ...]
    sun_ray: Line | None
    shadow: tuple[Line, ...]
    shaded_share: float
    noon_elevation: float
    length: float
    height: float
    depth: float
    pitch: float | None
    gap: float | None


@dataclass(frozen=True)
class Spacing:
    """Metres from row to row, front to front and back to front, and the ground cover of that."""

    pitch: float
    gap: float
    ground_cover: float


def side_view(
    panels: Panels, latitude: float, length: float | None = None, slope: Slope | None = None
) -> Layout:
    """A group of panels at noon on the shortest day. ``length`` is metres up their slope.

    >>> view = side_view(Panels(4, 30, 180, ground_cover=0.5), 47, length=2)
    >>> round(view.height, 2), view.pitch, round(view.shaded_share, 2)
    (1.0, 4.0, 0.12)
    """
    latitude, mount = parse_latitude(latitude), MOUNTS[panels.mount]
    length, run, rise = _length_run_rise(panels, length)
    ahead, up = (float(part[0]) for part in _winter_sun(panels, latitude, np.array([12.0])))
    pitch, depth = row_pitch(panels, length), run * len(mount.sides)
    # Racks on a slope are worked out with heights above the ground, which then lies level.
    grade = float(slope.fall_towards(panels.azimuth)) if slope and panels.mount == "rack" else 0.0
    up_from_ground = up + grade * ahead
    if mount.on_wall:
        lines, structure = _on_wall(run, rise)
    elif panels.mount == "roof":
        lines, structure = _on_roof(run, rise, length)
    else:
        lines, structure = _on_ground(run, rise - grade * run, pitch, is_ridge=len(mount.sides) > 1)

    sun_ray, shadow, shaded = None, [], 0.0
    if min(up, up_from_ground) > 0 and (ahead > 0 or not mount.on_wall):
        (foot, top), reach_back = lines[0], ahead / max(up_from_ground, 0.01)
        if mount.on_wall:
            end = top
            shadow = [(top, (0.0, max(foot[1] - run / reach_back, 0.0)))]
        elif panels.mount == "roof":
            end = top
        else:
            end, shadow, shaded = _ground_shadow(lines, reach_back, pitch, len(mount.sides))
        reach = length / float(np.hypot(ahead, up))
        sun_ray = ((top[0] - reach * ahead, top[1] + reach * up_from_ground), end)

    xs = [x for line in (*lines, *shadow, *(line for _, line in structure)) for x, _ in line]
    ground = ((min(xs) - _MARGIN_M, 0.0), (max(xs) + _MARGIN_M, 0.0))

    def on_the_slope(line: Line) -> Line:
        (x1, y1), (x2, y2) = line
        return (x1, y1 + grade * x1), (x2, y2 + grade * x2)

    return Layout(
        panels=tuple(map(on_the_slope, lines)),
        structure=tuple(
            (name, on_the_slope(ends)) for name, ends in [("ground", ground), *structure]
        ),
        sun_ray=sun_ray and on_the_slope(sun_ray),
        shadow=tuple(map(on_the_slope, shadow)),
        shaded_share=shaded,
        noon_elevation=float(np.degrees(np.arcsin(up))),
        length=length,
        height=rise,
        depth=depth,
        pitch=pitch,
        gap=None if pitch is None else pitch - depth,
    )


def clear_spacing(
    panels: Panels,
    latitude: float,
    hours: tuple[float, float] = (10, 14),
    length: float | None = None,
    slope: Slope | None = None,
) -> Spacing | None:
    """The closest rows that stay out of each other's shade between two solar hours, all year.

    None if the sun is too low at those hours for any spacing to do so.

    >>> round(clear_spacing(Panels(4, 30, 180), 47, (12, 12), length=2).pitch, 2)
    4.55
    """
    latitude, mount = parse_latitude(latitude), MOUNTS[panels.mount]
    if not mount.has_rows:
        raise InputError(f"Panels on a {panels.mount} do not stand in rows, so have no spacing.")
    ends = [number(hour, "An hour of the day", 0, 24) for hour in listed(hours)]
    if len(ends) != 2 or ends[0] > ends[1]:
        raise InputError("The hours are a pair, the earlier first, such as (10, 14).")
    length, run, rise = _length_run_rise(panels, length)
    days = np.linspace(*_SOLSTICES, 13)[:, None]
    times = np.linspace(ends[0], ends[1], 49)
    ahead, up = _sun_across_rows(panels, latitude, days, times)
    east, north, _ = sun.direction(latitude, days, (times - 12) * 15)
    on_the_ground = up + slope.fall(east, north) if slope else up
    if rise > 0 and min(up.min(), on_the_ground.min()) < np.sin(np.radians(_LOWEST_SUN)):
        return None
    sides = len(mount.sides)
    towards = np.abs(ahead) if sides > 1 or panels.bifaciality else ahead
    # A row is clear if the beam that it catches would fall on no more than its own strip of ground.
    strips = (run * up + rise * towards)[up > 0] / np.maximum(on_the_ground[up > 0], 1e-9)
    pitch = float(strips.max(initial=sides * length))
    return Spacing(pitch, pitch - sides * run, sides * length / pitch)


def slope_length(mount: str, length: float | None) -> float:
    """Metres up the slope: those given, or a usual panel's. Walls and ridges take it sideways."""
    if length is None:
        return PANEL_WIDTH_M if mount in ("wall", "east-west") else PANEL_LENGTH_M
    return number(length, "The panels' length in metres", 0.05, 50)


def row_pitch(panels: Panels, length: float | None) -> float | None:
    """Metres from row to row, front to front. None for a single row."""
    if panels.ground_cover is None:
        return None
    sides = len(MOUNTS[panels.mount].sides)
    return sides * slope_length(panels.mount, length) / panels.ground_cover


def ground_cover_at(pitch: float, mount: str, length: float | None) -> float:
    """The ground cover of rows that are so many metres apart, front to front."""
    panel_metres = len(MOUNTS[mount].sides) * slope_length(mount, length)
    if pitch < panel_metres:
        raise InputError(
            f"Rows {pitch:g} m apart are too close for {panel_metres:g} m of panel. Measure from "
            "the front of one row to the front of the next, and not the gap between them."
        )
    return panel_metres / pitch


def _length_run_rise(panels: Panels, length: float | None) -> tuple[float, float, float]:
    """A panel's length up its slope, and its run and rise."""
    if panels.tilt is None or panels.azimuth is None:
        raise InputError("Panels need a tilt and an azimuth to be drawn. Call advise for them.")
    length, beta = slope_length(panels.mount, length), np.radians(panels.tilt)
    return length, round(float(length * np.cos(beta)), 9), float(length * np.sin(beta))


def _sun_across_rows(
    panels: Panels, latitude: float, days: Array | int, hours: Array
) -> tuple[Array, Array]:
    """The parts of the unit vector to the sun that lie ahead of the panels, and upwards."""
    east, north, up = sun.direction(latitude, days, (hours - 12) * 15)
    facing = np.radians(panels.azimuth or 0)
    return np.round(east * np.sin(facing) + north * np.cos(facing), 12), up


def _winter_sun(panels: Panels, latitude: float, hours: Array) -> tuple[Array, Array]:
    june, december = _SOLSTICES
    return _sun_across_rows(panels, latitude, december if latitude >= 0 else june, hours)


def _on_wall(run: float, rise: float) -> tuple[list[Line], list[tuple[str, Line]]]:
    top = max(_RAIL_M, rise + _MARGIN_M)
    foot = (-run, top - rise)
    wall = ((0.0, 0.0), (0.0, top + 2 * _MARGIN_M))
    return [(foot, (0.0, top))], [("wall", wall), ("legs", (foot, (0.0, foot[1])))]


def _on_roof(run: float, rise: float, length: float) -> tuple[list[Line], list[tuple[str, Line]]]:
    def along(metres: float) -> Point:
        return metres * run / length, _EAVES_M + metres * rise / length

    eaves, ridge = along(0), along(length + 2 * _MARGIN_M)
    back = (max(2 * ridge[0], ridge[0] + _MARGIN_M), _EAVES_M)
    structure = [("roof", (eaves, ridge)), ("roof", (ridge, back))]
    structure += [("wall", ((x, 0.0), (x, y))) for x, y in (eaves, back)]
    return [(along(_MARGIN_M), along(_MARGIN_M + length))], structure


def _on_ground(
    run: float, rise: float, pitch: float | None, is_ridge: bool
) -> tuple[list[Line], list[tuple[str, Line]]]:
    low = MOUNTS["east-west"].clearance_m if is_ridge else _RACK_M
    lines = []
    for x in [0.0] if pitch is None else [row * pitch for row in range(_ROWS)]:
        top = (x + run, low + rise)
        lines.append(((x, low), top))
        if is_ridge:
            lines.append(((x + 2 * run, low), top))
    corners = dict.fromkeys(corner for line in lines for corner in line)
    return lines, [("legs", ((x, 0.0), (x, y))) for x, y in corners]


def _ground_shadow(
    lines: list[Line], slope: float, pitch: float | None, sides: int
) -> tuple[Point, list[Line], float]:
    """Where the ray past the first top lands, the shadow's lines, and the next row's shaded share.

    ``slope`` is the metres that a shadow moves back for each metre of height.
    """
    top = lines[0][1]
    landing = (top[0] + top[1] * slope, 0.0)
    cast = [x + y * slope for line in lines[:sides] for x, y in line]
    span = cast[1] - cast[0]
    if pitch is None or span <= pitch:
        return landing, [((min(cast), 0.0), (max(cast), 0.0))], 0.0
    share = 1 - pitch / span
    foot, next_top = lines[sides]
    hit = (foot[0] + share * (next_top[0] - foot[0]), foot[1] + share * (next_top[1] - foot[1]))
    return hit, [((cast[0], 0.0), (cast[0] + pitch, 0.0)), (foot, hit)], share

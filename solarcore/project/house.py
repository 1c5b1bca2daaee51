"""``House``: a roof of a usual shape, its faces, and the places for panels on them.

Its centre is the origin. ``right`` and ``ahead`` are metres as seen by someone facing its front.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solarcore.checks import Array
from solarcore.errors import InputError
from solarcore.models.footprint import pattern_of
from solarcore.systems.placing import MOST_PANELS

ROOF_SHAPES = {"gable": "Gable roof", "hipped": "Hipped roof", "lean-to": "Lean-to roof"}
#: Degrees from the front to each face, clockwise.
_TURNS = {"gable": (0, 180), "hipped": (0, 180, 90, 270), "lean-to": (0,)}
STEEPEST_ROOF = 75
#: Metres that are kept free along every edge of a face.
EDGE_M = 0.3


def on_the_map(right: Array | float, ahead: Array | float, front: float) -> Array:
    """East and north, along the last axis, for a building whose front faces an azimuth."""
    sin, cos = np.sin(np.radians(front)), np.cos(np.radians(front))
    return np.stack([ahead * sin - right * cos, ahead * cos + right * sin], axis=-1)


def from_the_map(east: float, north: float, front: float) -> tuple[float, float]:
    """Metres right and ahead, for a building whose front faces an azimuth."""
    sin, cos = np.sin(np.radians(front)), np.cos(np.radians(front))
    return float(north * sin - east * cos), float(east * sin + north * cos)


class Places(NamedTuple):
    """The ``size``, ``at`` and ``pattern`` of ``Panels`` that fill a face."""

    size: tuple[float, float]
    at: tuple[float, ...]
    pattern: str


class RoofFace(NamedTuple):
    """In metres: the length of its eaves, how far they are from the centre, and its level run."""

    azimuth: float
    eaves_length: float
    ahead: float
    run: float
    #: Metres by which each end comes in for each metre of run: 1 for a hip, and 0 for a gable.
    taper: int

    def outline(self) -> Array:
        """The face's corners from above, in metres east and north, as (corners, 2)."""
        low, high = self.eaves_length / 2, self.eaves_length / 2 - self.taper * self.run
        ahead = self.ahead - np.array([0, 0, self.run, self.run])
        return on_the_map(np.array([-low, low, high, -high]), ahead, self.azimuth)


@dataclass(frozen=True)
class House:
    """``length`` runs along the front, which faces ``azimuth``. ``eaves`` is their height."""

    shape: str
    length: float
    depth: float
    eaves: float
    pitch: float
    azimuth: float

    def __post_init__(self) -> None:
        if self.pitch > STEEPEST_ROOF:
            raise InputError(
                f"A roof's pitch is at most {STEEPEST_ROOF}°, not {self.pitch:g}°. For upright "
                "panels, choose a wall."
            )

    @property
    def faces(self) -> list[RoofFace]:
        """The roof's faces: the front first, then the back and the two ends."""
        if self.shape == "gable":
            run, taper = self.depth / 2, 0
        elif self.shape == "lean-to":
            run, taper = self.depth, 0
        else:
            run, taper = min(self.length, self.depth) / 2, 1
        faces = []
        for turn in _TURNS[self.shape]:
            along, across = (self.depth, self.length) if turn % 180 else (self.length, self.depth)
            azimuth = (self.azimuth + turn) % 360
            faces.append(RoofFace(azimuth, along, across / 2, run, taper))
        return faces

    def height_at(self, east: Array, north: Array) -> Array:
        """The roof's height in metres at some places, or NaN beside the house."""
        inside = []
        for gamma, half in zip(
            np.radians(self.azimuth + np.array([0, 180, 90, 270])),
            np.array([self.depth, self.depth, self.length, self.length]) / 2,
            strict=True,
        ):
            inside.append(half - east * np.sin(gamma) - north * np.cos(gamma))
        from_eaves = np.min(inside[: len(_TURNS[self.shape])], axis=0)
        height = self.eaves + from_eaves * np.tan(np.radians(self.pitch))
        return np.where(np.min(inside, axis=0) >= 0, height, np.nan)

    def places(self, face: RoofFace, panel: tuple[float, float]) -> Places | None:
        """The most panels of two sides that fit on a face in straight lines; None if none does."""
        beta = np.radians(self.pitch)
        grids = [
            (self._grid(face, width, length, fewer), width, length)
            for width, length in (panel, panel[::-1])
            for fewer in (0, 1)
        ]
        fits, width, length = max(grids, key=lambda grid: grid[0].sum())
        if not fits.any():
            return None
        if fits.sum() > MOST_PANELS:
            raise InputError(
                f"A face of this roof holds {fits.sum()} panels, and the most is {MOST_PANELS}. "
                "Make the house smaller, or give a large roof face by face."
            )
        lines, columns = fits.shape
        middle = on_the_map(0, face.ahead - EDGE_M * np.cos(beta), face.azimuth)
        at = np.round([*middle, self.eaves + EDGE_M * np.sin(beta)], 4).tolist()
        pattern = pattern_of(lines, columns, list(zip(*np.nonzero(fits), strict=True)))
        return Places((round(columns * width, 4), round(lines * length, 4)), tuple(at), pattern)

    def _grid(self, face: RoofFace, width: float, length: float, fewer: int) -> Array:
        """Which places lie within a face, as (lines, columns). ``fewer`` leaves out a column."""
        cos = np.cos(np.radians(self.pitch))
        lines = max(int((face.run / cos - 2 * EDGE_M) / length), 0)
        columns = max(int((face.eaves_length - 2 * EDGE_M) / width) - fewer, 0)
        tops = (EDGE_M + length * np.arange(1, lines + 1)[:, None]) * cos
        outer_edges = (np.abs(np.arange(columns) - (columns - 1) / 2) + 0.5) * width
        return outer_edges <= face.eaves_length / 2 - EDGE_M - face.taper * tops + 1e-9

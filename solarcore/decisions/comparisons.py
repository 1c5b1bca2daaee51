"""The same question under other models, goals and row spacings."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from solarcore.checks import Array
from solarcore.decisions.optimum import Optimum, best_plane, best_tilt
from solarcore.decisions.search import Curves, Search, flattest_best, loss
from solarcore.models.exposure import Exposure
from solarcore.models.sampled import sampled

GROUND_COVERS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)


@dataclass(frozen=True)
class Opinion:
    """A model's answer, and the share of the goal it loses if the reference model is right."""

    method: str
    sky: str
    best: Optimum
    monthly_tilts: Array
    loss: float


def second_opinions(reference: Curves, exposures: Iterable[Exposure]) -> list[Opinion]:
    """Each exposure's best tilts at the reference's azimuth."""
    fixed = reference.search.forwards()
    truth = fixed.score(reference.worth, reference.latitude)
    top = np.interp(best_tilt(reference, fixed).tilt, reference.tilts, truth)
    opinions = []
    for exposure in exposures:
        curves = Curves.of(exposure, reference.azimuth, reference.search)
        best, tilts = best_tilt(curves, fixed), curves.tilts[curves.allowed]
        monthly = tilts[flattest_best(curves.worth[:, curves.allowed], tilts)]
        lost = float(loss(np.interp(best.tilt, reference.tilts, truth), top))
        opinions.append(Opinion(exposure.method, exposure.sky, best, monthly, lost))
    return opinions


def by_spacing(exposure: Exposure, azimuth: float, search: Search) -> dict[float, Optimum]:
    """The best tilt by ground cover ratio, the exposure's own among them; 0 is a single row."""
    instants = sampled(exposure, "rows")
    return {
        cover: best_plane(replace(instants, ground_cover=cover or None), azimuth, search.forwards())
        for cover in sorted({0, *GROUND_COVERS, instants.ground_cover or 0})
    }

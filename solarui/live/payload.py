"""What the scripts are told: ``solarcore``'s grids, packed as JSON, and the words for them."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from solarcore import Project, tables
from solarcore.choices import MOUNTS
from solarcore.year import DAYS_IN_MONTH, MONTH_LABELS, month_span
from solarui.phrases import NO_SUN, Units, compass_point
from solarui.views import heatmap
from solarui.views.goal_words import THE_YEAR, light_goal

Json = dict[str, Any]
_LARGEST = np.iinfo(np.int16).max


def packed(values: np.ndarray) -> Json:
    """An array as 16-bit whole numbers, for ``unpack`` in grids.js.

    They count ``step``s of its square roots, so that a dark month keeps its shape too.
    """
    roots = np.sign(values) * np.sqrt(np.abs(values))
    step = max(float(np.abs(roots).max()), 1e-9) / _LARGEST
    whole = np.round(roots / step).astype("<i2")
    return {"shape": values.shape, "step": step, "base64": b64encode(whole.tobytes()).decode()}


def packed_grids(arrays: dict[str, np.ndarray]) -> Json:
    """One of ``Payload.larger_grids``, as JSON."""
    return {
        name: values.tolist() if name == "knots" else packed(values)
        for name, values in arrays.items()
    }


def angles_to_choose(project: Project) -> list[str]:
    """Which of "tilt" and "azimuth" the mount leaves to the user."""
    mount = MOUNTS[project.mount]
    return [name for name, can in (("tilt", mount.can_tilt), ("azimuth", mount.can_turn)) if can]


def angles_chosen(project: Project) -> list[str]:
    """Those that the user has set, and so can put back to the best."""
    given = project.settings
    return [name for name in angles_to_choose(project) if given["faces"] or given[name] is not None]


class Payload:
    """The arguments are those of ``tables.live_light``."""

    def __init__(
        self, project: Project, months: Iterable[int] | None = None, *, as_mounted: bool = False
    ) -> None:
        self._project, self._months = project, None if months is None else tuple(months)
        self._light = tables.live_light(project, self._months, as_mounted=as_mounted)
        self._followed = set(self._light.follows)

    def _words(self) -> Json:
        project = self._project
        when = month_span(self._months) if self._months else light_goal(project)
        is_weighted = project.settings["goal"] == "value" and project.has_instants
        is_all_year = when == THE_YEAR or (is_weighted and not self._months)
        light = "the light" if is_all_year else f"the light of {when}"
        if project.left_out_of_light:
            light += ", without near shade,"
        if self._light.is_advice or is_weighted:
            best = "advised"
        else:
            best = "sunniest" if project.is_judged_by_system else "best"
        return {
            "shareOf": f"of {light} at the {best} angle",
            "best": best.capitalize(),
            "noSun": NO_SUN,
            "own": "Face 1" if len(project.system.panels) > 1 else "Yours",
            "months": MONTH_LABELS,
            "compass": [compass_point(azimuth) for azimuth in range(0, 360, 45)],
        }

    def site(self) -> Json:
        """All that following the tilt and the azimuth needs."""
        project, light, units = self._project, self._light, Units.of(self._project)
        own, best = (
            {"tilt": plane.tilt, "azimuth": plane.azimuth, "months": plane.poa.tolist()}
            for plane in (light.own, light.best)
        )
        return {
            "grid": packed(light.grid),
            "own": own,
            "best": best,
            "lat": project.climate.latitude,
            "albedo": round(sum(project.albedo) / 12, 4),
            "monthlyAlbedo": project.albedo,
            "weights": light.month_weights.tolist(),
            "days": DAYS_IN_MONTH.tolist(),
            "isDarkestMonth": light.is_darkest_month,
            "tilts": light.tilts,
            "tiltWeights": None if light.tilt_weights is None else light.tilt_weights.tolist(),
            "azimuthFollows": project.chosen_azimuth is None and not project.is_judged_by_system,
            "follows": light.follows,
            "choices": angles_to_choose(project),
            "canReset": angles_chosen(project),
            "mount": project.mount,
            "sides": light.sides,
            "units": {"scale": units.scale, "daily": units.daily, "total": units.total},
            "words": self._words(),
        }

    def sun_paths(self) -> Json:
        """For the drawing."""
        return packed(self._light.sun_paths)

    def larger_grids(self) -> dict[str, dict[str, np.ndarray]]:
        """By "albedo" and "lat", if they are followed: the ``knots``, and arrays to be packed."""
        found: dict[str, dict[str, np.ndarray]] = {}
        if "albedo" in self._followed:
            albedos, grids = self._light.by_albedo()
            found["albedo"] = {"knots": np.array(albedos), "grids": grids}
        if "lat" in self._followed:
            latitudes, black, reflected = self._light.by_latitude()
            found["lat"] = {"knots": latitudes, "grids": black, "reflected": reflected}
        return found


class ChartsPayload(Payload):
    """For the Plotly charts with these keys, which are those of ``LIVE_CHARTS`` in traces.js."""

    def __init__(self, project: Project, keys: Sequence[str]) -> None:
        super().__init__(project, heatmap.months_shown(project) if "heatmap" in keys else None)
        self._keys, self._adjusting = keys, self._light.adjusting()
        self._followed |= set(self._adjusting.tilts_follow)

    def site(self) -> Json:
        """With the rules of adjusting, and the heatmap's frame."""
        project, adjusting = self._project, self._adjusting
        data = super().site() | {
            "charts": list(self._keys),
            "tiltIsOpen": project.answer.can_tilt and project.settings["tilt"] is None,
            "adjusting": {
                "azimuth": adjusting.azimuth,
                "isAzimuthOpen": adjusting.is_azimuth_open,
                "tropic": adjusting.tropic,
                "tropicalTilts": adjusting.tropical_tilts,
                "otherTilts": adjusting.other_tilts,
                "calendars": list(adjusting.calendars.values()),
                "declinations": adjusting.declinations.tolist(),
                "tiltsFollow": adjusting.tilts_follow,
                "gainsFollow": adjusting.gains_follow,
            },
        }
        if "heatmap" in self._keys:
            data["leftEdge"] = heatmap.left_edge(project)
            data["keepsHemisphere"] = heatmap.shows_a_season(project)
        return data

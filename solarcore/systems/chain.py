"""AC power at each sample, for one system at many candidate angles.

Results are kW as (candidates, weathers, instants), in float32.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from solarcore.arrays import TINY
from solarcore.checks import Array
from solarcore.errors import InputError
from solarcore.models import near_shade
from solarcore.models.footprint import Footprint
from solarcore.models.surroundings import Surroundings
from solarcore.systems import physics
from solarcore.systems.conditions import Conditions
from solarcore.systems.irradiance import Optics, effective_irradiance
from solarcore.systems.mounts import MOUNTS, Mount
from solarcore.systems.placing import usual_pattern
from solarcore.systems.snow import monthly_snow_loss
from solarcore.systems.system import DC_AC_RATIO, Inverter, Panels, System, inverters_of

#: Candidates × samples worked at a time, which keeps the arrays in the processor's cache.
_CHUNK = 120_000
#: The sentences for a paper.
_MODELLED = (
    "Electricity was modelled with the losses and the inverter of PVWatts 5 [@dobos2014], the "
    "temperature coefficient of PVWatts 8's standard module, reflection at the glass "
    "[@desoto2006] and the NOCT model of cell temperature [@gilman2018]."
)
_BY_RATIO = "Electricity was the irradiation times a performance ratio of {:g}."
_MISMATCH = "Partly shaded strings lost more than their shaded share [@martinez2010]."
_SLOPE = "The ground fell {:g}° towards a bearing of {:g}°."


@dataclass(frozen=True, eq=False)
class Candidates:
    """A system with other angles: degrees as (groups of panels, candidates)."""

    system: System
    tilts: Array
    azimuths: Array

    @classmethod
    def of(cls, system: System, count: int = 1) -> "Candidates":
        """The system's own angles ``count`` times over, ready to be changed."""
        angles = np.array([[panels.tilt, panels.azimuth] for panels in system.panels], float)
        return cls(system, *np.repeat(angles.T[:, :, None], count, axis=2))

    def __len__(self) -> int:
        return self.tilts.shape[1]

    def without_export_limit(self) -> "Candidates":
        """These candidates on a grid that takes everything."""
        if self.system.export_limit_kw is None:
            return self
        return replace(self, system=replace(self.system, export_limit_kw=None))

    def __getitem__(self, chosen: slice | list[int]) -> "Candidates":
        return Candidates(self.system, self.tilts[:, chosen], self.azimuths[:, chosen])

    def chunks(self, size: int) -> list[slice]:
        """Slices that take the candidates at most ``size`` at a time."""
        size = max(size, 1)
        return [slice(start, start + size) for start in range(0, len(self), size)]


@dataclass(frozen=True, eq=False)
class Face:
    """One side of a group of panels. It has one pair of angles, or one for each candidate."""

    group: int
    kw: float
    mount: Mount
    optics: Optics
    tilts: Array
    azimuths: Array


def footprint_of(panels: Panels, side: float = 0) -> Footprint:
    """Where the panels of a group are, or those on the far ``side`` of its ridges."""
    if panels.size is None or panels.at is None:
        raise InputError(
            "Near objects need to know where the panels are. Give each group its size and place, "
            "such as Panels(4, 30, 180, size=(6, 3.5), at=(0, 0, 3))."
        )
    mount, pitch = MOUNTS[panels.mount], None
    if panels.pattern and panels.ground_cover:
        pitch = len(mount.sides) * panels.size[1] / panels.ground_cover
    return Footprint(
        at=panels.at,
        size=panels.size,
        pattern=panels.pattern or usual_pattern(*panels.size),
        hangs=mount.on_wall,
        pitch=pitch,
        is_far_side=side != 0,
    )


def surroundings_of(panels: Panels, site: Surroundings, side: float = 0) -> Surroundings:
    """A site's surroundings with a group's own horizon, rows and wall.

    Each side of a ridge counts as rows at half the ground cover ratio.
    """
    mount = MOUNTS[panels.mount]
    gcr = None if panels.ground_cover is None else panels.ground_cover / len(mount.sides)
    around = replace(site.behind(panels.horizon).in_rows(gcr), on_wall=mount.on_wall)
    return replace(around, footprint=footprint_of(panels, side)) if site.objects else around


def faces_of(candidates: Candidates, conditions: Conditions) -> list[Face]:
    """Every plane of panels in a system."""
    faces = []
    for group, panels in enumerate(candidates.system.panels):
        mount = MOUNTS[panels.mount]
        tilts, azimuths = candidates.tilts[group], candidates.azimuths[group]
        if (tilts == tilts[0]).all() and (azimuths == azimuths[0]).all():
            tilts, azimuths = tilts[:1], azimuths[:1]
        for side in mount.sides:
            optics = Optics(
                surroundings=surroundings_of(panels, conditions.surroundings, side),
                bifaciality=panels.bifaciality if mount.open_behind else 0,
                iam=candidates.system.performance_ratio is None,
                row_mismatch=panels.row_mismatch,
            )
            kw = panels.kw / len(mount.sides)
            faces.append(Face(group, kw, mount, optics, tilts, azimuths + side))
    return faces


def methods(system: System, site: Surroundings) -> Iterator[str]:
    """The models that a system's power rests on, as sentences for a paper."""
    ratio = system.performance_ratio
    yield _MODELLED if ratio is None else _BY_RATIO.format(ratio)
    if site.objects:
        yield near_shade.METHOD
    if site.slope:
        yield _SLOPE.format(*site.slope)
    if any(p.row_mismatch and (p.ground_cover or site.objects) for p in system.panels):
        yield _MISMATCH


def irradiance_on(face: Face, conditions: Conditions, snowy: bool = False) -> Array:
    """W/m² that reach a face's cells, over bare ground or over the snow that lies."""
    albedo = conditions.white_albedo if snowy else conditions.bare_albedo
    return effective_irradiance(conditions, face.optics, face.tilts, face.azimuths, albedo)


def dc_power(face: Face, system: System, conditions: Conditions, snowy: bool = False) -> Array:
    """A face's kW at the inverter. With a flat performance ratio, that stands for all losses."""
    poa = irradiance_on(face, conditions, snowy)
    if system.performance_ratio is None:
        temp_cell = physics.temp_cell(
            poa, conditions.temp_air, conditions.wind_speed, face.mount.noct
        )
        power = physics.pvwatts_dc(poa, temp_cell, face.kw * (1 - physics.SYSTEM_LOSSES))
    else:
        power = poa * (face.kw * system.performance_ratio / 1000)
    if snowy:
        _apply_snow_loss(power, poa, face, conditions)
    return power


def _apply_snow_loss(power: Array, poa: Array, face: Face, conditions: Conditions) -> None:
    tilts, snowfall = np.abs(face.tilts)[:, None], conditions.snow.snowfall
    if conditions.snowpack is not None:
        lying = conditions.snowpack.lying
        power[..., lying] *= 1 - conditions.snowpack.loss(poa[..., lying], tilts[:, None])
    elif snowfall is not None:
        poa_kwh = conditions.monthly(poa) / 1000
        loss = monthly_snow_loss(
            snowfall, tilts, conditions.monthly_temp_air, poa_kwh, face.mount.clearance_m
        )
        power *= conditions.at_instants(1 - loss)[:, None]


def inverter_power(dc: Array, inverter: Inverter, system: System) -> Array:
    """An inverter's AC kW. A flat performance ratio already counts the usual one, and its limit.

    The part-load curve is that of the usual inverter for these panels, whatever its real size. A
    smaller one idles on a little less, but that says too little of real ones to count as a gain.
    """
    if system.performance_ratio is not None:
        return np.minimum(dc, inverter.given_kw or np.inf)
    ac = physics.inverter_ac(dc, inverter.dc_kw / DC_AC_RATIO)
    return ac.clip(0, inverter.ac_kw, out=ac)


def ac_power(
    candidates: Candidates, conditions: Conditions, scale: Array | None = None, snow: bool = True
) -> Array:
    """The inverter's kW, held to the system's export limit. ``scale`` multiplies each month's DC.

    No month gains by snow: what it reflects can only make up for what it covers.
    """
    system = candidates.system
    faces = faces_of(candidates, conditions)

    def through_inverter(snowy: bool) -> Array:
        outputs = []
        for inverter in inverters_of(system):
            its_faces = (face for face in faces if face.group in inverter.groups)
            dc = reduce(np.add, (dc_power(face, system, conditions, snowy) for face in its_faces))
            if scale is not None:
                dc *= conditions.at_instants(scale)
            outputs.append(inverter_power(dc, inverter, system))
        ac = reduce(np.add, outputs)
        return ac if system.export_limit_kw is None else np.minimum(ac, system.export_limit_kw)

    power = through_inverter(snowy=False)
    if snow and conditions.snow.counts:
        bare_kwh, power = conditions.monthly(power), through_inverter(snowy=True)
        share = np.minimum(bare_kwh / np.maximum(conditions.monthly(power), TINY), 1)
        power *= conditions.at_instants(share)[:, None]
    return np.broadcast_to(power, (len(candidates), *conditions.shape))


def energy_by_instant(
    candidates: Candidates, conditions: Conditions, scale: Array | None = None
) -> Iterator[Array]:
    """kWh a year at each instant, as (candidates, instants), for a few candidates at a time."""
    for chunk in candidates.chunks(_CHUNK // conditions.hours.size):
        yield conditions.by_instant(ac_power(candidates[chunk], conditions, scale))


def monthly_kwh(
    candidates: Candidates, conditions: Conditions, scale: Array | None = None
) -> Array:
    """Each candidate's AC kWh in each month, as (candidates, 12)."""
    energies = energy_by_instant(candidates, conditions, scale)
    return np.concatenate([conditions.by_month(energy) for energy in energies])

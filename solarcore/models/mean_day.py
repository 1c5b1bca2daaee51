"""The Liu–Jordan and Klein–Theilacker methods, in closed form for any plane at any latitude.

On one day, cos θ = steady + by_cos·cos ω + by_sin·sin ω. That is positive on one arc of the
circle of hour angles, and the sun is up on another. Their overlap gives the none, one or two lit
spells, with no sign rules.

With H the day's global irradiation and Hd its diffuse part, the beam on the plane is:

    Liu–Jordan:        (H - Hd) ∫cos θ dω / ∫cos θz dω
    Klein–Theilacker:  ∫[(a + b cos ω) H - Hd] cos θ dω / ∫cos θz dω

Both use Klein's (1977) mean days.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyval

from solarcore import sun
from solarcore.checks import Array
from solarcore.models.diffuse import MeanDays
from solarcore.models.exposure import Components, Exposure
from solarcore.models.sky import SKY_MODELS, Irradiance, sky_view

#: Each method's sentence for a paper.
MEAN_DAY_METHODS = {
    "liu-jordan": "Monthly irradiation on the plane was found by the Liu–Jordan method [@liu1962] "
    "on each month's mean day [@klein1977].",
    "klein-theilacker": "Monthly irradiation on the plane was found by the Klein–Theilacker method "
    "[@klein1981] on each month's mean day [@klein1977].",
}
#: a and b of a day's profile, each as a constant and a factor of sin(ωs - 60°) (Collares-Pereira
#: and Rabl 1979).
_PROFILE_A, _PROFILE_B = (0.409, 0.5016), (0.6609, -0.4767)


def lit_integrals(
    latitude: float, day: Array, tilts: Array, azimuths: Array
) -> tuple[Array, Array]:
    """∫cos θ dω and ∫cos θ cos ω dω over the lit spells, each over ∫cos θz dω.

    The first is R_b. Both have the shape (days, tilts, azimuths), and are 0 with no sun.
    """
    phi = np.radians(latitude)
    delta = np.radians(sun.declination(day))[:, None, None]
    beta, gamma = np.radians(tilts)[:, None], np.radians(azimuths)
    east, north, up = np.sin(beta) * np.sin(gamma), np.sin(beta) * np.cos(gamma), np.cos(beta)
    meridian = up * np.cos(phi) - north * np.sin(phi)
    steady = np.sin(delta) * (up * np.sin(phi) + north * np.cos(phi))
    by_cos, by_sin = np.cos(delta) * meridian, np.cos(delta) * -east

    centre = np.arctan2(-east, meridian)
    half = np.arccos(np.clip(-steady / np.maximum(np.hypot(by_cos, by_sin), 1e-300), -1, 1))
    sunset = np.radians(sun.sunset_angle(latitude, day))[:, None, None]
    plain, weighted = np.zeros(half.shape), np.zeros(half.shape)
    for middle in (centre, centre - np.copysign(2 * np.pi, centre)):  # the arc can cross midnight
        for sign in (1, -1):
            omega = np.clip(middle + sign * half, -sunset, sunset)
            sine, cosine = np.sin(omega), np.cos(omega)
            plain += sign * (steady * omega + by_cos * sine - by_sin * cosine)
            weighted += sign * (
                steady * sine + by_cos * (omega + sine * cosine) / 2 + by_sin * sine**2 / 2
            )
    level = sun.zenith_integral(latitude, day)[:, None, None]
    level = np.where(level > 0, level, np.inf)
    return np.maximum(plain, 0) / level, weighted / level


def day_shape(sunset: Array) -> tuple[Array, Array]:
    """a and b of the global profile (a + b cos ω) cos θz (Collares-Pereira and Rabl 1979)."""
    swing = np.sin(np.radians(sunset - 60))
    return polyval(swing, _PROFILE_A), polyval(swing, _PROFILE_B)


def profiled_beam(ghi: Array, dhi: Array, a: Array, b: Array, lit: tuple[Array, Array]) -> Array:
    """Klein and Theilacker's (1981) beam on the plane, D × H, from ``lit_integrals``."""
    return np.maximum((a * ghi - dhi) * lit[0] + b * ghi * lit[1], 0)


def on_planes(
    latitude: float,
    days: MeanDays,
    tilts: Array,
    azimuths: Array,
    albedo: Array,
    sky: str = "isotropic",
    profiled: bool = False,
) -> Components:
    """Each day's light as (days, tilts, azimuths): by Liu–Jordan, or if ``profiled`` by K–T."""
    ghi, dhi, extraterrestrial, albedo, sunset = (
        values[:, None, None]
        for values in (
            *(days.ghi, days.dhi, days.extraterrestrial, albedo),
            sun.sunset_angle(latitude, days.day),
        )
    )
    model = SKY_MODELS[sky]
    has_sun = np.where(extraterrestrial > 0, 1.0, 0.0)
    irradiance = model.split(Irradiance(ghi, ghi - dhi, dhi, extraterrestrial, cos_zenith=has_sun))
    lit = lit_integrals(latitude, days.day, tilts, azimuths)
    beam_ratio = lit[0]
    if profiled:
        beam = profiled_beam(ghi, irradiance.dhi, *day_shape(sunset), lit)
    else:
        beam = irradiance.dni * beam_ratio
    beta = np.radians(np.abs(tilts))[:, None]
    diffuse = np.zeros(beam.shape)
    for term in model.terms(irradiance):
        diffuse += term.weight * (term.shape(beta) if term.shape else beam_ratio)
    return Components(beam, diffuse, albedo * ghi * (1 - sky_view(beta)) + np.zeros(beam.shape))


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class MeanDayExposure(Exposure):
    """Each month as one average day."""

    days: MeanDays

    def _components(self, tilts: Array, azimuths: Array) -> Components:
        profiled = self.method == "klein-theilacker"
        return on_planes(self.latitude, self.days, tilts, azimuths, self.albedo, self.sky, profiled)

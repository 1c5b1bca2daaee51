"""The sky models: how diffuse light on level ground is spread over the sky.

Each is a short list of terms, weight × shape(β) × cos(θ)^power, so one kernel serves them all.
To add one, write a function from ``Irradiance`` to terms and give it a line in ``SKY_MODELS``.
Formulas hold for tilts of 0° to 90°; β is in radians here.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial.polynomial import polyval

from solarcore.checks import Array

Shape = Callable[[Array], Array]

#: R = cos θ / cos θz explodes at the horizon, so cos θz is held at these floors: 89° for
#: Hay–Davies and Reindl as in pvlib, and 85° for the others as in Perez et al. (1990).
_FLOOR_89, _FLOOR_85 = 0.01745, float(np.cos(np.radians(85)))
#: The beam's share of GHI in Jiménez and Castro's sky, and the circumsolar's of DNI in Bugler's.
_JIMENEZ_BEAM_SHARE, _BUGLER_CIRCUMSOLAR = 0.8, 0.05


@dataclass(frozen=True)
class Irradiance:
    """W/m² at instants; or a day's sums, with ``cos_zenith`` = 1 and level beam as ``dni``."""

    ghi: Array
    dni: Array
    dhi: Array
    dni_extra: Array
    cos_zenith: Array

    @property
    def anisotropy(self) -> Array:
        """F: the share of the sun's beam that gets through."""
        return np.minimum(_ratio(self.dni, self.dni_extra), 1)

    @property
    def beam_share(self) -> Array:
        """Beam on the level over global."""
        return _ratio(self.dni * np.maximum(self.cos_zenith, 0), self.ghi)


@dataclass(frozen=True)
class Term:
    """weight × shape(β) × cos(θ)^power, while the sun is in front of the plane.

    A ``power`` of None does not depend on the sun. ``both_sides`` also counts the sun behind.
    """

    weight: Array
    shape: Shape | None = None
    power: int | None = None
    both_sides: bool = False

    @property
    def from_the_sun(self) -> bool:
        """Whether the light comes from around the sun, and is hidden when the sun is."""
        return bool(self.power) and not self.both_sides

    @property
    def is_disc(self) -> bool:
        """Whether the light falls on a plane just as the beam does."""
        return self.from_the_sun and self.shape is None


def _unchanged(irradiance: Irradiance) -> Irradiance:
    return irradiance


@dataclass(frozen=True)
class SkyModel:
    """``daily`` says that it also holds for a day's sums; ``split`` replaces the data's own."""

    label: str
    #: Its key in ``citations.REFERENCES``.
    reference: str
    terms: Callable[[Irradiance], list[Term]]
    daily: bool = True
    split: Callable[[Irradiance], Irradiance] = _unchanged

    @property
    def method(self) -> str:
        """The sentence that describes this sky in a paper."""
        return f"Diffuse light on the plane followed the {self.label} sky [@{self.reference}]."


def sky_view(beta: Array) -> Array:
    """V: the share of a uniform sky that a plane sees."""
    return (1 + np.cos(beta)) / 2


def _zenith_bias(beta: Array) -> Array:
    """S: what a plane loses when the zenith is brighter than the horizon."""
    return np.sin(beta) - beta * np.cos(beta) - np.pi * np.sin(beta / 2) ** 2


def _horizon_view(beta: Array) -> Array:
    return sky_view(beta) * np.sin(beta / 2) ** 3


def _ratio(part: Array, whole: Array) -> Array:
    """0 where there is no whole."""
    return part / np.where(whole > 0, whole, np.inf)


def _isotropic(irradiance: Irradiance) -> list[Term]:
    """Liu and Jordan (1962): a uniform sky."""
    return [Term(irradiance.dhi, sky_view)]


def _tian_view(beta: Array) -> Array:
    return 1 - beta / np.pi


def _badescu_view(beta: Array) -> Array:
    return (3 + np.cos(2 * beta)) / 4


def _koronakis_view(beta: Array) -> Array:
    return (2 + np.cos(beta)) / 3


def _view_factor_only(shape: Shape) -> Callable[[Irradiance], list[Term]]:
    """A model whose sky depends on the tilt alone. ``shape`` has a name, so that it pickles."""
    return lambda irradiance: [Term(irradiance.dhi, shape)]


def _around_sun(irradiance: Irradiance, level: Array) -> tuple[Array, Array]:
    """Light around the sun that gives ``level`` on the ground: its strength, and what it gives.

    Under a low sun it gives less, and the caller leaves the rest in the sky.
    """
    normal = np.where(
        irradiance.cos_zenith > 0, level / np.maximum(irradiance.cos_zenith, _FLOOR_85), 0
    )
    return normal, normal * irradiance.cos_zenith


def _fixed_split(irradiance: Irradiance) -> Irradiance:
    """Jiménez and Castro (1986): a fifth of global is diffuse."""
    dni, beam = _around_sun(irradiance, _JIMENEZ_BEAM_SHARE * irradiance.ghi)
    return replace(irradiance, dni=dni, dhi=irradiance.ghi - beam)


def _steven_unsworth(beta: Array) -> Array:
    """Steven and Unsworth (1980): an overcast sky, with b = 1.23."""
    b = 1.23
    return sky_view(beta) + 2 * b * _zenith_bias(beta) / (np.pi * (3 + 2 * b))


def _ma_iqbal(irradiance: Irradiance) -> list[Term]:
    """Ma and Iqbal (1983): the clearness index is the circumsolar share."""
    clearness = np.minimum(_ratio(irradiance.ghi, irradiance.dni_extra * irradiance.cos_zenith), 1)
    normal, level = _around_sun(irradiance, clearness * irradiance.dhi)
    return [Term(normal, power=1), Term(irradiance.dhi - level, sky_view)]


def _bugler(irradiance: Irradiance) -> list[Term]:
    """Bugler (1977): light equal to 5% of the beam comes from around the sun."""
    normal = _BUGLER_CIRCUMSOLAR * irradiance.dni
    rest = np.maximum(irradiance.dhi - normal * np.maximum(irradiance.cos_zenith, 0), 0)
    return [Term(normal, power=1), Term(rest, sky_view)]


def _hay_davies(irradiance: Irradiance) -> list[Term]:
    """Hay and Davies (1980): the beam's transmittance is the circumsolar share."""
    circumsolar = irradiance.dhi * irradiance.anisotropy
    return [
        Term(circumsolar / np.maximum(irradiance.cos_zenith, _FLOOR_89), power=1),
        Term(irradiance.dhi - circumsolar, sky_view),
    ]


def _reindl(irradiance: Irradiance) -> list[Term]:
    """Reindl et al. (1990): Hay–Davies with a bright horizon."""
    circumsolar, dome = _hay_davies(irradiance)
    return [circumsolar, dome, Term(dome.weight * np.sqrt(irradiance.beam_share), _horizon_view)]


def _klucher(irradiance: Irradiance) -> list[Term]:
    """Klucher (1979): V (1 + F sin³(β/2)) (1 + F cos²θ sin³θz), multiplied out."""
    clear = np.where(
        irradiance.ghi > 0, np.maximum(1 - _ratio(irradiance.dhi, irradiance.ghi) ** 2, 0), 0
    )
    circumsolar = irradiance.dhi * clear * (1 - irradiance.cos_zenith**2) ** 1.5
    return [
        Term(irradiance.dhi, sky_view),
        Term(irradiance.dhi * clear, _horizon_view),
        Term(circumsolar, sky_view, power=2),
        Term(circumsolar * clear, _horizon_view, power=2),
    ]


#: Muneer's (1990) 2b / (π (3 + 2b)) for a shaded plane (b = 5.73) and under overcast (b = 1.68).
_MUNEER_SHADED, _MUNEER_OVERCAST = 0.25227, 0.16816
#: That factor for a sunlit plane, as a polynomial in the anisotropy index, lowest power first.
_MUNEER_SUNLIT = 0.04, -0.82, -2.026
#: A sky counts as overcast under this share of beam.
_OVERCAST_BEAM_SHARE = 0.05


def _muneer(irradiance: Irradiance) -> list[Term]:
    """Muneer (1990): the shaded plane's sky, plus what changes once the plane is sunlit."""
    is_overcast = irradiance.beam_share < _OVERCAST_BEAM_SHARE
    anisotropy = np.where(is_overcast, 0, irradiance.anisotropy)
    normal, level = _around_sun(irradiance, anisotropy * irradiance.dhi)
    sunlit = np.where(
        is_overcast, _MUNEER_OVERCAST, (1 - anisotropy) * polyval(anisotropy, _MUNEER_SUNLIT)
    )
    when_sunlit = np.where(irradiance.cos_zenith > 0, (sunlit - _MUNEER_SHADED) * irradiance.dhi, 0)
    return [
        Term(irradiance.dhi, sky_view),
        Term(_MUNEER_SHADED * irradiance.dhi, _zenith_bias),
        Term(normal, power=1),
        Term(-level, sky_view, power=0),
        Term(when_sunlit, _zenith_bias, power=0),
    ]


# Perez et al. (1990), table 6: f11, f12, f13, f21, f22, f23 for each bin of sky clearness.
# They stand here, and are tested against pvlib's, because pvlib takes over a second to import.
_PEREZ_KAPPA = 1.041  # in their equation 1, for a zenith angle in radians
_PEREZ_BINS = np.array([1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2])
_PEREZ = np.array(
    [
        [-0.008, 0.588, -0.062, -0.060, 0.072, -0.022],
        [0.130, 0.683, -0.151, -0.019, 0.066, -0.029],
        [0.330, 0.487, -0.221, 0.055, -0.064, -0.026],
        [0.568, 0.187, -0.295, 0.109, -0.152, -0.014],
        [0.873, -0.392, -0.362, 0.226, -0.462, 0.001],
        [1.132, -1.237, -0.412, 0.288, -0.823, 0.056],
        [1.060, -1.600, -0.359, 0.264, -1.127, 0.131],
        [0.678, -0.327, -0.250, 0.156, -1.377, 0.251],
    ]
).T
#: a, b in degrees, and c of Kasten and Young (1989).
_KASTEN_YOUNG = 0.50572, 6.07995, 1.6364


def air_mass(cos_zenith: Array) -> Array:
    """Relative air mass (Kasten and Young 1989). Below the horizon it is the horizon's."""
    cos_zenith = np.clip(cos_zenith, 0, 1)
    zenith = np.degrees(np.arccos(cos_zenith))
    a, b, c = _KASTEN_YOUNG
    return 1 / (cos_zenith + a * (90 - zenith + b) ** -c)


def _perez(irradiance: Irradiance) -> list[Term]:
    """Perez et al. (1990): dome, circumsolar disc and horizon band. No sky with the sun down."""
    dhi = np.where(irradiance.cos_zenith >= 0, irradiance.dhi, 0)
    zenith = np.arccos(np.clip(irradiance.cos_zenith, 0, 1))
    clearness = 1 + _ratio(irradiance.dni, dhi) / (1 + _PEREZ_KAPPA * zenith**3)
    brightness = dhi * air_mass(irradiance.cos_zenith) / irradiance.dni_extra
    f11, f12, f13, f21, f22, f23 = _PEREZ.take(_PEREZ_BINS.searchsorted(clearness, "right"), 1)
    disc = np.maximum(f11 + f12 * brightness + f13 * zenith, 0)
    band = f21 + f22 * brightness + f23 * zenith
    # Far outside the fitted range these would give a shaded wall less than no light.
    disc = np.minimum(disc, 1)
    band = np.maximum(band, (disc - 1) / 2)
    return [
        Term(dhi * disc / np.maximum(irradiance.cos_zenith, _FLOOR_85), power=1),
        Term(dhi * (1 - disc), sky_view),
        Term(dhi * band, np.sin),
    ]


SKY_MODELS = {
    "perez": SkyModel("Perez", "perez1990", _perez, daily=False),
    "haydavies": SkyModel("Hay–Davies", "hay1980", _hay_davies),
    "reindl": SkyModel("Reindl", "reindl1990", _reindl),
    "klucher": SkyModel("Klucher", "klucher1979", _klucher, daily=False),
    "muneer": SkyModel("Muneer", "muneer1990", _muneer, daily=False),
    "ma-iqbal": SkyModel("Ma–Iqbal", "ma1983", _ma_iqbal),
    "bugler": SkyModel("Bugler", "bugler1977", _bugler),
    "isotropic": SkyModel("Isotropic", "liu1962", _isotropic),
    "tian": SkyModel("Tian", "tian2001", _view_factor_only(_tian_view)),
    "badescu": SkyModel("Badescu", "badescu2002", _view_factor_only(_badescu_view)),
    "koronakis": SkyModel("Koronakis", "koronakis1986", _view_factor_only(_koronakis_view)),
    "jimenez-castro": SkyModel("Jiménez–Castro", "jimenez1986", _isotropic, split=_fixed_split),
    "steven-unsworth": SkyModel(
        "Steven–Unsworth", "steven1980", _view_factor_only(_steven_unsworth)
    ),
}
DAILY_SKY_MODELS = tuple(name for name, model in SKY_MODELS.items() if model.daily)

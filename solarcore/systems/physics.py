"""From light on a panel to AC power: the parts of PVWatts, as plain functions of arrays.

They stand here, and are tested against pvlib's, because pvlib takes over a second to import.
Each keeps the precision of its arguments, so that a search can run in float32.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from solarcore.arrays import positive_part
from solarcore.checks import Array

#: The standard module of PVWatts 8: its temperature coefficient of power, per °C, and its
#: efficiency. Version 5's loses 0.47% per °C.
GAMMA_PDC, _MODULE_EFFICIENCY = -0.0037, 0.191
#: PVWatts 5's default losses (dirt, wiring, mismatch, outages and more), and the nominal and
#: reference efficiencies of its inverter (Dobos 2014). Version 8's inverter loses less at low load.
SYSTEM_LOSSES, ETA_INV_NOM, _ETA_INV_REF = 0.1408, 0.96, 0.9637
#: W/m² and °C: at standard test conditions, and in the test for the NOCT.
_POA_STC, _TEMP_STC, _POA_NOCT, _TEMP_AIR_NOCT = 1000, 25, 800, 20
_TRANSMITTANCE_ABSORPTANCE = 0.9
#: The factors of ζ, 1 / ζ and 1 in the inverter's efficiency at a load ζ (Dobos 2014).
_ETA_BY_LOAD, _ETA_BY_INVERSE_LOAD, _ETA_STEADY = -0.0162, -0.0059, 0.9858
#: Heat loss in W/m² per °C: at the NOCT's wind of 1 m/s, in still air, and for each m/s.
_U_NOCT, _U_STILL, _U_WIND = 9.5, 5.7, 3.8
#: Keeps 1 / ζ finite in the dark.
_TINY_LOAD = 1e-12
#: The wind at panels up to one storey high, over that at a weather station (Gilman et al. 2018).
_WIND_AT_PANELS = 0.51
#: Refractive indices of the coating and the glass, and the glass's extinction times its thickness.
_N_COATING, _N_GLASS, _EXTINCTION = 1.3, 1.526, 4 * 0.002
#: The angles of incidence that stand for a uniform sky and ground, as polynomials in the tilt
#: (Brandemuehl and Beckman 1980).
_SKY_AOI, _GROUND_AOI = (59.7, -0.1388, 0.001497), (90, -0.5788, 0.002693)
#: Blocks with their own bypass diodes up the slope of a row, and in one panel.
_BLOCKS, _BLOCKS_IN_A_PANEL = 2, 3
#: The incidence angle modifier is looked up in a table with this many steps of cos θ.
_IAM_STEPS = 4096


def _transmittance(cos_aoi: Array) -> Array:
    """The share that passes coated glass, by Fresnel's and Bouguer's laws (De Soto et al. 2006)."""
    indices = (1, _N_COATING, _N_GLASS)
    cosines = [np.sqrt(1 - (1 - cos_aoi**2) / n**2) for n in indices]
    total = np.zeros_like(cos_aoi)
    for admittance in (
        [n * cos for n, cos in zip(indices, cosines, strict=True)],  # s-polarised
        [cos / n for n, cos in zip(indices, cosines, strict=True)],  # p-polarised
    ):
        air, coating, glass = admittance
        outer = ((air - coating) / (air + coating)) ** 2
        inner = ((coating - glass) / (coating + glass)) ** 2
        total += (1 - outer) * (1 - inner) / (1 - outer * inner) / 2
    return total * np.exp(-_EXTINCTION / cosines[-1])


_IAM = _transmittance(np.minimum((np.arange(_IAM_STEPS + 1) + 0.5) / _IAM_STEPS, 1))
_IAM = (_IAM / _IAM[-1]).astype(np.float32)


def iam(cos_aoi: Array) -> Array:
    """The share of light that passes the glass, against light head on. ``cos_aoi`` is 0 to 1."""
    return _IAM.take((cos_aoi * _IAM_STEPS).astype(np.intp), mode="clip")


def iam_diffuse(tilt: Array) -> tuple[Array, Array]:
    """``iam`` for the sky's light and for the ground's, at tilts of 0° to 90°."""
    sky, ground = (np.cos(np.radians(polyval(tilt, aoi))) for aoi in (_SKY_AOI, _GROUND_AOI))
    return iam(sky), iam(ground)


def temp_cell(poa: Array, temp_air: Array, wind_speed: Array, noct: float) -> Array:
    """The cells' °C, from W/m², the air's °C and m/s, by SAM's NOCT model (Gilman et al. 2018)."""
    unconverted = 1 - _MODULE_EFFICIENCY / _TRANSMITTANCE_ABSORPTANCE
    cooling = _U_NOCT / (_U_STILL + _U_WIND * _WIND_AT_PANELS * wind_speed)
    rise_per_irradiance = (noct - _TEMP_AIR_NOCT) / _POA_NOCT * unconverted * cooling
    return temp_air + poa * rise_per_irradiance


def pvwatts_dc(effective_irradiance: Array, temp_cell: Array, pdc0: float) -> Array:
    """DC power in the unit of ``pdc0``, from W/m² and °C (Dobos 2014)."""
    temperature_factor = 1 + GAMMA_PDC * (temp_cell - _TEMP_STC)
    return pdc0 / _POA_STC * effective_irradiance * temperature_factor


def inverter_ac(pdc: Array, pac0: float) -> Array:
    """AC power of an inverter rated ``pac0``, before its limit, by PVWatts 5 (Dobos 2014)."""
    pdc0 = pac0 / ETA_INV_NOM
    zeta = pdc / pdc0 + _TINY_LOAD
    eta_scale = ETA_INV_NOM / _ETA_INV_REF
    eta = eta_scale * (_ETA_BY_LOAD * zeta + _ETA_BY_INVERSE_LOAD / zeta + _ETA_STEADY)
    return positive_part(eta * pdc)


def mismatch_factor(shaded_fraction: Array) -> Array:
    """What is left of the beam on the lit part of a row (Martínez-Moreno et al. 2010)."""
    return 1 - np.ceil(shaded_fraction * _BLOCKS) / (_BLOCKS + 1)


def string_factor(touched_share: Array, panels: int) -> Array:
    """What is left of the beam on a string, of whose panels a shadow touches some share."""
    blocks = _BLOCKS_IN_A_PANEL * panels
    return 1 - touched_share * np.float32(blocks / (blocks + 1))

"""The models that split global light by the hour into beam and diffuse. pvlib has them all."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from solarcore.checks import Array


class Split(NamedTuple):
    """A model's name for people, and its key in ``citations.REFERENCES``."""

    label: str
    reference: str

    @property
    def note(self) -> str:
        """What a user is told of data that it splits."""
        return f"The data has global light alone. {self.label} splits it into beam and diffuse."

    @property
    def method(self) -> str:
        """The sentence that describes this split in a paper."""
        how = f"{self.label} [@{self.reference}]"
        return f"Global irradiance was split into beam and diffuse by {how}."


USUAL_SPLIT = "dirint"
SPLITS = {
    "dirint": Split("DIRINT", "perez1992"),
    "disc": Split("DISC", "maxwell1987"),
    "erbs": Split("Erbs", "erbs1982"),
    "orgill-hollands": Split("Orgill–Hollands", "orgill1977"),
    "boland": Split("Boland", "boland2008"),
    "louche": Split("Louche", "louche1991"),
}
#: Hours. DIRINT reads the change from one hour to the next, so finer data must do without that.
_ABOUT_HOURLY = 0.75


def split_dni(name: str, ghi: Array, zenith: Array, index: pd.Index, step: float) -> Array:
    """DNI from GHI, both in W/m², by one of ``SPLITS``. ``step`` is an interval in hours."""
    from pvlib import irradiance  # slow to import, and only hourly data needs it

    day_of_year = pd.DatetimeIndex(index).day_of_year.to_numpy()
    if name != "dirint":
        model = getattr(irradiance, name.replace("-", "_"))
        return np.maximum(np.nan_to_num(model(ghi, zenith, day_of_year)["dni"]), 0)
    dni = irradiance.dirint(
        pd.Series(ghi, index),
        pd.Series(zenith, index),
        index,
        use_delta_kt_prime=step > _ABOUT_HOURLY,
    ).to_numpy()
    return np.where(np.isnan(dni), split_dni("disc", ghi, zenith, index, step), dni)

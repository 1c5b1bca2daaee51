"""The magnetic compass reading for a true bearing, by the World Magnetic Model."""

from dataclasses import dataclass
from datetime import date

#: nT of horizontal field below which the model's makers advise against trusting a compass.
_WEAK_FIELD = 6000


@dataclass(frozen=True)
class Compass:
    """``declination`` is degrees that magnetic north lies east of true north."""

    declination: float
    warnings: tuple[str, ...]

    def reading(self, azimuth: float) -> int:
        """What the compass shows when it points along a true azimuth."""
        return round(azimuth - self.declination) % 360


def compass_at(latitude: float, longitude: float, day: date) -> Compass:
    """The compass at a place and date."""
    from pygeomag import GeoMag, decimal_year_from_date

    model = GeoMag()
    (first, last), year = model.life_span, decimal_year_from_date(day)
    held = min(max(year, first), last)
    field = model.calculate(latitude, longitude, 0, held, allow_date_outside_lifespan=True)
    warnings = []
    if held != year:
        warnings.append(
            f"{day.year} is outside the magnetic model's dates, {first:.0f} to {last - 1:.0f}, so "
            "the reading is for its nearest date. Updating pygeomag may bring a newer model."
        )
    if field.h < _WEAK_FIELD:
        warnings.append("A compass is unreliable this near the magnetic pole. Aim by the noon sun.")
    return Compass(float(field.d), tuple(warnings))

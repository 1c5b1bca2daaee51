"""Every table behind the dashboard's charts, for a ``Project``, as pandas DataFrames.

Angles are degrees, and a negative tilt leans the opposite way. Irradiation is kWh/m²/day for a
month's mean and kWh/m² for a total. Gains and losses are shares, so 0.05 is 5%, and are for the
project's own goal unless their name says otherwise. NaN marks a month with no sun.

>>> tables.monthly_optima(Project("Lima")).loc[6, "tilt"] > 20
True
"""

from solarcore.tables.azimuth import by_azimuth, every_plane, month_by_azimuth
from solarcore.tables.bearings import bearing_of_eaves, true_bearing
from solarcore.tables.compare import (
    compare_curves,
    compare_fits,
    compare_months,
    compare_places,
    compare_sources,
    compare_strategies,
    latitude_fit,
)
from solarcore.tables.fits import Fits, azimuth_fits, declination_fits, monthly_cubics, ratio_fits
from solarcore.tables.live import live_light
from solarcore.tables.measured import adopting_best, production, validation
from solarcore.tables.meter import metered_day
from solarcore.tables.models import (
    classic_methods,
    compare_models,
    latitude_rule_tilts,
    published_optima,
)
from solarcore.tables.monthly import beam_ratio, monthly_curves, monthly_optima, sun_rules
from solarcore.tables.scene import if_unknown, object_costs, roof_faces, scene_plan, shadows
from solarcore.tables.sensitivity import sensitivity
from solarcore.tables.site import clear_day, day_by_day, sun_paths, sunlight, year_by_year
from solarcore.tables.strategy import (
    goals,
    plans,
    rules_of_thumb,
    strategies,
    strategy_tilts,
    trackers,
)
from solarcore.tables.summary import summary
from solarcore.tables.system import (
    adjusted,
    against_ideal,
    clear_spacing,
    compass_readings,
    faces,
    row_spacing,
    shade,
    side_view,
    spacings,
)
from solarcore.tables.world import coastlines, world_maps

__all__ = [
    "Fits",
    "adjusted",
    "adopting_best",
    "against_ideal",
    "azimuth_fits",
    "beam_ratio",
    "bearing_of_eaves",
    "by_azimuth",
    "classic_methods",
    "clear_day",
    "clear_spacing",
    "coastlines",
    "compare_curves",
    "compare_fits",
    "compare_models",
    "compare_months",
    "compare_places",
    "compare_sources",
    "compare_strategies",
    "compass_readings",
    "day_by_day",
    "declination_fits",
    "every_plane",
    "faces",
    "goals",
    "if_unknown",
    "latitude_fit",
    "latitude_rule_tilts",
    "live_light",
    "metered_day",
    "month_by_azimuth",
    "monthly_cubics",
    "monthly_curves",
    "monthly_optima",
    "object_costs",
    "plans",
    "production",
    "published_optima",
    "ratio_fits",
    "roof_faces",
    "row_spacing",
    "rules_of_thumb",
    "scene_plan",
    "sensitivity",
    "shade",
    "shadows",
    "side_view",
    "spacings",
    "strategies",
    "strategy_tilts",
    "summary",
    "sun_paths",
    "sun_rules",
    "sunlight",
    "trackers",
    "true_bearing",
    "validation",
    "world_maps",
    "year_by_year",
]

"""How to tilt and aim solar panels anywhere on Earth.

The names in ``__all__`` are the public API. Everything in the submodules is private.
"""

from solarcore import tables
from solarcore._version import __version__
from solarcore.climate import Climate
from solarcore.decisions.optimum import Optimum, optimum
from solarcore.decisions.planner import Period, Plan
from solarcore.decisions.schedule import schedule
from solarcore.errors import ChoiceNeeded, DataWarning, InputError, ServiceError
from solarcore.households import Household
from solarcore.models.clear_sky import ashrae_clear_sky
from solarcore.models.exposure import Components, Exposure
from solarcore.models.horizon import obstacle
from solarcore.models.solids import Block, Tree
from solarcore.models.transpose import transpose
from solarcore.project.answer import Light
from solarcore.project.opening import open_project
from solarcore.project.project import Project
from solarcore.project.settings import Settings
from solarcore.project.site_list import SiteRow, read_sites
from solarcore.sources.atlas import atlas_climate
from solarcore.sources.files import raw_rows, read_climate
from solarcore.sources.files.sensors import read_sensors
from solarcore.sources.horizon_file import read_horizon
from solarcore.sources.meter import read_meter
from solarcore.sources.meter.production import read_production
from solarcore.sources.nasa_power import nasa_power_climate
from solarcore.sources.places import Place, find_places, place_at
from solarcore.sources.pvgis import pvgis_climate, pvgis_horizon
from solarcore.sources.typed import typed_climate
from solarcore.studies import reproduce
from solarcore.systems import Advice, Panels, System, Year, advise, simulate
from solarcore.validation import validate

__all__ = [
    "Advice",
    "Block",
    "ChoiceNeeded",
    "Climate",
    "Components",
    "DataWarning",
    "Exposure",
    "Household",
    "InputError",
    "Light",
    "Optimum",
    "Panels",
    "Period",
    "Place",
    "Plan",
    "Project",
    "ServiceError",
    "Settings",
    "SiteRow",
    "System",
    "Tree",
    "Year",
    "__version__",
    "advise",
    "ashrae_clear_sky",
    "atlas_climate",
    "find_places",
    "nasa_power_climate",
    "obstacle",
    "open_project",
    "optimum",
    "place_at",
    "pvgis_climate",
    "pvgis_horizon",
    "raw_rows",
    "read_climate",
    "read_horizon",
    "read_meter",
    "read_production",
    "read_sensors",
    "read_sites",
    "reproduce",
    "schedule",
    "simulate",
    "tables",
    "transpose",
    "typed_climate",
    "validate",
]

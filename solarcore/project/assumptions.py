"""What an answer rests on that the user did not give, and what they gave that it does not count."""

from collections.abc import Iterator
from typing import NamedTuple

from solarcore.models.transpose import skies_for
from solarcore.project.installation import given_kw
from solarcore.project.question import Question
from solarcore.project.settings import METERED, Settings
from solarcore.project.sources import EVERYWHERE
from solarcore.systems.advice_notes import AS_A_FENCE
from solarcore.systems.angles import direction_name
from solarcore.systems.layout import row_pitch
from solarcore.units import length_words
from solarcore.year import in_words
from solarcore.zones import standard_offset

_DEFAULTS = Settings()
_AVERAGE_DAY = "this method sees only an average day"
_LIMITS = ("tilt_min", "tilt_max", "tilt_stops", "tilt_step")
_ADJUSTING = ("lean", "adjustments", "own_periods")
_ROWS = ("ground_cover", "row_pitch", "clear_hours")
_ONE_GROUP = ("tilt", "azimuth", "kw", "panel_count")


class Remark(NamedTuple):
    """A sentence, and the names of the settings that it is about."""

    settings: tuple[str, ...]
    text: str
    #: Whether ``Project.left_out`` says the same, as a warning.
    is_warned_of: bool = False


def examples(question: Question) -> dict[str, str]:
    """In words, the figures that stand in for settings that the user has yet to give."""
    given, home = question.settings.system, question.settings.household
    system, household, words = question.asked, question.household, {}
    unit = question.settings.page.lengths
    house = question.building.house
    if given_kw(given) is None and not given.faces and not house:
        words["kw"] = f"{system.kw:g} kW of panels"
    if house and None in (given.house_length, given.house_depth):
        lengths = (length_words(side, unit) for side in (house.length, house.depth))
        words["house_length"] = "a house of {} by {}".format(*lengths)
    if "tilt" in given.guessed or (house and given.tilt is None):
        words["tilt"] = f"a roof pitched at {system.panels[0].tilt:g}°"
    if "azimuth" in given.guessed:
        words["azimuth"] = f"panels that face {direction_name(question.azimuth or 0)}"
    if house and given.azimuth is None:
        words["azimuth"] = f"a front that faces {direction_name(house.azimuth)}"
    if question.solids and given.height is None:
        what = {"roof": "eaves", "wall": "a top edge"}.get(question.building.base, "panels")
        words["height"] = f"{what} {length_words(question.building.height, unit)} above the ground"
    pitch = row_pitch(system.panels[0], given.panel_length)
    if "ground_cover" in given.guessed and pitch:
        words["row_pitch"] = f"rows {length_words(pitch, unit)} apart"
    if given.battery_kwh is None and system.battery_kwh:
        words["battery_kwh"] = f"a battery of {system.battery_kwh:g} kWh"
    if household is None:
        return words
    if home.use_kwh is None and home.use_profile != METERED:
        use = household.kwh_year or 0
        daily = f"{use / household.days_of_use:g} kWh a day"
        words["use_kwh"] = f"a use of {daily if household.off_grid else f'{use:,.0f} kWh a year'}"
    if household.has_prices and not (home.import_price or home.export_price):
        words["import_price"] = f"a price of {household.import_price} a kWh"
    return words


def assumed(question: Question) -> Iterator[Remark]:
    """Whatever the user did not give, and the answer turns on."""
    settings, household, site = question.settings, question.household, question.site
    if words := examples(question):
        text = f"Where no figure was given, this assumes {in_words(words.values())}."
        yield Remark(tuple(words), text)
    if household and not settings.household.use_profile:
        yield Remark(("use_profile",), "The use is spread over the day as in a typical home.")
    if household and household.has_prices and not settings.household.export_price:
        text = "No price to sell was given, so power that you do not use earns nothing."
        yield Remark(("export_price",), text)
    if household and not household.off_grid and question.asked.battery_kwh:
        text = "The battery charges only from the panels, and never from the grid."
        yield Remark(("battery_kwh",), text)
    if question.solids and not settings.system.row_mismatch:
        text = "The panels are taken to have micro-inverters or optimisers."
        yield Remark(("row_mismatch",), text)
    if question.asked.panels[0].is_fence:
        yield Remark(("tilt", "bifaciality"), AS_A_FENCE)
    has_clock = settings.site.utc_offset is not None or site.climate.utc_offset is not None
    if question.goal.hour_weights and not has_clock:
        text = f"The clock is taken from the longitude, as UTC{site.utc_offset:+g}."
        yield Remark(("utc_offset",), text)
    if question.counts_electricity:
        yield from (Remark(("snowfall",), note) for note in site.environment.conditions.snow.notes)


def not_counted(question: Question) -> Iterator[Remark]:
    """The settings that are not at their defaults and yet change nothing, with the reasons."""
    named: set[str] = set()
    for keys, what, why in (*_of_the_site(question), *_of_the_system(question)):
        is_set = [key for key in keys if question.settings[key] != _DEFAULTS[key]]
        if unnamed := tuple(key for key in is_set if key not in named):
            named.update(unnamed)
            yield Remark(unnamed, f"Not counted: {what}, as {why}.", why is _AVERAGE_DAY)


def left_out_by_method(question: Question) -> str:
    """A warning of what a method that sees only an average day leaves out; '' if nothing."""
    if question.site.has_instants or not question.needs_instants:
        return ""
    return (
        "This method sees only an average day, so it leaves out "
        f"{in_words(question.needs_instants)}. Use the typical-days method to count that."
    )


def _of_the_site(question: Question) -> Iterator[tuple[tuple[str, ...], str, str]]:
    """The site's settings that change nothing here: their keys, what to call them, and why."""
    site, settings = question.site, question.settings
    models, method = settings.models, site.method
    if method == "clear-sky":
        yield ("method", "sky", "diffuse"), "your choice of models", "the clear sky has its own"
    else:
        yield ("haze",), "the haze factors", "they are for the clear sky"
    if models.method != method:
        yield ("method",), "the hourly method", "this data is not hourly"
    if models.sky not in skies_for(method):
        yield ("sky",), "your sky model", "it has no form for an average day"
    if method == "hourly":
        yield ("diffuse",), "the monthly diffuse share", "the hourly method does not use one"
    if not site.takes_a_split:
        yield ("split",), "your split of global light", "only hours with no diffuse data need one"
    if models.diffuse == "measured" and site.climate.monthly_dhi is None:
        yield ("diffuse",), "the measured diffuse share", "this data has none"
    if settings.site.source not in EVERYWHERE and settings.site.lon != site.data.longitude:
        yield ("lon",), "the longitude", "the data has its own"
    if settings.site.albedo_months:
        yield ("albedo",), "the single albedo", "there is one for each month"
    if not site.has_instants and not question.counts_electricity:
        yield ("horizon", "obstacles"), "the horizon", _AVERAGE_DAY
        yield ("slope",), "the slope", _AVERAGE_DAY
        yield ("ground_cover", "row_pitch"), "the rows", _AVERAGE_DAY
        if settings.goal.goal == "value":
            yield ("goal", "hour_weights"), "the weights by hour", _AVERAGE_DAY
    if settings.goal.goal != "months":
        yield ("months",), "the chosen months", "your goal does not use them"
    if settings.goal.goal != "value":
        yield ("hour_weights",), "the weights by hour", "your goal does not use them"


def _of_the_system(question: Question) -> Iterator[tuple[tuple[str, ...], str, str]]:
    given, mount, household = question.settings.system, question.mount, question.household
    if given.faces:
        yield (
            (*_ONE_GROUP, "roof_shape"),
            "the single tilt, bearing or size",
            "each face has its own",
        )
    yield from _of_the_scene(question)
    if not question.can_tilt:
        yield (*_LIMITS, *_ADJUSTING), "the mount's limits and dates", "the tilt is not a choice"
    if not question.can_adjust:
        yield _ADJUSTING, "your choices for adjusting", "ridges stay where they are"
    if mount.on_wall:
        yield ("lean",), "leaning the other way", "the wall is behind the panels"
    if given.tilt_stops:
        yield ("tilt_min", "tilt_max", "tilt_step"), "the range of tilts", "the mount has stops"
    if question.counts_electricity and question.settings.models.tilt_step < 1:
        yield ("tilt_step",), "the fine tilt step", "panels are set to the whole degree"
    if question.settings.goal.own_periods:
        yield ("adjustments",), "the number of settings", "the plan follows your own dates"
    if not mount.has_rows:
        yield _ROWS, "the spacing of rows", "these panels do not stand in rows"
    if question.asked.panels[0].ground_cover is None:
        yield ("clear_hours",), "the shade of rows", "there is a single row"
        if not question.solids:
            yield ("row_mismatch",), "the wiring in a string", "nothing near shades the panels"
    if given.row_pitch:
        yield ("ground_cover",), "the ground cover", "the spacing is given in metres"
    if not mount.open_behind:
        yield ("bifaciality",), "the panels' rear side", "little light gets behind them"
    if household is None:
        yield ("battery_kwh",), "the battery", "nothing is known of your use"
        if _expects_the_time_zone(question):
            yield ("timezone",), "the time zone", "only a household's use and prices follow it"
    if household and household.off_grid:
        grid = "import_price", "export_price", "export_limit_kw", "cost"
        yield grid, "prices and the export limit", "there is no grid"
    else:
        yield ("days_allowed",), "the days short that you accept", "there is a grid"
    if not (household and household.has_prices):
        yield ("cost",), "the cost", "payback needs a price for electricity"


def _expects_the_time_zone(question: Question) -> bool:
    """A search for a town sets its zone with its clock, which is no sign that the user meant it."""
    site = question.settings.site
    if not site.timezone:
        return False
    return bool(question.goal.hour_weights) or site.utc_offset != standard_offset(site.timezone)


def _of_the_scene(question: Question) -> Iterator[tuple[tuple[str, ...], str, str]]:
    given = question.settings.system
    if len(question.solids) < len(question.settings.site.objects):
        yield ("objects",), "the chimney or overhang", "the panels are not on that building"
    if not question.roof:
        house = "roof_shape", "house_length", "house_depth", "face_counts"
        yield house, "the house's shape and size", "the panels are not laid out on it"
    elif given.face_counts:
        yield ("panel_count", "kw"), "the total size", "each face has its own number of panels"
    if not question.solids and not question.asked.panels[0].ground_cover:
        yield ("height",), "the height above the ground", "nothing near shades the panels"
    if given.panel_count:
        yield ("kw",), "the size in kW", "the panels are given by their number"
    if not (given.panel_count or question.roof or question.solids):
        yield ("panel_watts",), "a panel's watts", "their number is not given"
    if not any(panels.inverter_kw for panels in question.asked.panels):
        yield ("face_inverters",), "the faces' own inverters", "those faces have no panels"
    elif question.asked.inverter_kw is None:
        yield ("inverter_kw",), "the shared inverter", "every face has its own"

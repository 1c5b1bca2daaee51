"""Questions about a system's likely slips: watts given for kW, and bearings counted from south."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from solarcore import sun
from solarcore.systems.angles import direction_name, turn_between
from solarcore.systems.mounts import MOUNTS
from solarcore.year import in_words

if TYPE_CHECKING:
    from solarcore.systems.system import System

#: From this size up, a number is more often watts than kW.
_LIKELY_WATTS = 100
#: No real inverter is this many times larger than its panels, nor a battery's kWh this many.
_ODD_INVERTER, _ODD_BATTERY = 20, 100
#: A bearing this near the pole, on panels at least this steep, is asked about.
_POLEWARD, _STEEP = 60, 5


class SystemQuestion(NamedTuple):
    """A likely slip: what to ask, the words of a yes, and the system if the answer is yes."""

    text: str
    answer: str
    system: "System"


def size_questions(system: "System") -> list[SystemQuestion]:
    """One question for all the sizes, as whoever gives one in watts often gives them all so."""
    mended, asked, meant = system, [], []
    inverter, battery = system.inverter_kw, system.battery_kwh
    for index, panels in enumerate(system.panels):
        if panels.kw >= _LIKELY_WATTS:
            mended = mended.with_panels(index, kw=panels.kw / 1000)
            asked.append(f"{panels.kw:,g} kW of panels")
            meant.append(f"{panels.kw / 1000:g} kW")
    if inverter and inverter >= max(_LIKELY_WATTS, _ODD_INVERTER * mended.kw):
        mended = replace(mended, inverter_kw=inverter / 1000)
        asked.append(f"an inverter of {inverter:,g} kW")
        meant.append(f"{inverter / 1000:g} kW")
    if battery >= max(_LIKELY_WATTS, _ODD_BATTERY * mended.kw):
        mended = replace(mended, battery_kwh=battery / 1000)
        asked.append(f"a battery of {battery:,g} kWh")
        meant.append(f"{battery / 1000:g} kWh")
    limit = system.export_limit_kw
    if limit and limit >= max(_LIKELY_WATTS, _ODD_INVERTER * mended.kw):
        mended = replace(mended, export_limit_kw=limit / 1000)
        asked.append(f"an export limit of {limit:,g} kW")
        meant.append(f"{limit / 1000:g} kW")
    if not asked:
        return []
    unit = "watts" if mended.battery_kwh == battery else "W or Wh"
    text = (
        f"This system has {in_words(asked)}, far more than a home's. If that was in {unit}, "
        f"did you mean {in_words(meant)}?"
    )
    return [SystemQuestion(text, f"Use {in_words(meant)}", mended)]


def bearing_questions(system: "System", latitude: float) -> Iterable[SystemQuestion]:
    """PVGIS and many installers call the equator's direction 0, with east at -90."""
    equator = sun.equator_azimuth(latitude)
    faces = [
        (index, panels.azimuth)
        for index, panels in enumerate(system.panels)
        if panels.azimuth is not None
        and (panels.tilt is None or panels.tilt >= _STEEP)
        and len(MOUNTS[panels.mount].sides) == 1
        and not panels.is_fence
        and not (panels.mount == "roof" and panels.pattern)  # laid out on a plan, north marked
    ]
    turns = [turn_between(azimuth, equator) for _, azimuth in faces]
    # Whoever also has a face towards the equator means the other one. In the tropics either serves.
    if not faces or min(turns) < 90 or abs(latitude) < sun.TROPIC:
        return
    hint = "Some tools count from south; here 0° is north."
    if latitude < 0:
        hint = "South of the equator that sun is in the north."
    for (index, azimuth), turn in zip(faces, turns, strict=True):
        if turn >= 180 - _POLEWARD:
            meant = (azimuth + 180) % 360
            yield SystemQuestion(
                f"A bearing of {azimuth:g}° faces {direction_name(azimuth)}, away from the midday "
                f"sun. {hint} Did you mean {meant:g}° ({direction_name(meant)})?",
                f"Use {meant:g}°",
                system.with_panels(index, azimuth=meant),
            )

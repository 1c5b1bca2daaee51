"""Find a place from a name, an address, coordinates or a map link, with no network."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from solarcore.checks import shown
from solarcore.coordinates import (
    is_position,
    parse_latitude,
    parse_longitude,
    parse_position,
    position_label,
)
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.sources.places.addresses import Address
from solarcore.sources.places.known_names import spelled_out, towns_in_named_area
from solarcore.sources.places.links import is_link, read_link
from solarcore.sources.places.table import Detail, gazetteer, search_key

__all__ = ["Place", "find_places", "place_at"]

#: How far away the nearest town may be to lend a position its name, and its time zone.
_NAME_KM, _ZONE_KM = 50, 500
_MOST_SUGGESTIONS = 5
_LONGEST_TEXT = 4000  # characters; map links run to several hundred


@dataclass(frozen=True, slots=True)
class Place:
    """A town, or a position named after one. It prints as its label.

    latitude, longitude: degrees north and east; a town's are rounded to 0.01°.
    population: to two figures; 0 if it is unknown, and for a position.
    utc_offset: hours ahead of UTC, without daylight saving.
    timezone: the IANA name, such as "Europe/London".
    region: the state or province, or "" if it is unknown.
    label: the name with enough to tell it from others, such as "Paris, Texas, United States".
    """

    name: str
    country: str
    latitude: float
    longitude: float
    population: int
    utc_offset: float
    timezone: str = ""
    region: str = ""
    label: str = ""

    def __post_init__(self) -> None:
        if not self.label:
            object.__setattr__(self, "label", ", ".join(filter(None, (self.name, self.country))))

    def __str__(self) -> str:
        return self.label


def find_places(text: str, most: int = 8) -> tuple[Place, ...]:
    """Up to ``most`` places that the text can mean, best first; none for an empty text.

    The text is a town, with or without its region and country, an address, coordinates, or a link
    from a map. If it is not found, ``ChoiceNeeded`` offers labels to search for instead, or
    ``InputError`` says what else to try.

    Towns of one name come largest first. A link gives the end of its route, its pin, or else the
    centre of its view. A shortened link holds no position, and is refused.

    >>> print(find_places("Paris, TX")[0])
    Paris, Texas, United States
    """
    if not isinstance(text, str):
        raise InputError(f"{shown(text)} is not text. Give a town's name, such as 'Sydney'.")
    if not isinstance(most, int | np.integer) or most < 1:
        raise InputError(f"most is {shown(most)}. Give a whole number of places, 1 or more.")
    if len(text) > _LONGEST_TEXT:
        raise InputError("That text is too long for a place. Give just the town or the map link.")
    return _find(text.strip(), most)


def place_at(latitude: float | str, longitude: float | str) -> Place:
    """The place at exactly these degrees north and east, with the nearest town's name and zone.

    Far from any town its name is the position, and out at sea its zone is the nautical one.

    The name is that of a town within 50 km, which in a city may be one of its quarters. The time
    zone is that of a town within 500 km.

    >>> print(place_at(52.1084, 0.7954))
    near Lavenham, United Kingdom
    """
    latitude, longitude = parse_latitude(latitude), parse_longitude(longitude)
    table, position = gazetteer(), position_label(latitude, longitude)
    found = table.nearest(latitude, longitude, _ZONE_KM)
    if found is None:
        hours = round(longitude / 15)
        zone = f"Etc/GMT{-hours:+d}"  # these names count westwards
        return Place(position, "", latitude, longitude, 0, float(hours), zone)
    town, km = found
    area = table.area(town)
    if km > _NAME_KM:
        return Place(position, "", latitude, longitude, 0, area.utc_offset, area.timezone)
    return Place(
        name=f"near {table.name(town)}",
        country=area.country,
        latitude=latitude,
        longitude=longitude,
        population=0,
        utc_offset=area.utc_offset,
        timezone=area.timezone,
        region=area.region,
        label=f"near {table.label(town, Detail.REGION)}",
    )


@lru_cache(maxsize=256)
def _find(text: str, most: int) -> tuple[Place, ...]:
    if is_link(text):
        target = read_link(text)
        if not isinstance(target, str):
            return (place_at(*target),)
        text = target
    if not text.strip(" ,;"):
        return ()
    if is_position(text):
        return (place_at(*parse_position(text)),)
    in_area = towns_in_named_area(text, _MOST_SUGGESTIONS)
    if in_area and not _labelled(text, []):
        raise _whole_area(text, in_area)
    address = Address(spelled_out(text.removeprefix("near ")), gazetteer())
    towns = _labelled(text, address.towns())
    if not towns:
        raise _not_found(text, address)
    return tuple(_place(town) for town in towns[:most])


def _labelled(text: str, towns: list[int]) -> list[int]:
    """The towns, led by the one whose label is the text: a label always finds its own town."""
    table = gazetteer()
    name, comma, _ = text.partition(",")
    if comma and (key := search_key(name)):
        wanted = search_key(text)
        for town in table.named(key):
            beginning = search_key(table.label(town, Detail.REGION))
            if wanted.startswith(beginning) and wanted == search_key(table.label(town)):
                return [town, *(other for other in towns if other != town)]
    return towns


def _whole_area(text: str, towns: list[int]) -> ChoiceNeeded:
    """Offer an area's towns, and then the largest town elsewhere that has its name."""
    table = gazetteer()
    namesakes = table.named(search_key(text))
    others = sorted(set(namesakes) - set(towns), key=namesakes.__getitem__)[-1:]
    labels = [table.label(town) for town in (*towns, *others)]
    message = f"{shown(text)} is a whole island or region. Choose a town, or type your own."
    return ChoiceNeeded(message, "text", {label: label for label in labels})


def _not_found(text: str, address: Address) -> InputError:
    labels = [gazetteer().label(town) for town in address.suggestions(_MOST_SUGGESTIONS)]
    if not labels:
        return InputError(
            f"No town was found in {shown(text)}. Check the spelling, try a larger town nearby, "
            "or paste coordinates or a map link. A street or postcode alone is not enough."
        )
    if address.towns_of_area(0).size:
        message = f"{shown(text)} is a whole region or country. Choose a town, or type your own."
    else:
        message = f"{shown(text)} was not found. Choose a close match, or try a larger town nearby."
    return ChoiceNeeded(message, "text", {label: label for label in labels})


def _place(town: int) -> Place:
    table = gazetteer()
    area = table.area(town)
    return Place(
        name=table.name(town),
        country=area.country,
        latitude=float(table.latitude[town]),
        longitude=float(table.longitude[town]),
        population=int(table.population[town]),
        utc_offset=area.utc_offset,
        timezone=area.timezone,
        region=area.region,
        label=table.label(town),
    )

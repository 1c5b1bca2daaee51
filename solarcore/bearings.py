"""Compass bearings as people write them: 225, SW, S 20 E, Südost, güneybatı."""

import re
from typing import Any

from solarcore.checks import number
from solarcore.errors import InputError, UnclearText, warn
from solarcore.language import plain, shown
from solarcore.quantities import ANGLE, read_number

_POINTS = (
    *("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE"),
    *("S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"),
)
_NAMES = {"N": "north", "E": "east", "S": "south", "W": "west"}
#: In the languages of the month names, with the forms that the words take when joined.
_WORDS = {
    "N": "north nord norden nor norte noord noorden norr utara kaskazini kuzey północ północny "
    "północno sever severo север северо північ північний північно észak pohjoinen βορράς βόρεια "
    "βόρειο شمال 北 북",
    "E": "east ost osten est este leste oost oosten öster timur mashariki doğu wschód wschodni "
    "východ vzhod восток схід східний kelet itä ανατολή ανατολικά شرق شرقي 东 東 동",
    "S": "south süd süden sued sur sul zuid zuiden syd söder sør selatan kusini güney południe "
    "południowy południowo jih jiho jug jugo юг юго південь південний південно dél etelä νότος "
    "νότια νότιο جنوب 南 남",
    "W": "west westen ouest oeste ovest vest väst väster barat magharibi batı zachód zachodni "
    "západ zahod запад захід західний nyugat länsi δύση δυτικά غرب غربي 西 서",
    "NE": "koillinen timurlaut",
    "SE": "kaakko tenggara",
    "SW": "lounas baratdaya",
    "NW": "luode baratlaut",
}
_LETTERS_OF_WORD = {word: key for key, words in _WORDS.items() for word in plain(words).split()}
#: The initials of north, east, south and west. O is east in German and west in French.
_INITIALS = ("nosw", "neso", "nlso", "nozw", "nosv", "nesv", "svjz", "kdgb", "свюз")
_LONGEST = 60
_TURN = r"(?P<turn>[\d.,]+)"
#: A surveyor's S 20 E, or the same in words: 20 east of south.
_QUADRANTS = (rf"(?P<pole>\D+){_TURN}(?P<side>\D+)", rf"{_TURN}(?P<side>\D+)of(?P<pole>\D+)")


def parse_bearing(value: Any) -> float:
    """Compass degrees, from 0 up to 360, from a number or a point of the compass.

    Many tools count from south, with east at -90. So a negative bearing in text is asked about. As
    a number it counts back from north, as azimuths do throughout, with a warning.

    >>> [parse_bearing(text) for text in ("SW", "180°", "S 20 E", "Südost")]
    [225.0, 180.0, 160.0, 135.0]
    """
    is_text = isinstance(value, str)
    bearing = number(read_bearing(value) if is_text else value, "The bearing", -360, 360)
    if -180 <= bearing < 0:
        from_south, from_north = _label(bearing + 180), _label(bearing + 360)
        if is_text:
            raise UnclearText(
                f"A bearing of {bearing:g}° is {from_south} if counted from south, as PVGIS does, "
                f"but {from_north} from north. Which way do the panels face?",
                value.strip(),
                {bearing + 180: from_south, bearing + 360: from_north},
                "azimuth",
            )
        warn(
            f"A bearing of {bearing:g}° is taken as {from_north}. If it was counted from south, "
            f"give {from_south}."
        )
    return bearing % 360


def read_bearing(typed: str) -> float:
    """The degrees that a text states, whatever their range."""
    if not any(letter.isalpha() for letter in re.sub(r"(?i)º|deg\w*|gra[du]\w*", "", typed)):
        try:
            return read_number(typed, "The bearing", ANGLE, -360, 360)
        except InputError:
            raise _unreadable(typed) from None
    text = re.sub(r"°|degrees?|deg|due|facing|\s|[-.](?!\d)", "", plain(typed.replace("º", "")))
    if len(text) > _LONGEST:
        raise _unreadable(typed)
    bearings = _points(text) or _quadrant(text)
    if not bearings:
        raise _unreadable(typed)
    if len(bearings) > 1:
        raise UnclearText(
            f"The bearing {shown(typed)} is {' or '.join(map(_label, bearings))}, depending on "
            "the language. Which is meant?",
            typed.strip(),
            {f"{bearing:g}": _label(bearing) for bearing in bearings},
        )
    return bearings[0]


def direction_name(azimuth: float) -> str:
    """The nearest of eight directions: 'south-west' for 230."""
    octant = int(azimuth % 360 / 45 + 0.5) % 8
    return "-".join(_NAMES[letter] for letter in _POINTS[2 * octant])


def _label(bearing: float) -> str:
    return f"{bearing:g}° ({direction_name(bearing)})"


def _unreadable(typed: str) -> InputError:
    return InputError(
        f"The bearing {shown(typed)} cannot be read. Which way is it? Give compass degrees (90 is "
        "east, 180 is south) or a direction such as SW."
    )


def _points(text: str) -> list[float]:
    """The bearings that words or initials can name. English initials come before any others."""
    # Chinese says east-south, so the order of words is free.
    letters = sorted(_spelled(text) or text.upper())
    names = [point for point in _POINTS if sorted(point) == letters]
    if not _spelled(text) and text.upper() not in names:
        fitting = (initials for initials in _INITIALS if set(text) <= set(initials))
        names = [text.translate(str.maketrans(initials, "NESW")) for initials in fitting]
    return sorted({_POINTS.index(name) * 22.5 for name in names if name in _POINTS})


def _spelled(text: str) -> str:
    """The English initials of a run of words, 'SE' for 'sudost'; '' if it is not one."""
    for length in range(len(text), 0, -1):
        letters, rest = _LETTERS_OF_WORD.get(text[:length]), text[length:]
        if letters and not rest:
            return letters
        if letters and (others := _spelled(rest)):
            return letters + others
    return ""


def _quadrant(text: str) -> list[float]:
    match = re.fullmatch(_QUADRANTS[0], text) or re.fullmatch(_QUADRANTS[1], text)
    if not match or _points(match["pole"]) not in ([0], [180]):
        return []
    pole, turn = _points(match["pole"])[0], read_number(match["turn"], "The bearing", high=90)
    sides = [side for side in _points(match["side"]) if side in (90, 270) and turn <= 90]
    return [(pole + (turn if side == pole + 90 else -turn)) % 360 for side in sides]

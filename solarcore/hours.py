"""Times of day and spans of hours as people write them: 16-21, 4pm-9pm, 2h-7h et 12h-14h."""

import re
from typing import NamedTuple

from solarcore.errors import InputError
from solarcore.language import shown

MINUTES_IN_DAY = 1440
_NOON = MINUTES_IN_DAY // 2
#: The words for "to", between two times, days or months.
TO_WORDS = "to|until|till|through|thru|bis|tot|hasta|até|à|a|al|alle"

_TIME = re.compile(r"(\d\d?)(?:[:.h]?(\d\d)(?::00|:59)?)?\s*(?:([ap])\.?m\b\.?|h|uhr|uur)?")
_CLOCK = (
    r"(?:(?:12\s*)?(?:noon|midday|midnight)\b|[012]\d(?:00|30|59|01)"
    r"|\d\d?(?:[:.h]\d\d)?(?:(?<=:\d\d):(?:00|59)(?=\s*-|:?\s+\S))?"
    r"(?:\s*(?:[ap]\.?m\b\.?|(?:h|uhr|uur)\b))?)"
)
_TO = rf"\s*(?:[-–—−~]|{TO_WORDS})\s*"
#: A comma after a span is a decimal mark, unless another span or a whole price follows it.
_SPAN_END = rf"(?!\d|\.\d)(?:(?!,\d)|(?<=:\d\d)|(?=,{_CLOCK}{_TO}\d|,\d+\.\d))"
_SPAN = re.compile(
    rf"(?P<between>between\s+)?(?<![\d.])(?P<start>{_CLOCK})(?(between)(?:\s+and\s+|{_TO})|{_TO})"
    rf"(?P<end>{_CLOCK}){_SPAN_END},?",
    re.IGNORECASE,
)


class HourSpan(NamedTuple):
    """Minutes after midnight. It may run past midnight, and is the whole day if both are equal."""

    start: int
    end: int
    typed: str
    #: For a span such as 9-5, that span on the 24-hour clock if it ends in the afternoon.
    by_day: str = ""


def take_spans(line: str) -> tuple[list[HourSpan], str]:
    """The spans of hours in a line, and the line with a semicolon in place of each.

    >>> spans, rest = take_spans("7-9,5pm-8pm 0.4")
    >>> [(span.start // 60, span.end // 60) for span in spans], rest.split()
    ([(7, 9), (17, 20)], [';', ';', '0.4'])
    """
    return [_span(match, line) for match in _SPAN.finditer(line)], _SPAN.sub(" ; ", line)


def minute_of_day(text: str) -> int | None:
    """Minutes after midnight, 0 to 1440, of '16', '16:30', '4pm' or 'noon'; else None."""
    match = _TIME.fullmatch(_without_names(text))
    if not match:
        return None
    hour, minute = int(match[1]), int(match[2] or 0)
    if match[3]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if match[3] == "p" else 0)
    if minute > 59 or hour * 60 + minute > MINUTES_IN_DAY:
        return None
    return hour * 60 + minute


def clock_text(minute: int) -> str:
    """Minutes after midnight as '16:30'."""
    return f"{minute // 60:02}:{minute % 60:02}"


def _without_names(time: str) -> str:
    time = re.sub(r"(12\s*)?(noon|midday)", "12pm", time.strip().lower())
    return re.sub(r"(12\s*)?midnight", "12am", time)


def _span(match: re.Match[str], line: str) -> HourSpan:
    first, last = _without_names(match["start"]), _without_names(match["end"])
    start, end = minute_of_day(first), minute_of_day(last)
    typed = line[match.start("start") : match.end("end")]
    if start is None or end is None:
        raise InputError(
            f"In {shown(line)}, {typed} are not times of day. Write them like 16:00-21:00."
        )
    if "m" in last and "m" not in first and 60 <= start < _NOON + 60:
        # "4-9pm" and "11-2pm" start at the nearest such hour before their end.
        either = start % _NOON, start % _NOON + _NOON
        start = min(either, key=lambda minute: (end - minute - 1) % MINUTES_IN_DAY)
    by_day = ""
    if last.isdecimal() and last[0] != "0" and end < start <= _NOON:
        by_day = f"{clock_text(start)}-{clock_text(end + _NOON)}"
    # Bills avoid naming a minute twice: 09:01-17:00 and 09:00-16:59 are both 09:00-17:00.
    if start % 15 == 1:
        start -= 1
    if end % 15 == 14:
        end += 1
    return HourSpan(start % MINUTES_IN_DAY, end % MINUTES_IN_DAY, typed, by_day)

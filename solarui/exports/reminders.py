"""A plan as yearly calendar reminders (RFC 5545)."""

import hashlib
import re
from datetime import UTC, date, datetime

from solarcore import Plan
from solarui.phrases import plane

#: More than this is true only of a plan that gains nothing, and is no use in a reminder.
_MOST_SLACK_DAYS = 30


def to_calendar(plan: Plan, site: str, today: date) -> bytes:
    """An all-day event for each change of tilt, from its next date on."""
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Solarcore//Tilt plan//EN"]
    for period, slack in zip(plan.periods, plan.slack_days, strict=True):
        earlier, later = (min(days, _MOST_SLACK_DAYS) for days in slack)
        day = period.start.replace(year=today.year)
        day = day if day >= today else day.replace(year=today.year + 1)
        identity = hashlib.sha256(f"{site} {day:%m%d}".encode()).hexdigest()[:24]
        lines += [
            "BEGIN:VEVENT",
            f"UID:{identity}@solarcore",
            f"DTSTAMP:{datetime.now(UTC):%Y%m%dT%H%M%SZ}",
            f"DTSTART;VALUE=DATE:{day:%Y%m%d}",
            "RRULE:FREQ=YEARLY",
            "SUMMARY:"
            + _escaped(f"Set the solar panels to {plane(period.tilt, plan.azimuth)} ({site})"),
            "DESCRIPTION:"
            + _escaped(f"Up to {earlier} days earlier or {later} days later costs almost nothing."),
            "TRANSP:TRANSPARENT",
            *("BEGIN:VALARM", "ACTION:DISPLAY", "DESCRIPTION:Adjust the solar panels"),
            *("TRIGGER:PT9H", "END:VALARM", "END:VEVENT"),
        ]
    return "".join(map(_folded, [*lines, "END:VCALENDAR"])).encode()


def _escaped(text: str) -> str:
    return re.sub(r"([\\;,])", r"\\\1", re.sub("[\x00-\x1f\x7f\x85\u2028\u2029]+", " ", text))


def _folded(line: str) -> str:
    """Lines hold 75 bytes, and go on after a space."""
    parts = [""]
    for character in line:
        if len((parts[-1] + character).encode()) > 74:
            parts.append("")
        parts[-1] += character
    return "\r\n ".join(parts) + "\r\n"

"""The 365-day year: months, their mean days, and seasons by hemisphere."""

from collections.abc import Iterable, Sequence

import numpy as np

MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
MONTH_LABELS = tuple(name[:3] for name in MONTH_NAMES)
ALL_MONTHS = tuple(range(1, 13))
DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
#: Index (0 to 364) of each month's first day.
MONTH_START = np.cumsum(DAYS_IN_MONTH) - DAYS_IN_MONTH
#: Month index (0 to 11) of each day of the year.
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)
#: Day numbers, 1 to 365.
DAY_NUMBERS = np.arange(1, 366)
#: The day whose extraterrestrial irradiation is nearest its month's mean (Klein 1977).
MEAN_DAYS = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])


def seasons(latitude: float) -> dict[str, tuple[int, ...]]:
    """The months of each season: June is winter in Sydney."""
    quarters = [(3, 4, 5), (6, 7, 8), (9, 10, 11), (12, 1, 2)]
    if latitude < 0:
        quarters = quarters[2:] + quarters[:2]
    return dict(zip(("Spring", "Summer", "Autumn", "Winter"), quarters, strict=True))


def half_years(latitude: float) -> dict[str, tuple[int, ...]]:
    """The bright and the dark half of the year, in whole months."""
    halves = [(4, 5, 6, 7, 8, 9), (10, 11, 12, 1, 2, 3)]
    return dict(zip(("Summer", "Winter"), halves[:: -1 if latitude < 0 else 1], strict=True))


def month_and_day(index: int) -> tuple[int, int]:
    """(month, day of month) of a day index; indices wrap at the year's end."""
    month = int(MONTH_OF_DAY[index % 365])
    return month + 1, int(index % 365 - MONTH_START[month]) + 1


def date_label(index: int) -> str:
    """A day index as '7 Mar'."""
    month, day = month_and_day(index)
    return f"{day} {MONTH_LABELS[month - 1]}"


def in_words(items: Iterable[str]) -> str:
    """Some items as a list in a sentence, such as 'a, b and c'."""
    *rest, last = items
    return f"{', '.join(rest)} and {last}" if rest else last


def months_in_words(indices: Iterable[int]) -> str:
    """Month indices (0 to 11) as 'March and April'."""
    return in_words(MONTH_NAMES[i] for i in indices)


def days_in(months: Iterable[int]) -> int:
    """The days of some months, which are 1 to 12."""
    return sum(int(DAYS_IN_MONTH[month - 1]) for month in months)


def month_span(months: Sequence[int]) -> str:
    """Months, 1 to 12, as 'November to February', or as a list if they are not one run."""
    if len(months) == 12:
        return "every month"
    first = [month for month in months if (month - 2) % 12 + 1 not in months]
    if len(first) != 1 or len(months) < 3:
        return months_in_words(month - 1 for month in months)
    return f"{MONTH_NAMES[first[0] - 1]} to {MONTH_NAMES[(first[0] + len(months) - 2) % 12]}"

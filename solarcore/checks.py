"""Turn what a caller passed into numbers and names, or say why not."""

import math
from collections.abc import Collection, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solarcore.errors import InputError
from solarcore.language import month_numbers
from solarcore.year import MONTH_NAMES

Array = NDArray[Any]


def number(value: Any, name: str, low: float = -math.inf, high: float = math.inf) -> float:
    """A finite number from ``low`` to ``high``."""
    try:
        result = math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        result = math.nan
    if not math.isfinite(result):
        raise InputError(f"{name} must be a number, not {shown(value)}.")
    if not low <= result <= high:
        allowed = f"{low:g} or more" if high == math.inf else f"from {low:g} to {high:g}"
        raise InputError(f"{name} is {result:g}, but must be {allowed}.")
    return result + 0.0  # no negative zero


def whole_number(value: Any, name: str, low: int, high: int) -> int:
    """A whole number from ``low`` to ``high``."""
    result = number(value, name, low, high)
    if not result.is_integer():
        raise InputError(f"{name} is {result:g}, but must be a whole number.")
    return int(result)


def numbers(values: Any, name: str, low: float = -math.inf, high: float = math.inf) -> Array:
    """One or more numbers as a flat array. A scalar counts as a list of one."""
    numeric = isinstance(values, np.ndarray) and values.dtype.kind in "iuf" and values.ndim == 1
    if numeric and values.size and np.isfinite(values).all():
        number(values.min(), name, low, high)
        number(values.max(), name, low, high)
        return values.astype(float)
    items = listed(values)
    if not items:
        raise InputError(f"{name} is empty. Give at least one number.")
    return np.array([number(item, name, low, high) for item in items])


def twelve(values: Any, name: str, low: float = 0, high: float = math.inf) -> Array:
    """Twelve numbers, January first. A fault names its month."""
    items = _by_month(values, name)
    if len(items) != 12:
        raise InputError(
            f"Expected 12 values of {name}, January to December, but found {len(items)}. "
            "Give one for every month and leave out any total."
        )
    result = np.empty(12)
    for i, (month, item) in enumerate(zip(MONTH_NAMES, items, strict=True)):
        if item is None or (isinstance(item, float) and math.isnan(item)):
            raise InputError(f"{month}'s {name} is missing. Give a value for every month.")
        result[i] = number(item, f"{month}'s {name}")
        if result[i] < 0 <= low:
            raise InputError(
                f"{month}'s {name} is negative ({result[i]:g}). If that marks missing data, "
                "replace it with an estimate."
            )
        number(result[i], f"{month}'s {name}", low, high)
    return result


def _by_month(values: Any, name: str) -> list[Any]:
    """The items in order: as they come, unless a dict's keys or a Series' index name months."""
    unordered = InputError(f"Give {name} as a list of twelve values, January first.")
    if isinstance(values, Set) or (getattr(values, "ndim", 1) > 1 and hasattr(values, "keys")):
        raise unordered
    if not hasattr(values, "items"):
        return listed(values)
    keys, items = [key for key, _ in values.items()], [item for _, item in values.items()]
    labels = [str(getattr(key, "month", key)).removesuffix(".0") for key in keys]
    months = [int(s) for s in labels] if all(map(str.isdecimal, labels)) else month_numbers(labels)
    if sorted(months) == list(range(1, 13)):
        return [items[months.index(month)] for month in range(1, 13)]
    if isinstance(values, Mapping) and len(items) == 12:
        raise unordered
    return items


def one_or_twelve(values: Any, name: str, low: float, high: float) -> Array:
    """Twelve numbers from one for the whole year or one a month."""
    items = listed(values)
    if len(items) == 1:
        return np.full(12, number(items[0], name.capitalize(), low, high))
    return twelve(values if isinstance(values, Collection) else items, name, low, high)


def choice(value: Any, name: str, options: Collection[str]) -> str:
    """One of ``options``."""
    if not isinstance(value, str) or value not in options:
        raise InputError(f"Unknown {name} {shown(value)}. Choose from: {', '.join(options)}.")
    return value


def listed(values: Any) -> list[Any]:
    """The items of any iterable but text; anything else is a list of one."""
    if isinstance(values, str | bytes):
        return [values]
    try:
        return list(values)
    except TypeError:
        return [values]


def shown(value: Any) -> str:
    """A value quoted for a message, cut short if long."""
    text = " ".join(str(value).split())
    return f"'{text[:40]}…'" if len(text) > 40 else f"'{text}'"

"""Which columns of a table hold the light."""

import re

from solarcore.checks import shown
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.sources.files.table import Table
from solarcore.sources.files.words import plain, unit_in, value_role

#: Columns that ride along with the main one.
_EXTRAS = ("dhi", "albedo")
_HOURLY_EXTRAS = (*_EXTRAS, "dni", "temp_air", "wind_speed")
_EXTREME = re.compile(r"(?<![a-z])(min|max|minimum|maximum|sd)(?![a-z])")


def pick_columns(
    table: Table, taken: set[int], wanted: str | None, hourly: bool
) -> tuple[dict[str, int], str]:
    """{"ghi": column, "dhi": column, ...}, and what "ghi" holds: light, clearness or sunshine."""
    usable = [c for c in range(len(table.names)) if c not in taken and table.has_numbers(c)]
    roles = {column: _role(table.names[column]) for column in usable}
    picked = {}
    for role in _HOURLY_EXTRAS if hourly else _EXTRAS:
        found = [column for column in usable if roles[column] == role]
        if len(found) == 1:
            picked[role] = found[0]
    main = _named(table, usable, wanted) if wanted else _recognised(table, roles, picked, hourly)
    if main is None:
        return picked, "light"
    if wanted and sum(role in ("ghi", "light", "") for role in roles.values()) > 1:
        # With several sites or sensors side by side, whose diffuse this is cannot be told.
        picked = picked if roles[main] == "ghi" and list(roles.values()).count("ghi") == 1 else {}
    picked = {role: column for role, column in picked.items() if column != main}
    return {"ghi": main, **picked}, roles[main] if roles[main] in (
        "clearness",
        "sunshine",
    ) else "light"


def _role(name: str) -> str:
    role, unit = value_role(name), unit_in(name)
    if role in ("ghi", "light", "dhi", "dni") and _EXTREME.search(plain(name)):
        return "other light"
    if (
        role in ("light", "")
        and not unit
        and re.search(r"[(\[](h|hrs?|hours|horas|heures)[)\]]", plain(name))
    ):
        return "sunshine"
    return "light" if unit and role in ("", "sunshine") else role


def _named(table: Table, usable: list[int], wanted: str) -> int:
    for matches in (
        lambda column: table.label(column) == wanted,
        lambda column: plain(re.split(r"[(\[]", table.names[column])[0]) == plain(str(wanted)),
    ):
        found = list(filter(matches, usable))
        if len(found) == 1:
            return found[0]
    raise _ask(table, usable, f"The table has no column of numbers named {shown(wanted)}.")


def _recognised(
    table: Table, roles: dict[int, str], extras: dict[str, int], hourly: bool
) -> int | None:
    for role in ("ghi", "light", "clearness", "sunshine", ""):
        found = [column for column in roles if roles[column] == role]
        if len(found) == 1 and (role or len(roles) == 1):
            return found[0]
        if role in ("clearness", "") and hourly and {"dni", "dhi"} <= set(extras):
            return None
        if found:
            raise _ask(table, found, "It is not clear which column has the global irradiation.")
    if "tilted" in roles.values():
        raise InputError(
            "The irradiance is on a tilted plane and not horizontal. Give global horizontal "
            "irradiance, from which every tilt is worked out."
        )
    names = ", ".join(shown(table.label(column)) for column in list(roles)[:8]) or "no numbers"
    raise InputError(
        f"The table has no irradiation column: it has {names}. Give one with global horizontal "
        "irradiation (GHI), a clearness index or sunshine hours."
    )


def _ask(table: Table, columns: list[int], problem: str) -> InputError:
    labels = [table.label(column) for column in columns]
    if not labels:
        return InputError(f"{problem} Give a table with a column of irradiation.")
    return ChoiceNeeded(
        f"{problem} Choose the column: {', '.join(labels[:12])}.",
        "column",
        {label: label for label in labels},
    )

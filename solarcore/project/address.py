"""A project's settings in the dashboard's address."""

import re
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from solarcore.errors import warn
from solarcore.project.settings import Settings
from solarcore.year import in_words


def settings_in(url: str) -> dict[str, Any]:
    """The settings that an address gives, as text. It warns of any that it had no room for."""
    query, known = parse_qsl(urlsplit(url).query), Settings().to_dict()
    # The label of a long address starts with the names of the settings that had no room.
    label = dict(query).get("data", "").partition("~")[0]
    if missing := [name for name in re.findall(r"[a-z_]+", label) if name in known]:
        warn(f"This address had no room for {in_words(missing)}. A project file has all.")
    return {key: value for key, value in query if key in known}


def query_of(settings: Settings) -> str:
    """The part of an address after the page; '' if every setting is at its default."""
    query = urlencode(settings.to_query())
    return f"?{query}" if query else ""

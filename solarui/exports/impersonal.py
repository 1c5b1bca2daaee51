"""The pages speak to the user. A figure or a table in a paper does not, so it never says "your"."""

import re
from dataclasses import replace
from html import unescape
from typing import Any

import numpy as np
import plotly.graph_objects as go

from solarcore import Project
from solarui.views.blocks import Table
from solarui.views.compare_parts import short_names
from solarui.views.figures import OWN_PLANE

CHOSEN_ORIENTATION = "Chosen orientation"
#: What takes the place of each phrase, the longest first. A capital is kept.
_INSTEAD = {
    "your table": "user-supplied table",
    "your own": "the chosen",
    "your system": "the chosen system",
    "your rows": "the chosen spacing",
    "yours": "chosen",
    "your": "the",
}
_PERSONAL = re.compile(rf"\b({'|'.join(_INSTEAD)})\b", re.IGNORECASE)


class Impersonal:
    """Rewords a project's titles, labels and headings. Names that the user gave stay as given."""

    def __init__(self, project: Project) -> None:
        names = [project.name, *project.compared]
        names += [
            *short_names(project).values(),
            *(row[0] for row in project.settings["sensor_angles"]),
        ]
        self._names = [_unspaced(name) for name in names if _PERSONAL.search(name)]

    def text(self, text: str) -> str:
        """'The panels from the side' for 'Your panels from the side'."""
        if not _PERSONAL.search(text):
            return text
        if any(name in _unspaced(unescape(text.replace("<br>", ""))) for name in self._names):
            return text
        return CHOSEN_ORIENTATION if text == OWN_PLANE else _PERSONAL.sub(_instead, text)

    def table(self, table: Table) -> Table:
        """The same numbers under other words."""
        frame = table.frame.rename(columns=self.text)
        for name, column in frame.items():
            if column.dtype.kind not in "fiub":
                frame[name] = column.map(self._within)
        digits = {self.text(name): count for name, count in table.digits.items()}
        return replace(table, title=self.text(table.title), frame=frame, digits=digits)

    def figure(self, traces: list[Any], layout: go.Layout) -> go.Figure:
        """A new figure of these parts."""
        data = [self._within(trace.to_plotly_json()) for trace in traces]
        return go.Figure(data, self._within(layout.to_plotly_json()))

    def _within(self, part: Any) -> Any:
        """Every text in a part of a figure, however deep."""
        if isinstance(part, str):
            return self.text(part)
        if isinstance(part, dict):
            return {key: self._within(value) for key, value in part.items()}
        if isinstance(part, np.ndarray) and part.dtype.kind in "OU":
            return self._within(part.tolist())
        if isinstance(part, list | tuple):
            return [self._within(value) for value in part]
        return part


def _instead(phrase: re.Match[str]) -> str:
    words = _INSTEAD[phrase[0].lower()]
    return words.capitalize() if phrase[0][0].isupper() else words


def _unspaced(text: str) -> str:
    """A chart may have broken a name into lines anywhere."""
    return "".join(text.split())

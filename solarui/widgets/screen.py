"""What the browser's widgets show, which lags behind what the server has sent.

With each action the browser reports the value of every widget, and Streamlit takes any that
differs from the last run's for the visitor's doing. A browser that has not yet drawn that run
would so undo it. A hidden box, the receipt, tells which run the browser last drew to its end.
Until then a new value is sent again, and a report of any value that it replaced is ignored.

A widget may also appear after the receipt, as its script is loaded on first use. Unless it is then
sent its value, it starts at its lowest, so the value is sent until the browser reports the widget.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from solarui.widgets.internals import reported_keys

#: Each option of a widget with its label, or None for a widget that has no options.
Labels = Mapping[Any, str] | None

_RECEIPT = "receipt"


@dataclass
class _Sent:
    """A value that was sent in ``run``, and the entries that the browser may hold instead."""

    run: int
    shown: Any
    replaced: list[Any]


@dataclass
class Screen:
    """One browser tab's widgets, by key."""

    run: int = 0
    _labels: dict[str, Labels] = field(default_factory=dict)
    _unseen: dict[str, _Sent] = field(default_factory=dict)
    _kinds: dict[str, str] = field(default_factory=dict)

    def begin(self, *, afresh: bool) -> None:
        """Start a run. ``afresh`` sends every value, whatever the browser is thought to hold."""
        self.run += 1
        reported = reported_keys()
        for key in () if reported is None else self._unseen.keys() - reported:
            self._unseen[key].run = self.run
        self._unseen = {key: sent for key, sent in self._unseen.items() if sent.run > _last_drawn()}
        if afresh:
            self._labels.clear()

    def show(self, key: str, value: Any, labels: Labels) -> None:
        """Have a widget show ``value``. It is left alone if it does, as someone may be typing."""
        known = key in self._labels and key in st.session_state
        earlier = self._unseen.get(key)
        is_held = known and st.session_state[key] == value and self._labels[key] == labels
        if not is_held or (earlier and earlier.shown != _as_shown(value, labels)):
            replaced = [*earlier.replaced, earlier.shown] if earlier else []
            if key in st.session_state:
                replaced.append(_as_shown(st.session_state[key], self._labels.get(key, labels)))
            self._unseen[key] = _Sent(self.run, _as_shown(value, labels), replaced)
        self._labels[key] = labels
        if key in self._unseen:
            st.session_state[key] = value

    def use_kind(self, key: str, kind: str) -> None:
        """For a key that may be one kind of widget or another. A new one must be sent its value."""
        if self._kinds.get(key) != kind:
            self._kinds[key] = kind
            self._labels.pop(key, None)

    def is_news(self, key: str, entry: Any) -> bool:
        """Whether a reported entry is the visitor's doing, and not left from an earlier run."""
        labels, sent = self._labels.get(key), self._unseen.get(key)
        if not is_offered(entry, labels):
            return False
        if sent and _as_shown(entry, labels) == sent.shown:
            return False  # the browser has caught up, while the runs were cut short
        if sent and sent.run > _last_drawn() and _as_shown(entry, labels) in sent.replaced:
            return False
        self._unseen.pop(key, None)
        return True

    def end(self) -> None:
        """Draw the receipt, which must be the last thing that a run sends."""
        st.button("Run again", key="wake")  # address.js presses it
        st.session_state[_RECEIPT] = str(self.run)
        st.text_input("Last run drawn", key=_RECEIPT)


def screen() -> Screen:
    """This visitor's."""
    return st.session_state.setdefault("screen", Screen())


def is_offered(entry: Any, labels: Labels) -> bool:
    """Whether an entry, or each of a list of them, is among a widget's options."""
    if labels is None or entry is None:
        return True
    return all(one in labels for one in (entry if isinstance(entry, list) else [entry]))


def _as_shown(entry: Any, labels: Labels) -> Any:
    """The browser knows options only by their labels."""
    if labels is None:
        return entry
    if isinstance(entry, list):
        return [labels.get(one, one) for one in entry]
    return labels.get(entry, entry)


def _last_drawn() -> int:
    receipt = st.session_state.get(_RECEIPT) or ""
    return int(receipt) if receipt.isdecimal() else 0

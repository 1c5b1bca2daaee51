"""A visitor with no browser, who speaks Streamlit's protocol to a server on loopback."""

import json
import time
from contextlib import ExitStack
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import connect

#: Seconds to wait for a message, which a crowded server may be slow to send.
_PATIENCE = 300


class Session:
    """``messages``, ``texts`` and ``errors`` are those of the last run."""

    def __init__(self, url: str, query: str, caches: bool = False) -> None:
        """If it ``caches``, as a browser does, large messages are not sent twice."""
        self._caches, self._cached = caches, set[str]()
        self._open = ExitStack()
        self._stream = self._open.enter_context(
            connect(f"ws{url[4:]}/_stcore/stream", max_size=None, proxy=None, compression=None)
        )
        self._query, self._ids = query, dict[str, str]()
        self.messages, self.texts, self.errors = list[ForwardMsg](), list[str](), list[str]()

    @property
    def keys(self) -> list[str]:
        """Of the widgets met so far."""
        return list(self._ids)

    def id_of(self, key: str) -> str:
        """Streamlit's id for a widget or a fold that has been met."""
        return self._ids[key]

    def run(self, page: str, /, *states: WidgetState, **changes: Any) -> float:
        """Change widgets by key, and return the seconds until the server has finished.

        ``states`` are those of other widgets, as a browser reported them.
        """
        request = BackMsg()
        request.rerun_script.widget_states.widgets.extend(states)
        request.rerun_script.query_string, request.rerun_script.page_name = self._query, page
        request.rerun_script.cached_message_hashes.extend(self._cached)
        for key, value in changes.items():
            state = request.rerun_script.widget_states.widgets.add(id=self._ids[key])
            if value is True:
                state.trigger_value = True
            elif isinstance(value, str):
                state.string_value = value
            elif isinstance(value, dict):
                state.json_value = json.dumps(value)
            elif isinstance(value, list):
                state.string_array_value.data.extend(value)
            else:
                state.double_array_value.data.append(value)
        self.messages, self.texts, self.errors = [], [], []
        start = time.perf_counter()
        self._stream.send(request.SerializeToString())
        while True:
            frame = self._stream.recv(timeout=_PATIENCE)
            assert isinstance(frame, bytes)
            message = ForwardMsg.FromString(frame)
            if message.HasField("script_finished"):
                return time.perf_counter() - start
            self.messages.append(message)
            if self._caches and message.metadata.cacheable:
                self._cached.add(message.hash)
            if fold := message.delta.add_block.expandable.id:
                self._ids[fold.split("-", 2)[-1]] = fold
            if kind := message.delta.new_element.WhichOneof("type"):
                self._note(kind, getattr(message.delta.new_element, kind))

    def _note(self, kind: str, element: Any) -> None:
        if identity := getattr(element, "id", ""):
            self._ids[identity.split("-", 2)[-1]] = identity
        if kind in ("heading", "markdown"):
            self.texts.append(element.body.replace("\\", ""))
        if kind == "exception" or (kind == "alert" and element.format == element.ERROR):
            self.errors.append(str(element))

    def close(self) -> None:
        """Leave."""
        self._open.close()

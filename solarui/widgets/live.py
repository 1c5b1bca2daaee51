"""Put the live picture on a page, or have its charts follow the sliders."""

import re
import zlib
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import streamlit as st

from solarcore import Project
from solarui.live.payload import ChartsPayload, Payload, packed_grids
from solarui.widgets.draw import refusal
from solarui.widgets.screen import screen
from solarui.widgets.sidebar import move
from solarui.widgets.state import attempt

_FOLDER = Path(__file__).parents[1] / "live"
_IMPORT = re.compile(r'^import [^;]* from "\./(\w+\.js)";\n', re.MULTILINE)
#: Where the checksums of the grids that the browser was last sent are kept.
_SENT = "grids-sent"


@cache
def _script(name: str) -> str:
    """Streamlit takes one script for a component, so its imports are put in front of it."""
    scripts: dict[str, str] = {}

    def add(file: str) -> None:
        source = (_FOLDER / file).read_text("utf-8")
        for imported in _IMPORT.findall(source):
            add(imported)
        scripts[file] = _IMPORT.sub("", source)

    add(name)
    return "".join(scripts.values())


@cache
def _files(name: str) -> dict[str, Any]:
    styles = ((_FOLDER / file).read_text("utf-8") for file in ("controls.css", f"{name}.css"))
    html = (_FOLDER / f"{name}.html").read_text("utf-8")
    return {"js": _script(f"{name}.js"), "css": "".join(styles), "html": html}


def _mount(name: str, data: dict[str, Any]) -> None:
    def moved() -> None:
        if values := st.session_state[f"live-{name}"].get("moved"):
            attempt("live", lambda: move(**values))

    # Each run sends new data, as that is how the script learns that the server has answered.
    # It goes in a list because Streamlit searches a dict for DataFrames, which is slow.
    component = st.components.v2.component(f"live_{name}", **_files(name))
    component(key=f"live-{name}", data=[data, screen().run], on_moved_change=moved)
    with st.container():
        refusal("live")


def _send_grids(payload: Payload) -> None:
    """Send those of the larger grids that the browser lacks. It asks again if it missed one."""
    sent, data = st.session_state.setdefault(_SENT, {}), []
    for name, arrays in payload.larger_grids().items():
        checksum = zlib.crc32(arrays["grids"].tobytes())
        data.append([name, checksum, None if sent.get(name) == checksum else packed_grids(arrays)])
        sent[name] = checksum
    keep = st.components.v2.component("live_grids", js=_script("keep.js"))
    with st.container(key="hidden-grids"):
        keep(key="grids", data=data, on_missed_change=sent.clear)


def view(project: Project) -> Callable[[], None]:
    """The picture. Call the result later: it sends the larger grids, for albedo and latitude."""
    payload = Payload(project, as_mounted=True)
    _mount("view", {**payload.site(), "sunPaths": payload.sun_paths()})
    return partial(_send_grids, payload)


def charts(project: Project, *keys: str) -> None:
    """Have the charts with these keys follow the sliders. Call it after they are drawn."""
    payload = ChartsPayload(project, keys)
    _mount("plots", payload.site())
    _send_grids(payload)

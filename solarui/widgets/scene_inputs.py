"""What stands near the panels: adding it, its measures, dragging it, and its shadows."""

from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from solarcore import Project, tables
from solarcore.choices import ATTACHED, LENGTH_UNITS, NEARBY_KINDS, TREES
from solarcore.year import date_label
from solarui.views import scene
from solarui.widgets import draw
from solarui.widgets.boxes import length_box, number_text
from solarui.widgets.state import attempt, draft, mirror, setting, visit

_HANDLES = Path(__file__).with_name("plan_handles.js").read_text("utf-8")
_MOVES = "plan-moves"
_WIRING = {"own": "Micro-inverters or optimisers", "string": "A string inverter"}
_HUNG = {0: "The wall under it", 1: "A railing, in line with its edge"}
_PLACE = {"x": "East, or − for west", "y": "North, or − for south"}
#: The measures of each kind, by their fields.
_MEASURES = {
    "chimney": {"height": "Above the roof", "width": "Width", "depth": "Depth"}
    | {"x": "Right of the middle", "y": "Ahead of the middle"},
    "overhang": {"height": "Above the panels", "depth": "Stands out", "width": "Width"}
    | {"x": "Right of the middle"},
    "neighbour": {"height": "Height", "width": "Width", "depth": "Depth", **_PLACE},
    "fence": {"height": "Height", "width": "Length", **_PLACE},
    **{tree: {"height": "Height", "width": "Width", **_PLACE} for tree in TREES},
}
_HEIGHTS = {"roof": "Height of the eaves", "wall": "Height of the panels' top edge"}
_DAYS = {
    day: date_label(day - 1)
    for day in (date(2001, month, 21).timetuple().tm_yday for month in range(1, 13))
}


def _add(kind: str) -> None:
    attempt("objects", lambda: visit().edit(visit().project.with_object(kind)))


def _edit(index: int, field: str, value: Any) -> None:
    visit().edit(visit().project.object_changed(index, **{field: value}))


def _remove(index: int) -> None:
    state, objects = visit(), visit().settings["objects"]
    for key in [key for key in state.refused if key.startswith("object-")]:
        del state.refused[key]
    attempt("objects", lambda: state.change(objects=objects[:index] + objects[index + 1 :]))


def _measures(project: Project, index: int) -> None:
    nearby, key = project.settings["objects"][index], f"object-{index}"
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for field, label in _MEASURES[nearby.kind].items():
            change = partial(_edit, index, field)
            length_box(label, f"{key}-{field}", getattr(nearby, field), change, width=160)
        if nearby.kind not in (*TREES, *ATTACHED):
            turn = mirror(
                f"{key}-bearing", number_text(nearby.bearing), partial(_edit, index, "bearing")
            )
            st.text_input("Wide side faces (°)", width=160, **turn)
    if nearby.kind == "overhang":
        hung = mirror(f"{key}-y", int(nearby.y > 0), partial(_edit, index, "y"), _HUNG)
        st.radio("The panels hang on", **hung)
    if nearby.kind in TREES:
        box = mirror(
            f"{key}-kind", nearby.kind != "tree", lambda on: _edit(index, "kind", TREES[on])
        )
        st.toggle("Bare in winter", **box)
    draw.refusal(*(f"{key}-{field}" for field in (*_MEASURES[nearby.kind], "bearing", "kind")))
    st.button("Remove", f"{key}-remove", on_click=_remove, args=(index,), icon=":material/close:")


def _moved() -> None:
    if move := st.session_state[_MOVES].get("moved"):
        place = move["index"], move["east"], move["north"]
        attempt("objects", lambda: visit().edit(visit().project.object_moved(*place)))


def _handles(project: Project) -> None:
    """A button on each object of the plan, wherever that is drawn."""
    plan, names = tables.scene_plan(project), scene.names(project)
    objects = [
        {"index": index, "name": names[index], "at": outline.mean(axis=0).tolist()}
        for index, outline in plan.objects.items()
    ]
    handles = st.components.v2.component("plan_handles", js=_HANDLES)
    handles(key=_MOVES, data={"edges": plan.edges, "objects": objects}, on_moved_change=_moved)


def add_objects(project: Project) -> None:
    """A button for each kind of object. It belongs near the plan."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown("**What stands near?**", width="content")
        for kind in (kind for kind in project.object_kinds if kind != "bare-tree"):
            label = NEARBY_KINDS[kind]
            st.button(label, f"add-{kind}", icon=":material/add:", on_click=_add, args=(kind,))
    draw.refusal("objects")
    with st.container():
        if scene.has_objects(project):
            st.caption("Drag each one to its place on the plan, or move it with the arrow keys.")
            _handles(project)


def measures(project: Project) -> None:
    """Each object's measures, and what else their shade turns on."""
    with st.container(key="measures"):
        if not scene.has_objects(project):
            return
        st.markdown("**Measures of what stands near**")
        for index, name in enumerate(scene.names(project)):
            if project.settings["objects"][index].kind in project.object_kinds:
                draw.fold(name, partial(_measures, project, index), key=f"object-{index}")
        label = _HEIGHTS.get(project.mount, "Height of the panels' lower edge")
        usual = tables.scene_plan(project).height
        length_box(label, "height", project.settings["height"], usual=usual)
        draw.refusal("height")
        wiring(project)


def wiring(project: Project) -> None:
    """Whether shade on one panel holds back the others."""
    st.radio(
        "How are the panels wired?",
        horizontal=True,
        help="On a string, a shadow also holds back cells that it does not cover.",
        **mirror(
            "row_mismatch",
            "string" if project.settings["row_mismatch"] else "own",
            lambda wired: visit().change(row_mismatch=wired == "string"),
            _WIRING,
        ),
    )


def unit_of_length() -> None:
    """Metres or feet, for every box, drawing and sentence."""
    st.segmented_control("Lengths", required=True, **setting("lengths", options=LENGTH_UNITS))


def shadows(project: Project) -> None:
    """The plan with the shadows at a date and hour."""
    with st.container():
        if not scene.has_objects(project):
            return
        winter = list(_DAYS)[11 if project.climate.latitude >= 0 else 5]
        with st.container(horizontal=True):
            day = st.selectbox("Shadows on", width=140, **draft("shadow-day", winter, _DAYS))
            hour = st.slider("At the hour", 4.0, 21.0, step=0.5, format="%g", **draft("hour", 12.0))
        draw.view(partial(scene.near_shade, day=day, hour=hour))


def slope(project: Project) -> None:
    """How steeply the ground falls, and which way. Until that is said, it is to the equator."""
    degrees, bearing = project.settings["slope"] or (
        None,
        180 if project.climate.latitude >= 0 else 0,
    )

    def steepen(text: str) -> None:
        visit().change(slope=(text, bearing) if text.strip() else ())

    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
        box = mirror("slope", number_text(degrees), steepen)
        st.text_input("Slope of the ground (°)", placeholder="Level", **box)
        if degrees:
            box = mirror(
                "slope-bearing", f"{bearing:g}°", lambda way: visit().change(slope=(degrees, way))
            )
            st.text_input("It falls towards", help="Such as N, SW or 135.", **box)
    draw.refusal("slope", "slope-bearing")

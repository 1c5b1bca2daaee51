"""The Your roof page's faces, horizon, rows and ground."""

from functools import partial
from typing import Any

import streamlit as st

from solarcore.decisions.electricity import has_temperature
from solarcore.models.ground import GROUNDS, snow_months, with_snow
from solarcore.models.rows import cover_from_spacing
from solarcore.models.shade import SHADED_TWICE
from solarcore.sources.horizon_file import Points, read_horizon
from solarcore.sources.pvgis import pvgis_horizon
from solarcore.year import ALL_MONTHS, MONTH_LABELS
from solarui.analysis import Analysis
from solarui.settings import MOST_FACES
from solarui.widgets.draw import literal, refusal
from solarui.widgets.state import attempt, mirror, setting, succeeds, visit

_KEPT: dict[str, Any] = {"persist_state": "session"}


def _edit_face(index: int, part: int, value: Any) -> None:
    faces = [list(face) for face in visit().analysis.typed_faces]
    faces[index][part] = value
    visit().change(faces=faces)


def _set_faces(faces: tuple[tuple[str, float, float], ...]) -> None:
    for key in [key for key in visit().refused if key.startswith("face-")]:
        del visit().refused[key]
    attempt("faces", lambda: visit().change(faces=faces))


def faces(a: Analysis) -> None:
    """A row of boxes for each face."""
    roof = a.typed_faces
    for i, (pitch, bearing, size) in enumerate(roof):
        boxes = [
            mirror(f"face-{i}-{part}", value, partial(_edit_face, i, part))
            for part, value in enumerate((pitch, bearing, size))
        ]
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.text_input(
                f"Face {i + 1}: pitch",
                help="In degrees (30), as rise to run (6:12) or in percent (50%).",
                **boxes[0],
            )
            st.number_input(
                "Bearing (°)",
                0.0,
                360.0,
                step=5.0,
                format="%g",
                help="From true north: 90 is east, 180 south.",
                **boxes[1],
            )
            st.number_input("kW, or share", 0.0, 1e7, step=0.5, format="%g", **boxes[2])
            if len(roof) > 1:
                st.button(
                    "Remove",
                    key=f"remove-{i}",
                    on_click=_set_faces,
                    args=(roof[:i] + roof[i + 1 :],),
                )
        refusal(*(box["key"] for box in boxes))
    if len(roof) < MOST_FACES:
        pitch, bearing, size = roof[-1]
        st.button(
            "Add a face",
            icon=":material/add:",
            on_click=_set_faces,
            args=((*roof, (pitch, (bearing + 180) % 360, size)),),
        )
    refusal("faces")


def performance_ratio(a: Analysis) -> None:
    """Shown only where it is used."""
    if not has_temperature(a.exposure):
        st.slider(
            "Performance ratio",
            0.01,
            1.0,
            step=0.01,
            help="The share of the panels' rated output left after heat, wiring and the inverter.",
            **setting("performance_ratio"),
        )


def _use_points(points: Points) -> None:
    visit().change(horizon="\n".join(f"{azimuth:.5g}, {height:.3g}" for azimuth, height in points))


def _uploaded_horizon() -> None:
    if file := st.session_state["horizon-file"]:
        attempt("terrain", lambda: _use_points(read_horizon(file.getvalue())))


def _add_obstacle() -> None:
    new = [st.session_state[f"obstacle-{i}"] for i in range(4)]
    attempt("obstacles", lambda: visit().change(obstacles=[*visit().settings.obstacles, new]))


def horizon(a: Analysis) -> None:
    """Obstacles, typed points, and PVGIS's terrain."""
    with st.expander("Add a tree or a building"):
        boxes = (
            ("Height above the panels", 5.0),
            ("Distance, in the same unit", 15.0),
            ("From bearing (°)", 70.0),
            ("Clockwise to (°)", 110.0),
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for i, (label, value) in enumerate(boxes):
                st.number_input(
                    label, value=value, step=1.0, format="%g", key=f"obstacle-{i}", **_KEPT
                )
            st.button("Add", on_click=_add_obstacle, type="primary")
        refusal("obstacles")
    with st.expander("Add hills: typed, from a file or from PVGIS"):
        if a.data.terrain_shaded:
            st.warning(literal(SHADED_TWICE))
        st.text_area(
            "A compass bearing and a height in degrees on each line",
            placeholder="60, 0\n90, 15\n130, 0",
            help=(
                "Straight lines join the points all the way round, so end a hill with points of "
                "height 0."
            ),
            **setting("horizon"),
        )
        st.file_uploader("Or a PVGIS horizon file", key="horizon-file", on_change=_uploaded_horizon)
        if st.button(
            "Fetch the terrain from PVGIS", help="Only the coordinates leave this machine."
        ):
            with st.spinner("Fetching the horizon…"):
                if succeeds(
                    "terrain",
                    lambda: _use_points(
                        pvgis_horizon(a.climate.latitude, a.climate.longitude or 0)
                    ),
                ):
                    st.rerun()
        refusal("horizon", "terrain")
    obstacles = a.settings.obstacles
    with st.container():
        for i, (height, distance, start, end) in enumerate(obstacles):
            rest = obstacles[:i] + obstacles[i + 1 :]
            label = f"Remove: {height:g} high, {distance:g} away, {start:g}° to {end:g}°"
            st.button(
                label,
                key=f"clear-{i}",
                icon=":material/close:",
                on_click=partial(visit().change, obstacles=rest),
            )


def _from_spacing() -> None:
    length, pitch = st.session_state["row-length"], st.session_state["row-pitch"]
    attempt(
        "spacing", lambda: visit().change(ground_cover=round(cover_from_spacing(length, pitch), 4))
    )


def rows(a: Analysis) -> None:
    """The ground cover ratio, given or from two lengths."""
    st.number_input(
        "Ground cover ratio: panel length over row pitch",
        value=None,
        step=0.05,
        placeholder="Empty for a single row",
        **setting("ground_cover"),
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Or panel length, up its slope", value=2.0, step=0.1, key="row-length", **_KEPT
        )
        st.number_input("Row pitch, front to front", value=5.0, step=0.1, key="row-pitch", **_KEPT)
        st.button("Use this spacing", on_click=_from_spacing)
    refusal("ground_cover", "spacing")


def _use_albedo(values: Any) -> None:
    if len(set(values)) == 1:
        visit().change(albedo=values[0], albedo_months="")
    else:
        visit().change(albedo_months=" ".join(f"{value:.2f}" for value in values))


def ground(a: Analysis) -> None:
    """Presets, snow, the data's own albedo, or twelve typed values."""
    snow = snow_months(a.albedo)
    preset = [name for name in GROUNDS if with_snow([GROUNDS[name]] * 12, snow) == list(a.albedo)]
    st.selectbox(
        "Ground",
        list(GROUNDS),
        index=None,
        placeholder="Your own values",
        format_func=lambda name: f"{name} ({GROUNDS[name]:g})",
        **mirror(
            "ground",
            preset[0] if preset else None,
            lambda name: _use_albedo(with_snow([GROUNDS[name or "Grass"]] * 12, snow)),
        ),
    )
    st.pills(
        "Months with snow lying",
        ALL_MONTHS,
        selection_mode="multi",
        format_func=lambda m: MONTH_LABELS[m - 1],
        **mirror("snow", snow, lambda months: _use_albedo(with_snow(a.albedo, months))),
    )
    st.text_input(
        "Or twelve values, January first",
        placeholder="0.7 0.7 0.4 0.2 0.2 0.2 0.2 0.2 0.2 0.2 0.4 0.7",
        **setting("albedo_months"),
    )
    refusal("albedo_months")
    if a.climate.monthly_albedo is not None:
        st.button(
            "Use the data's own albedo",
            on_click=_use_albedo,
            args=(a.climate.monthly_albedo.tolist(),),
        )


INPUTS = {
    "Faces": faces,
    "Electricity": performance_ratio,
    "Horizon": horizon,
    "Rows": rows,
    "Ground": ground,
}

"""The sidebar: the four sliders, the goal, the units, the models and the take-aways."""

from functools import partial

import streamlit as st

from solarcore import Project
from solarcore.choices import (
    DIFFUSE_LABELS,
    EVERYWHERE,
    METHODS,
    MOUNTS,
    SKY_LABELS,
    SPLIT_LABELS,
    TILT_STEPS,
)
from solarui.live.payload import angles_chosen
from solarui.phrases import compass_point, gamma
from solarui.widgets.draw import fold, refusal
from solarui.widgets.given import Version
from solarui.widgets.goal import choose_goal
from solarui.widgets.scene_inputs import unit_of_length
from solarui.widgets.state import attempt, mirror, setting, visit
from solarui.widgets.take_away import take_away


def sidebar(path: str) -> None:
    """Draw it, with only the controls that act on the page at ``path``."""
    project = visit().project
    with st.sidebar:
        if path != "studies":
            if path != "compare":  # each place is at its own best
                _plane(project)
            _place(project)
            choose_goal(project)
            if path != "roof":  # its figures are electricity
                st.segmented_control("Units", ("kWh", "MJ"), required=True, **setting("units"))
            else:
                unit_of_length()
            fold("Models", partial(_models, project))
        elif project.settings["study"] == "review":  # it marks the site's best tilt
            _place(project)
            fold("Models", partial(_models, project))
        fold("Save and share", partial(take_away, project))


def move(**values: float | None) -> None:
    """Move the sliders ``tilt``, ``azimuth``, ``albedo`` or ``lat``. None is the best angle."""
    state = visit()
    if angles := {name: values[name] for name in ("tilt", "azimuth") if name in values}:
        if len(state.settings["faces"]) > 1:  # freeing an angle would merge the faces into one
            best = {"tilt": state.project.answer.tilt, "azimuth": state.project.answer.free_azimuth}
            angles = {name: best[name] if to is None else to for name, to in angles.items()}
        state.edit(state.project.aimed(**angles))
    if "albedo" in values:
        state.load(state.project.changed(albedo=values["albedo"], albedo_months=""))
    if "lat" in values:
        if state.settings["source"] in EVERYWHERE:
            state.slid_from = state.slid_from or Version.of(state.project)
            state.change(lat=values["lat"], name="")
        else:
            state.change(lat=values["lat"])


def _under_slider(project: Project, name: str, remark: str) -> None:
    """A remark and, once the angle has been moved, the way back to the best."""
    with st.container(
        horizontal=True,
        horizontal_alignment="distribute",
        vertical_alignment="center",
        key=f"under-{name}",
    ):
        st.caption(remark, width="content")
        if name in angles_chosen(project):
            st.button(
                f"Best {name}",
                key=f"best-{name}",
                icon=":material/undo:",
                type="tertiary",
                on_click=attempt,
                args=(f"best-{name}", partial(move, **{name: None})),
            )


def _plane(project: Project) -> None:
    """The Tilt and Azimuth sliders, which show and edit the user's system."""
    answer, mount, faces = project.answer, MOUNTS[project.mount], project.system.panels
    st.slider(
        "Tilt (°)",
        0.0,
        90.0,
        step=1.0,
        format="%g",
        help="From horizontal: 0 is flat and 90 upright. It follows the best until you move it.",
        **mirror("tilt", float(answer.own_tilt), lambda tilt: move(tilt=tilt)),
    )
    if len(faces) > 1:
        remark = f"Face 1 of {len(faces)}"
    elif not mount.can_tilt:
        remark = "Your roof's pitch"
    else:
        remark = "At the best" if answer.own_tilt == answer.tilt else f"Best: {answer.tilt:g}°"
        remark += "" if answer.azimuth == answer.best.azimuth else " facing this way"
    _under_slider(project, "tilt", remark)

    azimuth = float(answer.own_azimuth)
    if project.settings["azimuth"] == 360:  # the same bearing as 0, but the slider's other end
        azimuth = 360.0
    st.slider(
        "Azimuth (°)",
        0.0,
        360.0,
        step=1.0,
        format="%g",
        help="The compass bearing that the panels face, from true north: 90 is east and 180 south. "
        f"The papers' γ, which counts from south, is {gamma(azimuth):g}°.",
        **mirror("azimuth", azimuth, lambda bearing: move(azimuth=bearing)),
    )
    remark = f"Facing {compass_point(azimuth)}"
    _under_slider(project, "azimuth", remark)
    refusal("tilt", "azimuth", "best-tilt", "best-azimuth")


def _place(project: Project) -> None:
    st.slider(
        "Albedo",
        0.0,
        1.0,
        step=0.01,
        help="The share of light that the ground reflects: grass 0.2, concrete 0.3, snow 0.7. "
        "Moving it replaces any values by month.",
        **mirror(
            "albedo",
            round(sum(project.albedo) / 12, 4),
            lambda albedo: move(albedo=albedo),
        ),
    )
    st.slider(
        "Latitude (°)",
        -90.0,
        90.0,
        step=0.5,
        help="North is positive. With the atlas this looks up the new place; with other data it "
        "is a what-if.",
        **mirror("lat", project.climate.latitude, lambda latitude: move(lat=latitude)),
    )
    refusal("lat", "albedo")


def _model(label: str, name: str, present: str, labels: dict[str, str]) -> None:
    """A list whose first is stored as "automatic", so that better data gets its better method."""
    first = next(iter(labels))
    st.selectbox(
        label,
        **mirror(
            name, present, lambda new: visit().change(**{name: "" if new == first else new}), labels
        ),
    )


def _models(project: Project) -> None:
    if project.method != "clear-sky":
        _model("Method", "method", project.method, {key: METHODS[key] for key in project.methods})
        skies = {key: SKY_LABELS[key] for key in project.skies}
        _model("Sky model", "sky", project.exposure.sky, skies)
    if project.method not in ("clear-sky", "hourly"):
        shares = dict(DIFFUSE_LABELS)
        if project.climate.monthly_dhi is None:
            shares["measured"] = "Automatic"
        _model("Diffuse share", "diffuse", project.settings["diffuse"] or "measured", shares)
    if project.split:
        _model("Split of global light", "split", project.split, SPLIT_LABELS)
    steps = {step: f"{step:g}°" for step in TILT_STEPS}
    st.selectbox("Tilt step", **setting("tilt_step", options=steps))
    refusal("method", "sky", "diffuse", "split", "tilt_step")

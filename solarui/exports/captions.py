"""What a chart or a table needs to stand alone: a caption, and no marks of the screen's."""

import plotly.graph_objects as go

from solarcore import Project, tables
from solarcore.choices import METHODS
from solarui.exports.impersonal import Impersonal
from solarui.phrases import leaning_note
from solarui.views import mounts
from solarui.views.answer import in_force, method_label
from solarui.views.blocks import Chart, Table
from solarui.views.goal_words import light_goal, own_goal

#: The usual widths of a figure in a journal, in millimetres.
WIDTHS = {"page": 190, "column": 90}
#: The keys of the tables that count the user's system. The others count light on a plane.
OF_THE_SYSTEM = {
    *("layout", "alternatives", "faces", "electricity", "losses", "power-by-hour", "row-spacing"),
    *("typical-days", "days-short", "sizes", "goal-by-tilt", "plan-view", "object-costs"),
    "production",
}
#: Those that count whatever the answer does, for a mount that can be adjusted.
_OF_THE_PLAN = {"plan", "gain-by-settings", "strategies", "strategy-tilts"}


def caption(table: Table, project: Project) -> str:
    """'Best tilt by month. Lima (12.05° S, 77.04° W). Data: ... Method: ...'"""
    title = Impersonal(project).text(table.title)
    if table.basis:
        return f"{title}. {Impersonal(project).text(table.basis).rstrip('.')}."
    is_of_system = table.key in OF_THE_SYSTEM
    is_of_plan = table.key in _OF_THE_PLAN and project.answer.can_adjust
    method = table.method or _method(project, is_of_system or is_of_plan)
    text = f"{title}. {place(project)}. Data: {source(project)}. Method: {method}."
    if is_of_system:
        text += f" Panels: {project.system.kw:g} kW at {mounts.angles(project.system)}."
    elif project.chosen_azimuth is not None and "facing" not in method:
        text += f" Unless it is varied, the azimuth is {project.chosen_azimuth:g}°."
    if not is_of_system and tables.monthly_optima(project)["tilt"].min() < 0:
        text += f" {leaning_note(project.adjusting_azimuth)}"
    return text


def place(project: Project) -> str:
    """'Lima (12.05° S, 77.04° W)'."""
    name, position = project.name, project.position
    return position if name == position else f"{name} ({position})"


def source(project: Project) -> str:
    """'NASA POWER, 2001–2020'."""
    name = Impersonal(project).text(project.climate.source)
    return ", ".join(filter(None, (name, project.climate.period)))


def _method(project: Project, is_of_system: bool) -> str:
    """The method, the albedo, and whatever else is switched on."""
    albedo = [] if project.settings["albedo_months"] else [f"albedo {project.albedo[0]:g}"]
    goal = own_goal(project) if is_of_system else light_goal(project)
    method = method_label(project.method, project.exposure.sky)
    if is_of_system and project.is_judged_by_system:
        method = f"{method if project.has_instants else METHODS['typical-days']}; electricity"
    return "; ".join([method, *albedo, *in_force(project, goal)])


def published(chart: Chart, project: Project) -> go.Figure:
    """An impersonal copy of the figure. It marks the sliders' angle only if the user set one."""
    has_own_plane = project.settings["tilt"] is not None or project.chosen_azimuth is not None
    left_out = ("screen",) if has_own_plane else ("screen", "own-plane")
    traces = [trace for trace in chart.figure.data if trace.meta not in left_out]
    # Streamlit's own template has placeholder colours that only its page can fill in.
    return Impersonal(project).figure(traces, chart.figure.layout).update_layout(template="none")

"""What the electricity is for: the use, the prices and the battery."""

from functools import partial

import streamlit as st

from solarcore import Household, Project
from solarcore.choices import METERED, PROFILE_LABELS
from solarui.widgets.boxes import number_box, number_text
from solarui.widgets.draw import fold, refusal
from solarui.widgets.goal import MONTHS
from solarui.widgets.meter import meter_panel
from solarui.widgets.screen import screen
from solarui.widgets.state import draft, mirror, setting, visit

_PURPOSES = {"total": "Most electricity", "savings": "A smaller bill", "days-short": "Off the grid"}
_TYPED = "typed"
_PRICE_HELP = (
    "The price of a kWh, such as 0.30 or 30c. If it varies, give a line for each rate, such as "
    "'Jun-Sep Mon-Fri 4pm-9pm: 0.55' and 'otherwise: 0.22', in local time."
)


def choose_purpose(project: Project) -> None:
    """The three commonest goals. The sidebar has them all."""
    goal = project.settings["goal"]
    st.pills(
        "**What are they for?**",
        required=True,
        wrap=True,
        **mirror(
            "purpose",
            goal if goal in _PURPOSES else None,
            lambda new: visit().change(goal=new),
            _PURPOSES,
        ),
    )
    refusal("purpose")


def household(project: Project) -> None:
    """The fields of a home on the grid or off it, once the goal or a price calls for one."""
    home = project.household
    if home is None:
        return
    use, battery = home.kwh_year or 0, f"{project.system.battery_kwh:g}"
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
        if home.off_grid:
            _daily_use(project, home)
        else:
            number_box("Use a year (kWh)", "use_kwh", f"{use:.0f}")
        number_box("Usable battery (kWh)", "battery_kwh", battery)
    refusal("use_kwh", "daily-use", "battery_kwh")
    if home.off_grid:
        _months_of_use(project)
    else:
        _prices(project, home)
    fold("More about your use", partial(_more, project), key="use")


def _prices(project: Project, home: Household) -> None:
    """A box of one line takes Enter as "done", so only a tariff gets one of several lines."""
    labels = {"import_price": "Price to buy", "export_price": "Price to sell"}
    texts = [project.settings[name] for name in labels]
    texts += [visit().refused[name].entered for name in labels if name in visit().refused]
    has_lines = any("\n" in str(text) for text in texts)
    boxes = st.container(horizontal=True, wrap=False)
    refusal(*labels)
    varies = has_lines or st.toggle("Prices vary by the hour or season", **draft("tariff", False))
    box = partial(boxes.text_area, height=100) if varies else boxes.text_input
    for name, label in labels.items():
        screen().use_kind(name, "lines" if varies else "line")
        box(label, placeholder=str(getattr(home, name)), help=_PRICE_HELP, **setting(name))


def _daily_use(project: Project, home: Household) -> None:
    daily = round((home.kwh_year or 0) / home.days_of_use, 4)
    shown = number_text(None if project.settings["use_kwh"] is None else daily)
    st.text_input(
        "Use a day (kWh)",
        placeholder=f"{daily:.3g}",
        **mirror("daily-use", shown, lambda text: visit().edit(visit().project.using_daily(text))),
    )


def _months_of_use(project: Project) -> None:
    st.pills(
        "Months of use, if not all the year",
        selection_mode="multi",
        wrap=True,
        **mirror("use_months", list(project.settings["use_months"]), _set_months, MONTHS),
    )
    refusal("use_months")


def _set_months(months: list[int]) -> None:
    """Off the grid it is the use of a day that stays."""
    project = visit().project
    home, changed = project.household, project.changed(use_months=months)
    if home and home.off_grid and project.settings["use_kwh"]:
        changed = changed.using_daily(project.settings["use_kwh"] / home.days_of_use)
    visit().edit(changed)


def _shape(name: str) -> None:
    visit().change(use_profile="1 " * 24 if name == _TYPED else name)


def _more(project: Project) -> None:
    shapes, profile = (
        {**PROFILE_LABELS, _TYPED: "My own 24 weights"},
        project.settings["use_profile"],
    )
    if project.meter is not None:
        shapes[METERED] = "My meter's readings"
    shape = profile or next(iter(shapes))
    shape = shape if shape in shapes else _TYPED
    st.selectbox("When it is used", **mirror("shape", shape, _shape, shapes))
    if shape == _TYPED:
        st.text_area("Use in each hour, from midnight", **setting("use_profile"))
    refusal("shape", "use_profile")
    meter_panel(project)
    if project.settings["goal"] != "days-short":
        _months_of_use(project)
        number_box("What the system costs", "cost", "For the payback time")
        refusal("cost")
    st.text_input(
        "Time zone, for daylight saving",
        placeholder=f"UTC{project.utc_offset:+g} all year",
        help="A name such as Europe/Lisbon. Searching for a town sets it.",
        **setting("timezone"),
    )
    refusal("timezone")

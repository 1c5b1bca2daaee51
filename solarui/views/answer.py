"""The headline answer, and the line that says what it rests on."""

from solarcore.coordinates import position_label
from solarcore.models.sky import SKY_MODELS
from solarcore.models.transpose import METHODS
from solarcore.year import MONTH_NAMES, months_in_words
from solarui.analysis import Analysis
from solarui.phrases import LIMIT_MATTERS, Units, direction, gain, gamma, percent, plane

SYMMETRIC = (
    "Without hourly data the day is symmetric about noon, so this cannot tell whether mornings "
    "or afternoons are sunnier."
)
#: kWh/m²/day under which panels cannot keep a battery alive.
_TOO_DARK = 0.5


def method_label(method: str, sky: str) -> str:
    """'Typical days, Perez sky'."""
    return (
        "Clear-sky model"
        if method == "clear-sky"
        else f"{METHODS[method]}, {SKY_MODELS[sky].label} sky"
    )


def basis(a: Analysis) -> list[str]:
    """The position, the data's source and period, the method, and whatever else is switched on."""
    s, climate = a.settings, a.climate
    position = position_label(climate.latitude, climate.longitude)
    extras = {
        position: position != a.name,
        ", ".join(filter(None, (climate.source, climate.period))): True,
        method_label(a.method, a.exposure.sky): True,
        f"Goal: {goal_words(a)}": s.goal != "total" and (s.goal != "value" or a.has_instants),
        f"Tilts: {s.tilt_stops}": bool(s.tilt_stops),
        f"Tilts {s.tilt_min:g}° to {s.tilt_max:g}°": not s.tilt_stops
        and (s.tilt_min, s.tilt_max) != (0, 90),
        f"Tilt step {s.tilt_step:g}°": not s.tilt_stops and s.tilt_step != 1,
        "With your horizon": a.has_instants and not a.horizon.is_level,
        f"Rows at ground cover {s.ground_cover or 0:.2f}": a.has_instants and bool(s.ground_cover),
        "Albedo by month": bool(s.albedo_months),
    }
    return [text for text, applies in extras.items() if applies]


def goal_words(a: Analysis, goal: str | None = None) -> str:
    """What a goal counts, to follow 'best for'."""
    goal = goal or a.settings.goal
    if goal == "value" and not a.has_instants:
        goal = "total"  # see Analysis.left_out
    if goal == "months":
        return months_in_words(month - 1 for month in a.search_for(goal).months)
    return {"total": "the year", "worst-month": "the darkest month", "value": "your hours' worth"}[
        goal
    ]


def headline(a: Analysis) -> str:
    """'Tilt 32°, facing south.'"""
    if not a.best.has_sun:
        return "No sun in the chosen months."
    return (
        "Lay the panels flat."
        if a.best.tilt == 0
        else f"Tilt {plane(a.best.tilt, a.best.azimuth)}."
    )


def explanation(a: Analysis) -> str:
    """The sentences under the headline."""
    best, units, goal = a.best, Units(a.settings.units), a.settings.goal
    if not best.has_sun:
        return "No tilt helps in the polar night. Choose other months on the Strategy page."
    low, high = best.tilt_band
    sentences = [f"Anything from {low:g}° to {high:g}° is within 1%."] * (low < high)
    if goal == "total":
        twice = gain(a.strategies["Half-yearly"].irradiation, best.yearly_irradiation)
        sentences.append(f"Adjusting twice a year gains {percent(twice)}.")
    elif goal != "value" or a.has_instants:
        cost = -gain(best.yearly_irradiation, a.ideal.irradiation)
        sentences.insert(
            0, f"That is best for {goal_words(a)}, and gives {percent(cost)} less over the year."
        )
    if goal == "worst-month":
        light = best.monthly_irradiation[best.worst_month - 1]
        usual = units.per_day(a.ideal.monthly_irradiation[best.worst_month - 1])
        sentences.append(
            f"{MONTH_NAMES[best.worst_month - 1]} then gets {units.per_day(light)}, against "
            f"{usual} on the year's best plane."
        )
        if light < _TOO_DARK:
            sentences.append(
                "No tilt makes that enough to live on: consider the goal of chosen months."
            )
    if dark := [month for month, own in enumerate(a.monthly) if not own.has_sun]:
        sentences.append(f"There is no sun in {months_in_words(dark)}, whatever the tilt.")
    if goal == "worst-month" and (hidden := {month - 1 for month in a.search.hidden} - set(dark)):
        months = months_in_words(sorted(hidden))
        sentences.append(f"Your horizon leaves only twilight in {months}, which is not counted.")
    if best.limit_loss > LIMIT_MATTERS:
        sentences.append(f"This is at the mount's limit, which costs {percent(best.limit_loss)}.")
    free = a.best_anywhere
    better = gain(free.irradiation, best.irradiation)
    if goal in ("total", "months") and better > LIMIT_MATTERS:
        sentences.append(
            f"Turning to {direction(free.azimuth, True)} at {free.tilt:g}° would gain "
            f"{percent(better)}."
        )
    if 0 < best.tilt < 10 or (best.tilt == 0 and low < high):
        sentences.append("Many installers tilt at least 10°, so that rain washes the glass.")
    return " ".join(sentences)


def key_figures(a: Analysis) -> list[tuple[str, str, str]]:
    """(label, value, small print) for the headline's numbers."""
    best, units = a.best, Units(a.settings.units)
    over_flat = gain(best.yearly_irradiation, a.strategies["Flat"].irradiation)
    return [
        ("Tilt β", f"{best.tilt:g}°", "from horizontal"),
        ("Azimuth", f"{best.azimuth:g}°", f"from true north; γ = {gamma(best.azimuth):g}°"),
        ("Light on the panel", units.amount(best.yearly_irradiation), "a year"),
        ("Gain over flat", percent(over_flat), "over the year"),
    ]

"""The answer in words and figures, for the first screen and for every export."""

from typing import NamedTuple

from solarcore import Light, Project, Year, tables
from solarcore.choices import METHODS, MOUNTS, SKY_LABELS, Placement
from solarcore.year import MONTH_NAMES, in_words, month_span
from solarui.phrases import (
    NEGLIGIBLE,
    Lengths,
    Units,
    about,
    compass_point,
    direction,
    percent,
    plane,
    years,
)
from solarui.views import mounts, plans
from solarui.views.goal_words import (
    THE_YEAR,
    counted,
    days,
    difference,
    do_worse,
    for_own_goal,
    light_goal,
    money,
    own_goal,
)

SYMMETRIC = (
    "Mornings and afternoons count as equally sunny here. It takes hourly data, and the hourly "
    "method, to tell them apart."
)


class KeyFigure(NamedTuple):
    """A number with what it is and its range."""

    label: str
    value: str
    small_print: str


def method_label(method: str, sky: str) -> str:
    """'Typical days, Perez sky'."""
    if method == "clear-sky":
        return "Clear-sky model"
    return f"{METHODS[method]}, {SKY_LABELS[sky]} sky"


def in_force(project: Project, goal: str) -> list[str]:
    """The goal in these words, and whatever else is switched on, each starting in lower case."""
    given, panels, parts = project.settings.system, project.system.panels[0], []
    if goal != THE_YEAR:
        parts.append(f"goal: {goal}")
    if given.tilt_stops:
        parts.append(f"tilts: {given.tilt_stops}")
    elif (given.tilt_min, given.tilt_max) != (0, 90):
        parts.append(f"tilts {given.tilt_min:g}° to {given.tilt_max:g}°")
    if project.settings["tilt_step"] != 1 and not given.tilt_stops:
        parts.append(f"tilt step {project.settings['tilt_step']:g}°")
    if project.has_instants and (project.horizon or panels.horizon):
        parts.append("with the horizon")
    if given.mount or given.faces:
        label = MOUNTS[project.mount].label
        parts.append(label[0].lower() + label[1:])
    if project.has_instants and panels.ground_cover:
        pitch = tables.side_view(project).pitch or 0
        parts.append(f"rows {Lengths.of(project).words(pitch)} apart")
    if project.has_instants and (slope := project.settings["slope"]):
        parts.append(f"ground falling {slope[0]:g}° to the {compass_point(slope[1])}")
    if project.settings["albedo_months"]:
        parts.append("albedo by month")
    return parts


def basis(project: Project) -> list[str]:
    """The position, the data, the method, what is counted, and whatever else is switched on."""
    parts = [] if project.position == project.name else [project.position]
    parts.append(", ".join(filter(None, (project.climate.source, project.climate.period))))
    parts.append(method_label(project.method, project.exposure.sky))
    parts.append(f"Judged by {counted(project)}")
    return parts + [part[0].upper() + part[1:] for part in in_force(project, own_goal(project))]


def scope(project: Project) -> str:
    """For charts of light: that the advice counts something else, if it does."""
    if not project.is_judged_by_system:
        return ""
    whose = "face 1" if len(project.system.panels) > 1 else "one panel"
    shows = f"These charts show the light on the front of {whose}, not electricity."
    if project.left_out_of_light:
        shows += f" They leave out {in_words(project.left_out_of_light)}."
    if not project.answer.can_tilt:
        return f"{shows} Your mount sets the tilt, so the other angles are only for comparison."
    goal, advice = own_goal(project), headline(project)
    goal = "electricity" if goal == THE_YEAR else goal
    if featured(project) is project.answer.yours and project.answer.is_own_plane:
        goal += ", in the direction that you chose"
    return f"{shows} For {goal}, {advice[0].lower()}{advice[1:]}"


def featured(project: Project) -> Placement:
    """What the headline advises: the user's own while its tilt is the best, and else the best."""
    answer = project.answer
    return answer.yours if answer.yours.system == answer.advised.system else answer.best


def headline(project: Project) -> str:
    """'Tilt 32°, facing south.'"""
    advised = featured(project)
    tilt, azimuth = advised.tilt, advised.azimuth
    if not project.best.has_sun:
        return "No sun in the chosen months."
    if project.mount == "roof":
        return mounts.grade(project)
    if not project.answer.can_tilt:
        return f"Stand the fence upright, facing {mounts.both_sides(azimuth)}."
    if tilt == 0 and project.chosen_azimuth is not None and project.answer.can_turn:
        return f"Rather than face {compass_point(project.chosen_azimuth)}, lay the panels flat."
    if tilt == 0:
        return "Lay the panels flat."
    if project.mount == "east-west":
        return f"Tilt the ridges {tilt:g}°, facing {mounts.both_sides(azimuth)}."
    if project.mount == "wall" and tilt == 90:
        return f"Hang the panels upright, facing {direction(azimuth)}."
    return f"Tilt {plane(tilt, azimuth)}."


def over_own_figures(project: Project) -> str:
    """The headline if it is for the user's own panels, and else their angles."""
    if project.mount == "roof" or featured(project) is project.answer.yours:
        return headline(project)
    return f"Your panels: {mounts.angles(project.system)}."


def explanation(project: Project, with_plan: bool = True) -> str:
    """The sentences under the headline."""
    if not project.best.has_sun:
        return "No tilt helps in the polar night. Choose other months."
    if project.mount == "roof":
        return " ".join([mounts.on_the_roof(project), *_darkness(project)])
    sentences, (low, high) = [_best_for(project)], featured(project).tilt_band
    if low < high:
        near = "a day or so" if project.settings["goal"] == "days-short" else "1%"
        sentences.append(f"Anything from {low:g}° to {high:g}° is within {near} of the best.")
    if project.mount == "wall":
        sentences.append(mounts.upright_or_tilted(project))
    if with_plan:
        sentences.append(plans.sentence(project, briefly=True))
    sentences += _darkness(project)
    free = project.best_for(any_azimuth=featured(project) is project.answer.best)
    if not project.is_judged_by_system and free.limit_loss > NEGLIGIBLE:
        sentences.append(f"The mount's limit costs {percent(free.limit_loss)} of the light.")
    return " ".join(filter(None, [*sentences, mounts.rain(project)]))


def _best_for(project: Project) -> str:
    """What the headline is best for, unless that is simply the year."""
    answer, advised = project.answer, featured(project)
    goal = [] if own_goal(project) == THE_YEAR else [f"for {own_goal(project)}"]
    is_turned = advised is answer.yours and answer.is_own_plane
    if not answer.can_tilt or not (goal or is_turned):
        return ""
    words = " ".join(["That is best", *goal, *(["in the direction that you chose"] * is_turned)])
    if not goal or project.is_judged_by_system:
        return f"{words}."
    cost = advised.yearly_cost
    if cost < NEGLIGIBLE:
        return f"{words}, and costs next to nothing over the year."
    return f"{words}, and gives up {percent(cost)} of the year's light."


def _darkness(project: Project) -> list[str]:
    """The polar night, and what the darkest-month goal can and cannot do."""
    light, sentences = featured(project).goal_light, []
    is_worst_month = project.settings["goal"] == "worst-month"
    helped = project.goal_months
    if is_worst_month and project.is_judged_by_system:
        helped = project.advice.months
    elif is_worst_month:
        helped = tuple(month for month in helped if month not in project.best.beyond_help)
    if beyond_help := [month for month in project.goal_months if month not in helped]:
        those = "that month is" if len(beyond_help) == 1 else "those months are"
        sentences.append(f"No angle helps in {month_span(beyond_help)}, so {those} left out.")
    elif dark := project.answer.sunless_months:
        sentences.append(f"There is no sun in {month_span(dark)}, whatever the tilt.")
    if is_worst_month and project.answer.can_tilt:
        year = project.ideal if project.answer.can_turn else project.best_for(range(1, 13))
        usual, units = year.monthly_irradiation[light.months[0] - 1], Units.of(project)
        sentences.append(
            f"{MONTH_NAMES[light.months[0] - 1]} gets {units.per_day(light.value)}, against "
            f"{units.per_day(usual)} at the best angle for the whole year."
        )
    if project.answer.is_too_dark_to_live_on:
        sentences.append(
            "At any tilt the darkest month has too little light to live on: plan for a generator."
        )
    return sentences


def own_plane(project: Project) -> str:
    """What the user's angles cost against the best; '' while they are the best."""
    answer = project.answer
    if not answer.is_own_plane or not project.best.has_sun:
        return ""
    yours, best = (mounts.angles(each.system) for each in (answer.yours, answer.best))
    own, shortfall = f"At {yours}, your panels", answer.best.value - answer.yours.value
    if answer.own_gain >= NEGLIGIBLE:
        if not answer.is_within_limits:
            worse = do_worse(project, shortfall, answer.own_gain / (1 + answer.own_gain))
            return (
                f"Your tilt, {answer.yours.tilt:g}°, is beyond the mount's limits. At the best "
                f"angle that they allow, {best}, your panels would {worse}."
            )
        gain = difference(project, shortfall, answer.own_gain) + for_own_goal(project)
        if answer.is_too_flat_for_rain:
            return f"{own} gain {gain} over the advised {best}, but only if you wash them."
        if project.settings["goal"] == "worst-month":
            return f"{own} gain {gain} over the advised {best}, but give up too much of the year."
    beyond = "" if answer.is_within_limits else " Your tilt is beyond the mount's limits."
    if answer.own_loss < NEGLIGIBLE:
        return f"{own} do as well as at the best angle: {best}.{beyond}"
    worse = do_worse(project, answer.own_shortfall or 0, answer.own_loss)
    little = "" if answer.own_loss_matters else " The difference is too small to matter."
    return f"{own} {worse} than at the best angle: {best}.{little}{beyond}"


def too_wide(project: Project) -> str:
    """Says so if the goal's range is too wide to plan on."""
    light = project.answer.goal_light
    is_said_for_the_system = project.settings["goal"] == "days-short" and project.year.warnings
    if not light.is_too_wide or not project.best.has_sun or is_said_for_the_system:
        return ""
    when = "the year" if len(light.months) == 12 else month_span(light.months)
    return (
        f"The likely range of light for {when} is too wide to plan on. The best angle is much "
        "more certain."
    )


def has_system(project: Project) -> bool:
    """Whether the user said anything of the panels or the household."""
    has_size = project.settings["kw"] or project.settings["panel_count"]
    return bool(project.is_judged_by_system or project.household or has_size)


def assumptions(project: Project, of_system: bool = False) -> list[str]:
    """What was assumed and what was not counted. The example size matters only for a system."""
    answer = project.answer
    is_shown = of_system or has_system(project)
    assumed = [each for each in answer.assumptions if is_shown or each.settings != ("kw",)]
    unsaid = [each for each in answer.not_counted if not each.is_warned_of]
    return [each.text for each in (*assumed, *unsaid)]


def small_print(project: Project, notes: tuple[str, ...]) -> tuple[str, ...]:
    """Those of some notes that the warnings and the assumptions have not said already."""
    said = {*project.warnings, *(each.text for each in project.answer.assumptions)}
    return tuple(note for note in notes if note not in said)


def _ranged(
    label: str, value: float, span: tuple[float, float], unit: str, is_daily: bool = False
) -> KeyFigure:
    middle, ends = about(value, *span, is_daily=is_daily)
    return KeyFigure(label, f"{middle} {unit}", f"likely {ends}")


def _light(light: Light, units: Units) -> KeyFigure:
    when = "a year" if len(light.months) == 12 else f"in {month_span(light.months)}"
    span = units.scale * light.low, units.scale * light.high
    unit = units.daily if light.is_daily else units.total
    label = f"Light on the panel {when}"
    figure = _ranged(label, units.scale * light.value, span, unit, light.is_daily)
    if light.low >= light.value > 0:
        return figure._replace(small_print=f"{figure.small_print}, as this method runs low")
    return figure


def per_kw(year: Year) -> KeyFigure:
    """The electricity from each kW."""
    low, high = (kwh / year.system.kw for kwh in year.kwh_range)
    return _ranged("Electricity a year for each kW", year.kwh_per_kw, (low, high), "kWh")


def system_figures(project: Project, year: Year) -> list[KeyFigure]:
    """A whole system's electricity, and what that is worth."""
    label, cost = f"Electricity a year from {year.system.kw:g} kW", project.settings["cost"]
    found = [_ranged(label, year.kwh, year.kwh_range, "kWh")]
    has_prices = project.household is not None and project.household.has_prices
    if has_prices and year.savings is not None and year.savings_range:
        value, span = about(year.savings, *year.savings_range)
        label = "Savings a year" if money(project, "") else "Savings a year, in your currency"
        found.append(KeyFigure(label, money(project, value), f"likely {span}"))
        if cost and year.savings_range[0] > 0:
            span = " to ".join(map(years, year.payback_range(cost)))
            payback = f"{years(year.payback_years(cost))} years"
            found.append(KeyFigure("Pays for itself in", payback, f"likely {span}"))
    if year.days_short is not None and year.days_short_range:
        span = "likely {:.0f} to {:.0f}".format(*year.days_short_range)
        found.append(KeyFigure("Power runs out on", f"{days(year.days_short)} a year", span))
    return found


def _figures(project: Project, placement: Placement, in_full: bool) -> list[KeyFigure]:
    is_yours = placement.system == project.system
    year = project.year if is_yours else project.advice.year_of(placement.system)
    found = [per_kw(year)]
    if project.is_judged_by_system or (in_full and has_system(project)):
        whole, *worth = system_figures(project, year)
        found += [whole, *worth] if in_full else worth[:1] or [whole][: year.system.kw != 1]
    is_of_interest = not project.is_judged_by_system or light_goal(project) != THE_YEAR
    if is_of_interest and project.best.has_sun and not project.left_out_of_light:
        found.append(_light(placement.goal_light, Units.of(project)))
    if not project.is_judged_by_system and abs(placement.gain_over_flat) >= NEGLIGIBLE:
        gain = percent(placement.gain_over_flat)
        found.append(KeyFigure("Gain over flat", gain, f"for {light_goal(project)}"))
    return found


def key_figures(project: Project, in_full: bool = False) -> dict[str, list[KeyFigure]]:
    """The figures of the headline's plane and then of any other, each under a title of its own."""
    answer = project.answer
    if not answer.is_own_plane:
        return {"": _figures(project, answer.yours, in_full)}
    planes = {"Best": answer.best, "Yours": answer.yours}
    order = sorted(planes, key=lambda name: planes[name] is not featured(project))
    return {
        f"{name}: {mounts.angles(planes[name].system)}": _figures(project, planes[name], in_full)
        for name in order
    }

"""The goal, and the size of a gain in what it counts, as the words that screens use."""

from solarcore import Project
from solarcore.year import month_span
from solarui.phrases import percent, rounded

THE_YEAR = "the year"


def light_goal(project: Project) -> str:
    """What the charts of light count, to follow 'best for'."""
    goal = project.settings["goal"]
    if goal == "months" and len(project.goal_months) < 12:
        return month_span(project.goal_months)
    if goal in ("worst-month", "days-short"):
        return "the darkest month" if len(project.goal_months) == 12 else "the darkest month of use"
    if goal == "value" and project.has_instants:
        return "the weighted hours"
    return THE_YEAR


def own_goal(project: Project) -> str:
    """The same for the answer, which may count what light alone cannot."""
    words = {"savings": "savings", "days-short": "keeping the power on"}
    if project.is_judged_by_system:
        words["value"] = "the weighted hours"
    return words.get(project.settings["goal"]) or light_goal(project)


def for_light_goal(project: Project) -> str:
    """' for the darkest month', or nothing when the goal is the year."""
    words = light_goal(project)
    return "" if words == THE_YEAR else f" for {words}"


def for_own_goal(project: Project) -> str:
    """The same, to follow a ``difference``. Money and days say for themselves what they are for."""
    is_plain = own_goal(project) == THE_YEAR or project.settings["goal"] in (
        "savings",
        "days-short",
    )
    return "" if is_plain else f" for {own_goal(project)}"


def counted(project: Project) -> str:
    """'light' or 'electricity'."""
    return "electricity" if project.is_judged_by_system else "light"


def money(project: Project, amount: str) -> str:
    """An amount with the currency that the prices named, if any."""
    currency = project.household.currency if project.household else ""
    return f"{currency}{amount}" if len(currency) == 1 else f"{amount} {currency}".strip()


def money_a_year(project: Project, amount: float) -> str:
    """'€16 a year', or '16 a year in your currency' if the prices named none."""
    text = f"{money(project, rounded(amount))} a year"
    return text if project.household and project.household.currency else f"{text} in your currency"


def days(count: float) -> str:
    """'1 day' or '12 days'."""
    return "1 day" if round(count) == 1 else f"{count:.0f} days"


def difference(project: Project, gain: float, share: float) -> str:
    """The size of a gain or a loss in what the goal counts: '4.3%', or '4.3% (€12 a year)'."""
    if project.settings["goal"] == "savings":
        return f"{percent(abs(share))} ({money_a_year(project, abs(gain))})"
    if project.settings["goal"] == "days-short":
        return f"{days(abs(gain)) if abs(gain) >= 1 else 'part of a day'} of power a year"
    return percent(abs(share))


def do_worse(project: Project, shortfall: float, share: float, what: str = "") -> str:
    """How the worse of two choices falls short, to follow 'they' and to come before 'than'.

    ``share`` is of the better choice's value, so that two choices differ by one figure everywhere.
    It is of ``what``, "light" or "electricity", which by default is what the answer counts.
    """
    goal = project.settings["goal"]
    if goal == "days-short":
        count = round(abs(shortfall))
        if count == 0:
            return "leave you without power slightly more often"
        return f"leave you without power on {count} more day{'s' * (count > 1)} a year"
    if goal == "savings":
        return f"save {percent(abs(share))} less ({money_a_year(project, abs(shortfall))})"
    what = what or counted(project)
    verb = "get" if what == "light" else "make"
    when = "" if own_goal(project) == THE_YEAR else f" in {own_goal(project)}"
    if goal == "value":  # every hour counts, but some for more
        when = for_own_goal(project)
    return f"{verb} {percent(abs(share))} less {what}{when}"


def unit_heading(project: Project) -> str:
    """The unit of a system's goal, as a heading."""
    unit = project.advice.unit
    return unit if unit.startswith("kWh") else unit[0].upper() + unit[1:]

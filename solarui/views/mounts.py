"""What there is to say of each mount: a roof's grade, a wall's lean, rows' spacing, the rain."""

from typing import Any

from solarcore import Advice, Project, System, tables
from solarcore.year import in_words
from solarui.phrases import NEGLIGIBLE, Lengths, a_loss, compass_point, direction, percent, plane
from solarui.views import scene
from solarui.views.goal_words import days, do_worse

_ROOF = {"good": "Your roof does well", "fair": "Your roof will do", "poor": "Your roof is poor"}
_COUNTED = {
    "months": " in your months",
    "worst-month": " in the darkest month",
    "days-short": " in the darkest month",
    "value": " for your hours",
    "savings": " savings",
}
#: Shade is mentioned from this share, and is the thing to mend from the next.
_SOME_SHADE, _MUCH_SHADE = 0.01, 0.15
#: One face is clearly better than another if it makes this share more.
_CLEARLY = 0.02
_PER_FACE = ("kwh_per_kw", "azimuth")


def both_sides(azimuth: float) -> str:
    """'east and west'."""
    return f"{direction(azimuth % 180)} and {direction(azimuth % 180 + 180)}"


def angles(system: System) -> str:
    """'27°, facing south', or '40°, facing east and 252° (west)'."""
    tilts = in_words(dict.fromkeys(f"{panels.tilt:g}°" for panels in system.panels))
    azimuths = [panels.azimuth or 0 for panels in system.panels]
    if system.panels[0].mount == "east-west":
        azimuths = [azimuths[0] % 180, azimuths[0] % 180 + 180]
    if tilts == "0°":
        return "0° (flat)"
    return f"{tilts}, facing {in_words(dict.fromkeys(map(direction, azimuths)))}"


def _assumed(project: Project) -> set[str]:
    return {name for remark in project.answer.assumptions for name in remark.settings}


def grade(project: Project) -> str:
    """A roof's headline."""
    roof = tables.against_ideal(project)
    ideal = f"the ideal{_COUNTED.get(project.settings['goal'], '')}"
    assumed = _assumed(project)
    if "azimuth" in assumed:
        return "Say which way your roof faces, to see how well it does."
    about = "about " if "tilt" in assumed else ""
    return f"{_ROOF[roof['grade']]}: it gives {about}{roof['share']:.0%} of {ideal}."


def rain(project: Project) -> str:
    """Why the advice is no flatter, or that the user's own tilt is too flat."""
    if project.answer.is_too_flat_for_rain and project.answer.tilt_band[1] > 0:
        return "Installers tilt at least 10°, so that rain washes the glass."
    if project.answer.is_flattest_for_rain:
        return "Any flatter, and rain would not wash the glass."
    return ""


def on_the_roof(project: Project) -> str:
    """What a roof is held against, how much of its shortfall is shade, and what to do there."""
    roof, is_graded = tables.against_ideal(project), "azimuth" not in _assumed(project)
    lead, goal = "", project.settings["goal"]
    if is_graded:
        lead = f"The ideal is {plane(roof['tilt'], roof['azimuth'])}, with no shade. "
    lost = 1 - roof["share"] / roof["unshaded_share"] if roof["unshaded_share"] > 0 else 0
    if lost >= _SOME_SHADE:
        without = f": without it your roof would give {roof['unshaded_share']:.0%}"
        of_what = " of the savings" if goal == "savings" else _COUNTED.get(goal, "")
        lead += f"Shade takes {percent(lost)}{of_what}{without if is_graded else ''}. "
    if project.settings["roof_shape"] and not project.settings["faces"]:
        return lead + scene.on_the_house(project)
    if len(project.system.panels) > 1:
        return f"{lead}Lay the panels flush with the roof. {_which_face(project)}"
    if roof["grade"] != "poor":
        return f"{lead}Lay the panels flush with the roof."
    if lost >= _MUCH_SHADE:
        return f"{lead}Look for a place with less shade first."
    return f"{lead}Look for another roof face, a wall or some ground first."


def _which_face(project: Project) -> str:
    best, faces = _best_row(project.advice), project.year.faces.sort_values("kwh_per_kw")
    (worst, most), (other, sunniest) = (faces[name].iloc[[0, -1]] for name in _PER_FACE)
    if len(project.advice.alternatives) == 1 and most > (1 + _CLEARLY) * worst:
        return (
            f"Fill the {compass_point(sunniest)} face first: a panel on the "
            f"{compass_point(other)} face makes {percent(1 - worst / most)} less."
        )
    if best["gain"] > 0 and best["matters"]:
        return f"Fill the {compass_point(best['azimuth'])} face first, as far as it has room."
    if project.advice.objective in ("savings", "days-short"):
        return "Putting all the panels on one face would not do clearly better."
    return "Moving panels between the faces gains too little to matter."


def upright_or_tilted(project: Project) -> str:
    """Upright against the advised tilt out from a wall."""
    rows, tilt = project.advice.alternatives, project.answer.tilt
    upright = rows[rows["tilt"] == 90].to_dict("records")
    if not upright or tilt == 90:
        return ""
    advised = rows[rows["tilt"] == tilt].to_dict("records") or [_best_row(project.advice)]
    shortfall, share = behind(upright[0], advised[0])
    sentence = f"That is {90 - tilt:g}° out from the wall, so the fixings must take the wind."
    if not project.advice.matters(shortfall):
        return f"{sentence} Upright panels do about as well, and catch less wind."
    if shortfall < 0:
        return f"{sentence} Upright panels would do better, if the mount allowed it."
    return f"{sentence} Upright, the panels {do_worse(project, shortfall, share)}."


def behind(row: dict[Any, Any], better: dict[Any, Any]) -> tuple[float, float]:
    """How far one of the alternatives is behind another: in the goal's unit, and as its share."""
    shortfall = better["gain"] - row["gain"]
    return shortfall, shortfall / abs(better["value"]) if better["value"] else float(shortfall > 0)


def advice_in_sight(project: Project) -> Advice:
    """Two directions are slow to try, so they wait for the table of alternatives.

    The exception is a bill with no battery, where they usually gain enough to matter.
    """
    if project.settings["goal"] == "savings" and not project.system.battery_kwh:
        return project.advice
    return project.advice.unsplit


def better_choice(project: Project, advice: Advice) -> str:
    """The alternative worth acting on, or that there is none."""
    best, answer = _best_row(advice), project.answer
    is_same_layout = [each.mount for each in best["system"].panels] == [project.mount]
    if is_same_layout and not project.is_judged_by_system and answer.own_loss >= NEGLIGIBLE:
        # The alternatives count electricity, whose best angle may be a degree from the answer's.
        worse = do_worse(project, answer.own_shortfall or 0, answer.own_loss)
        return _would_do_better(f"at {angles(answer.best.system)}", worse, answer.own_loss_matters)
    if len(advice.alternatives) == 1 or best["gain"] <= 0:
        if not project.answer.can_tilt:
            return "No other direction gets clearly more from these panels."
        first, *others = project.system.panels
        is_one_rack = first.mount == "rack" and not first.ground_cover and not others
        if is_one_rack and advice is not project.advice:
            return "No other angle gets clearly more from these panels, if all face one way."
        return "No other angle or layout gets clearly more from these panels."
    system, layout = best["system"], "at"
    if len(system.panels) > len(project.system.panels):
        layout = "in two halves at"
    elif system.panels[0].mount != project.mount:
        layout = "as ridges at" if project.mount == "rack" else "as rows at"
    shortfall, share = behind(advice.alternatives.to_dict("records")[0], best)
    worse = do_worse(project, shortfall, share, "electricity")
    return _would_do_better(f"{layout} {angles(system)}", worse, best["matters"])


def _would_do_better(how: str, worse: str, matters: bool) -> str:
    if not matters:
        return f"The panels would do slightly better {how}, but not by enough to matter."
    return f"The panels would do better {how}. As they are, they {worse}."


def verdicts(advice: Advice) -> list[str]:
    """Each of the alternatives against the best of them: 'best', '2.4% less', '4 days more'."""
    best = _best_row(advice)

    def verdict(row: dict[Any, Any]) -> str:
        shortfall, share = behind(row, best)
        if row["system"] == best["system"]:
            return "best"
        if advice.objective == "days-short":
            return f"{days(shortfall)} more" if round(shortfall) else "as good"
        return f"{percent(share)} less" if share >= NEGLIGIBLE else "as good"

    return [verdict(row) for row in advice.alternatives.to_dict("records")]


def _best_row(advice: Advice) -> dict[Any, Any]:
    return max(advice.alternatives.to_dict("records"), key=lambda row: row["gain"])


def spacing(project: Project) -> str:
    """How far apart the rows are, and what other spacings would lose; '' for a single row."""
    found = tables.spacings(project).to_dict("index")
    if not found:
        return ""
    (first, last), yours = project.settings["clear_hours"], found["yours"]
    length = Lengths.of(project).words
    clear_hours = f"from {first:g}:00 to {last:g}:00 solar time all year"
    others = in_words(
        f"{percent(row['loss'])} at {length(row['pitch'])}"
        for name, row in found.items()
        if name in ("closer", "wider")
    )
    text = (
        f"The rows are {length(yours['pitch'])} apart, front to front, and lose "
        f"{a_loss(yours['loss'])} to each other's shade."
    )
    if yours["loss"] >= NEGLIGIBLE:
        text += f" They would lose {others}."
    if "clear" not in found:
        return f"{text} The winter sun is too low here for any spacing to stay clear {clear_hours}."
    clear = found["clear"]
    if clear["pitch"] <= yours["pitch"] + 0.05:
        return f"{text} As they are, they stay out of each other's shadow {clear_hours}."
    return (
        f"{text} At {length(clear['pitch'])} they would stay out of each other's shadow "
        f"{clear_hours}, and lose {a_loss(clear['loss'])}."
    )

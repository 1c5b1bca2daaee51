"""One printed page to hand to an installer."""

import re
from base64 import b64encode
from collections.abc import Iterator
from dataclasses import replace
from html import escape

from solarcore import Project
from solarcore.year import in_words, month_span
from solarui.exports import markup
from solarui.exports.contents import RANGES, doubts, made_by
from solarui.exports.image import printed
from solarui.exports.markup import element
from solarui.exports.methods import data_credits, plain
from solarui.views import answer, household, mounts, plans, scene, system
from solarui.views.drawing import drawings
from solarui.views.goal_words import money

#: The sheet is as high as Letter and as wide as A4, less the margins, so it fits both. The drawing
#: takes what room the text leaves.
_STYLE = """
body { font-size: 14px; line-height: 1.35 }
h1 { font-size: 1.5em; line-height: 1.2; margin: 0 } h2 { font-size: 1.1em; margin: 0.7em 0 0 }
p { margin: 0.3em 0 } .answer { font-size: 1.8em; margin-top: 0.5em } .small { font-size: 0.8em }
caption { display: none } table { margin: 0.3em 0 } img { width: 100% }
.drawings { display: flex } .drawings div { flex: 1 1 0; display: flex; flex-direction: column }
.cards { margin: 0.6em 0 } .cards div { flex-basis: 100px } footer { margin-top: 0.7em }
@media print {
  main { display: flex; flex-direction: column; min-height: 250mm }
  main.crowded { font-size: 11.5px }
  .drawings { flex: 1 1 0; min-height: 42mm; max-height: 95mm }
  img { flex: 1 1 0; height: 0; object-fit: contain }
}
"""
#: Letters of text, above which the type is set smaller. A face counts as a line, and the name,
#: which is set large, three times.
_CROWDED, _LINE = 2100, 110
_SHORT_PRICE = 45
_FACE_COLUMNS = ["Facing", "Tilt (°)", "Bearing (°)", "Compass (°)", "kW"]


def summary(project: Project) -> bytes:
    """The answer, the drawing, the bearings, the energy with its range, and the dates to adjust."""
    headline, explanation = _answer(project)
    assumptions = answer.assumptions(project, of_system=True)
    per_kw = [] if project.system.kw == 1 else [answer.per_kw(project.year)]
    above = [
        element("h1", project.name),
        element("p", " · ".join(answer.basis(project)), "small"),
        element("p", headline, "answer"),
        element("p", explanation),
        *(element("p", text, "warning") for text in doubts(project)),
        markup.cards([*answer.system_figures(project, project.year), *per_kw]),
        element("p", _use(project)),
        element("p", " ".join([_equipment(project), RANGES, *assumptions]), "small"),
    ]
    below = [*_aiming(project), *_adjusting(project)]
    credits = f"Made by {made_by()}. {plain(data_credits(project, brief=True))}"
    below.append(f"<footer>{element('p', credits, 'small')}</footer>")
    text = re.sub("<[^>]*>", "", "".join([*above, *below]))
    length = len(text) + 2 * len(project.name) + _LINE * len(project.system.panels)
    main = '<main class="crowded">' if length > _CROWDED else "<main>"
    body = [main, *above, _drawing(project), *below, "</main>"]
    return markup.document(f"{project.name}: summary for an installer", body, _STYLE)


def _equipment(project: Project) -> str:
    """What the figures rest on, beside the panels."""
    installed = project.system
    is_shared = not any(panels.inverter_kw for panels in installed.panels)
    inverters = "an inverter of" if is_shared else "inverters that total"
    parts = [f"{inverters} {round(installed.ac_kw, 2):g} kW"]
    if project.settings["roof_shape"] or project.settings["panel_count"]:
        watts = project.settings["panel_watts"]
        parts.insert(0, f"{1000 * installed.kw / watts:.0f} panels of {watts:g} W")
    if project.settings["row_mismatch"]:
        parts.append("panels wired in a string")
    if installed.battery_kwh:
        parts.append(f"a battery of {round(installed.battery_kwh, 2):g} kWh")
    if installed.export_limit_kw is not None:
        parts.append(f"exports up to {installed.export_limit_kw:g} kW")
    return f"The figures are for {in_words(parts)}."


def _use(project: Project) -> str:
    """What the household uses and, off the grid, the sizes that it needs."""
    home = project.household
    if home is None or not home.kwh_year:
        return ""
    when = f" in {month_span(home.months)}" if home.months and len(home.months) < 12 else ""
    if not home.off_grid:
        return f"The use is {home.kwh_year:,.0f} kWh a year{when}. {_prices(project)}".strip()
    daily_kwh = home.kwh_year / home.days_of_use
    return f"The use is {daily_kwh:.3g} kWh a day{when}. {household.sizes(project).finding}"


def _prices(project: Project) -> str:
    """Those that the user gave, on which the savings and the payback rest."""
    given = project.settings
    typed = {"to buy": given["import_price"], "to sell": given["export_price"]}
    prices = [
        f"{text if len(text) <= _SHORT_PRICE else 'by your tariff'} {name}".replace("\n", "; ")
        for name, text in typed.items()
        if text
    ]
    cost = (
        f" The system costs {money(project, format(given['cost'], ',.0f'))}."
        if given["cost"]
        else ""
    )
    return (f"The price of a kWh is {in_words(prices)}." if prices else "") + cost


def _answer(project: Project) -> tuple[str, str]:
    """The headline is always for the plane that is drawn, so a tilt that the user set leads."""
    if answer.featured(project).system != project.system:
        headline = f"Tilt {mounts.angles(project.system)}."
        return headline, f"{answer.own_plane(project)} {mounts.rain(project)}"
    explanation = answer.explanation(project, with_plan=False)
    return answer.headline(project), f"{explanation} {answer.own_plane(project)}"


def _drawing(project: Project) -> str:
    images = []
    for chart in drawings(project):
        width = "column" if chart.data.key == "plan-view" else "page"  # a plan is about square
        with printed(chart, project, width, with_caption=False) as result:
            content = b64encode(result.file("svg")).decode()
        title = escape(chart.data.title)
        image = f'<img alt="{title}" src="data:image/svg+xml;base64,{content}">'
        images.append(f"<div><h2>{title}</h2>{image}</div>")
    return f'<div class="drawings">{"".join(images)}</div>'


def _aiming(project: Project) -> Iterator[str]:
    faces = system.faces_table(project)
    yield element("h2", "Aiming")
    digits = {name: count for name, count in faces.digits.items() if name in _FACE_COLUMNS}
    yield markup.table(replace(faces, frame=faces.frame[_FACE_COLUMNS], digits=digits))
    yield element("p", system.compass_sentence(project))
    yield element("p", system.wind(project))
    yield element("p", mounts.spacing(project))
    if scene.has_objects(project):
        yield element("p", f"{scene.objects_cost(project)} {scene.FIGURES}")


def _adjusting(project: Project) -> Iterator[str]:
    if project.best.has_sun and (text := plans.sentence(project)):
        yield element("h2", "If the tilt can be adjusted")
        yield element("p", text)

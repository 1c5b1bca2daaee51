"""How far the answer moves when one of its inputs does."""

from collections.abc import Iterable

import pandas as pd

from solarcore.decisions import sensitivity as cases
from solarcore.decisions.objectives import loss
from solarcore.decisions.optimum import light_search
from solarcore.models.transpose import skies_for
from solarcore.project.project import Project, question_of
from solarcore.year import DAYS_IN_MONTH


def sensitivity(project: Project) -> pd.DataFrame:
    """The best fixed tilt as one ``factor`` at a time takes another ``case``, at the best azimuth.

    The first row is the project as it is. The factors are "albedo", "sky", "diffuse", whose case is
    the year's diffuse share, and "year", whose case is a year of the data or else "dull" or
    "bright". The clear sky has only the albedo. Columns: ``tilt``, its ``irradiation`` in kWh/m² a
    year, and the ``loss`` for the goal from keeping the project's best tilt.

    >>> tilts = sensitivity(Project("Madrid")).loc["albedo", "tilt"]
    >>> tilts[0.7] > tilts[0.1]
    True
    """
    question = question_of(project)
    site, exposure, as_it_is = question.site, question.exposure, question.light()
    factors: dict[str, Iterable[cases.Case]] = {
        "none": [("as it is", exposure)],
        "albedo": cases.other_albedos(exposure),
    }
    if site.method != "clear-sky":
        factors["sky"] = (
            (sky, site.exposure_by(site.method, sky, question.surroundings))
            for sky in skies_for(site.method)
        )
        if exposure.sky != "jimenez-castro":  # which has a diffuse share of its own
            factors["diffuse"] = cases.other_diffuse_shares(exposure)
        factors["year"] = cases.other_years(exposure)
    unchanged: set[tuple[str, object]] = {("none", "as it is"), ("sky", exposure.sky)}
    if len(set(site.albedo)) == 1:
        unchanged.add(("albedo", site.albedo[0]))
    rows = []
    for factor, its_cases in factors.items():
        for case, other in its_cases:
            search = as_it_is
            if (factor, case) not in unchanged:
                search = light_search(other, as_it_is.goal, as_it_is.tilts, as_it_is.azimuth)
            daily = search.evaluator.monthly([search.tilt, as_it_is.tilt], as_it_is.azimuth)
            best, kept = search.objective.value(daily.value[:, :, 0])
            irradiation = DAYS_IN_MONTH @ daily.energy[:, 0, 0]
            rows.append((factor, case, search.tilt, irradiation, max(float(loss(kept, best)), 0)))
    table = pd.DataFrame(rows, columns=["factor", "case", "tilt", "irradiation", "loss"])
    # Levels in the rows' own order keep the index sorted, as pandas likes it.
    codes, levels = zip(
        *(pd.factorize(table.pop(name)) for name in ("factor", "case")), strict=True
    )
    return table.set_axis(pd.MultiIndex(levels, codes, names=["factor", "case"]))

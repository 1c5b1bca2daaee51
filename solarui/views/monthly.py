"""The Monthly optimum page."""

from dataclasses import replace

import numpy as np

from solarcore import Optimum
from solarcore.checks import Array
from solarcore.decisions.optimum import monthly_optima
from solarcore.decisions.search import Curves, loss
from solarcore.decisions.sun_rules import BEST_OF_THREE, sun_rules
from solarcore.models.mean_day import lit_integrals
from solarcore.models.transpose import MEAN_DAY_METHODS, METHODS
from solarcore.year import DAYS_IN_MONTH, MEAN_DAYS, MONTH_LABELS, MONTH_NAMES
from solarui.analysis import Analysis
from solarui.phrases import (
    LIMIT_MATTERS,
    NO_SUN,
    Units,
    direction,
    facing,
    gain,
    leaning_note,
    percent,
    tilt_words,
)
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    MONTH_COLOURS,
    TILT_AXIS,
    bars,
    columns_chart,
    figure,
    month_line,
    points,
)


def tilts_of(optima: list[Optimum]) -> Array:
    """Signed tilts, with NaN for no sun."""
    return np.array([best.tilt if best.has_sun else np.nan for best in optima])


def _energy(optima: list[Optimum]) -> Array:
    return np.array([best.monthly_irradiation[month] for month, best in enumerate(optima)])


def _shown_tilts(a: Analysis) -> Array:
    """Which of the curves' tilts to draw: whole degrees, and negative ones only if any is best."""
    tilts, lowest = a.curves.tilts, min(best.tilt for best in a.monthly)
    return (tilts % 1 == 0) & (tilts >= (0 if lowest >= 0 else lowest - 15))


def _by_tilt(key: str, title: str, tilts: Array, heading: str, values: Array) -> Table:
    months = np.repeat(MONTH_LABELS, tilts.size)
    return Table.of(
        key,
        title,
        {"Month": months, "Tilt β (°)": np.tile(tilts, 12), heading: (values.ravel(), 3)},
    )


def _optima_table(a: Analysis) -> Table:
    units, optima = Units(a.settings.units), a.monthly
    flat, energy = a.curves.at(0), _energy(optima)
    columns = {
        "Month": MONTH_LABELS,
        "Best tilt β_opt (°)": np.abs(tilts_of(optima)),
        "Facing": [facing(best.tilt, best.azimuth) if best.has_sun else NO_SUN for best in optima],
        f"Panel H_T ({units.daily})": (energy * units.scale, 2),
        f"Flat ({units.daily})": (flat * units.scale, 2),
        "Gain over flat (%)": ([100 * gain(*pair) for pair in zip(energy, flat, strict=True)], 1),
    }
    if any(best.limit_loss > LIMIT_MATTERS for best in optima):
        columns["Lost at the mount's limit (%)"] = ([100 * best.limit_loss for best in optima], 1)
    return Table.of("monthly-optima", "Best tilt by month", columns)


def curves(a: Analysis) -> Section:
    """H_T against β for the twelve months, with their peaks."""
    units, shown, optima = Units(a.settings.units), _shown_tilts(a), a.monthly
    tilts, energy = a.curves.tilts[shown], a.curves.energy[:, shown] * units.scale
    heading = f"Panel H_T ({units.daily})"
    peaks = points(
        tilts_of(optima),
        _energy(optima) * units.scale,
        "Best tilt",
        MONTH_COLOURS,
        text=MONTH_LABELS,
        mode="markers+text",
        textposition="top center",
        showlegend=False,
    )
    traces = [*(month_line(tilts, energy[month], month) for month in range(12)), peaks]
    lit = [month for month in range(12) if optima[month].has_sun]
    low, high = (pick(lit, key=lambda month: optima[month].tilt) for pick in (min, max))
    lowest, highest = (
        tilt_words(optima[m].tilt, a.curves.azimuth, tilts[0] < 0) for m in (low, high)
    )
    more = gain(a.strategies["Monthly"].irradiation, a.best.yearly_irradiation)
    return Section(
        f"The best tilt is {lowest} in every month."
        if lowest == highest
        else f"The best tilt runs from {lowest} in {MONTH_NAMES[low]} to {highest} in "
        f"{MONTH_NAMES[high]}. Following it every month gives {percent(abs(more))} "
        f"{'less' if more < 0 else 'more'} light than a fixed panel.",
        (
            Chart(
                figure(traces, TILT_AXIS, heading, height=500),
                _by_tilt(
                    "monthly-curves", "Light against tilt, month by month", tilts, heading, energy
                ),
            ),
        ),
        (_optima_table(a),),
        (leaning_note(a.curves.azimuth),) * bool(tilts[0] < 0),
    )


def by_month(a: Analysis) -> Section:
    """β_opt by month, and H_T in its three parts."""
    units, table, tilts = Units(a.settings.units), _optima_table(a), tilts_of(a.monthly)
    labels = [NO_SUN if np.isnan(tilt) else f"{tilt:g}°" for tilt in tilts]
    tilt_bars = figure(
        [bars(MONTH_LABELS, np.nan_to_num(tilts), MONTH_COLOURS, labels)],
        "Month",
        "Best tilt β_opt (°)",
        height=320,
    )
    light = a.exposure.components(np.nan_to_num(tilts), a.curves.azimuth)
    parts = {
        f"{name} ({units.daily})": (np.diag(values[:, :, 0]) * units.scale, 2)
        for name, values in (
            ("Beam", light.beam),
            ("Diffuse", light.diffuse),
            ("Reflected", light.reflected),
        )
    }
    split = Table.of(
        "monthly-parts", "Light at the best tilt, by part", {"Month": MONTH_LABELS, **parts}
    )
    gains = table.frame["Gain over flat (%)"].to_numpy()
    return Section(
        f"Tilting matters most in {MONTH_NAMES[int(gains.argmax())]}, when the best tilt collects "
        f"{percent(gains.max() / 100)} more than a flat panel."
        if gains.max() > 0
        else "At this azimuth, none of these tilts collects more than a flat panel in any month.",
        (
            Chart(tilt_bars, table),
            columns_chart(
                split, list(parts), f"Panel H_T ({units.daily})", stacked=True, height=320
            ),
        ),
        (table,),
        (leaning_note(a.curves.azimuth),) * bool(np.nanmin(tilts) < 0),
    )


def two_methods(a: Analysis) -> Section:
    """Liu–Jordan beside Klein–Theilacker."""
    units, search = Units(a.settings.units), replace(a.search, hour_weights=None)
    optima = {
        METHODS[method]: monthly_optima(
            Curves.of(a.exposure_by(method, a.settings.sky), a.curves.azimuth, search)
        )
        for method in MEAN_DAY_METHODS
    }
    first, second = (tilts_of(values) for values in optima.values())
    if a.has_instants:
        optima[METHODS.get(a.method, "Clear sky")] = a.monthly
    tilts = {f"{name} tilt (°)": tilts_of(values) for name, values in optima.items()}
    light = {
        f"{name} H_T ({units.daily})": (_energy(values) * units.scale, 2)
        for name, values in optima.items()
    }
    table = Table.of(
        "two-methods", "Best tilt by each method", {"Month": MONTH_LABELS, **tilts, **light}
    )
    unshaded = "These two methods leave out the horizon, the rows and weights by hour."
    return Section(
        f"Liu–Jordan and Klein–Theilacker, the two classic methods, differ by at most "
        f"{np.nanmax(np.abs(first - second)):.3g}° in any month.",
        (
            columns_chart(table, list(tilts), "Best tilt β_opt (°)", height=340),
            columns_chart(
                table.retitled("two-methods-light", "Light at that tilt"),
                list(light),
                f"Panel H_T ({units.daily})",
                height=340,
            ),
        ),
        (table,),
        (leaning_note(a.curves.azimuth), *[unshaded] * bool(a.needs_instants)),
    )


def aiming_rules(a: Analysis) -> Section:
    """Kadhim et al.'s three rules beside the search."""
    units, searched = Units(a.settings.units), tilts_of(a.monthly)
    rules = {**sun_rules(a.curves), "Searched": np.nan_to_num(searched)}
    tilts = {f"{name} (°)": (values + 0 * searched, 1) for name, values in rules.items()}
    light = {
        f"{name} ({units.daily})": (a.curves.at(values) * units.scale, 3)
        for name, values in rules.items()
    }
    table = Table.of("sun-rules", "Tilt by each rule", {"Month": MONTH_LABELS, **tilts})
    by_rule = Table.of("sun-rules-light", "Light by each rule", {"Month": MONTH_LABELS, **light})
    lost = loss(
        a.curves.yearly(rules[BEST_OF_THREE]),
        a.curves.energy[:, a.curves.allowed].max(axis=1) @ DAYS_IN_MONTH,
    )
    return Section(
        "Three simple rules point the panel at the sun: at noon, on average from 8:00 to 16:00, or "
        f"from sunrise to sunset. Each month's best of the three loses "
        f"{percent(lost) if lost >= 0.001 else 'under 0.1%'} against a search.",
        (
            columns_chart(table, list(tilts), TILT_AXIS),
            columns_chart(by_rule, list(light), f"Panel H_T ({units.daily})", height=340),
        ),
        (
            table,
            by_rule,
        ),
        ("The rules are those of Kadhim et al. (2023).", leaning_note(a.curves.azimuth)),
    )


def beam_ratio(a: Analysis) -> Section:
    """R_b against tilt."""
    tilts = a.curves.tilts[_shown_tilts(a)]
    ratio = lit_integrals(a.climate.latitude, MEAN_DAYS, tilts, np.array([a.curves.azimuth]))[0][
        :, :, 0
    ]
    month, tilt = np.unravel_index(ratio.argmax(), ratio.shape)
    heading = "Beam on the panel over beam on the ground R_b"
    chart = figure([month_line(tilts, ratio[i], i) for i in range(12)], TILT_AXIS, "Beam ratio R_b")
    return Section(
        f"By geometry alone, a panel facing {direction(a.curves.azimuth)} catches up to "
        f"{ratio.max():.2f} times the direct sun that level ground does: in {MONTH_NAMES[month]}, "
        f"at {tilts[tilt]:g}°.",
        (Chart(chart, _by_tilt("beam-ratio", "Beam ratio against tilt", tilts, heading, ratio)),),
    )


VIEWS: dict[str, View] = {
    "Curves": curves,
    "By month": by_month,
    "Two methods": two_methods,
    "Sun rules": aiming_rules,
    "Beam ratio": beam_ratio,
}

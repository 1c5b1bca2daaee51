"""The Your roof page: the faces against the ideal, through the day, and as electricity."""

from datetime import date

import numpy as np

from solarcore.decisions.compass import compass_at
from solarcore.decisions.electricity import has_temperature, monthly_electricity
from solarcore.decisions.roof import Face, Roof, shares_of, through_the_day
from solarcore.year import ALL_MONTHS, MONTH_LABELS, MONTH_NAMES, in_words
from solarui.analysis import Analysis
from solarui.phrases import Units, compass_point, gain, gamma, percent, plane
from solarui.views.answer import SYMMETRIC
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import GREY, SERIES, Trace, columns_chart, figure, line

#: Racking that gains less than this share seldom repays its cost and its wind load.
_WORTH_RACKING = 0.05


def _names(faces: list[Face]) -> list[str]:
    return [f"Face {number}" for number in range(1, len(faces) + 1)]


def _drawing(faces: list[Face], table: Table) -> Chart:
    """From the side, each face's tilt from horizontal; from above, its bearing."""
    circle, centre = np.linspace(0, 2 * np.pi, 49), 2.6

    def words(x: list[float], y: list[float], text: list[str], colour: str = GREY) -> Trace:
        return {
            "type": "scatter",
            "mode": "text",
            "x": x,
            "y": y,
            "text": text,
            "textfont": {"color": colour},
            "showlegend": False,
        }

    traces = [
        line([-0.2, 1.5], [-0.6, -0.6], "Level", GREY, showlegend=False),
        line(
            centre + 0.6 * np.sin(circle), 0.6 * np.cos(circle), "Compass", GREY, showlegend=False
        ),
        words([centre, centre + 0.75, centre, centre - 0.75], [0.75, 0, -0.75, 0], list("NESW")),
        words([0.65, centre], [-1, -1], ["Tilt from level", "Bearing"]),
    ]
    for i, (face, name) in enumerate(zip(faces, _names(faces), strict=True)):
        beta, bearing, colour = np.radians(face.tilt), np.radians(face.azimuth), SERIES[i]
        arc, radius = np.linspace(0, beta, 12), 0.4 + 0.1 * i
        x = [0, 1.2 * np.cos(beta), None, centre, centre + 0.6 * np.sin(bearing)]
        y = [-0.6, 1.2 * np.sin(beta) - 0.6, None, 0, 0.6 * np.cos(bearing)]
        traces += [
            line(
                x,
                y,
                f"{name}: {face.tilt:.0f}° at {face.azimuth:g}°",
                colour,
                line={"color": colour, "width": 5},
            ),
            line(
                radius * np.cos(arc),
                radius * np.sin(arc) - 0.6,
                name,
                colour,
                "dot",
                showlegend=False,
            ),
        ]
    hidden = {
        "xaxis_visible": False,
        "yaxis_visible": False,
        "yaxis_scaleanchor": "x",
        "hovermode": False,
    }
    return Chart(figure(traces, "", "", height=240, showlegend=True, **hidden), table)


def faces(a: Analysis) -> Section:
    """Each face and the whole roof as a share of the ideal plane."""
    units, planes, ideal, climate = Units(a.settings.units), a.faces, a.ideal, a.climate
    roof, names = Roof.of(a.exposure, planes, a.search_for("total")), _names(planes)
    whole, racked = (
        roof.shares @ roof.yearly,
        roof.shares @ np.maximum(roof.yearly_racked, roof.yearly),
    )
    compass = compass_at(climate.latitude, climate.longitude or 0, date.today())
    summary = Table.of(
        "roof",
        "Your faces",
        {
            "Face": names,
            "Tilt β (°)": ([face.tilt for face in planes], 1),
            "Azimuth (°)": [face.azimuth for face in planes],
            "Share of the ideal (%)": (100 * roof.yearly / ideal.irradiation, 1),
            f"Year ({units.total})": (roof.yearly * units.scale, 0),
            "Racked at (°)": [best.tilt for best in roof.racked],
            "Gain from racking (%)": (
                [100 * gain(*pair) for pair in zip(roof.yearly_racked, roof.yearly, strict=True)],
                1,
            ),
            "Share of the panels (%)": (100 * roof.shares, 0),
            "Compass reads (°)": [compass.reading(face.azimuth) for face in planes],
            "Azimuth from south γ (°)": [gamma(face.azimuth) for face in planes],
        },
    )
    rows = dict(zip(names, roof.monthly, strict=True)) if len(planes) > 1 else {}
    rows["Your roof"] = roof.shares @ roof.monthly
    best = np.array(ideal.monthly_irradiation)
    shares = {
        f"{name} (% of the ideal)": (100 * row / np.where(best > 0, best, np.nan), 1)
        for name, row in rows.items()
    }
    light = {
        f"{name} ({units.daily})": (row * units.scale, 2)
        for name, row in (("Your roof", rows["Your roof"]), ("Ideal plane", best))
    }
    monthly = Table.of(
        "roof-by-month",
        "Share of the ideal plane's light, by month",
        {"Month": MONTH_LABELS, **shares, **light},
    )
    more = gain(float(racked), float(whole))
    aim = (
        f"For the Site page's {a.best.azimuth:g}°, the compass should read "
        f"{compass.reading(a.best.azimuth)}°."
    )
    side = compass_point(90 if compass.declination >= 0 else 270)
    return Section(
        f"{'Your roof' if a.settings.faces else 'This example roof'} gets "
        f"{100 * whole / ideal.irradiation:.1f}% of the light of the ideal plane "
        f"({plane(ideal.tilt, ideal.azimuth)}). Racking to "
        f"{in_words(f'{best.tilt:g}°' for best in roof.racked)}, facing as now, would add "
        f"{percent(more)}, "
        + ("which may pay." if more >= _WORTH_RACKING else "which seldom pays.")
        + (
            f" To aim a panel at true {ideal.azimuth:g}°, a magnetic compass should read "
            f"{compass.reading(ideal.azimuth)}°."
        ),
        (
            _drawing(planes, summary),
            columns_chart(monthly, list(shares), "Share of the ideal (%)", height=320),
        ),
        (summary, monthly),
        (
            f"Bearings are from true north. Magnetic north lies {abs(compass.declination):.1f}° "
            f"{side} of it here today.",
            *[aim] * (a.best.azimuth != ideal.azimuth),
            *compass.warnings,
            *[SYMMETRIC] * (a.method != "hourly"),
        ),
    )


def day_profile(a: Analysis, month: int = 0) -> Section:
    """Mean irradiance by clock hour, for a month or, with 0, the year."""
    planes, months = a.faces, (month,) if month else ALL_MONTHS
    each = np.array([through_the_day(a.exposure, face, months) for face in planes])
    rows = dict(zip(_names(planes), each, strict=True)) if len(planes) > 1 else {}
    whole = shares_of(planes) @ each
    ideal = through_the_day(a.exposure, Face(a.ideal.tilt, a.ideal.azimuth), months)
    columns = {
        f"{name} (W/m²)": (row, 0)
        for name, row in {**rows, "Your roof": whole, "Ideal plane": ideal}.items()
    }
    when = MONTH_NAMES[month - 1] if month else "the year"
    table = Table.of(
        "roof-by-hour",
        f"Mean light through the day, for {when}",
        {
            f"Middle of the clock hour, UTC{a.utc_offset:+g} (h)": np.arange(24) + 0.5,
            **columns,
            "Your roof (% of the ideal)": (100 * whole / np.where(ideal > 0.5, ideal, np.nan), 0),
        },
    )
    if not whole.any():
        return Section(f"There is no sun in {when}.")
    peak = int(whole.argmax())
    return Section(
        f"Over {when}, the roof's best hour is {peak}:00 to {peak + 1}:00, with {whole.max():.0f} "
        f"W/m² on average. {percent(whole[16:].sum() / whole.sum())} of its light comes after "
        "16:00.",
        (columns_chart(table, list(columns), "Irradiance (W/m²)", xaxis_dtick=3),),
        notes=("The clock has no daylight saving.", *[SYMMETRIC] * (a.method != "hourly")),
    )


def electricity(a: Analysis) -> Section:
    """AC kWh by month for the stated kW."""
    planes, ratio = a.faces, a.settings.performance_ratio
    each = np.array([monthly_electricity(a.exposure, face, ratio) for face in planes])
    columns = {f"{name} (kWh)": (row, 0) for name, row in zip(_names(planes), each, strict=True)}
    total = {"All faces (kWh)": (each.sum(axis=0), 0)} if len(planes) > 1 else {}
    table = Table.of(
        "electricity", "Electricity by month", {"Month": MONTH_LABELS, **columns, **total}
    )
    size = sum(face.size for face in planes)
    how = (
        "This is pvlib's PVWatts chain with the data's temperature: standard panels on an open "
        "rack, 14% system losses, and a 96% inverter at a DC to AC ratio of 1.2. Panels flush on "
        "a roof run hotter and give a few percent less."
        if has_temperature(a.exposure)
        else (
            "With no hourly temperature to go by, this is the light on the panels times a "
            f"performance ratio of {ratio:g}."
        )
    )
    return Section(
        f"{size:g} kW of panels give about {each.sum():,.0f} kWh a year, or "
        f"{each.sum() / size:,.0f} kWh for each kW.",
        (columns_chart(table, list(columns), "Electricity (kWh)", stacked=True, height=340),),
        (table,),
        (
            "The panels are those under Faces: "
            + "; ".join(f"{face.size:g} kW at {plane(face.tilt, face.azimuth)}" for face in planes)
            + ".",
            how,
            "Left out: snow on the panels, and the electrical mismatch that partial shade causes.",
        ),
    )


VIEWS: dict[str, View] = {
    "Faces": faces,
    "Through the day": day_profile,
    "Electricity": electricity,
}

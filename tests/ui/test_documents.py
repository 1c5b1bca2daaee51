"""The summary, the report, the workbook and the paper's zip."""

import io
import re
import zipfile
from dataclasses import replace
from html.parser import HTMLParser
from pathlib import PurePosixPath

import openpyxl
import pandas as pd
import pytest

import solarcore as sc
from solarcore import Project, tables
from solarcore.choices import SKY_LABELS, SKY_REFERENCES
from solarcore.citations import CREDITS, REFERENCES
from solarui.exports import latex
from solarui.exports.methods import data_credits, methods, plain
from solarui.exports.paper import paper
from solarui.exports.report import report, workbook
from solarui.exports.summary import summary
from solarui.views import answer

NAME = '=1+1 <b> <script src="x">alert(1)</script> ../x;, 50% & \\input{x}'
OTHER = "=2+2 <i> ../y \\input{y}"


class Html(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(content.decode())
        self.text = " ".join(self.texts)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        if self.cdata_elem is None:
            self.texts.append(data)

    def values(self, attribute):
        return [found[attribute] for _, found in self.tags if attribute in found]


@pytest.fixture(scope="module")
def project():
    home = {"goal": "savings", "import_price": "€0.30", "cost": 6000}
    return Project(name=NAME, compare=[[OTHER, -12.05, -77.04]], **home)


# The summary


def test_the_summary_has_all_that_an_installer_needs(project):
    page, face = Html(summary(project)), tables.faces(project).iloc[0]
    assert NAME in page.texts
    assert answer.headline(project) in page.texts
    assert f"compass reads {face['compass']:g}° for {face['azimuth']:g}°" in page.text
    for label, value, span in answer.system_figures(project, project.year):
        assert f"{label} {value} {span}" in page.text
    assert "Savings a year €" in page.text
    assert [source[:19] for source in page.values("src")] == ["data:image/svg+xml;"]


@pytest.mark.parametrize(
    ("settings", "has_dates"),
    [
        ({}, True),
        ({"adjustments": 12}, True),
        ({"mount": "rack"}, True),
        ({"faces": [[35, 100, 3]]}, False),
        ({"mount": "east-west"}, False),
        ({"tilt_min": 30, "tilt_max": 30}, False),
        ({"mount": "rack", "tilt_stops": "30"}, False),
        ({"tilt": 20}, True),
    ],
)
def test_only_a_mount_that_can_move_gets_dates(settings, has_dates):
    text = Html(summary(Project(**settings))).text
    assert bool(re.search(r"\d° (on \d+ [A-Z]|from [A-Z])", text)) is has_dates
    assert len(re.findall("Adjusting", text)) == has_dates


def test_the_summary_names_the_equipment_that_its_figures_rest_on():
    page = Html(summary(Project(kw=6, battery_kwh=8, export_limit_kw=3, goal="savings")))
    assert "are for an inverter of 5 kW, a battery of 8 kWh and exports up to 3 kW." in page.text


def test_the_summary_leads_with_the_plane_that_its_figures_are_for():
    project = Project(tilt=15)
    page = Html(summary(project))
    assert "Tilt 15°, facing south." in page.texts
    assert f"than at the best angle: {project.best.tilt:g}°, facing south" in page.text


# The report and the workbook


def test_the_report_is_self_contained_with_contents_and_names_stay_text(project):
    content = report(project)
    page = Html(content)
    assert NAME in page.texts
    assert OTHER in page.texts
    assert not page.values("src")
    assert "i" not in dict(page.tags)
    links = page.values("href")
    assert len(links) > 25
    assert set(links) <= {f"#{name}" for name in page.values("id")}
    assert {"Compare places", "Your system", "Correlation fits", "Credits and references"} <= set(
        page.texts
    )
    assert all(words in page.text for words in ("Offline atlas", "Typical days", "Abed, F. B."))
    for label, value, span in answer.system_figures(project, project.year):
        assert f"{label} {value} {span}" in page.text
    assert b'"#000001"' not in content  # Streamlit's stand-in for a colour


def test_the_workbook_has_an_index_of_every_table_and_no_formula(project):
    book = openpyxl.load_workbook(io.BytesIO(workbook(project.changed(name=NAME + "\x01"))))
    index = list(book["Index"].iter_rows(min_row=2))
    assert [row[0].value for row in index] == book.sheetnames[1:]
    assert all(row[0].value.replace("'", "''") in row[0].hyperlink.location for row in index)
    assert {"Inputs", "Sunlight on level ground", "Electricity by month"} <= set(book.sheetnames)
    assert {
        "Site",
        "Azimuth heatmap",
        "Strategy",
        "Correlation fits",
        "Models",
        "Compare places",
    } <= {row[2].value for row in index}
    assert not [name for name in book.sheetnames if re.fullmatch("[a-z-]+", name)]
    assert book["The answer"]["B2"].value == NAME
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert OTHER in {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert book["Best tilt by month"]["B2"].value == tables.monthly_optima(project)["tilt"][1]


# The methods and the credits


def from_source(climate, source):
    return replace(climate, source=source)


def test_only_the_data_that_was_used_is_credited(istanbul):
    atlas, station = (plain(data_credits(Project(source=s))) for s in ("atlas", "greensboro"))
    assert "MERRA-2" in atlas
    assert atlas.count("Copernicus") == 1
    assert "National Renewable" in station
    assert not re.search("MERRA|Copernicus", station)
    power = plain(data_credits(Project(from_source(istanbul, "NASA POWER"))))
    assert "POWER Project's Climatology" in power
    assert "MERRA" not in power


def test_the_data_and_methods_of_compared_places_count_too(greensboro):
    project = Project(pinned=[from_source(greensboro, "PVGIS-SARAH3")])
    assert "© European Union" in plain(data_credits(project))
    assert "PVGIS" not in Html(summary(project)).text
    assert "the method differed. The sun was placed" in plain(methods(project))


@pytest.mark.parametrize(
    ("settings", "said", "unsaid"),
    [
        ({}, ["typical days", "Perez et al. 1990a", "in the year"], ["Liu", "horizon", "negative"]),
        ({"source": "greensboro", "sky": "haydavies"}, ["Reda", "Hay and"], ["Perez", "Bendt"]),
        ({"method": "liu-jordan", "horizon": "90, 9"}, ["Klein 1977", "Isotropic"], ["horizon"]),
        ({"source": "clear-sky", "albedo": 0.35}, ["ASHRAE", "0.35"], ["atlas", "Perez"]),
        ({"lat": 0, "goal": "months", "months": [6, 7, 8]}, ["June to August"], ["in the year"]),
        ({"lat": 0, "tilt_step": 5}, ["steps of 5°", "negative"], []),
        ({"goal": "savings"}, ["irradiation in the year", "largest savings", "rain"], []),
        ({"faces": [[35, 100, 3]]}, ["facing 100°"], ["advised"]),
    ],
)
def test_the_methods_are_those_really_used(settings, said, unsaid):
    text = plain(methods(Project(**settings)))
    assert [words for words in said if words not in text] == []
    assert [words for words in unsaid if words in text] == []


def test_every_model_and_credit_has_its_reference():
    assert set(SKY_REFERENCES) == set(SKY_LABELS)
    cited = {*SKY_REFERENCES.values(), *re.findall(r"@(\w+)", " ".join(CREDITS.values()))}
    assert cited <= set(REFERENCES)
    assert len({each.short for each in REFERENCES.values()}) == len(REFERENCES)
    for entry in map(latex.bibtex, REFERENCES):
        assert entry.isascii()
        assert entry.count("{") == entry.count("}")


# The paper's zip


@pytest.fixture(scope="module")
def files(project):
    with zipfile.ZipFile(io.BytesIO(paper(project, "column"))) as archive:
        names = archive.namelist()
        assert len(set(names)) == len(names)
        return {name: archive.read(name) for name in names}


def stems(files, suffix):
    paths = map(PurePosixPath, files)
    return {path.stem for path in paths if path.suffix == suffix and path.parent.name}


def test_the_zip_has_each_figure_and_table_in_both_forms(files, project):
    assert all(re.fullmatch(r"(\w+/)?[\w-]+\.[a-z]+", name) for name in files)
    assert stems(files, ".png") == stems(files, ".svg") > {"heatmap", "fit-declination", "losses"}
    assert stems(files, ".csv") == stems(files, ".tex") > {"inputs", "monthly-optima", "models"}
    assert any(stem.startswith("compare") for stem in stems(files, ".png"))
    optima = pd.read_csv(io.BytesIO(files["tables/monthly-optima.csv"]))
    assert list(optima["Best tilt (°)"]) == list(tables.monthly_optima(project)["tilt"])
    line = tables.declination_fits(project).statistics["equation"]["Linear"]
    assert line.replace("-", "−") in files["equations.txt"].decode()
    assert sc.open_project(files["project.json"]).settings == project.settings


def test_the_latex_has_all_that_it_refers_to_and_no_command_of_the_users(files):
    source = "".join(files[name].decode("ascii") for name in files if name.endswith(".tex"))
    wanted = {f"{name}.tex" for name in re.findall(r"\\input\{(.*?)\}", source)}
    wanted |= set(re.findall(r"\\includegraphics\[.*?\]\{(.*?)\}", source))
    assert len(wanted) > 60
    assert wanted <= set(files)
    cited = {key for keys in re.findall(r"\\citep\{(.*?)\}", source) for key in keys.split(",")}
    assert cited == set(re.findall(r"@\w+\{(\w+),", files["references.bib"].decode("ascii")))
    assert source.count("{") == source.count("}")
    assert latex.text(NAME) in files["methods.tex"].decode()


def test_names_stay_text_in_the_zip(files):
    assert NAME in files["methods.txt"].decode()
    assert NAME in files["captions.txt"].decode()
    cells = set()
    for name in stems(files, ".csv"):
        frame = pd.read_csv(io.BytesIO(files[f"tables/{name}.csv"]), dtype=str, header=None)
        cells |= set(frame.fillna("").to_numpy().ravel())
    assert {f"'{NAME}", f"'{OTHER}"} <= cells
    assert not [cell for cell in cells if cell.startswith("=")]
    for name in stems(files, ".svg"):
        assert not re.search(rb"<(script|b|i)\b", files[f"figures/{name}.svg"])


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (r"50% & \input{x}", r"50\% \& {\textbackslash}input{\textbraceleft}x{\textbraceright}"),
        ("<b> ^^5c", r"{\textless}b{\textgreater} {\textasciicircum}{\textasciicircum}5c"),
        ("Tekirdağ, Москва", r"Tekirda{\u{g}}, Moskva"),
        ("＼input％", r"{\textbackslash}input\%"),  # full-width forms
        ("kWh/m² at 5°", r"kWh/m\textsuperscript{2} at 5$^\circ$"),
    ],
)
def test_text_for_latex(given, expected):
    assert latex.text(given) == expected


def test_an_equation_for_latex():
    assert latex.equation("β_opt = 38.7 − 1.4 × 10⁻⁵ δ³").replace(" ", "") == (
        r"\beta_{\mathrm{opt}}=38.7-1.4\times10^{-5}\delta^{3}"
    )

"""From the README's first command to an answer for one's own weather, system and goal."""

import io
import re
import shlex
import shutil
import sysconfig
from pathlib import Path

import pandas as pd

from solarcore import Project, read_climate
from tests import made
from tools.browser import ROOT, serve


def first_command():
    """The step that follows the installation, with this environment in place of ``.venv``."""
    line = re.search(r"```sh\n(.*)", (ROOT / "README.md").read_text("utf-8"))[1]
    program, *arguments = shlex.split(line.split("&&")[-1])
    return [shutil.which(Path(program).name, path=sysconfig.get_path("scripts")), *arguments]


def test_the_pages_give_a_scripts_answer_for_an_upload_a_system_and_a_goal(visitor):
    epw = made.epw().encode()
    project = Project(
        read_climate(epw), mount="rack", kw=5.28, goal="savings", use_kwh=9000, import_price="€0.35"
    )
    best, plan = project.answer.best, project.answer.plan
    starts = [f"{period.start.day} {period.start:%b}" for period in plan.plan.periods]
    tilts = [period.tilt for period in plan.plan.periods]
    steps = " and ".join(f"{tilt:g}° on {start}" for tilt, start in zip(tilts, starts, strict=True))
    gains = f"gains {plan.gain_share:.1%} (€{plan.gain:.0f} a year)"

    with serve(first_command()) as server:
        v = visitor(url=server.url)
        v.choose("Upload a file")
        v.upload("file", "year.epw", epw)
        v.go("Your system")
        v.choose("On the ground")
        v.type("kw", "12 x 440 W")
        v.choose("A smaller bill")
        v.type("use_kwh", "9000")
        v.type("import_price", "€0.35")

        v.go("Site")
        assert (v.place, "Judged by electricity" in v.text) == ("Madeup", True)
        headline = v.widget("advice").locator("h3").inner_text().replace("\u2060", "")
        assert headline.startswith(f"Tilt {best.tilt:g}°, facing ")
        for key, angle in (("tilt", best.tilt), ("azimuth", best.azimuth)):
            assert float(v.widget(key).get_by_role("slider").input_value()) == angle
        assert f"{gains}: set {steps}." in v.text

        v.go("Strategy")
        assert f"{gains} over a fixed tilt: set {steps}." in v.text
        table = pd.read_csv(io.BytesIO(v.download("csv-chart-plan")[1]))
        assert (list(table["From"]), list(table["Tilt (°)"])) == (starts, tilts)

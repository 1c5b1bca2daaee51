"""The dashboard without a browser."""

import io
import re
from html import unescape

import pandas as pd
from streamlit.testing.v1 import AppTest

from tools.browser import ROOT


class App:
    """One visit. ``folds`` are the keys of the expanders to hold open."""

    def __init__(self, page="site", tab=None, panel=None, folds=(), **query):
        self.at, self.tab = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120), {}
        self.unfolded = {f"fold-{key}": True for key in folds}
        self.at.query_params.update(query)
        self.run()
        if panel:
            self.enter("button_group", "panel", panel)
        if page != "site" or tab:
            self.show(page, tab)

    def show(self, page, tab=None):
        self.tab = {f"tabs-{page}": tab} if tab else {}
        self.at.switch_page(f"pages/{page}.py")
        return self.run()

    def run(self, *_changed):
        for key, value in (self.tab | self.unfolded).items():
            self.at.session_state[key] = value
        assert not self.at.run().exception
        return self

    def press(self, label):
        return self.run(
            next(
                button for button in self.at.button if plain(button.label).startswith(label)
            ).click()
        )

    def fetch(self, service="monthly"):
        self.enter("button_group", "panel", "NASA or PVGIS").enter("selectbox", "service", service)
        return self.press("Fetch")

    def says(self, kind):
        return plain(" ".join(element.value for element in getattr(self.at, kind)))

    def enter(self, kind, key, value):
        return self.run(getattr(self.at, kind)(key=key).set_value(value))

    @property
    def tables(self):
        drawn = (each.proto.body for each in self.at.get("html"))
        return [read_table(html) for html in drawn if "<table>" in html]

    @property
    def project(self):
        return self.at.session_state["visit"].project

    @property
    def settings(self):
        return self.project.settings


def read_table(html):
    rows = [re.findall(r"<t[hd][^>]*>(.*?)</t[hd]>", row) for row in html.split("<tr>")[1:]]
    csv = pd.DataFrame(rows).map(lambda cell: unescape(cell.replace("<wbr>", "")))
    return pd.read_csv(io.StringIO(csv.to_csv(header=False, index=False)))


def plain(markdown):
    return re.sub(r"\\(.)", r"\1", markdown).replace("\u2060", "")

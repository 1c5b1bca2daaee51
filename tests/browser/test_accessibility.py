import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from solarui.widgets.shell import PAGES

#: A phone's menu is Streamlit's own list, which wraps its items in other elements.
OURS = {
    "include": ["[data-testid=stAppViewContainer]"],
    "exclude": ["[data-testid=stSidebarNav]"],
}
ONLY_FAULTS = {"resultTypes": ["violations"]}


def serious_faults(v):
    found = Axe().run(v.page, context=OURS, options=ONLY_FAULTS).response["violations"]
    return [
        f"{fault['id']}: {node['html'][:260]} {node['failureSummary'][:250]}"
        for fault in found
        for node in fault["nodes"]
        if node["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize(("scheme", "width"), [("light", 1400), ("dark", 1400), ("light", 390)])
def test_the_first_screen(visitor, scheme, width):
    v = visitor("/?lat=64&lon=20&goal=days-short&tilt=30", width=width, color_scheme=scheme)
    assert serious_faults(v) == []


#: Text that lies beyond the screen or its chart, or that ends in an ellipsis.
CUT_OFF = """() => {
  const main = document.querySelector("[data-testid=stMain]");
  const isCut = (text) => {
    const frame = text.closest(".js-plotly-plot") ?? main;
    const [inner, outer] = [text, frame].map((each) => each.getBoundingClientRect());
    const isShortened = text.matches("p") && text.scrollWidth > text.clientWidth + 1;
    return inner.left < outer.left - 2 || inner.right > outer.right + 2 || isShortened;
  };
  return [...main.querySelectorAll("p, h2, h3, h5, .js-plotly-plot text")]
    .filter((text) => text.checkVisibility() && !text.closest("[role=tablist]") && isCut(text))
    .map((text) => text.textContent);
}"""


@pytest.mark.parametrize(("scheme", "width"), [("light", 1400), ("dark", 390)])
def test_the_other_pages_with_their_numbers_unfolded(visitor, scheme, width):
    v, faults = visitor("/?tilt=50&goal=savings&cost=6000", width=width, color_scheme=scheme), []
    for title in [*PAGES.values()][1:]:
        v.go(title)
        if (folds := v.page.locator("summary", has_text="The numbers")).count():
            with v.rerun(600):
                folds.first.click()
        faults += [f"{title}: {fault}" for fault in (*serious_faults(v), *v.page.evaluate(CUT_OFF))]
    assert faults == []


def test_on_a_phone_the_answer_stays_in_sight_of_the_last_field(visitor):
    v = visitor("/roof?goal=savings&cost=6000", width=390, has_touch=True, is_mobile=True)
    v.page.set_viewport_size({"width": 390, "height": 844})
    answer = v.widget("system-answer")
    before = answer.inner_text()
    v.type("import_price", "0.50")
    expect(v.widget("import_price")).to_be_in_viewport()
    expect(answer).to_be_in_viewport(ratio=0.99)
    assert answer.inner_text() != before
    assert answer.bounding_box()["height"] < 844 / 5

"""Use the dashboard at random in Chromium, and report each step after which something is wrong.

    python -m tools.walk --steps 2000 --seed 1 --quick

The controls are found on the page. A step is one action, or a few that do not wait for the page.
After it there must be no exception; the address, opened afresh, must give the same answer and the
same sliders; Back, Forward and reload must lead to the settings that the entry had; and the rules
of ``walk_losses`` must hold. Buttons that fetch meet a slow stand-in on 127.0.0.1.
"""

import argparse
import random
import re
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, urlsplit

import pandas as pd
import psutil
from playwright.sync_api import ElementHandle, Error, Locator, WebSocket
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState

from tools import walk_losses
from tools.browser import DASHBOARD, DRAWN, FAULTS, Visitor, chromium, serve
from tools.session import Session
from tools.walk_losses import TOWNS, Action, Sight

_BUTTON = ":is([data-testid=stButton], [data-testid=stFormSubmitButton], [data-testid=stPopover])"
#: Each kind of control: its weight in the draw, and how it is found.
_CONTROLS = {
    "page": (4, "[data-testid$=NavLink], [data-testid=stTopNavSection]"),
    "tab": (3, "[role=tab][aria-selected=false]"),
    "fold": (2, "summary"),
    "slider": (3, "input[type=range]"),
    "held key": (1.2, "[data-testid=stSidebar] input[type=range]"),
    "search": (1.5, ".st-key-place input"),
    "option": (4, "label:has(input[type=radio], input[type=checkbox]), [data-testid=stButtonGroup] "
               "button:not([aria-label^=Help])"),
    "list": (3, "[role=combobox]"),
    "box": (4, "input[type=text]:not([role=combobox]), input[type=number], textarea"),
    "date": (1, "[data-testid=stDateInput] [role=spinbutton]"),
    "button": (4, f"{_BUTTON} button:not([class*=st-key-png-] *, [class*=st-key-svg-] *)"),
    "file": (3, "[data-testid=stFileUploader]"),
    "chart": (0.5, ".js-plotly-plot .nsewdrag, [data-testid^=stBidiComponent] :is(svg, canvas)"),
}  # fmt: skip
#: Few pages have an uploader or a fetch, so these go to the Site page's: weight, panel, control.
_ERRANDS = {
    "upload": (1.5, "Upload a file", ".st-key-file"),
    "fetch": (1.2, "NASA or PVGIS", "button:has(p:text-is('Fetch'))"),
    "values": (0.6, "Type values", ".st-key-typed textarea"),
}
#: The share of steps in which more actions follow the first at once; after a job, the second.
_HASTY, _HASTY_AFTER_JOB = 0.2, 0.6
_FETCH_SECONDS = 2.5
_TRAVELS = {"go_back": 1.2, "go_forward": 0.8, "reload": 0.3}
_PLACES = (*TOWNS, "Tromso", "33.9 S 151.2 E", "89, 0", "0, 0", "-78, 166", "Nowhereville", "")
_TWELVE = "1.5 2.3 3.4 4.6 5.8 6.6 6.9 5.9 4.5 2.8 1.7 1.3"
_NUMBERS = ("0", "0.4", "1", "3", "12", "35", "90", "200", "4000", "-5", "1e-320", "1e9", "")
_TEXTS = (*_NUMBERS, _TWELVE, "6:12", "5,28", "1,200", "6x440", "nan", "<b>é & ü</b> #1 100%", " ")
_PATIENCE = 60  # seconds
_SOON = 3000  # milliseconds
_DESCRIBE = """(control) => [control.getAttribute("aria-label") || control.innerText || "",
  control.placeholder || ""]"""
_SLIDERS = """() => [...document.querySelectorAll("[data-testid=stSidebar] [data-testid=stSlider]")]
  .map((slider) => [...slider.querySelectorAll("input")])
  .map((ends) => [ends[0].getAttribute("aria-label"), ends.map((end) => +end.value)])"""

#: Drawing takes most of a step. This server sends a digest of each unclickable chart.
_WITHOUT_DRAWING = """
import hashlib, sys
import streamlit as st
from streamlit.web import cli

def digest(text):
    st.markdown(hashlib.sha256(text.encode()).hexdigest())

def chart(figure, *, draw=st.plotly_chart, **options):
    return draw(figure, **options) if "on_select" in options else digest(figure.to_json())

st.plotly_chart = chart
cli.main(["run", *sys.argv[1:]])
"""
QUICK_DASHBOARD = (sys.executable, "-c", _WITHOUT_DRAWING, DASHBOARD[-1])


class _Wire:
    """Listens to a browser tab's traffic: what its last run drew, and what its widgets hold."""

    def __init__(self, visitor: Visitor) -> None:
        self.busy, self.requests = False, 0
        self.messages = list[ForwardMsg]()
        self._by_hash = dict[str, ForwardMsg]()
        #: The widgets' states in the last request, and the last of each in any request.
        self.last_states, self.all_states = dict[str, WidgetState](), dict[str, WidgetState]()
        visitor.page.on("websocket", self._connected)

    def _connected(self, stream: WebSocket) -> None:
        self.all_states = {}
        self._by_hash.clear()
        stream.on("framesent", self._sent)
        stream.on("framereceived", self._received)

    def _sent(self, frame: Any) -> None:
        request = BackMsg.FromString(frame)
        if request.HasField("rerun_script") and not request.rerun_script.is_auto_rerun:
            self.busy, self.requests = True, self.requests + 1
            self.last_states = {
                state.id: state
                for state in request.rerun_script.widget_states.widgets
                if "trigger" not in str(state.WhichOneof("value")) and "-tabs-" not in state.id
            }
            self.all_states.update(self.last_states)

    def _received(self, frame: Any) -> None:
        message = ForwardMsg.FromString(frame)
        if message.HasField("new_session"):
            if not message.metadata.run.fragment_ids:  # or it only moves a progress bar
                self.busy, self.messages = True, []
        elif message.HasField("script_finished"):
            self.busy = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
        elif message.ref_hash:
            self.messages.append(self._by_hash[message.ref_hash])
        else:
            self.messages.append(message)
            if message.metadata.cacheable:
                self._by_hash[message.hash] = message


def _answers(messages: Iterable[ForwardMsg]) -> Iterator[str]:
    """The headings, sentences, figures and charts of a run."""
    for message in messages:
        element = message.delta.new_element
        match element.WhichOneof("type"):
            case "heading":
                yield element.heading.body
            case "markdown":
                yield element.markdown.body
            case "metric":
                yield f"{element.metric.label}: {element.metric.body}"
            case "plotly_chart":
                yield f"a chart: {element.plotly_chart.spec}"


def _sentences(messages: Iterable[ForwardMsg], *kinds: str) -> list[str]:
    """The Markdown of a run's elements of these kinds."""
    elements = (message.delta.new_element for message in messages)
    kinded = ((element, element.WhichOneof("type")) for element in elements)
    return [getattr(element, kind).body for element, kind in kinded if kind in kinds]


def _plain(markdown: str) -> str:
    return re.sub(r"\\(.)", r"\1", markdown).replace("\u2060", "")


class Walk:
    """One visitor's steps. ``files`` are the names and contents to offer to uploaders."""

    def __init__(self, visitor: Visitor, seed: int, files: dict[str, bytes]) -> None:
        self.visitor, self.page, self.files = visitor, visitor.page, files
        self.kinds = Counter[str]()
        self._random, self._wire = random.Random(seed), _Wire(visitor)
        self._addresses = dict[str, str]()  # by history entry
        visitor.open()
        self.page.set_default_timeout(_PATIENCE * 1000)
        self._entry_problems(travelled=False)
        self._sight = self._look()
        #: The last town that was searched for, and the last text in the box for typed values.
        self._town, self._values = TOWNS[0], ""

    def step(self) -> tuple[str, list[str]]:
        """Do one thing, or a few in haste. Return what they were, and what is wrong after them."""
        requests, entry = self._wire.requests, self._entry()
        actions = [self._act(_ERRANDS | _CONTROLS, _TRAVELS)]
        is_job = actions[0].kind in ("upload", "fetch", "file")
        is_hasty = self._random.random() < (_HASTY_AFTER_JOB if is_job else _HASTY)
        if is_hasty and actions[0].kind != "reload":
            self.kinds["in haste"] += 1
            for _ in range(self._random.randint(1, 2)):
                self.page.wait_for_timeout(self._random.choice((0, 50, 300)))
                actions.append(self._act(_CONTROLS, {"go_back": 2}))
            self._addresses.clear()  # entries were left before they could be noted
        elif actions[0].kind in _ERRANDS:
            self._addresses.pop(entry, None)
        travelled = any(action.kind in _TRAVELS for action in actions)
        self._wait(requests, _PATIENCE if travelled else 0.6)
        problems = self.visitor.faults + self.page.locator(FAULTS).all_inner_texts()
        self.visitor.faults.clear()
        problems += self._entry_problems(travelled=travelled)
        problems += self.loss_problems(actions)
        if self._wire.requests > requests:
            problems += self.fresh_problems()
        return ", then ".join(map(str, actions)), problems

    def _act(self, controls: dict[str, Any], travels: dict[str, float]) -> Action:
        weights = {kind: weight for kind, (weight, *_) in controls.items()} | travels
        while weights:
            (kind,) = self._random.choices(list(weights), list(weights.values()))
            if action := self._travel(kind) if kind in travels else self._use(kind):
                self.kinds[kind] += 1
                return action
            del weights[kind]
        return Action("nothing")  # the page is between two drawings

    def _travel(self, how: str) -> Action | None:
        possible = self.page.evaluate(
            "({go_back: navigation.canGoBack, go_forward: navigation.canGoForward, reload: true})"
        )
        if not possible[how]:
            return None
        getattr(self.page, how)()
        return Action(how)

    def _use(self, kind: str) -> Action | None:
        """Work a control of this kind, if one can be reached."""
        try:
            if kind in _ERRANDS:
                controls = self._reach(*_ERRANDS[kind][1:])
            else:
                usable = ":not(:disabled, [aria-disabled=true], .st-key-hidden *)"
                controls = self.page.locator(f":is({_CONTROLS[kind][1]}){usable}")
            controls = controls.filter(visible=True)
            if not (count := controls.count()):
                return None
            control = controls.nth(self._random.randrange(count)).element_handle(timeout=_SOON)
            label, example = control.evaluate(_DESCRIBE)
            label = " ".join(label.split())
            return Action(kind, label, self._work(kind, control, label, example))
        except Error:  # something lies over it, or it has just gone
            self.page.keyboard.press("Escape")
            self.kinds["out of reach"] += 1
            return None

    def _reach(self, panel: str, selector: str) -> Locator:
        """A control in a panel of the Site page."""
        control = self.page.locator(selector)
        for there, way in (
            (self.visitor.widget("panel"), self.page.get_by_role("link", name="Site", exact=True)),
            (control, self.visitor.widget("panel").get_by_text(panel)),
        ):
            if not there.count():
                requests = self._wire.requests
                way.filter(visible=True).first.click(timeout=_SOON)
                self._wait(requests, 5)
        return control

    def _work(self, kind: str, control: ElementHandle, label: str, example: str) -> str:
        pick, soon = self._random.choice, _SOON
        if kind in ("slider", "date"):
            key = pick(("PageUp", "PageDown", "ArrowUp", "ArrowDown") * 3 + ("Home", "End"))
            control.press(key, timeout=soon)
            self.page.evaluate("document.activeElement.blur()")
            return key
        if kind == "held key":
            key = pick(("ArrowUp", "ArrowDown"))
            self.visitor.hold_key(control, key, self._random.randint(10, 35))
            return key
        if kind in ("box", "search", "values"):
            text = self._text(kind, label, example)
            control.fill(text, timeout=soon)
            self.page.evaluate("document.activeElement.blur()")
            if label.startswith("Sunlight on level ground"):
                self._values = text
            if kind == "values":
                self.visitor.widget("use-typed").locator("button").click(timeout=soon)
            return text
        if kind in ("file", "upload"):
            name = pick(list(self.files))
            file: Any = {"name": name, "mimeType": "text/plain", "buffer": self.files[name]}
            requests = self._wire.requests
            chooser: Any = control.query_selector("input[type=file]")
            chooser.set_input_files(file, timeout=soon)
            self._until(lambda: self._wire.requests > requests, 5)  # it has reached the server
            return name
        if kind == "chart":
            box: Any = control.bounding_box() or {"width": 0, "height": 0}
            x, y = self._random.random() * box["width"], self._random.random() * box["height"]
            control.click(position={"x": x, "y": y}, delay=60, force=True, timeout=soon)
            return f"at {x:.0f}, {y:.0f}"
        is_menu = kind == "page" and not control.get_attribute("href")
        control.click(timeout=soon)
        if kind != "list" and not is_menu:
            return ""
        entries = self.page.locator("[role=option], [data-testid=stTopNavDropdownLink]")
        entries.first.wait_for(timeout=soon)
        entry = entries.nth(self._random.randrange(entries.count() or 1))  # a run may shut it
        text = entry.inner_text(timeout=soon)
        entry.click(timeout=soon)
        if kind == "list":
            self.page.keyboard.press("Escape")  # a list of several choices stays open
        return text

    def _text(self, kind: str, label: str, example: str) -> str:
        if kind == "search":  # often the same town again
            self._town = self._random.choice((self._town, self._random.choice(TOWNS)))
            return self._town
        if re.search("place|town|city", label, re.I):
            return self._random.choice(_PLACES)
        if example and (kind == "values" or self._random.random() < 0.5):
            return example
        return self._random.choice(_TEXTS)

    def _wait(self, requests: int, seconds: float) -> None:
        """Give the action ``seconds`` to ask for a run, and then wait until all is drawn."""
        self._until(lambda: self._wire.requests > requests, seconds)
        while True:
            if not self._until(lambda: not self._wire.busy, _PATIENCE):
                raise TimeoutError("The run did not end.")
            requests = self._wire.requests
            self.page.wait_for_function(DRAWN)
            self.page.wait_for_timeout(30)
            if requests == self._wire.requests and not self._wire.busy:
                return

    def _until(self, condition: Callable[[], bool], seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        while not condition() and time.monotonic() < deadline:
            self.page.wait_for_timeout(20)
        return condition()

    def _entry(self) -> str:
        return self.page.evaluate("navigation.currentEntry.key")

    def _entry_problems(self, *, travelled: bool) -> list[str]:
        """The label is the visit's, so an entry may come back with another."""
        entry, now = self._entry(), re.sub(r"[?&]data=[^&]*", "", self._address())
        before, self._addresses[entry] = self._addresses.get(entry, now), now
        return [f"This entry was {before}"] if travelled and now != before else []

    def _address(self) -> str:
        return self.page.evaluate("location.href")

    def _look(self) -> Sight:
        heading = self.visitor.widget("site-name").locator("h2, p").all_inner_texts()
        return Sight(
            self._address(),
            _plain("\n".join(heading)),
            tuple(map(_plain, _sentences(self._wire.messages, "markdown", "alert"))),
            tuple(map(_plain, _sentences(self._wire.messages, "alert"))),
        )

    def loss_problems(self, actions: list[Action]) -> list[str]:
        """Hold the page against the last one that was looked at."""
        before, self._sight = self._sight, self._look()
        problems = list(walk_losses.problems(before, self._sight, actions))
        for box in self.page.locator(".st-key-typed textarea").all():
            if (text := box.input_value()) != self._values:
                problems.append(f"The typed values were {self._values!r}, and are {text!r}.")
                self._values = text
        return problems

    def fresh_problems(self) -> list[str]:
        """Compare the page with its address, opened by a visitor who has no browser.

        Choices of view, such as a table or a month, are in no address, so that visitor is given
        the widgets' states too. These cannot change a setting, since no callback has seen them.
        """
        shown = {*_answers(self._wire.messages), *_sentences(self._wire.messages, "alert")}
        missing = list[str]()
        for states in (self._wire.last_states, self._wire.all_states):
            fresh = self._open_afresh(list(states.values()))
            missing = [text[:300] for text in _answers(fresh.messages) if text not in shown]
            if not missing:
                break
        problems = [f"Only when opened afresh: {text}" for text in missing[:1]]
        sliders = [message.delta.new_element.slider for message in fresh.messages]
        expected = {slider.label: slider for slider in sliders if slider.set_value}
        for label, values in self.page.evaluate(_SLIDERS):
            slider = expected.get(label)
            if slider and abs(slider.value[0] - values[0]) > slider.step:
                problems.append(f"{label} shows {values[0]}, but {slider.value[0]} afresh")
        return problems

    def _open_afresh(self, states: list[WidgetState]) -> Session:
        address = urlsplit(self._address())
        with closing(Session(self.visitor.url, address.query)) as fresh:
            states = [state for state in states if "-secret-" not in state.id]
            fresh.run(address.path.strip("/"), *states)
            for label in parse_qs(address.query).get("data", ()):
                secret = self.page.evaluate("(key) => sessionStorage[key]", f"solarcore-{label}")
                answer = {key: {"secret": secret} for key in fresh.keys if "secret-" in key}
                fresh.run(address.path.strip("/"), *states, **answer)
        return fresh


def sample_files() -> dict[str, bytes]:
    """Good and bad files to upload."""
    from tests import made

    hours = pd.date_range("2023", periods=8760, freq="h")
    texts = {
        "year.epw": made.epw(),
        "means.csv": made.own_monthly(),
        "nasa.csv": made.nasa_climatology(),
        "hills.txt": "60, 0\n90, 15\n130, 0",
        "skyline.txt": "\n".join(f"{bearing}.25, {3 + bearing % 7}.125" for bearing in range(360)),
        "meter.csv": made.csv([("Time", "kWh"), *((str(hour), 0.4) for hour in hours)]),
        "places.csv": "name,latitude,longitude\nOslo,59.9,10.7\nLima,-12,-77",
        "bad.csv": "Month,GHI\nJan,1\nFeb,2\n",
    }
    project = Path(made.__file__).with_name("data") / "project-v1.json"
    return {name: text.encode() for name, text in texts.items()} | {
        project.name: project.read_bytes()
    }


@contextmanager
def slow_service() -> Iterator[dict[str, str]]:
    """The environment of a server whose every fetch takes a while."""
    from tests import made
    from tests.loopback import Loopback, Reply

    by_path = {"climatology": made.nasa_climatology(), "printhorizon": made.pvgis_horizon_json()}

    class Replies(list[Reply]):
        def __getitem__(self, _: Any) -> Any:
            time.sleep(_FETCH_SECONDS)
            bodies = [body for word, body in by_path.items() if word in service.requests[-1][0]]
            return Reply(bodies[0]) if bodies else Reply(status=404)

    # A cache that is a plain file keeps nothing.
    with tempfile.NamedTemporaryFile() as no_cache, Loopback() as service:
        service.replies = Replies()
        yield service.environment(no_cache.name)


def main() -> int:
    """Print each step and its problems. The exit status is 1 if there were any."""
    parser = argparse.ArgumentParser(description="Use the dashboard at random.")
    parser.add_argument("--steps", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--quick", action="store_true", help="compare charts, but draw none")
    arguments = parser.parse_args()
    command = QUICK_DASHBOARD if arguments.quick else DASHBOARD
    start, failed = time.monotonic(), 0
    with (
        slow_service() as environment,
        serve(command, env=environment) as server,
        chromium() as browser,
    ):
        visitor = Visitor(browser, server.url, reduced_motion="reduce")
        walk = Walk(visitor, arguments.seed, sample_files())
        for number in range(1, arguments.steps + 1):
            logged = len(server.log)
            action, problems = walk.step()
            print(f"{number} {time.monotonic() - start:.0f}s {action}", flush=True)
            if problems:
                failed += 1
                lines = [f"PROBLEM at {walk.page.url}", *problems, server.log[logged:]]
                print("\n    ".join(lines), flush=True)
        processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
        seconds = sum(sum(process.cpu_times()[:2]) for process in processes)
    print(f"CPU time of the browser, the server and the walk: {seconds:.0f} s")
    print(f"{failed} of {arguments.steps} steps had a problem. Steps by kind: {dict(walk.kinds)}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

"""Serve a Streamlit app on loopback and drive it in Chromium, for tests and benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import (
    Browser,
    BrowserType,
    ElementHandle,
    Error,
    Locator,
    Page,
    Request,
    sync_playwright,
)
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

ROOT = Path(__file__).parents[1]
DASHBOARD = (sys.executable, "-m", "streamlit", "run", str(ROOT / "app.py"))
_PATIENCE = 180  # seconds
_DOWNLOAD = (sys.executable, "-m", "playwright", "install", "--only-shell", "chromium")
_DOWNLOAD_SECONDS = 300
_COMMANDS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
_QUIET = (
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",  # no other host can be reached
)
#: Streamlit's own report of an exception, and the plain message that stands in for it.
FAULTS = "[data-testid=stException], .st-key-fault"
DRAWN = """() => {
  const app = document.querySelector("[data-testid=stApp]");
  const charts = [...document.querySelectorAll("[data-testid=stPlotlyChart]")];
  return app?.dataset.testScriptState === "notRunning"
    && !document.querySelector("[data-stale=true], [data-testid=stSkeleton], .st-key-restoring")
    && !document.querySelector("[class*=st-key-working-]")
    && charts.every((chart) => !chart.checkVisibility() || chart.querySelector(".main-svg"));
}"""


@dataclass(frozen=True)
class Server:
    """A running app."""

    url: str
    pid: int
    log_file: Path

    @property
    def log(self) -> str:
        """All that it has printed."""
        return self.log_file.read_text("utf-8", errors="replace")


@contextmanager
def serve(
    command: Sequence[str] = DASHBOARD,
    folder: Path = ROOT,
    env: Mapping[str, str] | None = None,
    port: int = 0,
) -> Iterator[Server]:
    """Run a command that takes Streamlit's flags until the block ends, on any free port if 0."""
    with socket.create_server(("127.0.0.1", port)) as free:
        port = free.getsockname()[1]
    flags = [
        "--server.address=127.0.0.1",
        f"--server.port={port}",
        "--server.headless=true",
        "--browser.gatherUsageStats=false",
    ]
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as logs,
        Path(logs, "server.log").open("wb") as log,
    ):
        process = subprocess.Popen(
            [*command, *flags],
            cwd=folder,
            env={**os.environ, **(env or {})},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
        server = Server(f"http://127.0.0.1:{port}", process.pid, Path(log.name))
        try:
            deadline = time.monotonic() + _PATIENCE
            while not _listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{server.log}")
                time.sleep(0.02)
            yield server
        finally:
            _end(process)


def _end(process: subprocess.Popen[bytes]) -> None:
    """On Windows a command, or a virtual environment's Python, runs the real one as its child."""
    with suppress(psutil.NoSuchProcess):
        for child in psutil.Process(process.pid).children(recursive=True):
            child.kill()
    process.kill()
    process.wait()


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class NoBrowser(RuntimeError):
    """No Chromium could be found, fetched or started."""


@contextmanager
def chromium() -> Iterator[Browser]:
    """A running Chromium: see ``launch``."""
    with sync_playwright() as playwright:
        browser = launch(playwright.chromium)
        try:
            yield browser
        finally:
            browser.close()


def launch(launcher: BrowserType) -> Browser:
    """Start the browser that ``CHROMIUM`` names, else one that is installed, else download one."""
    start = partial(launcher.launch, args=_QUIET)
    if named := os.environ.get("CHROMIUM"):
        try:
            return start(executable_path=named)
        except Error as error:
            raise NoBrowser(f"CHROMIUM does not start: {_reason(error.message)}") from None
    on_path = filter(None, map(shutil.which, _COMMANDS))
    installed = [
        *(partial(start, executable_path=path) for path in on_path),
        start,  # Playwright's own, from an earlier download
        partial(start, channel="chrome"),
        partial(start, channel="msedge"),
    ]
    for candidate in installed:
        with suppress(Error):
            return candidate()
    try:
        subprocess.run(_DOWNLOAD, capture_output=True, check=True, timeout=_DOWNLOAD_SECONDS)
        return start()
    except subprocess.CalledProcessError as error:
        output = (error.stderr + error.stdout).decode(errors="replace")
        problem = f"could not be downloaded ({_reason(output)})"
    except subprocess.TimeoutExpired:
        problem = f"did not download in {_DOWNLOAD_SECONDS} seconds"
    except Error as error:
        problem = f"does not start ({_reason(error.message)})"
    raise NoBrowser(
        f"No Chromium, Chrome or Edge was found, and Playwright's own {problem}. Install one, or "
        "set CHROMIUM to its path."
    )


def _reason(output: str) -> str:
    return " ".join(output.split())[:200]


class Visitor:
    """One browser tab. Its ``faults`` are script errors, and blocked requests to other hosts."""

    def __init__(self, browser: Browser, url: str, width: int = 1400, **options: Any) -> None:
        self.url, self.runs, self.faults = url, 0, list[str]()
        context = browser.new_context(viewport={"width": width, "height": 1000}, **options)
        context.on("request", self._note_host)
        self.page: Page = context.new_page()
        self.page.set_default_timeout(_PATIENCE * 250)
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("websocket", lambda stream: stream.on("framereceived", self._count))

    def _note_host(self, request: Request) -> None:
        if urlsplit(request.url).hostname not in ("127.0.0.1", None):
            self.faults.append(request.url)

    def _count(self, frame: bytes | str) -> None:
        if isinstance(frame, bytes) and len(frame) < 1000:
            message = ForwardMsg.FromString(frame)
            done = message.HasField("script_finished")
            self.runs += done and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY

    @contextmanager
    def rerun(self, settle: int = 150) -> Iterator[None]:
        """After the block, wait until the run that it caused is drawn, and ``settle`` ms more."""
        before, deadline = self.runs, time.monotonic() + _PATIENCE
        yield
        while self.runs == before:
            if time.monotonic() > deadline:
                raise TimeoutError("The app did not run again.")
            self.page.wait_for_timeout(5)
        self.page.wait_for_function(DRAWN)
        if settle:
            self.page.wait_for_timeout(settle)
            self.page.wait_for_function(DRAWN)
            self.faults += self.page.locator(FAULTS).all_inner_texts()

    def open(self, path: str = "/") -> "Visitor":
        """Load an address afresh."""
        with self.rerun():
            self.page.goto(self.url + path)
        return self

    def travel(self, how: Literal["go_back", "go_forward", "reload"]) -> None:
        """Press one of the browser's own buttons."""
        with self.rerun():
            getattr(self.page, how)()

    def widget(self, key: str) -> Locator:
        """The element with a Streamlit key."""
        return self.page.locator(f".st-key-{key}")

    @property
    def text(self) -> str:
        """All that the page says, but for the sidebar."""
        return self.page.get_by_test_id("stMain").inner_text().replace("\u2060", "")

    @property
    def place(self) -> str:
        """The heading that names the site."""
        return self.widget("site-name").locator("h2").inner_text().replace("\u2060", "")

    def numbers(self) -> str:
        """The page's text with the data of its charts, to tell whether a result has changed."""
        plots = self.page.locator(".js-plotly-plot")
        return self.text + plots.evaluate_all("plots => JSON.stringify(plots.map((p) => p.data))")

    def go(self, title: str) -> None:
        """Follow the menu, wherever the window's width has put it."""
        link = self.page.get_by_role("link", name=title, exact=True).locator("visible=true")
        unfold = self.page.get_by_test_id("stExpandSidebarButton")
        if unfold.is_visible():  # on a phone the menu is in the sidebar
            unfold.click()
        elif not link.count():
            self.page.get_by_test_id("stTopNavSection").last.click()
            link = self.page.get_by_role("menuitem", name=title, exact=True)
        with self.rerun():
            link.first.click()
        if self.page.get_by_test_id("stSidebarNav").is_visible():
            self.page.mouse.click(380, 500)  # beside the sidebar, which closes it

    def click(self, name: str, role: Any = "button") -> None:
        """Press a button, tab or radio."""
        with self.rerun():
            self.page.get_by_role(role, name=name).locator("visible=true").first.click()

    def choose(self, text: str) -> None:
        """Press the option, pill or switch with this label."""
        with self.rerun():
            self.page.get_by_text(text, exact=True).locator("visible=true").first.click()

    def unfold(self, label: str) -> None:
        """Open an expander that is drawn only once it is open."""
        with self.rerun():
            self.page.locator("summary", has_text=label).click()

    def type(self, key: str, text: str) -> None:
        """Fill a box and leave it."""
        box = self.widget(key).locator("input, textarea").first
        box.fill(text)
        with self.rerun():
            box.blur()

    def select(self, key: str, option: str) -> None:
        """Choose from a drop-down list."""
        self.widget(key).evaluate("(list) => list.scrollIntoView({block: 'center'})")
        self.next_frame()  # a list shuts if the page scrolls while it opens
        self.widget(key).get_by_role("combobox").click()
        with self.rerun():
            self.page.get_by_role("option", name=option).first.click()

    def slide(self, key: str, press: str = "PageUp", settle: int = 150) -> None:
        """Move a slider with a key."""
        with self.rerun(settle):
            self.widget(key).get_by_role("slider").first.press(press)

    def hold(self, key: str, share: float, steps: int = 4) -> None:
        """Drag a slider to a share of its length, and keep the mouse's button down."""
        track = self.widget(key).get_by_role("group").bounding_box()
        thumb = self.widget(key).get_by_role("slider").bounding_box()
        assert track and thumb
        self.page.mouse.move(thumb["x"], thumb["y"])
        self.page.mouse.down()
        self.page.mouse.move(track["x"] + share * track["width"], thumb["y"], steps=steps)
        self.next_frame()

    def next_frame(self) -> None:
        """Wait until the browser has drawn what it has been given."""
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")

    def upload(self, key: str, name: str, content: bytes) -> None:
        """Give an uploader a file, and wait until it has been read."""
        with self.rerun(500):
            self.drop(key, name, content)

    def drop(self, key: str, name: str, content: bytes) -> None:
        """Give an uploader a file, and do not wait."""
        self.widget(key).locator("input[type=file]").set_input_files(
            {"name": name, "mimeType": "text/plain", "buffer": content}
        )

    def hold_key(
        self, control: Locator | ElementHandle, key: str, repeats: int, pause: int = 35
    ) -> None:
        """Hold a key down on a control while it repeats, every ``pause`` ms."""
        control.focus()
        for _ in range(repeats):
            self.page.keyboard.down(key)
            self.page.wait_for_timeout(pause)
        self.page.keyboard.up(key)

    def settle(self) -> None:
        """Wait until the page has stopped running, after actions that did not wait."""
        runs = None
        while runs != self.runs:
            runs = self.runs
            self.page.wait_for_timeout(400)
            self.page.wait_for_function(DRAWN)
        self.faults += self.page.locator(FAULTS).all_inner_texts()

    def download(self, key: str) -> tuple[str, bytes]:
        """The name and content of the file that a button gives, in a chart's menu or not."""
        menu = self.widget(f"downloads-{key.partition('-')[2].removeprefix('chart-')}")
        is_in_menu = key.startswith(("png-", "svg-", "csv-chart-"))
        if is_in_menu:
            menu.locator("button").locator("visible=true").first.click()
        with self.page.expect_download() as event:
            self.widget(key).locator("button").locator("visible=true").first.click()
        if is_in_menu:
            self.page.keyboard.press("Escape")
        return event.value.suggested_filename, event.value.path().read_bytes()

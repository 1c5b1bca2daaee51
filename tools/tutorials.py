"""Do the manual's two tutorials in Chromium, and take their pictures and the README's.

python -m tools.tutorials

It fails if a tutorial names a **control**, or quotes a “sentence”, that the dashboard did not show.
"""

import io
import re
import zipfile
from collections.abc import Callable
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Locator, Page

from tools.browser import ROOT, Visitor, chromium, serve

PICTURES = ROOT / "docs/pictures"
_WIDTH, _HEIGHT = 1280, 800
#: A screenshot has few colours, and with no more than these its file is a third of the size.
_COLOURS = 256


def _plain(text: str) -> str:
    return " ".join(text.replace("\u2060", "").split())


class Reader:
    """Someone who follows a page of the manual, and remembers all that the dashboard showed."""

    def __init__(self, browser: Browser, url: str, page: str, folder: Path) -> None:
        self.manual, self._folder = (ROOT / page).read_text("utf-8"), folder
        self.seen, self._pictures = "", set[str]()
        self.visitor = Visitor(browser, url, _WIDTH)
        self.visitor.page.set_viewport_size({"width": _WIDTH, "height": _HEIGHT})
        self.visitor.open()
        self.look()

    def look(self) -> None:
        """Read the whole screen."""
        self.seen += f" {_plain(self.visitor.page.locator('body').inner_text())}"

    def type(self, key: str, text: str) -> None:
        """Type what the manual says to."""
        assert f"`{text}`" in self.manual, f"The manual does not say to type {text}."
        self.visitor.type(key, text)
        self.look()

    def picture(self, name: str, of: Page | Locator | None = None) -> None:
        """Take the screen, or a part of it."""
        self.look()
        self.visitor.page.mouse.move(0, 0)
        self.visitor.page.wait_for_timeout(600)  # for hover effects, and the picture's turn, to end
        image = Image.open(io.BytesIO((of or self.visitor.page).screenshot()))
        image.quantize(_COLOURS, dither=Image.Dither.NONE).save(self._folder / f"{name}.png")
        self._pictures.add(name)

    def untrue(self) -> list[str]:
        """What the manual names, quotes or shows that was not seen, and any fault of the page."""
        named = re.findall(r"\*\*(.+?)\*\*|“(.+?)”", self.manual, re.DOTALL)
        words = [_plain(bold or quoted) for bold, quoted in named]
        pictures = re.findall(r"pictures/([\w-]+)\.png", self.manual)
        return [
            *(text for text in words if text not in self.seen),
            *(name for name in pictures if name not in self._pictures),
            *self.visitor.faults,
        ]


def first_screen(reader: Reader) -> None:
    """The README's picture."""
    reader.picture("first-screen")


def for_an_installer(reader: Reader) -> None:
    """From an address to a page for the installer."""
    visitor = reader.visitor
    reader.type("place", "Mill Road, Cambridge, UK")
    reader.picture("installer-place")

    visitor.click("Where do your panels go?", "link")
    visitor.choose("Gable roof")
    for key, text in (("own-tilt", "35"), ("own-azimuth", "SW"), ("panel_count", "12")):
        reader.type(key, text)
    visitor.click("Tree")
    visitor.widget("frame-plan-view").evaluate("(plan) => plan.scrollIntoView({ block: 'end' })")
    reader.picture("installer-roof")

    visitor.choose("A smaller bill")
    for key, text in (("use_kwh", "3500"), ("import_price", "£0.27"), ("export_price", "£0.15")):
        reader.type(key, text)
    reader.picture("installer-savings", visitor.widget("system-answer"))

    visitor.unfold("Save and share")
    sheet = visitor.page.context.new_page()
    sheet.set_viewport_size({"width": 794, "height": 1123})  # A4
    sheet.set_content(visitor.download("html-summary")[1].decode())
    reader.picture("installer-sheet", sheet)


def for_a_paper(reader: Reader) -> None:
    """From a station's data to a paper."""
    visitor = reader.visitor
    (station,) = re.findall(r"```text\n(.*?)```", reader.manual, re.DOTALL)
    visitor.choose("Upload a file")
    visitor.upload("file", "Madison.csv", station.encode())
    visitor.choose("MJ")
    visitor.widget("panel").evaluate("(choices) => choices.scrollIntoView({ block: 'start' })")
    visitor.page.get_by_test_id("stMain").evaluate("(main) => main.scrollBy(0, -70)")
    reader.picture("paper-data")

    visitor.unfold("Models")
    visitor.select("method", "Liu–Jordan")
    reader.seen += visitor.widget("method").get_by_role("combobox").input_value()
    reader.look()
    visitor.unfold("Models")
    visitor.go("Monthly optimum")
    reader.picture("paper-monthly")
    visitor.go("Correlation fits")
    visitor.page.get_by_test_id("stMain").evaluate("(main) => main.scrollBy(0, 160)")
    reader.picture("paper-fit")

    visitor.unfold("Save and share")
    reader.look()
    files = zipfile.ZipFile(io.BytesIO(visitor.download("zip-paper")[1])).namelist()
    named = set(re.findall(r"`(\w+\.(?:txt|bib))`", reader.manual))
    assert named <= set(files), f"The zip lacks {named - set(files)}."


PAGES: dict[str, Callable[[Reader], None]] = {
    "README.md": first_screen,
    "docs/tutorial-installer.md": for_an_installer,
    "docs/tutorial-paper.md": for_a_paper,
}


def follow(browser: Browser, url: str, page: str, folder: Path) -> list[str]:
    """Do one of ``PAGES``, put its pictures in a folder, and list what it says that is untrue."""
    reader = Reader(browser, url, page, folder)
    try:
        PAGES[page](reader)
        return reader.untrue()
    finally:
        reader.visitor.page.context.close()


def main() -> None:
    """Take all the pictures anew."""
    with serve() as server, chromium() as browser:
        untrue = [text for page in PAGES for text in follow(browser, server.url, page, PICTURES)]
    if untrue:
        raise SystemExit(f"The dashboard did not show: {untrue}")


if __name__ == "__main__":
    main()

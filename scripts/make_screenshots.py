"""Remake docs/images by following the tutorial: python -m scripts.make_screenshots

It needs what scripts/test installs, and poppler's pdftoppm. The deck is drawn at random, so the pictures
differ a little each time.
"""

import io
import subprocess
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page

import simval
from tests.support import tutorial
from tests.support.live import Installation, running_chromium

IMAGES = tutorial.ROOT / "docs" / "images"
WINDOW = {"width": 1180, "height": 900}
MARGIN = 16
# Each picture runs from the top of the page's content down to this part of it.
STOPS_ABOVE = {
    "is-this-right": "fieldset[data-measure] >> nth=1",
    "comparison": "h2:text('Measure by measure')",
    "judging": ".report details >> nth=0",
    "round": "h2:text('What to do next')",
}


def save_small(name: str, png: bytes) -> None:
    """With a palette, which makes a much smaller file."""
    image = Image.open(io.BytesIO(png)).convert("RGB")
    image.quantize(128, Image.Quantize.FASTOCTREE).save(IMAGES / f"{name}.png", optimize=True)
    print(f"Wrote {name}.png.")


def picture(name: str, page: Page) -> None:
    page.wait_for_load_state("networkidle")
    page.evaluate("document.activeElement.blur(); window.scrollTo(0, 0)")
    content, stop = page.get_by_role("main").bounding_box(), page.locator(STOPS_ABOVE[name]).bounding_box()
    top = page.get_by_role("heading", level=1).bounding_box()["y"] - 4
    width = content["width"] + 2 * MARGIN
    clip = {"x": content["x"] - MARGIN, "y": top, "width": width, "height": stop["y"] - top - 4}
    save_small(name, page.screenshot(clip=clip, full_page=True))


def notebook_chart(page: Page) -> bytes:
    """As the notebook tutorial's second cell draws it."""
    folder = tutorial.ROOT / "examples" / "influenza"
    result = simval.validate(folder / "runs.csv", folder / "real.csv", tolerance={"in_bed": 30})
    page.set_content(result._repr_html_())
    return page.locator("figure").first.screenshot()


def first_page(pdf: Path) -> bytes:
    command = ["pdftoppm", "-png", "-r", "90", "-singlefile", str(pdf)]
    return subprocess.run(command, capture_output=True, check=True).stdout


def main() -> None:
    with tempfile.TemporaryDirectory() as home, running_chromium() as browser:
        save_small("history", notebook_chart(browser.new_page(viewport={"width": 760, "height": 900})))
        installation = Installation(home)
        try:
            reader = tutorial.Reader(browser.new_page(viewport=WINDOW))
            reader.page.set_default_timeout(90_000)
            links = tutorial.from_files_to_links(reader, installation.start()["setup"], picture)
            tutorial.judge(tutorial.Reader(browser.new_page(viewport=WINDOW)), links[0], picture)
            tutorial.answer_by_script(installation)
            save_small("dossier", first_page(tutorial.from_answers_to_dossier(reader, picture)))
        finally:
            installation.stop()


if __name__ == "__main__":
    main()

"""A line-up from its planning to its key. The picks are scripted: the expert takes the earliest peak."""

import io
import re

import zxingcpp
from PIL import Image

from tests.support.epidemic import write_epidemic
from tests.support.judging import go_to
from tests.support.live import create_admin
from tests.support.uploads import fill_in, press


def earliest_peak(page):
    """The chart's position, from what a screen reader is told of each."""
    said = [chart.get_attribute("aria-label") for chart in page.get_by_role("img").all()]
    peaks = [int(re.search(r"at point (\d+)", words)[1]) for words in said]
    return peaks.index(min(peaks)) + 1


def scanned(code):
    return zxingcpp.read_barcode(Image.open(io.BytesIO(code.screenshot()))).text


def test_a_room_of_experts_plays_a_lineup(installation, new_page, tmp_path):
    installation.run("load", write_epidemic(tmp_path / "epidemic"))
    page = new_page()
    create_admin(page, installation.start()["setup"])
    page.get_by_role("link", name="School outbreak").click()
    go_to(page, "Turing tests")
    page.get_by_role("link", name="Plan a line-up").click()
    press(page, "Save the design")
    for name in "Nurse-1", "Nurse-2":
        fill_in(page, {"Name": name})
        press(page, "Add the expert")
    press(page, "Open the line-up")
    lineup_page = page.url
    page.get_by_role("link", name="print their links as slips").click()
    page.emulate_media(media="print")
    first, second = (scanned(page.get_by_role("img", name=name)) for name in ("Nurse-1", "Nurse-2"))
    page.emulate_media(media="screen")

    phone = new_page(viewport={"width": 360, "height": 740}, has_touch=True, java_script_enabled=False)
    phone.goto(first)
    position = earliest_peak(phone)
    phone.get_by_role("img").nth(position - 1).tap()
    phone.get_by_label("What made you think so?").fill("It peaks sooner.")
    press(phone, "Save my answer")
    press(phone, "Hand in my answer")

    desk = new_page()
    desk.goto(second)
    keys = ["Tab", "Tab", "Space", *["ArrowRight"] * (earliest_peak(desk) - 1)]
    for key in keys:
        desk.keyboard.press(key)
    for keys in ["Enter"], ["Tab", "Tab", "Tab", "Enter"]:  # past the skip link and the values
        with desk.expect_navigation():
            for key in keys:
                desk.keyboard.press(key)
    desk.get_by_role("heading", name="Thank you").wait_for()

    page.goto(lineup_page)
    page.get_by_role("link", name="Close the line-up").click()
    press(page, "Close and score the line-up")
    assert "2 of 2 experts picked the real history" in page.locator(".verdict.bad").inner_text()
    assert "It peaks sooner." in page.locator("blockquote").first.inner_text()
    phone.goto(first)
    assert phone.locator("h1").inner_text() == f"Chart {position} was the real one"

"""Rounds in a browser. Calls are scripted: a long wait is taken for a simulated one."""

from tests.support.uploads import fill_in, press

LONG_WAIT = 18


def go_to(page, section):
    page.get_by_role("navigation", name="Study").get_by_role("link", name=section, exact=True).click()
    page.wait_for_load_state()


def start_study(page):
    page.get_by_role("link", name="Start a study").click()
    fill_in(page, {"Name": "Walk-in clinic", "Intended use": "Choose the number of nurses for winter"})
    press(page, "Create the study")


def plan_round(page, experts, controls=0):
    go_to(page, "Turing tests")
    page.get_by_role("link", name="Plan a round").click()
    fill_in(page, {"Real reports": "4", "Simulated reports": "4", "Control reports": str(controls)})
    press(page, "Save the design")
    for name in experts:
        fill_in(page, {"Name": name, "Role": "Ward manager"})
        press(page, "Add the expert")


def open_the_round(page):
    """Each expert's link. A model that is far out also trips the audit."""
    while (reasons := page.get_by_label("Reason to open in spite of it")).count():
        reasons.first.fill("The units are the same: it is the model that is wrong.")
        with page.expect_navigation():
            reasons.first.press("Enter")
    press(page, "Open the round")
    return [field.input_value() for field in page.get_by_label("Link for").and_(page.locator("input")).all()]


def looks_simulated(page):
    return float(page.locator(".tile .value").first.inner_text().split()[0]) > LONG_WAIT


def judge(page, link, comment=""):
    """With the keyboard shortcuts, from the briefing to handing in."""
    page.goto(link)
    press(page, "Start")
    while page.get_by_role("button", name="Save and go on").count():
        simulated = looks_simulated(page)
        if simulated:
            page.locator(".tile").first.click()
        page.keyboard.press("s" if simulated else "r")
        page.keyboard.press("2")
        if simulated and comment:
            page.get_by_label("What made you think so?").fill(comment)
            comment = ""
        with page.expect_navigation():
            page.keyboard.press("Control+Enter")
    press(page, "Hand in my answers")


def close_the_round(page):
    page.get_by_role("link", name="Close the round").click()
    press(page, "Close and score the round")

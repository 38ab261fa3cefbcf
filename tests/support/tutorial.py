"""The tutorial, followed in a browser. Its test and scripts/make_screenshots.py both take this walk.

The tutorial puts in bold whatever it says is on a page. The walk must meet each of those, and use no other.
"""

import re
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect

from tests.support.live import PASSWORD

MOST_PAGES, MOST_CLICKS = 8, 20  # from the first start to the experts' links
ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples" / "help-desk"
TUTORIAL = " ".join((ROOT / "docs" / "tutorial.md").read_text("utf-8").split())
NAMED = set(re.findall(r"\*\*(.+?)\*\*", TUTORIAL))


class Reader:
    """Does as the tutorial says, counting pages and clicks.

    A click is counted for each button, tick and first field of a form, and two for a file. Later fields of
    the same form are reached with the Tab key.
    """

    def __init__(self, page):
        self.page, self.pages, self.clicks, self.met = page, [], 0, set()
        page.on("framenavigated", lambda frame: self.pages.append(frame.url))

    def named(self, name):
        assert name in NAMED, f"The tutorial does not name “{name}”."
        self.met.add(name)
        return name

    def see(self, *names):
        for name in names:
            expect(self.page.get_by_text(self.named(name)).filter(visible=True).first).to_be_visible()

    def field(self, label, within=None):
        return (within or self.page).get_by_label(self.named(label)).first

    def type_in(self, *answers):
        self.clicks += 1
        for field, text in answers:
            field.fill(text)

    def drop(self, label, path):
        self.clicks += 2
        self.field(label).set_input_files(path)

    def tick(self, label):
        self.clicks += 1
        self.field(label).check()

    def control(self, name):
        """By the start of its name: the rest may be there only for screen readers."""
        start = re.compile(f"^{self.named(name)}( |$)")
        return (
            self.page.get_by_role("button", name=start).or_(self.page.get_by_role("link", name=start)).first
        )

    def press(self, name):
        self.clicks += 1
        with self.page.expect_navigation():
            self.control(name).click()


def as_told(text):
    """Something that the tutorial says to type."""
    assert f"`{text}`" in TUTORIAL, text
    return text


def no_picture(name, page):
    pass


def from_files_to_links(reader, setup_link, picture=no_picture):
    """Steps 1 to 4. Returns the experts' links."""
    page, field = reader.page, reader.field
    page.goto(setup_link)
    passwords = [(page.get_by_label(label, exact=True), PASSWORD) for label in ("Password", "Password again")]
    reader.type_in((page.get_by_label("Username"), "admin"), *passwords)
    reader.press("Create the account")
    reader.press("Start a study")

    reader.type_in(
        (field("Name"), as_told("Help desk")), (field("Intended use"), as_told("Plan next quarter's rota"))
    )
    reader.drop("Real data", EXAMPLE / "real.csv")
    reader.drop("Model’s output", EXAMPLE / "model.csv")
    reader.press("Create the study")

    reader.see("Is this right?", "Change the periods, runs or hours", "See or change how it is read")
    reader.see("Add a measure", "Real column", "Model’s column")
    expect(page.get_by_role("main")).to_contain_text('5 runs ("run") of 60 days ("date")')
    reader.tick("This real data played no part in building or tuning the model")
    for measure, tolerance in {"Calls": "5%", "Average wait": "0.5"}.items():
        row = page.get_by_role("group", name=measure, exact=True)
        reader.type_in((field("Tolerance", row), as_told(tolerance)))
    picture("is-this-right", page)
    reader.press("Compare")

    reader.see("Adequate", "Measure by measure", "No fault shown")
    assert page.locator("main svg").count() >= 3
    picture("comparison", page)
    reader.press("Ask the experts")

    reader.see("Giveaway audit")
    expect(page.locator(".report .tile")).to_have_count(2)
    expect(page.locator(".report svg")).to_have_count(2)
    reader.type_in((field("Experts’ names"), "A\nB\nC\nD\nE"))
    reader.press("Open the round and get the links")  # at the first press only if the deck can pass
    links = page.get_by_label("Link for").and_(page.locator("input"))
    expect(links).to_have_count(5)
    return [each.input_value() for each in links.all()]


def judge(expert, link, picture=no_picture):
    """Step 5, for one report."""
    expert.page.goto(link)
    expert.press("Start")
    for call in ("Simulated", "Real"):
        expert.page.get_by_role("radio", name=expert.named(call)).check()
    expect(expert.page.get_by_role("main")).to_contain_text("of 48")
    picture("judging", expert.page)
    expert.press("Save and go on")


def answer_by_script(installation):
    command = [sys.executable, "-m", "tests.support.scripted_panel"]
    subprocess.run(command, cwd=ROOT, env=installation.environment, check=True)


def from_answers_to_dossier(reader, picture=no_picture):
    """Steps 6 and 7. Returns the path of the issued PDF."""
    page = reader.page
    page.reload()
    reader.press("Close the round")
    reader.press("Close and score the round")
    expect(page.get_by_role("main")).to_contain_text("scripted")
    reader.see("Findings")
    picture("round", page)

    reader.press("Overview")
    reader.press("Describe this version")
    page.get_by_role("textbox").first.fill(as_told("One queue, four agents"))
    reader.press("Save the description")
    reader.press("Dossier")
    reader.see("Download a draft")
    reader.press("Decide and issue")
    reader.tick("Accepted with limits")
    reasons = as_told("Close enough for the rota. Not tested with other staffing.")
    reader.type_in((reader.field("Reasons, and any limits"), reasons))
    reader.press("Issue the dossier")
    with page.expect_download() as download:
        reader.control("Download the PDF").click()
    return download.value.path()

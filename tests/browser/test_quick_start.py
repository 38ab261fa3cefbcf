"""The quick start on hourly rows, several runs, and columns that the two files name differently."""

import pytest
from playwright.sync_api import expect

from tests.support import help_desk
from tests.support.live import PASSWORD, create_admin
from tests.support.tutorial import MOST_CLICKS, MOST_PAGES, Reader


class Newcomer(Reader):
    """Counts as the tutorial's reader does, but is free to use what the tutorial does not name."""

    def named(self, name):
        return name


@pytest.fixture
def files(tmp_path):
    (tmp_path / "desk.csv").write_bytes(help_desk.real_file())
    (tmp_path / "output.csv").write_bytes(help_desk.model_file())
    return tmp_path / "desk.csv", tmp_path / "output.csv"


def measure(page, name):
    return page.get_by_role("group", name=name, exact=True)


def test_two_files_become_three_links_in_a_few_pages_with_no_script(installation, new_page, files):
    page = new_page(java_script_enabled=False)
    person, field = Newcomer(page), page.get_by_label
    page.goto(installation.start()["setup"])
    passwords = (field("Password", exact=True), PASSWORD), (field("Password again"), PASSWORD)
    person.type_in((field("Username"), "admin"), *passwords)
    person.press("Create the account")
    person.press("Start a study")

    person.type_in((field("Name"), "Help desk"), (field("Intended use"), "Plan the rota"))
    person.drop("Real data", files[0])
    person.drop("Model’s output", files[1])
    person.press("Create the study")

    expect(page.get_by_role("main")).to_contain_text('5 runs ("replication") of 90 days ("sim_date")')
    for name, tolerance in {"Calls answered": "5%", "Avg wait": "0.5", "Max wait": "2"}.items():
        person.type_in((measure(page, name).get_by_label("Tolerance"), tolerance))
    person.tick("Remove chart 3")
    person.press("Compare")

    expect(page.get_by_role("main")).to_contain_text("Avg wait by hour")
    expect(page.get_by_role("main")).not_to_contain_text("Max wait by hour")
    assert page.locator("main svg").count() >= 3
    person.press("Ask the experts")

    expect(page.locator(".report .tile")).to_have_count(3)
    expect(page.locator(".report svg")).to_have_count(2)
    person.type_in((field("Experts’ names"), "Desk-1\nDesk-2\nDesk-3"))
    person.press("Open the round")
    if page.get_by_role("button", name="Open the round").count():  # after a warning about the panel's size
        person.press("Open the round")

    links = [each.input_value() for each in field("Link for").and_(page.locator("input")).all()]
    assert len(set(links)) == 3
    print(len(person.pages), "pages and", person.clicks, "clicks")
    assert len(person.pages) <= MOST_PAGES, person.pages
    assert person.clicks <= MOST_CLICKS
    page.goto(links[0])
    expect(page.get_by_role("button", name="Start")).to_be_visible()


def test_the_real_figures_follow_the_columns_without_a_new_page(installation, new_page, files):
    page = new_page()
    create_admin(page, installation.start()["setup"])
    page.get_by_role("link", name="Start a study").click()
    page.get_by_label("Name").fill("Help desk")
    page.get_by_label("Intended use").fill(" ")
    page.get_by_label("Real data").set_input_files(files[0])
    page.get_by_label("Model’s output").set_input_files(files[1])
    page.get_by_role("button", name="Create the study").click()
    expect(page.get_by_role("alert")).to_contain_text("Intended use", timeout=60_000)
    page.get_by_label("Intended use").fill("Plan the rota")
    page.get_by_role("button", name="Create the study").click()  # the files are still chosen
    page.get_by_role("heading", name="Is this right?").wait_for()

    pages = []
    page.on("framenavigated", lambda frame: pages.append(frame.url))
    page.get_by_text("Add a measure").first.click()
    added = measure(page, "New measure").first
    added.get_by_label("Real column").select_option("calls_answered")
    added.get_by_label("Model’s column", exact=True).select_option("n_served")
    calls = sum(row[2] for row in help_desk.hourly_rows(0)) / 90
    expect(added).to_contain_text(f"A real day averages {calls:.0f}", timeout=60_000)
    expect(added.get_by_label("A period’s figure")).to_have_value("sum")
    added.get_by_label("Model’s column", exact=True).select_option("mean_queue_time")
    expect(added).to_contain_text("times the model's one", timeout=60_000)
    assert pages == []

import csv

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.live import create_admin
from tests.support.uploads import CLINIC_LOG, press, upload_desk_log, upload_run_logs


def runs_in_the_wrong_unit(folder):
    """The planted giveaway: a column that claims to hold seconds holds minutes."""
    for path in sorted((CLINIC_LOG / "runs").glob("*.csv")):
        rows = list(csv.DictReader(path.read_text().splitlines()))
        with (folder / path.name).open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(row | {"wait_s": f"{float(row['wait_s']) / 60:.4f}"} for row in rows)
        yield folder / path.name


def go_to(page, section):
    with page.expect_navigation():
        page.get_by_role("navigation", name="Study").get_by_role("link", name=section, exact=True).click()


def test_from_two_logs_with_a_giveaway_to_an_open_round(installation, new_page, tmp_path):
    page = new_page()
    create_admin(page, installation.start()["setup"])
    page.goto(f"{installation.url}/new-study/")
    page.locator("[name=name]").fill("Clinic")
    page.locator("[name=purpose]").fill("Plan the rota")
    page.locator("main form button").click()
    upload_desk_log(page)
    upload_run_logs(page, paths=list(runs_in_the_wrong_unit(tmp_path)))

    go_to(page, "Report")
    press(page, "Add Fixed text")
    page.get_by_label("Text", exact=True).fill("Mornings only")
    expect(page.locator(".report")).to_contain_text("Mornings only", timeout=60_000)
    page.get_by_role("button", name="Next day").click()
    page.get_by_text("Real day 2 of").wait_for()
    assert Axe().run(page).violations_count == 0
    press(page, "Save the layout")

    go_to(page, "Turing tests")
    page.get_by_role("link", name="Plan a round").first.click()
    press(page, "Save the design")
    page.locator("#add [name=name]").fill("Ward-1")
    press(page, "Add the expert")
    expect(page.get_by_text("suggests that they are in different units")).to_be_visible()
    expect(page.get_by_role("button", name="Open the round")).to_have_count(0)
    assert Axe().run(page).violations_count == 0
    press(page, "Convert the simulated values from hours to minutes")
    expect(page.get_by_text("No difference of form was found")).to_be_visible()
    press(page, "Open the round")

    expert = new_page(java_script_enabled=False)
    expert.goto(page.locator(".copy input").first.input_value())
    expert.get_by_role("button", name="Start").click()
    expect(expert.locator(".report")).to_contain_text("Mornings only")

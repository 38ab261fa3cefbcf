from axe_playwright_python.sync_playwright import Axe

from tests.support.clinic import write_clinic
from tests.support.live import create_admin


def assert_usable(page):
    assert [found["id"] for found in Axe().run(page).response["violations"]] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_modeller_compares_a_version_and_fits_an_input_on_a_phone(installation, new_page, tmp_path):
    slug = installation.run("load", write_clinic(tmp_path / "clinic", simulated_wait=16))["study"]
    page = new_page(viewport={"width": 360, "height": 740})
    create_admin(page, installation.start()["setup"])
    checks = f"{installation.url}/studies/{slug}/checks/"
    page.goto(checks)
    page.get_by_role("button", name="Compare v1 with").click()
    page.get_by_text("Inadequate on 1 measure").wait_for()
    assert_usable(page)

    page.goto(checks)
    assert_usable(page)
    page.get_by_role("link", name="Fit a distribution").click()
    page.get_by_role("link", name="Real data").click()
    page.get_by_label("Values", exact=True).select_option("measure:mean_wait")
    assert_usable(page)
    page.get_by_role("button", name="Fit").click()
    page.get_by_role("heading", name="Distribution of Average wait").wait_for()  # by way of a job
    assert page.get_by_text("no longer a fresh test").is_visible()

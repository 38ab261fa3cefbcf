"""What the quick start's script adds. test_tutorial.py takes the whole path without it."""

import pytest
from playwright.sync_api import expect

from tests.support import help_desk
from tests.support.live import create_admin


@pytest.fixture
def files(tmp_path):
    (tmp_path / "desk.csv").write_bytes(help_desk.real_file())
    (tmp_path / "output.csv").write_bytes(help_desk.model_file())
    return tmp_path / "desk.csv", tmp_path / "output.csv"


def measure(page, name):
    return page.get_by_role("group", name=name, exact=True)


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

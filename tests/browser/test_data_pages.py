import csv
from datetime import datetime
from statistics import mean

import pytest
from axe_playwright_python.sync_playwright import Axe

from analysis.features.datasets.storing import QUICK_BYTES
from tests.support.live import create_admin
from tests.support.uploads import (
    CLINIC_LOG,
    confirm,
    define,
    fill_in,
    press,
    upload,
    upload_desk_log,
    upload_run_logs,
)


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def first_period(page):
    with page.expect_download() as download:
        page.get_by_role("link", name="Download all as CSV").click()
    return rows_of(download.value.path())[0]


def in_a_new_study(installation, page):
    create_admin(page, installation.start()["setup"])
    page.goto(f"{installation.url}/new-study/")
    page.locator("[name=name]").fill("Clinic")
    page.locator("[name=purpose]").fill("Plan the rota")
    page.locator("main form button").click()
    return page


def test_two_differently_shaped_logs_become_matched_datasets(installation, new_page):
    page = in_a_new_study(installation, new_page())
    upload_desk_log(page)
    monday = [row for row in rows_of(CLINIC_LOG / "desk.csv") if row["Checked in"].startswith("2026-03-02")]
    waits = [
        datetime.fromisoformat(row["Called"]) - datetime.fromisoformat(row["Checked in"]) for row in monday
    ]
    real = first_period(page)
    assert float(real["Patients seen"]) == len(monday)
    assert float(real["Average wait (min)"]) == pytest.approx(mean(wait.seconds for wait in waits) / 60)

    upload_run_logs(page)
    day_2 = [
        row for row in rows_of(CLINIC_LOG / "runs" / "run1.csv") if 1 <= float(row["t_arrive"]) / 86400 < 2
    ]
    simulated = first_period(page)
    assert list(simulated) == [*real, "Run", "Period of the run"]
    assert float(simulated["Average wait (min)"]) == pytest.approx(
        mean(float(r["wait_s"]) for r in day_2) / 60
    )

    page.get_by_role("link", name="Change the matching").click()
    press(page, "Change Average wait")
    assert page.get_by_label("Which percentile").is_hidden()
    fill_in(page, {"Work out": "percentile"})
    assert page.get_by_label("Which percentile").is_visible()
    assert Axe().run(page).violations_count == 0


def test_a_large_file_is_read_and_shaped_in_the_background(installation, new_page, tmp_path):
    page = in_a_new_study(installation, new_page())
    jobs = set()
    page.on("framenavigated", lambda frame: "/jobs/" in frame.url and jobs.add(frame.url))
    line = "2026-03-02 08:15:00,called by the desk\n"
    rows = QUICK_BYTES // len(line) + 1
    (path := tmp_path / "long.csv").write_text("Checked in,Note\n" + line * rows)
    upload(page, "Upload real data", path)
    define(page, "Add a measure", {"Label": "Patients", "Work out": "count"})
    confirm(page)
    assert float(first_period(page)["Patients"]) == rows
    assert len(jobs) >= 2  # reading, and shaping

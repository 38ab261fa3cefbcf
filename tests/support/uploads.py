"""Bringing data in through a browser. Each function starts from any page of the study."""

import re
from pathlib import Path

CLINIC_LOG = Path(__file__).parents[2] / "examples" / "clinic-log"


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def fill_in(page, answers):
    """By the start of each field's label. A menu takes an option's text or value."""
    for label, answer in answers.items():
        field = page.get_by_label(re.compile(rf"^\s*{re.escape(label)}\s*(\(optional\))?$"))
        if isinstance(answer, bool):
            field.set_checked(answer)
        elif field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(answer)
        else:
            field.fill(answer)


def upload(page, link, paths, answers=None):
    """As far as the matching page."""
    page.get_by_role("navigation", name="Study").get_by_role("link", name="Data", exact=True).click()
    page.get_by_role("link", name=link, exact=True).click()
    page.wait_for_load_state()
    page.get_by_label("Files").set_input_files(paths)
    fill_in(page, answers or {})
    press(page, "Upload")
    page.get_by_role("link", name="Continue").click()
    page.get_by_role("button", name="Show the periods").wait_for()


def define(page, button, answers):
    """From the matching page to the page behind one of its buttons, and back."""
    press(page, button)
    fill_in(page, answers)
    press(page, "Save")


def confirm(page):
    """From the matching page to the dataset's own."""
    press(page, "Show the periods")
    press(page, "Use these periods")
    page.get_by_role("link", name="Download all as CSV").wait_for()


def upload_real(page, path, *, held_back=False):
    """A file with one row for each period, taking every suggestion."""
    upload(page, "Upload real data", path, {"Held back for validation": True} if held_back else {})
    confirm(page)


def upload_version(page, path, name, changes=""):
    upload(page, "Upload model output", path, {"Name of the new version": name, "What changed": changes})
    confirm(page)


def upload_desk_log(page, path=CLINIC_LOG / "desk.csv"):
    """Timestamps for each patient. The study gains Patients seen, Average wait and Arrivals by hour."""
    upload(page, "Upload real data", path)
    define(page, "Add a measure", {"Label": "Patients seen", "Decimals": "0", "Work out": "count"})
    wait = {"Work out": "mean", "Of the column": "Called", "Minus the column": "Checked in"}
    define(page, "Add a measure", {"Label": "Average wait", "Unit": "min", **wait})
    define(
        page,
        "Add a breakdown",
        {"Label": "Arrivals by hour", "Show only these labels": "08:00\n09:00\n10:00\n11:00"},
    )
    confirm(page)


def upload_run_logs(page, name="v1", paths=None):
    """After `upload_desk_log`: a file for each run, on a clock in seconds, whose first day is a warm-up."""
    paths = paths or sorted((CLINIC_LOG / "runs").glob("*.csv"))
    upload(page, "Upload model output", paths, {"Name of the new version": name})
    page.get_by_text("A simulation clock, several sites, and other options").click()
    period = {"One period is": "day", "Column that tells periods apart": "t_arrive"}
    clock = {"The clock counts in": "seconds", "It reads zero at": "08:00"}
    fill_in(page, {**period, "Each file is a separate run": True, **clock})
    define(page, "Add a filter", {"Column": "t_arrive", "Condition": "is at least", "Value": "86400"})
    define(page, "Match Average wait", {"Of the column": "wait_s", "The file’s values are in": "seconds"})
    define(page, "Match Arrivals by hour", {"Column with the time or category": "t_arrive"})
    confirm(page)

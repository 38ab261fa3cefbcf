"""Zips, logs of events and files that the first release misread, in the pages."""

import io
import zipfile
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.support.bundles import imported, verified
from tests.support.data_pages import Modeller

# Made by the first release from eight made-up files that it misread. Never make it again.
MISREAD = Path(__file__).with_name("misread-by-the-first-release.zip")


def test_a_zip_is_a_file_for_each_run(modeller):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for run in (1, 2):
            archive.writestr(f"run{run}/out.csv", f"day,wait\n1,{run}.5\n2,7\n")
    modeller.visit(f"{reverse('dataset_upload', args=[modeller.study.slug])}?kind=simulated")
    modeller.submit(uploads=[SimpleUploadedFile("runs.zip", file.getvalue())])
    assert [each.name for each in modeller.dataset.files.all()] == ["run1-out.csv", "run2-out.csv"]
    assert modeller.dataset.name == "runs"


def test_a_wait_between_two_events(modeller):
    modeller.upload(
        "patient,event,at\n1,arrive,2026-03-02 08:00\n2,arrive,2026-03-02 08:05\n1,seen,2026-03-02 08:10\n"
        "2,seen,2026-03-02 08:35\n"
    )
    modeller.submit(entity_column="patient", event_column="event", time_column="at")
    modeller.submit()  # the choices hold, though the table no longer has those columns
    modeller.visit(modeller.url("dataset_match"))
    modeller.submit(by="day", column="arrive", define="measure")
    modeller.submit(label="Wait", unit="min", statistic="mean", column="seen", since="arrive")
    assert [period.values for period in modeller.confirm().periods()] == [{"wait": 20}]


def test_what_the_first_release_misread_verifies_and_can_be_read_again_rightly(db):
    assert not verified(MISREAD.read_bytes()).differences
    modeller = Modeller(imported(MISREAD.read_bytes()).study)
    old = modeller.study.versions.get(name="label").output()
    assert old.period_count == 9  # six runs, and their mean, SD and standard error
    modeller.visit(old.get_absolute_url())
    assert "read by an earlier release" in modeller.text
    modeller.post(modeller.url("dataset_read_again", old))
    modeller.visit(modeller.url("dataset_match"))
    waits = [period.values["m"] for period in modeller.confirm().periods()]
    assert waits == pytest.approx([5.71, 6.36, 8.55, 5.79, 6.05, 6.52])
    assert "read by an earlier release" not in modeller.text

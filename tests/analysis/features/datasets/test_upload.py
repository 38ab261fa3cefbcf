import io
from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from analysis.features.datasets import uploads
from analysis.features.datasets.forms.upload import MAX_PASTED
from analysis.features.datasets.storing import store_file
from analysis.models import Blob, Version
from analysis.tables import limits
from tests.support.data_pages import DAYS


def upload_url(modeller):
    return reverse("dataset_upload", args=[modeller.study.slug])


def test_pasted_cells_are_read_like_a_file(modeller):
    dataset = modeller.add(pasted="day\twait\n1\t5.5\n2\t7.25\n", name="March", use="validation")
    assert (dataset.name, dataset.use) == ("March", "validation")
    assert [period.values["wait"] for period in dataset.periods()] == [5.5, 7.25]


@pytest.mark.parametrize(
    ("contents", "typed", "message"),
    [
        ((), {}, "Choose a file, or paste cells"),
        ((DAYS,), {"pasted": "a\n1"}, "not both"),
        ((), {"pasted": "1\n" * MAX_PASTED}, "up to 500,000 characters"),
        ((DAYS,), {"version_name": "v1"}, "already has a version with this name"),
        ((DAYS,), {"version_name": ""}, "Name the new version"),
    ],
    ids=range(5),
)
def test_a_refused_upload_keeps_what_was_typed_and_stores_nothing(modeller, contents, typed, message):
    Version.objects.create(study=modeller.study, name="v1")
    modeller.upload(*contents, kind="simulated", changes="Longer breaks", **typed)
    assert message in modeller.text.partition("There is a problem")[2].partition("</div>")[0]
    assert modeller.shown["changes"] == "Longer breaks"
    assert modeller.study.versions.count() == 1 and not Blob.objects.exists()


def test_a_file_past_the_limit_is_named(modeller, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", len(DAYS))
    modeller.upload(DAYS, DAYS + "3")
    assert "file2.csv is larger than" in modeller.text and not Blob.objects.exists()


def test_a_declared_length_past_the_limit_is_refused_with_the_body_unread(modeller):
    client = Client(enforce_csrf_checks=True)
    client.cookies = modeller.client.cookies
    client.get(upload_url(modeller))
    body = io.BytesIO(b"--x\r\n")
    headers = {"CONTENT_LENGTH": str(2**30), "CONTENT_TYPE": "multipart/form-data; boundary=x"}
    response = client.request(
        REQUEST_METHOD="POST", PATH_INFO=upload_url(modeller), **headers, **{"wsgi.input": body}
    )
    assert (response.status_code, body.tell()) == (413, 0)
    assert client.post(upload_url(modeller), {"pasted": DAYS, "use": "calibration"}).status_code == 403


def test_more_than_django_takes_gets_a_sentence(modeller):
    modeller.upload(pasted="1\n" * 3_000_000)
    assert modeller.page.status_code == 413 and "nothing was stored. You can paste" in modeller.text
    modeller.upload(*["a\n1"] * 1001)
    assert modeller.page.status_code == 413 and "nothing was stored. An upload can hold" in modeller.text


def test_a_link_can_name_the_version(modeller):
    version = Version.objects.create(study=modeller.study, name="Baseline")
    modeller.visit(f"{upload_url(modeller)}?kind=supporting&version={version.pk}")
    modeller.submit(pasted="clock,event\n1,arrive\n2,leave\n")
    modeller.post(modeller.url("dataset_keep"))
    table = modeller.study.datasets.in_use().get()
    assert (table.version, table.kind, table.period_count) == (version, "supporting", 0)
    assert "arrive" in modeller.text


def test_an_unreadable_file_names_the_row_and_can_be_corrected_without_typing_again(modeller):
    modeller.upload("a,b\n1,2\n3,4\n5,6,7\n8,9\n", kind="simulated", origin="Arena 16", version_name="Mark 2")
    assert "file1.csv, row 4" in modeller.text
    modeller.visit(f"{upload_url(modeller)}?kind=simulated&instead={modeller.dataset.pk}")
    modeller.submit(pasted=DAYS)
    draft = modeller.study.datasets.get()
    assert (draft.origin, draft.drafted().version.name) == ("Arena 16", "Mark 2")
    assert Blob.objects.count() == 2


def test_a_doubt_is_asked_and_its_answer_is_kept(modeller):
    modeller.upload("day\tcalls\n03/04/2026\t4,676\n04/04/2026\t5,120\n")
    assert "Some questions about the file" in modeller.text and "--decimal" not in modeller.text
    modeller.submit(decimal=".")
    modeller.submit(date_order="mdy")
    modeller.visit(modeller.url("dataset_match"))
    first = modeller.confirm().periods()[0]
    assert (first.key, first.values) == ("2026-03-04", {"calls": 4676})


def test_a_guess_can_be_overridden(modeller):
    modeller.upload("day;wait\n1;-999\n2;4\n")
    assert "Automatic (Semicolons)" in modeller.text
    modeller.submit(missing="-999", header_row="1", transposed="false")
    modeller.visit(modeller.url("dataset_match"))
    assert [period.values["wait"] for period in modeller.confirm().periods()] == [None, 4]
    assert Blob.objects.count() == 3


def test_a_bad_sheet_choice_can_be_undone(modeller, request):
    workbook = request.config.rootpath / "tests/analysis/tables/reader/files/waits.ods"
    modeller.visit(upload_url(modeller))
    with workbook.open("rb") as file:
        modeller.submit(uploads=file)
    assert 'name="sheet"' in modeller.text
    uploads.read_draft(lambda share: None, modeller.dataset.pk, {"sheet": "Gone"})
    modeller.visit(modeller.url("dataset_match"))
    assert "This could not be read" in modeller.text
    modeller.submit(sheet="")
    assert modeller.dataset.drafted().is_read


def test_what_a_crash_left_is_swept_once_it_is_old(modeller):
    kept = modeller.add(DAYS)
    left = [Blob.store(modeller.study, b"half"), store_file(modeller.study, "lost.csv", b"a\n1").content]
    Blob.objects.update(created_at=timezone.now() - timedelta(days=2))
    in_hand = Blob.store(modeller.study, b"being written")
    modeller.upload(DAYS)
    assert not Blob.objects.filter(pk__in=[blob.pk for blob in left]).exists()
    assert in_hand.read() == b"being written"
    assert kept.files.get().content.read() == DAYS.encode() and len(kept.periods()) == 2

import hashlib

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from analysis.features.datasets.urls import of_a_dataset
from analysis.models import Blob
from tests.support.cast import opened_round
from tests.support.data_pages import DAYS, Modeller


def test_the_original_bytes_and_every_period_can_be_downloaded(modeller):
    dataset = modeller.add(DAYS)
    assert hashlib.sha256(DAYS.encode()).hexdigest() in modeller.text
    file = reverse("dataset_file", args=[modeller.study.slug, dataset.pk, dataset.files.get().pk])
    assert b"".join(modeller.client.get(file).streaming_content) == DAYS.encode()
    assert modeller.client.get(modeller.url("dataset_periods")).content.decode("utf-8-sig").splitlines() == [
        *("Period,Mean wait (min),Patients", "2026-03-02,12.3456,80.0", "2026-03-03,9.8765,95.0")
    ]


def test_pages_never_load_the_file_or_its_table(modeller, monkeypatch):
    dataset = modeller.add(DAYS)
    loaded, read = set(), Blob.read
    monkeypatch.setattr(Blob, "read", lambda blob: loaded.add(blob.pk) or read(blob))
    modeller.visit(modeller.url("dataset"))
    modeller.visit(modeller.url("dataset_match"))
    modeller.define("measure:patients")
    assert loaded == {dataset.period_data_id}


def test_reading_again_shares_the_bytes_and_retires_the_first_reading_when_confirmed(modeller):
    first = modeller.add(DAYS)
    modeller.post(modeller.url("dataset_read_again"))
    modeller.post(modeller.url("dataset_discard"))
    assert first.files.get().content.read() == DAYS.encode()
    modeller.post(modeller.url("dataset_read_again"))
    modeller.submit(missing="80")
    assert modeller.study.datasets.in_use().get() == first
    modeller.visit(modeller.url("dataset_match"))
    second = modeller.confirm()
    assert modeller.study.datasets.in_use().get() == second != first
    assert second.files.get().content == first.files.get().content
    assert [each.periods()[0].values["patients"] for each in (first, second)] == [80, None]


def test_a_change_of_matching_can_be_cancelled(modeller):
    before = modeller.add(DAYS)
    modeller.visit(modeller.url("dataset_match"))
    modeller.submit(measure_patients="seed")
    modeller.post(modeller.url("dataset_discard"))
    after = modeller.dataset
    assert (after.fingerprint, after.periods(), after.draft) == (before.fingerprint, before.periods(), {})


def test_edits_and_retirement_are_logged_once(modeller):
    modeller.add(DAYS)
    modeller.visit(modeller.url("dataset_edit"))
    modeller.submit(use="validation")
    assert modeller.study.events.last().details["use"] == ["calibration", "validation"]
    for _ in range(2):
        modeller.post(modeller.url("dataset_retire"))
    assert modeller.study.events.filter(action="dataset retired").count() == 1
    assert not modeller.study.datasets.in_use().exists()


@pytest.mark.parametrize("which", ["last", "random"])
def test_holding_back_splits_the_periods_in_two(study, which):
    modeller, whole = Modeller(study), study.datasets.real().get()
    modeller.visit(modeller.url("dataset_hold_back", whole))
    modeller.submit(number="40")
    assert "Leave at least one on each side" in modeller.text
    modeller.submit(number="10", which=which)
    calibration, held = study.datasets.real()
    assert (calibration.use, held.use) == ("calibration", "validation")
    assert sorted(calibration.periods() + held.periods(), key=lambda period: period.key) == whole.periods()
    keys = [period.key for period in whole.periods()]
    if which == "random":
        seed = study.events.get(action="periods held back").details["seed"]
        assert f"seed {seed}" in held.origin
        keys.sort(key=lambda key: hashlib.sha256(f"{seed}\n{key}".encode()).hexdigest(), reverse=True)
    assert [period.key for period in held.periods()] == sorted(keys[-10:])


def test_used_data_cannot_become_held_back_even_by_reading_it_again(study):
    modeller = Modeller(study)
    study.datasets.real().update(use="calibration")
    opened_round(study, accept_flags=True)
    modeller.post(modeller.url("dataset_read_again", study.datasets.real().get()))
    modeller.visit(modeller.url("dataset_match"))
    again = modeller.confirm()
    modeller.visit(modeller.url("dataset_edit"))
    modeller.submit(use="validation")
    assert "already been used, in round 1" in modeller.text
    modeller.post(modeller.url("dataset_hold_back"), number=5, which="last")
    assert "too late" in modeller.text
    assert list(study.datasets.real().values_list("pk", "use")) == [(again.pk, "calibration")]


def test_uploading_the_same_file_as_held_back_draws_a_warning(modeller):
    modeller.add(DAYS)
    modeller.match(DAYS, use="validation")
    modeller.submit()
    assert "periods that were used for calibration are not held back" in modeller.text


def test_a_dataset_is_reached_only_through_its_own_study(study, as_outsider):
    stranger, dataset = Modeller(), study.datasets.first()
    more = {"dataset_file": [dataset.files.get().pk], "dataset_define": ["measure"]}
    for route in of_a_dataset:
        for client, slug in (as_outsider, study.slug), (stranger.client, stranger.study.slug):
            url = reverse(route.name, args=[slug, dataset.pk, *more.get(route.name, [])])
            assert client.post(url).status_code == 404, url


def test_the_list_takes_no_more_queries_as_it_grows(modeller):
    def queries():
        with CaptureQueriesContext(connection) as made:
            modeller.visit(reverse("datasets", args=[modeller.study.slug]))
        return len(made)

    modeller.upload(DAYS)
    modeller.add(DAYS, kind="simulated")
    few = queries()
    modeller.add(DAYS, kind="simulated")
    modeller.add(DAYS, kind="simulated", version=modeller.dataset.version_id)
    modeller.upload(DAYS)
    assert queries() == few
    assert "1 retired dataset" in modeller.text and "Not finished" in modeller.text

import hashlib
import threading
from unittest.mock import Mock

import pytest
from django.db import connection

from analysis.errors import InputError
from analysis.features.checks.running import compare_version
from analysis.features.jobs import running
from analysis.features.studies.deleting import delete_study
from analysis.features.studies.log import record
from analysis.features.studies.measures import save_measure
from analysis.models import Blob, Job, Study
from reviews.models import Expert
from reviews.panels.experts import erase_expert
from reviews.rounds.closing import close_round
from simval_site.evidence.dossier import render, tasks
from simval_site.evidence.dossier.decision import beyond_evidence
from simval_site.evidence.dossier.staleness import last_evidence, state_of
from simval_site.evidence.overview.standing import standing
from simval_site.models import Dossier
from tests.support.cast import opened_round, signed_in, text_of


@pytest.fixture
def base(study):
    return f"/studies/{study.slug}/dossiers/"


@pytest.fixture
def form(base, version):
    return f"{base}versions/{version.pk}/issue/"


def filled(study, **values):
    return {
        "covers": last_evidence(study).number,
        "decision": "accepted",
        "reasons": "It will do.",
        "paper": "A4",
    } | values


def meanwhile(monkeypatch, change):
    """While the dossier is being set."""
    add_model = render.model.add_model
    monkeypatch.setattr(render.model, "add_model", lambda *given: (change(), add_model(*given)))


def test_a_modeller_gets_a_draft_and_cannot_issue(
    base, form, version, as_modeller, as_outsider, closed, read
):
    assert "Decide and issue" not in text_of(as_modeller.get(base))
    pdf = read(
        as_modeller.post(f"{base}versions/{version.pk}/draft/", {"paper": "A4", "named": "on"}).content
    )
    assert "DRAFT" in pdf and "Ward-1" not in pdf
    assert as_modeller.post(form, filled(version.study)).status_code == 403
    assert as_outsider.get(base).status_code == 404


def test_an_admin_issues_it_once(study, base, form, as_admin, as_outsider, closed, read):
    assert "even with limits, goes beyond the evidence" in text_of(as_admin.get(form))
    for _ in range(2):
        assert as_admin.post(form, filled(study)).url == f"{base}1/"
    content, dossier = as_admin.get(f"{base}1/pdf/").content, study.dossiers.get()
    event = study.events.last()
    assert hashlib.sha256(content).hexdigest() == dossier.sha256 == event.details["sha256"]
    assert dossier.covers == event.number - 1 and dossier.sha256 in text_of(as_admin.get(f"{base}1/"))
    pdf = read(content)
    assert "Accepted for the intended use: this goes beyond the evidence It will do." in pdf.pages[0]
    assert "counts against the model: “Turing test”." in pdf and "DRAFT" not in pdf
    assert study.events.get(number=dossier.covers).digest in pdf
    assert as_outsider.get(f"{base}1/pdf/").status_code == 404


def test_what_counts_as_going_beyond_the_evidence(study, version):
    def beyond(decision):
        return " ".join(beyond_evidence(standing(version), decision))

    assert "has been passed" in beyond("accepted-with-limits") and beyond("not-accepted") == ""
    for measure in study.measures.all():
        measure.tolerance_low, measure.tolerance_high = -50, 50
        save_measure(measure, by="tests")
    compare_version(version, by="tests")
    assert beyond("accepted") == ""
    close_round(opened_round(study), by="tests")
    assert (beyond("accepted"), beyond("accepted-with-limits")) == (
        "Evidence that is not settled: “Turing test”.",
        "",
    )
    measure.tolerance_high = 60
    save_measure(measure, by="tests")
    compare_version(version, by="tests")
    assert "after seeing results" in beyond("accepted")
    study.datasets.real().update(use="calibration")
    compare_version(version, by="tests")
    assert "has been passed" in beyond("accepted-with-limits")


def test_it_is_refused_if_the_evidence_changed_since_the_form_was_shown(study, version, form, as_admin):
    seen = filled(study)
    compare_version(version, by="tests")
    page = text_of(as_admin.post(form, seen))
    assert "evidence has changed" in page and "It will do." in page and not study.dossiers.exists()
    assert f'name="covers" value="{last_evidence(study).number}"' in page


@pytest.mark.django_db(transaction=True)
def test_others_write_while_it_is_set_and_nothing_stale_is_stored(
    study, version, issue, printed, monkeypatch
):
    def write():
        study.measures.filter(key="patients").update(label="Renamed meanwhile")
        record(study, "tests", "measure changed")
        connection.close()

    def write_elsewhere():
        thread = threading.Thread(target=write)
        thread.start()
        thread.join(5)
        assert not thread.is_alive()

    meanwhile(monkeypatch, write_elsewhere)
    assert "Renamed meanwhile" not in printed()
    blobs = Blob.objects.count()
    with pytest.raises(InputError, match="evidence has changed"):
        issue()
    assert (study.dossiers.count(), Blob.objects.count()) == (0, blobs)


def test_a_name_erased_while_it_is_set_is_not_issued(closed, issue, monkeypatch):
    record_of = render.Record.named_experts

    def then_erase(record):
        experts = record_of(record)
        erase_expert(Expert.objects.first(), by="tests")
        return experts

    monkeypatch.setattr(render.Record, "named_experts", then_erase)
    with pytest.raises(InputError, match="erased"):
        issue(named=True)


def test_only_evidence_or_a_newer_dossier_supersedes_it(study, version, base, as_admin, issue, read):
    first = issue()
    content = first.content.read()
    signed_in("newcomer", study, "modeller").get(f"{base}1/pdf/")
    assert state_of(first) == "current"
    second = issue("accepted-with-limits")
    assert (state_of(first), state_of(second)) == ("superseded", "current")
    assert "Supersedes Dossier 1" in read(second.content.read())
    compare_version(version, by="tests")
    assert state_of(second) == "superseded" and "Superseded" in text_of(as_admin.get(f"{base}2/"))
    assert as_admin.get(f"{base}1/pdf/").content == content


def test_the_admin_is_told_of_misprints_before_issuing(study, form, as_admin):
    typed = filled(study, reasons="漢 😀 אב")
    page = text_of(as_admin.post(form, typed))
    assert "漢 (U+6F22) and 😀 (U+1F600)" in page and "unjoined" in page and not study.dossiers.exists()
    assert "U+6F22" in text_of(as_admin.post(form, typed | {"despite_misprints": "on"}, follow=True))
    assert study.dossiers.count() == 1


def test_the_erase_page_lists_dossiers_that_name_them_and_one_can_be_withdrawn(
    study, base, closed, as_admin, as_modeller, issue
):
    issue()
    named = issue(named=True)
    erase = f"/studies/{study.slug}/experts/1/erase/"
    page = text_of(as_admin.post(erase, follow=True))
    assert f"{base}2/withdraw/" in page and f"{base}1/" not in page
    assert as_modeller.post(f"{base}2/withdraw/").status_code == 403
    assert as_admin.get(f"{base}2/withdraw/").status_code == 200 and state_of(named) == "current"
    page = text_of(as_admin.post(f"{base}2/withdraw/", follow=True))
    assert "Withdrawn" in page and named.sha256 in page
    assert not Blob.objects.filter(pk=named.content_id).exists()
    assert as_admin.get(f"{base}2/pdf/").status_code == 404
    assert study.events.last().details == {"dossier": 2, "sha256": named.sha256}


def test_a_study_with_dossiers_can_be_deleted(study, closed, issue):
    issue(named=True)
    delete_study(study)
    assert not (Study.objects.exists() or Dossier.objects.exists() or Blob.objects.exists())


@pytest.mark.django_db(transaction=True)
def test_a_large_dossier_is_set_by_a_job_that_loses_nothing_typed(
    study, version, base, form, as_admin, monkeypatch, read
):
    def finished(response):
        running.work_on(Job.objects.latest("pk"))
        return as_admin.get(response.url, follow=True)

    monkeypatch.setattr(tasks, "MOST_REPORTS_AT_ONCE", -1)
    monkeypatch.setattr(running, "start_module", lambda *command: Mock(wait=lambda: 0))
    ready = finished(as_admin.post(f"{base}versions/{version.pk}/draft/", {"paper": "A4"}))
    assert "DRAFT" in read(as_admin.get(f"{base}drafts/{ready.context['ticket']}/").content)
    assert as_admin.get(f"{base}drafts/mistyped/").status_code == 404
    refused = finished(as_admin.post(form, filled(study, reasons="Good 😀")))
    assert "U+1F600" in text_of(refused)
    assert "Good 😀" in text_of(as_admin.get(refused.context["job"].back_url))
    assert "Download the PDF" in text_of(finished(as_admin.post(form, filled(study))))

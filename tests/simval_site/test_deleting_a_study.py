import tracemalloc

from django.apps import apps
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse

from analysis.features.checks.running import compare_version
from analysis.features.studies.deleting import delete_study
from analysis.features.studies.saving import set_role
from analysis.models import Blob, Study
from analysis.models.blobs import CHUNK_SIZE
from reviews.face_validity.closing import close_review
from reviews.rounds.closing import close_round
from simval_site.database.load_study import load_study_file
from tests.support.cast import answer_rightly, opened_round, text_of
from tests.support.clinic import write_clinic
from tests.support.reviewing import Reviewer, opened_review, sensitivity_check


def rows():
    own = (apps.get_app_config(label) for label in ("analysis", "reviews", "simval_site"))
    models = [model for app in own for model in app.get_models(include_auto_created=True)]
    return {model.__name__: model._base_manager.count() for model in models}


def used_study(folder):
    """With rounds closed and open, checks, a review and findings, which all point at one another."""
    study = load_study_file(write_clinic(folder), by="tests")
    version, round = study.versions.last(), opened_round(study, each=4)
    for seat in round.seats.all():
        answer_rightly(seat, "The wait is too even.")
    close_round(round, by="tests")
    compare_version(version, by="tests")
    check = sensitivity_check(version, -5)
    review = opened_review(study)
    Reviewer(review.seats.first()).go_on().finish()
    close_review(review, by="tests")
    review.questions.update(tested_by=check)
    study.assumptions.update(tested_by=check)
    first, *_, last = study.findings.all()
    study.findings.filter(pk=first.pk).update(fixed_in=version, status="fixed")
    study.findings.filter(pk=last.pk).update(merged_into=first)
    opened_round(study, ["Ward-3"], accept_flags=True)
    return study


def test_no_row_of_it_is_left_and_every_row_of_another_study_is(opened, as_admin, tmp_path):
    before, study = rows(), used_study(tmp_path / "used")
    set_role(study, User.objects.get(username="admin"), "admin", by="tests")
    filled = {name for name, count in rows().items() if count > before[name]}
    assert filled >= {"Judgment", "Check", "AnswerSheet", "FindingSource", "BlobChunk", "Event"}
    response = as_admin.post(reverse("study_delete", args=[study.slug]), {"name": study.name}, follow=True)
    assert "has been deleted" in text_of(response)
    assert rows() == before


def test_it_takes_an_admin_and_the_studys_name(opened, study, as_admin, as_modeller):
    address, settings = (reverse(route, args=[study.slug]) for route in ("study_delete", "study_settings"))
    link = opened.seats.first().link
    assert [address in text_of(client.get(settings)) for client in (as_admin, as_modeller)] == [True, False]
    assert as_modeller.post(address, {"name": study.name}).status_code == 403
    assert "nothing was deleted" in text_of(as_admin.post(address, {"name": "Walk-in"}))
    assert Client().get(link).status_code == 200
    as_admin.post(address, {"name": study.name})
    assert Client().get(link).status_code == 404
    assert not Study.objects.exists()
    assert User.objects.count() == 2


def test_large_files_are_not_read_into_memory(study):
    study.files.update(content=Blob.store_pieces(study, [bytes(CHUNK_SIZE)] * 40))
    tracemalloc.start()
    try:
        delete_study(study)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 4 * CHUNK_SIZE
    assert not any(rows().values())

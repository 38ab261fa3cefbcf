import io
from urllib.parse import urlencode

import pytest
from django.apps import apps
from django.conf import settings
from django.db import models
from django.urls import reverse

from analysis.models import Measure
from analysis.models.fields import TEXT_LENGTH
from analysis.tables.limits import MEGABYTE
from reviews.models import Judgment
from reviews.rounds.closing import close_round
from simval_site.database.load_study import load_study_file
from tests.support.cast import opened_round, signed_in
from tests.support.clinic import write_clinic
from tests.support.data_pages import Modeller
from tests.support.pages import Page

WRITTEN_BY_SIMVAL = {"Job.back_url", "Job.next_url", "Job.error", "FindingSource.about", "Check.headline"}
FORM = "application/x-www-form-urlencoded"


class Untouchable(io.RawIOBase):
    def read(self, size=-1):
        raise AssertionError("the body was read")


def post_unread(client, url, megabytes):
    client.handler.enforce_csrf_checks = True
    client.cookies["csrftoken"] = "a" * 32
    body = {"CONTENT_LENGTH": str(megabytes * MEGABYTE), "CONTENT_TYPE": "multipart/form-data; boundary=x"}
    return client.request(PATH_INFO=url, REQUEST_METHOD="POST", **body, **{"wsgi.input": Untouchable()})


def post_as_a_browser(client, url, fields):

    return client.post(url, urlencode(fields, doseq=True), content_type=FORM)


def test_every_stored_text_has_a_limit():
    unbounded = {
        f"{model.__name__}.{field.name}"
        for app in ("analysis", "reviews", "simval_site")
        for model in apps.get_app_config(app).get_models()
        for field in model._meta.fields
        if isinstance(field, models.CharField | models.TextField) and not field.max_length
    }
    assert unbounded == WRITTEN_BY_SIMVAL


def test_a_large_body_is_refused_unread_except_as_a_members_upload(client, as_admin, as_outsider, opened):
    upload = reverse("dataset_upload", args=[opened.study.slug])
    for sender, url in (
        (client, reverse("login")),
        (client, reverse("session_report", args=[opened.seats.first().token, 1])),
        (as_admin, reverse("study_settings", args=[opened.study.slug])),
        (as_outsider, upload),
    ):
        response = post_unread(sender, url, 21)
        assert (response.status_code, "This form can hold 5 MB" in response.text) == (413, True), url
    assert post_unread(client, upload, 21)["Location"].startswith(reverse("login"))
    assert post_unread(as_admin, upload, 502).status_code == 413
    bundles = reverse("bundle_upload")
    assert post_unread(client, bundles, 21)["Location"].startswith(reverse("login"))
    assert post_unread(as_admin, bundles, 2049).status_code == 413
    for url in upload, bundles:
        with pytest.raises(AssertionError, match="the body was read"):
            post_unread(as_admin, url, 500)


def test_a_body_just_too_large_is_heard_out_and_not_kept(client, db):
    response = client.post(reverse("login"), {"file": io.BytesIO(bytes(5 * MEGABYTE))})
    request = response.wsgi_request
    assert (response.status_code, request.read(), dict(request.FILES)) == (413, b"", {})


def test_too_many_fields_or_files_get_the_same_page(client, opened):
    url = reverse("session_report", args=[opened.seats.first().token, 1])
    files = [io.BytesIO(b"x") for _ in range(settings.DATA_UPLOAD_MAX_NUMBER_FILES + 1)]
    for data in {"cues": ["x"] * (settings.DATA_UPLOAD_MAX_NUMBER_FIELDS + 1)}, {"file": files}:
        assert client.post(url, data).status_code == 413


def test_the_largest_deck_can_be_typed_in_and_debriefed(client, db, tmp_path):
    study = load_study_file(write_clinic(tmp_path / "clinic", days=200), by="tests")
    round = opened_round(study, ["Ward-1"], each=200, accept_flags=True)
    seat, key = round.seats.get(), round.seal.opened().key()
    cues, sheet = list(round.reports.first().report().cues()), {}
    for position, number in enumerate(seat.order, start=1):
        answer = {"call": key[number], "confidence": 3, "cues": cues, "comment": "x" * TEXT_LENGTH}
        sheet |= {f"{position}-{name}": value for name, value in answer.items()}
    url = reverse("paper_answers", args=[study.slug, round.number, seat.pk])
    assert post_as_a_browser(signed_in("typist", study, "admin"), url, sheet).status_code == 302
    assert Judgment.objects.count() == 400

    close_round(round, by="tests")
    url = reverse("session", args=[seat.token])
    boxes = Page(client.get(url).text).values("name", "textarea")
    assert post_as_a_browser(client, url, dict.fromkeys(boxes, "x" * TEXT_LENGTH)).status_code == 302
    assert seat.debriefs.count() == 200


def test_five_hundred_columns_can_be_matched(db):
    modeller, names = Modeller(), [f"figure_{number}" for number in range(500)]
    Measure.objects.bulk_create(Measure(study=modeller.study, key=name, label=name) for name in names)
    rows = [",".join(names), *(",".join([f"{day}.5"] * 500) for day in range(3))]
    assert len(modeller.add("\n".join(rows)).shape().measures) == 500

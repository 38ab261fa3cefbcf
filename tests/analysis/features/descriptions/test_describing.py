import hashlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analysis.features.studies.saving import save_study, save_version
from analysis.models import Attachment, Description, Version
from simval_site.evidence.dossier.staleness import state_of
from tests.support.bundles import Members, exported, imported, issue
from tests.support.cast import signed_in
from tests.support.describing import PDF, describe, picture


@pytest.fixture
def version(study):
    return study.versions.get()


@pytest.fixture
def member(study):
    return signed_in("describer", study, "admin")


def address(version):
    return reverse("version_description", args=[version.study.slug, version.pk])


def uploads(**files):
    return [SimpleUploadedFile(name.replace("_", "."), content) for name, content in files.items()]


def test_a_file_is_known_by_its_content_and_only_ever_downloaded(member, version):
    sent = uploads(flow_html=picture("JPEG"), manual_png=PDF)
    assert member.post(address(version), {"text": "A queue.", "uploads": sent}).status_code == 302
    expected = [("image/jpeg", "flow.jpeg", picture("JPEG")), ("application/pdf", "manual.pdf", PDF)]
    for attachment, (content_type, name, content) in zip(version.attachments.all(), expected, strict=True):
        served = member.get(reverse("attachment", args=[version.study.slug, attachment.pk]))
        assert (served["Content-Type"], served.content) == (content_type, content)
        assert served["Content-Disposition"] == f'attachment; filename="{name}"'
        assert served["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (lambda: b"<svg><script>alert(1)</script></svg>", "is not a PNG, JPEG or PDF"),
        (lambda: picture()[:60], "is damaged"),
        (lambda: PDF + bytes(10 * 1024 * 1024), "up to 10 MB"),
        (lambda: picture(size=(6000, 5000), mode="1"), "up to 25 megapixels"),
    ],
)
def test_a_refused_file_is_named_and_what_was_typed_stays(member, version, content, why):
    page = member.post(address(version), {"text": "A queue.", "uploads": uploads(a_png=content())}).text
    assert "“a.png”" in page and why in page and "A queue." in page
    assert not Description.objects.exists()


def test_a_new_version_starts_from_the_last_but_for_its_revision(member, version):
    describe(version)
    later = save_version(Version(study=version.study, name="later"), by="tests")
    page = member.get(address(later)).text
    assert "The warm_up" in page and "The diagram.png" in page and "The revision" not in page
    member.post(address(later), {"text": "Changed."})
    assert later.attachments.get().content == version.attachments.get().content
    member.post(address(version), {"remove": hashlib.sha256(picture()).hexdigest()})
    assert (version.attachments.count(), later.attachments.get().content.read()) == (0, picture())
    blob = later.attachments.get().content_id
    member.post(address(later), {"remove": hashlib.sha256(picture()).hexdigest()})
    assert not version.study.blobs.filter(pk=blob).exists()


def test_a_change_supersedes_a_dossier_and_saving_the_same_does_not(version):
    describe(version)
    dossier = issue(version)
    describe(version)
    assert state_of(dossier) == "current"
    describe(version, lambda label: f"Another {label}")
    assert state_of(dossier) == "superseded"


def test_inputs_are_split_from_their_ranges():
    typed = Description(
        decision_variables="Opens at 08:00: 1 to 2 desks\n\nRota", uncontrollable_variables="Rain\t0 to 5"
    )
    assert typed.inputs() == [
        ("Opens at 08:00", "Decision", "1 to 2 desks"),
        ("Rota", "Decision", ""),
        ("Rain", "Uncontrollable", "0 to 5"),
    ]


def test_a_design_that_does_not_exist_must_say_which_parts_can_be_validated(member, study):
    settings = {"name": "Clinic", "purpose": "Plan", "period_noun": "day", "alpha": 0.05, "beta": 0.05}
    settings["difference"], url = "new-design", reverse("study_settings", args=[study.slug])
    assert "only in parts" in member.post(url, settings).text
    assert member.post(url, settings | {"testable_parts": "Arrivals"}).status_code == 302
    assert study.events.last().details["testable_parts"] == "Arrivals"


def test_a_bundle_carries_it_all_and_holds_it_to_the_log(study, version):
    describe(version)
    study.difference, study.difference_details = "number", "Five nurses"
    save_study(study, by="tests")
    copy = imported(content := exported(study)).study
    assert (copy.difference, copy.versions.get().description.seeds) == ("number", "The seeds")
    assert Attachment.objects.get(version__study=copy).content.read() == picture()
    for change, difference in (
        (lambda held: held["descriptions"][0].update(seeds="Others"), "Its seeds is"),
        (lambda held: held.update(descriptions=[]), "it is not in the bundle"),
        (lambda held: held.update(attachments=[]), "attachments are not those in the log"),
        (lambda held: held["attachments"][0].update(kind="pdf"), "Its kind is"),
        (lambda held: held.update(difference="none"), "Its difference is"),
    ):
        (members := Members(content)).edit("study.json", change)
        assert difference in members.differences()
    members = Members(content)
    members[members.json("study.json")["attachments"][0]["path"]] = picture(size=(9, 9))
    assert "SHA-256 differs" in members.differences()

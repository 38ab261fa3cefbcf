import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.test import Client

from analysis.errors import InputError
from analysis.features.checks.running import compare_version
from analysis.models import Blob, Study
from reviews.models import ReviewSeat, Seat
from simval_site.evidence.dossier.render import render_dossier
from simval_site.evidence.dossier.staleness import current_dossier
from simval_site.evidence.overview.standing import standing
from tests.support.bundles import FROZEN, Members, exported, fill, imported, pdf_text, verified
from tests.support.cast import opened_round, text_of
from tests.support.reviewing import opened_review


def row_counts():
    ours = ("analysis", "reviews", "simval_site")
    models = [m for m in apps.get_models(include_auto_created=True) if m._meta.app_label in ours]
    return {model.__name__: model.objects.count() for model in models}


def test_the_frozen_bundle_imports_and_its_pages_open(simval, db):
    owner = User.objects.create_superuser("owner")
    study = Study.objects.get(slug=simval.json("load", FROZEN)["study"])
    assert study.members.get().user == owner
    assert current_dossier(study.versions.get()).content.read() == Members(FROZEN.read_bytes())["dossier.pdf"]
    (client := Client()).force_login(owner)
    kinds = study.versions, study.datasets, study.checks, study.rounds, study.reviews, study.dossiers
    for row in study, *study.findings.unmerged(), *(row for kind in kinds for row in kind.all()):
        assert client.get(row.get_absolute_url()).status_code == 200
    assert "20 of 20" in text_of(client.get(study.rounds.get().get_absolute_url()))
    assert verified(exported(study)).differences == []


def test_a_study_comes_across_whole(study):
    fill(study)
    before, original = row_counts(), Members(content := exported(study, named=True))
    copy = imported(content).study
    assert copy.slug == f"{study.slug}-2"
    assert row_counts() == {name: 2 * rows + (name == "Event") for name, rows in before.items()}
    drafts = (pdf_text(render_dossier(each.versions.get(), named=True).content) for each in (study, copy))
    assert next(drafts) == next(drafts)

    again = Members(exported(copy, named=True))
    assert again.json("log.json")[:-1] == original.json("log.json")
    assert again.json("log.json")[-1]["action"] == "study imported"
    assert again.differences(cover_up=False) == ""
    for members in original, again:
        members.edit("study.json", lambda described: described.pop("slug"))
        for path in "rounds/1.json", "reviews/1.json":
            members.edit(path, lambda record: [seat.pop("revoked_at") for seat in record["seats"]])
    assert {path for path in original if original[path] != again[path]} == {"log.json", "manifest.json"}

    for seat in *Seat.objects.filter(round__study=copy), *ReviewSeat.objects.filter(review__study=copy):
        assert seat.revoked_at and not seat.expert.email
    rerun = compare_version(copy.versions.get(), by="tests")
    assert (rerun.replaces.number, rerun.result) == (1, study.checks.first().result)


def test_an_open_round_or_review_comes_across_as_a_note_and_keeps_its_number(study, opened):
    opened_review(study)
    copy = imported(exported(study))
    assert [note.split(" was open")[0] for note in copy.notes] == ["Round 1", "Review 1"]
    assert not copy.study.rounds.exists() and not copy.study.reviews.exists()
    version = copy.study.versions.get()
    assert "Review 1 was still open" in standing(version).face_validity.details[0]
    assert "Round 1 was still open" in pdf_text(render_dossier(version).content)
    assert (opened_round(copy.study).number, opened_review(copy.study).number) == (2, 2)
    found = verified(exported(copy.study))
    assert (found.agrees, found.open_rounds) == (True, [2])


@pytest.mark.parametrize(
    ("path", "change", "words"),
    [
        ("rounds/1.json", lambda round: round["judgments"].pop(), "does not verify, so nothing was imported"),
        ("findings.json", lambda f: f["findings"][0].update(title="x" * 201), "The title of a finding"),
        ("findings.json", lambda f: f["sources"][0].update(version="v9"), "refers to the version “v9”"),
        ("findings.json", lambda f: f["sources"].append(f["sources"][0]), "repeat or contradict"),
        ("findings.json", lambda f: f["findings"][0].update(title="a\0b"), "null character"),
        ("findings.json", lambda f: f["findings"][0].update(merged_into=1), "merged_into"),
        ("study.json", lambda s: s["datasets"][0].update(replaces=1), "round in a circle"),
    ],
)
def test_a_bundle_that_cannot_come_across_whole_stores_nothing(db, path, change, words):
    members = Members(FROZEN.read_bytes())
    members.edit(path, change)
    with pytest.raises(InputError, match=words):
        imported(members.zipped())
    assert not Study.objects.exists() and not Blob.objects.exists()

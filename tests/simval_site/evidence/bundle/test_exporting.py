import re

import pytest

from analysis.errors import InputError
from analysis.features.studies.saving import save_version
from reviews.models import ReviewSeat, Seat
from reviews.panels.experts import erase_expert
from reviews.rounds.closing import close_round
from simval_site.demo.study import ensure_demo
from simval_site.evidence.bundle.format import data_path
from tests.support.bundles import BROWSER, Members, exported, fill, imported, issue, verified
from tests.support.cast import answer_rightly, opened_round
from tests.support.reviewing import Reviewer, opened_review


def test_the_command_writes_the_files_and_the_issued_pdf_byte_for_byte(simval, study, tmp_path):
    fill(study)
    said = simval.json("bundle", study.slug, "--output", path := tmp_path / "evidence.zip")
    members = Members(path.read_bytes())
    assert members[members.data_path("observed.csv")] == (tmp_path / "clinic" / "observed.csv").read_bytes()
    assert members["dossier.pdf"] == study.dossiers.get().content.read()
    assert simval.json("verify", path)["head"] == said["head"]
    assert simval.json("verify", path)["log_head"] == said["log_head"] == study.events.last().digest
    assert path.read_bytes() == exported(study)

    (table := tmp_path / "judgments.csv").write_bytes(members["rounds/1-judgments.csv"])
    assert "'=Too even, ąž λ" in table.read_text("utf-8")
    assert simval.json("score", table)["panel"]["p_value"] == study.rounds.get().score["panel"]["p_value"]

    tokens = [seat.token for model in (Seat, ReviewSeat) for seat in model.objects.all()]
    assert not [secret for secret in ("Ward-", "example.org", BROWSER, *tokens) if secret in members.text()]
    named = Members(exported(study, named=True)).text()
    assert "Ward-1" in named and not [each for each in ("example.org", BROWSER, *tokens) if each in named]
    assert "cannot write" in simval.refusal("bundle", study.slug, "--output", tmp_path / "no" / "such.zip")


def test_a_pdf_with_names_goes_only_into_a_bundle_with_names(study, closed):
    dossier = issue(closed.version, named=True)
    assert Members(exported(study, named=True))["dossier.pdf"] == dossier.content.read()
    content = exported(study)
    assert "Ward-" not in Members(content).text()
    assert "The PDF of dossier 1 is not in the bundle." in verified(content).not_checked
    copy = imported(content)
    assert copy.study.dossiers.get().withdrawn_at and "dossier 1" in copy.notes[0]
    assert verified(exported(copy.study)).agrees
    erase_expert(study.experts.first(), by="tests")
    assert "Ward-1" not in Members(exported(study, named=True)).text()


def test_nothing_of_an_open_round_or_review_goes_in(study, closed):
    round, review = opened_round(study), opened_review(study)
    before = exported(study)
    answer_rightly(round.seats.first(), "A secret comment")
    Reviewer(review.seats.first()).save("ranges", low_1="1.2345")
    members, later = Members(before), Members(exported(study))
    assert [path for path in members if members[path] != later[path]] in (
        [],
        ["dossier.pdf", "manifest.json"],
    )
    assert {path for path in later if path.startswith("r")} == {"rounds/1.json", "rounds/1-judgments.csv"}
    assert not [s for s in (round.seal.salt, round.seal.opened().seed, "A secret") if s in later.text()]
    found = verified(before)
    assert (found.agrees, found.open_rounds, found.open_reviews) == (True, [2], [1])


@pytest.mark.parametrize("why", ["it shares periods", "it was drawn around the open deck"])
def test_a_closed_round_that_would_give_an_open_one_away_is_withheld(study, why):
    shares = why == "it shares periods"
    first = opened_round(study, each=21 if shares else 3)
    closed = first if shares else opened_round(study)
    answer_rightly(closed.seats.first(), "A telling comment")
    close_round(closed, by="tests")
    if shares:
        issue(closed.version)
    still_open = opened_round(study, ("Ward-9",), each=21) if shares else first
    members = Members(content := exported(study))
    assert not [path for path in members if path.startswith(("rounds/", "dossiers/"))]
    assert closed.seal.opened().seed not in members.text()
    assert b"A telling comment" not in members["findings.json"]
    found = verified(content)
    assert found.agrees and f"Round {closed.number} closed, as “{closed.verdict}”" in " ".join(
        found.not_checked
    )
    with pytest.raises(InputError, match="withholds closed rounds"):
        imported(content)
    close_round(still_open, by="tests")
    found = verified(exported(study))
    assert found.agrees and found.checked["rounds"] == 2


def test_renaming_a_version_does_not_spoil_its_evidence(study, closed):
    version = study.versions.get()
    for name in "first", "baseline":
        version.name = name
        save_version(version, by="tests")
    assert verified(exported(study)).differences == []


@pytest.mark.parametrize("name", ["../../x.csv", "C:\\a\\b.CSV", "CON", "данные", "a" * 255, "x\n.. ", ""])
def test_any_file_name_gives_a_safe_path(name):
    path = data_path(name, "ab" * 32)
    assert re.fullmatch(r"data/(ab){8}-[a-z0-9._-]{0,79}[a-z0-9_]", path) and ".." not in path


def test_the_demos_bundle_verifies(db):
    found = verified(exported(study := ensure_demo()))
    assert found.differences == []
    assert (found.checked["checks"], found.checked["rounds"]) == (study.checks.count(), 2)

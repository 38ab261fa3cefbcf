import json
import os
import subprocess
import sys
import zipfile

import pytest

from analysis import chain
from reviews.records.round_design import sealed_fingerprint
from simval_site.evidence.bundle import reading
from tests.support.bundles import FROZEN, Members, verified

either_way = pytest.mark.parametrize("cover_up", [False, True], ids=["manifest left", "manifest remade"])
OTHER = {"real": "simulated", "simulated": "real"}


@pytest.fixture
def members():
    return Members(FROZEN.read_bytes())


def judgment(round, expert, report):
    return next(
        j for j in round["judgments"] if (j["expert"], j["report"], j["final"]) == (expert, report, True)
    )


def test_the_frozen_bundle_verifies_without_django_and_writes_nothing(tmp_path, members):
    script = (
        "import sys; from simval_site.cli import main; status = main(sys.argv[1:]);"
        "assert 'django' not in sys.modules; sys.exit(status)"
    )
    environment = os.environ | {"SIMVAL_HOME": str(tmp_path / "home"), "PYTHONPATH": str(FROZEN.parents[4])}
    command = [sys.executable, "-c", script, "verify", FROZEN]
    done = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, ""), done.stdout
    assert "Everything agrees" in done.stdout and "3 checks, 1 round and 1 review" in done.stdout
    assert members.json("log.json")[-1]["digest"] in done.stdout
    assert not list(tmp_path.iterdir())


@either_way
def test_a_changed_judgment_is_named_by_expert_and_report(members, cover_up):
    members.edit("rounds/1.json", lambda r: (j := judgment(r, 2, 7)).update(call=OTHER[j["call"]]))
    found = members.differences(cover_up=cover_up)
    assert "Round 1: Scripted judge 2, report 7: call is" in found
    assert "not those whose fingerprint was logged when it closed" in found
    assert "score.experts.Scripted judge 2.correct is recorded as 10, and recomputes as 9" in found
    assert ("rounds/1.json: Its SHA-256" in found) != cover_up


@either_way
def test_a_changed_data_cell_is_named_by_file_and_period(members, cover_up):
    path = members.data_path("observed.csv")
    key = next(
        c["period"]["key"] for c in members.json("rounds/1.json")["design"]["deck"] if c["source"] == "real"
    )
    rows = [line.split(",") for line in members[path].decode().splitlines()]
    members[path] = "\n".join(",".join([r[0], "99.5", *r[2:]] if r[0] == key else r) for r in rows).encode()
    found = members.differences(cover_up=cover_up)
    assert "It is not the observed.csv that was uploaded" in found
    assert f"”: Period {key}: values.mean_wait is recorded as" in found and "observed.csv gives 99.5" in found
    assert "Round 1: Report " in found and "Check 1: result.measures.mean_wait.difference" in found
    assert "Check 2" not in found


@either_way
def test_a_changed_result_is_named_by_check_and_key(members, cover_up):
    members.edit("checks/1.json", lambda check: check["result"]["measures"][1].update(difference=0.125))
    found = members.differences(cover_up=cover_up)
    assert "Check 1: result.measures.patients.difference is recorded as 0.125, and recomputes as" in found


@pytest.mark.parametrize(("factor", "differs"), [(1 + 1e-9, False), (1 + 1e-4, True)])
def test_only_the_last_digits_may_differ(members, factor, differs):
    members.edit("rounds/1.json", lambda r: (p := r["score"]["panel"]).update(p_value=p["p_value"] * factor))
    assert ("Round 1: score.panel.p_value" in members.differences()) == differs


@pytest.mark.parametrize(
    ("path", "change", "words"),
    [
        (
            "checks/1.json",
            lambda c: c["settings"].update(alpha=0.2),
            "Check 1: Its settings, data, result or",
        ),
        ("checks/2.json", lambda c: c.update(outlook="good"), 'Check 2: Its outlook is "good", but the log'),
        ("checks/2.json", lambda c: c.update(version=None), "Check 2: Its version is null"),
        ("checks/1.json", lambda c: c.update(settings={}), "Check 1: It cannot be recomputed"),
        ("checks/1.json", lambda c: c.pop("seed"), "checks/1.json: It cannot be read"),
        ("rounds/1.json", lambda r: r["design"].update(margin=0.3), "Its design is not the one whose"),
        ("rounds/1.json", lambda r: r.update(verdict="indistinguishable"), 'the log has "distinguishable"'),
        ("rounds/1.json", lambda r: r["seats"][0].update(excluded_because="Too good"), "Round 1, expert 1:"),
        ("rounds/1.json", lambda r: r["score"].pop("panel"), "Round 1: It cannot be recomputed"),
        ("rounds/1.json", lambda r: r["twin"].update(alpha=0.5), "Round 1: twin.alpha"),
        (
            "reviews/1.json",
            lambda r: r["sheets"][0]["content"][0].update(low=1.0),
            "judge 1, measure mean_wait: low",
        ),
        (
            "reviews/1.json",
            lambda r: r["tally"]["questions"]["1"].update(contradicted=0),
            "questions.1.contradicted",
        ),
        ("reviews/1.json", lambda r: r["tally"]["assumptions"].clear(), "Its tally leaves out"),
        ("reviews/1.json", lambda r: r["showing"].update(version="v9"), "What it showed is not"),
        ("study.json", lambda s: s.update(purpose="Anything"), 'The study: Its purpose is "Anything"'),
        ("study.json", lambda s: s["experts"][0].update(scripted=False), "Its judgments are not those"),
        (
            "study.json",
            lambda s: s["datasets"][0].update(use="calibration"),
            "never marks it as for calibration",
        ),
        ("study.json", lambda s: s["datasets"][1].update(version=None), "records no simulated dataset with"),
        ("study.json", lambda s: s["files"][0]["reading"].update(decimal=","), "do not give its fingerprint"),
        ("study.json", lambda s: s["datasets"].pop(), "The log records 3 datasets, and the bundle holds 2"),
        ("study.json", lambda s: s["dossiers"][0].update(decision="accepted"), "Dossier 1: Its decision"),
        ("study.json", lambda s: s["dossiers"][0].update(path=None), "Dossier 1: Its PDF is missing"),
        ("periods/1.json", lambda p: p[3]["values"].pop("patients"), "lack figures that its files give"),
        ("findings.json", lambda f: f["findings"].pop(0), "Finding 1 is missing"),
        ("log.json", lambda log: log[2].update(actor="another"), "Event 3 (measure added): Its digest"),
        ("log.json", lambda log: log.pop(4), "It follows event 4, so the log has a gap"),
        ("log.json", lambda log: log.pop(), "does not end at the head"),
    ],
)
def test_an_alteration_is_named_though_the_manifest_is_remade(members, path, change, words):
    members.edit(path, change)
    assert words in members.differences()


def test_a_changed_spreadsheet_or_pdf_is_named(members):
    members["rounds/1-judgments.csv"] = members["rounds/1-judgments.csv"].replace(
        b"Too even", b"Quite fine", 1
    )
    members["dossier.pdf"] += b"\n"
    found = members.differences()
    assert "Round 1: Scripted judge 1, report " in found and "Quite fine" in found
    assert "Dossier 1: dossier.pdf is not the PDF whose SHA-256 was logged" in found


@pytest.mark.parametrize(
    ("dropped", "words"),
    [
        ("checks/2", "Check 2: The log records it, as “disagrees”, but it is not in the bundle"),
        ("rounds/1", "Round 1: The log records it, as “distinguishable”, but it is not in the bundle"),
        ("reviews/1", "Review 1: The log records it, but it is not in the bundle"),
    ],
)
def test_dropping_bad_news_is_caught_through_the_log(members, dropped, words):
    for path in [path for path in members if path.startswith(dropped)]:
        del members[path]
    members.edit("manifest.json", lambda manifest: manifest.update(withheld_rounds=[1], withheld_reviews=[1]))
    assert words in members.differences()


def test_a_rewritten_log_has_another_head_and_the_deck_must_still_follow_from_the_seed(members):
    round, log, head = members.json("rounds/1.json"), members.json("log.json"), chain.START
    round["design"]["seed"] = "chosen"
    round["design"]["deck"][0]["report"]["title"] = "A hint"
    round["fingerprint"] = sealed_fingerprint(round["salt"], round["design"])
    for event in log:
        if event["action"] == "round opened":
            event["details"]["fingerprint"] = round["fingerprint"]
        del event["digest"]
        event["digest"] = head = chain.digest_after(head, chain.Entry(**event))
    original = members.json("manifest.json")["head"]
    members.update({"rounds/1.json": json.dumps(round).encode(), "log.json": json.dumps(log).encode()})
    members.edit("manifest.json", lambda manifest: manifest.update(head=head))
    found = verified(members.zipped())
    assert found.head == head != original
    assert found.differences[0].what.startswith('Report 1.title is recorded as "A hint"')
    assert "but the seed draws" in found.differences[1].what


def test_files_that_are_added_missing_or_damaged_differ(simval, tmp_path, members):
    members["extra.txt"] = b"unlisted"
    del members["findings.json"]
    (path := tmp_path / "evidence.zip").write_bytes(
        members.zipped(cover_up=False).replace(b"Start here", b"Start HERE")
    )
    status, out, _ = simval("verify", path, "--json")
    assert status == 1
    assert {each["where"]: each["what"] for each in json.loads(out)["differences"]} == {
        "README.txt": "It is damaged or encrypted.",
        "extra.txt": "The manifest does not list it.",
        "findings.json": "It is missing.",
    }


def test_what_is_not_a_bundle_of_a_known_format_is_refused(simval, tmp_path, members, monkeypatch):
    path = tmp_path / "evidence.zip"
    assert "Cannot read evidence.zip" in simval.refusal("verify", path)
    for content in b"", b"day,wait\n", FROZEN.read_bytes()[:-200]:
        path.write_bytes(content)
        assert "it is not a zip, or was cut short" in simval.refusal("verify", path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("notes.txt", "Hello")
    assert "manifest.json is missing" in simval.refusal("verify", path)
    members["manifest.json"] = b'{"kind": "simval evidence bundle", "format": 99}'
    path.write_bytes(members.zipped(cover_up=False))
    assert "is in format 99" in simval.refusal("verify", path)
    monkeypatch.setattr(reading, "MOST_IN_ALL", 100_000)
    assert "is too large" in simval.refusal("verify", FROZEN)

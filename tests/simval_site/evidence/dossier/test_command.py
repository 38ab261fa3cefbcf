import hashlib

import pytest

from analysis.features.checks.running import compare_version
from simval_site.evidence.dossier.issuing import withdraw_dossier


@pytest.fixture
def path(tmp_path):
    return tmp_path / "dossier.pdf"


@pytest.fixture
def command(study, path):
    return ("dossier", study.slug, "--output", path)


def test_it_writes_a_draft_until_one_is_issued(simval, command, path, closed, issue, read):
    assert "a draft dossier of v1" in simval(*command)[1]
    assert "DRAFT" in read(path.read_bytes()) and "Ward-1" not in read(path.read_bytes())
    dossier = issue()
    assert "issued dossier 1 of v1 (not accepted; current)" in simval(*command, "--paper", "a4")[1]
    assert hashlib.sha256(path.read_bytes()).hexdigest() == dossier.sha256 == simval.json(*command)["sha256"]


@pytest.mark.parametrize("flags", [["--names"], ["--paper", "letter"], ["--draft"]])
def test_an_option_that_the_issued_one_cannot_meet_gives_a_draft(simval, command, issue, flags):
    issue()
    assert simval.json(*command, *flags)["state"] == "draft"


def test_pseudonyms_are_honoured_over_a_named_dossier(simval, command, path, closed, issue, read):
    issue(named=True)
    assert "It names the experts" in simval(*command)[1]
    assert "Dossier 1 is current, but it names the experts" in simval(*command, "--pseudonyms")[1]
    assert "Ward-1" not in read(path.read_bytes())


def test_a_superseded_dossier_comes_only_by_number(simval, command, version, issue):
    dossier = issue()
    compare_version(version, by="tests")
    assert simval.json(*command)["state"] == "draft"
    fetched = simval.json(*command, "--number", 1)
    assert (fetched["state"], fetched["sha256"]) == ("superseded", dossier.sha256)
    assert "on A4 paper" in simval.refusal(*command, "--number", 1, "--paper", "Letter")
    assert "Issued so far: 1" in simval.refusal(*command, "--number", 2)
    withdraw_dossier(dossier, by="tests")
    assert "withdrawn" in simval.refusal(*command, "--number", 1)


def test_bad_input_is_named(simval, study, command, tmp_path, settings):
    assert "Versions: v1" in simval.refusal(*command, "--version", "v9")
    for output in (tmp_path / "missing" / "dossier.pdf", tmp_path):
        assert f"cannot write {output}" in simval.refusal("dossier", study.slug, "--output", output)
    settings.SIMVAL_PDF_FONTS = [str(tmp_path / "gone.ttf")]
    assert "gone.ttf" in simval.refusal(*command)


def test_misprints_are_named_on_standard_error(simval, study, command):
    study.conditions = "漢"
    study.save()
    status, _, err = simval(*command)
    assert status == 0 and "漢 (U+6F22)" in err

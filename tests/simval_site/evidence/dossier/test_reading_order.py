"""Page one, the description of the model, and the appendix that maps a standard."""

import re

import pytest

from analysis.features.checks.running import compare_version
from analysis.features.descriptions.saving import save_description
from analysis.features.studies.saving import save_study, save_version
from analysis.models import Check, Version
from simval_site.evidence.dossier.render import render_dossier
from simval_site.evidence.dossier.sections import summary
from simval_site.evidence.dossier.sections.standards import STANDARDS
from simval_site.evidence.overview.glance import glance_at
from simval_site.evidence.overview.standing import standing
from tests.support.describing import PDF, describe, picture


def page_of(pdf, item):
    """The page that the standard's appendix gives for an item, or None."""
    said = re.search(rf"{re.escape(f'{item.title} {item.detail}')} (?:page (\d+)|Not supplied)", pdf.text)
    return said[1] and pdf.pages[int(said[1]) - 1]


def test_page_one_says_what_the_overview_says(version, printed):
    compare_version(version, by="tests")
    glance, page = glance_at(standing(version)), printed().pages[0]
    assert glance.sentence in page and all(limit in page for limit in glance.limits[:3])
    primary = [row for row in glance.rows if row.counts]
    assert primary and all(f"{row.label} {row.figures} {row.error}" in page for row in primary)


def test_the_experts_reservations_stay_on_the_most_crowded_page(closed, printed, monkeypatch):
    monkeypatch.setattr(summary, "ROOMS", summary.ROOMS[-1:])
    monkeypatch.setattr(type(closed), "outlook", "good")
    assert "With no controls, nothing shows that the panel looked." in printed().pages[0]


def test_a_check_stored_with_no_summaries_or_best_charts_still_has_its_rows(version, printed):
    check = compare_version(version, by="tests")
    del check.explanation["best_charts"]
    for measure in check.result["measures"]:
        del measure["summary"]
    Check.objects.update(explanation=check.explanation, result=check.result)
    assert re.search(r"Average wait Model [\d.]+, real [\d.]+ min [\d.]+ min too", printed().pages[0])


def test_the_description_is_printed_with_its_pictures_and_the_hashes_of_its_documents(version, printed):
    files = [("flow.png", picture(mode="RGBA")), ("site.jpg", picture("JPEG", (90, 60))), ("manual.pdf", PDF)]
    answers = {"text": "<b>One queue.</b>", "decision_variables": "Nurses: 2 to 4", "warm_up": "An hour"}
    save_description(version, answers, files=files, by="tests")
    pdf = printed()
    for words in "<b>One queue.</b>", "Nurses Decision 2 to 4", "Warm-up An hour", "Run length Not stated.":
        assert words in pdf
    assert f"manual.pdf, of {len(PDF)} bytes SHA-256 {version.attachments.last().sha256}" in pdf
    assert {each.image.size for page in pdf.reader.pages for each in page.images} == {(300, 120), (90, 60)}
    assert render_dossier(version).content == render_dossier(version).content


def test_a_description_that_was_copied_forward_says_so(version, read):
    describe(version)
    pdf = read(render_dossier(save_version(Version(study=version.study, name="v2"), by="tests")).content)
    assert "This is the description of v1. Nobody has confirmed it for v2." in pdf
    assert "The seeds" in pdf and "The revision" not in pdf


def test_a_design_that_does_not_exist_is_validated_only_in_parts(study, issue, read):
    study.difference, study.testable_parts = "new-design", "Arrivals and triage."
    save_study(study, by="tests")
    dossier = issue("accepted")
    assert "The parts that can be: Arrivals and triage." in read(dossier.content.read()).pages[0]
    assert any("does not exist yet" in gap for gap in dossier.beyond_evidence)


@pytest.mark.parametrize(("standard", "items"), [("trace", 8), ("stress-des", 20), ("mil-std-3022", 19)])
def test_an_item_is_not_supplied_until_there_is_something_on_its_page(version, printed, standard, items):
    listed = STANDARDS[standard].items
    described = next(item for item in listed if item.mark == "description")
    bare = printed(standard=standard)
    assert len([page_of(bare, item) for item in listed]) == items and page_of(bare, described) is None
    describe(version)
    assert "The text" in page_of(printed(standard=standard), described)


def test_held_back_data_corroborates_and_is_not_taken_for_calibration(version, printed):
    compare_version(version, by="tests")
    pdf, items = printed(), {item.number: item for item in STANDARDS["trace"].items}
    assert page_of(pdf, items["6"]) is None and "1.1 Check 1" in page_of(pdf, items["8"])


def test_the_admin_chooses_the_standard_on_the_page_and_the_command_line(
    study, version, as_admin, simval, read, tmp_path
):
    url = f"{study.get_absolute_url()}dossiers/versions/{version.pk}/issue/"
    choices = {"decision": "not-accepted", "reasons": "No.", "paper": "A4", "standard": "stress-des"}
    as_admin.post(url, choices | {"covers": as_admin.get(url).context["covers"]})
    assert "the items of STRESS-DES" in read(study.dossiers.get().content.read())
    target = tmp_path / "dossier.pdf"
    _, out, _ = simval("dossier", study.slug, "--output", target, "--standard", "MIL-STD-3022")
    assert "it maps STRESS-DES" in out and "the items of MIL-STD-3022" in read(target.read_bytes())

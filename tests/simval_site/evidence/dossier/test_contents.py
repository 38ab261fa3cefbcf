import json
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.features.checks.running import compare_version
from analysis.features.studies.log import record
from analysis.features.studies.measures import save_measure
from analysis.models import Dataset
from analysis.pdf import fonts
from analysis.pdf.font_files import signs_font, text_font
from reviews.face_validity.closing import close_review
from reviews.findings.splitting import split_off
from reviews.models import Expert, Judgment
from reviews.panels.seats import exclude
from reviews.rounds.closing import close_round
from simval_site.evidence.dossier.render import render_dossier
from tests.support.cast import answer_rightly, opened_round, signed_in, text_of
from tests.support.reviewing import STATEMENT, Reviewer, opened_review


def judged(study, comment="", **design):
    round = opened_round(study, accept_flags=True, **design)
    for seat in round.seats.all():
        answer_rightly(seat, comment)
    close_round(round, by="tests")
    return round


def test_a_rounds_figures_match_the_page_and_the_json(study, as_admin, simval, printed):
    round = opened_round(study, each=4)
    for seat in round.seats.all():
        answer_rightly(seat)
    Judgment.objects.filter(report=1, seat=round.seats.first()).update(
        call={"real": "simulated", "simulated": "real"}[round.seal.opened().key()[1]]
    )
    panel = simval.json("round", "close", round.pk)["panel"]
    pdf, page = printed(), text_of(as_admin.get(round.get_absolute_url()))
    right = re.search(r"Right calls (\d+ of \d+)", pdf.text)[1]
    p = re.search(r"Randomisation test p \(exact\) ([\d.]+)", pdf.text)[1]
    accuracy = re.search(r"Balanced accuracy ([\d.]+%)", pdf.text)[1]
    assert right == "15 of 16" == f"{panel['correct']} of {panel['answered']}"
    assert float(p) == pytest.approx(panel["p_value"], abs=0.0005)
    assert float(accuracy[:-1]) == pytest.approx(100 * panel["accuracy"], abs=0.06)
    assert all(f">{figure}<" in page for figure in (right, p, accuracy))


def test_a_comparisons_figures_match_the_page_and_the_json(version, as_admin, simval, printed, tmp_path):
    check = compare_version(version, by="tests")
    _, out, _ = simval("validate", tmp_path / "clinic" / "study.toml", "--json")
    wait = json.loads(out)["measures"][0]
    figure = r"(-?[\d.]+)"
    row = re.search(
        rf"Average wait \(min\) {figure} {figure} {figure} {figure} to {figure}", printed().text
    ).groups()
    assert [float(each) for each in row] == pytest.approx(
        [wait[key] for key in ("simulated_mean", "real_mean", "difference", "low", "high")], rel=0.005
    )
    page = text_of(as_admin.get(check.get_absolute_url()))
    assert f">{row[2]}<" in page and f"{row[3]} to {row[4]}" in page


def test_the_same_evidence_gives_the_same_bytes(study, version, closed):
    compare_version(version, by="tests")
    first = render_dossier(version).content
    signed_in("newcomer", study, "admin")
    assert render_dossier(version).content == first
    record(study, "tests", "measure changed")
    assert render_dossier(version).content != first


def test_a_draft_is_marked_and_numbered_on_every_page(closed, printed):
    pdf = printed(paper="Letter")
    for number, page in enumerate(pdf.pages, 1):
        assert "DRAFT" in page and f"Page {number} of {len(pdf.pages)}" in page
    assert (pdf.reader.pages[0].mediabox.width, pdf.reader.pages[0].mediabox.height) == (612, 792)
    marks = [mark.title for mark in pdf.reader.outline if not isinstance(mark, list)]
    assert marks[0] == "Summary" and marks[-1].endswith(": Decks and keys")
    assert marks[1:3] == ["1 Comparison with the real system", "2 What the experts found"]


def test_the_deck_is_printed_with_its_key_and_seed(closed, printed):
    pdf, design = printed(), closed.seal.opened()
    for card in design.deck:
        assert f"Report {card.number} {card.source.capitalize()}" in pdf
        assert card.period.key in pdf
    assert design.seed in pdf and closed.seal.salt in pdf and closed.fingerprint in pdf


def test_abandoned_rounds_exclusions_flags_and_paper_are_on_record(study, printed):
    close_round(opened_round(study, each=12), by="tests")
    round = opened_round(study, each=12, accept_flags=True, experts=("Ward-1", "Ward-2", "Ward-3"))
    first, second, _ = round.seats.all()
    answer_rightly(first)
    answer_rightly(second, "Never counted.")
    first.judgments.update(entered_by="typist")
    exclude(second, "Wrote the model.", by="tests")
    close_round(round, by="tests")
    round = opened_round(study, each=20, accept_flags=True)
    close_round(round, by="tests")
    pdf = printed()
    assert "Round 1 (closed with no answers)" in pdf
    assert "Excluded: Wrote the model." in pdf and "Never counted." not in pdf
    assert "Typed in from paper: 24 of 24 judgments" in pdf
    assert round.seal.opened().flags and "It is a test" in pdf


def test_a_replaced_check_keeps_its_verdict_and_says_what_changed(study, version, printed):
    first = compare_version(version, by="tests")
    for measure in study.measures.all():
        measure.tolerance_low, measure.tolerance_high = -50, 50
        save_measure(measure, by="tests")
    assert "so the result may no longer hold" in printed()
    second = compare_version(version, by="tests")
    pdf = printed()
    assert "widened after results had been seen" in pdf.pages[0]
    assert first.verdict != second.verdict == "adequate"
    assert f"{first.headline} Check 2 “Average wait”: was tolerance ±1 min, now tolerance ±50 min" in pdf


def test_what_was_done_about_flags_before_a_round_is_printed(study, printed):
    record(study, "tests", "flag mended", round=1, flag="Only one side has decimals.", remedy="Round both")
    judged(study)
    record(study, "tests", "flag mended", round=2, flag="A later tell.", remedy="Leave it off")
    study.measures.create(key="late", label="Left unseen")
    pdf = printed()
    assert "Only one side has decimals. Round both" in pdf and "A later tell." not in pdf
    assert "so not tested by this round: Left unseen." in pdf


def test_a_formula_is_printed_once(study, printed):
    judged(study), judged(study)
    pdf = printed()
    assert pdf.text.count("Verdict: distinguishable if") == 1
    assert "Round 1 and round 2" in pdf


def test_data_is_shown_as_it_was_when_used(study, version, printed):
    compare_version(version, by="tests")
    real = study.datasets.real().get()
    Dataset.objects.filter(pk=real.pk).update(use="calibration", fingerprint="f" * 64, origin="Ward log, CC0")
    pdf = printed()
    assert f"{real.name} (as it was) Kind Real data, held back for validation." in pdf
    for words in (
        "used for calibration: 40 periods",
        "Ward log, CC0",
        real.fingerprint,
        "f" * 64,
        real.files.get().sha256,
    ):
        assert words in pdf


def test_experts_are_pseudonymous_unless_named(study, version, closed, printed):
    review = opened_review(study)
    Reviewer(review.seats.first()).go_on().finish(assumptions={"position_1": "dispute", "text_1": "Triage."})
    close_review(review, by="tests")
    hidden = printed()
    assert STATEMENT in hidden and "Triage." in hidden and "Expert 1" in hidden and "Expert 3" in hidden
    assert not re.search(r"Ward-\d|Nurse-\d", hidden.text)
    assert {*re.findall(r"Ward-\d|Nurse-\d", printed(named=True).text)} == {
        "Ward-1",
        "Ward-2",
        "Nurse-1",
        "Nurse-2",
    }
    assert len(render_dossier(version, named=True).named_experts) == 4


@pytest.mark.parametrize("named", [False, True])
def test_scripted_judgments_are_labelled(study, printed, named):
    round = opened_round(study)
    Expert.objects.update(scripted=True)
    for seat in round.seats.all():
        answer_rightly(seat, "Too even.")
    close_round(round, by="tests")
    pdf = printed(named=named)
    assert "(scripted judgments)" in pdf.pages[0] and "not expert evidence" in pdf.pages[0]
    assert "in round 1 (scripted, raised on v1)" in pdf
    assert pdf.text.count("Called simulated by") == len(re.findall(r"of 2 \(scripted\)\.", pdf.text)) == 6
    assert not re.search(r"Expert \d|Ward-\d(?! \(scripted)", pdf.text.replace("Expert Role", ""))


def test_markup_and_other_alphabets_stay_text(study, version, read):
    comment = "<b>Zażółć</b> <img src='logo.png'/> &amp; ψυχή ≤ ещё {{ x }}"
    judged(study, comment)
    rendered = render_dossier(version)
    pdf = read(rendered.content)
    assert comment in pdf and rendered.warnings == ()
    assert not any(page.images for page in pdf.reader.pages)


def test_a_configured_font_prints_another_script(study, version, read, settings, monkeypatch):
    judged(study, "Բարեւ")
    armenian = signs_font().fontName
    monkeypatch.setattr(fonts, "signs_font", lambda: text_font(False))
    assert "Բ (U+0532)" in render_dossier(version).warnings[0]
    settings.SIMVAL_PDF_FONTS = [armenian]
    rendered = render_dossier(version)
    assert rendered.warnings == () and "Բարեւ" in read(rendered.content)


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_summary_is_one_page_however_much_there_is_to_say(study, version, issue, read, paper):
    study.name, study.purpose, study.conditions = "W" * 200, "Wide words.\n" * 800 + "The end.", "W" * 10_000
    study.save()
    version.name = "M" * 200
    version.save()
    compare_version(version, by="tests")
    for _ in range(3):
        judged(study, "Wwww " * 100)
        for source in study.findings.last().sources.all()[1:]:
            split_off(source, by="tests")
    pdf = read(issue("accepted", "Because. " * 1000, paper=paper).content.read())
    assert pdf.pages[1].startswith("Contents")
    assert "goes beyond the evidence" in pdf.pages[0] and "Distinguishable" in pdf.pages[0]
    assert "Open findings: 18" in pdf.pages[0]
    assert "The end." not in pdf.pages[0] and "The end." in pdf


def test_with_no_evidence_page_one_claims_nothing(printed):
    pdf = printed()
    page = pdf.pages[0]
    assert "Not yet compared" in page and "No evidence" in page and "✓" not in pdf
    assert pdf.text.partition("The evidence in brief")[2].count("No evidence") == 6
    assert "has not been compared with the real system" in page


def test_queries_do_not_grow_with_reports_or_experts(study, version):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            render_dossier(version, named=True)
        return len(captured)

    small = judged(study, "Odd.")
    few = queries()
    study.findings.all().delete()
    small.delete()
    judged(study, "Odd.", each=12, experts=[f"Ward-{n}" for n in range(8)])
    assert queries() == few

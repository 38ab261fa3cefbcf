from analysis.features.checks.running import compare_version
from analysis.features.datasets.storing import add_dataset, tables_of
from analysis.features.studies.measures import save_measure
from analysis.models import Dataset
from reviews.face_validity.closing import close_review
from reviews.models import Judgment
from reviews.rounds.closing import close_round
from reviews.rounds.session.answering import save_judgment
from simval_site.evidence.overview.standing import standing
from tests.support.cast import answer_rightly, opened_round
from tests.support.reviewing import Reviewer, opened_review


def fooled_round(study, judges="ABCDE"):
    """Scripted: each judge is right on exactly half of each source's reports."""
    round = opened_round(study, judges, each=20, accept_flags=True)
    by_source = sorted(round.seal.opened().deck, key=lambda card: card.source)
    for shift, seat in enumerate(round.seats.all()):
        for index, card in enumerate(by_source):
            call = "real" if (index + shift) % 2 else "simulated"
            save_judgment(Judgment(seat=seat, report=card.number, call=call))
    close_round(round, by="tests")


def test_with_no_evidence_everything_is_said_to_be_untested(study):
    state = standing(study.versions.get())
    assert [each.verdict for each in state.evidence] == [""] * 6
    assert all(each.gaps for each in state.evidence)


def test_a_pass_lapses_when_the_tolerance_changes(study, add_output):
    version = add_output("v2", 12.0)
    compare_version(version, by="tests")
    assert (standing(version).comparison.verdict, standing(version).comparison.outlook) == (
        "Adequate",
        "good",
    )
    measure = study.measures.first()
    measure.tolerance_low, measure.tolerance_high = -0.1, 0.1
    save_measure(measure, by="tests")
    lapsed = standing(version).comparison
    assert (lapsed.verdict, lapsed.outlook) == ("Adequate (out of date)", "open")


def test_a_pass_on_calibration_data_says_so(study, add_output):
    study.datasets.real().update(use=Dataset.Use.CALIBRATION)
    version = add_output("v2", 12.0)
    compare_version(version, by="tests")
    state = standing(version)
    assert state.comparison.verdict == "Adequate (against calibration data)"
    assert "No comparison has used held-back data." in state.not_tested


def test_a_passed_round_does_not_hide_a_failed_one(study, closed):
    fooled_round(study)
    turing = standing(study.versions.get()).turing_test
    assert (turing.verdict, turing.outlook) == ("Mixed: distinguishable and indistinguishable", "bad")


def test_a_passed_round_lapses_when_the_output_is_replaced(study, add_output):
    fooled_round(study)
    assert standing(study.versions.get()).turing_test.outlook == "good"
    turing = standing(add_output("v1", 20.0)).turing_test
    assert (turing.verdict, turing.outlook) == ("Indistinguishable (out of date)", "open")
    assert "output has been replaced" in " ".join(turing.cautions)


def test_held_back_data_used_on_another_version_is_a_caution(study, add_output):
    compare_version(study.versions.get(), by="tests")
    version = add_output("v2", 12.1)
    fooled_round(study)
    assert "has also been used on v1" in " ".join(standing(version).cautions)


def test_scripted_judgments_are_not_expert_evidence(study, opened):
    study.experts.update(scripted=True)
    answer_rightly(opened.seats.first())
    close_round(opened, by="tests")
    state = standing(opened.version)
    assert state.turing_test.verdict.endswith("(scripted judgments)")
    assert "No blinded round has been judged by experts on this version." in state.not_tested


def test_an_open_round_adds_nothing_but_that_it_is_open(opened):
    before = standing(opened.version).turing_test
    answer_rightly(opened.seats.first())
    assert standing(opened.version).turing_test == before
    assert before.details == ("Round 1 is open.",)


def test_held_back_data_is_offered_only_to_a_version_that_survives_the_calibration_data(study, add_output):
    held_back = study.datasets.real().get()
    tuning = Dataset(study=study, kind=Dataset.Kind.REAL, use=Dataset.Use.CALIBRATION, name="Tuning")
    add_dataset(
        tuning, [held_back.files.get().content.read()], tables_of(held_back), held_back.shape(), by="t"
    )
    good, bad = add_output("v2", 12.0), add_output("v3", 20.0)
    assert standing(good).comparison.action.posted == {"real": tuning.pk}
    for version in good, bad:
        compare_version(version, tuning, by="tests")
    assert standing(good).comparison.action.posted == {"real": held_back.pk}
    assert standing(bad).comparison.action is None


def test_a_pass_by_a_small_panel_on_calibration_data_carries_both_limits(study):
    study.datasets.real().update(use=Dataset.Use.CALIBRATION)
    fooled_round(study, "ABCD")
    verdict = standing(study.versions.get()).turing_test.verdict
    assert verdict == "Indistinguishable (calibration data; these experts only)"


def test_a_review_that_nobody_answered_leaves_face_validity_untested(study):
    close_review(opened_review(study), by="tests")
    assert "No expert has reviewed the output for face validity." in standing(study.versions.get()).not_tested


def test_a_review_of_output_since_replaced_is_out_of_date(study, add_output):
    review = opened_review(study)
    Reviewer(review.seats.first()).go_on().finish(ratings={"plausibility_1": "plausible"})
    close_review(review, by="tests")
    assert standing(review.version).face_validity.verdict == "The panel raised no doubts"
    assert standing(add_output("v1", 30)).face_validity.verdict == "The panel raised no doubts (out of date)"


def test_an_earlier_versions_failed_round_is_told_until_the_test_is_repeated(study, closed, add_output):
    version = add_output("v2", 12.1)
    assert "v1 failed its last one." in " ".join(standing(version).not_tested)
    fooled_round(study)
    assert "v1 failed" not in " ".join(standing(version).not_tested)

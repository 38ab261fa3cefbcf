import pytest

from reviews.findings.giveaway_ranking import giveaway_ranking
from reviews.models import Judgment
from reviews.panels.experts import expert_named
from reviews.rounds.closing import close_round
from reviews.rounds.session.answering import save_judgment
from simval_site.database.load_study import load_study_file
from tests.support.cast import answer_rightly, opened_round, text_of
from tests.support.clinic import write_clinic


@pytest.fixture
def study(db, tmp_path):
    """Every simulated wait is above every real one."""
    return load_study_file(write_clinic(tmp_path, simulated_wait=40), by="tests")


def judged_round(study):
    """One expert catches all 6 by the wait. The other calls all 12 simulated, for the number of patients."""
    round = opened_round(study, each=6, accept_flags=True)
    sharp, suspicious = round.seats.all()
    answer_rightly(sharp)
    for report in suspicious.order:
        save_judgment(Judgment(seat=suspicious, report=report, call="simulated", cues=["measure:patients"]))
    return round


def test_an_open_round_shows_nothing(study, v1):
    judged_round(study)
    assert giveaway_ranking(v1) is None


def test_cues_on_correct_calls_stand_beside_the_twin(study, v1, as_modeller, inbox):
    close_round(judged_round(study), by="tests")
    ranking = giveaway_ranking(v1)
    wait, patients = ranking.tables[0].rows
    assert wait == ("Average wait", "6", "0", "Higher in the model", "1.00")
    assert patients[:3] == ("Patients seen", "6", "6")
    assert ranking.verdict == "Strongest cue: Average wait"
    assert ranking.sentence in text_of(as_modeller.get(inbox))
    assert "Average wait,6,0" in text_of(as_modeller.get(f"{inbox}?download=ranking-table-0"))


def test_a_round_that_exposed_nothing_gives_only_leads(study, v1):
    round = opened_round(study, accept_flags=True)
    caught = next(number for number, source in round.seal.opened().key().items() if source == "simulated")
    save_judgment(
        Judgment(seat=round.seats.first(), report=caught, call="simulated", cues=["measure:patients"])
    )
    close_round(round, by="tests")
    assert giveaway_ranking(v1).verdict == "A lead, which may be chance: Patients seen"


def test_cues_add_up_over_rounds_and_scripted_ones_are_labelled(study, v1):
    for name in "Ward-1", "Ward-2":
        expert_named(study, name, scripted=True)
    for _ in range(2):
        close_round(judged_round(study), by="tests")
    ranking = giveaway_ranking(v1)
    assert ranking.tables[0].rows[0] == (
        "Average wait",
        "12",
        "0",
        "Higher in round 1; higher in round 2",
        "1.00, 1.00",
    )
    assert "scripted" in ranking.verdict

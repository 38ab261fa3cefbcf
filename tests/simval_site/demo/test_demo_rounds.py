import numpy as np
import pandas as pd
import pytest

from reviews.records.report import Figure, FiguresPart, Report
from simval_site.demo.judges import USUAL, ScriptedJudge
from simval_site.demo.study import DATA, demo_links, ensure_demo
from tests.support.cast import text_of


def test_the_demo_has_a_round_to_judge_and_scripted_ones_to_read(db, client):
    study = ensure_demo()
    assert ensure_demo() == study
    assert [(each.state, each.scripted) for each in study.rounds.all()] == [
        *[("closed", True)] * 2,
        ("open", False),
    ]
    assert "Report 1 of 10" in text_of(client.post(demo_links(study)["judge"], follow=True))
    decks = [{card.period.period for card in each.seal.opened().deck} for each in study.rounds.all()]
    assert not decks[2] & (decks[0] | decks[1])
    assert len(study.rounds.all()[1].score["controls"]["reports"]) == 8


@pytest.mark.parametrize("measure", USUAL)
def test_what_the_judges_think_usual_comes_from_the_calibration_days(measure):
    days = pd.read_csv(DATA / "real_calibration.csv")
    assert USUAL[measure] == pytest.approx(np.percentile(days[measure], [10, 90]), abs=0.5)


@pytest.mark.parametrize(("shown", "call"), [("60", "simulated"), ("200", "real"), ("1,100", "simulated")])
def test_a_scripted_judge_goes_by_the_figure_shown(shown, call):
    report = Report("Day", (FiguresPart("", (Figure("measure:longest_delay", "Longest", shown, "min"),)),))
    assert ScriptedJudge(("longest_delay",)).judge(report).call == call

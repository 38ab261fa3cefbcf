from dataclasses import replace

import pytest

from analysis.charts.svg import chart_svg
from analysis.explain.terminal import explanation_text
from analysis.explain.turing import explain_score
from analysis.explain.turing_plan import explain_plan
from analysis.explain.turing_twin import explain_twin
from analysis.stats.turing.judgments import SOURCES, Judgment
from analysis.stats.turing.planning import plan_round
from analysis.stats.turing.score import score_round
from analysis.stats.turing.twin import numerical_twin

RIGHT, WRONG = [0] * 20 + [1] * 20, [1] * 20 + [0] * 20
GUESSES = [[0, 1] * 20, [1, 0] * 20]


def explained(votes):
    judgments = [
        Judgment(
            f"Judge {expert}",
            str(report),
            SOURCES[report >= len(row) / 2],
            SOURCES[vote],
            2,
            report + 1,
            ("Wait",) * vote,
        )
        for expert, row in enumerate(votes, start=1)
        for report, vote in enumerate(row)
    ]
    return explain_score(score_round(judgments))


@pytest.mark.parametrize(
    ("votes", "outlook", "verdict", "says"),
    [
        ([RIGHT] * 5, "bad", "Distinguishable: the experts could tell", "accuracy was 100%"),
        (GUESSES * 3, "good", "Indistinguishable: the experts could not tell", "35% to 65%"),
        (GUESSES * 2, "good", "Indistinguishable: for these experts only", "accuracy was 50%"),
        (
            [RIGHT, WRONG, *GUESSES * 9],
            "open",
            "Inconclusive: one expert could tell",
            "Judge 1 (40 of 40 right)",
        ),
        ([WRONG] * 5, "open", "Inconclusive: the panel had it backwards", "look real"),
        ([[0] * 40] * 5, "open", "Inconclusive: accuracy could not be measured", "not a pass"),
        ([[0, 1]], "open", "Inconclusive: too few reports", "1 real and 1 simulated"),
        ([], "open", "Inconclusive: no judgments", "says nothing"),
        ([[0, 1] * 4], "open", "Inconclusive: no evidence of inadequacy", "more reports"),
    ],
)
def test_each_outcome_has_its_own_words_and_can_be_laid_out(votes, outlook, verdict, says):
    explanation = explained(votes)
    assert (explanation.outlook, explanation.verdict) == (outlook, verdict)
    assert says in explanation.sentence
    assert verdict in explanation_text(explanation)
    assert all(len(table.columns) <= 8 for table in explanation.tables)
    assert all("<svg" in chart_svg(chart) for chart in explanation.charts)


def test_those_left_out_are_named():
    assert "Judge 3 called more than nine reports in ten real" in " ".join(
        explained([*GUESSES, [0] * 40]).cautions
    )


def test_a_significant_pooled_test_is_disowned():
    explanation = explained([[0, 0, 0, 1, 1, 1, 1, 0]] * 20)
    assert explanation.outlook == "open"
    assert "No verdict is taken from it" in " ".join(explanation.cautions)


def test_a_pass_that_is_clearly_below_chance_says_so():
    explanation = explained(
        [
            [int((report + expert) % 20 < (11 if report < 200 else 9)) for report in range(400)]
            for expert in range(20)
        ]
    )
    assert explanation.outlook == "good"
    assert "have it backwards" in " ".join(explanation.cautions)


def test_a_large_panel_keeps_its_chart_readable():
    chart = explained(GUESSES * 20).charts[0]
    assert len(chart.y.categories) == 25
    assert "of 40 experts" in chart.title


@pytest.mark.parametrize(
    ("each", "experts", "headline"),
    [
        (2, 1, "Too small"),
        (10, 5, "but unlikely to pass a good one"),
        (25, 8, "Likely to pass a good model and"),
    ],
)
def test_a_plan_says_what_the_design_can_show(each, experts, headline):
    explanation = explain_plan(plan_round(real=each, simulated=each, experts=experts))
    assert headline in explanation.verdict
    assert "100%" not in explanation_text(explanation)
    assert "<svg" in chart_svg(explanation.charts[0])


@pytest.mark.parametrize(
    ("simulated", "outlook", "says"),
    [
        (range(20, 30), "bad", "Wait (higher in the model)"),
        (range(-20, -10), "bad", "Wait (lower in the model)"),
        (range(10), "open", "not a pass"),
        ([3], "open", "too few"),
    ],
)
def test_the_twin_says_where_the_numbers_differ(simulated, outlook, says):
    explanation = explain_twin(numerical_twin({"Wait": range(10)}, {"Wait": simulated}))
    assert explanation.outlook == outlook
    assert says in explanation.sentence
    assert "<svg" in chart_svg(explanation.charts[0])


def test_an_interval_that_just_misses_the_margin_is_not_rounded_onto_it():
    score = score_round([Judgment("A", str(n), SOURCES[n % 2], SOURCES[n // 2 % 2]) for n in range(20)])
    panel = replace(score.panel, interval=replace(score.panel.interval, low=0.4, high=0.652))
    assert "40.0% to 65.2%" in explain_score(replace(score, panel=panel)).sentence

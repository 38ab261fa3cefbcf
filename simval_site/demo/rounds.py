from dataclasses import asdict

from analysis.models import Dataset, Version
from reviews.models import Expert, Judgment, Round
from reviews.panels.experts import expert_named
from reviews.rounds import drafting
from reviews.rounds.closing import close_round
from reviews.rounds.opening import open_round
from reviews.rounds.seating import seat_expert
from reviews.rounds.session.answering import hand_in, save_judgment
from simval_site.demo.judges import PANEL

BY = "demo"
BRIEFING = "Each report is a day of departures from New York’s LaGuardia airport in 2013, real or simulated."


def scripted_experts(version: Version) -> list[Expert]:
    return [
        expert_named(version.study, f"Scripted judge {number}", role="A rule, not a person", scripted=True)
        for number in range(1, len(PANEL) + 1)
    ]


def scripted_round(version: Version, real: Dataset) -> Round:
    """Drawn at random like any other, and whatever verdict comes out stands."""
    round = _opened(Round(version=version, real=real, control_count=8), scripted_experts(version))
    reports = list(round.reports.all())
    for seat, judge in zip(round.seats.all(), PANEL, strict=True):
        for each in reports:
            save_judgment(Judgment(seat=seat, report=each.number, **asdict(judge.judge(each.report()))))
        hand_in(seat)
    close_round(round, by=BY)
    return round


def visitors_round(version: Version, real: Dataset) -> Round:
    round = Round(version=version, real=real, real_count=5, simulated_count=5, practice_count=1)
    return _opened(round, [expert_named(version.study, "Visitor")])


def _opened(round: Round, experts: list[Expert]) -> Round:
    round.study, round.briefing = round.version.study, BRIEFING
    drafting.save_draft(round)
    for expert in experts:
        seat_expert(round, expert, by=BY)
    open_round(round, by=BY)
    return round

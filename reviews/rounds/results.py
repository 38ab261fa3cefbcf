"""What a closed round showed. Pages, commands and the dossier all take it from here."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import msgspec

from analysis.errors import InputError
from analysis.explain.explanation import Explanation
from analysis.explain.turing import explain_score
from analysis.explain.turing_twin import explain_twin
from analysis.stats.turing.score import RoundScore
from analysis.stats.turing.tallies import ReportScore
from analysis.stats.turing.twin import Twin
from reviews.models import Debrief, Round
from reviews.records.round_design import Card
from reviews.rounds.brief import twin_of_round
from reviews.rounds.closing import final_answers
from reviews.rounds.export import judgment_rows
from reviews.rounds.verdict_caveats import verdict_caveats


@dataclass(frozen=True)
class Remark:
    expert: str
    text: str
    call: str  # empty for a debrief, which was written with the key in view


@dataclass(frozen=True)
class JudgedReport:
    card: Card
    tally: ReportScore
    remarks: list[Remark]
    alteration: str  # of a control, in words


class RoundResults:
    def __init__(self, round: Round, *, named: bool = True) -> None:
        if round.state != Round.State.CLOSED:
            raise InputError(f"{round} is not closed. Until it is, nobody sees its calls or its key.")
        self.round = round
        self.design = round.seal.opened()
        self.seats = list(round.seats.select_related("expert"))
        self.names = {
            seat.expert.pseudonym: seat.expert.name if named else seat.expert.pseudonym for seat in self.seats
        }

    @cached_property
    def score(self) -> RoundScore:
        score = msgspec.convert(self.round.score, RoundScore)
        return replace(score, experts=tuple(replace(e, name=self.names[e.name]) for e in score.experts))

    @cached_property
    def explanation(self) -> Explanation:
        plain = explain_score(self.score, self.twin)
        return msgspec.structs.replace(
            plain,
            title=f"{self.round}: Turing test of {self.design.version}",
            verdict=f"{plain.verdict} (scripted judgments)" if self.round.scripted else plain.verdict,
            cautions=(*verdict_caveats(self.round), *plain.cautions),
        )

    @cached_property
    def twin(self) -> Twin:
        return twin_of_round(self.round)

    @cached_property
    def twin_explanation(self) -> Explanation:
        return explain_twin(self.twin)

    @cached_property
    def reports(self) -> list[JudgedReport]:
        """In deck order."""
        remarks = defaultdict(list)
        for answer in final_answers(self.round):
            if answer.comment and not answer.excluded:
                remarks[answer.report].append(Remark(self.names[answer.expert], answer.comment, answer.call))
        for debrief in Debrief.objects.filter(seat__round=self.round).select_related("seat__expert"):
            remarks[debrief.report].append(
                Remark(self.names[debrief.seat.expert.pseudonym], debrief.text, "")
            )
        controls = self.score.controls.reports if self.score.controls else ()
        tallies = {int(tally.name): tally for tally in (*self.score.reports, *controls)}
        return [
            JudgedReport(card, tallies[card.number], remarks[card.number], self._alteration(card))
            for card in self.design.deck
        ]

    def _alteration(self, card: Card) -> str:
        if (altered := self.design.altered_figure(card)) is None:
            return ""
        label, was, shown = altered
        return f"{label} was changed from {was} to {shown}, in a {card.drawn_from} report."

    def judgment_rows(self) -> list[dict[str, object]]:
        scripted = {seat.expert.pseudonym for seat in self.seats if seat.expert.scripted}
        return judgment_rows(self.design, final_answers(self.round), self.names, scripted)

    def giveaways(self) -> list[JudgedReport]:
        """The simulated reports that most of the panel caught, the most often caught first."""
        caught = [
            each
            for each in self.reports
            if each.card.source == "simulated" and 2 * each.tally.correct > each.tally.answered
        ]
        return sorted(
            caught, key=lambda each: (-each.tally.correct / each.tally.answered, -len(each.remarks))
        )

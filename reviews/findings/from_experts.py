"""Findings from what experts wrote, once their round or review has closed."""

from collections import Counter

from analysis.errors import InputError
from analysis.models import Measure
from reviews.face_validity.remarks import remarks_of
from reviews.findings.create_findings import Arrival, take_in
from reviews.models import FindingSource, Judgment, Review, Round, Seat
from reviews.records.report import MEASURE_CUE

Kind = FindingSource.Kind


def take_in_comments(round: Round) -> None:
    closed = _ClosedRound(round)
    take_in(
        round.study,
        (
            closed.arrival(Kind.COMMENT, f"expert {each.seat.expert.number}", each, each.comment)
            for each in closed.judgments
            if each.comment.strip()
        ),
    )


def take_in_debriefs(seat: Seat) -> None:
    closed = _ClosedRound(seat.round)
    judged = {each.report: each for each in closed.judgments if each.seat_id == seat.pk}
    take_in(
        seat.round.study,
        (
            closed.arrival(Kind.DEBRIEF, f"expert {seat.expert.number} debrief {n}", judged[d.report], d.text)
            for n, d in enumerate(seat.debriefs.all(), start=1)
            if d.report in judged
        ),
    )


def take_in_review(review: Review) -> None:
    seats = {seat.expert_id: seat for seat in review.seats.all()}
    measures = {measure.key: measure for measure in review.study.measures.all()}
    arrivals = []
    for position, remark in enumerate(remarks_of(review), start=1):
        source = FindingSource(
            key=f"review {review.number} remark {position}",
            kind=Kind.REVIEW,
            version=review.version,
            text=remark.text,
            about=remark.about,
            expert=remark.expert,
            review_seat=seats[remark.expert.pk],
        )
        title = remark.text.strip() or remark.about
        arrivals.append(Arrival(source, title, measures.get(remark.measure), remark.severity))
    take_in(review.study, arrivals)


class _ClosedRound:
    def __init__(self, round: Round) -> None:
        if round.state != Round.State.CLOSED:
            raise InputError(f"{round} is not closed. Until it is, nobody sees its comments.")
        design = round.seal.opened()
        self.round, self.key, self.labels = round, design.key(), design.deck[0].report.cues()
        self.measures = {MEASURE_CUE + measure.key: measure for measure in round.study.measures.all()}
        counted = Judgment.objects.filter(seat__round=round, seat__excluded_because="", final=True)
        self.judgments = list(counted.select_related("seat__expert").order_by("report", "seat"))
        self.catches = Counter(
            cue
            for each in self.judgments
            if each.call == self.key[each.report] == "simulated"
            for cue in each.cues
        )

    def arrival(self, kind: str, whose: str, judgment: Judgment, text: str) -> Arrival:
        source = FindingSource(
            key=f"round {self.round.number} report {judgment.report} {whose}",
            kind=kind,
            version_id=self.round.version_id,
            text=text,
            expert=judgment.seat.expert,
            seat=judgment.seat,
            report=judgment.report,
            report_source=self.key[judgment.report],
            call=judgment.call,
            cues=[self.labels[cue] for cue in judgment.cues],
        )
        return Arrival(source, text, self._measure(judgment.cues, text))

    def _measure(self, cues: list[str], text: str) -> Measure | None:
        """Of several ticked: one that the words name, and then the one that caught the most reports."""
        ticked = [cue for cue in cues if cue in self.measures]
        if not ticked:
            return None
        words = text.casefold()
        return self.measures[max(ticked, key=lambda c: (self.labels[c].casefold() in words, self.catches[c]))]

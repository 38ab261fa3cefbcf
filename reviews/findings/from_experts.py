"""Findings from what experts wrote, once their round, line-up or review has closed.

A round's comments are gathered: one finding for each measure or other cue, and one for those with no tick.
"""

import re
from collections import Counter

from analysis.errors import InputError
from analysis.jsonable import fingerprint
from analysis.stats.turing.judgments import SOURCES
from reviews.face_validity.remarks import remarks_of
from reviews.findings.create_findings import Arrival, take_in
from reviews.models import FindingSource, Judgment, Lineup, Pick, Review, Round, Seat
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


def take_in_lineup(lineup: Lineup) -> None:
    """A line-up shows one measure, so its comments make one finding."""
    design = lineup.seal.opened()
    label, measure = design.charts.form.label, lineup.study.measures.filter(key=design.measure).first()
    counted = Pick.objects.filter(seat__lineup=lineup, seat__excluded_because="", final=True)
    arrivals = []
    for pick in counted.exclude(comment="").select_related("seat__expert"):
        source = FindingSource(
            key=f"lineup {lineup.number} expert {pick.seat.expert.number}",
            topic=fingerprint(["lineup", lineup.number]),
            kind=Kind.COMMENT,
            version_id=lineup.version_id,
            text=pick.comment,
            about=label,
            expert=pick.seat.expert,
            lineup_seat=pick.seat,
            report=pick.chart,
            report_source="real" if pick.chart == design.real_number else "simulated",
            call="real",
        )
        arrivals.append(Arrival(source, f"Comments on “{label}” in line-up {lineup.number}", measure))
    take_in(lineup.study, arrivals)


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
        # A control was altered on purpose, so what is said of it is no fault of the model.
        about_the_model = counted.filter(
            report__in=[n for n, source in self.key.items() if source in SOURCES]
        )
        self.judgments = list(about_the_model.select_related("seat__expert").order_by("report", "seat"))
        self.catches = Counter(
            cue
            for each in self.judgments
            if each.call == self.key[each.report] == "simulated"
            for cue in each.cues
        )

    def arrival(self, kind: str, whose: str, judgment: Judgment, text: str) -> Arrival:
        cue = self._main_cue(judgment.cues, text)
        source = FindingSource(
            key=f"round {self.round.number} report {judgment.report} {whose}",
            topic=fingerprint(["round", self.round.number, cue]),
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
        subject = f"Comments on “{self.labels[cue]}”" if cue else "General comments"
        return Arrival(source, f"{subject} in round {self.round.number}", self.measures.get(cue))

    def _main_cue(self, ticked: list[str], text: str) -> str:
        """Of several ticked: one that the words name, then a measure, then the one that caught the most.

        With none ticked, the words may still name one. Empty if they do not.
        """
        words = text.casefold()
        named = [cue for cue, label in self.labels.items() if _names(words, label)]
        return max(
            ticked or named,
            key=lambda cue: (cue in named, cue in self.measures, self.catches[cue]),
            default="",
        )


def _names(words: str, label: str) -> bool:
    """As whole words: "rain" is not named in "train"."""
    return bool(label and re.search(rf"(?<!\w){re.escape(label.casefold())}(?!\w)", words))

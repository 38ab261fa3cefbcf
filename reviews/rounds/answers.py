"""A closed round's answers as plain values, and their score. A bundle's verifier uses this too."""

from collections.abc import Sequence

from msgspec import Struct

from analysis.stats.turing.judgments import Judgment
from analysis.stats.turing.score import RoundScore, score_round
from reviews.rounds.design import Design, Source


class Answer(Struct, frozen=True):
    """A final judgment. The log holds the fingerprint of a round's answers in exactly this form."""

    expert: str  # the pseudonym
    report: int
    position: int
    call: Source
    confidence: int | None
    cues: tuple[str, ...]
    comment: str
    seconds: float | None
    entered_by: str
    excluded: bool


def score_answers(design: Design, answers: Sequence[Answer]) -> RoundScore:
    key, labels = design.key(), design.deck[0].report.cues()
    judgments = [
        Judgment(
            expert=answer.expert,
            report=str(answer.report),
            source=key[answer.report],
            call=answer.call,
            confidence=answer.confidence,
            position=answer.position,
            cues=tuple(dict.fromkeys(labels[cue] for cue in answer.cues)),
        )
        for answer in answers
        if not answer.excluded
    ]
    deck = {str(number): source for number, source in key.items()}
    return score_round(judgments, deck=deck, alpha=design.alpha, margin=design.margin)

"""Scoring a closed round's answers against its key. A bundle's verifier uses this too."""

from collections.abc import Sequence

from analysis.stats.turing.judgments import Judgment
from analysis.stats.turing.score import RoundScore, score_round
from reviews.records.round_answers import Answer
from reviews.records.round_design import Design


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

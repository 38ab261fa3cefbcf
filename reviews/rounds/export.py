from reviews.rounds.closing import final_answers
from reviews.rounds.results import RoundResults

COLUMNS = (
    *("expert", "report", "source", "call", "confidence", "position", "seconds", "cues", "comment"),
    *("period", "entered_by", "scripted"),
)


def judgment_rows(results: RoundResults) -> list[dict[str, object]]:
    """What `simval score` reads. A report that nobody answered gets a row with no expert."""
    cards = {card.number: card for card in results.design.deck}
    labels = results.design.deck[0].report.cues()
    scripted = {seat.expert.pseudonym for seat in results.seats if seat.expert.scripted}
    answers = [answer for answer in final_answers(results.round) if not answer.excluded]

    def row(number: int, **given: object) -> dict[str, object]:
        card = cards[number]
        return (
            dict.fromkeys(COLUMNS)
            | {"report": number, "source": card.source, "period": card.period.key}
            | given
        )

    return [
        *(
            row(
                answer.report,
                expert=results.names[answer.expert],
                call=answer.call,
                confidence=answer.confidence,
                position=answer.position,
                seconds=answer.seconds,
                cues="; ".join(labels[cue] for cue in answer.cues),
                comment=answer.comment,
                entered_by=answer.entered_by,
                scripted="yes" if answer.expert in scripted else "no",
            )
            for answer in answers
        ),
        *map(row, sorted(cards.keys() - {answer.report for answer in answers})),
    ]

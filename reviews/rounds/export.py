"""A closed round's judgments as the table that `simval score` reads, for pages, commands and bundles."""

from collections.abc import Collection, Mapping, Sequence

from reviews.records.round_answers import Answer, Given, given_in
from reviews.records.round_design import Design

# Scripts may rely on this order. A new field of `Given` joins the end by itself.
FIRST_COLUMNS = (
    *("expert", "report", "source", "call", "confidence", "position", "seconds", "cues", "comment"),
    *("period", "entered_by", "scripted"),
)
COLUMNS = (*FIRST_COLUMNS, *(name for name in Given.__struct_fields__ if name not in FIRST_COLUMNS))


def judgment_rows(
    design: Design, answers: Sequence[Answer], names: Mapping[str, str], scripted: Collection[str]
) -> list[dict[str, object]]:
    """`names` and `scripted` go by pseudonym. A report that nobody answered gets a row with no expert."""
    labels = design.deck[0].report.cues()
    blank_rows: dict[int, dict[str, object]] = {}
    for card in design.deck:
        about = {"report": card.number, "source": card.source, "period": card.period.key}
        blank_rows[card.number] = dict.fromkeys(COLUMNS) | about

    counted = [answer for answer in answers if not answer.excluded]
    rows = []
    for answer in counted:
        row = blank_rows[answer.report] | given_in(answer)
        row["expert"] = names[answer.expert]
        row["position"] = answer.position
        row["cues"] = "; ".join(labels[cue] for cue in answer.cues)
        row["scripted"] = "yes" if answer.expert in scripted else "no"
        rows.append(row)

    unanswered = blank_rows.keys() - {answer.report for answer in counted}
    return rows + [blank_rows[number] for number in sorted(unanswered)]

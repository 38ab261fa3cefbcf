from reviews.face_validity.remarks import shown_name, subject_of
from reviews.face_validity.results import ReviewResults
from reviews.face_validity.sensitivity import agreement
from reviews.face_validity.tally import share_inside
from reviews.records.review_answers import AnyAnswer, Comment, Forecast, Range, Rating

COLUMNS = (
    *("expert", "kind", "about", "answer", "low", "high", "share_inside"),
    *("against_runs", "severity", "comment", "scripted"),
)


def answer_rows(results: ReviewResults) -> list[dict[str, object]]:
    return [
        dict.fromkeys(COLUMNS)
        | {"expert": shown_name(expert, results.named), "scripted": "yes" if expert.scripted else "no"}
        | _cells(answer, results)
        for expert, answer in results.answers
    ]


def _cells(answer: AnyAnswer, results: ReviewResults) -> dict[str, object]:
    if isinstance(answer, Range | Rating):
        measure = next(each for each in results.showing.measures if each.key == answer.measure)
        if isinstance(answer, Rating):
            return {"kind": "rating", "about": measure.form.label, "answer": answer.plausibility}
        ends = {"low": answer.low, "high": answer.high, "share_inside": share_inside(measure, answer)}
        return {"kind": "range", "about": measure.form.label, **ends}
    if isinstance(answer, Forecast):
        question = results.questions[answer.question - 1]
        outcome = agreement(question.tested_by, answer.direction) if question.tested_by else None
        return {
            "kind": "sensitivity",
            "about": str(question),
            "answer": answer.direction,
            "against_runs": outcome,
        }
    if isinstance(answer, Comment):
        about = subject_of(answer, results.showing)
        return {"kind": "comment", "about": about, "severity": answer.severity, "comment": answer.text}
    statement = next(a.statement for a in results.showing.assumptions if a.number == answer.assumption)
    return {"kind": "assumption", "about": statement, "answer": answer.position, "comment": answer.text}

from analysis.explain.wording import quantity
from analysis.models import Measure, Study
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.sections.description import add_description
from simval_site.evidence.dossier.writer import Writer, lines

WHAT_FOLLOWS: dict[str, str] = {
    Study.Difference.NUMBER: "The evidence is of the system as it was, not with that number changed.",
    Study.Difference.DISTRIBUTION: "The evidence is of the system as it was, not with that distribution.",
    Study.Difference.LOGIC: "The evidence is of the old logic. No real data here tests the new.",
}


def add_model(writer: Writer, record: Record) -> None:
    study, version = record.study, record.version
    writer.mark("use")
    writer.heading("The model and its use")
    matched = f"Each simulated {study.period_noun} is matched with the real one that it stands for."
    writer.known(
        [
            ("Study", study.name),
            ("Version", lines(version.name, version.changes)),
            ("Intended use", study.purpose),
            ("Range of conditions", study.conditions or "Not stated."),
            ("One period", f"One {study.period_noun}. {matched if version.paired else ''}"),
            ("Risks allowed", f"Alpha {study.alpha:g} and beta {study.beta:g}"),
        ]
    )
    _add_difference(writer, study)
    add_description(writer, record)
    measures = list(study.measures.all())
    writer.heading("Measures", 2)
    if not measures:
        writer.paragraph("No measure has been chosen.")
        return
    writer.mark("measures")
    if any(measure.tolerance_text or measure.criterion for measure in measures):
        writer.mark("tolerances")
    writer.rows(
        "",
        ("Measure", "Unit", "Primary", "Tolerance", "Stated real figure"),
        (
            (
                measure.label,
                measure.unit,
                "Yes" if measure.primary else "No",
                _requirement(measure),
                "" if measure.target is None else quantity(measure.target, measure.unit, 6),
            )
            for measure in measures
        ),
        "A tolerance is how far the model may be from the real system and still serve its use. "
        "Only primary measures decide a comparison’s verdict.",
    )


def only_in_parts(study: Study, parts: str) -> str:
    """Empty unless the system is a design that does not exist yet. `parts` may have been shortened."""
    if study.difference != Study.Difference.NEW_DESIGN:
        return ""
    return (
        "The system to be studied does not exist yet, so the model cannot be validated as a whole. "
        f"The parts that can be: {parts}"
    )


def _add_difference(writer: Writer, study: Study) -> None:
    writer.label("How the system to be studied differs from the one that gave the data")
    if study.difference_details:
        writer.mark("difference")
    stated = f"{study.get_difference_display()}. {WHAT_FOLLOWS.get(study.difference, '')}"
    writer.paragraph(lines(stated if study.difference else "Not stated.", study.difference_details))
    if study.testable_parts:
        writer.paragraph(f"The parts that can be validated: {study.testable_parts}")


def _requirement(measure: Measure) -> str:
    parts = []
    if measure.tolerance_text:
        on = "the average" if measure.scope == Measure.Scope.MEAN else "average, timing and spread"
        parts.append(f"{measure.tolerance_text}, on {on}")
    if measure.criterion:
        parts.append(measure.get_criterion_display())
    return "; ".join(parts) or "None"

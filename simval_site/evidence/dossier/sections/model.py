from analysis.explain.wording import quantity
from analysis.models import Measure
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.writer import Writer, lines


def add_model(writer: Writer, record: Record) -> None:
    study, version = record.study, record.version
    writer.heading("The model and its use")
    driven = f"Each simulated {study.period_noun} is driven by the recorded inputs of a real one."
    writer.known(
        [
            ("Study", study.name),
            ("Version", lines(version.name, version.changes)),
            ("Intended use", study.purpose),
            ("Range of conditions", study.conditions or "Not stated."),
            ("One period", f"One {study.period_noun}. {driven if version.paired else ''}"),
            ("Risks allowed", f"Alpha {study.alpha:g} and beta {study.beta:g}"),
        ]
    )
    writer.rows(
        "Measures",
        ("Measure", "Unit", "Primary", "Tolerance", "Stated real figure"),
        (
            (
                measure.label,
                measure.unit,
                "Yes" if measure.primary else "No",
                _requirement(measure),
                "" if measure.target is None else quantity(measure.target, measure.unit, 6),
            )
            for measure in study.measures.all()
        ),
        "A tolerance is how far the model may be from the real system and still serve its use. "
        "Only primary measures decide a comparison’s verdict.",
    )
    writer.label("The evidence in brief")
    writer.facts(
        [
            (each.label, lines(each.verdict or "No evidence", *each.details))
            for each in record.standing.evidence
        ]
    )


def _requirement(measure: Measure) -> str:
    parts = []
    if measure.tolerance_text:
        on = "the average" if measure.scope == Measure.Scope.MEAN else "average, timing and spread"
        parts.append(f"{measure.tolerance_text}, on {on}")
    if measure.criterion:
        parts.append(measure.get_criterion_display())
    return "; ".join(parts) or "None"

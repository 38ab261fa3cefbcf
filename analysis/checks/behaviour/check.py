"""A version against the real system: on every measure and breakdown, or on one measure in full."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from msgspec.structs import replace

from analysis.checks.behaviour.arranging import Layout
from analysis.checks.behaviour.breakdowns import compare_breakdown
from analysis.checks.behaviour.measures import compare_measure, textbook_comparison
from analysis.checks.declaration import Inputs
from analysis.checks.results import ComparisonResult, Outcome, with_notes
from analysis.checks.settings import BreakdownSettings, ComparisonSettings, MeasureSettings
from analysis.checks.single_run import without_a_test
from analysis.errors import InputError
from analysis.explain.behaviour.compared import Part
from analysis.explain.behaviour.overall import explain_every_measure
from analysis.stats.comparison.range_test import Verdict


def check_every_measure(settings: ComparisonSettings, inputs: Inputs) -> Outcome:
    counted = [each for each in settings.breakdowns if each.tolerance and each.must_pass]
    if not (counted or any(measure.primary for measure in settings.measures)):
        raise InputError(
            "The study has no primary measure to give a verdict on. Mark at least one as primary."
        )
    layout = _layout(settings, inputs)
    named = _told_apart(settings.measures, settings.breakdowns)
    measures = [compare_measure(each, settings, layout, inputs.seed) for each in named[0]]
    breakdowns = [compare_breakdown(each, settings, layout) for each in named[1]]
    parts = [Part(m.row.key, m.row.label, m.row.primary, m.compared, m.row.problem) for m in measures]
    for stated, each in zip(named[1], breakdowns, strict=True):
        counts = stated.tolerance is not None
        if counts or each.compared:
            parts.append(
                Part(stated.subject, stated.label, counts, each.compared, each.row.problem, stated.must_pass)
            )
    if measures and not any(part.compared and (part.counts or part.measure) for part in parts):
        return without_a_test([each.row for each in measures])
    # Alpha is shared out, so that more tests bring no more false alarms. Beta need not be.
    share = settings.alpha / sum(part.counts for part in parts)
    failing = {part.key for part in parts if part.fails_at(share)}
    verdict: Verdict = "inconclusive" if any(part.holds_up_a_pass for part in parts) else "adequate"
    if failing:
        verdict = "inadequate"
    result = ComparisonResult(
        verdict,
        tuple(replace(each.row, fails_overall=each.row.key in failing) for each in measures),
        breakdowns=tuple(
            replace(each.row, fails_overall=stated.subject in failing, must_pass=stated.must_pass)
            for stated, each in zip(named[1], breakdowns, strict=True)
        ),
        looks=settings.history.looks,
    )
    title = f"Every measure against {_real_name(inputs, 'the real figures')}"
    explanation = explain_every_measure(title, verdict, parts, share, brief=inputs.brief)
    return Outcome(verdict, result, with_notes(explanation, _about_the_data(layout)))


def check_one_measure(settings: ComparisonSettings, inputs: Inputs) -> Outcome:
    from analysis.explain.behaviour.one_measure import explain_one_measure  # it needs scipy.stats

    (measure,) = settings.measures
    layout = _layout(settings, inputs)
    found = compare_measure(measure, settings, layout, inputs.seed)
    if (compared := found.compared) is None:
        return without_a_test([found.row])
    assessment, textbook = compared.assessment, compared.by_hand
    if textbook is None:
        with suppress(InputError):  # the textbook tests refuse some data that can still be judged
            textbook = textbook_comparison(assessment.sides, assessment.criteria, compared.method)
    title = f"{measure.label} against {_real_name(inputs, 'the real figure')}"
    explanation = with_notes(
        explain_one_measure(title, measure.key, compared, textbook), _about_the_data(layout)
    )
    result = ComparisonResult(assessment.verdict, (found.row,), textbook, looks=settings.history.looks)
    return Outcome(assessment.verdict, result, explanation)


def _layout(settings: ComparisonSettings, inputs: Inputs) -> Layout:
    """A method chosen by hand also says whether periods are matched."""
    return Layout(inputs.data, settings.method == "paired" if settings.method else settings.paired)


def _real_name(inputs: Inputs, otherwise: str) -> str:
    return inputs.data["real"].provenance.name if "real" in inputs.data else otherwise


def _about_the_data(layout: Layout) -> list[str]:
    real = layout.real.cautions if layout.real else []
    return list(dict.fromkeys([*layout.notes, *layout.simulated.cautions, *real]))


def _told_apart(
    measures: Sequence[MeasureSettings], breakdowns: Sequence[BreakdownSettings]
) -> tuple[list[MeasureSettings], list[BreakdownSettings]]:
    """Results are worded by label, and two may share one."""
    uses = Counter([*(each.label for each in measures), *(each.label for each in breakdowns)])

    def label_of(each: MeasureSettings | BreakdownSettings) -> str:
        return f"{each.label} [{each.key}]" if uses[each.label] > 1 else each.label

    return (
        [replace(each, label=label_of(each)) for each in measures],
        [replace(each, label=label_of(each)) for each in breakdowns],
    )

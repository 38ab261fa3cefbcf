"""Output against the range that someone expected before seeing it."""

from msgspec.structs import replace

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import (
    Column,
    Settings,
)
from analysis.explain.explanation import AssumptionCheck
from analysis.notes import Note, NoteKind

STATED_BEFORE = "The range was on record before this version's output was loaded."
STATED_AFTER = Note(
    "The range was stated after this version's output was loaded, so it may have been chosen to fit.",
    NoteKind.HINDSIGHT,
)


class ExpectedRangeSettings(Settings, frozen=True):
    """Data: "simulated"."""

    measure: Column
    low: float | None = None
    high: float | None = None
    every_run: bool = False


def run(settings: ExpectedRangeSettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import Columns
    from analysis.checks.run_values import RunValues
    from analysis.explain.verification.expected_range import STATED_FIRST, explain_expected_range
    from analysis.stats.verification.expected_range import check_expected_range

    measure, first = settings.measure, settings.history.range_stated_first
    output = inputs.data["simulated"]
    # A limit on every value is a limit on each period, so nothing is averaged for it.
    table = Columns(output, (), measure) if settings.every_run else RunValues(output, settings, measure)
    values = table.numbers(measure)
    result = check_expected_range(
        values,
        settings.low,
        settings.high,
        every_run=settings.every_run,
        alpha=settings.alpha,
        edition=settings.edition,
    )
    explanation = explain_expected_range(result, measure.label, measure.unit)
    timing = AssumptionCheck(
        STATED_FIRST.name,
        "no sign against" if first else "doubtful",
        STATED_BEFORE if first else STATED_AFTER,
    )
    assumptions = tuple(timing if each == STATED_FIRST else each for each in explanation.assumptions)
    explanation = replace(explanation, assumptions=assumptions)
    return Outcome(
        result.verdict,
        result,
        with_notes(explanation, table.notes if first else [STATED_AFTER, *table.notes]),
    )


KIND = Kind(
    name="expected-range",
    group="verification",
    position=40,
    label="Expected range",
    question="Is the output where you expected it?",
    settings=ExpectedRangeSettings,
    run=run,
    form="comparisons.ExpectedRangeForm",
    revised_in=2,
    setting_labels={
        "low": "Lowest expected",
        "high": "Highest expected",
        "every_run": "Applies to every run",
    },
)

"""What weakens a verdict, though the figures cannot show it."""

from collections.abc import Iterator

from msgspec.structs import replace

from analysis.checks.data import DataByRole
from analysis.checks.registry import kind_of
from analysis.checks.results import ComparisonResult, Outcome
from analysis.checks.settings import ComparisonSettings, Settings
from analysis.explain.power.phrases import level_text
from analysis.explain.wording import listed, percent
from analysis.notes import Note, NoteKind

LAX_BETA = 0.1


def cautioned(outcome: Outcome, settings: Settings, data_by_role: DataByRole) -> Outcome:
    found = (
        *_about_the_data(settings, data_by_role),
        *_about_a_pass(outcome, settings),
        *_about_looks(outcome, settings),
    )
    explanation = replace(outcome.explanation, cautions=(*found, *outcome.explanation.cautions))
    return replace(outcome, explanation=explanation)


def _about_the_data(settings: Settings, data_by_role: DataByRole) -> Iterator[str]:
    kind = kind_of(settings)
    for role in sorted(data_by_role):
        name, use = data_by_role[role].provenance.name, data_by_role[role].provenance.use
        if use == "calibration" and kind.of_a_version:
            yield (
                Note(
                    f"“{name}” was used for calibration. A model tuned to these data is likely to match "
                    "them, so a pass here is weaker than one on held-back data.",
                    NoteKind.DATA_USE,
                )
            )
        elif use == "validation" and kind.shapes_the_model:
            yield Note(
                f"“{name}” is held back. If this fit goes into the model, it is no longer a fresh test.",
                NoteKind.USES_UP,
            )
        elif use == "validation" and settings.history.other_versions:
            yield (
                Note(
                    f"“{name}” is held back, but was also used on "
                    f"{listed(settings.history.other_versions)}. "
                    "Each version tried on the same data makes a lucky pass more likely.",
                    NoteKind.DATA_USE,
                )
            )


def _about_looks(outcome: Outcome, settings: Settings) -> Iterator[str]:
    """The bound is for looks at fresh data each time. Looks that share data add a little less."""
    looks = settings.history.looks
    if looks == 1:
        return
    wrong, risk = "passing an invalid model", settings.beta
    if outcome.explanation.outlook == "bad":
        wrong, risk = "failing a valid model", settings.alpha
    yield Note(
        f"This is look {looks} at this version, each time with more or other data. Stopping when the verdict "
        f"suits raises the risk of {wrong} from {level_text(risk)} to as much as "
        f"{percent(1 - (1 - risk) ** looks)}. Fix the number of runs and periods beforehand.",
        NoteKind.LOOKS,
    )


def _about_a_pass(outcome: Outcome, settings: Settings) -> Iterator[str]:
    history, passed = settings.history, outcome.explanation.outlook == "good"
    late = "set or widened after results had been seen. Only a tolerance stated beforehand is a fair test."
    if passed and settings.beta > LAX_BETA:
        yield Note(
            f"This pass allows a {level_text(settings.beta)} risk of passing an invalid model. 5% is usual.",
            NoteKind.LAX_RISK,
        )
    if not isinstance(outcome.result, ComparisonResult):
        if passed and history.late_tolerances:
            yield Note(f"This pass rests on a tolerance that was {late}", NoteKind.HINDSIGHT)
        if passed and history.expectation_changed:
            yield Note(
                "The expected direction was changed after this result had been seen.", NoteKind.HINDSIGHT
            )
        return
    measures = outcome.result.measures
    rows = [(row.key, row.label, row.verdict == "adequate") for row in measures]
    if isinstance(settings, ComparisonSettings):
        for stated, row in zip(settings.breakdowns, outcome.result.breakdowns, strict=False):
            rows.append((stated.subject, row.label, row.verdict == "adequate"))
    if names := [label for subject, label, passes in rows if passes and subject in history.late_tolerances]:
        text = f"The pass on {listed(names)} rests on a tolerance that was {late}"
        if any(m.key in history.late_tolerances and (m.objections or m.criterion) for m in measures):
            text += " Judging only the average, or changing the criterion, counts as widening it."
        yield Note(text, NoteKind.HINDSIGHT)
    dropped = [label for subject, label, passes in rows if subject in history.demoted and not passes]
    if dropped and len(rows) > 1:
        yield (
            Note(
                f"No longer primary, since results were first seen: {listed(dropped)}. "
                "Had that not changed, the version could not pass.",
                NoteKind.HINDSIGHT,
            )
        )

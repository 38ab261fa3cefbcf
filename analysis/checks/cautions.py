"""What weakens a verdict, though the figures cannot show it."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from analysis.checks.results import ComparisonResult, Outcome
from analysis.checks.settings import FitSettings, HomogeneitySettings, IndependenceSettings, Settings
from analysis.checks.sources import Sources
from analysis.explain.explanation import Explanation
from analysis.explain.power.phrases import level_text
from analysis.explain.wording import listed

LAX_BETA = 0.1


def with_notes(explanation: Explanation, notes: Sequence[str]) -> Explanation:
    return replace(explanation, cautions=(*explanation.cautions, *notes))


def cautioned(outcome: Outcome, settings: Settings, sources: Sources) -> Outcome:
    found = (*_about_the_data(settings, sources), *_about_a_pass(outcome, settings))
    explanation = replace(outcome.explanation, cautions=(*found, *outcome.explanation.cautions))
    return replace(outcome, explanation=explanation)


def _about_the_data(settings: Settings, sources: Sources) -> Iterator[str]:
    of_inputs = isinstance(settings, FitSettings | IndependenceSettings | HomogeneitySettings)
    for role in sorted(sources):
        name, use = sources[role].provenance.name, sources[role].provenance.use
        if use == "calibration" and not of_inputs:
            yield (
                f"“{name}” was used for calibration. A model tuned to these data is likely to match them, "
                "so a pass here is weaker than one on held-back data."
            )
        elif use == "validation" and isinstance(settings, FitSettings):
            yield f"“{name}” is held back. If this fit goes into the model, it is no longer a fresh test."
        elif use == "validation" and settings.history.other_versions:
            yield (
                f"“{name}” is held back, but was also used on {listed(settings.history.other_versions)}. "
                "Each version tried on the same data makes a lucky pass more likely."
            )


def _about_a_pass(outcome: Outcome, settings: Settings) -> Iterator[str]:
    history, passed = settings.history, outcome.explanation.outlook == "good"
    late = "set or widened after results had been seen. Only a tolerance stated beforehand is a fair test."
    if passed and settings.beta > LAX_BETA:
        yield f"This pass allows a {level_text(settings.beta)} risk of passing an invalid model. 5% is usual."
    if not isinstance(outcome.result, ComparisonResult):
        if passed and history.late_tolerances:
            yield f"This pass rests on a tolerance that was {late}"
        if passed and history.expectation_changed:
            yield "The expected direction was changed after this result had been seen."
        return
    measures = outcome.result.measures
    if names := [m.label for m in measures if m.key in history.late_tolerances and m.verdict == "adequate"]:
        yield f"The pass on {listed(names)} rests on a tolerance that was {late}"
    dropped = [m.label for m in measures if m.key in history.demoted and m.verdict != "adequate"]
    if dropped and len(measures) > 1:
        yield (
            f"No longer primary, since results were first seen: {listed(dropped)}. "
            "Had that not changed, the version could not pass."
        )

"""A version against the real system on every measure, with one verdict."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome
from analysis.checks.settings import COMPARISON_LABELS, ComparisonSettings


def run(settings: ComparisonSettings, inputs: Inputs) -> Outcome:
    if settings.rules == "textbook":
        from analysis.checks import every_measure

        return every_measure.check_every_measure(settings, inputs.data, inputs.seed)
    from analysis.checks.behaviour import check

    return check.check_every_measure(settings, inputs)


KIND = Kind(
    name="comparison",
    group="comparison",
    position=10,
    label="Compare every measure",
    question="Is the version close enough to reality?",
    settings=ComparisonSettings,
    run=run,
    form="comparisons.ComparisonForm",
    setting_labels=COMPARISON_LABELS,
    can_pass=True,
    by_measure=True,
    revised_in=2,
    every_measure=True,
)

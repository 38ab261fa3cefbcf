"""A version against the real system on one measure, in full."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome
from analysis.checks.settings import COMPARISON_LABELS, OneMeasureSettings


def run(settings: OneMeasureSettings, inputs: Inputs) -> Outcome:
    if settings.rules == "textbook":
        from analysis.checks import one_measure

        return one_measure.check_one_measure(settings, inputs.data, inputs.seed)
    from analysis.checks.behaviour import check

    return check.check_one_measure(settings, inputs)


KIND = Kind(
    name="measure",
    group="comparison",
    position=20,
    label="Compare one measure",
    question="How do its mean, spread and shape differ?",
    settings=OneMeasureSettings,
    run=run,
    form="comparisons.OneMeasureForm",
    setting_labels=COMPARISON_LABELS,
    by_measure=True,
    revised_in=2,
)

"""A version against the real system on every measure, with one verdict."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome
from analysis.checks.settings import COMPARISON_LABELS, ComparisonSettings


def run(settings: ComparisonSettings, inputs: Inputs) -> Outcome:
    from analysis.checks.every_measure import check_every_measure

    return check_every_measure(settings, inputs.data, inputs.seed)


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
    every_measure=True,
)

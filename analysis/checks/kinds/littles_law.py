"""Runs against Little's law."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, Limits, TableSettings


class LittlesLawSettings(TableSettings, frozen=True):
    in_system: Column
    arrival_rate: Column
    time_in_system: Column
    tolerance: Limits

    def tolerances(self) -> dict[str, Limits | None]:
        return {self.in_system.name: self.tolerance}


def run(settings: LittlesLawSettings, inputs: Inputs) -> Outcome:
    import numpy as np

    from analysis.checks.run_values import RunValues
    from analysis.explain.verification.known_values import explain_agreement
    from analysis.stats.tolerance import Tolerance
    from analysis.stats.verification import known_values

    columns, limits = (settings.in_system, settings.arrival_rate, settings.time_in_system), settings.tolerance
    runs = RunValues(inputs.data["table"], settings, *columns)
    number, rate, time = map(runs.table.numbers, columns)
    # The law holds period by period, so λW is worked out first and averaged afterwards.
    blank = np.isnan(number + rate + time)
    number, product = (runs.averaged(np.where(blank, np.nan, each)) for each in (number, rate * time))
    tolerance = Tolerance(limits.low, limits.high, limits.percent)
    result = known_values.check_littles_law(
        number, product, np.ones(product.size), tolerance, alpha=settings.alpha, beta=settings.beta
    )
    return Outcome(result.verdict, result, with_notes(explain_agreement(result), runs.notes))


KIND = Kind(
    name="littles-law",
    group="verification",
    position=70,
    label="Little’s law",
    question="Is the number in the system the arrival rate times the time spent there?",
    settings=LittlesLawSettings,
    run=run,
    form="known_values.LittlesLawForm",
    revised_in=2,
)

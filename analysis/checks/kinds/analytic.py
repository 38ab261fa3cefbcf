"""Runs of a simple queue against the values that theory gives."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, Limits, TableSettings
from analysis.errors import InputError


class AnalyticSettings(TableSettings, frozen=True):
    outputs: dict[str, Column]  # by the names that `queue_values` gives
    arrival_rate: float
    mean_service: float
    servers: int = 1
    service_sd: float | None = None
    poisson_arrivals: bool = True
    tolerance: Limits | None = None

    def tolerances(self) -> dict[str, Limits | None]:
        return {column.name: self.tolerance for column in self.outputs.values()}


def run(settings: AnalyticSettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import tolerance_of
    from analysis.checks.run_values import RunValues
    from analysis.explain.verification.known_values import explain_agreement
    from analysis.stats.verification import known_values
    from analysis.stats.verification.queueing import queue_values

    theory = queue_values(
        settings.arrival_rate,
        settings.mean_service,
        settings.servers,
        service_sd=settings.service_sd,
        poisson_arrivals=settings.poisson_arrivals,
    )
    if settings.outputs.keys() - theory.keys():
        raise InputError(
            "For this kind of queue only the utilisation has an exact formula. Check that alone."
        )
    table = RunValues(inputs.data["table"], settings, *settings.outputs.values())
    outputs = {name: table.numbers(column) for name, column in settings.outputs.items()}
    result = known_values.check_analytic_values(
        outputs, theory, tolerance_of(settings.tolerance), alpha=settings.alpha, beta=settings.beta
    )
    return Outcome(result.verdict, result, with_notes(explain_agreement(result), table.notes))


KIND = Kind(
    name="analytic",
    group="verification",
    position=60,
    label="Analytic values",
    question="Does a simple queue give what theory says?",
    settings=AnalyticSettings,
    run=run,
    form="known_values.AnalyticForm",
    revised_in=2,
    setting_labels={
        "mean_service": "Mean service time",
        "service_sd": "Standard deviation of service",
        "poisson_arrivals": "Poisson arrivals",
    },
)

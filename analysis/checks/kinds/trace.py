"""A trace of one queue, searched for states that cannot happen."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, TableSettings
from analysis.editions import FIRST_EDITION


class TraceSettings(TableSettings, frozen=True):
    clock: Column
    in_system: Column
    busy: Column
    servers: int


def run(settings: TraceSettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import Columns
    from analysis.explain.verification.trace import explain_trace
    from analysis.stats.verification.trace import check_trace

    table = Columns(inputs.data["table"], settings.filters, settings.clock, settings.in_system, settings.busy)
    if settings.edition > FIRST_EDITION:
        table.require_one_run()
    clock, unit = table.clock(settings.clock)
    in_system, busy = table.numbers(settings.in_system), table.numbers(settings.busy)
    result = check_trace(clock, in_system, busy, settings.servers, rows=table.row_numbers)
    return Outcome(result.verdict, result, with_notes(explain_trace(result, unit), table.notes))


KIND = Kind(
    name="trace",
    group="verification",
    position=90,
    label="Trace",
    question="Does a queue ever reach an impossible state?",
    settings=TraceSettings,
    run=run,
    form="one_run.TraceForm",
    revised_in=2,
)

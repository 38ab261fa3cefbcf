"""What each component holds over one run, and how many entities have entered it."""

from analysis.checks.declaration import Inputs, Kind
from analysis.checks.results import Outcome, with_notes
from analysis.checks.settings import Column, TableSettings
from analysis.editions import FIRST_EDITION


class ContentsSettings(TableSettings, frozen=True):
    clock: Column
    component: Column
    contents: Column
    totals: Column | None = None


def run(settings: ContentsSettings, inputs: Inputs) -> Outcome:
    from analysis.checks.columns import Columns
    from analysis.explain.verification.contents import explain_contents
    from analysis.stats.verification.contents import check_contents

    columns = (settings.clock, settings.component, settings.contents, settings.totals)
    table = Columns(inputs.data["table"], settings.filters, *columns)
    if settings.edition > FIRST_EDITION:
        table.require_one_run()
    clock, unit = table.clock(settings.clock)
    result = check_contents(
        clock,
        table.texts(settings.component),
        table.numbers(settings.contents),
        table.numbers(settings.totals) if settings.totals else None,
        rows=table.row_numbers,
        alpha=settings.alpha,
    )
    return Outcome(result.verdict, result, with_notes(explain_contents(result, unit), table.notes))


KIND = Kind(
    name="contents",
    group="verification",
    position=50,
    label="Contents and counts",
    question="Does a queue grow without end, or a part never get used?",
    settings=ContentsSettings,
    run=run,
    form="one_run.ContentsForm",
    revised_in=2,
)

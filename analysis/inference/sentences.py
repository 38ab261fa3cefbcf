"""What was taken for runs, periods and measures, in words."""

import json
import shlex
from collections import defaultdict
from collections.abc import Iterator, Sequence

from analysis.checks.data import CheckData
from analysis.explain.wording import count, listed
from analysis.inference import clocks, keys, names
from analysis.inference.pairs import guessed_pairs
from analysis.inference.slips import SWAP, quoted
from analysis.inference.study import ChartChoice, InferredStudy, Layout, MeasureChoice
from analysis.tables.event_log import NAMES_EVENTS
from analysis.tables.recipe import Definition, columns_of
from analysis.tables.run_keys import is_run_name
from analysis.tables.table import Table

LENGTHS = ("hour", "shift", "day", "week", "month", "quarter", "year")
MOST_NAMED = 5
CLOCK_UNITS = {"ms": "milliseconds", "s": "seconds", "min": "minutes", "h": "hours", "day": "days"}
_REAL_WORDS = {"real", "observed", "observations", "obs", "actual", "actuals", "measured", "historical"}
_MODEL_WORDS = {"sim", "simulated", "simulation", "model", "runs", "replications", "predicted"}


def side_sentence(side: str, layout: Layout, data: CheckData) -> str:
    """Such as: The model has 10 runs ("seed") of 30 days ("date"), with a row for each "hour"."""
    grouping, runs, periods = layout.grouping, len(data.runs), len(data.period_keys)
    by_file = ["one for each table"] if grouping.each_file else []
    run_source = " and ".join([*by_file, *([f'"{grouping.run}"'] if grouping.run else [])])
    key_columns = [*grouping.within, grouping.column] if grouping.column else []
    extent = f"{count(periods, layout.noun)} ({quoted(key_columns)})"
    if not key_columns and layout.rows == "period":
        order = ", in time order" if grouping.consecutive else ""
        extent = f"{count(periods, 'row')}, each taken as one period{order}"
    if not key_columns and periods == 1 and runs > 1:
        extent = f"{count(runs, 'run')} ({run_source}), each taken as one {layout.noun}"
    elif runs > 1:
        extent = f"{count(runs, 'run')} ({run_source}) of {extent}"
    elif side == "model" and key_columns:
        extent = f"one run of {extent}"
    return f"The {side} has {extent}{_rows_phrase(layout)}."


def _rows_phrase(layout: Layout) -> str:
    if layout.rows == "event":
        return ", with a row for each event"
    if layout.rows == "period":
        return ""
    if layout.hour == layout.grouping.column and not layout.category:
        return ", with rows through the day"
    parts = [name for name in (layout.hour, layout.category) if name]
    return f", with a row for each {quoted(parts)}"


def clock_sentence(layout: Layout) -> str:
    """How the model's clock was read, or "" if it is not a plain number."""
    grouping = layout.grouping
    if not grouping.clock_unit:
        return ""
    unit = CLOCK_UNITS.get(grouping.clock_unit, f"{grouping.clock_unit}s")
    why = ", since no other unit gives anything like the real rows a day" if layout.unit_is_guess else ""
    start = "midnight" if grouping.clock_start == clocks.MIDNIGHT else grouping.clock_start
    return f'The model\'s clock "{grouping.column}" is taken to count {unit}{why}. Its zero is {start}.'


def real_run_sentences(layout: Layout, table: Table) -> Iterator[str]:
    for column in table.columns:
        if is_run_name(column.name) and column.name != layout.grouping.column:
            yield f'The real data is one run, so its column "{column.name}" is not used.'


def summaries_sentence(study: InferredStudy) -> str:
    """How several rows became one figure, or "" if each period has one row."""
    by_way: dict[str, list[str]] = defaultdict(list)
    for measure in study.measures:
        definition = measure.real if measure.real.statistic != "value" else measure.simulated
        if definition.statistic != "value":
            by_way[_way(definition)].append(measure.label)
    ways = [way.replace("{}", quoted(labels, MOST_NAMED), 1) for way, labels in by_way.items()]
    return f"A {study.noun}'s figure is {'; '.join(ways)}." if ways else ""


def _way(definition: Definition) -> str:
    if definition.statistic == "count":
        return "the number of rows for {}"
    weighted = f', weighted by "{definition.weight}"' if definition.weight else ""
    return f"the {definition.statistic.replace('_', ' ')} of {{}}{weighted}"


def conversion_sentences(study: InferredStudy) -> Iterator[str]:
    for measure in study.measures:
        ours = measure.simulated
        if ours.from_unit and ours.from_unit != measure.unit:
            yield f'The model\'s "{ours.column}" is converted from {ours.from_unit} to {measure.unit}.'


def unused_columns(study: InferredStudy) -> tuple[list[str], list[str]]:
    """The simulated and the real columns that could be measures, and are in no measure or chart."""
    ours, theirs = set(), set()
    choices: list[MeasureChoice | ChartChoice] = [*study.measures, *study.charts]
    for choice in choices:
        ours |= columns_of(choice.simulated)
        theirs |= columns_of(choice.real)
    return (
        [name for name in study.simulated.columns if name not in ours],
        [name for name in study.real.columns if name not in theirs],
    )


def unused_sentence(study: InferredStudy) -> str:
    ours, theirs = unused_columns(study)
    sides = [f"the model's {quoted(ours, MOST_NAMED)}"] if ours else []
    sides += [f"the real {quoted(theirs, MOST_NAMED)}"] if theirs else []
    return f"Not compared, for want of a partner: {'; '.join(sides)}." if sides else ""


def labels_sentence(study: InferredStudy, simulated: Table, real: Table) -> str:
    """Names the numbers that both sides have, and that were taken for something other than a measure."""
    accounted_for = {*study.real.columns, *study.real.key_columns, *(m.real.column for m in study.measures)}
    labels = []
    for column in real.columns:
        if column.kind != "number" or column.name in accounted_for or is_run_name(column.name):
            continue
        if keys.named_in(simulated, column.name):
            labels.append(column.name)
    return f"Not compared, as labels, clocks or blanks: {quoted(labels, MOST_NAMED)}." if labels else ""


def no_measures_sentence(study: InferredStudy, simulated: Table, real: Table, for_code: bool = True) -> str:
    """Why there is nothing to compare, and what might be done: in Python and the command, if `for_code`."""
    sentences = ["The two sides have no column of figures in common."]
    for side, table, layout in (("model", simulated, study.simulated), ("real data", real, study.real)):
        found = f"The {side} ({table.file_name}) has {quoted(layout.columns) or 'none'}"
        others = [column.name for column in table.columns if column.name not in layout.columns]
        sentences.append(f"{found}, beside {quoted(others)}." if others else f"{found}.")
    sentences += unreadable_columns(study, simulated, real)
    if sum(is_run_name(name) or name.isdecimal() for name in simulated.frame.columns) > 2:
        return " ".join([*sentences, "If each column is a run, stack them into one beside a run column."])
    guesses = guessed_pairs(*unused_columns(study))
    likely = listed([f'"{ours}" with "{theirs}"' for ours, theirs in guesses.items()], MOST_NAMED)
    remedy = "Name them alike, or say which go together"
    sentences.append(f"{remedy}: perhaps {likely}." if likely else f"{remedy}.")
    if for_code:
        sentences.append(_how_to_pair(guesses or {"model_column": "real_column"}))
    return " ".join(sentences)


def pairing_sentence(study: InferredStudy) -> str:
    """For Python and the command: how to compare the unused columns that seem to belong together."""
    guesses = guessed_pairs(*unused_columns(study))
    return f"Some of these may go together. {_how_to_pair(guesses)}" if guesses else ""


def _how_to_pair(pairs: dict[str, str]) -> str:
    """Ready to paste."""
    flags = shlex.join(f"{ours}={theirs}" for ours, theirs in pairs.items())
    mapping = json.dumps(pairs, ensure_ascii=False)
    return f"In Python, add columns={mapping}; to the command, add --columns {flags}"


def unreadable_columns(study: InferredStudy, simulated: Table, real: Table) -> Iterator[str]:
    """Columns that both sides have, and that would be measures but for a cell or an open question."""
    for table, other, layout in ((simulated, real, study.real), (real, simulated, study.simulated)):
        for column in table.columns:
            theirs = keys.named_in(other, column.name)
            if column.kind != "text" or not theirs or is_run_name(column.name):
                continue
            if column.question and column.question.option != "date_order":
                yield f'"{column.name}" was not compared. {column.question.text}'
            elif theirs in layout.columns or (column.fault and other.column(theirs).fault):
                why = column.fault or f"{table.file_name} has text there."
                yield f'"{column.name}" was not compared. {why}'


def have_unlike_periods(study: InferredStudy) -> bool:
    nouns = {study.simulated.noun, study.real.noun}
    return len(nouns) == 2 and nouns <= set(LENGTHS)


def unlike_periods_sentence(study: InferredStudy) -> str:
    return (
        f"The model's periods look like {study.simulated.noun}s, and the real ones like "
        f"{study.real.noun}s. Totals and spreads can be compared only over periods of the same length."
    )


def _waits_not_compared(study: InferredStudy, real: Table) -> Iterator[str]:
    """A log that holds only times would otherwise pass on the number of its rows alone."""
    if any(measure.real.statistic != "count" for measure in study.measures):
        return
    times = [column.name for column in real.columns if column.kind == "datetime"]
    events = [column.name for column in real.columns if NAMES_EVENTS.fullmatch(column.name)]
    if len(times) > 1 or events:
        between = quoted(times) if len(times) > 1 else f'one "{events[0]}" and the next'
        yield (
            f"Only the number of rows is compared, and not the time between {between}. "
            "To compare a wait, make it a measure of its own, or add a column for it to both sides."
        )


def doubts_about_sides(
    study: InferredStudy, simulated: Sequence[Table], real: Sequence[Table]
) -> Iterator[str]:
    ours, theirs = (set(names.words_in(tables[0].file_name)) for tables in (simulated, real))
    if ours & _REAL_WORDS and not ours & _MODEL_WORDS and not theirs & _REAL_WORDS:
        yield f"{simulated[0].file_name} was taken as the model and {real[0].file_name} as real. {SWAP}"
    if study.real.category and study.simulated.rows == "period" and not study.real.filters:
        yield (
            f'The real rows of each "{study.real.category}" were pooled, and the model has no such rows. '
            f"If these are runs, the sides are swapped: the model's output comes first."
        )
    if found := clocks.unlike_days(simulated[0], study.simulated, real[0], study.real):
        yield (
            f"{found} A comparison would mislead. "
            "Under “Change the periods, runs or hours”, give the column and unit of the model's clock."
        )
    yield from _waits_not_compared(study, real[0])
    yield from unreadable_columns(study, simulated[0], real[0])

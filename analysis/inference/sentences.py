"""What was taken for runs, periods and measures, in words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from analysis.checks.data import CheckData
from analysis.explain.wording import count, listed
from analysis.inference import keys, names
from analysis.inference.pairs import guessed_pairs
from analysis.inference.slips import SWAP, quoted
from analysis.inference.study import ChartChoice, InferredStudy, Layout, MeasureChoice
from analysis.tables.recipe import Definition, columns_of
from analysis.tables.run_keys import is_run_name
from analysis.tables.table import Table

LENGTHS = ("hour", "shift", "day", "week", "month", "quarter", "year")
MOST_NAMED = 5
_REAL_WORDS = {"real", "observed", "observations", "obs", "actual", "actuals", "measured", "historical"}
_MODEL_WORDS = {"sim", "simulated", "simulation", "model", "runs", "replications", "predicted"}


def side_sentence(side: str, layout: Layout, data: CheckData) -> str:
    """Such as: The model has 10 runs ("seed") of 30 days ("date"), with a row for each hour ("hour")."""
    grouping, runs, periods = layout.grouping, len(data.runs), len(data.period_keys)
    by_file = ["one for each file"] if grouping.each_file else []
    run_source = " and ".join([*by_file, *([f'"{grouping.run}"'] if grouping.run else [])])
    key_columns = [*grouping.within, grouping.column] if grouping.column else []
    extent = f"{count(periods, layout.noun)} ({quoted(key_columns)})"
    if not key_columns and layout.rows == "period":
        extent = f"{count(periods, 'row')}, each taken as one period"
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
    parts = [f'time of day ("{layout.hour}")'] if layout.hour else []
    parts += [f'"{layout.category}"'] if layout.category else []
    return f", with a row for each {' and '.join(parts)}"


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


def no_measures_sentence(study: InferredStudy, simulated: Table, real: Table) -> str:
    """Why there is nothing to compare, and what might be done."""
    sentences = ["The two sides have no column of numbers in common."]
    for table, layout in ((simulated, study.simulated), (real, study.real)):
        others = [column.name for column in table.columns if column.name not in layout.columns]
        found = f"figures in {quoted(layout.columns)}" if layout.columns else "no figures"
        sentences.append(
            f"In {table.file_name} there are {found}{f', beside {quoted(others)}' if others else ''}."
        )
    sentences += unreadable_columns(study, simulated, real)
    guesses = guessed_pairs(*unused_columns(study))
    likely = listed([f'"{ours}" with "{theirs}"' for ours, theirs in guesses.items()], MOST_NAMED)
    sentences.append(
        f"Name them alike, or say which go together (pair){f': perhaps {likely}' if likely else ''}."
    )
    return " ".join(sentences)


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
                why = column.fault or f"In {table.file_name} it holds text."
                yield f'"{column.name}" was not compared. {why}'


def have_unlike_periods(study: InferredStudy) -> bool:
    nouns = {study.simulated.noun, study.real.noun}
    return len(nouns) == 2 and nouns <= set(LENGTHS)


def doubts_about_sides(
    study: InferredStudy, simulated: Sequence[Table], real: Sequence[Table]
) -> Iterator[str]:
    ours, theirs = (set(names.words_in(tables[0].file_name)) for tables in (simulated, real))
    if ours & _REAL_WORDS and not ours & _MODEL_WORDS and not theirs & _REAL_WORDS:
        yield f"{simulated[0].file_name} was taken as the model and {real[0].file_name} as real. {SWAP}"
    if have_unlike_periods(study):
        yield (
            f"The model's periods look like {study.simulated.noun}s, and the real ones like "
            f"{study.real.noun}s. Totals and spreads can be compared only over periods of the same length."
        )
    yield from unreadable_columns(study, simulated[0], real[0])

"""A recipe in plain sentences, for pages and the dossier."""

from collections.abc import Mapping

from analysis.explain.wording import count, listed
from analysis.tables.recipe import Breakdown, Context, Definition, Filter, Grouping, Recipe
from analysis.tables.shaping.units import standard_unit

_TESTS = {"=": "is", "!=": "is not", "<": "is under", "<=": "is at most", ">": "is over", ">=": "is at least"}


def describe_recipe(recipe: Recipe, labels: Mapping[str, str]) -> list[str]:
    """`labels` gives what people call each measure, breakdown and item of context, by key."""
    sentences = [f"Only rows where {describe_filter(rule)} are used." for rule in recipe.filters]
    sentences += _grouping(recipe.period)
    if recipe.only_periods:
        kept = recipe.only_periods
        sentences.append(f"The data are limited to {count(len(kept), 'period')}: {listed(kept)}.")
    phrases = [
        *((key, _definition(each)) for key, each in recipe.measures.items()),
        *((key, _breakdown(each)) for key, each in recipe.breakdowns.items()),
        *((key, _context(each)) for key, each in recipe.context.items()),
    ]
    return sentences + [f"{labels.get(key, key)}: {phrase}." for key, phrase in phrases]


def describe_filter(rule: Filter) -> str:
    if rule.test == "present":
        return f'"{rule.column}" is not blank'
    value = f'"{rule.value}"' if isinstance(rule.value, str) else plain(rule.value)
    return f'"{rule.column}" {_TESTS[rule.test]} {value}'


def plain(value: str | float) -> str:
    """A number in full, as a cell would hold it: 3.0 is "3"."""
    return value if isinstance(value, str) else repr(float(value) + 0.0).removesuffix(".0")


def _grouping(grouping: Grouping) -> list[str]:
    column = f'"{grouping.column}"'
    period = {
        "row": f"Each row is one period, named by {column}" if grouping.column else "Each row is one period",
        "column": f"Rows with the same {column} make one period",
        "file": "Each file is one period",
        "day": f"Each day of {column} is one period",
        "week": f"Each week of {column} is one period",
        "shift": f"Each shift of {column} (from {listed(grouping.shift_starts)}) is one period",
    }[grouping.by]
    if grouping.by == "column" and not grouping.column:
        period = "Each run is one period"
    if grouping.by == "file" and grouping.each_file and not grouping.run and not grouping.within:
        period = "Each file is one run, of one period"
    apart = ["file"] if grouping.each_file and grouping.by != "file" else []
    apart += [f'"{name}"' for name in grouping.within]
    sentences = [f"{period}, separately for each {listed(apart)}." if apart else f"{period}."]
    if grouping.run:
        sentences.insert(0, f'Each "{grouping.run}" is one run of the model.')
    if grouping.empty_days:
        sentences.append("A day with no rows is a period too, with counts and sums of 0.")
    if grouping.rename:
        sentences.append(f"The periods are named by {column}{_renaming(grouping.rename)}.")
    if grouping.one_run:
        sentences.append("The modeller says that the rows are all one run.")
    if grouping.consecutive is not None:
        follow = "follow" if grouping.consecutive else "do not follow"
        sentences.append(f"The modeller says that the periods {follow} each other in time.")
    if grouping.clock_unit:
        sentences.append(f"The clock counts in {grouping.clock_unit}, from {grouping.clock_start} on day 1.")
    return sentences


def _amount(definition: Definition, subject: str) -> str:
    old, new = definition.from_unit, definition.to_unit
    amount = f'the gap from "{definition.since}" to {subject}' if definition.since else subject
    if old and new and standard_unit(old) != standard_unit(new):
        return f"{amount} (converted from {old} to {new})"
    return f"{amount} (in {new})" if new and definition.since else amount


def _definition(definition: Definition, subject: str = "") -> str:
    amount = _amount(definition, subject or f'"{definition.column}"')
    match definition.statistic:
        case "value":
            return amount
        case "count":
            return (
                f"the number of rows with a value for {amount}" if definition.column else "the number of rows"
            )
        case "percentile":
            return f"the {_ordinal(definition.percentile or 0)} percentile of {amount}"
        case "share_over":
            limit = f"{plain(definition.threshold or 0)} {definition.to_unit}".strip()
            return f"the percentage of rows where {amount} is over {limit}"
        case "time_weighted_mean":
            clock = f' on "{definition.clock}"' if definition.clock else ""
            return f"the mean of {amount}, weighted by time{clock} from the period's first row to its last"
        case "mean" if definition.weight:
            return f'the mean of {amount}, weighted by "{definition.weight}"'
        case "mean" if definition.unweighted:
            return f"the mean of {amount}, with each row counting the same"
        case "sum" if definition.complete:
            return f"the sum of {amount}, in periods where no cell of it is blank"
        case "ratio":
            link = "as a percentage of" if standard_unit(definition.to_unit) == "%" else "divided by"
            return f'the sum of {amount} {link} the sum of "{definition.per}"'
        case statistic:
            return f"the {statistic} of {amount}"


def _breakdown(breakdown: Breakdown) -> str:
    value = breakdown.value
    if breakdown.by == "columns":
        columns = "the columns " + listed([f'"{name}"' for name in breakdown.columns.values()], 4)
        phrase = _amount(value, columns) if value.statistic == "count" else _definition(value, columns)
    elif breakdown.by == "bins":
        amount = _amount(value, f'"{value.column or breakdown.column}"')
        edges = listed([plain(edge) for edge in breakdown.edges], 12)
        phrase = f"the number of rows in each band of {amount}, with edges at {edges}"
    else:
        hour = "hour of " if breakdown.by == "hour" else ""
        phrase = f'{_definition(value)}, for each {hour}"{breakdown.column}"'
    phrase += _renaming(breakdown.rename)
    shows_some = breakdown.labels and set(breakdown.labels) != set(breakdown.columns)
    return f"{phrase}, showing {listed(breakdown.labels)}" if shows_some else phrase


def _context(context: Context) -> str:
    if context.part == "weekday":
        return f'the weekday of "{context.column}"'
    return f'"{context.column}"{_renaming(context.rename)}'


def _renaming(rename: Mapping[str, str]) -> str:
    pairs = [f'"{old}" as "{new}"' for old, new in rename.items()]
    return f", reading {listed(pairs, 12)}" if pairs else ""


def _ordinal(number: float) -> str:
    last = 0 if number % 100 in (11, 12, 13) else number % 10
    endings: dict[float, str] = {1: "st", 2: "nd", 3: "rd"}
    return plain(number) + endings.get(last, "th")

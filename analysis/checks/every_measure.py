"""Every measure by the textbook rules. Stored checks verify by this, so its results must not change."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from msgspec.structs import replace

from analysis.checks.data import DataByRole
from analysis.checks.one_measure import Compared, compare_measure
from analysis.checks.results import ComparisonResult, Outcome
from analysis.checks.settings import ComparisonSettings, MeasureSettings
from analysis.checks.single_run import without_a_test
from analysis.errors import InputError
from analysis.explain.comparison.assumptions import assumption_checks
from analysis.explain.comparison.sentences import (
    FEW_PERIODS,
    FEWEST_FOR_WELCH,
    few_periods,
    has_moving_edges,
    narrow_tolerance,
)
from analysis.explain.comparison.several import explain_overall
from analysis.explain.explanation import AssumptionCheck, FigureTable
from analysis.explain.power.phrases import METHOD_NAMES, MOVING_EDGES, STANDARD_ERRORS, axis_label
from analysis.explain.power.risks import risks_by_measure
from analysis.explain.wording import listed, number
from analysis.notes import Note, NoteKind
from analysis.stats.comparison.result import Comparison
from analysis.stats.comparison.several import overall_verdict

# From about this many periods, a mean is near normal even when the periods are not.
ENOUGH_TO_AVERAGE_OUT = 30


def check_every_measure(settings: ComparisonSettings, data_by_role: DataByRole, seed: int) -> Outcome:
    if not any(measure.primary for measure in settings.measures):
        raise InputError(
            "The study has no primary measure to give a verdict on. Mark at least one as primary."
        )
    compared = [
        compare_measure(each, settings, data_by_role, seed) for each in _told_apart(settings.measures)
    ]
    tested = {each.row.label: each.comparison for each in compared if each.comparison}
    if not tested:
        return without_a_test([each.row for each in compared])
    units = {each.row.label: each.row.unit for each in compared}
    overall = overall_verdict({each.row.label: each.comparison for each in compared if each.row.primary})
    real = data_by_role["real"].provenance.name if "real" in data_by_role else "the real figures"
    explanation = explain_overall(overall, label=f"Every measure against {real}", units=units)
    tables = [replace(explanation.tables[0], title="Primary measures"), *explanation.tables[1:]]
    if others := {each.row.label: each.comparison for each in compared if not each.row.primary}:
        table = explain_overall(overall_verdict(others), units=units).tables[0]
        tables.append(replace(table, title="Other measures", note="These do not count towards the verdict."))
    reasons = dict.fromkeys(each.row.reason for each in compared if each.comparison)
    risks = risks_by_measure({name: result.risks for name, result in tested.items()}, units, settings.beta)
    methods = dict.fromkeys(result.method for result in tested.values())
    explanation = replace(
        explanation,
        cautions=(*explanation.cautions, *_cautions(compared, tested, settings.alpha)),
        tables=(*tables, _methods_table(tested, units, " ".join(reasons)), risks),
        assumptions=tuple(_assumptions(tested)),
        formulas=(
            *(f"Method: {METHOD_NAMES[method]}. {STANDARD_ERRORS[method]}" for method in methods),
            f"A measure is adequate if its {number(100 - 200 * settings.beta)}% interval is inside its "
            f"tolerance, and inadequate if its {number(100 - 200 * settings.alpha)}% interval is wholly "
            f"outside. Without a tolerance it is inadequate if the t-test ({settings.alternative}) rejects.",
            *[MOVING_EDGES] * any(map(has_moving_edges, tested.values())),
            *explanation.formulas,
        ),
    )
    failing = {each.name for each in overall.measures if each.fails_overall}
    rows = tuple(replace(each.row, fails_overall=each.row.label in failing) for each in compared)
    return Outcome(overall.verdict, ComparisonResult(overall.verdict, rows), explanation)


def _told_apart(measures: tuple[MeasureSettings, ...]) -> list[MeasureSettings]:
    """Results go by label, and two measures may share one."""
    uses = Counter(measure.label for measure in measures)
    return [replace(m, label=f"{m.label} [{m.key}]") if uses[m.label] > 1 else m for m in measures]


def _cautions(compared: list[Compared], tested: dict[str, Comparison], alpha: float) -> Iterator[str]:
    problems = defaultdict(list)
    for each in compared:
        if each.row.problem:
            problems[each.row.problem].append(each.row.label)
    yield from (f"Not tested: {listed(labels)}. {problem}" for problem, labels in problems.items())
    yield from dict.fromkeys(note for each in compared for note in each.notes)
    if names := [name for name, r in tested.items() if any(a.autocorrelated for a in r.assumptions)]:
        yield (
            Note(
                f"Neighbouring periods are not independent on {listed(names)}, so those intervals may be "
                "too narrow and the verdict too sure.",
                NoteKind.ASSUMPTION,
            )
        )
    if names := [name for name, r in tested.items() if _rests_on_normality(r)]:
        yield Note(
            f"The values are few and clearly not normal on {listed(names)}, so the verdict may be too sure.",
            NoteKind.ASSUMPTION,
        )
    if names := [name for name, r in tested.items() if _has_a_constant_side(r)]:
        yield Note(
            f"One side does not vary on {listed(names)}, so its mean was taken as exact. Check that it is.",
            NoteKind.ASSUMPTION,
        )
    if names := [name for name, r in tested.items() if few_periods(r)]:
        yield Note(
            f"One side has under {FEWEST_FOR_WELCH} values on {listed(names)}. {FEW_PERIODS}",
            NoteKind.ASSUMPTION,
        )
    if names := [name for name, r in tested.items() if narrow_tolerance(r)]:
        yield f"The tolerance is narrow beside the noise on {listed(names)}, so a failure is less sure."
    if names := [name for name, r in tested.items() if r.simulated.dropped or r.real.dropped]:
        yield Note(
            f"Some periods were left out on {listed(names)}, for want of a value or a partner.",
            NoteKind.LEFT_OUT,
        )
    if names := [name for name, r in tested.items() if r.spread and r.spread.p_value <= alpha]:
        yield f"The verdict is on means alone. The simulated and real spreads differ on {listed(names)}."
    if names := [name for name, r in tested.items() if r.tolerance and not r.tolerance.holds(0)]:
        yield f"The tolerance leaves out 0 on {listed(names)}, so a perfect model would fail."


def _rests_on_normality(result: Comparison) -> bool:
    return any(side.not_normal and side.n < ENOUGH_TO_AVERAGE_OUT for side in result.assumptions)


def _has_a_constant_side(result: Comparison) -> bool:
    return result.method == "welch" and not (result.simulated.sd and result.real.sd)


def _methods_table(tested: dict[str, Comparison], units: dict[str, str], reasons: str) -> FigureTable:
    rows = tuple(
        (
            axis_label(name, units[name]),
            number(result.simulated.mean, 4),
            number(result.real.mean, 4),
            f"{result.simulated.n:,} and {result.real.n:,}",
            f"{result.simulated.dropped:,} and {result.real.dropped:,}",
            METHOD_NAMES[result.method],
        )
        for name, result in tested.items()
    )
    columns = ("Measure", "Simulated mean", "Real mean", "Periods used", "Left out", "Method")
    note = f"{reasons} Counts are simulated, then real; a period is left out if blank or without a partner."
    return FigureTable("How each was compared", columns, rows, note)


def _assumptions(tested: dict[str, Comparison]) -> Iterator[AssumptionCheck]:
    """Each assumption once, at its worst over the measures."""
    found: dict[str, dict[str, AssumptionCheck]] = defaultdict(dict)
    for label, result in tested.items():
        for assumption in assumption_checks(result):
            found[assumption.name][label] = assumption
    for name, by_measure in found.items():
        for status in ("doubtful", "not checked", "no sign against"):
            if labels := [label for label, each in by_measure.items() if each.status == status]:
                first = by_measure[labels[0]]
                alike = len(labels) == 1
                yield AssumptionCheck(
                    name, first.status, f"On {listed(labels)}. {first.detail * alike}".strip()
                )
                break

"""The verdict over every measure and breakdown, in words."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from analysis.charts.spec import Chart
from analysis.explain.behaviour import charts, method, tables
from analysis.explain.behaviour.cautions import cautions_of
from analysis.explain.behaviour.compared import Part
from analysis.explain.behaviour.profiles import profile_chart, profile_summary, profile_table
from analysis.explain.behaviour.sentences import TIMING_IS_OPEN, is_swamped, shows_signs, summary
from analysis.explain.explanation import Explanation, Outlook
from analysis.explain.wording import count, listed, number
from analysis.notes import Note, NoteKind
from analysis.stats.comparison.range_test import Verdict

OUTLOOKS: dict[Verdict, Outlook] = {"adequate": "good", "inadequate": "bad", "inconclusive": "open"}
MOST_TOLD_IN_FULL = 3
# Charts are stored, so a study with hundreds of measures draws those that matter most.
MOST_CHARTS = 24


def explain_every_measure(
    title: str, verdict: Verdict, parts: Sequence[Part], share_of_alpha: float, *, brief: bool = False
) -> Explanation:
    """With `brief`, only the verdict, the sentence and the cautions."""
    deciding = [part for part in parts if part.counts]
    explanation = Explanation(
        title,
        OUTLOOKS[verdict],
        _headline(verdict, deciding, share_of_alpha),
        _sentence([part for part in deciding if part.must_pass or part.holds_up_a_pass], share_of_alpha),
        _cautions(verdict, parts, share_of_alpha),
    )
    if brief:
        return explanation
    measures = [part.measure for part in parts if part.measure]
    drawn, best_charts = _charts(parts, share_of_alpha)
    found = [
        tables.verdicts_table("Primary measures", [part for part in deciding if not part.breakdown]),
        tables.verdicts_table(
            "Other measures",
            [part for part in parts if not (part.counts or part.breakdown)],
            "These do not count towards the verdict.",
        ),
        *(profile_table(part.breakdown) for part in parts if part.breakdown),
        *tables.figure_tables(measures),
    ]
    joint = (
        f"Adequate when all k = {len(deciding)} measures and breakdowns that count are. Inadequate when one "
        f"has p at most alpha / k = {number(share_of_alpha)}, so that more tests bring no more false alarms."
    )
    return replace(
        explanation,
        charts=drawn,
        best_charts=best_charts,
        tables=tuple(table for table in found if table.rows),
        assumptions=method.assumptions(measures),
        formulas=(*method.formulas(measures), joint),
    )


def _headline(verdict: Verdict, deciding: Sequence[Part], share: float) -> str:
    assessments = [part.measure.assessment for part in deciding if part.measure]
    if verdict == "adequate":
        if any(found.on_average for found in assessments):
            return "Adequate on average"
        if any(found.level.tolerance is None for found in assessments):
            return "Adequate: every primary measure meets what was asked of it"
        return "Adequate: every primary measure is within its tolerance"
    if verdict == "inadequate":
        failing = [part for part in deciding if part.fails_at(share)]
        measures = sum(part.measure is not None for part in failing)
        # Named, since "1 breakdown" would read as a machine's.
        breakdowns = [f"“{part.label}”" for part in failing if part.measure is None]
        wrong = [count(measures, "measure") if measures else "", listed(breakdowns, MOST_TOLD_IN_FULL)]
        return f"Inadequate on {', and on '.join(filter(None, wrong))}"
    fails_alone = any(part.judged and part.judged.verdict == "inadequate" for part in deciding)
    if fails_alone or any(map(shows_signs, assessments)):
        return "Inconclusive: some sign of inadequacy"
    if any(found.may_be_mistimed for found in assessments):
        return TIMING_IS_OPEN
    if not any(part.judged for part in deciding):
        return "Inconclusive: nothing could be tested"
    return "Inconclusive: no evidence of inadequacy"


def _sentence(deciding: Sequence[Part], share: float) -> str:
    """What is wrong, and by how much. The rest are only named."""
    ordered = sorted(deciding, key=lambda part: _concern(part, share), reverse=True)
    has_failed = any(part.fails_at(share) for part in deciding)
    told: list[str] = []
    groups = defaultdict(list)
    for part in ordered:
        is_wrong = part.fails_at(share) if has_failed else _is_wrong_beyond_the_mean(part)
        if part.compared and (is_wrong or len(deciding) == 1) and len(told) < MOST_TOLD_IN_FULL:
            told.append(f"{part.label}: {_summary(part)}")
        else:
            groups[_standing(part, share)].append(part.label)
    return " ".join([*told, *(f"{standing}: {listed(labels)}." for standing, labels in groups.items())])


def _summary(part: Part) -> str:
    if part.measure:
        return summary(part.measure)
    return profile_summary(part.breakdown) if part.breakdown else part.problem


def _concern(part: Part, share: float) -> tuple[bool, ...]:
    verdict = part.judged.verdict if part.judged else "untested"
    has_objection = _is_wrong_beyond_the_mean(part)
    return part.fails_at(share), verdict == "inadequate", has_objection, part.counts, verdict != "adequate"


def _is_wrong_beyond_the_mean(part: Part) -> bool:
    found = part.measure.assessment if part.measure else None
    return bool(found and (found.objections or found.moves_against or is_swamped(found)))


def _standing(part: Part, share: float) -> str:
    if part.judged is None:
        return "Could not be tested"
    if part.fails_at(share):
        return "Shown to be inadequate"
    if part.judged.verdict == "inadequate":
        return "Inadequate taken alone, but within chance when this many measures are tested"
    if part.judged.verdict == "inconclusive":
        return "Not settled either way"
    if part.measure and part.measure.assessment.on_average:
        return "Within the tolerance on average"
    if part.measure and part.measure.assessment.level.tolerance is None:
        return "Meets its criterion" if part.measure.assessment.criterion else "Equal in every period"
    return "Shown to be within the tolerance"


def _cautions(verdict: Verdict, parts: Sequence[Part], share: float) -> tuple[str, ...]:
    is_open = verdict == "inconclusive"
    awaited = [p for p in parts if is_open and p.holds_up_a_pass]
    found: list[str] = []
    labels_by_problem = defaultdict(list)
    for part in parts:
        if part.problem:
            labels_by_problem[part.problem].append(part.label)
    for problem, labels in labels_by_problem.items():
        found.append(Note(f"Not tested: {listed(labels)}. {problem}", NoteKind.LEFT_OUT))
    if untested := [part.label for part in awaited if part.compared is None]:
        text = f"{listed(untested)}: the model cannot pass until this measure can be tested."
        found.append(Note(text, NoteKind.NEXT_STEP))
    measures = [part.measure for part in parts if part.measure]
    found += cautions_of(measures, [part.label for part in awaited], share)
    for part in parts:
        if part.breakdown and part.key in {each.key for each in awaited}:
            found.append(Note(f"{part.label}: {_summary(part)}", NoteKind.NEXT_STEP))
        elif part.breakdown and not part.counts and part.breakdown.profile.failing:
            text = f"{part.label}: {_summary(part)} It has no tolerance, so it does not count in the verdict."
            found.append(Note(text, NoteKind.LEAD))
    return tuple(found)


def _charts(parts: Sequence[Part], share: float) -> tuple[tuple[Chart, ...], dict[str, int]]:
    """The picture of what decides the verdict comes first, unless the chart of all the averages shows it."""
    ordered = sorted(
        (part for part in parts if part.compared), key=lambda p: _concern(p, share), reverse=True
    )
    by_key: dict[str, Chart] = {}
    others: list[Chart] = []
    for part in ordered[:MOST_CHARTS]:
        if part.measure:
            by_key[part.key], *rest = charts.measure_charts(part.measure)
            others += rest
        elif part.breakdown:
            by_key[part.key] = profile_chart(part.breakdown)
    drawn = list(by_key.values())
    measures = [part.measure for part in parts if part.measure and part.counts]
    if together := charts.against_tolerances(measures):
        worst = ordered[0]
        shown_by_means = worst.measure is not None and not _is_wrong_beyond_the_mean(worst)
        shown_by_means = shown_by_means or not worst.counts
        drawn.insert(0 if shown_by_means and len(measures) > 1 else 1, together)
    if sum(part.measure is not None for part in parts) <= MOST_TOLD_IN_FULL:
        drawn += others
    places = {id(chart): place for place, chart in enumerate(drawn)}
    return tuple(drawn), {key: places[id(chart)] for key, chart in by_key.items()}

"""What a reader should know beside a measure's verdict, and what would settle an open one."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from analysis.explain.behaviour.compared import ComparedMeasure
from analysis.explain.behaviour.sentences import beyond_chance, is_swamped, unexplained_timing
from analysis.explain.power.phrases import MOST_PRACTICAL, NEEDS_TOLERANCE, run_noun, settlement_sentence
from analysis.explain.wording import count, difference_size, listed
from analysis.notes import Note, NoteKind, kind_of_note
from analysis.stats.behaviour.assessment import Assessment, textbook_ruling, verdict_if_independent
from analysis.stats.behaviour.noise import carries_over, is_skewed_without_runs
from analysis.stats.behaviour.settling import chances_of, settlement_of

WHY_WIDER = {
    "persistence": "consecutive periods may carry over into each other, and then count for fewer",
    "runs-vary-more": "the real periods vary less than the runs, so they may have missed rare large values",
    "whole-runs": "whole runs differ from each other by more than their periods suggest",
    "few-events": "so few events cannot pin down a rate",
    "periods": "periods of one run, or skewed ones, tell less than as many independent normal ones",
}
OUT_OF_REACH = (
    "No practical amount of data is likely to settle it: the noise is too large beside the gap between the "
    "difference and the edge of the tolerance."
)
STATE_IT = "state that the real data is independent (independent = true in a study file, or --independent)"
# The order in which cautions are shown: those that could change a decision come first.
ORDER = (NoteKind.OBJECTION, NoteKind.ASSUMPTION, NoteKind.TEXTBOOK, NoteKind.NEXT_STEP, NoteKind.LEAD)


def cautions_of(
    measures: Sequence[ComparedMeasure], awaited: Sequence[str], share_of_alpha: float
) -> list[Note]:
    """One that several measures share is given once. `awaited` labels those that hold up the verdict."""
    labels_by_note: dict[str, list[str]] = defaultdict(list)
    for compared in measures:
        notes = list(_cautions(compared))
        if compared.label in awaited:
            notes += _next_steps(compared, share_of_alpha)
        for note in notes:
            labels_by_note[note].append(compared.label)
    found = [Note(f"{listed(labels)}: {note}", kind_of_note(note)) for note, labels in labels_by_note.items()]
    found += [
        Note(text, kind_of_note(text))
        for text in dict.fromkeys(text for each in measures for text in each.notes)
    ]
    return sorted(found, key=lambda note: ORDER.index(note.kind) if note.kind in ORDER else len(ORDER))


def _cautions(compared: ComparedMeasure) -> Iterator[Note]:
    found = compared.assessment
    yield from _beyond_the_mean(compared)
    yield from _about_assumptions(compared)
    if found.sides.is_echo:
        yield Note(
            "It is the same on both sides in every period, so it looks like an input to the model. "
            "If it is one, it is no evidence that the model is right.",
            NoteKind.ECHO,
        )
    if found.criterion and found.criterion.met:
        yield Note("A criterion is a convention: meeting it carries no stated risk.", NoteKind.CONVENTION)
    if leads := [each for each in found.conditions if each.stands_out and found.verdict != "inadequate"]:
        places = [
            f"{difference_size(abs(lead.difference or 0), compared.unit)} too "
            f"{'high' if (lead.difference or 0) > 0 else 'low'} where {lead.context.lower()} is {lead.level}"
            for lead in leads[:3]
        ]
        yield Note(f"The model is {listed(places)}. This is a lead, and not a verdict.", NoteKind.LEAD)
    if compared.blanks:
        yield Note(f"Left out {count(compared.blanks, 'period')} with a blank value.", NoteKind.LEFT_OUT)
    if found.level.tolerance and not found.level.tolerance.holds(0):
        yield Note("The tolerance leaves out 0, so a perfect model would fail.")


def _beyond_the_mean(compared: ComparedMeasure) -> Iterator[Note]:
    found = compared.assessment
    if found.objections and found.scope == "mean":
        yield Note(
            f"Only the average is judged. On {listed(found.objections)}, the model would be inadequate.",
            NoteKind.OBJECTION,
        )
    if "spread" in found.faults and _is_deterministic(found):
        yield Note(
            "The runs do not vary. If the model is meant to give the expected value, judge only its average "
            "(scope mean), or name a criterion.",
            NoteKind.OBJECTION,
        )
    ways = [way for way in beyond_chance(found) if way != "timing" or not unexplained_timing(found)]
    if ways and not found.objections and found.verdict != "inadequate":
        size = (
            "though not shown to exceed the tolerance"
            if found.level.tolerance
            else "which a tolerance would judge"
        )
        kind = NoteKind.LEAD if found.level.tolerance else NoteKind.OBJECTION
        yield Note(f"Its {listed(ways)} differs from reality by more than chance, {size}.", kind)
    if found.moves_against or found.may_be_mistimed:
        yield Note(
            "Three or more different runs would let its timing be judged. "
            "If the model is not random, name a criterion.",
            NoteKind.NEXT_STEP,
        )
    error = found.unjudged_error
    if error and not (found.criterion_decides or found.moves_against or is_swamped(found)):
        yield Note(
            f"A single period is typically {difference_size(error, compared.unit)} out. "
            "With under three different runs, noise cannot be told from mistiming.",
            NoteKind.OBJECTION if found.on_average else NoteKind.GENERAL,
        )


def _about_assumptions(compared: ComparedMeasure) -> Iterator[Note]:
    found = compared.assessment
    sides, level = found.sides, found.level
    if found.criterion_decides or sides.is_echo:
        return
    if carries_over(sides):
        if compared.by_hand or not sides.consecutive:
            remedy = (
                "Let simval choose the method."
                if compared.by_hand
                else "If they follow in time, give their dates."
            )
            text = f"Neighbouring periods are not independent, so the verdict may be too sure. {remedy}"
            yield Note(text, NoteKind.ASSUMPTION)
        elif sides.independent:
            yield Note(
                "The periods were stated to be independent, but clearly carry over, "
                "so the interval allows for that.",
                NoteKind.ASSUMPTION,
            )
    if level.verdict != "inconclusive" and is_skewed_without_runs(sides):
        yield Note(
            "The values are few and clearly skewed, so the verdict may be too sure.", NoteKind.ASSUMPTION
        )
    if found.rests_on_one_history and _is_close(found):
        yield Note(
            "The stated risks assume no slow drift beneath the noise, which one history cannot rule out, and "
            "this verdict is close. Five or more runs of the same periods would show the model's own drift.",
            NoteKind.ASSUMPTION,
        )
    if level.verdict == "inadequate" and level.tolerance and level.p_inadequate > found.criteria.alpha / 2:
        chances = chances_of(level, found.criteria.alpha, found.criteria.beta)
        if chances and chances.wrongly_inadequate > 1.2 * found.criteria.alpha:
            yield Note("The tolerance is narrow beside the noise, so a failure is less sure.")
    if found.is_held_up_by_level and level.tolerance and not compared.by_hand:
        yield from _against_the_textbook(found)


def _against_the_textbook(found: Assessment) -> Iterator[Note]:
    textbook = textbook_ruling(found.sides, found.criteria)
    if_independent = verdict_if_independent(found.sides, found.criteria)
    settles = if_independent in ("adequate", "inadequate")
    remedy = f"If one period cannot affect the next, {STATE_IT}: the average is then {if_independent}."
    if textbook and textbook.verdict == "adequate":
        if not settles:
            remedy = "Stating that the periods are independent does not bring the pass back."
        why = WHY_WIDER[found.level.estimate.source]
        yield Note(f"The textbook t interval would pass it, but {why}. {remedy}", NoteKind.TEXTBOOK)
    elif settles:
        yield Note(f"Independence would settle it. {remedy}", NoteKind.NEXT_STEP)


def _next_steps(compared: ComparedMeasure, alpha: float) -> Iterator[Note]:
    found = compared.assessment
    level = found.level
    if found.criterion_decides or level.verdict == "adequate":
        return
    if found.objections or found.moves_against or (level.tolerance and is_swamped(found)):
        return  # more data of the same kind is not the next step
    if level.tolerance is None:
        may_differ = "There may be a difference. State a tolerance, to judge whether it matters."
        text = may_differ if level.verdict == "inadequate" else NEEDS_TOLERANCE
    elif compared.by_hand:
        settlement = compared.by_hand.settlement
        text = settlement_sentence(settlement, run_noun(compared.method == "paired")) if settlement else ""
    elif level.noise and level.noise.own_levels and level.estimate.source == "whole-runs":
        text = (
            "Each run keeps a level of its own, and the real history may too. A longer history may not "
            "settle it: that takes several real ones, or more runs if there are only a few."
        )
    else:
        settlement = settlement_of(level, alpha, found.criteria.beta)
        most = max(settlement.more_runs or 0, settlement.more_real_periods or 0)
        is_practical = settlement.needs != "out-of-reach" and most <= MOST_PRACTICAL
        text = settlement_sentence(settlement) if is_practical else OUT_OF_REACH
    if text:
        yield Note(text, NoteKind.NEXT_STEP)


def _is_close(found: Assessment) -> bool:
    """Whether the verdict on the mean would go if the interval were twice as wide."""
    level = found.level
    difference = level.estimate.difference
    low, high = 2 * level.interval.low - difference, 2 * level.interval.high - difference
    least, most = (level.tolerance.low, level.tolerance.high) if level.tolerance else (0.0, 0.0)
    if level.verdict == "adequate":
        return found.verdict == "adequate" and (low < least or high > most)
    return level.verdict == "inadequate" and len(found.faults) == 1 and low <= most and high >= least


def _is_deterministic(found: Assessment) -> bool:
    sides = found.sides
    return not sides.runs_differ and (sides.matched or sides.values.min() == sides.values.max())

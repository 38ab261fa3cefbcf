"""Setting a model's periods against the real ones."""

from dataclasses import dataclass

import numpy as np

from analysis.checks.data import CheckData
from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.notes import Note, NoteKind
from analysis.study_file.plan import VersionPlan
from analysis.tables.run_keys import JOINT, Taken, are_matched, names_its_periods, taken
from analysis.tables.shaping.rows import Codes


@dataclass(frozen=True, eq=False)
class Match:
    """The periods that both sides hold, in time order, as columns of each side's matrices."""

    simulated: CheckData
    simulated_columns: Codes
    real_columns: Codes
    notes: tuple[str, ...]


def match(simulated: CheckData, real: CheckData) -> Match:
    simulated = _keyed_like(simulated, real)
    theirs = {key: column for column, key in enumerate(simulated.period_keys)}
    real_columns = [column for column, key in enumerate(real.period_keys) if key in theirs]
    if not real_columns:
        raise InputError(
            f'No period is on both sides: the first simulated one is "{simulated.period_keys[0]}", and the '
            f'first real one "{real.period_keys[0]}". Name the periods alike on both sides, or say that the '
            "version is not paired."
        )
    columns = [theirs[real.period_keys[column]] for column in real_columns]
    notes = [
        _left_out(real.period_keys, simulated.period_keys, "real", "the model does not cover"),
        _left_out(simulated.period_keys, real.period_keys, "simulated", "the real data lacks"),
    ]
    return Match(simulated, np.array(columns), np.array(real_columns), tuple(filter(None, notes)))


def suggest_matched(simulated: CheckData, real: CheckData) -> Taken[bool]:
    """Matched when most real keys are found in the runs. Row numbers are not keys."""
    if not all(names_its_periods(side.provenance.recipe.period) for side in (simulated, real)):
        return taken(False, "The two sides name no periods in common, so they are compared as a whole.")
    return are_matched(_keyed_like(simulated, real).period_keys, real.period_keys)


def coverage(simulated: CheckData, real: CheckData) -> int:
    """How many real periods the runs hold."""
    if not all(names_its_periods(side.provenance.recipe.period) for side in (simulated, real)):
        return 0
    return len(set(_keyed_like(simulated, real).period_keys) & set(real.period_keys))


def paired_in_plan(version: VersionPlan, simulated: CheckData, real: CheckData | None) -> Taken[bool]:
    """As the study file says. Where it does not say, several runs of the real periods are paired.

    A single run stays unpaired, with a hint: pairing it would halve the decks that its study can deal.
    """
    if version.paired_is_said or real is None:
        return Taken(version.paired)
    suggested = suggest_matched(simulated, real)
    if not suggested.value:
        return suggested if coverage(simulated, real) else Taken(False)
    if len(_keyed_like(simulated, real).runs) > 1:
        return taken(True, f"{suggested.sentence} To overrule this, give the version paired = false.")
    return taken(
        False,
        "The model's periods have the same keys as the real ones, but were compared as a whole. "
        "If it was run on those periods, give the version paired = true.",
    )


def _keyed_like(simulated: CheckData, real: CheckData) -> CheckData:
    """Where both sides are kept apart by something else, such as a site, there is one run."""
    if simulated.runs == [""] or not any(JOINT in key for key in real.period_keys):
        return simulated
    real_keys = set(real.period_keys)
    by_key, by_period = real_keys & set(simulated.keys), real_keys & set(simulated.period_keys)
    return simulated.as_one_run() if len(by_key) > len(by_period) else simulated


def _left_out(keys: list[str], others: list[str], side: str, reason: str) -> str:
    present = set(others)
    alone = [f'"{key}"' for key in keys if key not in present]
    if not alone:
        return ""
    periods = count(len(keys), f"{side} period")
    text = f"Left out {len(alone):,} of {periods}, which {reason}: {listed(alone, 3)}."
    if side == "real" and 2 * len(alone) >= len(keys):
        text += " The verdict says nothing of those. Check that both sides write their keys alike."
    return Note(text, NoteKind.LEFT_OUT if side == "real" else NoteKind.SPARE)

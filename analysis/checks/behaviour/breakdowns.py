"""One breakdown compared, as a row of the result."""

from dataclasses import dataclass

from msgspec.structs import replace

from analysis.checks.behaviour.arranging import Layout
from analysis.checks.columns import tolerance_of
from analysis.checks.results import BreakdownResult, SlotResult
from analysis.checks.settings import BreakdownSettings, ComparisonSettings
from analysis.errors import InputError
from analysis.explain.behaviour.compared import ComparedProfile
from analysis.explain.behaviour.profiles import profile_summary
from analysis.stats.behaviour.profile import Slot, compare_profile
from analysis.stats.comparison.criteria import Criteria


@dataclass(frozen=True)
class BreakdownRow:
    row: BreakdownResult
    compared: ComparedProfile | None = None  # None when it could not be tested


def compare_breakdown(
    breakdown: BreakdownSettings, settings: ComparisonSettings, layout: Layout
) -> BreakdownRow:
    row = BreakdownResult(
        breakdown.key, breakdown.label, breakdown.unit, "untested", tolerance=breakdown.tolerance
    )
    try:
        criteria = Criteria(tolerance_of(breakdown.tolerance), settings.alpha, settings.beta)
        profile = compare_profile(layout.slots(breakdown.key), criteria)
    except InputError as error:
        return BreakdownRow(replace(row, problem=str(error), summary=f"Not tested. {error}"))
    compared = ComparedProfile(breakdown.label, breakdown.unit, breakdown.axis_label, profile)
    failing = {slot.name for slot in profile.failing}
    slots = tuple(_slot_result(slot, slot.name in failing) for slot in profile.slots)
    row = replace(row, verdict=profile.verdict, slots=slots, summary=profile_summary(compared))
    return BreakdownRow(row, compared)


def _slot_result(slot: Slot, fails_overall: bool) -> SlotResult:
    result = SlotResult(slot.name, "untested", slot.simulated_mean, slot.real_mean, periods=slot.periods)
    if slot.level is None:
        return result
    return replace(
        result,
        verdict=slot.level.verdict,
        difference=slot.level.estimate.difference,
        low=slot.level.interval.low,
        high=slot.level.interval.high,
        fails_overall=fails_overall,
    )

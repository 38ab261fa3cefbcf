"""A breakdown in a sentence, a table and a chart."""

from analysis.charts.spec import Axis, Chart, Series
from analysis.explain.behaviour.compared import ComparedProfile
from analysis.explain.explanation import FigureTable
from analysis.explain.power.phrases import axis_label, span, tolerance_text
from analysis.explain.wording import UNDEFINED, count, listed, number, quantity
from analysis.stats.behaviour.profile import Slot

MOST_NAMED, MOST_BARS = 6, 8


def profile_summary(compared: ComparedProfile) -> str:
    profile, unit = compared.profile, compared.unit
    tolerance = profile.criteria.tolerance
    allowed = f"the tolerance of {tolerance_text(tolerance, unit)}" if tolerance else ""
    if failing := profile.failing:
        high = [slot.name for slot in failing if _is_high(slot)]
        low = [slot.name for slot in failing if not _is_high(slot)]
        ways = [
            f"too {way} at {listed(names, MOST_NAMED)}"
            for way, names in (("high", high), ("low", low))
            if names
        ]
        worst = max(failing, key=lambda slot: abs(_difference(slot)))
        figures = f"{quantity(worst.simulated_mean, unit)} against {number(worst.real_mean)} in reality"
        if len(failing) > 1:
            figures = f"at worst {figures}, at {worst.name}"
        return f"The model is {', and '.join(ways)}: {figures}."
    if profile.verdict == "adequate":
        return f"Every slot is within {allowed}." if tolerance else "The model equals reality in every slot."
    if tolerance is None:
        return "No slot differs by more than chance would explain. Without a tolerance, that is not a pass."
    reasons = []
    if names := [slot.name for slot in profile.slots if slot.level and slot.level.verdict != "adequate"]:
        reasons.append(f"not yet shown to be within {allowed} at {listed(names, MOST_NAMED)}")
    if names := [slot.name for slot in profile.slots if slot.has_too_few]:
        reasons.append(f"too few values to test at {listed(names, MOST_NAMED)}")
    if names := [slot.name for slot in profile.slots if not (slot.level or slot.has_too_few)]:
        reasons.append(f"no variation, or a real mean of 0, at {listed(names, MOST_NAMED)}")
    text = "; ".join(reasons)
    return f"{text[0].upper()}{text[1:]}."


def profile_chart(compared: ComparedProfile) -> Chart:
    slots = compared.profile.slots
    places = tuple(map(float, range(len(slots))))
    is_ordered = len(slots) > MOST_BARS or all(slot.name[:1].isdigit() for slot in slots)
    series = [
        Series(
            "line" if is_ordered else "bars", places, tuple(slot.real_mean for slot in slots), "Real", "real"
        ),
        Series(
            "line" if is_ordered else "bars",
            places,
            tuple(slot.simulated_mean for slot in slots),
            "Model",
            "simulated",
        ),
    ]
    if failing := compared.profile.failing:
        marked = tuple(slot.simulated_mean if slot in failing else None for slot in slots)
        series.append(Series("points", places, marked, "Clearly out", "bad"))
    return Chart(
        f"{compared.label}: real against model",
        profile_summary(compared),
        Axis(compared.axis_label, categories=tuple(slot.name for slot in slots)),
        Axis(axis_label(compared.label, compared.unit)),
        tuple(series),
    )


def profile_table(compared: ComparedProfile) -> FigureTable:
    profile, rows = compared.profile, []
    for slot in profile.slots:
        level = slot.level
        rows.append(
            (
                slot.name,
                number(slot.simulated_mean),
                number(slot.real_mean),
                span(level.interval.low, level.interval.high) if level else UNDEFINED,
                level.verdict if level else "too few values" if slot.has_too_few else "not tested",
            )
        )
    note = (
        f"Among {count(len(rows), 'slot')} one may fail by chance, so the whole fails only on a clearer one."
        if profile.criteria.tolerance
        else "It has no tolerance, so it does not count towards the verdict."
    )
    columns = (compared.axis_label or "Slot", "Model", "Real", "Difference could be", "Taken alone")
    return FigureTable(axis_label(compared.label, compared.unit), columns, tuple(rows), note)


def _is_high(slot: Slot) -> bool:
    tolerance = slot.level.tolerance if slot.level else None
    return _difference(slot) > (tolerance.high if tolerance else 0)


def _difference(slot: Slot) -> float:
    return slot.level.estimate.difference if slot.level else 0.0

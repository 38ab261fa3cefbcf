"""What a column's name says about it."""

import re
from functools import lru_cache
from typing import Literal

from analysis.tables.shaping.units import TIME_UNITS, standard_unit

# total: adds up over rows. average: of the items that a row counts. level: a state, such as a queue's length.
Quantity = Literal["maximum", "minimum", "total", "average", "level", "unknown"]


def _vocabulary(words: str) -> frozenset[str]:
    return frozenset(words.split())


MAXIMUM = _vocabulary("max maximum longest highest peak worst largest")
MINIMUM = _vocabulary("minimum shortest lowest smallest")
AVERAGE = _vocabulary("avg ave average mean median pct percent percentage share proportion rate ratio")
DURATION = _vocabulary("wait waiting delay duration time stay los sojourn latency turnaround lateness speed")
LEVEL = _vocabulary(
    "queue occupancy occupied utilisation utilization util level stock inventory backlog wip temperature "
    "staff servers booths beds capacity busy open price census system bed present "
    "kw mw power humidity battery soc storage stored"
)
COUNTING = _vocabulary("n no num number count total sum volume")
COUNTED = _vocabulary(
    "passengers pax patients customers calls arrivals arrived departures served visits attendances "
    "admissions discharges orders jobs vehicles trips flights parts items units requests cases people "
    "throughput breaches completed answered handled offered transactions visitors users"
)
HEADS = _vocabulary("patients customers people jobs vehicles")  # as in patients_in_ward
AMOUNT = _vocabulary("wh kwh mwh gwh therms energy consumption rainfall precipitation")
CUMULATIVE = _vocabulary("cum cumul cumulative accumulated ytd")
ENTITY = _vocabulary("patient customer entity case job order call vehicle passenger agent person ticket")
PLACE = _vocabulary(
    "ward site unit department dept location station terminal clinic line zone region area hospital branch "
    "building store depot team skill specialty speciality route link plug machine"
)
OUTCOME = _vocabulary("outcome status result disposition disposal state reason")
# Most telling first: a table with `day` and `hour` has days for periods.
TIME_STEPS = ("date", "day", "week", "month", "quarter", "year", "shift", "period", "step", "tick", "hour")
CLOCK = _vocabulary("time t timestep timestamp datetime clock now minute second")
EVENT_TIME = _vocabulary(
    "arrival arrive arrived start started end ended finish finished departure entry exit"
)
VARIABLE = _vocabulary("variable metric measure kpi statistic indicator output")
SCENARIO = _vocabulary("scenario experiment variant configuration config")
_TIME_FILLER = _vocabulary("sim simulation simulated model current no num number nr id index of the")


@lru_cache(maxsize=4096)
def words_in(name: str) -> tuple[str, ...]:
    """In small letters: "meanWait (%)" has mean, wait and percent."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold().replace("%", " percent ")
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced))


def time_step_in(name: str) -> str:
    """What the column counts off, such as "day" for `sim_day`, or "time" for a clock. Else ""."""
    words = [word for word in words_in(name) if word not in _TIME_FILLER]
    if len(words) == 2 and words[0] in CLOCK and (words[1] in TIME_STEPS or unit_in(name)):
        return words[1] if words[1] in ("step", "period") else "time"
    if len(words) != 1:
        return ""
    if words[0] in TIME_STEPS:
        return words[0]
    return "time" if words[0] in CLOCK else ""


def names_an_hour(name: str) -> bool:
    words = set(words_in(name)) - _TIME_FILLER - {"day", "start", "starting", "beginning", "arrival"}
    return bool(words) and words <= {"hour", "hr", "hod", "time", "slot", "interval"}


def names_an_event_time(name: str) -> bool:
    """Such as `arrival_time`, which says when and not how much."""
    words = set(words_in(name))
    others = words - EVENT_TIME - CLOCK - {"at", "service", "serve"}
    if unit_in(name):
        others.discard(words_in(name)[-1])
    return bool(words & EVENT_TIME) and not others


def names_row_numbers(name: str) -> bool:
    """As pandas and R name the index that they write."""
    is_unnamed = bool(re.fullmatch(r"(Unnamed: |level_)\d+", name))
    return is_unnamed or words_in(name) in ((), ("row",), ("no",), ("index",), ("idx",), ("id",))


def names_an_identifier(name: str) -> bool:
    """Such as `patient_id`. A `price_index` is a measurement."""
    return names_row_numbers(name) or words_in(name)[-1] in ("id", "uuid")


def names_a_variable(name: str) -> bool:
    """The column of a long table that says what each row measures."""
    words = set(words_in(name)) - {"name"}
    return bool(words) and words <= VARIABLE


def names_a_scenario(name: str) -> bool:
    words = set(words_in(name)) - _TIME_FILLER - {"name"}
    return bool(words) and words <= SCENARIO


def quantity_in(name: str) -> Quantity:
    words = words_in(name)
    found = set(words)
    if found & MAXIMUM or found & CUMULATIVE or {"running", "total"} <= found:  # which ends at its highest
        return "maximum"
    if found & MINIMUM or words[:1] == ("min",):  # further on, "min" is more often minutes
        return "minimum"
    is_a_headcount = "waiting" in found and found & (COUNTING | COUNTED) and "time" not in found
    is_a_headcount = is_a_headcount or (
        len(words) > 2 and words[0] in HEADS and words[1] == "in" and not found & DURATION
    )
    if words == ("sla",) or {"service", "level"} <= found:
        return "average"  # the share of calls that were answered in time
    if is_a_headcount or (found & LEVEL and not found & DURATION):
        return "level"
    if found & AVERAGE:
        return "average"
    if found & COUNTING:
        return "total"
    if found & DURATION:
        return "average"
    return "total" if found & COUNTED or (found & AMOUNT and "per" not in found) else "unknown"


def unit_in(name: str) -> str:
    """As in "Wait (s)", "wait_minutes" or "Busy %"."""
    bracketed = re.search(r"[(\[]([^()\[\]]{1,12})[)\]]$", name)
    if bracketed and name[: bracketed.start()].endswith((" ", "_")):
        unit = standard_unit(bracketed[1])
        return unit if unit in (*TIME_UNITS, "%") else bracketed[1].strip()
    words = words_in(name)
    if {"percent", "pct", "percentage"} & set(words):
        return "%"
    if len(words) < 2 or words[-2] in ("per", "of", "an", "a", "by", "this", *COUNTING):
        return ""
    # "busiest_hour" is a figure of one hour, and "wait_hours" is in hours.
    if words[-1] in ("hour", "day", "week", "minute", "second"):
        return ""
    unit = standard_unit(words[-1])
    return unit if unit in TIME_UNITS else ""


def names_a_quantity(name: str) -> bool:
    """Then it is a measurement even if it happens to go 1, 2, 3."""
    return quantity_in(name) != "unknown" and not COUNTING.issuperset(words_in(name))


def names_a_count(name: str) -> bool:
    """Of the cases in its own row, so that it could weight their average."""
    return quantity_in(name) == "total" and (DURATION | AMOUNT).isdisjoint(words_in(name))


def names_a_place(name: str) -> bool:
    return not PLACE.isdisjoint(words_in(name)) and not names_an_outcome(name)


def names_an_outcome(name: str) -> bool:
    return not OUTCOME.isdisjoint(words_in(name))


def names_an_entity(name: str) -> bool:
    """In a log, `patient` and `order_no` say which one, and not how many."""
    words = words_in(name)
    return bool(words) and words[0] in ENTITY and words[1:] in ((), ("no",), ("nr",), ("num",), ("number",))

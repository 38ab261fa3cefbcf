"""Whether one side of a line-up is recorded more coarsely than the other: in tens, say, or in halves."""

import math
from collections.abc import Iterable
from decimal import Decimal

from reviews.records.histories import Histories
from reviews.records.style import Format

FEWEST_VALUES = 8  # so many different values are all even by luck once in 256 times


def uneven_steps(histories: Histories, form: Format) -> list[str]:
    """A caution, if so. The table of values would show which chart is the odd one."""
    of_runs = {value for run in histories.runs.values() for value in run}
    sides = ("real history", set(histories.real), of_runs), ("runs", of_runs, set(histories.real))
    for side, its_values, others in sides:
        step = _step(its_values, form)
        if len(its_values - {0}) >= FEWEST_VALUES and _step(others, form) % step:
            size = f"{Decimal(step).scaleb(-form.decimals).normalize():,f}"
            return [
                f"{form.label} is always a multiple of {size} in the {side} alone, which could give the "
                f"real history away. To prevent that, round the measure to multiples of {size}."
            ]
    return []


def _step(values: Iterable[float], form: Format) -> int:
    """The largest that all are multiples of, in units of the last decimal shown."""
    return math.gcd(*(int(Decimal(repr(value)).scaleb(form.decimals)) for value in values))

"""One side is recorded more coarsely than the other: whole minutes, or multiples of five."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from reviews.reports.audit.chance import RARE, beyond_chance
from reviews.reports.audit.flags import Fault, Rounding
from reviews.reports.audit.shown import Floats, Shown, each_way

Whole = NDArray[np.int64]

LARGEST_EXACT = 1e14
_DECIMAL_STEPS = [Decimal(digit).scaleb(power) for power in range(-10, 7) for digit in (1, 5)]
STEPS = sorted([*_DECIMAL_STEPS, *map(Decimal, ("0.25", "15", "30", "60"))], reverse=True)


def coarser_side(shown: Shown) -> Iterator[Fault]:
    ticks = {side: _telling(values) for side, values in shown.ticks.items()}
    grids = {side: int(np.gcd.reduce(values, axis=None)) for side, values in ticks.items()}
    for coarse, fine in each_way():
        for step in STEPS:
            size = step.scaleb(shown.form.decimals)
            if size != int(size) or size < 2 or grids[coarse] % int(size) or not grids[fine] % int(size):
                continue
            if _stands_out(ticks[coarse], ticks[fine], int(size), grids[fine]):
                example = shown.text(ticks[fine][ticks[fine] % int(size) != 0][0])
                text = (
                    f"{shown.subject.label} is always {_named(step)} on {coarse} reports, "
                    f"but not on {fine} ones (such as {example})."
                )
                yield Fault("resolution", text, (_rounding(step),))
                return


def _telling(ticks: Floats) -> Whole:
    """The reports that show something other than zeros and blanks, which fit any step."""
    whole = np.where(np.abs(ticks) < LARGEST_EXACT, ticks, 0).astype(np.int64)
    return whole[whole.any(axis=1)]


def _stands_out(coarse: Whole, fine: Whole, size: int, fine_grid: int) -> bool:
    distinct = int(np.count_nonzero(np.unique(coarse)))
    if distinct < 2:
        return False
    off_step = fine % size != 0
    if beyond_chance(int(off_step.any(axis=1).sum()), len(fine), len(coarse)):
        return True
    # A few reports are enough when each of their values could have missed the step, and none did.
    lucky = float(np.gcd(size, fine_grid) / size) ** distinct
    return lucky < RARE / 2 and off_step.sum() >= 0.7 * np.count_nonzero(fine)


def _named(step: Decimal) -> str:
    return "a whole number" if step == 1 else f"a multiple of {step:,f}"


def _rounding(step: Decimal) -> Rounding:
    decimals = len(f"{step:f}".partition(".")[2])
    if step != Decimal(1).scaleb(-decimals):
        return Rounding(decimals, float(step), text=f"Round both to multiples of {step:,f}")
    places = f"{decimals} decimal{'s' * (decimals > 1)}" if decimals else "whole numbers"
    return Rounding(decimals, None, text=f"Round both to {places}")

"""Joining simulated and real periods on a key."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from analysis.errors import InputError
from analysis.stats.samples import Floats, as_floats

Keys = Iterable[object]


@dataclass(frozen=True)
class Pairing:
    keys: tuple[str, ...]  # of the pairs used, in the order of the real rows
    only_simulated: tuple[str, ...]  # keys with no real row
    only_real: tuple[str, ...]
    incomplete: tuple[str, ...]  # on both sides, with a blank value on at least one


@dataclass(frozen=True)
class Pairs:
    simulated: Floats
    real: Floats
    simulated_dropped: int  # rows not used, for any reason
    real_dropped: int
    pairing: Pairing


def join_periods(
    simulated: ArrayLike, real: ArrayLike, simulated_keys: Keys | None = None, real_keys: Keys | None = None
) -> Pairs:
    """Joins on the keys, or by position when there are none. A key that occurs twice is refused."""
    ours, theirs = as_floats(simulated, "simulated values"), as_floats(real, "real values")
    if simulated_keys is None and real_keys is None:
        if ours.size != theirs.size:
            raise InputError(
                f"{ours.size:,} simulated values cannot be paired by position with {theirs.size:,} "
                "real ones. Give each period a key."
            )
        simulated_keys = real_keys = range(1, ours.size + 1)
    if simulated_keys is None or real_keys is None:
        raise InputError("Pairing needs keys for both the simulated and the real periods.")
    by_simulated, by_real = _by_key(ours, simulated_keys, "simulated"), _by_key(theirs, real_keys, "real")
    shared = [key for key in by_real if key in by_simulated]
    if by_simulated and by_real and not shared:
        raise InputError(
            f'No period is on both sides: simulated keys look like "{next(iter(by_simulated))}" and the '
            f'real ones like "{next(iter(by_real))}". Check the key, or compare the periods unpaired.'
        )
    blank = {key for key in shared if math.isnan(by_simulated[key]) or math.isnan(by_real[key])}
    used = tuple(key for key in shared if key not in blank)
    pairing = Pairing(
        used,
        only_simulated=tuple(key for key in by_simulated if key not in by_real),
        only_real=tuple(key for key in by_real if key not in by_simulated),
        incomplete=tuple(key for key in shared if key in blank),
    )
    return Pairs(
        np.array([by_simulated[key] for key in used]),
        np.array([by_real[key] for key in used]),
        ours.size - len(used),
        theirs.size - len(used),
        pairing,
    )


def _by_key(values: Floats, keys: Keys, side: str) -> dict[str, float]:
    texts = [_key_text(key) for key in keys]
    if len(texts) != values.size:
        raise InputError(f"There are {len(texts):,} keys for {values.size:,} {side} values.")
    for key, times in Counter(filter(None, texts)).most_common(1):
        if times > 1:
            raise InputError(
                f'The key "{key}" occurs {times:,} times in the {side} data. Pairing needs one row for each '
                "period: summarise the rows first, or choose another key."
            )
    return {key: value for key, value in zip(texts, values.tolist(), strict=True) if key}


def _key_text(key: object) -> str:
    """3, 3.0 and " 3" are one key; a blank is ""."""
    if isinstance(key, float):
        return "" if math.isnan(key) else str(key).removesuffix(".0")
    return "" if key is None else str(key).strip()

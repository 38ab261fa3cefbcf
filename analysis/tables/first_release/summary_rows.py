"""Rows whose numbers show that they summarise others. Where chance could explain it, a person decides."""

import re
from collections import Counter
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.tables.first_release.totals import MEAN, SUBTOTAL, TOTAL, WHY
from analysis.tables.parsing.grid import ReadContext, written
from analysis.tables.read_options import Ambiguous, Question
from analysis.tables.text_cells import is_text

MOST_SEARCHED = 50_000  # subtotals are looked for only in a table that someone might have scrolled through
RUN = re.compile(r"rep|run|seed", re.I)
Numbers = list[NDArray[np.float64]]
Match = Literal["sum", "mean", "neither"]


@np.errstate(over="ignore", invalid="ignore")  # some tools write infinity as the largest float
def summary_rows(frame: pd.DataFrame, context: ReadContext) -> list[int]:
    """Rows with no key, or labelled as subtotals, whose numbers are the sums or means of other rows."""
    numbers = [frame[name].to_numpy() for name in frame if frame[name].dtype.kind == "f"]
    suspects, last = _suspects(frame), len(frame) - 1
    found: list[int] = []
    if not numbers or len(suspects) > len(frame) / 2:
        return []
    for position in suspects:
        blocks = [np.arange(found[-1] + 1 if found else 0, position)]
        if position in (0, last):
            blocks.append(np.delete(np.arange(len(frame)), [*found, position]))
        if any(_summarises(frame, position, _matches(numbers, position, block)) for block in blocks):
            found.append(position)
    if not found and (doubt := _doubt_about_last_row(frame, numbers, last in suspects)):
        if context.reading.keep_totals is None:
            choices = (("false", "it is a total"), ("true", "it is data"))
            raise Ambiguous(
                Question(f"{context.name}, row {frame.index[-1]} {doubt}.", "keep_totals", choices)
            )
        found = [last]
    context.left_out(frame.index[found], WHY)
    return [int(row) for row in frame.index[found]]


def _suspects(frame: pd.DataFrame) -> list[int]:
    searched = frame if len(frame) <= MOST_SEARCHED else frame.tail(1)
    suspect = np.zeros(len(searched), bool)
    for name in frame.columns[:3]:
        cells = searched[name]
        blank = cells.isna().to_numpy()
        is_key = cells.dtype.kind != "f" or _counts_rows(frame, name) or RUN.match(name)
        if is_key and (blank.sum() <= min(len(frame) / 3, 500) or len(frame) > MOST_SEARCHED):
            suspect |= blank
        if is_text(cells):
            labels = [each for each in cells.dropna().unique() if _may_name_a_summary(each[:80])]
            suspect |= cells.isin(labels).to_numpy()
    suspect[-1] |= any(isinstance(cell, str) and _may_name_a_summary(cell[:80]) for cell in frame.iloc[-1])
    positions = (np.flatnonzero(suspect) + len(frame) - len(searched)).tolist()
    if positions and _has_own_keys(frame):
        keyless = frame.iloc[:, 0].isna().to_numpy()
        return [position for position in positions if keyless[position]]
    return positions


def _may_name_a_summary(label: str) -> bool:
    return bool(SUBTOTAL.fullmatch(label) or MEAN.fullmatch(label))


def _counts_rows(frame: pd.DataFrame, name: str) -> bool:
    keys = frame[name].head(1000).dropna().to_numpy()
    return name == frame.columns[0] and bool((keys == keys.round()).all())


def _has_own_keys(frame: pd.DataFrame) -> bool:
    """Whether the first column gives each row its own date or serial number, which no summary has."""
    keys = frame.iloc[:, 0].dropna()
    return keys.is_unique if keys.dtype.kind == "M" else _is_serial(keys)


def _is_serial(keys: pd.Series) -> bool:
    return keys.dtype.kind == "f" and len(keys) > 2 and bool((keys.diff().iloc[1:] == 1).all())


def _matches(numbers: Numbers, position: int, block: NDArray[np.intp]) -> Counter[Match]:
    """In how many columns the row holds the block's sum, its mean, or neither."""
    matches = Counter[Match]()
    for column in numbers:
        values, value = column[block], column[position]
        values = values[np.isfinite(values)]
        if len(values) < 2 or not np.isfinite(value) or (values == value).all():
            continue
        decimals = len(written(value).partition(".")[2])
        slack = max(0.5 * 10.0**-decimals if decimals else 0, 1e-9 * abs(value))  # a summary may be rounded
        is_sum, is_mean = (abs(each - value) <= slack for each in (values.sum(), values.mean()))
        matches["sum" if is_sum else "mean" if is_mean else "neither"] += 1
    return matches


def _summarises(frame: pd.DataFrame, position: int, matches: Counter[Match]) -> bool:
    """A mean could pass for data, so it proves little without a label or other columns to bear it out."""
    labels = [cell[:80] for cell in frame.iloc[position] if isinstance(cell, str)]
    if matches["sum"] and any(re.fullmatch(TOTAL, label, re.I) for label in labels):
        return True
    lacks_run = any(RUN.match(name) and pd.isna(frame[name].iloc[position]) for name in frame.columns[:3])
    is_marked = lacks_run or any(map(_may_name_a_summary, labels))
    is_at_an_end = position in (0, len(frame) - 1)
    enough = (1 if is_marked else 2) if is_at_an_end or lacks_run else 3
    means = matches["mean"] if matches["sum"] + matches["mean"] >= enough else 0
    return 2 * (matches["sum"] + means) > matches.total()


def _doubt_about_last_row(frame: pd.DataFrame, numbers: Numbers, is_suspect: bool) -> str:
    last = len(frame) - 1
    if is_suspect and frame.iloc[last, :3].isna().any():
        matches = _matches(numbers, last, np.arange(last))
        if matches["sum"] or matches["mean"] > matches["neither"]:
            return f"has no label, but holds the {'sum' if matches['sum'] else 'mean'} of the rows above it"
        if matches and pd.isna(frame.iloc[last, 0]) and _is_serial(frame.iloc[:last, 0]):
            return "is not numbered like the rows above it, so it may be a summary of them"
    is_bare_sum = any(map(_ends_in_its_sum, numbers)) and not _has_own_keys(frame)
    return "has no label, but equals the sum of the rows above it" if is_bare_sum else ""


def _ends_in_its_sum(column: NDArray[np.float64]) -> bool:
    above, last = column[:-1], column[-1]
    if len(above) < 4 or not np.isfinite(column).all() or last < 2.5 * above.max() or last < 10:
        return False
    return bool(abs(above.sum() - last) <= 1e-9 * last)

"""Rows that summarise other rows. Counted as data, they would bias every result."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.tables.parsing.grid import Grid, Source, written
from analysis.tables.parsing.spellings import is_label, is_missing
from analysis.tables.reading import Ambiguous, Question

TOTAL = r"(grand |sub-?)?tota(l|ls|le|al|ux)|sum|summe|somme|suma|gesamt(summe|ergebnis)?|insgesamt|итого"
STATISTIC = (
    r"overall|summary|all|mean|average|avg|median|min(imum)?|max(imum)?|count|n|variance|mittelwert|durchschnitt"
    r"|moyenne|s\.?d\.?|std\.?|st(andar)?d?\.? ?dev(iation)?\.?|half[- ]?width|(95 ?% )?c\.?i\.?"
)
SUMMARY = re.compile(rf"\W*(({TOTAL})\b.*|(overall )?({STATISTIC})( ?\(.*\)| (of|for|over) .*)?)\W*", re.I)
SUBTOTAL = re.compile(rf"((.* )?({TOTAL})|all|overall)\b.*", re.I)
WHY = "a total or other summary, not data"
MOST_SEARCHED = 50_000  # subtotals are looked for only in a table that someone might have scrolled through


def drop_labelled_totals(grid: Grid, source: Source) -> None:
    """Closing rows that call themselves Total, Mean and so on."""
    start = len(grid.rows)
    while start > 0 and _is_labelled(grid, start - 1):
        start -= 1
    if start > 0 and start < len(grid.rows):
        source.left_out(grid.rows[start:], WHY)
        grid.drop(range(start, len(grid.rows)))


def _is_labelled(grid: Grid, position: int) -> bool:
    filled = [(i, text) for i, cell in enumerate(grid.row(position)) if not is_missing(text := written(cell))]
    if not filled or not SUMMARY.fullmatch(filled[0][1][:80]) or len(grid.columns) == 1:
        return False
    index, label = filled[0]
    above = [written(cell) for cell in grid.columns[index][max(0, position - 1000) : position]]
    if label in above:
        return False  # a category, such as a rating of "Average"
    if not any(is_label(text) and not SUMMARY.fullmatch(text) for text in above):
        return True
    # Among other labels it must be plainer: "Total time" may be a statistic, and "Max" a person.
    other_words = any(is_label(text) and not SUMMARY.fullmatch(text) for _, text in filled[1:])
    if re.fullmatch(rf"\W*({TOTAL})( ?\(.*\)| (of|for|all) .*)?\W*", label, re.I):
        return True
    is_mean = re.fullmatch(
        r"(overall )?(mean|average|avg|mittelwert|durchschnitt|moyenne)\W*|overall", label, re.I
    )
    follows_summary = position > 0 and bool(SUMMARY.fullmatch(above[-1])) and not SUBTOTAL.fullmatch(label)
    return not other_words and bool(is_mean or follows_summary)


def summary_rows(frame: pd.DataFrame, source: Source) -> list[int]:
    """Rows with no key, or labelled as subtotals, whose numbers are the sums or means of other rows."""
    numbers = [frame[name].to_numpy() for name in frame if frame[name].dtype.kind == "f"]
    suspects = _suspects(frame)
    found: list[int] = []
    if not numbers or len(suspects) > len(frame) / 2:
        return []
    for position in suspects:
        since_last = np.arange(found[-1] + 1 if found else 0, position)
        blocks = [since_last]
        if position in (0, len(frame) - 1):
            blocks.append(np.delete(np.arange(len(frame)), [*found, position]))
        if any(_summarises(numbers, position, block) for block in blocks):
            found.append(position)
    if not found and _ends_in_bare_sum(numbers):
        if source.reading.keep_totals is None:
            text = (
                f"{source.name}, row {frame.index[-1]} has no label, but equals the sum of the rows above it."
            )
            raise Ambiguous(
                Question(text, "keep_totals", (("false", "it is a total"), ("true", "it is data")))
            )
        found = [len(frame) - 1]
    source.left_out(frame.index[found], WHY)
    return [int(row) for row in frame.index[found]]


def _suspects(frame: pd.DataFrame) -> list[int]:
    searched = frame if len(frame) <= MOST_SEARCHED else frame.tail(1)
    suspect = np.zeros(len(searched), bool)
    for name in frame.columns[:3]:
        cells = searched[name]
        blank = cells.isna().to_numpy()
        is_key = cells.dtype.kind != "f" or _counts_rows(frame, name) or re.match(r"(?i)rep|run|seed", name)
        if is_key and (blank.sum() <= min(len(frame) / 3, 500) or len(frame) > MOST_SEARCHED):
            suspect |= blank
        if cells.dtype == "str":
            labels = [label for label in cells.dropna().unique() if SUBTOTAL.fullmatch(label[:80])]
            suspect |= cells.isin(labels).to_numpy()
    return (np.flatnonzero(suspect) + len(frame) - len(searched)).tolist()


def _counts_rows(frame: pd.DataFrame, name: str) -> bool:
    keys = frame[name].head(1000).dropna().to_numpy()
    return name == frame.columns[0] and bool((keys == keys.round()).all())


def _summarises(numbers: list[NDArray[np.float64]], position: int, block: NDArray[np.intp]) -> bool:
    agree = differ = 0
    for column in numbers:
        values, value = column[block], column[position]
        values = values[np.isfinite(values)]
        if len(values) < 2 or not np.isfinite(value) or (values == value).all():
            continue
        # A summary may be rounded, but a rounded mean that could pass for data proves little.
        decimals = len(written(value).partition(".")[2])
        slack = max(0.5 * 10.0**-decimals if decimals else 0, 1e-9 * abs(value))
        is_mean = abs(values.mean() - value) <= slack and (position == len(column) - 1 or len(numbers) > 2)
        if is_mean or abs(values.sum() - value) <= slack:
            agree += 1
        else:
            differ += 1
    return agree > differ


def _ends_in_bare_sum(numbers: list[NDArray[np.float64]]) -> bool:
    for column in numbers:
        above, last = column[:-1], column[-1]
        if len(above) < 4 or not np.isfinite(column).all() or last < 2.5 * above.max() or last < 10:
            return False
        if abs(above.sum() - last) > 1e-9 * last:
            return False
    return True

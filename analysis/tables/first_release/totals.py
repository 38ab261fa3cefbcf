"""Rows whose label says that they summarise others. Counted as data, they would bias every result."""

import re

from analysis.tables.parsing.grid import Grid, ReadContext, written
from analysis.tables.parsing.spellings import is_label, is_missing, is_value

TOTAL = r"(grand |sub-?)?tota(l|ls|le|al|ux)|sum|summe|somme|suma|gesamt(summe|ergebnis)?|insgesamt|итого"
STATISTIC = (
    r"overall|summary|all|mean|average|avg|median|min(imum)?|max(imum)?|count|n|variance|mittelwert|durchschnitt"
    r"|moyenne|s\.?d\.?|std\.?|st(andar)?d?\.? ?dev(iation)?\.?|half[- ]?width|(95 ?% )?c\.?i\.?"
)
SUMMARY = re.compile(rf"\W*(({TOTAL})\b.*|(overall )?({STATISTIC})( ?\(.*\)| (of|for|over) .*)?)\W*", re.I)
SUBTOTAL = re.compile(rf"((.* )?({TOTAL})|all|overall)\b.*", re.I)
WHY = "a total or other summary, not data"
MEAN = re.compile(r"(overall )?(mean|average|avg|mittelwert|durchschnitt|moyenne)\W*|overall", re.I)


def drop_labelled_totals(grid: Grid, context: ReadContext) -> None:
    """Closing rows that call themselves Total, Mean and so on."""
    start = len(grid.rows)
    while start > 0 and (_is_labelled(grid, start - 1) or _is_labelled_further_in(grid, start - 1)):
        start -= 1
    if start > 0 and start < len(grid.rows):
        context.left_out(grid.rows[start:], WHY)
        grid.drop(range(start, len(grid.rows)))


def _is_labelled(grid: Grid, position: int) -> bool:
    filled = [(i, text) for i, cell in enumerate(grid.row(position)) if not is_missing(text := written(cell))]
    if not filled or not SUMMARY.fullmatch(filled[0][1][:80]) or len(grid.columns) == 1:
        return False
    index, label = filled[0]
    above = [written(cell) for cell in grid.columns[index][max(0, position - 1000) : position]]
    is_total_again = above[-1:] == [label] and re.fullmatch(TOTAL, label, re.I)
    if label in (above[:-1] if is_total_again else above):
        return False  # a category, such as a rating of "Average"
    if not any(is_label(text) and not SUMMARY.fullmatch(text) for text in above):
        return True
    # Among other labels it must be plainer: "Total time" may be a statistic, and "Max" a person.
    other_words = any(is_label(text) and not SUMMARY.fullmatch(text) for _, text in filled[1:])
    if re.fullmatch(rf"\W*({TOTAL})( ?\(.*\)| (of|for|all) .*)?\W*", label, re.I):
        return True
    follows_summary = position > 0 and bool(SUMMARY.fullmatch(above[-1])) and not SUBTOTAL.fullmatch(label)
    return not other_words and bool(MEAN.fullmatch(label) or follows_summary)


def _is_labelled_further_in(grid: Grid, position: int) -> bool:
    """As in "Base,Mean,12" under "Base,3,14": the label stands in place of a run's number or a date."""
    continues_group = True
    for cells in grid.columns:
        label = written(cells[position])
        above = [written(cell) for cell in cells[max(0, position - 10) : position]]
        is_plain = re.fullmatch(TOTAL, label, re.I) or MEAN.fullmatch(label)
        if is_plain or (continues_group and cells is not grid.columns[-1] and SUMMARY.fullmatch(label[:80])):
            others = [text for text in above if not SUMMARY.fullmatch(text[:80])]
            return label not in above and bool(others) and all(map(is_value, others))
        continues_group = continues_group and label in ("", *above[-1:])
    return False

"""Context is free text, so it can name its period outright, or be written differently on each side."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from analysis.tables.recipe import PeriodData
from reviews.records.style import Format
from reviews.reports.audit import rows
from reviews.reports.audit.flags import SIDES, Fault, Side, Subject
from reviews.reports.audit.ranges import constant_side, separate_ranges
from reviews.reports.audit.resolution import coarser_side
from reviews.reports.audit.shown import BothSides, Shown

_MONTH = (
    "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    "|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
)
_YEAR = r"(?:19|20)\d\d"
_RUN = r"(?:run|rep|replication|replicate|iteration|seed|trial)"
IDENTIFIERS = {
    "a date": re.compile(
        rf"(?<!\d){_YEAR}(?:[-/.]\d\d?[-/.]\d|-?W\d\d)|\b\d\d?([-/.])\d\d?\1{_YEAR}\b|\b\d\d/\d\d/\d\d\b"
        rf"|\b{_YEAR}(?:0[1-9]|1[0-2])[0-3]\d\b|\b\d\d?(?:st|nd|rd|th)?[ -]{_MONTH}\b|\b{_MONTH}\.? \d",
        re.IGNORECASE,
    ),
    "a file name": re.compile(r"\w\.(?:csv|tsv|txt|dat|log|out|jsonl?|xlsx?|ods|xml)\b", re.IGNORECASE),
    "a run number": re.compile(rf"(?<![a-z]){_RUN}[ _#.:-]*\d", re.IGNORECASE),
}
_RUN_LABEL = re.compile(rf"{_RUN}(?:[ _]?(?:number|no\.?|id|#))?", re.IGNORECASE)
_NUMBER = re.compile(r"-?[0-9]{1,12}(?:\.[0-9]+)?")
SAMPLE = 200  # enough to see what sort of text a column holds
FEWEST_FOR_A_COUNTER = 6
MOST_DECIMALS = 6


def context_faults(subject: Subject, texts: Mapping[Side, list[str]], sources: BothSides) -> Iterator[Fault]:
    label = subject.label
    for side, periods in zip(SIDES, sources, strict=True):
        if what := _identifier(label, texts[side][:SAMPLE], periods):
            text = f"{label} shows {what} on {side} reports, which tells an expert where a report came from."
            yield Fault("identifier", text)
            return
    tallies = {side: Counter(each) for side, each in texts.items()}
    sizes = {side: len(each) for side, each in texts.items()}
    yield from rows.blank_side(label, {side: tally.pop("", 0) for side, tally in tallies.items()}, sizes)
    if pairs := rows.spelt_differently(tallies):
        yield Fault("spelling", rows.spelling_text(label, pairs), (rows.MERGING,))
    if faults := list(_as_numbers(subject, texts, {*tallies["real"], *tallies["simulated"]})):
        # Context is text, which is neither rounded nor converted.
        yield from (Fault(fault.name, fault.text) for fault in faults)
    elif alone := rows.on_one_side(tallies, sizes, pairs):
        yield Fault("labels", rows.one_side_text(label, alone))


def _identifier(label: str, texts: list[str], periods: Sequence[PeriodData]) -> str:
    filled = [text for text in texts if text]
    if not filled:
        return ""
    for what, pattern in IDENTIFIERS.items():
        if any(pattern.search(text) for text in filled):
            return what
    if _RUN_LABEL.fullmatch(label.strip()) or _counts_up(filled):
        return "a run number"
    labelled = list(zip(texts, periods, strict=False))
    if all(period.run and text == period.run for text, period in labelled):
        return "a run number"
    repeats = sum(text in (period.key, period.period) for text, period in labelled)
    return "the period’s own key" if repeats > max(2, 0.9 * len(filled)) else ""


def _counts_up(texts: list[str]) -> bool:
    if len(texts) < FEWEST_FOR_A_COUNTER or not re.fullmatch("[0-9]{1,12}", texts[0]):
        return False
    return all(text.lstrip("0") == str(n).lstrip("0") for n, text in enumerate(texts, int(texts[0])))


def _as_numbers(subject: Subject, texts: Mapping[Side, list[str]], distinct: set[str]) -> Iterator[Fault]:
    if not distinct or not all(map(_NUMBER.fullmatch, distinct)):
        return
    decimals = min(max(len(text.partition(".")[2]) for text in distinct), MOST_DECIMALS)
    exact = {side: np.array([[float(text or "nan")] for text in each]) for side, each in texts.items()}
    shown = Shown(subject, Format(subject.label, decimals=decimals), exact)
    for check in separate_ranges, coarser_side, constant_side:
        yield from check(shown)

"""Which checks each thing on a report gets, and how their faults become flags."""

from collections.abc import Callable, Iterator

from analysis.jsonable import fingerprint
from reviews.records.style import Style
from reviews.reports.audit.context import context_faults
from reviews.reports.audit.duplicates import duplicated_reports
from reviews.reports.audit.flags import SIDES, Fault, Flag, Subject, removal
from reviews.reports.audit.ranges import constant_side, separate_ranges
from reviews.reports.audit.replications import one_run_each, repeated_runs
from reviews.reports.audit.resolution import coarser_side
from reviews.reports.audit.rows import blank_figures, unlike_rows
from reviews.reports.audit.shown import BothSides, Shown, shown_breakdown, shown_measure

# A wrong unit comes first, since mending it can change what the rest find.
CHECKS: dict[str, tuple[Callable[[Shown], Iterator[Fault]], ...]] = {
    "measure": (separate_ranges, coarser_side, constant_side, blank_figures),
    "breakdown": (separate_ranges, coarser_side, constant_side, unlike_rows),
}


def all_flags(style: Style, sources: BothSides, paired: bool) -> Iterator[Flag]:
    parts = _parts(style, sources)
    real, simulated = sources
    unrelated = one_run_each(simulated)
    compared = parts if len(unrelated) == len(simulated) else _parts(style, (real, unrelated))
    faults = list(duplicated_reports(compared, paired=paired)) if parts else []
    if not paired:
        faults += repeated_runs(simulated)
    for fault in faults:
        yield Flag(_code(fault, "", [part.digest for part in parts]), fault.text)
    for part in parts:
        for check in CHECKS[part.subject.kind]:
            yield from (_flag(fault, part.subject, part.digest) for fault in check(part))
    for key, label in style.context.items():
        subject = Subject("context", key, label)
        texts = {
            side: [style.context_text(key, period.context) for period in periods]
            for side, periods in zip(SIDES, sources, strict=True)
        }
        yield from (_flag(fault, subject, texts) for fault in context_faults(subject, texts, sources))


def _parts(style: Style, sources: BothSides) -> list[Shown]:
    parts = [shown_measure(key, form, sources) for key, form in style.measures.items()]
    return parts + [shown_breakdown(key, form, sources) for key, form in style.breakdowns.items()]


def _flag(fault: Fault, subject: Subject, values: object) -> Flag:
    code = _code(fault, subject.key, [subject.kind, values])
    return Flag(code, fault.text, subject, (*fault.remedies, removal(subject)))


def _code(fault: Fault, key: str, values: object) -> str:
    return f"{fault.name}:{key}:{fingerprint([fault.text, values])[:16]}"

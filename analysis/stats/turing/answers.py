"""Judgments checked and put in one fixed order, so that no result depends on the order of the rows."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from analysis.errors import InputError
from analysis.stats.turing.judgments import ORIGINS, SOURCES, Judgment, Origin, Source, right_call


@dataclass(frozen=True)
class Answers:
    deck: dict[str, Source]
    by_expert: dict[str, list[Judgment]]  # each list is in the deck's order
    by_report: dict[str, list[Judgment]]  # an empty list where nobody answered


def gather(
    judgments: Sequence[Judgment], deck: Mapping[str, Origin] | None, against: Origin = "simulated"
) -> Answers:
    """The answers on the real reports and on one other kind, which then stands as the simulated side."""
    origins = _origins(judgments, deck)
    sources = {report: right_call(kind) for report, kind in origins.items() if kind in ("real", against)}
    judgments = [judgment for judgment in judgments if judgment.report in sources]
    reports = sorted(sources, key=_as_people_sort)
    by_report: dict[str, list[Judgment]] = {report: [] for report in reports}
    for judgment in judgments:
        by_report[judgment.report].append(judgment)
    experts = sorted({judgment.expert for judgment in judgments}, key=_as_people_sort)
    by_expert: dict[str, list[Judgment]] = {expert: [] for expert in experts}
    for report, calls in by_report.items():
        for judgment in calls:
            own = by_expert[judgment.expert]
            if own and own[-1].report == report:
                raise InputError(f"{judgment.expert} judges report {report} twice. Keep the final call only.")
            own.append(judgment)
    return Answers({report: sources[report] for report in reports}, by_expert, by_report)


def _origins(judgments: Sequence[Judgment], deck: Mapping[str, Origin] | None) -> dict[str, Origin]:
    sources = dict(deck or {})
    for judgment in judgments:
        report = judgment.report
        _require_source(judgment.call, f"{judgment.expert}'s call on report {report}")
        if deck is not None and report not in deck:
            raise InputError(f"{judgment.expert} judges report {report}, which is not in the deck.")
        if sources.setdefault(report, judgment.source) != judgment.source:
            raise InputError(f"Report {report} is given as both {sources[report]} and {judgment.source}.")
    for report, source in sources.items():
        if source not in ORIGINS:
            raise InputError(
                f'The source of report {report} must be "real" or "simulated" (or "control"), not {source!r}.'
            )
    return sources


def _require_source(value: str, what: str) -> None:
    if value not in SOURCES:
        raise InputError(f'{what} must be "real" or "simulated", not {value!r}.')


def _as_people_sort(name: str) -> tuple[str, str]:
    """Report 2 before report 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.casefold()), name

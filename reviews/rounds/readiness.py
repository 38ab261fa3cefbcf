"""What still stops a round from opening. The same list is the modeller's to-do list and the gate."""

from dataclasses import dataclass, field

from django.urls import reverse
from msgspec.structs import replace

from analysis.explain.wording import count, listed
from analysis.jsonable import fingerprint
from analysis.models import Dataset
from analysis.stats.turing.judgments import SOURCES, Source
from analysis.tables.recipe import PeriodData
from reviews.models import Expert, Round
from reviews.panels.seen_periods import SeenPeriods
from reviews.panels.states import NO_EXPERTS, Todo
from reviews.records.round_design import MET_BY_OTHERS, MET_BY_PANEL, Wear
from reviews.records.style import Style
from reviews.reports.audit import Flag, audit
from reviews.reports.audit.flags import Conversion, Remedy, Removal, Subject
from reviews.reports.recipes import converted
from reviews.reports.study_layout import style_of, unmatched
from reviews.rounds import practice
from reviews.rounds.draw import shared_keys, wear_of_pairs


@dataclass(frozen=True)
class Pool:
    """What a deck is drawn from."""

    style: Style
    datasets: dict[Source, Dataset]
    periods: dict[Source, dict[str, PeriodData]]
    wear: Wear
    in_open_decks: dict[Source, set[str]]  # keys that cannot be practice reports, which are labelled

    def keys(self) -> dict[Source, list[str]]:
        return {source: list(self.periods[source]) for source in SOURCES}


@dataclass
class Readiness:
    accepted: dict[str, str]
    todos: list[Todo] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)
    pool: Pool | None = None

    @property
    def open_flags(self) -> list[Flag]:
        return [flag for flag in self.flags if flag.code not in self.accepted]

    @property
    def accepted_flags(self) -> list[tuple[Flag, str]]:
        return [(flag, self.accepted[flag.code]) for flag in self.flags if flag.code in self.accepted]

    @property
    def obstacles(self) -> list[str]:
        return [each.text for each in self.todos] + [flag.text for flag in self.open_flags]


def readiness(round: Round) -> Readiness:
    state = Readiness(round.accepted_flags)
    experts = list(Expert.objects.filter(seats__round=round))
    if (datasets := _datasets(round, state.todos)) and (style := _style(round, datasets, state.todos)):
        periods = {
            source: {period.key: period for period in datasets[source].periods()} for source in SOURCES
        }
        state.pool = Pool(
            style, datasets, periods, _wear(round, experts, periods), practice.barred_keys(round, periods)
        )
        _check_supply(round, state.pool, experts, state)
        if practice.runs_short(round, state.pool.keys(), state.pool.in_open_decks):
            state.todos.append(Todo(practice.WOULD_TELL, _design_page(round)))
    if not experts:
        state.todos.append(NO_EXPERTS)
    return state


def _datasets(round: Round, todos: list[Todo]) -> dict[Source, Dataset] | None:
    data_page = reverse("datasets", args=[round.study.slug])
    real = round.real if round.real and not round.real.retired_at else None
    output = round.version.output()
    if real is None and round.study.datasets.real().exists():
        todos.append(Todo("Choose the real data for this round.", _design_page(round)))
    elif real is None:
        todos.append(Todo("Upload the real data.", data_page))
    if output is None:
        todos.append(Todo(f"Upload the output of version {round.version}.", data_page))
    return {"real": real, "simulated": output} if real and output else None


def _style(round: Round, datasets: dict[Source, Dataset], todos: list[Todo]) -> Style | None:
    style = style_of(round.study, list(datasets.values()))
    gaps = [
        Todo(
            f"Match {listed(labels)} in {dataset.name}, or take it off the report.",
            dataset.get_absolute_url(),
        )
        for dataset in datasets.values()
        if (labels := unmatched(style, dataset))
    ]
    if not style.measures and not style.breakdowns:
        gaps.append(
            Todo("Put at least one measure on the report.", reverse("layout", args=[round.study.slug]))
        )
    todos += gaps
    return None if gaps else style


def _wear(round: Round, panel: list[Expert], periods: dict[Source, dict[str, PeriodData]]) -> Wear:
    """Other panels count a little, since the key of their round may be in print while this one is open."""
    wear: Wear = {source: {} for source in SOURCES}
    for level, experts in (MET_BY_OTHERS, list(round.study.experts.all())), (MET_BY_PANEL, panel):
        seen = SeenPeriods(experts)
        for source in SOURCES:
            wear[source] |= dict.fromkeys(seen.among(source, periods[source].values()), level)
    return wear


def _check_supply(round: Round, pool: Pool, panel: list[Expert], state: Readiness) -> None:
    real, simulated = (set(pool.periods[source]) for source in SOURCES)
    if round.version.paired:
        real = simulated = shared_keys(pool.keys())
        needs = [
            ("paired", round.size + 2 * round.practice_count, round.size, real, wear_of_pairs(pool.wear))
        ]
    else:
        needs = [
            (source, wanted + round.practice_count, wanted, keys, pool.wear[source])
            for source, wanted, keys in zip(
                SOURCES, (round.real_count, round.simulated_count), (real, simulated), strict=True
            )
        ]
    for kind, needed, in_deck, keys, wear in needs:
        if len(keys) < needed:
            state.todos.append(Todo(_too_few(kind, needed, len(keys)), _design_page(round)))
        elif (fresh := sum(wear.get(key) != MET_BY_PANEL for key in keys)) < in_deck:
            text = (
                f"The deck needs {count(in_deck, f'{kind} period')}, and the panel has met all but {fresh} "
                "before. An expert who recognises a report can tell what it is."
            )
            # Not from the periods met: a digest of those could be searched for an open round's deck.
            about = [
                text,
                sorted(each.number for each in panel),
                [d.fingerprint for d in pool.datasets.values()],
            ]
            state.flags.append(Flag(f"seen:{kind}:{fingerprint(about)[:16]}", text))
    state.flags += _giveaways(pool, real, simulated, round.version.paired)


def _giveaways(pool: Pool, real: set[str], simulated: set[str], paired: bool) -> list[Flag]:
    """Among every period that could be drawn, with only those remedies that can work."""
    flags = audit(
        pool.style,
        [period for key, period in pool.periods["real"].items() if key in real],
        [period for key, period in pool.periods["simulated"].items() if key in simulated],
        paired=paired,
    )
    return [
        replace(
            flag, remedies=tuple(r for r in flag.remedies if flag.subject and _works(r, flag.subject, pool))
        )
        for flag in flags
    ]


def _works(remedy: Remedy, subject: Subject, pool: Pool) -> bool:
    if isinstance(remedy, Conversion):
        return converted(pool.datasets[remedy.side].shape(), subject, remedy) is not None
    if isinstance(remedy, Removal) and subject.kind != "context":
        return len(pool.style.measures) + len(pool.style.breakdowns) > 1
    return True


def _too_few(kind: str, needed: int, available: int) -> str:
    periods = count(needed, f"{kind} period")
    text = f"The deck and practice reports need {periods}, and the data hold {available}."
    if kind == "paired":
        text += " The version is driven by real inputs, so both files must hold a period under one key."
    return f"{text} Make the deck smaller, or load more periods."


def _design_page(round: Round) -> str:
    return reverse("round_design", args=[round.study.slug, round.number])

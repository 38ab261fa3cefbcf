"""What still stops a round from opening. The same list is the modeller's to-do list and the gate."""

from dataclasses import dataclass, field

from django.urls import reverse
from msgspec.structs import replace

from analysis.explain.wording import count, listed
from analysis.jsonable import fingerprint
from analysis.models import Dataset
from analysis.stats.turing.decks import Supply
from analysis.stats.turing.judgments import SOURCES, Source
from reviews.models import Expert, Round
from reviews.panels.states import NO_EXPERTS, Todo
from reviews.records.round_design import MET_BY_PANEL
from reviews.records.style import Style
from reviews.reports.audit import Flag, audit, audit_limit
from reviews.reports.audit.flags import Conversion, Remedy, Removal, Subject
from reviews.reports.recipes import converted
from reviews.reports.study_layout import style_of, unmatched
from reviews.rounds import practice
from reviews.rounds.draw import wear_of_pairs
from reviews.rounds.pool import Pool, pool_of

NO_FIGURE = (
    "No figure on the report can be altered to make a control. That needs a primary measure that varies "
    "between real periods, with room beyond their range. Put one on the report, or set the controls to 0."
)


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
    def audit_limit(self) -> str:
        """Why a lack of flags is no all-clear, if it is not."""
        supply = self.pool.stock.supply() if self.pool else Supply(0, 0)
        return audit_limit(supply.real, supply.simulated)

    @property
    def obstacles(self) -> list[str]:
        return [each.text for each in self.todos] + [flag.text for flag in self.open_flags]


def readiness(round: Round) -> Readiness:
    state = Readiness(round.accepted_flags)
    experts = list(Expert.objects.filter(seats__round=round))
    if (datasets := _datasets(round, state.todos)) and (style := _style(round, datasets, state.todos)):
        state.pool = pool = pool_of(round, datasets, style, experts)
        _check_supply(round, pool, experts, state)
        state.flags += giveaways(pool)
        if round.control_count and not pool.alterer.moves:
            state.todos.append(Todo(NO_FIGURE, _design_page(round)))
        if practice.runs_short(round, pool.stock, pool.in_open_decks):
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


def _check_supply(round: Round, pool: Pool, panel: list[Expert], state: Readiness) -> None:
    names, supply, deck = pool.stock.names(), pool.stock.supply(), round.deck
    examples = 2 * round.practice_count
    # Each need: the kind of period, how many the deck and the practice reports take, and how many there are.
    if round.version.paired:
        fresh = {"paired": _unseen(names["real"], wear_of_pairs(pool.wear))}
        needs = [("paired", deck.real + deck.simulated, examples, supply.total)]
    else:
        fresh = {source: _unseen(names[source], pool.wear[source]) for source in SOURCES}
        needs = [
            ("real", deck.real, round.practice_count, supply.real),
            ("simulated", deck.simulated, round.practice_count, supply.simulated),
        ]
    too_few = []
    fresh_spares = 0
    for kind, in_deck, for_practice, available in needs:
        fresh_spares += max(0, fresh[kind] - in_deck - for_practice)
        if available < in_deck + for_practice:
            too_few.append(_too_few(kind, in_deck + for_practice, available))
        elif fresh[kind] < in_deck:
            state.flags.append(_seen_flag(kind, in_deck, fresh[kind], pool, panel))
    spares = supply.total - examples - deck.real - deck.simulated
    if not too_few and spares < deck.controls:
        too_few.append(_no_spares(deck.controls, spares))
    elif not too_few and fresh_spares < deck.controls:
        state.flags.append(_seen_flag("control", deck.controls, fresh_spares, pool, panel))
    state.todos += [Todo(text, _design_page(round)) for text in too_few]


def _unseen(names: list[str], wear: dict[str, int]) -> int:
    return sum(wear.get(name) != MET_BY_PANEL for name in names)


def _seen_flag(kind: str, needed: int, fresh: int, pool: Pool, panel: list[Expert]) -> Flag:
    met = f"all but {fresh}" if fresh else "all that there are"
    text = (
        f"The deck needs {count(needed, f'{kind} period')}, and the panel has met {met} "
        "before. An expert who recognises a report can tell what it is."
    )
    # Not from the periods met: a digest of those could be searched for an open round's deck.
    about = [text, sorted(each.number for each in panel), [d.fingerprint for d in pool.datasets.values()]]
    return Flag(
        f"seen:{kind}:{fingerprint(about)[:16]}",
        f"{text} Other experts, or a smaller deck, would avoid that.",
    )


def giveaways(pool: Pool) -> list[Flag]:
    """Among every period that could be drawn, with only those remedies that can work."""
    stock = pool.stock
    flags = audit(pool.style, stock.dealable("real"), stock.dealable("simulated"), paired=stock.paired)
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


def _no_spares(controls: int, spares: int) -> str:
    return (
        f"Each control is made from a period outside the deck. The design has {count(controls, 'control')}, "
        f"and the data leave {count(spares, 'period')} spare. Deal {controls - spares:,} fewer real or "
        "simulated reports, load more periods, or have fewer controls."
    )


def _design_page(round: Round) -> str:
    return reverse("round_design", args=[round.study.slug, round.number])

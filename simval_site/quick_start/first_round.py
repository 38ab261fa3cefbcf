"""From a list of names to an open round: simval's own deck, and the audit's remedies as they were chosen."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from django.db import transaction

from analysis.errors import InputError
from analysis.features.datasets.storing import is_large
from analysis.features.jobs.running import Progress, run_task
from analysis.models import Dataset, Version
from reviews.models import Round
from reviews.panels.experts import expert_named
from reviews.records.report import Report
from reviews.reports.audit import Flag, audit_limit
from reviews.reports.examples import example_of
from reviews.reports.study_layout import layout_of, style_of, unmatched
from reviews.rounds.audit_remedies import mend_flag
from reviews.rounds.drafting import accept_flags, new_round, save_draft
from reviews.rounds.opening import open_round
from reviews.rounds.pool import pool_of
from reviews.rounds.readiness import giveaways, readiness
from reviews.rounds.seating import seat_expert


@dataclass
class Offer:
    """What a round would be, before there is one. With a `problem`, it takes the step-by-step pages."""

    problem: str = ""
    report: Report | None = None
    deck: str = ""
    out_of_reach: str = ""
    flags: list[Flag] = field(default_factory=list)
    audit_limit: str = ""


def round_in_hand(version: Version) -> Round | None:
    return version.rounds.exclude(state=Round.State.CLOSED).last()


def offer_for(version: Version) -> Offer:
    from analysis.explain.turing_proposal import out_of_reach_text, proposal_text
    from reviews.rounds.planner import propose_design  # scipy loads only when it is needed

    study, round, output = version.study, new_round(version), version.output()
    if round.real is None or output is None:
        return Offer(f"A round needs real data, and the output of {version}.")
    datasets = [round.real, output]
    style = style_of(study, datasets)
    if any(unmatched(style, each) for each in datasets) or not (style.measures or style.breakdowns):
        return Offer("The report must show at least one figure, and only those that both sides give.")
    try:
        proposal = propose_design(round)
    except InputError as error:
        return Offer(str(error))
    assert proposal
    pool = pool_of(round, {"real": round.real, "simulated": output}, style, [])
    supply = pool.stock.supply()
    return Offer(
        report=example_of(study, layout_of(study), datasets, round.real, 1).report,
        deck=proposal_text(proposal),
        out_of_reach=out_of_reach_text(proposal),
        flags=giveaways(pool),
        audit_limit=audit_limit(supply.real, supply.simulated),
    )


def draft_round(version: Version, names: Sequence[str], reasons: Mapping[str, str], *, by: str) -> Round:
    """With the deck that suits this many experts. `reasons` accept the audit's flags, by their codes."""
    from reviews.rounds.planner import propose_design

    round = new_round(version)
    propose_design(round, experts=len(names))
    with transaction.atomic():
        version.study.lock()
        if begun := round_in_hand(version):
            raise InputError(f"{begun} has been started meanwhile, so no other was made.")
        save_draft(round)
        for name in names:
            seat_expert(round, expert_named(version.study, name), by=by)
        for code, reason in reasons.items():
            accept_flags(round, [code], reason)
    return round


def start_opening(round: Round, remedies: Mapping[str, str], *, by: str) -> str:
    """The address to go on to. `remedies` are named by their flags' codes."""
    datasets: list[Dataset] = list(filter(None, [round.real, round.version.output()]))
    converts = any(name.startswith("conversion") for name in remedies.values())
    return run_task(
        round.study,
        opening_task,
        {"round_id": round.pk, "remedies": remedies, "by": by},
        title="Opening the round",
        back_url=round.get_absolute_url(),
        long=converts and any(map(is_large, datasets)),
    )


def opening_task(progress: Progress, *, round_id: int, remedies: Mapping[str, str], by: str) -> str:
    """Opening is final, so anything that the modeller has not yet seen leaves the round a draft."""
    from reviews.rounds.planner import assess_design

    if (round := Round.objects.filter(pk=round_id).first()) is None:
        raise InputError("The draft has been discarded.")
    for code, remedy in remedies.items():
        # One remedy can change or clear another flag. The draft's page shows any that is left.
        with suppress(InputError):
            mend_flag(round, code, remedy, by=by)
    state = readiness(round)
    is_ready = state.pool is not None and not state.obstacles
    if is_ready and state.pool and assess_design(round, state.pool, round.seats.count()).chosen.within_reach:
        open_round(round, by=by)
    return round.get_absolute_url()

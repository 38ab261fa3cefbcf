import textwrap
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from django.db import transaction

from analysis.errors import InputError
from analysis.explain.terminal import WIDTH
from analysis.features.studies.log import COMMAND_LINE
from analysis.features.studies.saving import find_real, find_study, find_version
from analysis.models import Study
from analysis.spreadsheet import csv_text
from analysis.stats.turing.decks import MOST_CONTROLS
from reviews.models import Round
from reviews.panels.experts import expert_named
from reviews.panels.one_history import is_one_history
from reviews.rounds import drafting
from reviews.rounds.opening import open_round
from reviews.rounds.readiness import Readiness, readiness
from reviews.rounds.seating import seat_expert
from simval_site.commands.blind_tests import add_later_actions, find_test, links_of
from simval_site.commands.output import Output


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    opening = actions.add_parser("open", help="draw a deck, and print each expert's link")
    opening.set_defaults(action=_open)
    opening.add_argument("study", metavar="SLUG")
    size = opening.add_mutually_exclusive_group(required=True)
    size.add_argument("--reports", type=int, metavar="N", help="the deck, half of it real")
    size.add_argument(
        "--minutes", type=int, metavar="M", help="what each expert can spare: the planner chooses the deck"
    )
    opening.add_argument(
        "--controls", type=int, metavar="K", help="altered reports to add, which show that the panel looked"
    )
    opening.add_argument("--dry-run", action="store_true", help="say what the round could show, and stop")
    opening.add_argument(
        "--anyway", action="store_true", help="with --minutes: open although a pass is out of reach"
    )
    opening.add_argument("--expert", action="append", required=True, metavar="NAME", help="once for each")
    opening.add_argument("--version", metavar="NAME", help="default: the newest")
    opening.add_argument("--real", metavar="NAME", help="the real dataset; default: the newest held back")
    opening.add_argument(
        "--practice", type=int, default=0, metavar="N", help="labelled examples of each source"
    )
    opening.add_argument("--disclose-split", action="store_true", help="tell the experts that half are real")
    opening.add_argument("--briefing", default="", metavar="TEXT")
    opening.add_argument("--margin", type=float, default=0.15, metavar="M")
    opening.add_argument("--alpha", type=float, metavar="A", help="default: the study's")
    opening.add_argument("--accept-flags", metavar="REASON", help="open in spite of the giveaway audit")
    add_later_actions(actions, Round, "judgments", close=_close, export=_export)


def run(options: Namespace) -> Output:
    return options.action(options)


def _open(options: Namespace) -> Output:
    round = _designed(find_study(options.study), options)
    # Before the transaction: the planner's simulations take seconds, and answers to other rounds would wait.
    plan, advice = _forecast(round, len(options.expert))
    with transaction.atomic():
        drafting.save_draft(round)
        for name in options.expert:
            seat_expert(round, expert_named(round.study, name), by=COMMAND_LINE)
        state = readiness(round)
        if options.dry_run:
            transaction.set_rollback(True)
            text = "\n".join([advice, *state.obstacles]).strip()
            return Output({"plan": plan, "obstacles": state.obstacles}, text)
        # `--reports` opens whatever the chances, since scripts rely on that.
        if plan and not plan["within_reach"] and options.minutes is not None and not options.anyway:
            raise InputError(f"{advice}\nNothing was opened. To open the round even so, give --anyway.")
        _settle_flags(round, state, options.accept_flags)
        open_round(round, by=COMMAND_LINE)
    links, text = links_of(round)
    return Output({"round": round.pk, "links": links, "plan": plan}, f"{advice}\n{text}")


def _settle_flags(round: Round, state: Readiness, reason: str | None) -> None:
    if reason is not None:
        drafting.accept_flags(round, [flag.code for flag in state.flags], reason)
    elif state.flags and not state.todos:
        flags = "".join(f"\n- {flag.text}" for flag in state.flags)
        raise InputError(f"The giveaway audit has flags. Mend them, or give --accept-flags REASON.{flags}")


def _forecast(round: Round, experts: int) -> tuple[dict[str, object] | None, str]:
    """The planner's view of the design, as JSON and in words."""
    from analysis.explain.turing_proposal import out_of_reach_text, proposal_text
    from reviews.rounds.planner import assess_unsaved

    if (proposal := assess_unsaved(round, experts)) is None:
        return None, ""
    advice = out_of_reach_text(proposal) or proposal_text(proposal)
    if round.real and not proposal.chosen.within_reach and is_one_history(round.real, round.version):
        advice += " The data are one history against many runs, which suits a line-up: `simval lineup open`."
    forecast = asdict(proposal.chosen) | {"within_reach": proposal.chosen.within_reach, "advice": advice}
    return forecast, textwrap.fill(advice, WIDTH)


def _designed(study: Study, options: Namespace) -> Round:
    if options.controls is not None and options.minutes is not None:
        raise InputError("With --minutes the planner chooses the controls. Give --controls with --reports.")
    if not 0 <= (options.controls or 0) <= MOST_CONTROLS:
        raise InputError(f"--controls must be from 0 to {MOST_CONTROLS}, not {options.controls}.")
    if options.reports is not None and (options.reports % 2 or not 4 <= options.reports <= 400):
        raise InputError(f"--reports must be an even number from 4 to 400, not {options.reports}.")
    round = drafting.new_round(find_version(study, options.version))
    round.practice_count, round.split_disclosed = options.practice, options.disclose_split
    round.briefing, round.margin = options.briefing, options.margin
    if options.alpha is not None:
        round.alpha = options.alpha
    if options.real:
        round.real = find_real(study, options.real)
    if options.reports is None:
        from reviews.rounds.planner import propose_design

        propose_design(round, experts=len(options.expert), minutes=options.minutes)
    else:
        round.real_count = round.simulated_count = options.reports // 2
        round.control_count = options.controls or 0
    return round


def _close(options: Namespace) -> Output:
    from reviews.rounds.closing import close_round
    from reviews.rounds.results import RoundResults
    from simval_site.commands.score import score_output

    round = find_test(Round, options.round)
    close_round(round, by=COMMAND_LINE)
    results = RoundResults(round)
    return score_output(results.score, results.explanation)


def _export(options: Namespace) -> Output:
    from reviews.rounds.export import COLUMNS
    from reviews.rounds.results import RoundResults

    rows = RoundResults(find_test(Round, options.round)).judgment_rows()
    text = csv_text(COLUMNS, rows)
    return Output({"round": options.round, "judgments": rows}, text.removesuffix("\n"), verbatim=True)

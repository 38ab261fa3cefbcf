from argparse import SUPPRESS, ArgumentParser, Namespace

from django.db import transaction

from analysis.errors import InputError
from analysis.features.studies.log import COMMAND_LINE
from analysis.features.studies.saving import find_study, find_version
from analysis.models import Study
from analysis.spreadsheet import csv_text
from reviews.models import Round
from reviews.panels.experts import expert_named
from reviews.rounds import drafting
from reviews.rounds.opening import open_round
from reviews.rounds.readiness import readiness
from reviews.rounds.seating import seat_expert
from simval_site.commands.output import Output


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    opening = actions.add_parser("open", help="draw a deck, and print each expert's link")
    opening.set_defaults(action=_open)
    opening.add_argument("study", metavar="SLUG")
    opening.add_argument(
        "--reports", type=int, required=True, metavar="N", help="the whole deck, half of it real"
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
    for name, action, summary in (
        ("close", _close, "close the round for good, and print its score"),
        ("export", _export, "print a closed round's judgments as CSV"),
    ):
        each = actions.add_parser(name, help=summary)
        each.set_defaults(action=action)
        each.add_argument("round", type=int, metavar="ID", help="as `round open` printed it")
    for each in actions.choices.values():
        each.add_argument("--json", action="store_true", default=SUPPRESS, help="print one JSON object")


def run(options: Namespace) -> Output:
    return options.action(options)


@transaction.atomic
def _open(options: Namespace) -> Output:
    study = find_study(options.study)
    round = drafting.save_draft(_designed(study, options))
    for name in options.expert:
        seat_expert(round, expert_named(study, name), by=COMMAND_LINE)
    state = readiness(round)
    if options.accept_flags is not None:
        drafting.accept_flags(round, [flag.code for flag in state.flags], options.accept_flags)
    elif state.flags and not state.todos:
        flags = "".join(f"\n- {flag.text}" for flag in state.flags)
        raise InputError(f"The giveaway audit has flags. Mend them, or give --accept-flags REASON.{flags}")
    open_round(round, by=COMMAND_LINE)
    links = [{"expert": seat.expert.name, "url": seat.link} for seat in round.seats.select_related("expert")]
    lines = [f"The round is open. Its ID is {round.pk}: close it with `simval round close {round.pk}`."]
    lines += [f"  {link['expert']}: {link['url']}" for link in links]
    return Output({"round": round.pk, "links": links}, "\n".join(lines))


def _designed(study: Study, options: Namespace) -> Round:
    if options.reports % 2 or not 4 <= options.reports <= 400:
        raise InputError(f"--reports must be an even number from 4 to 400, not {options.reports}.")
    round = drafting.new_round(find_version(study, options.version))
    round.real_count = round.simulated_count = options.reports // 2
    round.practice_count, round.split_disclosed = options.practice, options.disclose_split
    round.briefing, round.margin = options.briefing, options.margin
    if options.alpha is not None:
        round.alpha = options.alpha
    if options.real:
        round.real = study.datasets.real().filter(name=options.real).last()
        if round.real is None:
            known = ", ".join(study.datasets.real().values_list("name", flat=True)) or "none"
            raise InputError(f"--real: there is no real dataset “{options.real}”. The study has: {known}.")
    return round


def _close(options: Namespace) -> Output:
    from reviews.rounds.closing import close_round
    from reviews.rounds.results import RoundResults
    from simval_site.commands.score import score_output

    round = _find(options.round)
    close_round(round, by=COMMAND_LINE)
    results = RoundResults(round)
    return score_output(results.score, results.explanation)


def _export(options: Namespace) -> Output:
    from reviews.rounds.export import COLUMNS
    from reviews.rounds.results import RoundResults

    rows = RoundResults(_find(options.round)).judgment_rows()
    text = csv_text(COLUMNS, rows)
    return Output({"round": options.round, "judgments": rows}, text.removesuffix("\n"))


def _find(round_id: int) -> Round:
    if round := Round.objects.filter(pk=round_id).first():
        return round
    known = Round.objects.exclude(state=Round.State.DRAFT).select_related("study").order_by("pk")
    listing = "; ".join(f"{each.pk} ({each.study.slug}, round {each.number}, {each.state})" for each in known)
    raise InputError(f"There is no round with the ID {round_id}. Rounds: {listing or 'none'}.")

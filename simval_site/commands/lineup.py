from argparse import ArgumentParser, Namespace

from django.db import transaction

from analysis.errors import InputError
from analysis.explain.terminal import explanation_text
from analysis.features.studies.log import COMMAND_LINE
from analysis.features.studies.saving import find_real, find_study, find_version
from analysis.models import Study
from analysis.spreadsheet import csv_text
from reviews.lineups.closing import close_lineup
from reviews.lineups.drafting import new_lineup
from reviews.lineups.export import COLUMNS
from reviews.lineups.opening import open_lineup
from reviews.lineups.readiness import readiness
from reviews.lineups.results import LineupResults
from reviews.lineups.seating import seat_in_lineup
from reviews.models import Lineup
from reviews.panels.experts import expert_named
from reviews.panels.states import save_as_draft
from simval_site.commands.blind_tests import add_later_actions, find_test, links_of
from simval_site.commands.output import Output


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    opening = actions.add_parser(
        "open", help="hide the real history among runs, and print each expert's link"
    )
    opening.set_defaults(action=_open)
    opening.add_argument("study", metavar="SLUG")
    opening.add_argument("--expert", action="append", required=True, metavar="NAME", help="once for each")
    opening.add_argument("--measure", metavar="KEY", help="default: the first primary one")
    opening.add_argument("--version", metavar="NAME", help="default: the newest")
    opening.add_argument("--real", metavar="NAME", help="the real dataset; default: the newest held back")
    opening.add_argument("--briefing", default="", metavar="TEXT")
    opening.add_argument("--alpha", type=float, metavar="A", help="default: the study's")
    opening.add_argument(
        "--comments-only", action="store_true", help="open although the runs are too few for a verdict"
    )
    add_later_actions(actions, Lineup, "picks", close=_close, export=_export)


def run(options: Namespace) -> Output:
    return options.action(options)


@transaction.atomic
def _open(options: Namespace) -> Output:
    study = find_study(options.study)
    lineup = _designed(study, options)
    save_as_draft(lineup)
    for name in options.expert:
        seat_in_lineup(lineup, expert_named(study, name), by=COMMAND_LINE)
    state = readiness(lineup)
    if state.no_verdict and not options.comments_only:
        raise InputError(f"{state.no_verdict} To open it as it is, give --comments-only.")
    open_lineup(lineup, by=COMMAND_LINE)
    links, text = links_of(lineup)
    fields = {"lineup": lineup.pk, "links": links, "cautions": state.warnings}
    return Output(fields, "\n".join([text, *state.warnings]))


def _designed(study: Study, options: Namespace) -> Lineup:
    lineup = new_lineup(find_version(study, options.version))
    lineup.briefing = options.briefing
    if options.alpha is not None:
        lineup.alpha = options.alpha
    if options.measure:
        keys = list(study.measures.values_list("key", flat=True))
        if options.measure not in keys:
            known = ", ".join(keys) or "none"
            raise InputError(f"--measure: there is no measure “{options.measure}”. The study has: {known}.")
        lineup.measure_key = options.measure
    if options.real:
        lineup.real = find_real(study, options.real)
    return lineup


def _close(options: Namespace) -> Output:
    lineup = find_test(Lineup, options.lineup)
    close_lineup(lineup, by=COMMAND_LINE)
    results = LineupResults(lineup)
    return Output(results.score, explanation_text(results.explanation))


def _export(options: Namespace) -> Output:
    rows = LineupResults(find_test(Lineup, options.lineup)).pick_rows()
    text = csv_text(COLUMNS, rows).removesuffix("\n")
    return Output({"lineup": options.lineup, "picks": rows}, text, verbatim=True)

from argparse import SUPPRESS, ArgumentParser, Namespace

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
    for name, action, summary in (
        ("close", _close, "close the line-up for good, and print its score"),
        ("export", _export, "print a closed line-up's picks as CSV"),
    ):
        each = actions.add_parser(name, help=summary)
        each.set_defaults(action=action)
        each.add_argument("lineup", type=int, metavar="ID", help="as `lineup open` printed it")
    for each in actions.choices.values():
        each.add_argument("--json", action="store_true", default=SUPPRESS, help="print one JSON object")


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
    links = [{"expert": seat.expert.name, "url": seat.link} for seat in lineup.seats.select_related("expert")]
    lines = [f"The line-up is open. Its ID is {lineup.pk}: close it with `simval lineup close {lineup.pk}`."]
    lines += [f"  {link['expert']}: {link['url']}" for link in links]
    fields = {"lineup": lineup.pk, "links": links, "cautions": state.cautions}
    return Output(fields, "\n".join([*lines, *state.cautions]))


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
    lineup = _find(options.lineup)
    close_lineup(lineup, by=COMMAND_LINE)
    results = LineupResults(lineup)
    return Output(results.score, explanation_text(results.explanation))


def _export(options: Namespace) -> Output:
    rows = LineupResults(_find(options.lineup)).pick_rows()
    return Output({"lineup": options.lineup, "picks": rows}, csv_text(COLUMNS, rows).removesuffix("\n"))


def _find(lineup_id: int) -> Lineup:
    if lineup := Lineup.objects.filter(pk=lineup_id).first():
        return lineup
    known = Lineup.objects.exclude(state=Lineup.State.DRAFT).select_related("study").order_by("pk")
    listing = "; ".join(
        f"{each.pk} ({each.study.slug}, line-up {each.number}, {each.state})" for each in known
    )
    raise InputError(f"There is no line-up with the ID {lineup_id}. Line-ups: {listing or 'none'}.")

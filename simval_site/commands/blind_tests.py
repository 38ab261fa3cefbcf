"""What the `round` and `lineup` commands share."""

from argparse import SUPPRESS, Namespace
from collections.abc import Callable
from typing import Any, TypeVar

from analysis.errors import InputError
from reviews.models import Lineup, Round
from reviews.panels.states import noun
from simval_site.commands.output import Output

Action = Callable[[Namespace], Output]
Test = TypeVar("Test", Round, Lineup)


def add_later_actions(actions: Any, kind: type[Test], answers: str, *, close: Action, export: Action) -> None:
    """`actions` are the command's subparsers, which already hold `open`."""
    word, command = kind._meta.verbose_name, kind._meta.model_name
    for name, action, summary in (
        ("close", close, f"close the {word} for good, and print its score"),
        ("export", export, f"print a closed {word}'s {answers} as CSV"),
    ):
        each = actions.add_parser(name, help=summary)
        each.set_defaults(action=action)
        each.add_argument(command, type=int, metavar="ID", help=f"as `{command} open` printed it")
    for each in actions.choices.values():
        each.add_argument("--json", action="store_true", default=SUPPRESS, help="print one JSON object")


def links_of(test: Test) -> tuple[list[dict[str, str]], str]:
    """Those of a test that has just opened, as JSON and in words."""
    links = [{"expert": seat.expert.name, "url": seat.link} for seat in test.seats.select_related("expert")]
    closing = f"simval {noun(test)} close {test.pk}"
    lines = [f"The {test._meta.verbose_name} is open. Its ID is {test.pk}: close it with `{closing}`."]
    lines += [f"  {link['expert']}: {link['url']}" for link in links]
    return links, "\n".join(lines)


def find_test(kind: type[Test], pk: int) -> Test:
    if test := kind.objects.filter(pk=pk).first():
        return test
    word = str(kind._meta.verbose_name)
    known = kind.objects.exclude(state="draft").select_related("study").order_by("pk")
    listing = "; ".join(
        f"{each.pk} ({each.study.slug}, {word} {each.number}, {each.state})" for each in known
    )
    raise InputError(f"There is no {word} with the ID {pk}. {word.capitalize()}s: {listing or 'none'}.")

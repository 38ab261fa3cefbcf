"""The `simval` command: simval's own commands, then Django's."""

import argparse
import importlib
import io
import json
import os
import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

from analysis.errors import InputError
from analysis.jsonable import jsonable
from simval_site import __version__
from simval_site.commands.catalogue import COMMANDS
from simval_site.commands.pipes import for_stdout
from simval_site.commands.progress import progress_line

BAD_INPUT = 2
SERVERS = ("serve", "demo")  # they print as they go, and never finish


def main(arguments: Sequence[str] | None = None) -> int:
    name, *rest = (sys.argv[1:] if arguments is None else arguments) or ["--help"]
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "simval_site.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # On Windows a pipe has a code page without ± or ≤, and would double the line ends of a CSV.
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    if name in ("-h", "--help") or (name == "help" and not rest):
        _print(_overview())
        return 0
    if name == "--version":
        print(f"simval {__version__}")
        return 0
    try:
        return _run_own(name, rest) if name in COMMANDS else _run_django(name, rest)
    except InputError as error:
        print(f"simval {name}: {error}", file=sys.stderr)
        return BAD_INPUT


def _run_own(name: str, arguments: list[str]) -> int:
    command = COMMANDS[name]
    if command.needs != "files":
        importlib.import_module("django").setup()
    module = importlib.import_module(f"simval_site.commands.{name.replace('-', '_')}")
    parser = argparse.ArgumentParser(
        prog=f"simval {name}", description=command.summary, epilog=f"example: simval {command.example}"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object and nothing else")
    module.add_arguments(parser)
    options = parser.parse_args(arguments)
    if command.needs == "database":
        importlib.import_module("simval_site.database.upgrade").migrate_if_needed()
    outages = nullcontext() if command.needs == "files" else _explaining_outages()
    with outages, nullcontext() if name in SERVERS else progress_line():
        output = module.run(options)
    if text := json.dumps(jsonable(output.data)) if options.json else output.text:
        _print(text if output.verbatim else for_stdout(text))
    return output.status


def _print(text: str) -> None:
    try:
        print(text, flush=True)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would fail again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _run_django(name: str, arguments: list[str]) -> int:
    from django.core.management import execute_from_command_line

    with _explaining_outages():
        execute_from_command_line(["simval", name, *arguments])
    return 0


def _explaining_outages() -> AbstractContextManager[None]:
    from simval_site.database.outage import explained

    return explained()


def _overview() -> str:
    lines = ["simval shows whether a simulation model can be trusted.", "", "usage: simval COMMAND ...", ""]
    for name, command in COMMANDS.items():
        lines += [f"  {name:<12}{command.summary}", f"  {'':<14}simval {command.example}"]
    lines += [
        "",
        "`simval COMMAND --help` lists a command's options; --json makes any of them print JSON.",
        "Django's commands work too, such as `simval check --deploy` and `simval changepassword`.",
    ]
    return "\n".join(lines)

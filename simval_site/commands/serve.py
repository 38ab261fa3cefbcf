import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from typing import NoReturn

from django.conf import settings
from django.core.checks import run_checks

from analysis.errors import InputError
from simval_site.accounts.first_admin import setup_link
from simval_site.server import main_process, system_checks

LABELS = {
    "url": "simval is starting at",
    "setup": "Create the admin's account (the link works once):",
    "judge": "Judge a round as an expert, with no account:",
    "review": "Then see the model openly, and review it:",
    "results": "Read a closed round, once signed in:",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", metavar="H", help="default: this computer only")
    parser.add_argument("--port", type=int, default=8000, metavar="P")
    parser.add_argument("--workers", type=int, default=1, metavar="N", help="processes (default 1)")


def run(options: Namespace) -> NoReturn:
    serve_with(options, prepare(options), {})


def prepare(options: Namespace) -> str:
    if options.workers < 1:
        raise InputError(f"--workers must be at least 1, not {options.workers}.")
    for doubt in run_checks(tags=[system_checks.TAG]):
        print(doubt.msg, doubt.hint, file=sys.stderr)
    return main_process.prepare_address(options.host, options.port)


def serve_with(options: Namespace, address: str, more_links: Mapping[str, str | None]) -> NoReturn:
    links = {"url": settings.SIMVAL_URL, "setup": setup_link(), **more_links}
    if options.json:
        print(json.dumps(links), flush=True)
    else:
        lines = [f"{LABELS[name]}\n    {link}" for name, link in links.items() if link]
        print(
            *lines,
            f"Files are kept in {settings.SIMVAL_HOME}. Ctrl+C stops the server.",
            sep="\n\n",
            flush=True,
        )
    main_process.serve(address, options.port, options.workers)
    sys.exit(0)

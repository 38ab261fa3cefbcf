import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from typing import NoReturn

from django.conf import settings
from django.core.checks import run_checks

from analysis.errors import InputError
from simval_site.accounts.first_admin import setup_link
from simval_site.server import main_process, sharing, system_checks

LABELS = {
    "url": "simval is starting at",
    "setup": "Create the admin's account (the link works once):",
    "judge": "Judge a round as an expert, with no account:",
    "review": "Then see the model openly, and review it:",
    "results": "Read a closed round, once signed in:",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--share", action="store_true", help="let others on the local network in")
    parser.add_argument("--host", metavar="H", help="listen on this address alone (127.0.0.1 unless shared)")
    parser.add_argument("--port", type=int, default=8000, metavar="P")
    parser.add_argument("--workers", type=int, default=1, metavar="N", help="processes (default 1)")


def run(options: Namespace) -> NoReturn:
    serve_with(options, prepare(options), {})


def prepare(options: Namespace) -> str:
    if options.workers < 1:
        raise InputError(f"--workers must be at least 1, not {options.workers}.")
    if options.workers > 1 and sys.platform == "win32":
        print(
            f"On Windows the server has one worker, so --workers {options.workers} is ignored.",
            file=sys.stderr,
        )
        options.workers = 1
    if options.share and os.environ.get("SIMVAL_URL", "").lower().startswith("https:"):
        raise InputError("SIMVAL_URL is an https address, so a proxy does the sharing. Leave out --share.")
    for doubt in run_checks(tags=[system_checks.TAG]):
        print(doubt.msg, doubt.hint, file=sys.stderr)
    host = options.host or ("0.0.0.0" if options.share else "127.0.0.1")
    return main_process.prepare_address(host, options.port, share=options.share)


def serve_with(options: Namespace, address: str, more_links: Mapping[str, str | None]) -> NoReturn:
    links = {"url": settings.SIMVAL_URL, "setup": setup_link(), **more_links}
    names = sharing.own_names(with_domain=address in main_process.EVERY_ADDRESS) if options.share else []
    if names:
        print(sharing.advice(names, options.port), file=sys.stderr, flush=True)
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
    main_process.serve(address, options.port, options.workers, names)
    sys.exit(0)

import sys
from argparse import Namespace
from typing import NoReturn

from simval_site.commands.serve import add_arguments, prepare, serve_with
from simval_site.database.installation_locks import one_at_a_time
from simval_site.demo.study import demo_links, ensure_demo

__all__ = ["add_arguments", "run"]


def run(options: Namespace) -> NoReturn:
    address = prepare(options)
    if sys.stderr.isatty():
        print("Loading the demo, which takes a few seconds the first time...", file=sys.stderr)
    with one_at_a_time():
        study = ensure_demo()
    serve_with(options, address, demo_links(study))

"""simval verify: exits 0 if all agrees, 1 if anything differs, and 2 if the file is not a bundle."""

import textwrap
from argparse import ArgumentParser, Namespace
from pathlib import Path

from simval_site.commands.output import Output
from simval_site.evidence.bundle.reading import open_bundle
from simval_site.evidence.bundle.verifying.comparing import shown
from simval_site.evidence.bundle.verifying.outcome import LIMITS

DIFFERS = 1


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("bundle", metavar="BUNDLE.zip", type=Path)


def run(options: Namespace) -> Output:
    with open_bundle(options.bundle, options.bundle.name) as bundle:
        from simval_site.evidence.bundle.verifying.verify import verify_bundle

        found = verify_bundle(bundle)
    lines = [f"{found.verdict} in the bundle of {shown(found.study)}.", found.extent]
    for title, items in ("Differences:", found.differences), ("Not checked:", found.not_checked):
        lines += ["", title, *(f"  {item}" for item in items)] if items else []
    if found.head:
        title_of_head = f"Head of the log, at event {found.events}" if found.format == 1 else "Head"
        lines += ["", f"{title_of_head}: {found.head}"]
    if found.agrees:
        lines += ["", textwrap.fill(LIMITS, 100)]
    return Output(found, "\n".join(lines), 0 if found.agrees else DIFFERS)

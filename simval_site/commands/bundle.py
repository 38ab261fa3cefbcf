"""simval bundle: all the evidence of a study, as a zip that anyone can verify."""

import secrets
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

from analysis.errors import InputError
from analysis.features.studies.saving import find_study, find_version
from simval_site.commands.output import Output
from simval_site.evidence.bundle.withholding import withheld_note
from simval_site.models import Dossier


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("study", metavar="SLUG")
    flag("--output", metavar="FILE.zip", type=Path, required=True, help="the file to write")
    flag("--version", metavar="NAME", help="the version that the PDF is about (the newest)")
    flag("--names", action="store_true", help="name the experts")
    papers = Dossier.Paper.values
    flag("--paper", type=str.capitalize, choices=papers, default="A4", help="the paper size of a draft (A4)")


def run(options: Namespace) -> Output:
    version, path = find_version(find_study(options.study), options.version), options.output
    from simval_site.evidence.bundle.exporting import export_bundle

    # Made aside, so that a failure leaves an earlier bundle as it was. Not in a temporary folder: on Windows
    # that is private, and a file that is moved out of it keeps its rights.
    aside = path.parent / f"{secrets.token_hex(8)}.part"
    try:
        with aside.open("xb") as target:
            manifest = export_bundle(version, target, named=options.names, paper=options.paper)
        aside.replace(path)
    except OSError as error:
        raise InputError(f"--output: cannot write {path}: {error.strerror}.") from error
    finally:
        with suppress(OSError):
            aside.unlink()
    lines = [
        f"Wrote the evidence bundle of “{version.study}” to {path}.",
        "It names the experts." if manifest.named else "Experts go by pseudonyms.",
        f"Its head, to send by another route: {manifest.head}",
        withheld_note(manifest.withheld_rounds, manifest.withheld_reviews, manifest.withheld_lineups),
    ]
    fields = (
        "version",
        "named",
        "head",
        "log_head",
        "withheld_rounds",
        "withheld_reviews",
        "withheld_lineups",
    )
    data = {"output": str(path)} | {field: getattr(manifest, field) for field in fields}
    return Output(data, "\n".join(filter(None, lines)))

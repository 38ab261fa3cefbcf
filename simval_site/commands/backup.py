from argparse import ArgumentParser, Namespace
from pathlib import Path

from django.conf import settings

from analysis.errors import InputError
from simval_site.commands.output import Output
from simval_site.database.backup.saving import save_backup


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument("--overwrite", action="store_true", help="replace FILE once the new backup is whole")


def run(options: Namespace) -> Output:
    path = options.file
    _check_destination(path, options.overwrite)
    manifest = save_backup(path)
    counts = manifest.summary()
    lines = [
        f"Backed up to {path} ({listed(counts)}).",
        "It holds everything, experts’ links and answer keys included. Keep it private.",
    ]
    return Output({"file": str(path), "made_at": manifest.made_at, **counts}, "\n".join(lines))


def listed(counts: dict[str, int]) -> str:
    return ", ".join(f"{noun}: {count:,}" for noun, count in counts.items())


def _check_destination(path: Path, overwrite: bool) -> None:
    try:
        target, exists = path.resolve(), path.exists()
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from error
    if target.parent == settings.SIMVAL_HOME and target.name.startswith(("simval.sqlite3", "secret-key")):
        raise InputError(f"{path} is one of simval’s own files. Give another name.")
    if exists and not path.is_file():
        raise InputError(f"{path} is a folder or a device. Give the name of a file.")
    if exists and not overwrite:
        raise InputError(f"{path} already exists. Give another name, or --overwrite.")

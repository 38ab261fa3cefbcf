from argparse import ArgumentParser, Namespace
from pathlib import Path

from analysis.errors import InputError
from simval_site.commands.backup import listed
from simval_site.commands.output import Output
from simval_site.database.backup.restoring import restore_backup


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument(
        "--replace", action="store_true", help="replace every study and account, after backing them up"
    )


def run(options: Namespace) -> Output:
    try:
        manifest, saved = restore_backup(options.file, replace=options.replace)
    except InputError as error:
        raise InputError(f"{error} Nothing was restored.") from error
    counts = manifest.summary()
    lines = [f"Restored the backup of {manifest.made_at} ({listed(counts)})."]
    if saved:
        lines.append(f"What it replaced is in {saved}.")
    data = {"made_at": manifest.made_at, **counts, "replaced": str(saved) if saved else None}
    return Output(data, "\n".join(lines))

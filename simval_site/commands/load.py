from argparse import ArgumentParser, Namespace
from pathlib import Path

from analysis.links import public_link
from analysis.services.events import COMMAND_LINE
from simval_site.commands.output import Output
from simval_site.loading import load_study_file


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="STUDY.toml", type=Path)


def run(options: Namespace) -> Output:
    study = load_study_file(options.file, by=COMMAND_LINE)
    lines = [f"Loaded “{study.name}” as {study.slug}: {public_link('study', study.slug)}"]
    for dataset in study.datasets.all():
        lines.append(f"  {dataset.name}: {dataset.period_count:,} periods")
        lines += [f"    {note}" for note in dataset.notes]
    return Output({"study": study.slug}, "\n".join(lines))

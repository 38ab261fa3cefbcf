import zipfile
from argparse import ArgumentParser, Namespace
from pathlib import Path

from analysis.features.studies.log import COMMAND_LINE
from analysis.notes import CAUTION_KINDS, NoteKind, of_kind
from analysis.web.links import public_link
from simval_site.commands.output import Output
from simval_site.database.load_study import load_study_file
from simval_site.evidence.bundle.reading import open_bundle


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a study file (.toml) or a bundle (.zip)")


def run(options: Namespace) -> Output:
    if options.file.suffix.lower() == ".zip" or zipfile.is_zipfile(options.file):
        return _import(options.file)
    study = load_study_file(options.file, by=COMMAND_LINE)
    lines = [f"Loaded “{study.name}” as {study.slug}: {public_link('study', study.slug)}"]
    for dataset in study.datasets.all():
        lines.append(f"  {dataset.name}: {dataset.size_text}")
        lines += [f"    {note}" for note in of_kind(dataset.noted(), NoteKind.INFERRED, *CAUTION_KINDS)]
        lines += [f"    {note}" for note in dataset.notes]
    return Output({"study": study.slug}, "\n".join(lines))


def _import(path: Path) -> Output:
    # Imported here, so that loading a study file does without scipy.
    from simval_site.evidence.bundle.importing import import_bundle
    from simval_site.evidence.bundle.verifying.verify import verify_bundle

    with open_bundle(path, path.name) as bundle:
        imported = import_bundle(bundle, verify_bundle(bundle), by=COMMAND_LINE)
    study = imported.study
    done = f"Verified and imported “{study.name}” as {study.slug}: {public_link('study', study.slug)}"
    return Output({"study": study.slug, "notes": imported.notes}, "\n".join([done, *imported.notes]))

"""The data files that a study file names."""

import glob
from pathlib import Path

from analysis.errors import InputError
from analysis.study_file.plan import DataFile
from analysis.study_file.schema import SourceEntry
from analysis.tables.archives import files_in
from analysis.tables.limits import check_size
from analysis.tables.shaping.order import natural


def load_files(folder: Path, source: SourceEntry) -> tuple[DataFile, ...]:
    if bool(source.file) == bool(source.files):
        raise InputError('give either "file" or "files".')
    patterns = [source.files] if isinstance(source.files, str) else source.files
    names = [source.file] if source.file else [name for each in patterns for name in _matches(folder, each)]
    paths = [folder / name for name in names]
    if repeated := [path for path in paths if paths.count(path) > 1]:
        raise InputError(f"{repeated[0]} is listed twice.")
    if len(paths) == 1:  # which may be a zip of runs
        return tuple(DataFile(*each) for each in files_in(paths[0].name, read_bytes(paths[0])))
    # Replications are often run1/out.csv, run2/out.csv: then the folder is part of the name.
    distinct = len({path.name for path in paths}) == len(paths)
    return tuple(
        DataFile(path.name if distinct else "-".join(Path(name).parts), read_bytes(path))
        for name, path in zip(names, paths, strict=True)
    )


def read_bytes(path: Path) -> bytes:
    try:
        check_size(path.stat().st_size, path.name)
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def _matches(folder: Path, pattern: str) -> list[str]:
    if "*" not in pattern:
        return [pattern]
    found = glob.glob(pattern, root_dir=folder)  # noqa: PTH207 (Path.glob refuses absolute patterns)
    if not found:
        raise InputError(f'no file in {folder} matches "{pattern}".')
    return sorted(found, key=natural)

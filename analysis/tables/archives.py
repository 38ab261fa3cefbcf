"""Files inside a zip or gzip archive. Nothing is written to disk, and nothing unpacks past the limits."""

import gzip
import io
import zipfile
import zlib
from pathlib import PurePosixPath

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.shaping.order import natural

GZIP, ZIP = b"\x1f\x8b", b"PK\x03\x04"
PARTS_OF_DOCUMENTS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}  # these are zips too
NOT_DATA = ("readme", "license", "licence", "thumbs.db", "desktop.ini", "~$")
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


def is_zip_of_files(content: bytes) -> bool:
    """As opposed to a workbook."""
    if not content.startswith(ZIP):
        return False
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return not PARTS_OF_DOCUMENTS & set(archive.namelist())
    except DAMAGE:
        return False


def files_in(file_name: str, content: bytes) -> list[tuple[str, bytes]]:
    """The name and content of each file in a zip, in natural order. Any other file stands for itself."""
    if not is_zip_of_files(content):
        return [(file_name, content)]
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = sorted(filter(_is_data, archive.infolist()), key=lambda each: natural(each.filename))
            _check(members, file_name)
            contents = [_unpacked(archive, member) for member in members]
    except InputError:
        raise
    except DAMAGE:
        raise InputError(f"{file_name} is a damaged zip. Make it again.") from None
    if nested := [
        each.filename for each, data in zip(members, contents, strict=True) if is_zip_of_files(data)
    ]:
        raise InputError(f"{file_name} holds another zip, {nested[0]}. Put all the files in one.")
    if any(data.startswith(GZIP) for data in contents):
        contents = _all_gunzipped(contents, file_name)
    return list(zip(_names(members), contents, strict=True))


def gunzipped(content: bytes, file_name: str, most: int | None = None) -> bytes:
    most = limits.MAX_BYTES if most is None else most
    try:
        with gzip.open(io.BytesIO(content)) as file:
            unpacked = file.read(most + 1)
    except DAMAGE:
        raise InputError(f"{file_name} is a damaged gzip file. Make it again.") from None
    if len(unpacked) > most:
        raise InputError(_too_large(file_name))
    return unpacked


def _all_gunzipped(contents: list[bytes], file_name: str) -> list[bytes]:
    """Together they get no more room than one file."""
    room, unpacked = limits.MAX_BYTES, []
    for content in contents:
        unpacked.append(gunzipped(content, file_name, max(room, 0)) if content.startswith(GZIP) else content)
        room -= len(unpacked[-1])
    return unpacked


def _is_data(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(member.filename.replace("\\", "/"))
    is_hidden = path.name.startswith(".") or "__MACOSX" in path.parts
    return not (member.is_dir() or is_hidden or path.name.casefold().startswith(NOT_DATA))


def _check(members: list[zipfile.ZipInfo], file_name: str) -> None:
    if not members:
        raise InputError(f"{file_name} is a zip with no data files in it.")
    if len(members) > limits.MAX_FILES_IN_ZIP:
        raise InputError(
            f"{file_name} holds more than the {limits.MAX_FILES_IN_ZIP:,} files that simval reads."
        )
    if sum(member.file_size for member in members) > limits.MAX_BYTES:
        raise InputError(_too_large(file_name))
    if any(member.flag_bits & 1 for member in members):
        raise InputError(f"{file_name} has a password. Make a zip without one.")
    # Python unpacks the other methods without a limit.
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise InputError(
            f"{file_name} is compressed in an unusual way. Zip it again with the usual settings."
        )


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as file:
        return file.read(member.file_size + 1)  # never more than it declared


def _names(members: list[zipfile.ZipInfo]) -> list[str]:
    """Runs are often run1/out.csv, run2/out.csv: then the folder is part of the name."""
    paths = [PurePosixPath(member.filename.replace("\\", "/").lstrip("/")) for member in members]
    if len({path.name for path in paths}) == len(paths):
        return [path.name for path in paths]
    return ["-".join(path.parts) for path in paths]


def _too_large(file_name: str) -> str:
    return (
        f"{file_name} unpacks to more than the {limits.MAX_BYTES // limits.MEGABYTE} MB that simval reads. "
        "Leave out what you do not need, or split it."
    )

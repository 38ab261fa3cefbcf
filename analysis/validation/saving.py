"""Writing the files that a modeller asks for."""

from pathlib import Path
from typing import Literal

from analysis.errors import InputError


def report_format(path: Path) -> Literal["html", "pdf"]:
    ending = path.suffix.lower()
    if ending not in (".html", ".htm", ".pdf"):
        raise InputError(f'A report\'s name ends in .html or .pdf, and "{path.name}" does not.')
    return "pdf" if ending == ".pdf" else "html"


def write_file(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None

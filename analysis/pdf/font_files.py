"""Finding and loading TrueType fonts."""

import os
import shutil
import subprocess
import threading
from collections.abc import Iterator
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from typing import cast

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from analysis.errors import InputError

# reportlab shares one registry of fonts, and each font one read position, between all documents.
REPORTLAB_LOCK = threading.RLock()

# Fonts with wide coverage on systems that have no fontconfig.
WELL_KNOWN = (
    Path("/System/Library/Fonts/Supplemental/Arial Unicode.ttf"),
    *(
        Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts", name)
        for name in ("msyh.ttc", "malgun.ttf", "Nirmala.ttf", "LeelawUI.ttf", "seguisym.ttf")
    ),
)


@cache
def text_font(bold: bool) -> TTFont:
    file = f"font_source_sans_pro/files/SourceSansPro-{'Semibold' if bold else 'Regular'}.ttf"
    return load_font(str(distribution("font-source-sans-pro").locate_file(file)))


@cache
def signs_font() -> TTFont:
    return load_font(str(distribution("ziafont").locate_file("ziafont/fonts/DejaVuSans.ttf")))


@cache
def load_font(path: str) -> TTFont:
    with REPORTLAB_LOCK:
        try:
            # Opened here because reportlab would fetch a name that looks like a URL.
            with Path(path).open("rb") as file:
                font = TTFont(path, file)
        except Exception as error:  # a damaged file fails in the parser in many ways
            raise InputError(f"The font {path} cannot be read as a TrueType font: {error}") from error
        font.face.filename = font.face.name.decode("latin-1")  # keeps this machine's paths out of the PDF
        pdfmetrics.registerFont(font)
        # This is an earlier copy if the same face was loaded from elsewhere.
        return cast(TTFont, pdfmetrics.getFont(path))


def system_fonts_with(character: str) -> Iterator[TTFont]:
    code = ord(character)
    for path, ranges in _system_fonts():
        if any(code in span for span in ranges) and (font := _usable(path)):
            yield font


@cache
def _usable(path: str) -> TTFont | None:
    try:
        return load_font(path)
    except InputError:
        return None


@cache
def _system_fonts() -> list[tuple[str, list[range]]]:
    fonts = [(str(path), [range(0x10000)]) for path in WELL_KNOWN if path.is_file()]
    if program := shutil.which("fc-list"):
        command = [
            program,
            "-f",
            "%{file}\t%{charset}\n",
            ":fontformat=TrueType:slant=0:weight=80:color=false",
        ]
        listing = subprocess.run(
            command, capture_output=True, text=True, errors="replace", check=False
        ).stdout
        for line in sorted(listing.splitlines()):
            path, _, charset = line.rpartition("\t")
            ends = (span.split("-") for span in charset.split())
            fonts.append((path, [range(int(span[0], 16), int(span[-1], 16) + 1) for span in ends]))
    return fonts

"""Where things are in a bundle."""

import re
import unicodedata
from typing import Any

from msgspec import Struct

from analysis.jsonable import fingerprint

KIND = "simval evidence bundle"
FORMAT = 2

MANIFEST = "manifest.json"
README = "README.txt"
PDF = "dossier.pdf"
STUDY = "study.json"
LOG = "log.json"
FINDINGS = "findings.json"
PERIODS = "periods/{}.json"
CHECK = "checks/{}.json"
ROUND = "rounds/{}.json"
JUDGMENTS = "rounds/{}-judgments.csv"
LINEUP = "lineups/{}.json"
PICKS = "lineups/{}-picks.csv"
REVIEW = "reviews/{}.json"
ANSWERS = "reviews/{}-answers.csv"
ATTACHMENT = "attachments/{}.{}"  # its SHA-256 and kind
OTHER_PDF = "dossiers/{}.pdf"


class Heading(Struct):
    """All that every format's manifest is sure to have."""

    kind: str
    format: int


class Manifest(Heading):
    simval: str
    version: str  # the one that dossier.pdf is about
    named: bool
    head: str  # see `head_of`. In format 1, the digest of the log's last event
    # Closed, and left out since they would give away the deck of a round that is still open.
    withheld_rounds: list[int]
    withheld_reviews: list[int]
    files: dict[str, str]  # the SHA-256 of every other member
    log_head: str = ""  # the digest of the log's last event, from format 2
    withheld_lineups: list[int] = []

    @property
    def withholds(self) -> bool:
        return bool(self.withheld_rounds or self.withheld_lineups or self.withheld_reviews)


def head_of(manifest: dict[str, Any]) -> str:
    """One fingerprint of a whole bundle: of all else in its manifest, and so of every byte of every file."""
    return fingerprint({key: value for key, value in manifest.items() if key != "head"})


def data_path(name: str, sha256: str) -> str:
    """Safe to unpack on any system, and distinct even where case is ignored."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    tail = re.sub(r"\.{2,}", ".", re.sub(r"[^a-z0-9._]+", "-", plain))[-80:].strip("-.")
    return f"data/{sha256[:16]}-{tail or 'file'}"

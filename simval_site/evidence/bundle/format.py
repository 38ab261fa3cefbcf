"""The format of a bundle: where things are, and what each fingerprint is taken of.

Files are UTF-8 JSON unless named otherwise, and times are ISO 8601. `records.py`, `panel_records.py` and
`lineup_records.py` list every field. On one installation, the same evidence gives the same bytes. The files
may be zipped afresh without changing the head.

A fingerprint is the SHA-256 of a value as `json.dumps` writes it with sorted keys, no spaces and only ASCII:

    the head              the manifest without its `head`
    an event's digest     [the digest before, the event without its digest], starting from 64 zeros
    a dataset             [[[sha256, reading] for each file], recipe]
    a check               an object of its kind, settings, seed, inputs, result and explanation
    a round's design      [salt, design]; likewise a line-up's
    a round's answers     the final judgments, by expert and then report, each as `Answer` in
                          reviews/rounds/answers.py
    what a review showed  its `showing`
    a review's answers    [expert's number, answer] for each answer on a final sheet of an expert who was
                          not excluded, by expert

The log holds all but the first. A record's date must lie within two minutes of its event, or within an hour
for a closing or a dossier.
"""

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

"""The rest of a bundle: what experts said, in rounds, reviews and findings. See `records`."""

from msgspec import Struct

from reviews.records.round_answers import Given
from simval_site.evidence.bundle.records import Document, Time


class PlaceRecord(Struct):
    expert: int
    added_at: Time
    invited_at: Time | None
    reminded_at: Time | None
    handed_in_at: Time | None
    revoked_at: Time | None
    excluded_because: str


class SeatRecord(PlaceRecord):
    seen_because: str
    order: list[int]


class JudgmentRecord(Given, frozen=True, kw_only=True):
    expert: int
    report: int
    final: bool
    created_at: Time


class DebriefRecord(Struct):
    expert: int
    report: int
    text: str
    created_at: Time


class RoundRecord(Struct):
    number: int
    version: str
    real: int | None
    verdict: str
    scripted: bool
    real_count: int
    simulated_count: int
    practice_count: int
    split_disclosed: bool
    alpha: float
    margin: float
    briefing: str
    accepted_flags: dict[str, str]
    created_at: Time
    opened_at: Time
    closed_at: Time
    fingerprint: str
    salt: str
    seats: list[SeatRecord]
    judgments: list[JudgmentRecord]
    debriefs: list[DebriefRecord]
    score: Document
    twin: Document
    design: Document
    control_count: int = 0


class ReviewSeatRecord(PlaceRecord):
    revealed_at: Time | None
    unblinded_because: str


class QuestionRecord(Struct):
    cause: str
    effect: str
    tested_by: int | None


class SheetRecord(Struct):
    expert: int
    page: str
    content: list[Document]
    final: bool
    created_at: Time


class ReviewRecord(Struct):
    number: int
    version: str
    scripted: bool
    report_count: int
    briefing: str
    assumptions: list[int]
    created_at: Time
    opened_at: Time
    closed_at: Time
    questions: list[QuestionRecord]
    seats: list[ReviewSeatRecord]
    sheets: list[SheetRecord]
    tally: Document
    showing: Document
    real: int | None = None


class FindingRecord(Struct):
    number: int
    title: str
    measure: str | None
    severity: str
    status: str
    fixed_in: str | None
    reason: str
    decided_by: str
    decided_at: Time | None
    merged_into: int | None
    created_at: Time


class FindingSourceRecord(Struct):
    key: str
    finding: int
    first_finding: int
    kind: str
    version: str | None
    text: str
    about: str
    expert: int | None
    written_by: str
    round: int | None
    report: int | None
    report_source: str
    call: str
    cues: list[str]
    review: int | None
    failed_check: int | None
    topic: str
    created_at: Time
    lineup: int | None = None


class MessageRecord(Struct):
    source: str
    written_by: str
    text: str
    unread: bool
    created_at: Time


class FindingsRecord(Struct):
    findings: list[FindingRecord]
    sources: list[FindingSourceRecord]
    messages: list[MessageRecord]

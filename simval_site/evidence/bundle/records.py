"""What a bundle says. Every later release must read it: add fields only with defaults.

Records refer to a version by name, a measure by key, a finding's source by key, and all else by number.
"""

from datetime import date, datetime
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

Time = Annotated[datetime, Meta(tz=True)]
Document = dict[str, Any]  # kept exactly as it was stored, since fingerprints rest on it


class VersionRecord(Struct):
    name: str
    changes: str
    paired: bool
    created_at: Time


class DescriptionRecord(Struct):
    version: str
    text: str
    software: str
    revision: str
    seeds: str
    run_length: str
    warm_up: str
    starting_state: str
    decision_variables: str
    uncontrollable_variables: str


class AttachmentRecord(Struct):
    version: str
    name: str
    kind: Literal["png", "jpeg", "pdf"]
    size: int
    sha256: str
    path: str  # in the bundle


class ShownRecord(Struct):
    key: str
    label: str
    unit: str
    decimals: int
    step: float | None


class MeasureRecord(ShownRecord):
    primary: bool
    tolerance_low: float | None
    tolerance_high: float | None
    tolerance_is_percent: bool
    tolerance_set_at: Time | None
    target: float | None
    target_is_one_period: bool
    expected_low: float | None
    expected_high: float | None
    expected_set_at: Time | None
    scope: str = "mean"
    criterion: str = ""


class DetailRecord(ShownRecord):
    kind: str
    axis_label: str
    tolerance_low: float | None = None
    tolerance_high: float | None = None
    tolerance_is_percent: bool = False
    must_pass: bool = True


class FileRecord(Struct):
    number: int
    name: str
    path: str  # in the bundle
    size: int
    sha256: str
    reading: Document
    notes: list[str]
    note_kinds: list[str] = []


class DatasetRecord(Struct):
    number: int
    name: str
    kind: Literal["real", "simulated", "supporting"]
    use: str
    version: str | None
    origin: str
    files: list[int]
    recipe: Document
    notes: list[str]
    fingerprint: str
    period_count: int
    replaces: int | None
    created_by: str
    created_at: Time
    ready_at: Time
    retired_at: Time | None
    note_kinds: list[str] = []
    independent: bool = False
    run_count: int = 0


class CheckRecord(Struct):
    number: int
    kind: str
    title: str
    version: str | None
    measure: str | None
    datasets: list[int]
    replaces: int | None
    verdict: str
    outlook: str
    headline: str
    created_by: str
    created_at: Time
    settings: Document
    seed: int
    inputs: Document
    result: Document
    explanation: Document


class ExpertRecord(Struct):
    number: int
    name: str  # the pseudonym, unless the bundle names the experts
    role: str
    scripted: bool
    erased_at: Time | None

    @property
    def pseudonym(self) -> str:
        return f"{'Scripted judge' if self.scripted else 'Expert'} {self.number}"


class AssumptionRecord(Struct):
    number: int
    kind: str
    statement: str
    source: str
    status: str
    evidence: str
    tested_by: int | None
    versions: list[str]
    created_at: Time


class ChecklistRecord(Struct):
    version: str
    item: str
    done_by: str
    done_on: date
    note: str
    recorded_by: str


class DossierRecord(Struct):
    number: int
    version: str
    decision: str
    reasons: str
    beyond_evidence: list[str]
    covers: int
    named: bool
    named_experts: list[int]
    paper: str
    path: str | None  # None if the PDF is not in the bundle
    sha256: str
    misprints: list[str]
    issued_by: str
    issued_at: Time
    withdrawn_by: str
    withdrawn_at: Time | None
    standard: str = ""


class StudyRecord(Struct):
    slug: str
    name: str
    purpose: str
    conditions: str
    period_noun: str
    alpha: float
    beta: float
    created_at: Time
    layout: Document | None
    versions: list[VersionRecord]
    measures: list[MeasureRecord]
    details: list[DetailRecord]
    files: list[FileRecord]
    datasets: list[DatasetRecord]
    experts: list[ExpertRecord]
    assumptions: list[AssumptionRecord]
    checklist: list[ChecklistRecord]
    dossiers: list[DossierRecord]
    difference: str = ""
    difference_details: str = ""
    testable_parts: str = ""
    descriptions: list[DescriptionRecord] = []
    attachments: list[AttachmentRecord] = []


class EventRecord(Struct):
    number: int
    at: str
    actor: str
    action: str
    details: Document
    digest: str

"""What the parts of one verification share."""

from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from analysis.checks.data import data_from_files
from analysis.errors import InputError
from analysis.jsonable import fingerprint, jsonable
from analysis.provenance import Provenance
from analysis.tables.recipe import PeriodData
from simval_site.evidence.bundle.reading import Bundle, Unreadable
from simval_site.evidence.bundle.records import Document, EventRecord, ExpertRecord
from simval_site.evidence.bundle.verifying.comparing import mismatches, shown
from simval_site.evidence.bundle.verifying.outcome import Difference

MOST_IN_ONE_PLACE = 12
# How long before its event a thing may be dated: a wait for the database, or else scoring or typesetting too.
A_MOMENT, A_WHILE = timedelta(minutes=2), timedelta(hours=1)


class Examination:
    def __init__(self, bundle: Bundle) -> None:
        self.bundle = bundle
        self.differences: list[Difference] = []
        self.not_checked: list[str] = []
        self.counts: Counter[str] = Counter()  # of differences, by where
        self._periods: dict[str, dict[str, PeriodData]] = {}

    def differ(self, where: str, what: str) -> None:
        difference = Difference(_printable(where), _printable(what))
        if difference not in self.differences:
            self.counts[difference.where] += 1
            if self.counts[difference.where] <= MOST_IN_ONE_PLACE:
                self.differences.append(difference)

    def compare(self, where: str, recorded: object, again: object, path: str, *, prose: bool = True) -> None:
        for place, one, other in mismatches(recorded, jsonable(again), path, prose=prose):
            self.differ(where, f"{place} is recorded as {one}, and recomputes as {other}.")

    def hold_to(self, where: str, record: object, witness: str, **expected: object) -> None:
        """The record's fields must be exactly as the witness has them."""
        for field, value in expected.items():
            self.hold_value(where, field, getattr(record, field), value, witness)

    def hold_value(self, where: str, name: str, found: object, due: object, witness: str = "the log") -> None:
        if found != due:
            self.differ(where, f"Its {name} is {shown(jsonable(found))}, but {witness} has {shown(due)}.")

    def hold_time(
        self, where: str, record: object, field: str, event: EventRecord, within: timedelta = A_MOMENT
    ) -> None:
        """A thing and its event each read the clock, so their times are close and never the same."""
        found = getattr(record, field)
        if found is None or abs(found - datetime.fromisoformat(event.at)) > within:
            self.hold_value(where, field, found, event.at)

    def require_all(self, noun: str, *, logged: Collection[Any], held: list[Any]) -> None:
        """The bundle must hold once each thing that the log records, and no other."""
        for name in logged:
            if name not in held:
                self.differ(f"{noun} {name}", "The log records it, but it is not in the bundle.")
        for name, copies in Counter(held).items():
            if name not in logged:
                self.differ(f"{noun} {name}", "The log does not record it.")
            elif copies > 1:
                self.differ(f"{noun} {name}", "The bundle holds it more than once.")

    @contextmanager
    def attempting(self, where: str) -> Iterator[None]:
        """An altered record can break a computation in any way, and the rest must still be examined."""
        try:
            yield
        except Unreadable as error:
            self.differ(error.path, f"It {error.why}.")
        except InputError as error:
            self.differ(where, f"It cannot be recomputed. {error}")
        except Exception as error:
            self.differ(where, f"It cannot be recomputed ({type(error).__name__}: {str(error)[:200]}).")

    def events(self, *actions: str) -> list[EventRecord]:
        return [event for event in self.bundle.log if event.action in actions]

    def logged(self, action: str, subject: str) -> dict[int, EventRecord]:
        """By the number of the check, round, review or dossier that each is about."""
        return {event.details[subject]: event for event in self.events(action)}

    def version_in(self, event: EventRecord) -> str | None:
        """The version that the event names, under the name that it has now."""
        return self.renamed(event.details.get("version"), since=event)

    def renamed(self, name: str | None, *, since: EventRecord) -> str | None:
        for change in self._renamings:
            if change.number > since.number and change.details["was"] == name:
                name = change.details["version"]
        return name

    @cached_property
    def _renamings(self) -> list[EventRecord]:
        return [event for event in self.events("version changed") if "was" in event.details]

    @cached_property
    def experts(self) -> dict[int, ExpertRecord]:
        return {expert.number: expert for expert in self.bundle.study.experts}

    def content_of(self, sha256: str) -> bytes:
        """The file that is said to have this hash, whether or not it does."""
        for file in self.bundle.study.files:
            if file.sha256 == sha256:
                return self.bundle.read(file.path)
        raise InputError(f"The bundle holds no data file with the SHA-256 {sha256}.")

    def periods_of(self, data: Provenance) -> dict[str, PeriodData]:
        """By key, made from the raw files."""
        mark = fingerprint([data.files, data.recipe])
        if mark not in self._periods:
            self._periods[mark] = {each.key: each for each in data_from_files(data, self.content_of).periods}
        return self._periods[mark]

    def compare_period(self, where: str, period: Document, data: Provenance, label: str = "") -> None:
        key, files = period["key"], ", ".join(file.name for file in data.files[:3])
        files += " and others" if len(data.files) > 3 else ""
        if (again := self.periods_of(data).get(key)) is None:
            self.differ(where, f"{label}Period {key} is not in {files}.")
            return
        for place, one, other in mismatches(period, jsonable(again)):
            self.differ(
                where, f"{label}Period {key}: {place} is recorded as {one}, but {files} gives {other}."
            )


def _printable(text: str) -> str:
    """A stranger's bundle must not be able to move a terminal's cursor."""
    return "".join(each if each.isprintable() else " " for each in text)

"""Each dataset: its files and recipe against the log, and its periods against its files."""

import msgspec

from analysis.jsonable import fingerprint
from analysis.provenance import Provenance
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.records import DatasetRecord, Document
from simval_site.evidence.bundle.verifying.examination import Examination


def verify_data(exam: Examination) -> None:
    study = exam.bundle.study
    for file in study.files:
        with exam.attempting(file.path):
            if exam.bundle.sha256(file.path) != file.sha256:
                exam.differ(file.path, f"It is not the {file.name} that was uploaded: its SHA-256 differs.")
    added = exam.events("dataset added")
    if len(added) != len(study.datasets):
        held = {dataset.fingerprint for dataset in study.datasets}
        absent = [f"“{e.details['dataset']}”" for e in added if e.details["fingerprint"] not in held]
        exam.differ(
            "The data",
            f"The log records {len(added)} datasets, and the bundle holds {len(study.datasets)}."
            + (f" Not held as they were added: {', '.join(absent)}." if absent else ""),
        )
    for dataset in study.datasets:
        where = f"Dataset “{dataset.name}”"
        with exam.attempting(where):
            data = _verify_identity(exam, where, dataset)
            if dataset.kind != "supporting":
                _verify_periods(exam, where, dataset, data)


def _verify_identity(exam: Examination, where: str, dataset: DatasetRecord) -> Provenance:
    files = [file for file in exam.bundle.study.files if file.number in dataset.files]
    data = msgspec.convert(msgspec.to_builtins(dataset) | {"files": msgspec.to_builtins(files)}, Provenance)
    # As stored, for a bundle older than some option; and as read, which writes a whole number as 1.0.
    as_stored = fingerprint([[(file.sha256, file.reading) for file in files], dataset.recipe])
    as_read = fingerprint([[(file.sha256, file.reading) for file in data.files], data.recipe])
    if dataset.fingerprint not in (as_stored, as_read):
        exam.differ(where, "Its files, their reading and its recipe do not give its fingerprint.")
    kinds, uses, independence = set(), set(), set()
    for event in exam.events("dataset added", "dataset reshaped", "dataset changed"):
        if (said := event.details)["fingerprint"] == dataset.fingerprint:
            kinds.add((said.get("kind"), exam.version_in(event)))
            uses.add(said["use"][-1] if isinstance(said.get("use"), list) else said.get("use"))
            stated = said.get("independent", False)
            independence.add(stated[-1] if isinstance(stated, list) else stated)
    if (dataset.kind, dataset.version) not in kinds:
        of = f" of {dataset.version}" if dataset.version else ""
        exam.differ(where, f"The log records no {dataset.kind} dataset{of} with its fingerprint.")
    elif dataset.use not in uses:
        exam.differ(where, f"The log never marks it as for {dataset.use or 'no use'}.")
    elif dataset.independent not in independence:
        exam.differ(where, "The log does not agree on whether its periods were stated to be independent.")
    return data


def _verify_periods(exam: Examination, where: str, dataset: DatasetRecord, data: Provenance) -> None:
    recorded = exam.bundle.record(format.PERIODS.format(dataset.number), list[Document])
    again = exam.periods_of(data)
    for period in recorded:
        exam.compare_period(where, period, data)
    for key in sorted(again.keys() - {period["key"] for period in recorded}):
        exam.differ(where, f"Period {key} is in its files, but is not recorded.")
    if not exam.counts[where] and fingerprint([_outline(each) for each in recorded]) != fingerprint(
        [_outline(msgspec.to_builtins(each)) for each in again.values()]
    ):
        exam.differ(where, "Its recorded periods are out of order, or lack figures that its files give.")
    exam.compare(where, dataset.period_count, len(again), "period_count")
    if dataset.run_count:
        exam.compare(where, dataset.run_count, len({each.run for each in again.values()}), "run_count")


def _outline(period: Document) -> object:
    series = {key: list(cells) for key, cells in period["series"].items()}
    return period["key"], sorted(period["values"]), series, sorted(period["context"])

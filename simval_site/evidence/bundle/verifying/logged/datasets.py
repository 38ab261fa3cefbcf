"""What a dataset is called, whether it is in use, and which checks and rounds rest on it."""

from collections import Counter
from collections.abc import Iterable

from simval_site.evidence.bundle.records import DatasetRecord, Document, EventRecord
from simval_site.evidence.bundle.verifying.examination import Examination


def verify_descriptions(exam: Examination) -> None:
    """The log knows a dataset by its fingerprint, so two that share one cannot be told apart."""
    datasets = exam.bundle.study.datasets
    made = Counter(each.details["fingerprint"] for each in exam.events("dataset added", "dataset reshaped"))
    for dataset in datasets:
        if made[dataset.fingerprint] == 1:
            events = exam.events("dataset added", "dataset reshaped", "dataset changed", "dataset retired")
            history = [event for event in events if event.details["fingerprint"] == dataset.fingerprint]
            _verify_description(exam, dataset, history)
    retired = sum(dataset.retired_at is not None for dataset in datasets)
    if retired != len(exam.events("dataset retired")):
        exam.differ("The data", "It and the log disagree on which datasets were retired.")


def _verify_description(exam: Examination, dataset: DatasetRecord, history: list[EventRecord]) -> None:
    where = f"Dataset “{dataset.name}”"
    expected: Document = {}
    for event in history:
        said = event.details
        if event.action == "dataset changed":
            expected |= {field: said[field][-1] for field in ("name", "use", "origin") if field in said}
        elif event.action == "dataset retired":
            exam.hold_time(where, dataset, "retired_at", event)
        else:
            expected |= {"name": said["dataset"], "use": said["use"]}
            files = {
                file.name: file.sha256 for file in exam.bundle.study.files if file.number in dataset.files
            }
            exam.hold_value(where, "list of files", files, said["files"])
        if event.action == "dataset added":
            exam.hold_time(where, dataset, "ready_at", event)
    exam.hold_to(where, dataset, "the log", **expected)


def verify_rests_on(
    exam: Examination, where: str, numbers: Iterable[int | None], sealed: Iterable[Document], at: EventRecord
) -> None:
    """The datasets that a check or round points to must be those of which it sealed a copy."""
    by_number = {dataset.number: dataset for dataset in exam.bundle.study.datasets}
    named = [by_number[number] for number in numbers if number in by_number]
    later = [event for event in exam.events("dataset reshaped") if event.number > at.number]
    reshaped = {event.details["fingerprint"] for event in later}
    unmatched = {(copy["kind"], copy["fingerprint"]) for copy in sealed}
    all_sealed, changed_since = set(unmatched), 0
    for dataset in named:
        if (dataset.kind, dataset.fingerprint) in all_sealed:
            unmatched.discard((dataset.kind, dataset.fingerprint))
        elif dataset.fingerprint in reshaped:
            changed_since += 1
        else:
            exam.differ(where, f"It points to the dataset “{dataset.name}”, which is not one that it used.")
    if len(unmatched) > changed_since:
        exam.differ(where, "It does not point to all the data that it used.")

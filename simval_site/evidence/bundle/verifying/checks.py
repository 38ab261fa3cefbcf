"""Each check: against the fingerprint logged when it was run, and computed again from the raw files."""

from analysis.checks.compute import recompute
from analysis.checks.seal import check_fingerprint
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.records import CheckRecord, EventRecord
from simval_site.evidence.bundle.verifying.examination import Examination
from simval_site.evidence.bundle.verifying.logged.datasets import verify_rests_on


def verify_checks(exam: Examination) -> None:
    run, held = exam.logged("check run", "check"), exam.bundle.numbers(format.CHECK)
    for number in sorted(run.keys() - set(held)):
        verdict = run[number].details["verdict"]
        exam.differ(f"Check {number}", f"The log records it, as “{verdict}”, but it is not in the bundle.")
    for number in held:
        where = f"Check {number}"
        with exam.attempting(where):
            check = exam.bundle.record(format.CHECK.format(number), CheckRecord)
            if number in run:
                _verify_record(exam, where, check, run[number])
            else:
                exam.differ(where, "The log does not record it.")
            again = recompute(check.kind, check.settings, check.seed, check.inputs, exam.content_of)
            exam.compare(where, check.verdict, again.verdict, "verdict")
            # Its sentences are sealed by the fingerprint, and a later release may word them better.
            exam.compare(where, check.result, again.result, "result", prose=False)


def _verify_record(exam: Examination, where: str, check: CheckRecord, event: EventRecord) -> None:
    said, worded = event.details, check.explanation
    logged = {field: said.get(field) for field in ("kind", "verdict", "outlook", "replaces")}
    exam.hold_to(where, check, "the log", number=said["check"], version=exam.version_in(event), **logged)
    exam.hold_to(where, check, "its explanation", title=worded["title"][:400], headline=worded["verdict"])
    exam.hold_to(where, check, "the log", created_by=event.actor)
    exam.hold_time(where, check, "created_at", event)
    verify_rests_on(exam, where, check.datasets, check.inputs.values(), event)
    if check_fingerprint(check) != said["fingerprint"]:
        exam.differ(where, "Its settings, data, result or wording are not those that the log sealed.")

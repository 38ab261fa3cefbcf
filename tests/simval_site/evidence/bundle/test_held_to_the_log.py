"""What the log records cannot be changed even in a bundle of format 1, whose head covers nothing else."""

import pytest

from analysis.features.datasets.holding_back import describe_dataset
from analysis.features.datasets.storing import retire
from analysis.features.studies.measures import save_detail, save_measure
from analysis.features.studies.saving import save_version
from analysis.models import Version
from reviews.assumptions.saving import save_assumption
from reviews.findings import decisions
from reviews.findings.create_findings import write_finding
from reviews.findings.merging import merge, unmerge
from reviews.models import Assumption
from reviews.panels.experts import erase_expert
from reviews.verification.checklist import tick, untick
from tests.support.bundles import FROZEN, Members, exported, imported, verified

LONG_AGO = "2020-01-01T00:00:00Z"


@pytest.mark.parametrize(
    ("path", "place", "values", "words"),
    [
        ("findings.json", ("findings", 0), {"status": "dismissed"}, 'Finding 1: Its status is "dismissed"'),
        ("findings.json", ("findings", 1), {"reason": "None"}, 'Finding 2: Its reason is "None"'),
        ("findings.json", ("findings", 0), {"merged_into": 2}, "Finding 1: Its merged_into is 2"),
        (
            "study.json",
            ("measures", 0),
            {"tolerance_high": 10},
            "tolerance_high is 10.0, but the log has 1.0",
        ),
        ("study.json", ("measures", 0), {"target": 3}, "Measure mean_wait: Its target is 3.0"),
        ("study.json", ("measures", 0), {"tolerance_set_at": LONG_AGO}, "Its tolerance_set_at"),
        ("study.json", ("details", 0), {"label": "Exits"}, "Detail arrivals: Its label"),
        ("study.json", ("layout",), {"title": "Other"}, "Its layout is not the last one"),
        ("study.json", ("assumptions", 0), {"statement": "All is well."}, "Assumption 1: Its statement"),
        ("study.json", (), {"assumptions": []}, "Assumption 1: The log records it, but"),
        ("study.json", ("checklist", 0), {"done_by": "Another"}, "The checklist: Its entries"),
        ("study.json", ("dossiers", 0), {"issued_by": "another"}, "Dossier 1: Its issued_by"),
        ("study.json", ("datasets", 0), {"name": "Fresh data"}, 'Its name is "Fresh data"'),
        ("study.json", ("datasets", 0), {"retired_at": LONG_AGO}, "which datasets were retired"),
        ("study.json", ("experts", 0), {"erased_at": LONG_AGO}, "Expert 1: Its erased_at"),
        ("rounds/1.json", (), {"real": 2}, "Round 1: It points to the dataset “v1”"),
        ("rounds/1.json", (), {"twin": {}}, "Round 1: It cannot be recomputed"),
        ("rounds/1.json", (), {"debriefs": []}, "whether expert 1 gave a debrief"),
        ("reviews/1.json", (), {"closed_at": LONG_AGO}, "Review 1: Its closed_at"),
        ("checks/1.json", (), {"datasets": [2]}, "Check 1: It does not point to all the data"),
        ("checks/1.json", (), {"created_at": LONG_AGO}, "Check 1: Its created_at"),
    ],
)
def test_an_edit_is_named_though_the_manifest_is_remade(path, place, values, words):
    def edit(record):
        for step in place:
            record = record[step]
        record.update(values)

    members = Members(FROZEN.read_bytes())
    members.edit(path, edit)
    assert words in members.differences()


def test_what_format_1_leaves_open_is_said_on_verifying_on_importing_and_ever_after(simval, db):
    status, out, _ = simval("verify", FROZEN)
    assert status == 0 and "cannot be vouched for" in out and "a dossier’s reasons" in out
    copy = imported(FROZEN.read_bytes())
    assert "a dossier’s reasons" in copy.notes[-1]
    again = verified(exported(copy.study))
    assert again.agrees and "imported from a bundle in format 1" in again.not_checked[0]


def test_honest_changes_of_every_kind_still_agree(study, closed):
    version, measure, detail = study.versions.get(), study.measures.first(), study.details.first()
    later = save_version(Version(study=study, name="v2"), by="tests")
    measure.tolerance_is_percent, measure.unit, measure.expected_low, measure.expected_high = True, "", 1, 9
    save_measure(measure, by="tests")
    detail.label = "Arrivals by hour"
    save_detail(detail, by="tests")
    assumption = save_assumption(Assumption(study=study, kind="data", statement="Even."), by="tests")
    assumption.statement = "Uneven."
    save_assumption(assumption, [later, version], by="another")
    first, second, third = (write_finding(version, title, by="tests") for title in "ABC")
    decisions.mark_fixed([first], later, by="another")
    decisions.dismiss([second, third], "Chance.", by="tests")
    decisions.reopen([third], by="tests")
    decisions.set_measure([third], measure, by="tests")
    decisions.set_severity([third], "major", by="tests")
    merge(first, [second, third], by="tests")
    unmerge(second, by="tests")
    for item in "trace", "animation":
        tick(later, item, done_by="Modeller-1", done_on=closed.closed_at.date(), by="tests")
    untick(later, "trace", by="tests")
    later.name = "second"
    save_version(later, by="tests")
    describe_dataset(closed.real, name="Winter", origin="The desk", use="calibration", by="tests")
    retire(closed.real, by="tests")
    erase_expert(study.experts.first(), by="tests")
    assert verified(content := exported(study, named=True)).differences == []
    assert verified(exported(imported(content).study)).differences == []

import pytest

from analysis.errors import InputError
from analysis.features.studies.saving import save_version
from analysis.models import Version
from reviews.findings import decisions
from reviews.findings.create_findings import write_finding
from reviews.findings.merging import merge, unmerge
from reviews.findings.replies import reply
from reviews.models import Finding, FindingSource


def numbers(findings):
    return [each.number for each in findings]


def now(finding):
    return Finding.objects.get(pk=finding.pk)


def test_a_versions_findings(study, findings, v1, v2):
    v3 = save_version(Version(study=study, name="v3"), by="tests")
    write_finding(v2, "New in v2", by="tests")
    decisions.mark_fixed(findings[:1], v2, by="tests")
    decisions.mark_fixed(findings[1:2], v3, by="tests")
    decisions.accept(findings[2:3], "Too small to matter", by="tests")
    decisions.dismiss(findings[3:6], "Noise", by="tests")
    merge(findings[6], findings[7:], by="tests")
    assert [numbers(study.findings.open_in(v)) for v in (v1, v2, v3)] == [[1, 2, 7], [2, 7, 9], [7, 9]]
    assert [numbers(study.findings.answered_by(v)) for v in (v1, v2, v3)] == [[], [1], [2]]
    assert [numbers(study.findings.raised_on(v)) for v in (v1, v2)] == [[1, 2, 3, 4, 5, 6, 7], [9]]
    assert numbers(study.findings.accepted_in(v3)) == [3]


def test_a_fix_cannot_come_before_the_finding_and_a_refusal_changes_none(findings, v1, v2):
    late = write_finding(v2, "New in v2", by="tests")
    with pytest.raises(InputError, match="earlier v1 cannot have fixed it"):
        decisions.mark_fixed([late], v1, by="tests")
    with pytest.raises(InputError, match="say what changed"):
        decisions.mark_fixed([findings[0], late], v2, by="tests")
    assert now(findings[0]).status == "open"
    decisions.mark_fixed([late], v2, by="tests", reason="The output was run again")
    assert now(late).status_text == "Fixed in v2"


@pytest.mark.parametrize("decide", [decisions.accept, decisions.dismiss])
def test_setting_aside_needs_a_reason(findings, decide):
    with pytest.raises(InputError, match="needs a reason"):
        decide(findings, " ", by="tests")


def test_each_decision_is_logged_once_without_the_experts_words(study, findings, v2):
    before = study.events.count()
    for _ in range(2):
        decisions.mark_fixed(findings[:2], v2, by="ann")
    decisions.reopen(findings[1:3], by="ann")
    decisions.set_severity(findings[:1], "major", by="ann")
    decisions.retitle(findings[0], "The wait is far too even.", by="ann")
    assert [(event.action, event.details) for event in study.events.all()[before:]] == [
        ("findings fixed", {"findings": [1, 2], "version": "v2"}),
        ("findings reopened", {"findings": [2]}),
        ("findings’ severity set", {"findings": [1], "severity": "major"}),
        ("finding retitled", {"findings": [1]}),
    ]


def test_a_merge_keeps_every_source_and_each_step_can_be_undone(study, findings):
    first, second, third, *_ = findings
    decisions.set_severity([third], "critical", by="tests")
    merge(second, [third], by="tests")
    merge(first, [second], by="tests", title="Waits vary too little")
    assert (now(first).title, now(first).severity) == ("Waits vary too little", "critical")
    assert (first.sources.count(), study.findings.unmerged().count()) == (3, 6)
    unmerge(second, by="tests")
    assert [each.sources.count() for each in (first, second, third)] == [1, 2, 0]
    unmerge(third, by="tests")
    assert all(each.finding == each.first_finding for each in FindingSource.objects.all())


def test_a_merged_finding_cannot_be_decided_or_merged_in_a_circle(findings):
    first, second, *_ = findings
    merge(first, [second], by="tests")
    with pytest.raises(InputError, match="merged into finding 1"):
        merge(second, [first], by="tests")
    with pytest.raises(InputError, match="merged into finding 1"):
        decisions.dismiss([second], "Noise", by="tests")


def test_a_duplicate_raised_after_the_fix_reopens_the_finding(findings, v2):
    decisions.mark_fixed(findings[:1], v2, by="tests")
    merge(findings[0], findings[1:2], by="tests")
    assert now(findings[0]).status == "fixed"
    merge(findings[0], [write_finding(v2, "Still too even", by="tests")], by="tests")
    assert now(findings[0]).status == "open"


def test_a_study_is_deleted_with_its_findings(study, findings, v2):
    merge(findings[0], findings[1:], by="tests")
    decisions.mark_fixed(findings[:1], v2, by="tests")
    reply(findings[:1], "Thank you", by="tests")
    study.delete()
    assert not Finding.objects.exists()

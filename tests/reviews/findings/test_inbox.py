import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from reviews.findings import decisions
from reviews.findings.actions import ACTIONS
from reviews.findings.create_findings import write_finding
from reviews.findings.merging import merge
from reviews.findings.replies import reply
from reviews.models import Finding
from tests.support.cast import text_of


def listed(response):
    return [int(number) for number in re.findall(r'name="finding" value="(\d+)"', text_of(response))]


def test_an_empty_inbox_says_what_fills_it(as_modeller, inbox):
    assert "No findings yet" in text_of(as_modeller.get(inbox))


def test_a_comment_is_shown_with_its_context(as_modeller, inbox, findings):
    page = text_of(as_modeller.get(inbox))
    assert "Ward-1 on a <strong>simulated</strong> report that they rightly called simulated" in page
    assert "Ticked: Average wait" in page and page.count('class="report"') == 8


def test_names_and_the_scripted_label_come_from_the_expert(study, as_modeller, inbox, findings):
    assert ">Scripted<" not in text_of(as_modeller.get(inbox))
    study.experts.filter(number=1).update(name="Erased", scripted=True)
    page = text_of(as_modeller.get(inbox))
    assert "Ward-1" not in page and page.count(">Scripted<") == 4


def test_filters(study, as_modeller, inbox, findings, v1, v2):
    patients = study.measures.get(key="patients")
    write_finding(v2, "Too few at lunch", by="ann", measure=patients, severity="minor")
    decisions.set_severity(findings[3:4], "critical", by="ann")
    decisions.mark_fixed(findings[:1], v2, by="ann")
    decisions.dismiss(findings[4:], "Noise", by="ann")
    expected = {
        "": [4, 2, 3, 9],
        f"measure={patients.pk}": [9],
        "expert=1&status=all": [1, 3, 5, 7],
        "severity=critical": [4],
        "severity=none": [2, 3],
        "status=dismissed": [5, 6, 7, 8],
        f"version={v1.pk}": [4, 1, 2, 3],
        f"version={v2.pk}&status=fixed": [1],
        f"version={v2.pk}&status=all": [9],
        "origin=modeller": [9],
        "words=LUNCH": [9],
        "measure=nonsense": [],
    }
    assert {query: listed(as_modeller.get(f"{inbox}?{query}")) for query in expected} == expected


def test_choosing_all_covers_every_page_but_not_later_arrivals(study, as_modeller, inbox, findings, v1):
    for number in range(21):
        write_finding(v1, f"Note {number}", by="ann")
    assert listed(as_modeller.get(f"{inbox}?origin=modeller&page=2")) == [29]
    address = f"{inbox}dismiss/?every=on&inbox=origin%3Dmodeller"
    [numbers] = re.findall(r'name="numbers" value="(.*?)"', text_of(as_modeller.get(address)))
    write_finding(v1, "A later arrival", by="ann")
    done = as_modeller.post(address, {"numbers": numbers, "reason": "Noise"})
    assert done.url == f"{inbox}?origin=modeller"
    assert [each.number for each in study.findings.filter(status="dismissed")] == list(range(9, 30))


def test_editing_several_changes_only_what_was_chosen(as_modeller, inbox, findings):
    as_modeller.post(f"{inbox}edit/", {"numbers": "1 2", "severity": "major", "measure": ""})
    assert list(Finding.objects.values_list("severity", "measure__key")[1:3]) == [
        ("major", "mean_wait"),
        ("", "mean_wait"),
    ]


def test_merging_and_undoing(as_modeller, inbox, findings):
    assert "at least two" in text_of(as_modeller.get(f"{inbox}merge/?finding=1", follow=True))
    as_modeller.post(f"{inbox}merge/", {"numbers": "1 2 3", "kept": 2, "title": "Too even"})
    assert listed(as_modeller.get(inbox)) == [2, 4, 5, 6, 7, 8]
    assert "finding 2: Too even" in text_of(as_modeller.get(f"{inbox}1/"))
    assert as_modeller.get(f"{inbox}1/unmerge/").status_code == 405
    as_modeller.post(f"{inbox}1/unmerge/")
    assert listed(as_modeller.get(inbox))[:3] == [1, 2, 4]


def test_a_refusal_keeps_what_was_typed(as_modeller, inbox, findings):
    merge(findings[0], findings[1:2], by="ann")
    page = text_of(as_modeller.post(f"{inbox}accept/", {"numbers": "2", "reason": "A long thought"}))
    assert "merged into finding 1" in page and "A long thought" in page


def test_a_modeller_writes_a_finding_once(as_modeller, inbox, v1):
    for _ in range(2):
        as_modeller.post(
            f"{inbox}new/", {"title": "No lunch break", "text": "Staff never stop", "version": v1.pk}
        )
    assert Finding.objects.get().sources.get().written_by == "modeller"
    assert "Staff never stop" in text_of(as_modeller.get(f"{inbox}1/"))


def test_every_page_is_for_members_only(as_modeller, as_outsider, inbox, findings):
    for page in ["", "new/", "1/", *(f"{action}/?finding=1&finding=2" for action in ACTIONS)]:
        assert (as_modeller.get(inbox + page).status_code, as_outsider.get(inbox + page).status_code) == (
            200,
            404,
        )
    for page in "1/unmerge/", "1/read/1/":
        assert as_outsider.post(inbox + page).status_code == 404


@pytest.mark.parametrize("page", ["", "1/"])
def test_queries_do_not_grow_with_the_rows(as_modeller, inbox, findings, page):
    def queries():
        as_modeller.get(inbox + page)
        with CaptureQueriesContext(connection) as made:
            as_modeller.get(inbox + page)
        return len(made)

    before = queries()
    merge(findings[0], findings[1:], by="ann")
    reply(findings[:1], "Thank you", by="ann")
    assert queries() == before

import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from analysis.features.studies.measures import save_measure
from analysis.features.studies.saving import save_study
from analysis.models import Measure, Study
from reviews.records.layout import ChartBlock, FiguresBlock, Layout, TableBlock, TextBlock
from reviews.reports.study_layout import layout_of, save_layout
from tests.support.cast import signed_in, text_of

TYPED = {
    "title": "Desk report",
    "block": ["figures", "chart", "table", "text"],
    "block0-title": "Today",
    "block0-measures": ["patients", "mean_wait"],
    "block1-breakdown": "arrivals",
    "block1-kind": "line",
    "block2-breakdowns": ["arrivals"],
    "block3-text": "<b>One</b>\r\nTwo",
    "merged_labels": ["arrivals"],
}
BLOCKS = (
    FiguresBlock(("patients", "mean_wait"), "Today"),
    ChartBlock("arrivals", "line"),
    TableBlock(("arrivals",)),
    TextBlock("<b>One</b>\nTwo"),
)


@pytest.fixture
def press(study, as_modeller):
    def post(do, route="layout", **changes):
        return as_modeller.post(reverse(route, args=[study.slug]), TYPED | changes | {"do": do})

    return post


def block_types(response):
    return re.findall(r'name="block" value="(\w+)"', text_of(response))


def test_saving_stores_what_was_typed_and_leaves_open_rounds_alone(study, press, opened, as_modeller):
    assert press("save").status_code == 302
    assert layout_of(study) == Layout("Desk report", BLOCKS, ("arrivals",))
    assert study.events.last().action == "layout changed"
    assert opened.reports.first().report().title == "Daily report"
    page = text_of(as_modeller.get(reverse("layout", args=[study.slug])))
    assert page.index('value="patients"') < page.index('value="mean_wait"')
    assert "<b>One" not in page and "Not saved yet" not in page


@pytest.mark.parametrize(
    ("do", "order"),
    [
        ("up:1", "chart figures table text"),
        ("down:2", "figures chart text table"),
        ("up:0", "figures chart table text"),
        ("remove:1", "figures table text"),
        ("remove:9", "figures chart table text"),
        ("add:chart", "figures chart table text chart"),
        ("add:context", "figures chart table text"),
    ],
)
def test_buttons_rearrange_without_saving_or_losing_anything(study, press, do, order):
    before = layout_of(study)
    response = press(do)
    assert block_types(response) == order.split()
    assert all(words in text_of(response) for words in ('value="Today"', "&lt;b&gt;One", "Not saved yet"))
    assert layout_of(study) == before


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"title": " "}, "Give the report a title"),
        ({"title": "x" * 201}, "at most 200"),
        ({"block0-measures": []}, "Block 1: Tick at least one measure"),
        ({"block0-measures": ["gone"]}, "no longer has “gone”"),
        ({"block1-kind": "pie"}, "Block 2: Select a valid choice"),
        ({"block": [*TYPED["block"], "figures"], "block4-measures": ["patients"]}, "already in block 1"),
    ],
)
def test_an_error_keeps_what_was_typed(study, press, changes, words):
    before, page = layout_of(study), text_of(press("save", **changes))
    assert "The layout was not saved" in page and words in page
    assert 'value="Today"' in page and "Two</textarea>" in page
    assert layout_of(study) == before


def test_the_preview_steps_through_both_sources_and_stores_nothing(study, press):
    events, output = study.events.count(), study.versions.get().output()
    page = text_of(press("previous", "layout_preview", source=output.pk, period="1"))
    assert "Simulated day 40 of 40" in page and "Desk report" in page and "<html" not in page
    assert f">{output.periods()[-1].values['mean_wait']:.1f} <small>min" in page
    assert "Real day 3 of 40" in text_of(press("next", period="2"))
    assert "Real day 1 of 40" in text_of(press("preview", period="²", source="x"))
    assert study.events.count() == events


def test_it_says_what_is_unmatched_and_what_is_on_no_block(study, press):
    save_measure(Measure(study=study, key="beds", label="Beds in use"), by="tests")
    assert "will not see: Beds in use" in text_of(press("preview"))
    page = text_of(press("preview", **{"block0-measures": ["beds"]}))
    assert page.count("</a>: Beds in use.") == 2 and "will not see: Average wait and Patients seen" in page


def test_a_layout_lets_go_of_what_the_study_no_longer_has(study):
    save_layout(study, Layout("Report", BLOCKS), by="tests")
    study.details.all().delete()
    assert layout_of(study).blocks == (BLOCKS[0], BLOCKS[3])


def test_an_empty_study_is_led_to_the_data_page(db):
    study = save_study(Study(name="Empty", slug="empty", purpose="None yet"), by="tests")
    page = text_of(signed_in("admin", study, "admin").get(reverse("layout", args=["empty"])))
    assert f'<a href="{reverse("datasets", args=["empty"])}">Upload the real data' in page


@pytest.mark.parametrize("route", ["layout", "layout_preview"])
def test_outsiders_find_nothing(study, as_outsider, route):
    assert as_outsider.post(reverse(route, args=[study.slug]), TYPED | {"do": "save"}).status_code == 404


def test_queries_do_not_grow_with_the_blocks(press):
    def queries(blocks):
        with CaptureQueriesContext(connection) as captured:
            press("preview", block=blocks)
        return len(captured)

    assert queries(["figures"]) == queries(TYPED["block"] * 5)

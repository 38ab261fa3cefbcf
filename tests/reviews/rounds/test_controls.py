"""Controls, from the draft to the bundle."""

import random
from collections import Counter

import pytest

from analysis.errors import InputError
from analysis.stats.turing.decks import Deck
from analysis.tables.recipe import PeriodData
from reviews.models import FindingSource, Judgment
from reviews.panels.seen_periods import SeenPeriods
from reviews.records.layout import Layout
from reviews.records.style import Format, Style
from reviews.rounds.closing import close_round
from reviews.rounds.controls import Alterer
from reviews.rounds.dealing import Stock, deal
from reviews.rounds.paper.deck import deck_pdf
from reviews.rounds.readiness import readiness
from reviews.rounds.session.answering import save_judgment
from simval_site.database.load_study import load_study_file
from simval_site.evidence.overview.repeating import _draft_like
from tests.support.bundles import Members, exported, imported, pdf_text, verified
from tests.support.cast import answer_rightly, draft_round, opened_round, text_of
from tests.support.clinic import write_clinic

UNWORN = {"real": {}, "simulated": {}}


def alterer_for(columns, **forms):
    rows = zip(*columns.values(), strict=True)
    real = [PeriodData(str(n), dict(zip(columns, row, strict=True))) for n, row in enumerate(rows)]
    style = Style(Layout("", ()), {key: forms.get(key, Format(key)) for key in columns}, {}, {})
    return Alterer(style, list(columns), real), real


def altered(columns, **forms):
    alterer, real = alterer_for(columns, **forms)
    return [
        each.applied_to(day)
        for day, each in zip(real, alterer.alter([("real", d) for d in real], "s"), strict=True)
    ]


def draws(draw, size=60):
    rng = random.Random(1)
    return [draw(rng) for _ in range(size)]


@pytest.mark.parametrize(
    ("values", "form", "possible"),
    [
        (draws(lambda rng: rng.gauss(12, 2)), Format("Wait", "min"), lambda v: v > 0),
        (draws(lambda rng: rng.uniform(85, 99)), Format("On time", "%"), lambda v: 0 < v <= 100),
        (draws(lambda rng: rng.uniform(0.8, 0.97)), Format("Busy", decimals=2), lambda v: 0 < v <= 1),
        (draws(lambda rng: 5 * rng.randint(6, 12)), Format("Lots"), lambda v: v > 0 and v % 5 == 0),
        (draws(lambda rng: min(30, rng.randint(26, 33))), Format("Beds", decimals=0), lambda v: 0 < v <= 30),
        ([0] * 56 + [1, 2, 3, 4], Format("Falls", decimals=0), lambda v: v > 0 and v % 1 == 0),
    ],
)
def test_a_figure_goes_beyond_the_real_ones_and_stays_possible(values, form, possible):
    shown = [period.values["x"] for period in altered({"x": values}, x=form)]
    assert not any(min(values) <= value <= max(values) for value in shown)
    assert all(map(possible, shown))
    assert len(set(shown)) > 1


def test_a_mean_is_not_lifted_above_its_maximum():
    means = draws(lambda rng: rng.gauss(10, 1))
    periods = altered({"mean": means, "longest": [mean + 1 for mean in means]})
    assert all(period.values["mean"] <= period.values["longest"] for period in periods)


@pytest.mark.parametrize("paired", [False, True])
def test_a_controls_number_says_nothing_and_its_period_is_outside_the_deck(paired):
    alterer, days = alterer_for({"x": draws(lambda rng: rng.gauss(12, 2), 8)})
    stock, numbers = Stock(days, days, paired=paired), Counter()
    for seed in range(900):
        cards = deal(stock, Deck(2, 2, 2), practice=1, wear=UNWORN, seed=str(seed), alterer=alterer)
        used = {(paired or card.source == "real", card.period.key) for card in cards}
        assert len(used) == len(cards) == 8
        numbers.update(number for number, card in enumerate(cards) if card.source == "control")
    # Each count is binomial(900, 1/3), with a standard deviation of 14.
    assert sorted(numbers) == list(range(6))
    assert all(abs(times - 300) < 56 for times in numbers.values())


def controls_of(round):
    return [card for card in round.seal.opened().deck if card.source == "control"]


def test_a_control_differs_from_its_period_in_one_figure_that_is_no_total(study):
    for card in controls_of(opened_round(study, control_count=4)):
        assert card.shown.series == card.period.series
        assert card.shown.values["patients"] == card.period.values["patients"]  # the sum of the chart
        assert card.report.parts[0].figures[0].text == f"{card.alteration.value:.1f}"


def test_experts_are_told_that_some_count_as_simulated_and_never_which(study, client):
    seat = opened_round(study, control_count=4, split_disclosed=True).seats.first()
    for briefing in text_of(client.get(f"/judge/{seat.token}/")), pdf_text(deck_pdf(seat)):
        assert "They count as simulated." in briefing
        assert "3 are real and 7 are simulated." in briefing
        assert briefing.lower().count("altered") == 1
    assert "Report 10 of 10" in pdf_text(deck_pdf(seat))


def test_the_period_behind_a_control_counts_as_seen(study):
    cards = controls_of(opened_round(study, control_count=4))
    seen = SeenPeriods(list(study.experts.all()))
    assert all(seen.includes(card.drawn_from, card.period) for card in cards)


def test_without_spare_periods_the_draft_says_what_to_do(db, tmp_path):
    study = load_study_file(write_clinic(tmp_path, days=10, paired=True), by="tests")
    with pytest.raises(InputError, match=r"leave 2 periods spare\. Deal 2 fewer"):
        opened_round(study, each=4, control_count=4)


def test_without_a_figure_to_alter_the_draft_says_so_and_none_are_proposed(study, as_admin):
    study.measures.update(primary=False)
    assert "set the controls to 0" in readiness(draft_round(study, control_count=4)).obstacles[0]
    assert as_admin.get("/studies/walk-in-clinic/rounds/new/").context["form"].initial["control_count"] == 0


def test_a_new_round_is_offered_a_deck_for_the_time_that_there_is(study, as_admin):
    address = "/studies/walk-in-clinic/rounds/new/"
    offered = as_admin.get(address).context["form"].initial
    assert [offered[f"{kind}_count"] for kind in ("real", "simulated", "control")] == [20, 20, 8]
    typed = {"version": study.versions.get().pk, "real": study.datasets.real().get().pk, "briefing": "Winter"}
    page = as_admin.post(
        address, offered | typed | {"experts": 5, "minutes": 10, "real_count": "", "propose": ""}
    )
    offered = page.context["form"].initial
    assert sum(offered[f"{kind}_count"] for kind in ("real", "simulated", "control")) == 24
    assert offered["briefing"] == "Winter"
    assert "A pass is out of reach" in text_of(page)
    assert not study.rounds.exists()


def test_the_draft_shows_an_example_and_warns_when_it_cannot_pass(study, as_admin):
    page = text_of(as_admin.get(draft_round(study, control_count=4).get_absolute_url()))
    assert "Here Average wait is" in page
    assert "A pass is out of reach" in page


@pytest.fixture
def judged(study):
    round = opened_round(study, each=4, control_count=4)
    for seat in round.seats.all():
        answer_rightly(seat, "Too even.")
        for card in controls_of(round):
            save_judgment(Judgment(seat=seat, report=card.number, call="simulated", comment="Absurd wait."))
    close_round(round, by="tests")
    return round


def test_comments_on_controls_are_kept_but_are_no_findings(judged, as_admin):
    assert set(FindingSource.objects.values_list("text", flat=True)) == {"Too even."}
    deck = text_of(as_admin.get(f"{judged.get_absolute_url()}deck/"))
    assert deck.count("Absurd wait.") == 8
    assert deck.count("A control. Average wait was changed from") == 4


def test_the_key_shows_what_was_altered_and_counts_a_caught_control_as_right(judged, client):
    page = text_of(client.get(f"/judge/{judged.seats.first().token}/"))
    assert "You called 12 of 12 correctly" in page
    assert page.count("so it counts as simulated") == 4


def test_the_csv_scores_as_the_round_did(judged, as_admin, simval, tmp_path):
    path = tmp_path / "calls.csv"
    path.write_bytes(as_admin.get(f"{judged.get_absolute_url()}judgments.csv").getvalue())
    assert simval.json("score", path)["controls"] == judged.score["controls"]
    assert judged.score["controls"]["p_value"] == pytest.approx(1 / 70)


def test_controls_are_in_the_dossier_and_the_bundle_and_cannot_be_dropped_from_it(judged, study):
    content = exported(study)
    assert verified(content).agrees
    members = Members(content)
    dossier = " ".join(pdf_text(members["dossier.pdf"]).split())
    for words in "4 controls", "Controls called simulated", "Comments on controls", "was changed from":
        assert words in dossier
    assert imported(content).study.rounds.get().control_count == 4
    members.edit("rounds/1.json", lambda record: record["score"].pop("controls"))
    assert "leaves out the controls" in str(members.differences())


def test_repeating_a_round_keeps_its_controls(judged, study):
    repeated = _draft_like(judged, study.versions.get(), None, "tests")
    assert repeated.control_count == 4

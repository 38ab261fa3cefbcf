from analysis.models import Version
from reviews.face_validity.closing import close_review
from reviews.models import Seal
from reviews.rounds.closing import close_round
from simval_site.evidence.dossier.render import render_dossier
from tests.support.cast import answer_rightly, opened_round
from tests.support.reviewing import Reviewer, opened_review


def test_an_open_round_shows_its_design_and_nothing_else(study, printed):
    round = opened_round(study, real_count=3, simulated_count=5)
    pdf, design = printed(), round.seal.opened()
    assert "Round 1 (still open)" in pdf and round.fingerprint in pdf and "Deck 8 reports The split" in pdf
    for secret in (design.seed, round.seal.salt, "5 simulated", *(card.period.key for card in design.deck)):
        assert secret not in pdf


def test_neither_the_key_nor_the_answers_of_an_open_round_change_a_byte(study, version, opened):
    review = opened_review(study)
    before = render_dossier(version, named=True).content
    for seat in opened.seats.all():
        answer_rightly(seat, "A secret.")
    Reviewer(review.seats.first()).go_on().finish(
        assumptions={"position_1": "dispute", "text_1": "A secret."}
    )
    design = opened.seal.design
    for card in design["deck"]:
        card["source"] = {"real": "simulated", "simulated": "real"}[card["source"]]
    Seal.objects.update(design=design | {"seed": "another"}, salt="another")
    assert render_dossier(version, named=True).content == before


def test_a_deck_that_an_open_round_reuses_is_withheld_until_it_closes(study, closed, printed):
    design = closed.seal.opened()
    secrets = [
        design.seed,
        "Called simulated by",
        "The wait is too even.",
        "— Expert 1, on report",
        *(card.period.key for card in design.deck),
    ]
    fresh = opened_round(study)
    pdf = printed()
    assert all(secret in pdf for secret in secrets)
    close_round(fresh, by="tests")
    every_period = opened_round(study, each=40, accept_flags=True)
    pdf = printed()
    assert "withheld until that round closes" in pdf
    assert not any(secret in pdf for secret in secrets)
    close_round(every_period, by="tests")
    assert design.seed in printed()


def test_a_paired_deck_withholds_a_period_whichever_its_source(study, printed):
    Version.objects.update(paired=True)
    first = opened_round(study, each=20, accept_flags=True)
    close_round(first, by="tests")
    second = opened_round(study, each=2, accept_flags=True)
    sources = {card["period"]["key"]: card["source"] for card in first.seal.design["deck"]}
    design = second.seal.design
    for card in design["deck"]:
        card["source"] = {"real": "simulated", "simulated": "real"}[sources[card["period"]["key"]]]
    Seal.objects.filter(round=second).update(design=design)
    assert first.seal.opened().seed not in printed()


def test_a_review_whose_report_an_open_round_reuses_is_not_quoted(study, printed):
    review, comment = opened_review(study), "A wait of 14.2 minutes cannot be."
    Reviewer(review.seats.first()).go_on().finish(report_1={"text_1": comment})
    close_review(review, by="tests")
    assert comment in printed()
    opened_round(study, each=40, accept_flags=True)
    pdf = printed()
    assert comment not in pdf and "withheld until the open round closes" in pdf

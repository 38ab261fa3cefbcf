"""A round, a line-up and a review in each state, with a scripted expert at each stage of them."""

import hashlib
from types import SimpleNamespace

from reviews.face_validity import drafting as review_drafting
from reviews.face_validity import seating as review_panel
from reviews.face_validity.closing import close_review
from reviews.face_validity.opening import open_review
from reviews.face_validity.session import answering as review_answering
from reviews.lineups.closing import close_lineup
from reviews.lineups.drafting import new_lineup
from reviews.lineups.opening import open_lineup
from reviews.lineups.seating import seat_in_lineup
from reviews.lineups.session import answering as picking
from reviews.models import Judgment, Review, Round
from reviews.panels import seats
from reviews.panels.experts import expert_named
from reviews.panels.states import save_as_draft
from reviews.records import review_answers as a
from reviews.rounds import drafting, seating
from reviews.rounds.closing import close_round
from reviews.rounds.debriefs import save_debriefs
from reviews.rounds.opening import open_round
from reviews.rounds.readiness import readiness
from reviews.rounds.session import answering

BROWSER = "b" * 32  # the cookie of the browser that gave the answers
_MARK = hashlib.sha256(BROWSER.encode()).hexdigest()


def add_rounds(version, words):
    def make(*names, opened=True):
        counts = {"real_count": 2, "simulated_count": 2, "practice_count": 1}
        real = version.study.datasets.real().first()
        round = drafting.save_draft(
            Round(study=version.study, version=version, real=real, briefing=words("briefing"), **counts)
        )
        for name in names:
            seat = seating.seat_expert(round, _expert(version, words, name), by="tests")
            setattr(made, name, seat)
        if opened:
            drafting.accept_flags(round, [flag.code for flag in readiness(round).flags], words("reason"))
            open_round(round, by="tests")
            for name in names:
                getattr(made, name).refresh_from_db()
        return round

    def judge(seat, count=4, browser=_MARK):
        key, cue = seat.round.seal.opened().key(), f"measure:{version.study.measures.first().key}"
        for number in seat.order[:count]:
            said = {"call": key[number], "confidence": 2, "cues": [cue], "comment": words("comment")}
            answering.save_judgment(Judgment(seat=seat, report=number, browser=browser, **said))

    made = SimpleNamespace()
    made.closed = make("scored", "absent", "excluded")
    judge(made.scored)
    seats.exclude(made.excluded, words("reason"), by="tests")
    close_round(made.closed, by="tests")
    caught = [number for number, source in made.closed.seal.opened().key().items() if source == "simulated"]
    made.scored.refresh_from_db()
    save_debriefs(made.scored, {caught[0]: words("debrief")})
    made.open = make("fresh", "midway", "elsewhere", "complete", "finished", "revoked")
    judge(made.midway, 2)
    judge(made.elsewhere, 1, "another browser")
    judge(made.complete)
    judge(made.finished)
    answering.hand_in(made.finished)
    seats.revoke_link(made.revoked, by="tests")
    made.draft = make("drafted", opened=False)
    return made


def add_lineups(version, words):
    def make(*names, opened=True):
        lineup = new_lineup(version)
        lineup.briefing, lineup.alpha = words("briefing"), 0.25
        save_as_draft(lineup)
        for name in names:
            setattr(made, name, seat_in_lineup(lineup, _expert(version, words, f"{name} picker"), by="tests"))
        if opened:
            open_lineup(lineup, by="tests")
        return lineup

    def pick(seat, browser=_MARK):
        picking.save_pick(seat, 2, words("comment"), browser)

    made = SimpleNamespace()
    made.closed = make("scored", "absent", "excluded")
    pick(made.scored)
    seats.exclude(made.excluded, words("reason"), by="tests")
    close_lineup(made.closed, by="tests")
    made.open = make("fresh", "midway", "elsewhere", "finished")
    pick(made.midway)
    pick(made.elsewhere, "another browser")
    pick(made.finished)
    picking.hand_in(made.finished)
    made.draft = make("drafted", opened=False)
    return made


def add_reviews(version, words):
    def make(*names, opened=True):
        review = Review(study=version.study, version=version, report_count=1, briefing=words("briefing"))
        review_drafting.save_draft(review, list(version.study.assumptions.all()))
        review_drafting.add_question(review, words("cause"), words("effect"))
        for name in names:
            expert = _expert(version, words, f"{name} reviewer")
            setattr(made, name, review_panel.seat_reviewer(review, expert, by="tests"))
        if opened:
            open_review(review, by="tests")
        return review

    def answer(seat, count=None, browser=_MARK):
        seat.refresh_from_db()
        showing = seat.review.shown()
        key = showing.measures[0].key
        pages = {
            "ranges": [a.Range(key, 8.5, 15)],
            "directions": [a.Forecast(showing.questions[0].id, "rise")],
            "report-1": [a.Comment(1, f"measure:{key}", "major", words("remark"))],
            "ratings": [
                a.Rating(key, "doubtful"),
                a.Comment(None, f"measure:{key}", "minor", words("doubt")),
            ],
            "assumptions": [
                a.Stance(each.number, "dispute", words("stance")) for each in showing.assumptions
            ],
        }
        for page in showing.pages()[:count]:
            if page == showing.pages_after()[0]:
                review_answering.reveal(seat)
            review_answering.save_sheet(seat, page, pages[page], browser)

    made = SimpleNamespace()
    made.closed = make("scored", "absent", "excluded")
    answer(made.scored)
    review_answering.hand_in(made.scored)
    seats.exclude(made.excluded, words("reason"), by="tests")
    close_review(made.closed, by="tests")
    made.open = make("fresh", "midway", "elsewhere", "complete", "finished", "revoked")
    answer(made.midway, 2)
    answer(made.elsewhere, 1, "another browser")
    answer(made.complete)
    answer(made.finished)
    review_answering.hand_in(made.finished)
    seats.revoke_link(made.revoked, by="tests")
    made.draft = make("drafted", opened=False)
    return made


def _expert(version, words, name):
    return expert_named(version.study, words(name), role=words("role"), email="expert@example.org")

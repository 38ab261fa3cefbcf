from reviews.face_validity.closing import close_review
from reviews.panels.seats import replace_link
from tests.support.cast import text_of
from tests.support.reviewing import Reviewer, opened_review


def test_a_page_of_a_review_that_is_refused_repeats_its_figures_and_choices(study):
    review = opened_review(study)
    first, second = review.seats.all()
    replaced, late = Reviewer(first), Reviewer(second).go_on()
    replace_link(first, by="tests")
    page = text_of(replaced.save("ranges", low_1="9.5", high_1="14", low_2="", high_2="130"))
    assert "Question 1: 9.5 or more, up to 14" in page and "Question 2: up to 130" in page
    close_review(review, by="tests")
    page = text_of(late.save("ratings", plausibility_2="doubtful", severity_2="major", text_2="Too few."))
    assert "Question 2: Doubtful, Major" in page and "Too few." in page

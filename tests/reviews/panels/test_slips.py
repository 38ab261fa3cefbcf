from reviews.panels.seats import revoke_link
from tests.support.cast import text_of


def test_there_is_a_slip_for_each_link_that_works(as_modeller, opened):
    kept, revoked = opened.seats.all()
    revoke_link(revoked, by="tests")
    page = text_of(as_modeller.get(f"{opened.get_absolute_url()}slips/"))
    assert page.count("<svg") == 1
    assert kept.link in page and revoked.token not in page
    assert as_modeller.get(f"{opened.get_absolute_url()}panel/{revoked.pk}/code/").status_code == 404


def test_a_code_on_the_screen_shows_no_other_experts_link(as_modeller, opened):
    first, second = opened.seats.all()
    address = f"{opened.get_absolute_url()}panel/{second.pk}/code/"
    assert address in text_of(as_modeller.get(opened.get_absolute_url()))
    page = text_of(as_modeller.get(address))
    assert second.link in page and first.token not in page


def test_links_that_no_phone_can_reach_get_a_warning(as_modeller, opened, settings):
    for address, warned in ("http://localhost:8000", True), ("https://simval.example.org", False):
        settings.SIMVAL_URL = address
        page = text_of(as_modeller.get(f"{opened.get_absolute_url()}slips/"))
        assert ("Only this computer can open" in page) == warned

from django.test import Client
from django.utils import timezone

from tests.support.cast import text_of

STUDY = "/studies/walk-in-clinic/"
ACCOUNT = {"username": "new", "password1": "a long enough password", "password2": "a long enough password"}


def invitation_link(study, as_admin, role="modeller"):
    as_admin.post(f"{STUDY}members/invite/", {"label": "A colleague", "role": role})
    return study.invitations.get().link


def test_an_invitation_makes_an_account_and_works_once(client, study, as_admin):
    link = invitation_link(study, as_admin)
    assert link in text_of(as_admin.get(f"{STUDY}members/"))
    assert client.post(link, ACCOUNT).url == STUDY
    assert study.members.get(user__username="new").role == "modeller"
    assert Client().get(link).status_code == 404


def test_someone_with_an_account_joins_by_pressing_a_button(study, as_admin, as_outsider):
    link = invitation_link(study, as_admin, "admin")
    as_outsider.get(link)
    assert as_outsider.get(STUDY).status_code == 404
    as_outsider.post(link)
    assert study.members.get(user__username="outsider").is_admin


def test_an_expired_invitation_is_not_found(client, study, as_admin):
    link = invitation_link(study, as_admin)
    study.invitations.update(expires_at=timezone.now())
    assert client.post(link, ACCOUNT).status_code == 404


def test_modellers_neither_make_nor_see_invitations(study, as_admin, as_modeller):
    link = invitation_link(study, as_admin, "admin")
    assert link not in text_of(as_modeller.get(f"{STUDY}members/"))
    assert as_modeller.post(f"{STUDY}members/invite/", {"label": "Me", "role": "admin"}).status_code == 403


def test_a_removed_member_is_an_outsider(study, as_admin, as_modeller):
    as_admin.post(f"{STUDY}members/{study.members.last().pk}/", {"remove": "yes"})
    assert as_modeller.get(STUDY).status_code == 404


def test_the_last_admin_stays(study, as_admin):
    for change in {"remove": "yes"}, {"role": "modeller"}:
        page = as_admin.post(f"{STUDY}members/{study.members.get().pk}/", change, follow=True)
        assert "needs at least one admin" in text_of(page)
    assert study.members.get().is_admin

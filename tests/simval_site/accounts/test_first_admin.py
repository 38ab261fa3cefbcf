from django.contrib.auth.models import User
from django.test import Client

from simval_site.accounts.first_admin import setup_link
from tests.support.cast import text_of

ACCOUNT = {"username": "first", "password1": "a long enough password", "password2": "a long enough password"}


def test_the_link_makes_one_admin_who_gets_the_studies_already_loaded(client, study):
    link = setup_link()
    assert client.get(link).status_code == 200
    assert "Walk-in clinic" in text_of(client.post(link, ACCOUNT, follow=True))
    assert study.members.get().is_admin
    assert setup_link() is None
    assert Client().post(link, {**ACCOUNT, "username": "second"}).status_code == 404


def test_a_guessed_link_and_a_weak_password_make_no_account(client, db):
    assert client.post(f"/setup/{'0' * 32}/", ACCOUNT).status_code == 404
    weak = client.post(setup_link(), {**ACCOUNT, "password1": "password", "password2": "password"})
    assert "too short" in text_of(weak)
    assert not User.objects.exists()

"""Trying requests on the study of everything, and undoing whatever they do."""

from contextlib import contextmanager
from copy import deepcopy
from unittest import mock

from django.db import connection, transaction
from django.test import Client

from reviews.panels.browser import COOKIE
from tests.support.everything import awkward, build_everything
from tests.support.panels import BROWSER
from tests.support.routes import addresses


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@contextmanager
def everything_for_a_module(django_db_blocker, folder, words=awkward):
    """Inside one transaction, which a job's own process could not see: so jobs stay queued."""
    no_process = mock.patch(
        "analysis.features.jobs.running.start_module", return_value=mock.Mock(wait=lambda: 0)
    )
    with django_db_blocker.unblock(), undone(), no_process:
        everything = build_everything(folder, words)
        everything.addresses = addresses(everything)
        yield everything


class Person:
    """Responses gain `.writes`, the statements that changed a row, and `.fault`, any exception raised."""

    def __init__(self, user=None, browser=BROWSER, **options):
        self.client = Client(raise_request_exception=False, **options)
        self.client.cookies[COOKIE] = browser
        if user:
            self.client.force_login(user)

    def get(self, url, **options):
        return self._try(self.client.get, url, **options)

    def post(self, url, data=None, **options):
        return self._try(self.client.post, url, data, **options)

    def _try(self, send, *arguments, **options):
        writes, cookies = [], deepcopy(self.client.cookies)

        def note(execute, sql, values, many, context):
            result = execute(sql, values, many, context)
            if sql.startswith("INSERT") or (
                sql.startswith(("UPDATE", "DELETE")) and context["cursor"].rowcount
            ):
                writes.append(sql)
            return result

        with undone(), connection.execute_wrapper(note):
            response = send(*arguments, **options)
            if response.streaming:
                response.streaming_content = [response.getvalue()]  # which closes its file
        self.client.cookies = cookies
        response.writes, response.fault = writes, response.exc_info and repr(response.exc_info[1])
        return response


def is_page(response):
    return response.get("Content-Type", "").startswith("text/html") and bool(response.content)

"""A job that cannot finish says why."""

import subprocess
import sys
import time

import pytest
from django.db import OperationalError, connection

from analysis.features.jobs import endings, running
from analysis.models import Job, Study

pytestmark = pytest.mark.django_db(transaction=True)
on_postgresql = pytest.mark.skipif(connection.vendor != "postgresql", reason="ends PostgreSQL's sessions")


def runs_out_of_memory(progress):
    raise MemoryError


def fills_the_disk(progress):
    raise OperationalError("database or disk is full\nDETAIL: a row")


def finishes_after_the_database_restarts(progress):
    with connection.copy().cursor() as other:
        other.execute(
            "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity "
            "WHERE datname = current_database() AND pid <> pg_backend_pid()"
        )
    other.db.close()
    return "/done/"


def reads_after_the_database_restarts(progress):
    finishes_after_the_database_restarts(progress)
    return Study.objects.get().slug


def job_of(task):
    study = Study.objects.create(name="Ward", slug="ward")
    return Job.objects.create(study=study, task=f"{__name__}.{task.__name__}", arguments={})


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("os.kill(os.getpid(), 9)", "was killed"),
        ("os.kill(os.getpid(), 15)", "ended by signal 15"),
        ("os._exit(3)", "crashed, with exit status 3"),
        (f"os._exit({endings.NO_DATABASE})", "the database could not be used"),
    ],
)
def test_a_process_that_dies_is_reported_at_once(monkeypatch, code, words):
    command = [sys.executable, "-c", f"import os; {code}"]
    monkeypatch.setattr(running, "start_module", lambda *arguments: subprocess.Popen(command))
    study = Study.objects.create(name="Ward", slug="ward")
    running.run_task(study, runs_out_of_memory, {}, title="Work", back_url="/", long=True)
    deadline = time.monotonic() + 30
    while not (failure := Job.objects.get().failure):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    assert words in failure


@pytest.mark.parametrize(
    ("task", "words"),
    [
        (runs_out_of_memory, "ran out of memory"),
        (fills_the_disk, "could not be used (database or disk is full). Try again."),
        pytest.param(
            reads_after_the_database_restarts, "the database could not be used (", marks=on_postgresql
        ),
    ],
)
def test_the_true_cause_is_given(monkeypatch, task, words):
    monkeypatch.setattr(endings, "RETRY_SECONDS", 0)
    with pytest.raises((MemoryError, OperationalError)):
        running.work_on(job_of(task))
    assert words in Job.objects.get().failure


@on_postgresql
def test_finished_work_is_not_lost_with_the_connection(monkeypatch):
    monkeypatch.setattr(endings, "RETRY_SECONDS", 0)
    running.work_on(job_of(finishes_after_the_database_restarts))
    assert Job.objects.get().next_url == "/done/"

from datetime import timedelta

import pytest
from django.utils import timezone

from analysis.errors import InputError
from analysis.features.jobs.running import work_on
from analysis.models import Job
from tests.support.cast import text_of


def halve(progress, number):
    if number % 2:
        raise InputError(f"{number} is odd.")
    return f"/{number // 2}/"


def job_for(study, number):
    task = f"{__name__}.halve"
    return Job.objects.create(
        study=study, title="Halving", task=task, arguments={"number": number}, back_url="/"
    )


def test_the_page_waits_and_then_moves_on(study, as_admin):
    job = job_for(study, 4)
    assert as_admin.get(job.get_absolute_url())["Refresh"] == "1"
    work_on(job)
    assert as_admin.get(job.get_absolute_url()).url == "/2/"


def test_a_refusal_is_shown(study, as_admin):
    job = job_for(study, 3)
    work_on(job)
    assert "3 is odd." in text_of(as_admin.get(job.get_absolute_url()))


def test_a_crash_is_reported_without_its_details(study, as_admin):
    job = job_for(study, None)
    with pytest.raises(TypeError):
        work_on(job)
    assert "Something went wrong on the server" in text_of(as_admin.get(job.get_absolute_url()))


def test_a_worker_that_falls_silent_is_taken_to_have_stopped(study, as_admin):
    job = job_for(study, 4)
    Job.objects.update(heard_at=timezone.now() - timedelta(minutes=5))
    assert "stopped before it finished" in text_of(as_admin.get(job.get_absolute_url()))

import queue
import threading
import time
from datetime import timedelta

import pytest
from django.utils import timezone

from analysis.features.jobs import running as jobs
from analysis.models import Job, Study

pytestmark = pytest.mark.django_db(transaction=True)


def task(progress):
    return "/"


def test_a_job_beyond_the_limit_waits_its_turn_and_is_not_taken_for_stopped(monkeypatch):
    started = queue.Queue()

    class Process(threading.Event):
        """Runs until it is set."""

        def __init__(self, *command):
            super().__init__()
            started.put(self)

        def wait(self):
            super().wait()
            return 0

    monkeypatch.setattr(jobs, "start_module", Process)
    monkeypatch.setattr(jobs, "HEARTBEAT_SECONDS", 0.01)
    study = Study.objects.create(name="Ward", slug="ward")
    for _ in range(jobs.MOST_AT_ONCE + 1):
        jobs.run_task(study, task, {}, title="Work", back_url="/", long=True)
    running = [started.get(timeout=30) for _ in range(jobs.MOST_AT_ONCE)]
    try:
        Job.objects.update(heard_at=timezone.now() - timedelta(hours=1))
        deadline = time.monotonic() + 30
        while Job.objects.latest("pk").failure:
            assert time.monotonic() < deadline
            time.sleep(0.01)
        assert started.empty()
    finally:
        for process in running:
            process.set()
    started.get(timeout=30).set()

"""Long work, kept out of the processes that answer experts.

A task is a module-level function `task(progress, **arguments)` that returns the address to go on to.
`progress` takes the share done; the arguments are JSON values.
"""

import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from django.db import DatabaseError, connection
from django.utils import timezone

from analysis.errors import InputError
from analysis.features.jobs.task_names import Task, name_of, task_named
from analysis.models import Job, Study

Progress = Callable[[float], None]

HEARTBEAT_SECONDS = 10
# For each server process, since a job can take a gigabyte. Two, so that one long fit holds nobody up.
MOST_AT_ONCE = 2
_slots = threading.Semaphore(MOST_AT_ONCE)


def run_task(
    study: Study, task: Task, arguments: dict[str, object], *, title: str, back_url: str, long: bool
) -> str:
    """The address to send the browser to. Short work is done at once, and may raise InputError."""
    if not long:
        return task(lambda share: None, **arguments)
    job = Job.objects.create(
        study=study, title=title[:400], task=name_of(task), arguments=arguments, back_url=back_url
    )
    if _slots.acquire(blocking=False):
        _start(job)
    else:
        threading.Thread(target=_start_in_turn, args=[job], daemon=True).start()
    return job.get_absolute_url()


def _start_in_turn(job: Job) -> None:
    while not _slots.acquire(timeout=HEARTBEAT_SECONDS):
        _note_alive(job)
    connection.close()
    _start(job)


def _start(job: Job) -> None:
    """With a slot in hand, which is given back however the process ends."""
    try:
        command = [sys.executable, "-m", "analysis.features.jobs.worker", str(job.pk)]
        worker = subprocess.Popen(command, stdin=subprocess.DEVNULL)
    except OSError:
        _slots.release()
        raise

    def see_out() -> None:
        worker.wait()
        _slots.release()

    threading.Thread(target=see_out, daemon=True).start()


def _note_alive(job: Job) -> None:
    with suppress(DatabaseError):  # a busy database only delays the progress bar
        Job.objects.filter(pk=job.pk).update(progress=job.progress, heard_at=timezone.now())


def work_on(job: Job) -> None:
    row = Job.objects.filter(pk=job.pk)
    finished = threading.Event()

    def note_progress(share: float) -> None:
        job.progress = share

    def keep_in_touch() -> None:
        told, due = job.progress, 0.0
        while not finished.wait(0.5):
            # Each write makes experts' answers wait, so there is none without news.
            if job.progress != told or time.monotonic() > due:
                told, due = job.progress, time.monotonic() + HEARTBEAT_SECONDS
                _note_alive(job)
        connection.close()

    reporter = threading.Thread(target=keep_in_touch)
    reporter.start()
    try:
        row.update(next_url=task_named(job.task)(note_progress, **job.arguments))
    except InputError as error:
        row.update(error=str(error))
    except Exception:
        row.update(error="Something went wrong on the server. Its log has the details.")
        raise
    finally:
        finished.set()
        reporter.join()

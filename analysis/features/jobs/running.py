"""Long work, kept out of the processes that answer experts.

A task is a module-level function `task(progress, **arguments)` that returns the address to go on to.
`progress` takes the share done; the arguments are JSON values.
"""

import threading
import time
from collections.abc import Callable

from django.db import Error, connection
from django.utils import timezone

from analysis.errors import InputError
from analysis.features.jobs import endings
from analysis.features.jobs.child_processes import start_module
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
        worker = start_module("analysis.features.jobs.worker", str(job.pk))
    except OSError as error:
        _slots.release()
        endings.store_outcome(job.pk, error=f"The work could not be started: {error.strerror}.")
        return

    def see_out() -> None:
        status = worker.wait()
        _slots.release()
        if status:
            endings.store_outcome(job.pk, error=endings.cause_of_exit(status))
            connection.close()

    threading.Thread(target=see_out, daemon=True).start()


def _note_alive(job: Job) -> None:
    try:
        Job.objects.filter(pk=job.pk).update(progress=job.progress, heard_at=timezone.now())
    except Error:  # which only delays the progress bar
        connection.close()


def work_on(job: Job) -> None:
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
        next_url = task_named(job.task)(note_progress, **job.arguments)
    except InputError as error:
        endings.store_outcome(job.pk, error=str(error))
    except endings.DATABASE_FAULTS as error:
        endings.store_outcome(job.pk, error=endings.database_lost(error))
        raise
    except Exception as error:
        cause = endings.OUT_OF_MEMORY if isinstance(error, MemoryError) else endings.A_BUG
        endings.store_outcome(job.pk, error=cause)
        raise
    else:
        endings.store_outcome(job.pk, next_url=next_url)
    finally:
        finished.set()
        reporter.join()

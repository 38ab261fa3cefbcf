"""Long work, kept out of the processes that answer experts.

A task is a module-level function `task(progress, **arguments)` that returns the address to go on to.
`progress` takes the share done; the arguments are JSON values.
"""

import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

from django.db import DatabaseError, connection
from django.utils import timezone
from django.utils.module_loading import import_string

from analysis.errors import InputError
from analysis.models import Job, Study

Progress = Callable[[float], None]
Task = Callable[..., str]


def run_task(
    study: Study, task: Task, arguments: dict[str, object], *, title: str, back_url: str, long: bool
) -> str:
    """The address to send the browser to. Short work is done at once, and may raise InputError."""
    if not long:
        return task(lambda share: None, **arguments)
    name = f"{task.__module__}.{task.__qualname__}"
    job = Job.objects.create(
        study=study, title=title[:400], task=name, arguments=arguments, back_url=back_url
    )
    worker = subprocess.Popen(
        [sys.executable, "-m", "analysis.worker", str(job.pk)], stdin=subprocess.DEVNULL
    )
    threading.Thread(target=worker.wait, daemon=True).start()
    return job.get_absolute_url()


def work_on(job: Job) -> None:
    row = Job.objects.filter(pk=job.pk)
    finished = threading.Event()

    def note_progress(share: float) -> None:
        job.progress = share

    def keep_in_touch() -> None:
        while not finished.wait(0.5):
            with suppress(DatabaseError):  # a busy database only delays the progress bar
                row.update(progress=job.progress, heard_at=timezone.now())
        connection.close()

    reporter = threading.Thread(target=keep_in_touch)
    reporter.start()
    try:
        row.update(next_url=import_string(job.task)(note_progress, **job.arguments))
    except InputError as error:
        row.update(error=str(error))
    except Exception:
        row.update(error="Something went wrong on the server. Its log has the details.")
        raise
    finally:
        finished.set()
        reporter.join()

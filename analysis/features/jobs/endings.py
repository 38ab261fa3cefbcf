"""How a job ended, in words, and storing that even if the database is away for a while."""

import signal
import time

from django.db import InterfaceError, OperationalError, connection

from analysis.models import Job

DATABASE_FAULTS = (OperationalError, InterfaceError)
NO_DATABASE = 75  # the exit status of a process that could not so much as read its job
RETRY_SECONDS, MOST_TRIES = 1.0, 600

A_BUG = "Something went wrong on the server. Its log has the details."
OUT_OF_MEMORY = "The computer ran out of memory. Close other programs, or use less data, and try again."


def database_lost(error: Exception | None = None) -> str:
    # The first line only: later ones may quote a row.
    cause = f" ({str(error).splitlines()[0].rstrip('.')})" if error and str(error) else ""
    return f"The work stopped because the database could not be used{cause}. Try again."


def cause_of_exit(status: int) -> str:
    """Of a process that ended without storing an outcome. A negative status is a signal's number."""
    if status == NO_DATABASE:
        return database_lost()
    if status >= 0:
        return f"The work’s process crashed, with exit status {status}. The server’s log may say why."
    if -status == signal.SIGKILL:
        return (
            "The work’s process was killed, by someone or by a computer that was short of memory. "
            "Close other programs, or use less data, and try again."
        )
    return f"The work’s process was ended by signal {-status} ({signal.strsignal(-status)}). Try again."


def store_outcome(job_id: int, **outcome: str) -> None:
    """`next_url` or `error`, unless the job has an outcome already."""
    for tries_left in reversed(range(MOST_TRIES)):
        try:
            Job.objects.filter(pk=job_id, next_url="", error="").update(**outcome)
            return
        except DATABASE_FAULTS:
            connection.close()  # so that the next try connects afresh
            if not tries_left:
                raise
            time.sleep(RETRY_SECONDS)

"""Runs one job: `python -m analysis.features.jobs.worker ID`."""

import os
import sys


def main(job_id: int) -> None:
    if hasattr(os, "nice"):
        os.nice(19)  # experts' requests come first
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # and a job keeps to one core
    import django

    django.setup()
    from analysis.features.jobs.running import work_on
    from analysis.models import Job

    work_on(Job.objects.get(pk=job_id))


if __name__ == "__main__":
    main(int(sys.argv[1]))

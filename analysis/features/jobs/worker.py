"""Runs one job: `python -m analysis.features.jobs.worker ID`."""

import sys

import django


def main(job_id: int) -> None:
    django.setup()
    from analysis.features.jobs.endings import DATABASE_FAULTS, NO_DATABASE
    from analysis.features.jobs.running import work_on
    from analysis.models import Job

    try:
        job = Job.objects.get(pk=job_id)
    except DATABASE_FAULTS:
        sys.exit(NO_DATABASE)
    work_on(job)


if __name__ == "__main__":
    main(int(sys.argv[1]))

import pytest

from analysis.features.jobs.task_names import stored_names_of, task_named

FIRST_RELEASE = [
    "analysis.services.check_jobs.check_task",
    "analysis.services.check_jobs.rerun_task",
    "analysis.services.holding_back.hold_back",
    "analysis.services.matching.confirm_matching",
    "analysis.services.matching.try_matching",
    "analysis.services.uploads.read_draft",
    "reviews.rounds.mending.mending_task",
    "simval_site.bundle.tasks.export_task",
    "simval_site.dossier.tasks.draft_task",
    "simval_site.dossier.tasks.issue_task",
    "simval_site.overview.repeating.repeat_task",
]


@pytest.mark.parametrize("name", FIRST_RELEASE)
def test_a_job_stored_by_the_first_release_finds_its_task(name):
    task = task_named(name)
    assert task.__name__ == name.rpartition(".")[2]
    assert name in stored_names_of(task)

"""The name under which a job stores its task, and the task that a stored name stands for."""

from collections.abc import Callable

from django.utils.module_loading import import_string

Task = Callable[..., str]

# A job keeps the name that its task had in the release that stored it. Add a line when a task moves.
MOVED_MODULES = {
    "analysis.services.check_jobs": "analysis.features.checks.jobs",
    "analysis.services.holding_back": "analysis.features.datasets.holding_back",
    "analysis.services.matching": "analysis.features.datasets.matching",
    "analysis.services.uploads": "analysis.features.datasets.uploads",
    "reviews.rounds.mending": "reviews.rounds.audit_remedies",
    "simval_site.bundle.tasks": "simval_site.evidence.bundle.tasks",
    "simval_site.dossier.tasks": "simval_site.evidence.dossier.tasks",
    "simval_site.overview.repeating": "simval_site.evidence.overview.repeating",
}


def name_of(task: Task) -> str:
    return f"{task.__module__}.{task.__qualname__}"


def stored_names_of(task: Task) -> list[str]:
    """Every name under which this or an earlier release may have stored the task."""
    former = [old for old, new in MOVED_MODULES.items() if new == task.__module__]
    return [f"{module}.{task.__qualname__}" for module in (task.__module__, *former)]


def task_named(name: str) -> Task:
    module, _, function = name.rpartition(".")
    task: Task = import_string(f"{MOVED_MODULES.get(module, module)}.{function}")
    return task

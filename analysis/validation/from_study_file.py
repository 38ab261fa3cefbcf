"""One version of a study file against one of its real datasets."""

import os
from pathlib import Path

from analysis.checks.data import data_from_plan
from analysis.checks.matching import paired_in_plan
from analysis.errors import InputError
from analysis.explain.wording import listed
from analysis.study_file.plan import RealPlan, StudyPlan, VersionPlan
from analysis.study_file.reader import read_study_file
from analysis.validation.result import Validation
from analysis.validation.settings import comparison_settings
from analysis.validation.subject import Subject


def validate_study(
    path: str | os.PathLike[str], *, version: str | None = None, real: str | None = None
) -> Validation:
    """Runs the comparison that a study file describes, as `simval validate STUDY.toml` does.

    Args:
        path: The study file.
        version: The name of the version to compare. The default is the newest.
        real: The name of the real dataset. The default is the last one held back, or else the last.

    Returns:
        The result, as `validate` gives it.

    Example:
        >>> first = simval.validate({"wait": [5, 7, 6, 6]}, {"wait": [4, 6, 5, 5]}, write_study="study.toml")
        >>> simval.validate_study("study.toml").verdict == first.verdict
        True
    """
    plan = read_study_file(Path(path))
    chosen, observed = _version(plan, version), _real(plan, real)
    data_by_role = {"simulated": data_from_plan(chosen.dataset, "simulated")}
    if observed:
        data_by_role["real"] = data_from_plan(observed.dataset, "real", observed.use)
    paired = paired_in_plan(chosen, data_by_role["simulated"], data_by_role.get("real"))
    subject = Subject(
        title=f"{plan.name}, version {chosen.name}",
        version=chosen.name,
        real=observed.dataset.name if observed else None,
        settings=comparison_settings(plan, paired.value),
        data_by_role=data_by_role,
        purpose=plan.purpose,
        taken=tuple(filter(None, [*data_by_role["simulated"].inferred, paired.sentence])),
    )
    return Validation(subject)


def _version(plan: StudyPlan, name: str | None) -> VersionPlan:
    if not plan.versions:
        raise InputError("The study file has no [[versions]] to compare.")
    versions = {version.name: version for version in plan.versions}
    if name is not None and name not in versions:
        raise InputError(f"--version: there is no version “{name}”. The file has {listed(list(versions))}.")
    return plan.versions[-1] if name is None else versions[name]


def _real(plan: StudyPlan, name: str | None) -> RealPlan | None:
    if name is None:
        held_back = [real for real in plan.real if real.use == "validation"]
        return (held_back or plan.real)[-1] if plan.real else None
    named = {real.dataset.name: real for real in plan.real}
    if name not in named:
        raise InputError(
            f"--real: there is no dataset “{name}”. The file has {listed(list(named)) or 'none'}."
        )
    return named[name]

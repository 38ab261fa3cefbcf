"""simval validate: a study file's comparisons, with the verdict in the exit status."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from analysis.checks.compute import compute
from analysis.checks.data import data_from_plan
from analysis.checks.settings import ComparisonSettings, Limits, MeasureSettings
from analysis.errors import InputError
from analysis.explain.terminal import explanation_text
from analysis.explain.wording import listed
from analysis.jsonable import jsonable
from analysis.notes import NoteKind, of_kind
from analysis.study_file.plan import MeasurePlan, RealPlan, StudyPlan, VersionPlan
from analysis.study_file.reader import read_study_file
from simval_site.commands.output import Output

STATUS = {"adequate": 0, "inadequate": 1, "inconclusive": 3}


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("study", metavar="STUDY.toml", type=Path, help="exits 0 if adequate, 1 if not, 3 if inconclusive")
    flag("--version", metavar="NAME", help="the version to compare (the newest)")
    flag("--real", metavar="NAME", help="the real dataset (the last one held back, or else the last)")


def run(options: Namespace) -> Output:
    plan = read_study_file(options.study)
    version, real = _version(plan, options.version), _real(plan, options.real)
    data_by_role = {"simulated": data_from_plan(version.dataset, "simulated")}
    if real:
        data_by_role["real"] = data_from_plan(real.dataset, "real", real.use)
    measures = tuple(map(_measure, plan.measures))
    outcome = compute(
        ComparisonSettings(measures, version.paired, alpha=plan.alpha, beta=plan.beta), data_by_role
    )
    explanation = outcome.explanation
    verdict = outcome.verdict if outcome.verdict in STATUS else "inconclusive"
    notes = [
        f"{table.file_name}: {note}"
        for source in data_by_role.values()
        for table in source.tables()
        for note in of_kind(table.notes, NoteKind.LEFT_OUT)
    ]
    data = {
        "verdict": verdict,
        "version": version.name,
        "real": real and real.dataset.name,
        "measures": [{"name": row["key"], **row} for row in jsonable(outcome.result)["measures"]],
        "sentence": explanation.sentence,
        "cautions": explanation.cautions,
        "notes": notes,
    }
    text = "\n\n".join([f"{plan.name}, version {version.name}\n{explanation_text(explanation)}", *notes])
    return Output(data, text, STATUS[verdict])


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


def _measure(plan: MeasurePlan) -> MeasureSettings:
    stated = plan.tolerance
    limits = Limits(stated.lower, stated.upper, stated.percent) if stated else None
    return MeasureSettings(
        plan.key, plan.label, plan.unit, plan.primary, limits, plan.target, plan.one_period
    )

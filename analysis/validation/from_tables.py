"""Two tables in, a verdict out."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, get_args

from msgspec.structs import replace

from analysis.checks.settings import Scope
from analysis.errors import InputError
from analysis.inference.infer import infer_study
from analysis.inference.preview import Preview, preview_study
from analysis.inference.slips import quoted
from analysis.inference.study import InferredStudy
from analysis.inference.tolerances import Stated, with_tolerances, written_tolerance
from analysis.study_file.conversion import at, checked
from analysis.tables.read_options import Reading
from analysis.validation.result import Validation
from analysis.validation.saving import report_format
from analysis.validation.settings import comparison_settings
from analysis.validation.sources import Data, read_source
from analysis.validation.subject import Subject


def validate(
    simulated: Data,
    real: Data,
    *,
    tolerance: Mapping[str, Stated] | Stated | None = None,
    period: str | None = None,
    run: str | None = None,
    scope: Scope = "behaviour",
    independent: bool = False,
    paired: bool | None = None,
    columns: Mapping[str, str] | None = None,
    alpha: float = 0.05,
    beta: float = 0.05,
    reading: Mapping[str, Any] | None = None,
    report: str | os.PathLike[str] | None = None,
    write_study: str | os.PathLike[str] | None = None,
    progress: Callable[[str], object] | None = None,
) -> Validation:
    """Says whether a model's output is close enough to the real system's.

    The measures are the numeric columns that both sides have. simval works out which columns name the
    runs and the periods, and the result says what it took.

    Args:
        simulated: The model's output: a DataFrame, a dict of columns or a path; or a list, one for each run.
        real: What the real system did, in any of the same forms.
        tolerance: The largest error that would not matter, by measure: 1.5 (either way), "5%" of the real
            mean, or (-1, 2) for simulated minus real. Only measures that have one count in the verdict.
            One percentage alone stands for every measure. With none, the model cannot pass.
        period: The column that names the periods.
        run: The column that names the model's runs.
        scope: "behaviour" needs the right timing and spread as well as the right mean. "mean" does not.
        independent: Your statement that consecutive real periods do not affect each other.
        paired: Whether the model was run on the real periods. By default, if it has most of their keys.
        columns: Real columns by their simulated ones, where the names differ.
        alpha: The risk of failing a valid model.
        beta: The risk of passing an invalid one.
        reading: Settles how files are read, such as {"date_order": "dmy"} or {"sheet": "Results"}.
        report: Where to save a report, as .html or .pdf.
        write_study: Where to write a study file that gives the same result. DataFrames are saved beside it.
        progress: Is called with the name of each stage as it starts.

    Returns:
        A `Validation`, with its `verdict`: "adequate", "inadequate" or "inconclusive".

    Raises:
        InputError: The tables cannot be compared as given. The message says what was found.

    Example:
        >>> real = {"wait": [4.1, 5.2, 4.6, 5.0, 4.4, 4.9, 5.3, 4.5]}
        >>> model = {"wait": [4.6, 5.1, 4.3, 4.8, 5.4, 4.2, 4.9, 4.7]}
        >>> simval.validate(model, real, tolerance={"wait": 1}).verdict
        'adequate'
    """
    _check_options(scope, alpha, beta, report)
    announce = progress or (lambda stage: None)
    with at("reading"):
        how = checked(dict(reading or {}), Reading)
    announce("Reading the real data")
    observed = read_source(real, "real", how)
    announce("Reading the model's output")
    output = read_source(simulated, "simulated", how, observed.zone)
    if reading and not (observed.paths or output.paths):
        raise InputError(
            "reading says how to read a file, but both sides are DataFrames. Mend them with pandas."
        )

    announce("Finding the runs and periods")
    named = [str(name) for name in tolerance] if isinstance(tolerance, Mapping) else []
    study = infer_study(
        output.tables, observed.tables, period=period or "", run=run or "", pairs=columns, wanted=named
    )
    if study.measures:
        study = with_tolerances(study, _by_name(tolerance, study), scope)
    study = replace(
        study, matched=paired, independent=bool(independent), alpha=float(alpha), beta=float(beta)
    )
    title = f"{output.name} against {observed.name}" if output.paths else "The model against the real system"
    preview = preview_study(study, output.tables, observed.tables, title)
    if preview.obstacle:
        raise InputError(preview.obstacle)

    announce("Comparing")
    result = Validation(_subject(preview))
    if write_study is not None:
        from analysis.validation.writing import write_study_file

        write_study_file(Path(write_study), preview, output, observed, how)
    if report is not None:
        announce("Drawing the report")
        result.save(report)
    return result


def _check_options(scope: str, alpha: float, beta: float, report: str | os.PathLike[str] | None) -> None:
    """Before the slow work."""
    if scope not in get_args(Scope):
        raise InputError(f'The scope is "behaviour" or "mean", and not "{scope}".')
    for name, risk in (("alpha", alpha), ("beta", beta)):
        if not 0 < risk < 0.5:
            raise InputError(f"{name} must be above 0 and below 0.5, and not {risk}.")
    if report is not None:
        report_format(Path(report))


def _by_name(tolerance: Mapping[str, Stated] | Stated | None, study: InferredStudy) -> Mapping[str, Stated]:
    if tolerance is None:
        return {}
    if isinstance(tolerance, Mapping):
        return tolerance
    written = written_tolerance(tolerance, "every measure")
    is_percentage = isinstance(written[0] if isinstance(written, tuple) else written, str)
    if len(study.measures) > 1 and not is_percentage:
        measures = quoted([measure.label for measure in study.measures])
        raise InputError(f"Say which measure the tolerance {tolerance} is for. The measures are {measures}.")
    return {measure.key: written for measure in study.measures}


def _subject(preview: Preview) -> Subject:
    plan = preview.plan
    mismatches = [figures.mismatch for figures in preview.figures.values() if figures.mismatch]
    return Subject(
        title=plan.name,
        version=plan.versions[0].name,
        real=plan.real[0].dataset.name,
        settings=comparison_settings(plan, plan.versions[0].paired),
        data_by_role={"simulated": preview.simulated, "real": preview.real},
        taken=preview.taken,
        doubts=(*preview.doubts, *mismatches),
        names={measure.key: measure.label for measure in preview.study.measures},
    )

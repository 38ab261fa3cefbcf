"""The result of `simval.validate` and of the `validate` command."""

import os
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import pandas as pd
from msgspec.structs import replace

from analysis.checks.compute import compute
from analysis.checks.data import DataByRole
from analysis.checks.results import ComparisonResult, MeasureResult
from analysis.explain.explanation import Explanation
from analysis.jsonable import jsonable
from analysis.notes import Note, NoteKind, about_files, kind_of_note, of_kind
from analysis.validation import text
from analysis.validation.advice import first_result_advice
from analysis.validation.report import Report
from analysis.validation.saving import report_format, write_file
from analysis.validation.subject import Subject

FRAME_COLUMNS = (
    *("verdict", "primary", "unit", "real_mean", "simulated_mean", "difference", "low", "high"),
    *("tolerance_low", "tolerance_high", "objections", "runs", "periods", "matched"),
)


class Validation:
    """What `validate` found. It prints as a short summary, and a notebook shows it with its charts.

    Attributes:
        verdict: "adequate", "inadequate" or "inconclusive".
        sentence: The reason for the verdict, in words.
        cautions: What weakens the verdict, or may have been taken wrongly.
        notes: Rows of the files that were not read as data. The cautions repeat them.
        taken: What was taken for runs, periods and measures, where no study file said.

    Example:
        >>> real = {"wait": [4.1, 5.2, 4.6, 5.0, 4.4, 4.9, 5.3, 4.5]}
        >>> model = {"wait": [7.9, 8.4, 8.1, 7.6, 8.8, 8.0, 8.3, 7.7]}
        >>> result = simval.validate(model, real, tolerance={"wait": 1})
        >>> result.verdict
        'inadequate'
    """

    def __init__(self, subject: Subject) -> None:
        outcome = compute(subject.settings, subject.data_by_role, brief=True)
        assert isinstance(outcome.result, ComparisonResult)
        self._subject, self._result, self._brief = subject, outcome.result, outcome.explanation
        self.verdict: Literal["adequate", "inadequate", "inconclusive"] = (
            "inconclusive" if self._result.verdict == "untested" else self._result.verdict
        )
        doubts = [Note(doubt, NoteKind.INFERRED) for doubt in subject.doubts]
        self.sentence: str = self._brief.sentence
        self.cautions: tuple[str, ...] = (*doubts, *self._brief.cautions)
        self.notes: tuple[str, ...] = _rows_left_out(subject.data_by_role)
        self.taken: tuple[str, ...] = subject.taken

    @cached_property
    def explanation(self) -> Explanation:
        """The whole result in words, charts and tables. It is worked out when first asked for."""
        whole = compute(self._subject.settings, self._subject.data_by_role).explanation
        return replace(whole, cautions=self.cautions)

    def to_dict(self) -> dict[str, Any]:
        """The result as plain values.

        Returns:
            What `simval validate --json` prints, with None for what is undefined.

        Example:
            >>> result = simval.validate({"wait": [5, 7, 6, 6]}, {"wait": [4, 6, 5, 5]})
            >>> result.to_dict()["measures"][0]["difference"]
            1.0
        """
        figures = jsonable(self._result)
        return {
            "verdict": self.verdict,
            "version": self._subject.version,
            "real": self._subject.real,
            "measures": [{"name": self._subject.name_of(row["key"]), **row} for row in figures["measures"]],
            "breakdowns": [{"name": row["key"], **row} for row in figures["breakdowns"]],
            "sentence": self.sentence,
            "cautions": jsonable(self.cautions),
            "notes": jsonable(self.notes),
            "taken": jsonable(self.taken),
        }

    def to_frame(self) -> pd.DataFrame:
        """The main figures as a table.

        Returns:
            A row for each measure, indexed by its name. `low` and `high` are the ends of the interval for
            simulated minus real that its verdict rests on.

        Example:
            >>> result = simval.validate({"wait": [5, 7, 6, 6]}, {"wait": [4, 6, 5, 5]})
            >>> float(result.to_frame().loc["wait", "real_mean"])
            5.0
        """
        names = [self._subject.name_of(measure.key) for measure in self._result.measures]
        rows = [_frame_row(measure) for measure in self._result.measures]
        return pd.DataFrame(rows, index=pd.Index(names, name="measure"), columns=list(FRAME_COLUMNS))

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Writes the report, with its charts, as one file that needs nothing else.

        Args:
            path: Ends in .html or .pdf. A file that is there is replaced.

        Returns:
            The path.

        Example:
            >>> result = simval.validate({"wait": [5, 7, 6, 6]}, {"wait": [4, 6, 5, 5]})
            >>> result.save("report.html").name
            'report.html'
        """
        path = Path(path).expanduser()
        if report_format(path) == "pdf":
            from analysis.validation.pdf import report_pdf  # reportlab is slow to load

            write_file(path, report_pdf(self._report(self.explanation)))
        else:
            from analysis.validation.html import report_page

            write_file(path, report_page(self._report(self.explanation)).encode())
        return path

    def assert_adequate(self) -> None:
        """For a model's own tests. An inconclusive result is not a pass.

        Raises:
            AssertionError: There is no pass. It says which measures fall short, and by how much.

        Example:
            >>> result = simval.validate({"wait": [5, 7, 6, 6]}, {"wait": [4, 6, 5, 5]}, tolerance=9)
            >>> result.assert_adequate()
        """
        __tracebackhide__ = True  # pytest then points at the caller's line
        if self.verdict != "adequate":
            raise AssertionError(text.shortfall(self._report(self._brief)))

    def to_text(self, *, verbose: bool = False) -> str:
        """The result as the command prints it.

        Args:
            verbose: Every table, assumption and formula, in place of one screenful.

        Returns:
            Plain text, with the verdict on the first line.

        Example:
            >>> result = simval.validate({"wait": [5, 7, 6, 6]}, {"wait": [4, 6, 5, 5]})
            >>> result.to_text().startswith("Inconclusive")
            True
        """
        if verbose:
            return text.in_full(self._report(self.explanation))
        return text.summary(self._report(self._brief))

    def __repr__(self) -> str:
        return self.to_text()

    def __bool__(self) -> bool:
        # Otherwise `assert simval.validate(...)` would pass every model.
        raise TypeError("A result is neither true nor false. Use .verdict, or .assert_adequate().")

    def _repr_html_(self) -> str:
        from analysis.validation.html import report_fragment

        return report_fragment(self._report(self.explanation))

    def _report(self, explanation: Explanation) -> Report:
        advice = first_result_advice(self._result.measures)
        cautions = self.cautions
        if advice and not any(self._subject.settings.tolerances().values()):
            # Each measure's next step is to state a tolerance, which the advice says once.
            cautions = tuple(each for each in cautions if kind_of_note(each) != NoteKind.NEXT_STEP)
        return Report(
            title=self._subject.title,
            purpose=self._subject.purpose,
            explanation=replace(explanation, cautions=cautions),
            result=self._result,
            advice=advice,
            taken=self.taken,
        )


def _rows_left_out(data_by_role: DataByRole) -> tuple[str, ...]:
    notes: list[str] = []
    for data in data_by_role.values():
        kinds = (NoteKind.LEFT_OUT, NoteKind.NOT_DATA)
        notes += about_files((table.file_name, of_kind(table.notes, *kinds)) for table in data.tables())
    return tuple(notes)


def _frame_row(measure: MeasureResult) -> dict[str, object]:
    row = {name: getattr(measure, name, None) for name in FRAME_COLUMNS}
    if measure.tolerance:
        row["tolerance_low"], row["tolerance_high"] = measure.tolerance.low, measure.tolerance.high
    row["objections"] = ", ".join(measure.objections)
    return {name: float("nan") if value is None else value for name, value in row.items()}

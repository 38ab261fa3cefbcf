"""What is to be compared, whether a study file or the inference described it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from analysis.checks.data import DataByRole
from analysis.checks.settings import ComparisonSettings


@dataclass(frozen=True)
class Subject:
    title: str
    version: str
    real: str | None  # the real dataset's name. A study of targets alone has none
    settings: ComparisonSettings
    data_by_role: DataByRole
    purpose: str = ""
    taken: tuple[str, ...] = ()  # what was taken for runs, periods and measures
    doubts: tuple[str, ...] = ()  # signs that something was taken wrongly
    names: Mapping[str, str] = field(default_factory=dict)  # each measure's column, by its key

    def name_of(self, key: str) -> str:
        return self.names.get(key, key)

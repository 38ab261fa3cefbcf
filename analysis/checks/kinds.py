"""The kinds of check, and the step of validation that each belongs to. Light enough for any page."""

from typing import NamedTuple

import msgspec

from analysis.checks import settings as s
from analysis.errors import InputError

GROUPS = {
    "comparison": "Comparison with the real system",
    "adequacy": "Adequacy against a reference",
    "verification": "Verification",
    "inputs": "Input data",
}


class Kind(NamedTuple):
    group: str
    settings: type[s.Settings]
    label: str
    question: str


KINDS = {
    "comparison": Kind(
        "comparison", s.ComparisonSettings, "Compare every measure", "Is the version close enough to reality?"
    ),
    "measure": Kind(
        "comparison", s.OneMeasureSettings, "Compare one measure", "How do its mean, spread and shape differ?"
    ),
    "adequacy": Kind(
        "adequacy",
        s.AdequacySettings,
        "Test against a reference",
        "Does the output follow theory or observation over a range of conditions?",
    ),
    "expected-range": Kind(
        "verification", s.ExpectedRangeSettings, "Expected range", "Is the output where you expected it?"
    ),
    "contents": Kind(
        "verification",
        s.ContentsSettings,
        "Contents and counts",
        "Does a queue grow without end, or a part never get used?",
    ),
    "analytic": Kind(
        "verification", s.AnalyticSettings, "Analytic values", "Does a simple queue give what theory says?"
    ),
    "littles-law": Kind(
        "verification",
        s.LittlesLawSettings,
        "Little’s law",
        "Is the number in the system the arrival rate times the time spent there?",
    ),
    "echo": Kind(
        "verification", s.EchoSettings, "Inputs echoed", "Did the runs use the inputs that you specified?"
    ),
    "trace": Kind("verification", s.TraceSettings, "Trace", "Does a queue ever reach an impossible state?"),
    "sensitivity": Kind(
        "verification",
        s.SensitivitySettings,
        "Sensitivity",
        "Does an output move the right way when an input rises?",
    ),
    "fit": Kind("inputs", s.FitSettings, "Fit a distribution", "Which distribution describes an input?"),
    "independence": Kind(
        "inputs", s.IndependenceSettings, "Independence", "Does each value depend on those before it?"
    ),
    "homogeneity": Kind(
        "inputs", s.HomogeneitySettings, "Homogeneity", "May groups, such as days or shifts, be pooled?"
    ),
}
COMPARISONS = ("comparison", "measure")


def kind_of(settings: s.Settings) -> str:
    return next(name for name, kind in KINDS.items() if kind.settings is type(settings))


def read_settings(kind: str, stored: object) -> s.Settings:
    if kind not in KINDS:
        raise InputError(f"This version of simval has no check of the kind “{kind}”.")
    try:
        return msgspec.convert(stored, KINDS[kind].settings)
    except msgspec.ValidationError as error:
        raise InputError(f"The settings of the {kind} check cannot be read: {error}.") from error

"""What was compared, with the names that it is worded by."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from analysis.stats.behaviour.assessment import Assessment
from analysis.stats.behaviour.figures import Peak
from analysis.stats.behaviour.profile import Profile
from analysis.stats.power.design import Method

if TYPE_CHECKING:
    from analysis.stats.comparison.result import Comparison


@dataclass(frozen=True)
class ComparedMeasure:
    label: str
    unit: str
    assessment: Assessment
    period_keys: list[str]  # of the real periods
    method: Method
    reason: str = ""  # for the method
    blanks: int = 0
    notes: tuple[str, ...] = ()
    by_hand: "Comparison | None" = None  # the textbook test, when the modeller chose it

    @property
    def peaks(self) -> tuple[Peak, Peak] | None:
        """Of the mean run and of the real history."""
        sides = self.assessment.sides
        if not sides.matched or sides.periods < 2:
            return None
        simulated, real = (
            Peak(float(history.max()), self.period_keys[int(history.argmax())])
            for history in (sides.mean_run, sides.real)
        )
        return simulated, real


@dataclass(frozen=True)
class ComparedProfile:
    label: str
    unit: str
    axis_label: str
    profile: Profile


@dataclass(frozen=True)
class Part:
    """A measure or breakdown within the comparison of them all."""

    key: str
    label: str
    counts: bool  # in the verdict
    compared: ComparedMeasure | ComparedProfile | None
    problem: str = ""  # why it could not be compared
    must_pass: bool = True  # False: it can fail the model, but does not hold up a pass

    @property
    def measure(self) -> ComparedMeasure | None:
        return self.compared if isinstance(self.compared, ComparedMeasure) else None

    @property
    def breakdown(self) -> ComparedProfile | None:
        return self.compared if isinstance(self.compared, ComparedProfile) else None

    @property
    def judged(self) -> Assessment | Profile | None:
        if isinstance(self.compared, ComparedMeasure):
            return self.compared.assessment
        return self.compared.profile if self.compared else None

    @property
    def holds_up_a_pass(self) -> bool:
        verdict = self.judged.verdict if self.judged else "untested"
        return self.counts and (verdict != "adequate" if self.must_pass else verdict == "inadequate")

    def fails_at(self, share_of_alpha: float) -> bool:
        return self.counts and self.judged is not None and self.judged.p_inadequate <= share_of_alpha

"""Where a version stands. The overview and the dossier's first page both take it from here."""

from collections import defaultdict
from dataclasses import dataclass

from analysis.features.checks.running import current_checks
from analysis.models import Check, Version
from simval_site.evidence.overview import from_checks, from_people
from simval_site.evidence.overview.evidence import Evidence
from simval_site.evidence.overview.from_lineups import with_lineups


@dataclass(frozen=True)
class Standing:
    version: Version
    verification: Evidence
    face_validity: Evidence
    assumptions: Evidence
    comparison: Evidence
    adequacy: Evidence
    turing_test: Evidence

    @property
    def steps(self) -> dict[str, tuple[Evidence, ...]]:
        return {
            "Is it built right?": (self.verification,),
            "1. Does it look reasonable?": (self.face_validity,),
            "2. Do its assumptions hold?": (self.assumptions,),
            "3. Does its output match the real system’s?": (self.comparison, self.adequacy, self.turing_test),
        }

    @property
    def evidence(self) -> list[Evidence]:
        return [each for step in self.steps.values() for each in step]

    @property
    def besides_the_comparison(self) -> list[Evidence]:
        """Those that say most about the model come first."""
        return [self.turing_test, self.face_validity, self.assumptions, self.verification, self.adequacy]

    def evidence_from(self, check: Check) -> Evidence:
        """The kind of evidence that a check counts towards."""
        by_group = {
            "verification": self.verification,
            "inputs": self.assumptions,
            "comparison": self.comparison,
            "adequacy": self.adequacy,
        }
        return by_group[check.group]

    @property
    def cautions(self) -> list[str]:
        return list(dict.fromkeys(text for each in self.evidence for text in each.cautions))

    @property
    def not_tested(self) -> list[str]:
        return [gap for each in self.evidence for gap in each.gaps]


def standing(version: Version) -> Standing:
    checks: defaultdict[str, list[Check]] = defaultdict(list)
    # The checks share a study and a version, which a join would build again for each.
    current = current_checks(version).for_lists().select_related(None)
    for check in current.prefetch_related("study__measures", "study__details", "version", "measure"):
        checks[check.group].append(check)
    return Standing(
        version,
        from_checks.verification(version, checks["verification"]),
        from_people.face_validity(version),
        from_people.assumptions(version, checks["inputs"]),
        from_checks.comparison(version, checks["comparison"]),
        from_checks.adequacy(version, checks["adequacy"]),
        with_lineups(from_people.turing_test(version), version),
    )

"""All that is on record for one version, fetched once for every section."""

from functools import cached_property

from django.db.models import Q

from analysis.features.descriptions.saving import attachments_of, description_for
from analysis.models import Check, Version
from reviews.assumptions.register import register
from reviews.face_validity.remarks import shown_name
from reviews.face_validity.results import ReviewResults
from reviews.lineups.results import LineupResults
from reviews.models import Expert, Finding, FindingSource, Lineup, Review, Round
from reviews.rounds.results import RoundResults
from simval_site.evidence.dossier.staleness import last_evidence
from simval_site.evidence.dossier.withholding import withheld_lineups, withheld_reviews, withheld_rounds
from simval_site.evidence.overview.glance import glance_at
from simval_site.evidence.overview.standing import standing

WITHHELD_TITLE = "A comment that is withheld until the open round closes"


class Record:
    """Drafts of rounds and reviews are left out: nobody has seen anything of them."""

    def __init__(self, version: Version, *, named: bool) -> None:
        self.version, self.study, self.named = version, version.study, named
        self.event = last_evidence(self.study)
        self.standing = standing(version)
        self.glance = glance_at(self.standing)
        self.description = description_for(version)
        self.attachments = attachments_of(self.description)
        self.assumptions = register(self.study, version, named)
        checks = self.study.checks.filter(Q(version=version) | Q(version=None)).defer("result")
        self.checks = list(checks.select_related("version", "measure").prefetch_related("datasets"))
        self.successors = {check.replaces_id: check for check in self.checks if check.replaces_id}
        self.rounds = list(version.rounds.exclude(state=Round.State.DRAFT).select_related("seal"))
        self.reviews = list(version.reviews.exclude(state=Review.State.DRAFT))
        self.round_results = {r: self._results(r) for r in self.rounds if r.state == Round.State.CLOSED}
        self.review_results = {
            r: ReviewResults(r, named=named) for r in self.reviews if r.state == Review.State.CLOSED
        }
        self.lineups = list(version.lineups.exclude(state=Lineup.State.DRAFT).select_related("seal"))
        self.lineup_results = {
            each: LineupResults(each, named=named)
            for each in self.lineups
            if each.state == Lineup.State.CLOSED
        }
        self.withheld_lineups = set(withheld_lineups(self.study))
        self.withheld = set(withheld_rounds(self.study))
        self.withheld_reviews = set(withheld_reviews(self.study))
        quoted = Q(seat__round__in=self.withheld) | Q(review_seat__review__in=self.withheld_reviews)
        quoted |= Q(lineup_seat__lineup__in=self.withheld_lineups)
        self._quoting = set(FindingSource.objects.filter(quoted).values_list("first_finding", flat=True))

    @cached_property
    def open_findings(self) -> list[Finding]:
        return list(self.study.findings.open_in(self.version).gravest_first().with_sources())

    @cached_property
    def accepted_findings(self) -> list[Finding]:
        return list(self.study.findings.accepted_in(self.version).gravest_first().with_sources())

    @cached_property
    def known_findings(self) -> list[Finding]:
        return list(self.study.findings.known_in(self.version).with_sources())

    @property
    def current_checks(self) -> list[Check]:
        return [check for check in self.checks if check.pk not in self.successors]

    @property
    def scripted(self) -> bool:
        findings = (*self.open_findings, *self.accepted_findings)
        parts = (self.rounds, self.lineups, self.reviews, self.assumptions, findings)
        return any(each.scripted for part in parts for each in part)

    def title(self, finding: Finding) -> str:
        """It starts as the words of its first source, which may pick out a report."""
        return WITHHELD_TITLE if finding.pk in self._quoting else finding.title

    def name(self, expert: Expert) -> str:
        return shown_name(expert, self.named)

    def named_experts(self) -> list[Expert]:
        """The panels of this version, and whoever spoke of its assumptions in any review."""
        if not self.named:
            return []
        seated = {seat.expert_id for each in self.round_results.values() for seat in each.seats}
        seated |= {seat.expert_id for each in self.review_results.values() for seat in each.seats}
        seated |= {seat.expert_id for each in self.lineup_results.values() for seat in each.seats}
        quoted = {voice.who for entry in self.assumptions for voice in entry.voices if voice.text}
        known = self.study.experts.filter(erased_at=None)
        return [expert for expert in known if expert.pk in seated or self.name(expert) in quoted]

    def _results(self, round: Round) -> RoundResults:
        results = RoundResults(round, named=self.named)
        results.names = {seat.expert.pseudonym: self.name(seat.expert) for seat in results.seats}
        return results

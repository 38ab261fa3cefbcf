from collections.abc import Iterable

from django.db import transaction

from analysis.errors import InputError
from analysis.features.checks.running import default_real
from analysis.models import Version
from analysis.models.fields import TEXT_LENGTH
from reviews.models import Round
from reviews.panels.states import require_state, save_as_draft


def new_round(version: Version) -> Round:
    """Unsaved, with the usual design, or as much of it as the data allow."""
    study = version.study
    real, output = default_real(study), version.output()
    round = Round(study=study, version=version, real=real, alpha=study.alpha)
    if real and output:
        each = min(real.period_count, output.period_count) // (2 if version.paired else 1)
        round.real_count = round.simulated_count = max(2, min(round.real_count, each))
    return round


def save_draft(round: Round) -> Round:
    save_as_draft(round)
    return round


@transaction.atomic
def accept_flags(round: Round, codes: Iterable[str], reason: str) -> None:
    if not 0 < len(reason.strip()) <= TEXT_LENGTH:
        raise InputError(f"Accepting a flag needs a reason, of at most {TEXT_LENGTH:,} characters.")
    require_state(round, Round.State.DRAFT)
    round.refresh_from_db(fields=["accepted_flags"])
    round.accepted_flags |= dict.fromkeys(codes, reason.strip())
    round.save(update_fields=["accepted_flags"])

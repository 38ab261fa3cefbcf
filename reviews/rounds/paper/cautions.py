from collections import Counter

from analysis.explain.wording import count
from reviews.models import Judgment, Round


def typed_in_cautions(round: Round) -> list[str]:
    """For a closed round's results: how many of the judgments that count came through a member's hands."""
    counted = Judgment.objects.filter(seat__round=round, seat__excluded_because="", final=True)
    typists = Counter(counted.exclude(entered_by="").values_list("entered_by", flat=True))
    if not typists:
        return []
    shares = ", ".join(f"{typed} by {member}" for member, typed in sorted(typists.items()))
    return [
        f"Typed in from paper: {typists.total()} of {count(counted.count(), 'judgment')} ({shares}). "
        "Whoever typed them saw those answers before the round closed."
    ]

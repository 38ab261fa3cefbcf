from collections.abc import Iterable
from statistics import fmean


def fleiss_kappa(calls: Iterable[tuple[int, int]]) -> float | None:
    """From each report's (called simulated, answered). Reports with two or more calls count, each equally."""
    shared = [(votes, answered) for votes, answered in calls if answered > 1]
    if not shared:
        return None
    share = fmean(votes / answered for votes, answered in shared)
    if share in (0, 1):
        return None
    disagreement = fmean(2 * votes * (n - votes) / (n * (n - 1)) for votes, n in shared)
    return 1 - disagreement / (2 * share * (1 - share))

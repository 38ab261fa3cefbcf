"""How far apart two groups of reports are, under each of many labellings (rows with 1 for "simulated")."""

import numpy as np
from scipy.spatial.distance import pdist, squareform

from analysis.stats.samples import Floats, is_constant

# As far apart as the two values of a standardised yes-or-no measure that is evenly split.
BLANK_DISTANCE = 2.0


def varies(values: Floats) -> bool:
    shown = values[~np.isnan(values)]
    return shown.size > 1 and not is_constant(shown)


def coordinates(reports: Floats) -> Floats:
    """Measures standardised over both sources together, so that relabelling leaves them as they are.

    A blank sits at the mean. An expert can see a gap, so being blank is a coordinate of its own.
    """
    columns = []
    for values in reports.T:
        blank = np.isnan(values)
        if varies(values):
            scaled = values / np.nanmax(
                np.abs(values)
            )  # squares of huge or tiny values would not fit a float
            columns.append(np.where(blank, 0, (scaled - np.nanmean(scaled)) / np.nanstd(scaled, ddof=1)))
        if blank.any() and not blank.all():
            columns.append(BLANK_DISTANCE * blank)
    return np.array(columns).T


def energy_distances(points: Floats, labels: Floats) -> Floats:
    """Twice the mean distance between the groups, less the mean distance within each."""
    simulated = labels[0].sum()
    contrasts = np.where(labels == 1, 1 / simulated, -1 / (len(points) - simulated))
    return -np.einsum("ij,ij->i", contrasts @ squareform(pdist(points)), contrasts)


def rank_shifts(values: Floats, labels: Floats) -> Floats:
    """The size of the simulated reports' sum of centred ranks. Blanks take the middle rank."""
    ordered = np.sort(values[~np.isnan(values)])
    centred = (
        np.searchsorted(ordered, values, "left") + np.searchsorted(ordered, values, "right") - ordered.size
    )
    return np.abs(labels @ np.where(np.isnan(values), 0, centred))

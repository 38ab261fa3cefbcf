"""What the terms in a table's headings mean. Stored results keep their headings, so old terms stay here."""

from analysis.explain.explanation import FigureTable

MEANINGS = {
    "p": "how often chance alone would give a result this extreme. Small values are evidence",
    "p, inadequate": "how often a model just within its tolerance would look this far out",
    "p of a fault": "how often a model just within its tolerance would look this far out",
    "Envelope p": "how often a run would stray from the others as far as the real history does",
    "Interval": "the range in which the true value is likely to lie",
    "Level": "how sure the interval is",
    "Taken alone": "the verdict with no allowance for how many things were tested",
    "Builder's risk": "the chance of failing a model that is valid",
    "User's risk": "the chance of passing a model that is not",
    "Power": "the chance of catching a fault of the size that matters",
    "Detectable": "the smallest difference that is likely to be caught",
    "Standard error": "how much an estimate would vary from sample to sample",
    "Statistic": "the figure from which p is worked out",
    "df": "degrees of freedom, a count of the independent values behind a test",
    "t": "an estimate’s distance from the valid value, in standard errors",
    "F": "variation that is explained, against variation that is not",
    "Sum of squares": "the variation that comes from this source",
    "Mean square": "that variation for each degree of freedom",
    "RMSE": "root mean square error, the typical error in one period",
    "NSE": "Nash-Sutcliffe efficiency: 1 is perfect, and 0 no better than the real average",
    "KGE": "Kling-Gupta efficiency: 1 is perfect",
    "PBIAS %": "the average error, as a share of the real average",
    "NMBE %": "the same with the opposite sign, as building standards give it",
    "CV(RMSE) %": "the typical error, as a share of the real average",
    "AIC": "a score of fit that charges for each parameter. Lower is better",
    "Above lowest": "its AIC less the best one. Under 2 is as good",
    "KS D": "the widest gap between the data and the distribution (Kolmogorov-Smirnov)",
    "AD A²": "a like gap that weighs the tails more (Anderson-Darling)",
    "Chi-square": "how far the counts in each range are from those expected",
    "KS p": "how often the right distribution would give so wide a gap; likewise the other p",
    "AUC": "how well confidence sorts simulated from real: 0.5 is guessing, and 1 perfect",
    "d′": "how far apart the two kinds seem to an expert: 0 is guessing",
}


def terms_in(table: FigureTable) -> list[tuple[str, str]]:
    """Each heading that needs explaining, with its meaning."""
    return [(heading, MEANINGS[heading]) for heading in dict.fromkeys(table.columns) if heading in MEANINGS]

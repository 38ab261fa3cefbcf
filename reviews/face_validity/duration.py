import math


def minutes_for(measures: int, questions: int, reports: int, assumptions: int) -> int:
    """A rough allowance for an expert's time, up to the next five minutes."""
    seconds = 60 + 50 * measures + 15 * questions + 60 * reports + 30 * assumptions
    return 5 * math.ceil(seconds / 300)

"""Write this example's two files. Both are made up: the "real" desk is the same queue, a little slower."""

import heapq
import random
from datetime import date, timedelta
from pathlib import Path

CALLS_BY_HOUR = {9: 26, 10: 36, 11: 33, 12: 22, 13: 24, 14: 28}  # on average
AGENTS = 4
REAL_CALL, MODEL_CALL = 5.5, 5.4  # minutes, on average
FIRST_DAY, WEEKS, RUNS = date(2026, 1, 5), 12, 5


def one_day(rng: random.Random, call_length: float) -> dict[int, list[float]]:
    """Each caller's wait in minutes, by the hour in which they rang."""
    free_at = [0.0] * AGENTS
    waits: dict[int, list[float]] = {}
    for hour, rate in CALLS_BY_HOUR.items():
        waits[hour] = []
        clock = hour * 60 + rng.expovariate(rate / 60)
        while clock < (hour + 1) * 60:
            answered = max(clock + rng.uniform(0.5, 1.5), heapq.heappop(free_at))  # after the menu
            heapq.heappush(free_at, answered + rng.gammavariate(4, call_length / 4))
            waits[hour].append(answered - clock)
            clock += rng.expovariate(rate / 60)
    return waits


def history(seed: int, call_length: float) -> list[str]:
    """A line for each hour of each working day."""
    rng, lines = random.Random(seed), []
    for offset in range(7 * WEEKS):
        day = FIRST_DAY + timedelta(offset)
        if day.weekday() < 5:
            for hour, waits in one_day(rng, call_length).items():
                lines.append(f"{day},{hour},{len(waits)},{sum(waits) / len(waits):.1f}")
    return lines


def files() -> dict[str, str]:
    real = ["date,hour,calls,average_wait_min", *history(0, REAL_CALL)]
    model = ["run,date,hour,calls,average_wait_min"]
    for run in range(1, RUNS + 1):
        model += [f"{run},{line}" for line in history(run, MODEL_CALL)]
    return {"real.csv": "\n".join(real) + "\n", "model.csv": "\n".join(model) + "\n"}


if __name__ == "__main__":
    for name, text in files().items():
        Path(__file__).with_name(name).write_text(text, newline="\n")

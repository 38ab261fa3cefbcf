"""Write this example's runs: a stochastic SIR model of influenza in a closed school, event by event."""

import random
from pathlib import Path

BOYS, ILL_ON_DAY_ONE = 763, 3
CONTACTS, RECOVERIES = 1.66, 0.44  # for each ill boy, a day
DAYS, RUNS = 14, 99


def outbreak(rng: random.Random) -> list[int]:
    """The boys in bed on each day. A boy is taken to be in bed for just as long as he is infectious."""
    susceptible, ill, clock = BOYS - ILL_ON_DAY_ONE, ILL_ON_DAY_ONE, 0.0
    in_bed: list[int] = []
    while ill and len(in_bed) < DAYS:
        infections = CONTACTS * ill * susceptible / BOYS
        events = infections + RECOVERIES * ill
        clock += rng.expovariate(events)
        while len(in_bed) < min(clock, DAYS):  # the days that begin before this event
            in_bed.append(ill)
        if rng.random() < infections / events:
            susceptible, ill = susceptible - 1, ill + 1
        else:
            ill -= 1
    return in_bed + [0] * (DAYS - len(in_bed))


def runs_csv() -> str:
    rng = random.Random(1978)
    lines = ["run,day,in_bed"]
    for run in range(1, RUNS + 1):
        for day, in_bed in enumerate(outbreak(rng), start=1):
            lines.append(f"{run},{day},{in_bed}")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (Path(__file__).parent / "runs.csv").write_text(runs_csv(), newline="\n")

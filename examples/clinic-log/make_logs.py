"""Write this example's made-up logs. One two-nurse queue makes both sides; no real clinic is involved."""

import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

HERE = Path(__file__).parent
OPEN_FOR = 4 * 3600


def patients(rng: random.Random) -> Iterator[tuple[float, float, str]]:
    """Seconds from opening to arrival and to being seen, and the reason for the visit."""
    arrived, nurses = 0.0, [0.0, 0.0]
    while (arrived := arrived + rng.expovariate(1 / 480)) < OPEN_FOR:
        seen = max(arrived, min(nurses))
        nurses = [max(nurses), seen + rng.uniform(300, 1140)]
        yield arrived, seen, rng.choice(["Illness", "Illness", "Injury", "Vaccination"])


def main() -> None:
    rng = random.Random(1)
    desk = ["Checked in,Called,Reason"]
    for day in range(12):
        opening = datetime(2026, 3, 2, 8) + timedelta(days=day)
        for *times, reason in patients(rng):
            stamps = [f"{opening + timedelta(seconds=time):%Y-%m-%d %H:%M:%S}" for time in times]
            desk.append(",".join([*stamps, reason]))
    (HERE / "desk.csv").write_text("\n".join(desk) + "\n", newline="\n")
    for run in range(1, 4):
        lines = ["t_arrive,wait_s,type"]
        for day in range(5):
            for arrived, seen, reason in patients(rng):
                lines.append(f"{day * 86_400 + arrived:.1f},{seen - arrived:.1f},{reason}")
        (HERE / "runs" / f"run{run}.csv").write_text("\n".join(lines) + "\n", newline="\n")


if __name__ == "__main__":
    main()

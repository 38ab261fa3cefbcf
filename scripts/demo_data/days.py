"""LaGuardia's real days, and the daily report that real and simulated days share."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

ON_TIME = 15  # minutes
FIRST_HOUR, AFTER_MIDNIGHT = 5, 24


@dataclass(frozen=True)
class Day:
    date: date
    scheduled: np.ndarray  # minutes after midnight
    delays: np.ndarray  # whole minutes; NaN for a cancelled flight

    @property
    def held_back(self) -> bool:
        """Every third day, which covers all weekdays and seasons."""
        return self.date.timetuple().tm_yday % 3 == 0


def read_days(flights_file: Path) -> list[Day]:
    flights = pd.read_csv(flights_file).query("origin == 'LGA'")
    flights = flights.assign(scheduled=flights["hour"] * 60 + flights["minute"])
    flights = flights.sort_values(["scheduled", "carrier", "flight"])
    return [
        Day(date(*when), rows["scheduled"].to_numpy(float), rows["dep_delay"].to_numpy(float))
        for when, rows in flights.groupby(["year", "month", "day"])
    ]


def figures(scheduled: np.ndarray, delays: np.ndarray) -> dict[str, object]:
    flown = ~np.isnan(delays)
    late = np.maximum(delays[flown], 0)
    return {
        "scheduled": len(scheduled),
        "on_time": f"{100 * np.mean(late <= ON_TIME):.2f}",
        "mean_delay": f"{late.mean():.2f}",
        "over_an_hour": int((late > 60).sum()),
        "cancelled": int((~flown).sum()),
        "longest_delay": int(late.max()),
        "busiest_hour": int(np.bincount(_hours(scheduled, delays)).max()),
    }


def daily_report(day: Day, delays: np.ndarray) -> dict[str, object]:
    hours = _hours(day.scheduled, delays).clip(FIRST_HOUR, AFTER_MIDNIGHT)
    hourly = {f"departures_{h:02}": int((hours == h).sum()) for h in range(FIRST_HOUR, AFTER_MIDNIGHT + 1)}
    return {"date": day.date.isoformat(), **figures(day.scheduled, delays), **hourly}


def _hours(scheduled: np.ndarray, delays: np.ndarray) -> np.ndarray:
    left = scheduled + delays
    return (left[~np.isnan(left)] // 60).astype(int)

"""What the demo's two models are. Their code is in scripts/demo_data."""

from analysis.features.descriptions.saving import save_description
from analysis.models import Version

BOTH = {
    "software": "Python and numpy",
    "revision": "scripts/demo_data/models.py, in simval’s own source",
    "seeds": "Five runs of each day, from numpy’s default generator with seed 2013",
    "run_length": "One day’s schedule, until its last flight has left",
    "warm_up": "None: each day starts afresh",
    "starting_state": "An empty runway",
    "uncontrollable_variables": "Schedule: the real one, for each of the 365 days of 2013",
}
NAIVE = (
    "Each scheduled flight is cancelled, 2% of the time, or becomes ready an exponential time after its "
    "slot, with a mean of 10 minutes. It then queues for one runway, first come first served, and holds it "
    "for an exponential time with a mean of 1.5 minutes. Every day is alike."
)
REVISED = (
    "Each run borrows the cancellation rate, share of late flights and mean lateness of a random "
    "calibration day in the same month. A flight is cancelled at that rate, or is late with a chance that "
    "depends on the hour, by a delay drawn from the calibration flights. It then queues for one runway, "
    "first come first served, and holds it for a gamma time with a mean of 1.5 minutes. The model does not "
    "know the weather on the day that it simulates."
)
TRAFFIC = "Traffic: 70% to 130% of the schedule for 14 May"


def describe_demo_versions(naive: Version, revised: Version, *, by: str) -> None:
    save_description(naive, BOTH | {"text": NAIVE}, by=by)
    inputs = f"{BOTH['uncontrollable_variables']}\n{TRAFFIC}"
    save_description(revised, BOTH | {"text": REVISED, "uncontrollable_variables": inputs}, by=by)

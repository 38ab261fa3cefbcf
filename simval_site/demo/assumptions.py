"""What the demo's two models take for granted."""

from analysis.models import Study, Version
from reviews.assumptions.saving import save_assumption
from reviews.models import Assumption
from simval_site.demo.rounds import BY

GUESS = "A round-number guess."


def add_demo_assumptions(study: Study) -> None:
    naive, revised = study.versions.all()

    def add(kind: str, statement: str, *versions: Version, check: str = "", **fields: str) -> None:
        assumption = Assumption(study=study, kind=kind, statement=statement, **fields)
        if check:
            assumption.tested_by = tested_by = study.checks.filter(kind=check).earliest("number")
            found = "contradicted" if tested_by.outlook == "bad" else "inconclusive"
            assumption.status = fields.get("status", found)
        save_assumption(assumption, versions, by=BY)

    add(
        "structural",
        "Departures queue for one runway, and take off in the order that they became ready.",
        source="Chosen to keep the models small.",
        status="simplification",
        evidence="The records give the time a flight left its gate. The models use its turn on the runway.",
    )
    add(
        "structural",
        "A day’s lateness and cancellations are like those of any other day in that month.",
        revised,
        source="Each run borrows the conditions of a random calibration day of the same month.",
        status="simplification",
        evidence="The model does not know the weather on the day that it simulates.",
    )
    add(
        "data",
        "A take-off holds the runway for 1.5 minutes on average.",
        source="40 departures an hour, assumed.",
    )
    add(
        "data",
        "Every flight has the same 2% chance of being cancelled, whatever the day.",
        naive,
        source=GUESS,
        status="contradicted",
        evidence="About one calibration day in ten has no cancellations, and as many have 22 or more.",
    )
    add(
        "data",
        "Every flight is ready late by an exponential time, 10 minutes on average.",
        naive,
        check="fit",
        source=GUESS,
        status="contradicted",
        evidence="If so, delays beyond 15 minutes would average about 10 minutes more. In the sample of real "
        "late flights they average 59.",
    )
    add(
        "data",
        "One flight’s delay says nothing about the next one’s.",
        naive,
        check="independence",
        source="Chosen to keep the first model small.",
    )
    add(
        "data",
        "Once a flight is late, how late it is does not depend on the time of day.",
        revised,
        check="homogeneity",
        source="Long delays are resampled from calibration flights of all hours.",
    )

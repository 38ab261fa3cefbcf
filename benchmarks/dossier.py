"""Times a dossier, and one with ten times the evidence: python benchmarks/dossier.py

Both stand on the demo's data, in a scratch database. Calls are random, and one in five has a comment.
The demo's checks are copied until there are enough.
"""

import os
import random
import tempfile
import time
from itertools import cycle, islice

import django

REPORTS, EXPERTS, CHECKS = 60, 20, 20
BY = "benchmark"


def add_round(version, rng: random.Random) -> None:
    from reviews.models import Judgment
    from reviews.panels.experts import expert_named
    from reviews.rounds import drafting
    from reviews.rounds.closing import close_round
    from reviews.rounds.opening import open_round
    from reviews.rounds.readiness import readiness
    from reviews.rounds.seating import seat_expert

    round = drafting.new_round(version)
    round.real_count = round.simulated_count = REPORTS // 2
    drafting.save_draft(round)
    for n in range(EXPERTS):
        seat_expert(round, expert_named(version.study, f"Scripted judge {round.number}.{n}"), by=BY)
    drafting.accept_flags(round, [flag.code for flag in readiness(round).flags], "It is a benchmark")
    open_round(round, by=BY)
    Judgment.objects.bulk_create(
        Judgment(
            seat=seat,
            report=report,
            call=rng.choice(["real", "simulated"]),
            comment=f"Scripted: a delay of {rng.random():.6f} looks odd." if rng.random() < 0.2 else "",
        )
        for seat in round.seats.all()
        for report in range(1, REPORTS + 1)
    )
    close_round(round, by=BY)


def copy_checks(version, wanted: int) -> None:
    from analysis.features.checks.running import current_checks

    present = list(current_checks(version))
    for check in islice(cycle(present), wanted - len(present)):
        datasets = list(check.datasets.all())
        check.pk, check.number = None, version.study.checks.count() + 1
        check.save(force_insert=True)
        check.datasets.set(datasets)


def main() -> None:
    from simval_site.database.load_study import load_study_file
    from simval_site.database.upgrade import migrate_if_needed
    from simval_site.demo.checks import add_demo_checks
    from simval_site.demo.study import DATA
    from simval_site.evidence.dossier.render import render_dossier

    migrate_if_needed()
    study = load_study_file(DATA / "study.toml", by=BY)
    add_demo_checks(study)
    other, version = study.versions.all()
    render_dossier(other)  # loads the fonts
    rng, seconds = random.Random(0), []
    for times in (1, 10):
        while version.rounds.count() < times:
            add_round(version, rng)
        copy_checks(version, times * CHECKS)
        start = time.process_time()
        pages = render_dossier(version).pages
        seconds.append(time.process_time() - start)
        size = f"{times * REPORTS} reports, {times * EXPERTS} experts, {times * CHECKS} checks"
        print(f"{size}: {pages} pages in {seconds[-1]:.2f} s of CPU", flush=True)
    print(f"Ten times the evidence takes {seconds[1] / seconds[0]:.1f} times as long.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(SIMVAL_HOME=home, DJANGO_SETTINGS_MODULE="simval_site.settings")
        django.setup()
        main()

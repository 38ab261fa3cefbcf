"""Times the demo's overview and result pages, and again with ten times the evidence.

    python -m benchmarks.pages [OTHER_CHECKOUT]

With the folder of another checkout, such as a release's, its own demo is timed too, and each ratio is given.
Times are CPU milliseconds in one process, the least of several requests. The evidence is multiplied by
copying the newest version's checks, closed rounds and closed reviews.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import django

REQUESTS, TIMES = 7, 10


def copy(record, **changes):
    twin = type(record).objects.get(pk=record.pk)
    twin.pk, twin._state.adding = None, True
    for name, value in changes.items():
        setattr(twin, name, value)
    twin.save(force_insert=True)
    return twin


def multiply_evidence(study) -> None:
    version = study.versions.last()
    checks = list(version.checks.current())
    rounds, reviews = (
        list(version.rounds.filter(state="closed")),
        list(version.reviews.filter(state="closed")),
    )
    for turn in range(1, TIMES):
        for check in checks:
            copy(check, number=100 * turn + check.number).datasets.set(check.datasets.all())
        for round in rounds:
            twin = copy(round, number=100 * turn + round.number)
            copy(round.seal, round=twin)
            for seat in round.seats.all():
                copy(seat, round=twin, token=f"{turn}{seat.token[1:]}"[::-1])
        for review in reviews:
            twin = copy(review, number=100 * turn + review.number)
            for question in review.questions.all():
                copy(question, review=twin)
            for seat in review.seats.all():
                new_seat = copy(seat, review=twin, token=f"{turn}{seat.token[1:]}"[::-1])
                for sheet in seat.sheets.all():
                    copy(sheet, seat=new_seat)


def addresses(study) -> dict[str, str]:
    found = {"overview": study.get_absolute_url(), "version": study.versions.last().get_absolute_url()}
    for check in study.checks.filter(kind__in=["comparison", "measure", "fit", "adequacy"]):
        found[f"{check.kind} {check.version or ''}".strip()] = check.get_absolute_url()
    found["round"] = study.rounds.filter(state="closed").last().get_absolute_url()
    found["review"] = study.reviews.filter(state="closed").last().get_absolute_url()
    return found


def timed(client, pages: dict[str, str]) -> dict[str, float]:
    milliseconds = {}
    for name, address in pages.items():
        taken = []
        for _ in range(REQUESTS):
            start = time.process_time()
            assert client.get(address, headers={"host": "localhost"}).status_code == 200
            taken.append(1000 * (time.process_time() - start))
        milliseconds[name] = min(taken)
    return milliseconds


def measure(*, multiplied: bool) -> list[dict[str, float]]:
    from django.contrib.auth.models import User
    from django.core.management import call_command
    from django.test import Client

    from analysis.models import Member
    from simval_site.demo.study import ensure_demo

    call_command("migrate", verbosity=0)
    study, client = ensure_demo(), Client()
    user = User.objects.create_user("benchmark")
    Member.objects.create(study=study, user=user, role="admin")
    client.force_login(user)
    pages = addresses(study)
    results = [timed(client, pages)]
    if multiplied:
        multiply_evidence(study)
        results.append(timed(client, pages))
    return results


def time_another(checkout: str) -> dict[str, float]:
    environment = os.environ | {"PYTHONPATH": str(Path(checkout).resolve())}
    command = [sys.executable, __file__, "--json"]
    return json.loads(subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE).stdout)


def main() -> None:
    if sys.argv[1:] == ["--json"]:
        print(json.dumps(measure(multiplied=False)[0]))
        return
    other = time_another(sys.argv[1]) if sys.argv[1:] else {}
    once, tenfold = measure(multiplied=True)
    for name, taken in once.items():
        line = f"{name:15} {taken:4.0f} ms; ten times the evidence {tenfold[name] / taken:3.1f} x"
        if name in other:
            line += f"; {taken / other[name]:3.1f} x the other checkout's {other[name]:.0f} ms"
        print(line)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(SIMVAL_HOME=home, DJANGO_SETTINGS_MODULE="simval_site.settings")
        django.setup()
        main()

"""simval as a user would start it, with a round open on the demo's study."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from benchmarks.serving.experts import DECK, Expert, check_stored
from benchmarks.serving.processes import CHECKOUT, column, environment, free_port, run, serving

SIMVAL = [sys.executable, CHECKOUT / "manage.py"]


class Installation(NamedTuple):
    port: int
    study: str
    setup_path: str
    links: list[str]
    experts: list[Expert]


@contextmanager
def installation(home: Path, experts: int) -> Iterator[Installation]:
    port, variables = free_port(), environment(SIMVAL_HOME=str(home), PYTHONPATH=str(CHECKOUT))
    study = json.loads(run([*SIMVAL, "load", "simval_site/demo/data/study.toml", "--json"], variables))[
        "study"
    ]
    names = [f"--expert=Scripted judge {number + 1}" for number in range(experts)]
    design = ["--reports", DECK, "--accept-flags", "A benchmark", *names, "--json"]
    opened = json.loads(run([*SIMVAL, "round", "open", study, *design], variables))
    links = [urlsplit(link["url"]).path for link in opened["links"]]
    panel, log = [Expert(port, f"{link}1/") for link in links], home / "log"
    with serving([*SIMVAL, "serve", "--port", port, "--json"], variables, port, log):
        printed = next(line for line in log.read_text().splitlines() if line.startswith("{"))
        yield Installation(port, study, urlsplit(json.loads(printed)["setup"]).path, links, panel)
    # The server has been killed without warning.
    check_stored(panel, column(home / "simval.sqlite3", "SELECT comment FROM reviews_judgment WHERE final"))

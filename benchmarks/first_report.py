"""From a cold start to a saved report with charts, on the demo's files, against pandas alone and Evidently.

    python benchmarks/first_report.py [--evidently FOLDER] [--repeats N]

FOLDER is an environment of Evidently's own, outside the repository. It is made and filled from PyPI if it
is not there, which takes a few minutes. Evidently's telemetry is switched off. Each program runs once
unmeasured, and then they take turns. The figures are medians.
"""

import argparse
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
FILES = [str(ROOT / "simval_site/demo/data" / name) for name in ("v2.csv", "real_held_back.csv")]
EVIDENTLY = ("evidently==0.7.23", "pandas<3.1")  # it cannot be imported beside pandas 3.1
ENVIRONMENT = os.environ | {"DO_NOT_TRACK": "1", "ITERATIVE_DO_NOT_TRACK": "1"}
ENVIRONMENT.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package is compiled
MOST_OF_PANDAS, LEAST_OVER_EVIDENTLY = 4.5, 3

READ = "import sys, pandas; model, real = map(pandas.read_csv, sys.argv[1:])"
SIMVAL = """import sys, simval
tolerance = {"on_time": 3, "mean_delay": 3, "over_an_hour": 5, "cancelled": 3}
simval.validate(*sys.argv[1:], tolerance=tolerance).save("simval.html")
"""
# The same measures as simval compares: the numeric columns that both files have.
DRIFT = f"""{READ}
from evidently import Report
from evidently.presets import DataDriftPreset
shared = [name for name in real.select_dtypes("number") if name in model]
Report([DataDriftPreset()]).run(model[shared], real[shared]).save_html("evidently.html")
"""


def evidently_python(folder: Path) -> str:
    python = folder / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *EVIDENTLY], check=True)
    return str(python.absolute())


def processor_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def timed(python: str, program: str, folder: str) -> tuple[float, float]:
    """Seconds on the clock and of the processor."""
    environment = ENVIRONMENT | ({"PYTHONPATH": str(ROOT)} if program == SIMVAL else {})
    clock, processor = time.perf_counter(), processor_seconds()
    subprocess.run([python, "-W", "ignore", "-c", program, *FILES], cwd=folder, env=environment, check=True)
    return time.perf_counter() - clock, processor_seconds() - processor


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--evidently", type=Path, metavar="FOLDER")
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    programs = {"pandas": (sys.executable, READ), "simval": (sys.executable, SIMVAL)}
    if options.evidently:
        programs["evidently"] = (evidently_python(options.evidently), DRIFT)
    times: dict[str, list[tuple[float, float]]] = {name: [] for name in programs}
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(1 + options.repeats):
            for name, (python, program) in programs.items():
                times[name].append(timed(python, program, folder))
        sizes = {path.stem: f", {path.stat().st_size / 1000:,.0f} KB" for path in Path(folder).iterdir()}
    clock, processor = (
        {name: statistics.median(each[i] for each in times[name][1:]) for name in times} for i in (0, 1)
    )
    for name in programs:
        print(f"{name:10} {clock[name]:.2f} s ({processor[name]:.2f} s of processor){sizes.get(name, '')}")
    print(
        f"simval over pandas: {ratio(clock, processor, 'simval', 'pandas')}; target at most {MOST_OF_PANDAS}"
    )
    if options.evidently:
        found = ratio(clock, processor, "evidently", "simval")
        print(f"Evidently over simval: {found}; target at least {LEAST_OVER_EVIDENTLY}")


def ratio(clock: dict[str, float], processor: dict[str, float], top: str, bottom: str) -> str:
    return f"{clock[top] / clock[bottom]:.1f} times ({processor[top] / processor[bottom]:.1f} by processor)"


if __name__ == "__main__":
    main()

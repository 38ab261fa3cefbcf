"""A modeller who brings in a log of a million flights through the Data pages, and fits a column of it."""

import asyncio
import random
from datetime import date, timedelta

from benchmarks.serving.browser import Browser, Failure, Page
from benchmarks.serving.installation import Installation

ROWS = 1_000_000
PASSWORD = "a benchmark on loopback"
BOUNDARY = "benchmark-boundary"
MOST_POLLS = 240


def flight_log() -> bytes:
    chance = random.Random(0)
    days = [str(date(2013, 1, 1) + timedelta(days)) for days in range(365)]
    rows = (
        f"{days[row * len(days) // ROWS]},{row},gate {row % 40},{chance.expovariate(0.1):.2f}\n"
        for row in range(ROWS)
    )
    return ("date,flight,gate,delay\n" + "".join(rows)).encode()


async def signed_in(simval: Installation) -> Browser:
    browser = Browser(simval.port)
    page = await browser.get(simval.setup_path)
    account = {"username": "admin", "password1": PASSWORD, "password2": PASSWORD}
    await browser.submit(page.path, page.hidden_fields() | account)
    return browser


async def import_log(browser: Browser, study: str, log: bytes) -> str:
    """From the upload to a dataset in use, with a period for each day. Returns its id."""
    page = await browser.get(f"/studies/{study}/data/upload/")
    form = _multipart(page.hidden_fields() | {"use": "calibration"}, log)
    page = await browser.post(page.path, form, f"multipart/form-data; boundary={BOUNDARY}")
    page = await _finished(browser, page, f"{ROWS:,} rows")
    dataset = page.path.removesuffix("preview/")
    page, daily = await browser.get(f"{dataset}match/"), {"by": "day", "column": "date"}
    page = await browser.submit(page.path, page.hidden_fields() | daily | {"define": "measure:mean_delay"})
    page = await browser.submit(page.path, page.hidden_fields() | {"statistic": "mean", "column": "delay"})
    page = await browser.submit(page.path, page.hidden_fields() | daily)
    page = await _finished(browser, page, "Use these periods")
    await _finished(browser, await browser.submit(page.path, page.hidden_fields()), "Download all as CSV")
    return dataset.split("/")[-2]


async def fit_delays(browser: Browser, study: str, dataset: str) -> None:
    page = await browser.get(f"/studies/{study}/checks/new/fit/?dataset={dataset}")
    page = await browser.submit(page.path, page.hidden_fields() | {"values": "column:delay", "seed": "0"})
    await _finished(browser, page, "Tests of fit")


async def _finished(browser: Browser, page: Page, expected: str) -> Page:
    """Reloads a job's page as often as it asks to be."""
    for _ in range(MOST_POLLS):
        if "refresh" not in page.headers:
            break
        await asyncio.sleep(int(page.headers["refresh"]))
        page = await browser.get(page.path)
    if expected.encode() not in page.body:
        raise Failure(f"{page.path} does not say “{expected}”:\n{page.body.partition(b'<main')[2].decode()}")
    return page


def _multipart(fields: dict[str, str], content: bytes) -> bytes:
    opening = f"--{BOUNDARY}\r\nContent-Disposition: form-data; name="
    head = "".join(f'{opening}"{name}"\r\n\r\n{value}\r\n' for name, value in fields.items())
    head += f'{opening}"uploads"; filename="flights.csv"\r\n\r\n'
    return head.encode() + content + f"\r\n--{BOUNDARY}--\r\n".encode()

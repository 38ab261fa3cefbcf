import gzip
import re
from urllib.parse import urljoin

from benchmarks.serving.browser import Browser, Page

_ASSET = re.compile(r"""<(?:link|script|img)\b[^>]*?\b(?:href|src)=["'](/[^/"'][^"']*)""")


def text_of(page: Page) -> str:
    zipped = page.headers.get("content-encoding") == "gzip"
    return (gzip.decompress(page.body) if zipped else page.body).decode()


async def kilobytes_from_cold(port: int, path: str) -> float:
    """The page and every stylesheet, script and image that it names, headers included."""
    browser = Browser(port)
    page = await browser.get(path)
    assets = [await browser.get(urljoin(page.path, each)) for each in set(_ASSET.findall(text_of(page)))]
    browser.hang_up()
    return sum(each.transferred for each in (page, *assets)) / 1000

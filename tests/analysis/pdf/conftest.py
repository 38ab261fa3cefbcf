from io import BytesIO

import pytest
from pypdf import PdfReader


@pytest.fixture
def read():
    return lambda document: PdfReader(BytesIO(document.render()), strict=True)


@pytest.fixture
def pages(read):
    return lambda document: [page.extract_text() for page in read(document).pages]

"""What holds for every page and download of a study whose every text is markup, a formula and two lines."""

import csv
import io
import re
from urllib.parse import urljoin
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from django import forms
from pypdf import PdfReader

from tests.support.everything import MARK
from tests.support.pages import Page
from tests.support.routes import Rule
from tests.support.walking import Person, is_page

# A chart or a card may cut a text short, but only with an ellipsis.
MANGLED = re.compile(rf"{MARK}(?!<odd>|[<od]*…)")


@pytest.fixture(scope="module")
def forms_made():
    made, make = [], forms.BaseForm.__init__

    def note(form, *arguments, **options):
        made.append(form)
        make(form, *arguments, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(forms.BaseForm, "__init__", note)
        yield made


@pytest.fixture(scope="module")
def responses(built, forms_made):
    """Of every address, and every download that a page offers."""
    admin = Person(built.users["admin"])
    found = {
        each.url: (Person() if each.rule in (Rule.INVITED, Rule.ANYONE) else admin).get(each.url, follow=True)
        for each in built.addresses
    }
    for url, response in list(found.items()):
        for link in Page(response.text).values("href", "a") if is_page(response) else ():
            if "download=" in link:
                found[urljoin(url, link)] = admin.get(urljoin(url, link))
    return found


@pytest.fixture
def of_type(responses, db):
    def select(content_type):
        chosen = {url: each for url, each in responses.items() if content_type in each["Content-Type"]}
        assert chosen
        return chosen.items()

    return select


def test_every_response_has_the_strict_policies(of_type, client):
    others = ["/static/simval/base.css", "/nowhere/", "/sign-in"]
    for url, response in [*of_type(""), *((url, client.head(url)) for url in others)]:
        policy = dict(part.split(" ", 1) for part in response["Content-Security-Policy"].split("; "))
        assert policy["default-src"] == policy["frame-ancestors"] == policy["base-uri"] == "'none'", url
        assert set(policy.values()) == {"'none'", "'self'"}, url
        assert response["Referrer-Policy"] == "strict-origin", url
        assert response["X-Content-Type-Options"] == "nosniff", url


def test_pages_show_text_as_text(of_type):
    faults, shown = [], 0
    for url, response in of_type("text/html"):
        page = Page(response.text)
        assert response.status_code in (200, 404, 405), url
        faults += [(url, tag, given) for tag, given in page.elements if tag == "odd" or "odd" in given]
        faults += [(url, text) for text in page.texts if MANGLED.search(text)]
        shown += any(MARK in text for text in page.texts)
    assert faults == []
    assert shown > 100


def test_charts_show_text_as_text(of_type):
    for url, response in of_type("image/svg"):
        drawing = ElementTree.fromstring(response.content)
        assert not [each for each in drawing.iter() if "odd" in each.tag or "odd" in each.attrib], url
        assert not [text for text in drawing.itertext() if MANGLED.search(text)], url


def test_pdfs_show_text_as_text(of_type):
    for url, response in of_type("application/pdf"):
        text = "".join(
            "".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(response.content)).pages
        )
        assert f"""{MARK}<odd>"odd='%s{{0}}&lt;""" in text, url
        assert [text[hit.start() :][:40] for hit in MANGLED.finditer(text)] == [], url


def test_no_cell_of_a_spreadsheet_is_a_formula(of_type):
    defused = 0
    for url, response in of_type("text/csv"):
        rows = list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"), newline="")))
        assert len({len(row) for row in rows}) == 1, url
        assert [cell for row in rows for cell in row if re.match(r"\s*([=@]|[+-][A-Za-z])", cell)] == [], url
        defused += any(cell.startswith(f"'{MARK}") for row in rows for cell in row)
    assert defused > 10


def test_the_bundles_files_have_plain_names(of_type):
    [(_, response)] = of_type("application/zip")
    with ZipFile(io.BytesIO(response.getvalue())) as bundle:
        assert [name for name in bundle.namelist() if re.search(r'[<>:"\\\r\n]|\.\./', name)] == []


def test_downloads_are_attachments_with_plain_names(of_type):
    for url, response in of_type(""):
        if not response["Content-Type"].startswith(("text/html", "text/plain")):
            assert re.fullmatch(
                r'attachment; filename="[^<>:"/\\\r\n]+\.(csv|svg|pdf|zip|png)"',
                response["Content-Disposition"],
            ), url


MEASURE_ROW = re.compile(r'<tr class="(?:(?!</tr>).)*?<td class="picture">.*?</tr>', re.DOTALL)


def test_every_chart_is_followed_by_a_table_of_its_values(of_type):
    charts = 0
    for url, response in of_type("text/html"):
        drawn_once = re.sub('<div class="for-phones">.*?</div>', "", response.text, flags=re.DOTALL)
        drawn_once = re.sub('aria-label="QR code[^>]*><svg', "", drawn_once)
        # A measure's small charts stand within a table, whose row gives their figures in words.
        for row in re.findall(MEASURE_ROW, drawn_once):
            assert row.count("<svg") == row.count('role="img"'), url
            assert "<svg" not in row or re.search(r"<small>[^<]*\d", row), url
        drawn_once = re.sub(MEASURE_ROW, "", drawn_once)
        before, lineup, small_charts = drawn_once.partition('<div class="lineup">')
        # A line-up's charts share one table, which follows the last of them.
        drawn_once = before + lineup + small_charts[max(small_charts.rfind("<svg"), 0) :]
        for up_to_the_next in drawn_once.split("<svg")[1:]:
            charts += 1
            assert 'role="img"' in up_to_the_next.partition(">")[0], url
            assert "<table" in up_to_the_next, url
    assert charts > 50


def test_every_text_field_has_a_size_limit(responses, forms_made, db):
    def family(kind):
        return [member for child in kind.__subclasses__() for member in (child, *family(child))]

    ours = [
        kind for kind in family(forms.BaseForm) if re.match("analysis|reviews|simval_site", kind.__module__)
    ]
    made = {type(form) for form in forms_made}
    fields = [(type(form), form.fields) for form in forms_made]
    fields += [(kind, getattr(kind, "base_fields", {})) for kind in ours if kind not in made]
    unbounded = {
        f"{kind.__name__}.{name}"
        for kind, named in fields
        for name, field in named.items()
        if isinstance(field, forms.CharField)
        and "max_length" not in [getattr(v, "code", "") for v in field.validators]
    }
    assert sorted(unbounded) == []
    assert len(made) > 40

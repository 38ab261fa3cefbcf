"""The Data pages without a browser or JavaScript: forms are posted with the values that their page shows."""

from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analysis.features.studies.saving import save_study
from analysis.models import Study
from tests.support.cast import signed_in, text_of

DAYS = "run,date,mean_wait_min,Patients,seed\n1,2026-03-02,12.3456,80,11\n2,2026-03-03,9.8765,95,57\n"
LOG = """arrived,seen,type,nurses,queue
2026-03-02 08:00,2026-03-02 08:10,walk-in,2,0
2026-03-02 09:00,2026-03-02 09:20,booked,2,4
2026-03-02 12:00,2026-03-02 13:00,walk-in,2,1
2026-03-03 08:30,2026-03-03 08:35,booked,3,2
2026-03-03 08:45,2026-03-03 09:00,booked,3,2
2026-03-03 15:00,2026-03-03 15:01,test,3,2
"""


class _Values(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.values, self.name, self.in_text = {}, "", False
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        self.in_text = tag == "textarea"
        if tag in ("select", "textarea"):
            self.name = given["name"]
        elif tag == "option" and "selected" in given:
            self.values[self.name] = given["value"]
        elif tag == "option" and self.name:
            self.values.setdefault(self.name, given["value"])
        elif tag == "input" and given["type"] in ("checkbox", "radio"):
            if "checked" in given:
                self.values.setdefault(given["name"], []).append(given.get("value", "on"))
        elif tag == "input" and given["type"] != "file":
            self.values[given["name"]] = given.get("value", "")

    def handle_data(self, data):
        if self.in_text:
            self.values[self.name] = self.values.get(self.name, "") + data.removeprefix("\n")

    def handle_endtag(self, tag):
        self.in_text = False
        if tag == "select":
            self.name = ""


class Modeller:
    """Someone on the Data pages of a study, who is always looking at `page`."""

    def __init__(self, study=None):
        self.study = study or save_study(Study(name="Ward", purpose="Plan beds"), by="tests")
        self.client = signed_in("data-admin", self.study, "admin")

    @property
    def text(self):
        return text_of(self.page)

    @property
    def shown(self):
        return _Values(self.text).values

    @property
    def dataset(self):
        return self.study.datasets.last()

    def url(self, route, dataset=None):
        return reverse(route, args=[self.study.slug, (dataset or self.dataset).pk])

    def visit(self, url):
        self.page = self.client.get(url, follow=True)

    def post(self, url, **values):
        self.page = self.client.post(url, values, follow=True)

    def submit(self, **changes):
        values = {name: value for name, value in (self.shown | changes).items() if value is not None}
        self.post(self.page.wsgi_request.get_full_path(), **values)

    def upload(self, *contents, kind="real", **typed):
        self.visit(f"{reverse('dataset_upload', args=[self.study.slug])}?kind={kind}")
        files = [SimpleUploadedFile(f"file{n}.csv", text.encode()) for n, text in enumerate(contents, 1)]
        self.submit(uploads=files, **typed)

    def match(self, *contents, **typed):
        self.upload(*contents, **typed)
        self.visit(self.url("dataset_match"))

    def define(self, what, **values):
        self.submit(define=what)
        self.submit(**values)

    def confirm(self, **changes):
        self.submit(**changes)
        assert "Do these look right?" in self.text, self.text
        self.submit()
        return self.dataset

    def add(self, *contents, **typed):
        self.match(*contents, **typed)
        return self.confirm()

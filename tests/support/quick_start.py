"""Going through the quick start as a browser without JavaScript would."""

from html import unescape

from django.core.files.uploadedfile import SimpleUploadedFile

from analysis.models import Study
from tests.support import help_desk
from tests.support.pages import Page


def uploads(files):
    return [SimpleUploadedFile(name, content) for name, content in files.items()]


def new_study(client, real=None, simulated=None, **typed):
    """Files are by name, and the help desk's unless given. Returns the page that follows."""
    real = {"desk.csv": help_desk.real_file(days=30)} if real is None else real
    simulated = {"output.csv": help_desk.model_file(3, days=30)} if simulated is None else simulated
    sent = {"name": "Desk", "purpose": "Rota", "real": uploads(real), "simulated": uploads(simulated)}
    return client.post("/new-study/", sent | typed, follow=True)


def the_study():
    return Study.objects.get(name="Desk")


def words(response):
    return " ".join(unescape(text) for text in Page(response.text).texts)


def values_in(response):
    """What the page's fields would send untouched."""
    values, menu = {}, None
    for tag, given in Page(response.text).elements:
        if tag == "select":
            menu = given["name"]
        elif tag == "option" and (menu not in values or "selected" in given):
            values[menu] = [given["value"]]
        elif tag == "input" and (given.get("type") not in ("radio", "checkbox") or "checked" in given):
            values.setdefault(given["name"], []).append(given.get("value", "on" * ("checked" in given)))
    return values


def send(page, action, changes=None):
    """Press one of the buttons of "Is this right?"."""
    sent = values_in(page) | {"do": action} | (changes or {})
    return page.client.post(page.request["PATH_INFO"], sent, follow=True)


def compared(client):
    """The help desk's study, with a tolerance on its wait."""
    send(new_study(client), "compare", {"measure-1-tolerance": "0.5"})
    return the_study()

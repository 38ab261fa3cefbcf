"""Reading a page as a browser without JavaScript would."""

from html.parser import HTMLParser


class FirstForm(HTMLParser):
    """The first form's action, and what it would send untouched."""

    def __init__(self, response):
        super().__init__()
        self.action, self.values = None, {}
        self._inside = False
        self._text_area = None
        self.feed(response.content.decode())

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag == "form" and self.action is None:
            self.action, self._inside = attributes.get("action", ""), True
        elif self._inside and "name" in attributes:
            if tag == "textarea":
                self._text_area = attributes["name"]
            elif attributes.get("type") not in ("radio", "checkbox") or "checked" in attributes:
                self.values.setdefault(attributes["name"], []).append(attributes.get("value", ""))

    def handle_data(self, data):
        if self._text_area:
            self.values[self._text_area] = [data.removeprefix("\n")]

    def handle_endtag(self, tag):
        self._text_area = None
        self._inside = self._inside and tag != "form"

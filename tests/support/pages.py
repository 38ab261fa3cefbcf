"""What tests look for in a page."""

from html.parser import HTMLParser

READ_OUT = ("aria-label", "alt", "title", "placeholder")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.elements, self.texts = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        self.elements.append((tag, given))
        self.texts += [given[name] for name in READ_OUT if given.get(name)]

    def handle_data(self, data):
        if data.strip():
            self.texts.append(data.strip())

    def values(self, attribute, *tags):
        return [given[attribute] for tag, given in self.elements if tag in tags and attribute in given]

    def field_names(self):
        return set(self.values("name", "input", "select", "textarea", "button"))

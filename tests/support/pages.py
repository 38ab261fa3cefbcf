"""What tests look for in a page."""

import re
from html.parser import HTMLParser

from django.utils.html import strip_tags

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


def unfolded(html):
    """The words of the page's main part, less what is inside a fold or shows only on hover."""
    kept, depth = [], 0
    main = html[html.index("<main") : html.index("</main>")]
    main = re.sub(r"<title>.*?</title>", "", main, flags=re.DOTALL)
    for piece in re.split(r"(<details[^>]*>|</details>)", main):
        depth += piece.startswith("<details") - (piece == "</details>")
        if depth == 0:
            kept.append(piece)
        elif depth == 1:
            kept += re.findall(r"^\s*<summary>.*?</summary>", piece, re.DOTALL)
    return " ".join(strip_tags("".join(kept).replace("<", " <")).split())

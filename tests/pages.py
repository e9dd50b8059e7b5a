"""Using a page's form as a browser without JavaScript does."""

import re
from html.parser import HTMLParser


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values = {}
        self.names = set()
        self.open = None

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        name = attributes.get("name")
        if tag in ("input", "select", "textarea"):
            self.names.add(name)
        if tag == "input" and name and (attributes.get("type") not in ("radio", "checkbox") or "checked" in attributes):
            self.values[name] = attributes.get("value") or ("on" if "checked" in attributes else "")
        elif tag in ("select", "textarea"):
            self.open = name
        elif tag == "option" and self.open and (self.open not in self.values or "selected" in attributes):
            self.values[self.open] = attributes["value"]

    def handle_data(self, data):
        if self.lasttag == "textarea" and self.open:
            self.values[self.open] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


def _parse(response):
    parser = _Fields()
    parser.feed(response.text)
    return parser


def fields(response):
    """What the page would post as it stands."""
    return _parse(response).values


def names(response):
    return _parse(response).names


def unindented(response):
    """The page's HTML on one line, with one space for each run of white space. No-break spaces stay."""
    return re.sub(r"[ \n]+", " ", response.text)


def send(client, response, typed=(), **more):
    return client.post(response.request["PATH_INFO"], fields(response) | dict(typed) | more, follow=True)

"""A person at one door: a browser's tab, or a program's run of calls."""

import re
from html import unescape
from types import SimpleNamespace

from tests.pages import fields


class Abandoned(Exception):
    """The page does not offer what the person came for, or there is nothing to do it to."""


class Tab:
    def __init__(self, door, person, planned):
        self.door = door
        self.person = person
        self.planned = planned  # As part of a plot, and not at random.
        self.subject = ""
        self.last_status = None

        # What the door tells the ledger and the rules.
        self.shown = {}  # By a version's page: the facts that the person saw of it.
        self.may_be_source = (
            None  # If the inputs are not typed: whether those of an old version may become a new one's.
        )
        self.corrects = None
        self.closed_years = []  # Those whose totals the person agreed to move.

    def __str__(self):
        return f"{self.person.name}: {self.door.name} {self.subject}".strip()

    def get(self, address):
        page = self._checked(self.person.client.get(address, follow=True))
        if page.status_code != 200:
            raise Abandoned
        return page

    def form(self, address, action=""):
        return Form(self.get(address), action)

    def post(self, form, **typed):
        """The redirect is not followed, since the page that it leads to might mend what the post left wrong."""
        return self._checked(self.person.client.post(form.address, form.fields | typed))

    def save(self, form, again, **typed):
        """`again` is whether the person insists after a clash."""
        answer = self.post(form, **typed)
        if again and answer.status_code == 200:
            self.post(Form(answer))

    def call(self, method, path, data=None):
        answer = self._checked(self.person.caller.send(method, path, data))
        if answer.status_code >= 400:
            raise Abandoned
        return answer.json() if answer.content else None

    def _checked(self, response):
        self.last_status = response.status_code
        assert response.status_code < 500, f"{self} met a server error"
        return response


class Form:
    """The first form in the page's main part that posts to an address ending in `action`."""

    def __init__(self, page, action=""):
        main = page.text.partition("<main")[2]
        for attributes, body in re.findall(r"<form\b([^>]*)>(.*?)</form>", main, re.DOTALL):
            stated = re.search(r'\baction="([^"]+)"', attributes)
            self.address = unescape(stated[1]) if stated else page.wsgi_request.get_full_path()
            if 'method="post"' in attributes and self.address.endswith(action):
                self.fields = fields(SimpleNamespace(text=body))
                return
        raise Abandoned


def link(page, words):
    found = re.search(rf'<a\b[^>]*href="([^"]+)"[^>]*>\s*{words}\s*</a>', page.text)
    if not found:
        raise Abandoned
    return unescape(found[1])

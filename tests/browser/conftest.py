"""Chromium against a real `ghgportal serve --demo`.

The tests share one portal, so each gives its own name to what it makes. A module that changes or counts what was
there before sets `OWN_PORTAL = True`.
"""

import re
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

from tests import installations
from tests.serving import serving


def demo_original():
    """The whole demo takes some seconds to make, so each portal gets a copy."""
    installation = installations.copy_of(installations.prepared)
    installation.step("load_whole_demo")
    return installation


@contextmanager
def demo_portal():
    installation = installations.copy_of(demo_original)
    installation.env["DJANGO_SETTINGS_MODULE"] = "tests.browser.settings"
    with serving(installation, "--demo") as (_, printed, address):
        yield address, dict(re.findall(r"(\S+)@demo\.example +(\S+)", printed))


@pytest.fixture(scope="session")
def shared_portal():
    with demo_portal() as started:
        yield started


@pytest.fixture(scope="module")
def portal(request):
    """Its address, and the password of each role."""
    if getattr(request.module, "OWN_PORTAL", False):
        with demo_portal() as started:
            yield started
    else:
        yield request.getfixturevalue("shared_portal")


@pytest.fixture(scope="module")
def browser():
    """Not kept for the session: Django refuses to use the database while Playwright's event loop runs."""
    found = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found)


@pytest.fixture
def sign_in(portal, browser):
    """A new page, signed in to one of the demo accounts. A script error or a policy violation fails the test."""
    address, passwords = portal
    contexts = []
    errors = []

    def note_violation(message):
        # One with no address comes from a script that the test itself ran, such as axe.
        if "Content Security Policy" in message.text and message.location["url"]:
            errors.append(f"{message.location['url']}: {message.text}")

    def as_role(role, **options):
        contexts.append(browser.new_context(base_url=address, **options))
        contexts[-1].on("console", note_violation)
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.goto("/")
        page.fill("[name=login]", f"{role}@demo.example")
        page.fill("[name=password]", passwords[role])
        page.keyboard.press("Enter")
        page.wait_for_url(f"{address}/")
        return page

    yield as_role
    for context in contexts:
        context.close()
    assert not errors

"""Chromium against a real `ghgportal serve --demo`. Each test module has a portal of its own."""

import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.serving import serving


@pytest.fixture(scope="module")
def portal(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("portal"), "--demo") as (_, printed, address):
        yield address, dict(re.findall(r"(\S+)@demo\.example +(\S+)", printed))


@pytest.fixture(scope="module")
def browser():
    found = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found)


@pytest.fixture
def sign_in(portal, browser):
    """A new page, signed in to one of the demo accounts. A script error or a policy violation fails the test."""
    address, passwords = portal
    contexts, errors = [], []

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

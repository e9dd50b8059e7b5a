"""Chromium against a real `ghgportal serve --demo`. Each test module has a portal of its own."""

import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.serving import POSTGRES, serving


@pytest.fixture(scope="session")
def demo_home(tmp_path_factory):
    """Making the demo takes most of a start, so on SQLite it is made once and copied."""
    home = tmp_path_factory.mktemp("demo")
    if not POSTGRES:
        with serving(home, "--demo"):
            pass
    return home


@pytest.fixture(scope="module")
def portal(demo_home, tmp_path_factory):
    home = shutil.copytree(demo_home, tmp_path_factory.mktemp("portal"), dirs_exist_ok=True)
    with serving(home, "--demo") as (_, printed, address):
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

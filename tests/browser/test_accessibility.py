"""WCAG 2.2 AA, as far as a machine can tell."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.steps import press
from tests.crawling import crawl, is_page

pytestmark = pytest.mark.sweep

OWN_PORTAL = True
STANDARD = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
DOWNLOADS = re.compile(r"\.(pdf|xlsx|csv|json)\b|/download")


def faults(page):
    """What axe finds with every fold open, and whether the page overflows a phone."""
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    violations = Axe().run(page, options=STANDARD).response["violations"]
    found = [f"{page.url}: {each['id']}: {each['nodes'][0]['html'][:120]}" for each in violations]
    page.set_viewport_size({"width": 320, "height": 700})
    if page.evaluate("document.documentElement.scrollWidth") > 321:
        found.append(f"{page.url}: scrolls sideways at 320 px")
    page.set_viewport_size({"width": 1280, "height": 720})
    return found


class Fetched:
    def __init__(self, page, address):
        response = None if DOWNLOADS.search(address) else page.request.get(address)
        self.headers = response.headers if response else {"content-type": "download"}
        self.text = response.text() if is_page(self) else ""


def test_axe_finds_nothing_on_any_kind_of_page_that_links_lead_to(sign_in):
    found = []
    seen = set()
    for role in ("officer", "reviewer", "admin"):
        page = sign_in(role)
        for address, response in crawl(lambda address, page=page: Fetched(page, address), most=3):
            # Pages of one kind differ in their numbers only; an estimate's also by what can be done with it.
            kind = re.sub(r"\d+|(?<=methodologies/)\w+-[\w-]+|(?<=^/factors/).+|\?.*", "", address)
            kind += "".join(re.findall(r'next-step">\s*<h2>([^<]*)', response.text))
            if is_page(response) and kind not in seen:
                seen.add(kind)
                page.goto(address)
                found += faults(page)
    assert len(seen) > 45
    assert not found, "\n".join(found)


def test_axe_finds_nothing_on_pages_that_forms_lead_to(sign_in):
    page = sign_in("officer")
    found = []
    for key in ("adb-solid-waste", "ifi-efficiency"):
        page.goto("/methodologies/")
        page.locator(f"form[action*='{key}'] button").first.click()
        page.wait_for_selector("#continue")
        found += faults(page)
        page.goto(page.url.partition("steps/")[0])
        found += faults(page)
    page.goto("/calculator/?methodology=adb-general&country=KEN")
    press(page, "Continue")
    press(page, "Continue")
    expect(page.locator(".error-summary")).to_be_visible()
    found += faults(page)
    page.goto("/methodologies/choose/?q=a+solar+park+with+a+battery&kind=expected")
    press(page, "Continue")
    found += faults(page)
    page.goto("/actions/new/")
    press(page, "Continue")
    page.get_by_role("combobox", name="Country").click()
    found += faults(page)
    page.goto("/portfolio/next-year/")
    page.get_by_label("Operating unit").select_option(label="Demo field office")
    press(page, "Start the drafts")
    page.wait_for_url("**/jobs/**")
    found += faults(page)
    press(page, "Sign out")
    page.wait_for_selector("[name=login]")
    found += faults(page)
    assert not found, "\n".join(found)


def test_axe_finds_nothing_on_the_pages_of_an_appraisals_designs(sign_in):
    page = sign_in("officer")
    page.goto("/search/?q=Sumbawa")
    draft = page.locator("main a[href*='/versions/']").first.get_attribute("href")
    designs = f"{draft}designs/"
    found = []
    for address in (draft, designs):
        page.goto(address)
        found += faults(page)
    for words in ("Try another design", "Answers", "Delete", "Full result"):
        page.goto(designs)
        page.goto(page.get_by_role("link", name=words, exact=True).last.get_attribute("href"))
        found += faults(page)
    assert not found, "\n".join(found)


def tab_to(page, selector):
    page.wait_for_selector(selector)
    for _ in range(120):
        if page.locator(f"{selector}:focus").count():
            return
        page.keyboard.press("Tab")
    pytest.fail(f"The keyboard does not reach {selector}")


@pytest.mark.parametrize("scripts", [True, False])
def test_a_whole_estimate_by_keyboard_alone(scripts, sign_in):
    page = sign_in("officer", java_script_enabled=scripts)

    def enter(selector, text="", key=""):
        tab_to(page, selector)
        page.keyboard.type(text)
        if key:
            page.keyboard.press(key)

    def go(selector):
        tab_to(page, selector)
        with page.expect_navigation():
            page.keyboard.press("Enter")

    def choose(name, then):
        """The first option. Without scripts, what follows from it comes with the next page."""
        enter(f"[name={name}]", key="Space")
        if not scripts:
            go("#continue")
        page.wait_for_selector(f"[name={then}]")

    go("a[href='/methodologies/choose/']")
    enter("#words", "solar panels")
    go("main form button")
    enter("[name=kind]", key="ArrowDown")
    enter("#id_unit", "Demo f")
    enter("#id_project", "By keyboard")
    enter("#id_name", f"Roofs, scripts {scripts}")
    enter("#id_country", "Philip")
    go("main form button")
    choose("baseline", then="connection")
    enter("[name=connection]", key="Space")
    go("#continue")
    choose("basis", then="electricity_generated")
    enter("#id_electricity_generated", "363,540")
    go("#continue")
    go("a:text('See the result')")
    go("a:text('Describe the action')")
    for name in ("description", "location", "role", "implementation_status", "start_date"):
        enter(f"#id_{name}", {"implementation_status": "On", "start_date": "01012020"}.get(name, "Text"))
    for name in ("intended_results", "boundary", "baseline_scenario"):
        enter(f"#id_{name}", "Text")
    go("main form button")
    go("button:text('Submit for review')")
    expect(page.locator("h1")).to_contain_text("Submitted")
    expect(page.locator("#net")).to_have_text("248")

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from playwright.sync_api import expect

from ghgportal.projects.checks import PROCEDURES
from tests.browser.steps import approve, describe, press, start_rooftop_solar

pytestmark = pytest.mark.sweep


def set_capacity(page, capacity):
    press(page, "The solar system")
    page.get_by_label("Installed capacity", exact=True).fill(capacity)
    press(page, "Continue")
    press(page, "See the result")


def submit_new(officer, name):
    start_rooftop_solar(officer, name, "520")
    press(officer, "Continue")
    press(officer, "See the result")
    describe(officer)
    press(officer, "Submit for review")


def test_one_action_through_two_years(sign_in):
    officer = sign_in("officer")
    reviewer = sign_in("reviewer")
    submit_new(officer, "Clinic roofs")
    press(reviewer, "Review")
    press(reviewer, "Clinic roofs")
    reviewer.get_by_label("Note to the officer").fill("The invoice says 250 kW.")
    press(reviewer, "Return")

    officer.goto("/")
    officer.get_by_role("link", name="Clinic roofs").first.click()
    expect(officer.locator(".next-step")).to_contain_text("The invoice says 250 kW.")
    press(officer, "Change the answers")
    set_capacity(officer, "250")
    press(officer, "Submit for review")
    press(reviewer, "Review")
    press(reviewer, "Clinic roofs")
    expect(reviewer.locator(".changes")).to_contain_text("520")
    approve(reviewer)

    officer.reload()
    press(officer, "Start another year")
    press(officer, "Start that year")
    expect(officer.get_by_role("row", name="System age")).to_contain_text("1 year")
    set_capacity(officer, "2500")
    expect(officer.locator("#checks")).to_contain_text("10 times as large")
    press(officer, "Submit for review")
    press(reviewer, "Review")
    press(reviewer, "Clinic roofs")
    expect(reviewer.locator("#checks")).to_contain_text("Large change from the year before")


def test_of_simultaneous_decisions_exactly_one_stands(sign_in):
    officer = sign_in("officer")
    reviewer = sign_in("reviewer")
    submit_new(officer, "Contested roofs")
    reviewer.goto(officer.url)
    cookies = {cookie["name"]: cookie["value"] for cookie in reviewer.context.cookies()}
    headers = {"Cookie": "; ".join(map("=".join, cookies.items())), "X-CSRFToken": cookies["csrftoken"]}
    decisions = ["approve", "return"] * 3
    address = f"{reviewer.url}decide/"
    together = Barrier(len(decisions))

    def decide(decision):
        body = urlencode({"decision": decision, "note": "Decided.", "confirmed": list(PROCEDURES)}, doseq=True)
        together.wait()
        return build_opener(ProxyHandler({})).open(Request(address, body.encode(), headers)).url != address

    with ThreadPoolExecutor(len(decisions)) as pool:
        assert sum(pool.map(decide, decisions)) == 1
    reviewer.reload()
    expect(reviewer.locator(".version-list").get_by_text("“Decided.”")).to_have_count(1)

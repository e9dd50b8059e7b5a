import pytest
from playwright.sync_api import expect

from tests.browser.steps import press, start_rooftop_solar

pytestmark = pytest.mark.sweep


def sign_in_again(page, portal):
    page.fill("[name=login]", "officer@demo.example")
    page.fill("[name=password]", portal[1]["officer"])
    page.keyboard.press("Enter")


@pytest.mark.parametrize("where", ["this tab", "another tab"])
def test_a_wizards_answer_outlasts_the_sign_in(where, sign_in, portal):
    page = sign_in("officer")
    start_rooftop_solar(page, f"Signed in again in {where}")
    with page.expect_response(page.url):
        page.keyboard.press("Tab")
    page.wait_for_load_state("networkidle")
    step = page.url
    page.context.clear_cookies(name="sessionid")
    if where == "another tab":
        other = page.context.new_page()
        other.goto("/")
        sign_in_again(other, portal)
        other.wait_for_url("/")
    page.get_by_label("Installed capacity", exact=True).fill("321")
    page.keyboard.press("Tab")
    expect(page.locator("#unsaved")).to_be_visible()
    press(page, "Continue")
    if where == "this tab":
        expect(page.get_by_text("what you typed is kept")).to_be_visible()
        sign_in_again(page, portal)
    expect(page.get_by_text("321", exact=True)).to_be_visible()
    press(page, "Send it now")
    page.wait_for_url("**/steps/**")
    page.goto(step)
    expect(page.get_by_label("Installed capacity", exact=True)).to_have_value("321")

import pytest
from playwright.sync_api import expect

from tests.browser.steps import describe, press, start_rooftop_solar


def test_the_answer_and_the_next_step_are_on_the_first_screen(sign_in):
    page = sign_in("officer")
    start_rooftop_solar(page, "Roofs on one screen")
    press(page, "Continue")
    press(page, "See the result")
    describe(page)
    page.wait_for_selector("#net")
    page.reload()  # Without the message that it was saved.
    for width, height in ((1280, 720), (390, 844)):
        page.set_viewport_size({"width": width, "height": height})
        expect(page.locator("#net")).to_be_in_viewport(ratio=1)
        expect(page.get_by_role("button", name="Submit for review")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("scripts", [True, False])
def test_a_link_opens_the_fold_that_it_leads_into(scripts, sign_in):
    page = sign_in("officer", java_script_enabled=scripts)
    page.goto("/estimates/1/versions/1/#steps")
    expect(page.locator(".trace li").first).to_be_in_viewport()
    page.locator(".trace a[href^='#erratum']").first.click()
    expect(page.locator(".errata :target")).to_be_in_viewport()
    for target in ("comments", "evidence"):
        page.locator(f"a[href='#{target}']").click()
        expect(page.locator(f"#{target} form")).to_be_in_viewport()


def open_a_draft(page, name):
    start_rooftop_solar(page, name)
    press(page, "Continue")
    press(page, "See the result")
    page.wait_for_selector("#net")


def test_opening_one_of_a_drafts_folds_fills_them_all(sign_in):
    page = sign_in("officer")
    open_a_draft(page, "Roofs in folds")
    page.get_by_role("heading", name="How it was worked out").click()
    expect(page.locator(".trace li").first).to_be_visible()
    expect(page.locator(".unfilled")).to_have_count(0)
    assert "whole" not in page.url


def test_a_fold_is_not_filled_from_a_draft_that_has_moved_on(sign_in):
    page = sign_in("officer")
    open_a_draft(page, "Roofs that move on")
    other = page.context.new_page()
    other.goto(page.url)
    other.get_by_role("link", name="Notes for this year").click()
    other.locator("[name=assumptions]").fill("No shade.")
    other.get_by_role("button", name="Save").click()
    other.wait_for_selector("#net")
    page.get_by_role("heading", name="How it was worked out").click()
    page.wait_for_selector(".folds[aria-busy=false]")
    expect(page.locator(".trace")).to_have_count(0)
    page.locator("#steps").get_by_role("link", name="Show this part").click()
    expect(page.locator(".trace li").first).to_be_in_viewport()

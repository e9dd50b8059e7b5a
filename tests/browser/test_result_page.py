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

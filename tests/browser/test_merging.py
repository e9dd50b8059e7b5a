import pytest
from playwright.sync_api import expect

from tests.browser.steps import press, start_rooftop_solar

pytestmark = pytest.mark.sweep


def save(page, name, text):
    page.fill(f"[name='{name}']", text)
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.keyboard.press("Tab")


def two_tabs(sign_in, name):
    """The other has saved a capacity factor of 17. The first has typed a capacity, and its next save is held."""
    one = sign_in("officer")
    start_rooftop_solar(one, name)
    save(one, "capacity", "250")
    one.locator("#id_capacity_factor-own summary").click()
    one.fill("[name='capacity_factor:source']", "Meter")
    save(one, "capacity_factor", "16")
    expect(one.get_by_text("Your own, in place of")).to_be_visible()
    other = one.context.new_page()
    other.goto(one.url)
    save(other, "capacity_factor", "17")
    held = []
    one.route("**/steps/system/", lambda route: held.append(route), times=1)
    one.fill("[name=capacity]", "300")
    return one, other, held


def test_an_open_step_takes_in_the_other_tabs_answer_and_keeps_it(sign_in):
    one, other, held = two_tabs(sign_in, "Merged")
    one.focus("[name=capacity_factor]")
    one.wait_for_timeout(200)
    held[0].continue_()
    expect(one.locator("[name=capacity_factor]")).to_have_value("17")
    save(one, "capacity", "250")
    other.reload()
    expect(other.locator("[name=capacity]")).to_have_value("250")
    expect(other.locator("[name=capacity_factor]")).to_have_value("17")


def test_typing_during_a_merge_is_a_clash_and_not_an_overwrite(sign_in):
    one, other, held = two_tabs(sign_in, "Clashing")
    one.fill("[name=capacity_factor]", "19")
    one.wait_for_timeout(200)
    held[0].continue_()
    expect(one.get_by_role("radio", name="Yours")).to_be_checked()
    expect(one.locator("[name=capacity_factor]")).to_have_value("19")
    one.get_by_role("radio", name="in another tab 17").check()
    with one.expect_navigation():
        press(one, "Continue")
    other.reload()
    expect(other.locator("[name=capacity]")).to_have_value("300")
    expect(other.locator("[name=capacity_factor]")).to_have_value("17")

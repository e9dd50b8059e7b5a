import pytest
from playwright.sync_api import expect

from tests.browser.steps import press, search_for, start_rooftop_solar

pytestmark = pytest.mark.sweep


def test_typing_survives_a_slow_save_and_the_next_question_still_comes(sign_in):
    page = sign_in("officer")
    page.goto("/calculator/?methodology=cleer-solar-pv&country=KEN")
    press(page, "Continue")
    held = []
    page.route("**/steps/baseline/", lambda route: held.append(route), times=1)
    page.get_by_label("A fuel burned on site").check()
    page.get_by_label("Why is that the right choice?").press_sequentially("No grid")
    held[0].continue_()
    expect(page.get_by_role("combobox", name="Which fuel")).to_be_visible()
    page.keyboard.type(" nearby")
    search_for(page, "Which fuel", "wood")
    expect(page.get_by_text("Non-renewable share of baseline fuel").first).to_be_visible()
    page.reload()
    expect(page.get_by_label("Why is that the right choice?")).to_have_value("No grid nearby")


def test_a_warning_comes_and_goes_with_the_value(sign_in):
    page = sign_in("officer")
    start_rooftop_solar(page, "A slip of a thousand", "250000000")
    page.keyboard.press("Tab")
    expect(page.locator(".note-warning")).to_contain_text("factor of 1,000")
    page.get_by_label("Installed capacity", exact=True).fill("250")
    page.keyboard.press("Tab")
    expect(page.locator(".note-warning")).to_have_count(0)


def test_rows_redraw_as_they_are_added_and_removed(sign_in):
    page = sign_in("officer")
    page.goto("/calculator/?methodology=adb-general&country=BGD")
    press(page, "Continue")
    page.get_by_label("What kind of source").select_option("methane-burned")
    page.get_by_label("Mass of gas", exact=True).fill("7")
    press(page, "Add another baseline source")
    page.get_by_label("What kind of source").nth(1).select_option("other")
    page.get_by_label("Emissions", exact=True).fill("5")
    press(page, "Remove baseline source 1")
    expect(page.get_by_label("Mass of gas", exact=True)).to_have_count(0)
    expect(page.get_by_label("Emissions", exact=True)).to_have_value("5")


def test_an_answer_given_before_the_scripts_arrive_is_saved_and_followed_up(sign_in):
    page = sign_in("officer")
    held = []
    page.goto("/calculator/?methodology=adb-general&country=BGD")
    page.route("**/htmx*.js", lambda route: held.append(route))
    page.get_by_role("button", name="Continue", exact=True).last.click(no_wait_after=True)
    page.get_by_label("What kind of source").select_option("methane-burned")
    expect(page.get_by_label("Mass of gas", exact=True)).to_have_count(0)
    held[0].continue_()
    expect(page.get_by_label("Mass of gas", exact=True)).to_be_visible()


def test_a_slow_save_cannot_bring_a_removed_row_back(sign_in):
    page = sign_in("officer")
    held = []
    posted = []
    page.goto("/calculator/?methodology=adb-general&country=BGD")
    press(page, "Continue")
    page.get_by_label("What kind of source").select_option("methane-burned")
    page.get_by_label("Mass of gas", exact=True).fill("7")
    with page.expect_navigation():
        press(page, "Add another baseline source")
    page.route(
        "**/steps/**", lambda route: held.append(route) if route.request.resource_type == "xhr" else route.fallback()
    )
    page.on("request", lambda request: request.method == "POST" and posted.append(request.resource_type))
    page.get_by_label("What kind of source").nth(1).select_option("other")
    page.get_by_role("button", name="Remove baseline source 1").click()
    page.wait_for_timeout(300)
    assert posted == ["xhr"]
    held[0].continue_()
    expect(page.get_by_label("What kind of source")).to_have_count(1)
    expect(page.get_by_label("What kind of source")).to_have_value("other")
    assert posted == ["xhr", "document"]


def test_an_own_factor_is_asked_about_again_when_its_fuel_changes(sign_in):
    page = sign_in("officer")
    start_rooftop_solar(page, "Another fuel")
    press(page, "Back")
    page.get_by_label("A fuel burned on site").check()
    search_for(page, "Which fuel", "kerosene")
    page.locator("#id_baseline_fuel_factor-own summary").click()
    page.locator("#id_baseline_fuel_factor").fill("7.2")
    page.keyboard.press("Tab")
    expect(page.locator(".note-warning")).to_contain_text("7.2")
    search_for(page, "Which fuel", "lignite")
    keep = page.get_by_role("button", name="Keep my value")
    expect(keep).to_be_visible()
    keep.click()
    expect(keep).to_have_count(0)
    expect(page.locator("#id_baseline_fuel_factor")).to_have_value("7.2")


def test_an_error_goes_when_it_is_mended(sign_in):
    page = sign_in("officer")
    start_rooftop_solar(page, "A word for a number", "lots")
    press(page, "Continue")
    expect(page.locator(".error-summary")).to_be_visible()
    page.get_by_label("Installed capacity", exact=True).fill("250")
    page.keyboard.press("Tab")
    expect(page.locator(".error-summary, .note-error")).to_have_count(0)
    expect(page.get_by_label("Unit of installed capacity")).to_be_focused()
    assert page.title() == "The solar system · GHG portal"

import pytest
from playwright.sync_api import expect

from tests.browser.steps import press, start_rooftop_solar
from tests.imports.files import published_workbook

pytestmark = pytest.mark.sweep

OWN_PORTAL = True


def test_a_published_workbook_changes_a_draft_and_no_approved_figure(sign_in):
    officer = sign_in("officer")
    start_rooftop_solar(officer, "Solar before the update")
    press(officer, "Continue")
    press(officer, "See the result")
    expect(officer.locator("#net")).to_have_text("248")
    reviewer = sign_in("reviewer")
    reviewer.goto("/estimates/1/")  # The demo's solar estimate in the Philippines.
    expect(reviewer.locator("main")).to_contain_text("Approved")
    expect(reviewer.locator("main")).to_contain_text("Philippines")
    approved = reviewer.inner_text("main")

    admin = sign_in("admin")
    admin.goto("/admin/factors/edition/")
    press(admin, "Upload a file of Grid emission factors")
    admin.get_by_label("File").set_input_files({"name": "grids.xlsx", "mimeType": "", "buffer": published_workbook()})
    press(admin, "Continue")
    expect(admin.get_by_label("Unit of Grid factor for firm output")).to_have_value("gCO2/kWh")
    press(admin, "Continue")
    admin.get_by_label("Which country is “Philipines”?").select_option("PHL")
    press(admin, "Continue")
    expect(admin.get_by_text("Groups of countries: 2 rows left out")).to_be_visible()
    admin.get_by_label("Title").fill("Test update")
    admin.get_by_label("Source").fill("A made-up workbook")
    admin.get_by_label("Keep them as they are").check()
    press(admin, "Make the draft and review it")
    expect(admin.get_by_text("3 rows changed, 0 added, 0 removed")).to_be_visible()
    press(admin, "Publish this edition")
    expect(admin.get_by_text("Published “Test update”.")).to_be_visible()

    officer.reload()
    # Model-computed: the figure before, times 0.7 over the shipped 0.6166 tCO2e/MWh.
    expect(officer.locator("#net")).to_have_text("281")
    reviewer.reload()
    assert reviewer.inner_text("main") == approved


def test_leaving_a_draft_edition_is_asked_about_only_with_unsaved_cells(sign_in):
    admin = sign_in("admin")
    asked = []
    admin.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    admin.goto("/admin/factors/edition/")
    admin.get_by_role("link", name="Start a new edition of Line losses").click()
    admin.get_by_label("Title").fill("Unsaved cells")
    admin.get_by_label("Source").fill("A made-up table")
    press(admin, "Start the draft")
    cell = admin.locator("#rows .sheet input[type=text]").first
    cell.press("Space")
    with admin.expect_navigation():
        press(admin, "Save the draft")
    assert asked == []
    cell.press("Space")
    admin.goto("/admin/factors/edition/")
    assert asked == ["beforeunload"]

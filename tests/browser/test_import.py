from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.steps import press
from tests.imports.files import plant_list

pytestmark = pytest.mark.sweep

METHODOLOGIES = {"Wind": "cleer-wind", "Hydro": "cleer-hydro", "Oil": "-", "Empty cells": "-"}


def wait_for_job(page):
    page.get_by_role("link", name="Continue").click(timeout=60_000)


def test_someone_elses_register_ends_as_drafts_or_reasons(sign_in):
    page = sign_in("officer")
    page.goto("/projects/")
    press(page, "Import")
    page.get_by_label("File").set_input_files({"name": "plants.csv", "mimeType": "text/csv", "buffer": plant_list(60)})
    page.get_by_label("Operating unit").select_option(label="Demo field office")
    press(page, "Continue")

    page.get_by_label("Project for all rows").fill("Register")
    page.get_by_label("Reporting year for all rows").select_option(index=1)
    press(page, "Continue")
    for text, key in METHODOLOGIES.items():
        page.get_by_label(text, exact=True).select_option(key)
    press(page, "Continue")
    for name, value in {"baseline": "grid", "connection": "central", "basis": "capacity"}.items():
        page.select_option(f"[name=value-{name}]", value)
    press(page, "Continue")
    page.get_by_label("Which country is “Keyna”?").select_option("KEN")
    press(page, "Continue")
    wait_for_job(page)

    press(page, "Error (3)")
    expect(page.get_by_text("has the same project, action and year")).to_have_count(2)
    press(page, "Columns")
    page.get_by_label("Add to the action's name", exact=True).select_option(label="Plant ID")
    press(page, "Continue")
    wait_for_job(page)
    expect(page.get_by_role("rowheader", name="Falls (P3)")).to_be_visible()
    with page.expect_download() as download:
        press(page, "Download the errors")
    assert len(Path(download.value.path()).read_text().splitlines()) == 4

    press(page, "Import 64 rows")
    wait_for_job(page)
    expect(page.get_by_text("64 drafts were made or updated")).to_be_visible()
    press(page, "See the drafts")
    press(page, "Farm 59 (W59)")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Farm 59 (W59)")

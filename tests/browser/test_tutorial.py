"""The steps of docs/tutorial.md. `scripts/screenshots` runs this with SCREENSHOTS set to a folder for the pictures."""

import io
import os
import subprocess
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.steps import press, search_for
from tests.estimates import pdf_text

pytestmark = pytest.mark.sweep

OWN_PORTAL = True
FOLDER = os.environ.get("SCREENSHOTS")
WIDTH = 1200
TUTORIAL = (Path(__file__).parents[2] / "docs/tutorial.md").read_text("utf-8")
ACTION = "Solar roofs on clinics"
DESCRIPTION = {
    "description": "Solar panels on the roofs of ten clinics.",
    "location": "Iloilo",
    "role": "Funder",
    "intended_results": "Less electricity from the grid.",
    "boundary": "The ten clinics.",
    "baseline_scenario": "The grid would have supplied all the electricity.",
}


def keep(name, png):
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    if name != "portfolio":  # A palette makes a picture much smaller, but would put stripes in that page's shading.
        picture = picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    picture.save(Path(FOLDER, f"{name}.png"), optimize=True)


def photograph(page, name, height, width=WIDTH):
    if FOLDER:
        page.wait_for_load_state()
        page.mouse.move(0, 0)
        area = {"x": 0, "y": 0, "width": width, "height": height}
        keep(name, page.screenshot(full_page=True, clip=area, animations="disabled"))


def photograph_pdf(pdf, name):
    if FOLDER:
        keep(name, subprocess.check_output(["pdftoppm", "-png", "-r", "90", "-singlefile"], input=pdf))


def choose(page):
    press(page, "Start an estimate")
    page.get_by_label("What is the project?").fill("rooftop solar")
    photograph(page, "chooser", 612)
    press(page, "Continue")
    page.get_by_label("What it achieved in a year").check()
    page.get_by_label("Operating unit").select_option(label="Demo field office")
    page.fill("[name=project]", "Power for health")
    page.fill("[name=name]", ACTION)
    search_for(page, "Country", "Philippines")
    photograph(page, "recommendation", 1215, width=728)
    press(page, "Continue")


def answer(page):
    expect(page.get_by_label("Electricity from the grid")).to_be_checked()
    expect(page.get_by_label("Close to its users")).to_be_checked()
    press(page, "Continue")
    page.get_by_label("Its installed capacity").check()
    page.get_by_label("Installed capacity", exact=True).fill("250")
    page.keyboard.press("Tab")
    expect(page.locator(".running-figure")).to_be_visible()
    photograph(page, "wizard", 738)
    press(page, "Continue")
    press(page, "See the result")
    expect(page.locator("#net")).to_be_visible()
    photograph(page, "result", 800)


def describe_and_submit(page):
    press(page, "Describe the action")
    for name, text in DESCRIPTION.items():
        assert text in TUTORIAL
        page.fill(f"[name={name}]", text)
    page.get_by_label("Implementation status").select_option("ongoing")
    page.get_by_label("Start date").fill("2024-03-01")
    press(page, "Save")
    press(page, "Answer the checks")
    page.get_by_label("Gaps in the description").fill("The project has no number yet.")
    press(page, "Save")
    press(page, "Submit for review")
    expect(page.get_by_role("heading", name="With a reviewer")).to_be_visible()


def review(page):
    press(page, "Review")
    press(page, ACTION)
    page.wait_for_selector("[name=confirmed]")
    for box in page.locator("[name=confirmed]").all():
        box.check()
    photograph(page, "review", 816)
    press(page, "Approve")
    expect(page.get_by_text("This figure counts")).to_be_visible()


def test_the_tutorial_leads_from_the_chooser_to_an_approved_pdf(sign_in):
    window = {"width": WIDTH, "height": 800}
    officer = sign_in("officer", viewport=window)
    press(officer, "Portfolio")
    expect(officer.locator("#costs")).to_be_visible()
    photograph(officer, "portfolio", 903)
    press(officer, "Home")
    choose(officer)
    answer(officer)
    describe_and_submit(officer)

    reviewer = sign_in("reviewer", viewport=window)
    review(reviewer)
    figure = reviewer.inner_text("#net")
    with reviewer.expect_download() as download:
        press(reviewer, "Download the PDF")
    pdf = download.value.path().read_bytes()
    photograph_pdf(pdf, "report")
    assert f"**{figure} tCO2e**" in TUTORIAL
    assert f"Net GHG Emission Reductions {figure} tCO2e" in pdf_text(pdf)
    press(reviewer, "Verify")
    expect(reviewer.get_by_role("heading", name="Genuine and current")).to_be_visible()

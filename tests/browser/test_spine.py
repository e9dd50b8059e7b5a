from playwright.sync_api import expect

from tests.browser.steps import approve, describe, press, start_rooftop_solar
from tests.estimates import pdf_text

# USAID CLEER Protocol (2018), Table 112.
LABELS = [
    "Project number",
    "Project name",
    "Operating Unit",
    "Partner organizations / Implementing Partners",
    "Demo Agency role",
    "Implementation status",
    "Name of the Action",
    "Type of action",
    "Description of the Action",
    "Location of Action",
    "Reporting year",
    "Action start date",
    "Date of completion",
    "Intended Clean Energy and GHG Results of the action",
    "Description of GHG Estimation Boundaries",
    "Description of Baseline Energy Scenario",
    "Energy Capacity Installed or Operational",
    "Net GHG Emission Reductions",
    "Methodology and Assumptions",
    "Uncertainty",
]


def test_rooftop_solar_from_the_wizard_to_an_approved_pdf(sign_in):
    officer = sign_in("officer")
    start_rooftop_solar(officer, "Rooftop solar in Manila")
    officer.keyboard.press("Tab")
    expect(officer.locator(".running-figure")).to_be_visible()
    officer.reload()
    expect(officer.get_by_label("Installed capacity", exact=True)).to_have_value("250")
    press(officer, "Continue")
    press(officer, "See the result")
    describe(officer)
    press(officer, "Submit for review")

    reviewer = sign_in("reviewer")
    press(reviewer, "Rooftop solar in Manila")
    approve(reviewer)
    figure = reviewer.inner_text("#net")
    with reviewer.expect_download() as download:
        press(reviewer, "Download the PDF")

    text = pdf_text(download.value.path().read_bytes())
    position = 0
    for label in LABELS:
        position = text.index(label, position)
    assert figure == "248"  # Model-computed: 250 kW × 8,760 h × the Philippines' defaults.
    assert f"Net GHG Emission Reductions {figure} tCO2e" in text
    assert "Approved by Demo reviewer" in text

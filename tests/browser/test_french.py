from django.utils import translation
from playwright.sync_api import expect

from tests.browser.steps import press, search_for
from tests.estimates import pdf_text

OWN_PORTAL = True  # It changes the language of the demo's accounts.


def french(english):
    with translation.override("fr"):
        translated = translation.gettext(english)
    assert translated != english
    return translated


def choose_french(page):
    page.goto("/accounts/profile/")
    page.get_by_label("Français").check()
    press(page, "Save")
    expect(page.locator("html")).to_have_attribute("lang", "fr")
    page.goto("/")


def test_an_estimate_is_made_approved_and_printed_in_french(sign_in):
    officer = sign_in("officer")
    choose_french(officer)
    press(officer, french("Start an estimate"))
    press(officer, french("Pick it from the list"))
    officer.get_by_label("Unité opérationnelle").select_option(label="Demo field office")
    officer.get_by_label("Projet").fill("Toits solaires")
    officer.get_by_label("Action").fill("Écoles du Caire")
    search_for(officer, "Pays", "egypte")
    officer.select_option("[name=methodology]", "cleer-solar-pv")
    press(officer, "Continuer")
    officer.get_by_label(french("Electricity from the grid")).check()
    officer.get_by_label(french("Close to its users")).check()
    press(officer, "Continuer")
    officer.get_by_label(french("Its installed capacity")).check()
    officer.get_by_label("Puissance installée", exact=True).fill("1 234,5")
    press(officer, "Continuer")
    press(officer, french("See the result"))
    press(officer, french("Describe the action"))
    for name in ("description", "location", "role", "intended_results", "boundary", "baseline_scenario"):
        officer.fill(f"[name={name}]", "À préciser")
    officer.get_by_label(french("Implementation status")).select_option("ongoing")
    officer.get_by_label(french("Start date")).fill("2020-03-01")
    press(officer, "Enregistrer")
    press(officer, french("Submit for review"))

    reviewer = sign_in("reviewer")
    choose_french(reviewer)
    press(reviewer, "Écoles du Caire")
    reviewer.wait_for_selector("[name=confirmed]")
    for box in reviewer.locator("[name=confirmed]").all():
        box.check()
    press(reviewer, "Approuver")
    figure = " ".join(reviewer.inner_text("#net").split())
    with reviewer.expect_download() as download:
        press(reviewer, french("Download the PDF"))

    text = " ".join(pdf_text(download.value.path().read_bytes()).split())
    assert figure == "1 287"  # Model-computed: 1,234.5 kW × 8,760 h × 20.3% ÷ (1 − 15%) × 0.4984 tCO2e/MWh.
    for expected in (f"{figure} tCO2e", "1 234,5 kW", "Égypte", "Puissance installée", "Demo reviewer"):
        assert expected in text

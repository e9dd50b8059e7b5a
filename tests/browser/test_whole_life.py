"""A wind farm from its appraisal to two years of results. Its grid factor is typed, so each figure is a plain product."""

import csv

import pytest
from playwright.sync_api import expect

from tests.browser.steps import approve, describe, press, search_for
from tests.estimates import pdf_text

pytestmark = pytest.mark.sweep

OWN_PORTAL = True
NAME = "Ridge wind farm"
UNIT = "Demo field office"

# 80 MW × 8,760 h × 25% × 0.5 t/MWh, where the first appraisal had 100 MW.
EXPECTED = 87_600
# 40,000 and 120,000 MWh × 0.5 t/MWh.
ACHIEVED = (20_000, 60_000)


def use_own(page, name, value):
    page.locator(f"details:has([name={name}]) > summary").last.click()
    page.fill(f"[name={name}]", value)
    page.fill(f"[name='{name}:source']", "The feasibility study")


def go_to_result(page):
    """From the wizard's last step."""
    press(page, "Continue")
    press(page, "See the result")


def submit_and_approve(officer, reviewer):
    press(officer, "Submit for review")
    press(reviewer, "Review")
    press(reviewer, NAME)
    approve(reviewer)


def appraise(officer):
    """Gives the three latest reporting years, in the first of which it is appraised."""
    press(officer, "Start an estimate")
    officer.get_by_role("link", name="Wind power").click()
    officer.check("[name=kind][value=expected]")
    years = sorted(int(label[-4:]) for label in officer.locator("[name=year] option").all_inner_texts())[-3:]
    officer.get_by_label("Operating unit").select_option(label=UNIT)
    officer.get_by_role("combobox", name="Project").fill("Northern wind")
    officer.locator("main").get_by_label("Action").fill(NAME)
    search_for(officer, "Country", "uzbek")  # The demo has nothing there.
    officer.select_option("[name=year]", label=f"FY{years[0]}")
    press(officer, "Continue")
    officer.check("[name=basis][value=capacity]")
    officer.fill("[name=capacity]", "100")
    use_own(officer, "capacity_factor", "25")
    press(officer, "Continue")
    use_own(officer, "grid_factor", "0.5")
    go_to_result(officer)
    describe(officer)
    return years


def revise(officer, year):
    """It is smaller, is completed as the year begins, and starts in phases."""
    press(officer, "Edit the description")
    officer.get_by_label("Date of completion").fill(f"{year - 1}-09-30")
    press(officer, "Save")
    press(officer, "Revise the appraisal")
    officer.select_option("[name=year]", label=f"FY{year}")
    press(officer, "Start the draft")
    officer.locator("main a[href*='/steps/plant/']").first.click()
    officer.fill("[name=capacity]", "80")
    press(officer, "Continue")
    officer.wait_for_url("**/steps/grid/")
    go_to_result(officer)
    officer.get_by_role("heading", name="Lifetime projection").click()
    officer.locator("a[href$='/lifetime/']").first.click()
    expect(officer.locator("main")).to_contain_text(f"Otherwise {year}.")
    officer.get_by_label("Ramp-up").fill("40, 75")
    press(officer, "Save")


def report(officer, year, capacity, generated, hint):
    press(officer, "Report results")
    expect(officer.locator("[name=year] option:checked")).to_have_text(f"FY{year}")
    expect(officer.locator("[name=methodology]")).to_have_value("cleer-wind")
    officer.get_by_label("Installed capacity").fill(capacity)
    press(officer, "Start the draft")
    expect(officer.locator("main")).to_contain_text(hint)
    expect(officer.locator("[name=electricity_generated]")).to_have_value("")
    officer.fill("[name=electricity_generated]", generated)
    go_to_result(officer)


def expect_compared(page, years):
    rows = page.locator(".progress-years tbody tr")
    expect(rows.nth(0).locator("th, td")).to_have_text([str(years[1]), "35,040", "20,000", "−15,040", "−15,040", "0"])
    expect(rows.nth(1).locator("th, td")).to_have_text([str(years[2]), "65,700", "60,000", "−5,700", "−5,700", "0"])
    expect(rows.nth(2)).to_contain_text(f"{EXPECTED:,}")


def check_portfolio_and_export(page):
    page.goto("/portfolio/?country=UZB")
    expect(page.locator("#expected")).to_have_text(f"{EXPECTED:,}")
    expect(page.locator("#achieved")).to_have_text(f"{sum(ACHIEVED):,}")
    rows = csv.DictReader(page.request.get("/portfolio/estimates.csv?country=UZB").text().splitlines())
    exported = sorted(float(row["Emission reduction (tCO2e)"]) for row in rows)
    assert exported == pytest.approx([*ACHIEVED, EXPECTED])


def check_api(page):
    page.goto("/accounts/tokens/")
    page.locator("main [name=name]").fill("Whole life")
    press(page, "Make the token")
    headers = {"Authorization": f"Bearer {page.inner_text('#secret')}"}
    totals = page.request.get("/api/v1/portfolio/totals?country=UZB", headers=headers).json()
    for kind, count, reduction in (("expected", 1, EXPECTED), ("achieved", 2, sum(ACHIEVED))):
        total = totals[kind]["total"]
        assert (total["count"], total["capacity_mw"]) == (count, 80)
        assert total["emission_reduction"] == pytest.approx(reduction)


def check_indicator_reports(page, years):
    """The first appraisal's year no longer has it. A year with nothing approved has no report."""
    answers = [page.request.get(f"/reports/indicator/?year={year}") for year in years]
    texts = [pdf_text(each.body()) if each.headers["content-type"] == "application/pdf" else "" for each in answers]
    assert [text.count(NAME) for text in texts] == [0, 2, 1]
    assert f"{EXPECTED:,}" in texts[1]
    assert f"{ACHIEVED[1]:,}" in texts[2]


def test_a_wind_farm_is_counted_once_through_its_whole_life(sign_in):
    officer = sign_in("officer")
    reviewer = sign_in("reviewer")
    years = appraise(officer)
    submit_and_approve(officer, reviewer)
    action = officer.locator(".breadcrumb").get_by_role("link", name=NAME).get_attribute("href")

    officer.goto(action)
    revise(officer, years[1])
    submit_and_approve(officer, reviewer)

    officer.goto(action)
    report(officer, years[1], "32", "40000", "expected 175,200 MWh")
    expect(officer.locator("main")).to_contain_text("Large shortfall against the appraisal")
    submit_and_approve(officer, reviewer)

    officer.goto(action)
    report(officer, years[2], "80", "120000", "it was 40,000 MWh")
    expect(officer.locator("main")).not_to_contain_text("Large shortfall")
    submit_and_approve(officer, reviewer)

    officer.goto(action)
    expect(officer.locator("#appraisals .tag")).to_have_text(["Approved", "Earlier appraisal"])
    expect_compared(officer, years)
    check_portfolio_and_export(officer)
    check_api(officer)
    check_indicator_reports(officer, years)
    officer.goto(action)
    press(officer, "Northern wind")
    expect_compared(officer, years)

"""Projects entered from the chooser, with the figures that an officer has and no sum done outside."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import press, search_for

MOST_STEPS = 3  # With the chooser's two pages and the check of the answers, six pages.

# The officer's words, the kind of estimate, the answers on each step, and the tonnes (model-computed, for Kenya).
PROJECTS = [
    (
        "28,300 homes on a solar mini-grid",
        "expected",
        [
            {
                "users[0].in_use": "85",
                "users[0].before": "fuel",
                "users[0].fuel": "kerosene",
                "users[0].fuel_amount": "3 L/month",
            },
            {"capacity": "1.5 MW"},
        ],
        "2,201",  # 28,300 × 85% × 36 L × 0.807 kg/L × 43.8 GJ/t × 71.9 kg/GJ
    ),
    (
        "12,500 wood stoves",
        "achieved",
        [
            {"in_use": "80", "baseline_fuel": "wood", "baseline_fuel_amount": "8 kg/day"},
            {"project_source": "fuel", "basis": "efficiency", "baseline_efficiency": "15", "project_efficiency": "30"},
        ],
        "7,840",  # 12,500 × 80% × 2.92 t × 15.6 GJ/t × 34.422 kg/GJ × (1 − 15 ÷ 30)
    ),
    (
        "2,000 solar pumps",
        "expected",
        [{"in_use": "90"}, {"baseline": "fuel", "basis": "energy", "baseline_fuel_amount": "600 L"}],
        "2,880",  # 2,000 × 90% × 600 L × 0.837 kg/L × 43 GJ/t × 74.1 kg/GJ
    ),
    (
        "255 electric buses",
        "achieved",
        [
            {
                "fleets[0].distance": "60,000",
                "fleets[0].fuel": "diesel",
                "fleets[0].vehicle_economy": "40 L/100km",
                "fleets[0].electricity_use": "1.2",
            },
            {"renewable_charging": "10"},
        ],
        "11,104",  # 16,436 t from diesel − 18,360 MWh × 90% × 0.2743 t/MWh ÷ (1 − 15%)
    ),
    (
        "40,000 street lights",
        "expected",
        [
            {"remaining_life": "10", "baseline_uses[0].power": "250", "baseline_uses[0].hours": "4200"},
            {"project_uses[0].power": "100", "project_uses[0].hours": "4200"},
            {},
        ],
        "8,132",  # 40,000 × 150 W × 4,200 h × 0.2743 t/MWh ÷ (1 − 15%)
    ),
    (
        "a solar park with a battery",
        "achieved",
        [{"connection": "central"}, {"basis": "generation", "electricity_generated": "90,000 MWh"}],
        "41,544",  # 90,000 MWh × 0.4616 t/MWh
    ),
    (
        "the battery",
        "achieved",
        [{"electricity_discharged": "7,000 MWh", "displaces": "grid"}, {"charged_from": "surplus"}],
        "1,920",  # 7,000 MWh × 0.2743 t/MWh
    ),
    (
        "a coal district heating upgrade",
        "expected",
        [
            {
                "heat_delivered": "500,000 GJ",
                "baseline_fuel": "lignite",
                "baseline_efficiency": "60",
                "baseline_heat_loss": "20",
            },
            {
                "project_source": "boiler",
                "project_fuel": "lignite",
                "project_efficiency": "85",
                "project_heat_loss": "10",
            },
        ],
        "39,195",  # 500,000 GJ × (1 ÷ 80% ÷ 60% − 1 ÷ 90% ÷ 85%) × 101 kg/GJ
    ),
    (
        "a bagasse plant that gives heat and power",
        "achieved",
        [
            {
                "baseline": "grid",
                "connection": "central",
                "electricity_generated": "60,000 MWh",
                "heat_delivered": "900,000 GJ",
                "heat_baseline": "fuel",
                "baseline_fuel": "lignite",
            },
            {"biomass": "bagasse-bales", "biomass_amount": "200,000 t"},
        ],
        "106,565",  # 60,000 MWh × 0.2743 t/MWh + 900,000 GJ × 101.472 kg/GJ − 200,000 t × 7.61 GJ/t × 0.8 kg/GJ
    ),
]


def answer(page, name, value):
    field = page.locator(f'[name="{name}"]').first
    match field.evaluate("field => field.type"):
        case "radio":
            page.check(f'[name="{name}"][value="{value}"]')
        case "select-one":
            field.select_option(value, force=True)  # A searchable list hides it.
        case _:
            field.fill(value)


@pytest.mark.sweep(sample=1)
@pytest.mark.parametrize(("words", "kind", "steps", "tonnes"), PROJECTS, ids=[project[0] for project in PROJECTS])
def test_a_project_reaches_its_figure_within_six_pages(sign_in, words, kind, steps, tonnes):
    page = sign_in("officer")
    press(page, "Start an estimate")
    page.get_by_label("What is the project?").fill(words)
    press(page, "Continue")
    page.check(f"#kind-{kind}")
    page.get_by_label("Operating unit").select_option(label="Demo field office")
    page.fill("[name=project]", "From the chooser")
    search_for(page, "Country", "kenya")
    assert len(steps) <= MOST_STEPS
    for answers in [*steps, {}]:
        with page.expect_navigation():
            press(page, "Continue")
        for name, value in answers.items():
            answer(page, name, value)
    expect(page.get_by_role("heading", level=1)).to_have_text("Check your answers")
    expect(page.locator(".running-figure strong")).to_have_text(tonnes)

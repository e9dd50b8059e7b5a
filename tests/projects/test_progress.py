"""Expected against achieved. The grid factors are typed, so that each figure can be worked out by hand."""

import pytest
from django.template.loader import render_to_string

from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Action
from ghgportal.projects.progress import progress_of


def appraised(mwh, factor=0.5):
    grid_factor = {"value": factor, "source": "Study"}
    return {"technology": "wind", "basis": "generation", "electricity_generated": mwh, "grid_factor": grid_factor}


def metered(mwh, factor=0.4):
    return {
        "baseline": "grid",
        "connection": "central",
        "basis": "generation",
        "electricity_generated": f"{mwh} MWh",
        "grid_factor": {"value": factor, "source": "Study"},
    }


@pytest.fixture
def approve(people, reporting_year):
    def add(action, year, methodology, inputs, **fields):
        draft = workflow.start_estimate(
            people.officer, action, reporting_year(year), inputs, methodology=methodology, **fields
        )
        workflow.submit(people.officer, draft, draft.revision)
        workflow.approve(people.reviewer, draft, PROCEDURES)
        return draft

    return add


@pytest.fixture
def farm(make_version, approve):
    """First expected to give 1,000 t a year, and then 500 t from 2023."""
    action = make_version("approved", "adb-renewable", appraised(2000), year=2020).estimate.action
    approve(action, 2021, "adb-renewable", appraised(1000), lifetime={"first_year": 2023, "lifetime": 10})
    return action


def words(progress):
    return " ".join(render_to_string("reports/progress.html", {"progress": progress, "locale": "en"}).split())


def test_a_gap_is_split_into_output_and_factors(farm, approve):
    approve(farm, 2023, "cleer-wind", metered(800))
    progress = progress_of([farm])
    assert [year.year for year in progress.years] == list(range(2023, 2033))
    assert progress.lifetime_total == pytest.approx(5000)
    gap = progress.years[0].compared
    # 200 MWh less at 0.5 t, and 0.1 t less on each of 800 MWh.
    assert (gap.expected, gap.achieved, gap.from_output, gap.from_factors) == pytest.approx((500, 320, -100, -80))
    assert progress.years[1].achieved is None
    assert "-100 comes from output and -80 from factors" in words(progress).replace("\N{MINUS SIGN}", "-")


def test_a_result_before_the_expected_start_is_all_gain(farm, approve):
    approve(farm, 2022, "cleer-wind", metered(100, 0.5))
    gap = progress_of([farm]).compared
    assert (gap.expected, gap.from_output, gap.from_factors, gap.percent) == (0, 50, 0, None)


def test_a_gap_with_no_output_in_common_is_not_split(farm, approve):
    on_fuel = {"baseline": "fuel", "baseline_fuel": "diesel", "baseline_fuel_amount": 1000}
    result = approve(farm, 2023, "cleer-wind", on_fuel)
    progress = progress_of([farm])
    assert progress.compared.unsplit == pytest.approx(result.emission_reduction - 500)
    assert "cannot be split" in words(progress)


def test_an_action_that_has_not_reported_is_no_shortfall(farm, approve, make_version, django_assert_num_queries):
    approve(farm, 2023, "cleer-wind", metered(1000, 0.5))
    make_version("approved", "adb-renewable", appraised(4000), year=2023)
    make_version("submitted", "cleer-wind", metered(9000), year=2023)
    with django_assert_num_queries(1):
        progress = progress_of(Action.objects.all())
    year = progress.years[0]
    assert (year.expected, year.achieved, year.compared.size) == pytest.approx((2500, 500, 0))
    assert "only the actions that have both" in words(progress)


def test_nothing_approved_gives_no_years(make_version):
    assert progress_of([make_version().estimate.action]).years == []


@pytest.mark.parametrize(
    ("name", "amount", "inputs"),
    [
        ("storage", "electricity_discharged", {"displaces": "grid", "charged_from": "surplus"}),
        (
            "heat-supply",
            "heat_delivered",
            {"baseline_fuel": "lignite", "baseline_efficiency": 85, "project_source": "boiler"}
            | {"project_fuel": "natural-gas", "project_efficiency": 85},
        ),
    ],
)
def test_storage_and_heat_are_split_by_the_energy_delivered(make_version, approve, name, amount, inputs):
    action = make_version("approved", f"adb-{name}", inputs | {amount: "1000 MWh"}, year=2020).estimate.action
    approve(action, 2021, f"cleer-{name}", inputs | {amount: "750 MWh"})
    [gap] = progress_of([action]).compared.gaps
    assert (gap.outputs.expected, gap.outputs.achieved) == pytest.approx((1000, 750))
    assert gap.from_output == pytest.approx(-gap.expected / 4)

from statistics import fmean

import pytest

from factors.shipped import ShippedFactors
from methodologies.adb.solid_waste import METHODOLOGY
from methodologies.cases import calculate


def city(**changes):
    inputs = METHODOLOGY.examples[0].inputs | changes
    return calculate(
        {"methodology": METHODOLOGY.key, "country": "PHL", "year": 2025, "inputs": inputs}, ShippedFactors()
    )


@pytest.mark.parametrize("years", [1, 7, 100])
@pytest.mark.parametrize("changes", [{}, {"prior_years": 12, "old_waste_capture": 50}, {"accounting": "commitment"}])
def test_the_headline_is_the_mean_of_the_years(years, changes):
    result = city(years=years, **changes)
    assert len(result["periods"]) == years
    for side in ("baseline", "project"):
        assert result[f"{side}_emissions"] == pytest.approx(fmean(period[side] for period in result["periods"]))


def test_the_trace_does_not_grow_with_the_years():
    assert len(city(years=100)["steps"]) == len(city(years=2)["steps"])


def test_the_mass_balance_accounts_for_every_tonne():
    before, after = (dict(breakdown["rows"]) for breakdown in city()["breakdowns"])
    assert before["Total"] == pytest.approx([12_000, 108_000, 120_000])
    # The region's waste is 43.5% food, of which 60% is composted, and 7.2% plastics, of which 30% is recycled.
    assert after["Food waste"] == pytest.approx([31_320, 0, 20_880, 52_200])
    assert after["Total"] == pytest.approx([31_320, 2592, 86_088, 120_000])


@pytest.mark.parametrize("region", ShippedFactors().editions("waste-composition")[0].rows)
def test_every_region_makes_a_whole(region):
    result = city(waste_region=region, baseline_routes=[{"route": "composting"}])
    assert result["breakdowns"][0]["rows"][-1][1][-1] == pytest.approx(120_000)

"""Expected figures are model-computed, from sums of arithmetic series."""

import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import run
from methodologies.engine.lifetime import projection

SOLAR = {"baseline": "grid", "connection": "central", "grid_factor": 1, "basis": "capacity", "capacity": 1000}
SOLAR |= {"capacity_factor": 20}
NEW = 1752  # tCO2e in its first year.


def project(key, inputs, **own):
    calculation, errors = run({"methodology": key, "country": "PHL", "year": 2024, "inputs": inputs}, ShippedFactors())
    assert not errors
    return projection(calculation, own)


def test_solar_lasts_25_years_and_loses_half_a_percent_each():
    found = project("cleer-solar-pv", SOLAR)
    assert (found["years"][0]["year"], found["years"][-1]["year"]) == (2024, 2048)
    assert found["total"] == pytest.approx(NEW * (25 - 0.005 * 300))
    assert dict(found["through"]) == pytest.approx({2030: NEW * (7 - 0.005 * 21), 2050: found["total"]})


def test_an_aged_system_is_not_degraded_twice():
    found = project("cleer-solar-pv", SOLAR | {"system_age": 4})
    assert (found["first_year"], found["years"][0]["reduction"]) == (2020, pytest.approx(NEW))
    assert found["years"][4]["reduction"] == pytest.approx(NEW * 0.98)


def test_lifetime_and_degradation_can_be_overridden_and_output_stops_at_zero():
    assert project("cleer-solar-pv", SOLAR, lifetime=2.5, degradation=0)["total"] == pytest.approx(2.5 * NEW)
    assert project("cleer-solar-pv", SOLAR, degradation=20)["total"] == pytest.approx(3 * NEW)


def test_adb_counts_only_the_remaining_life():
    inputs = {
        "baseline_sources": [{"kind": "other", "emissions": 30}],
        "project_sources": [{"kind": "other", "emissions": 20}],
    }
    assert project("adb-general", inputs)["years"] == []
    assert project("adb-general", inputs | {"remaining_life": 8}, lifetime=30)["total"] == pytest.approx(80)


def test_ifi_years_follow_its_periods():
    inputs = {"basis": "intensity", "output_unit": "t", "existing_output": 100, "project_output": 100, "leakage": 1}
    inputs |= {"remaining_life": 1.5, "project_life": 3, "existing_intensity": 1, "project_intensity": 0.5}
    found = project("ifi-efficiency", inputs | {"benchmark_intensity": 0.6})
    assert [year["reduction"] for year in found["years"]] == pytest.approx([49, 29, 9])

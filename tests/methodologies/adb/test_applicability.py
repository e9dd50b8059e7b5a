"""ADB's rules on which baseline and methodology apply. Expected figures are model-computed."""

import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import calculate
from methodologies.engine.calculation import Calculation
from methodologies.registry import registry


def fuel(key, gigajoules):
    return {"energy_source": "fuel", "fuel": key, "fuel_amount": gigajoules}


def grid(megawatt_hours):
    return {"energy_source": "grid", "electricity": megawatt_hours}


def result_of(key, **inputs):
    return calculate({"methodology": key, "country": "PHL", "year": 2024, "inputs": inputs}, ShippedFactors())


def draft(key, inputs):
    return Calculation(registry()[key], "PHL", 2024, inputs, ShippedFactors(), draft=True)


def followed(key, **inputs):
    """The calculation that a refusal points to, with what it carries over."""
    [refusal] = [error for error in draft(key, inputs).errors if error.see]
    same = {name: entry for name, entry in inputs.items() if name in registry()[refusal.see].declared}
    return draft(refusal.see, same | dict(refusal.carry))


def totals(calculation):
    return [calculation.result.totals[name].value for name in ("baseline_emissions", "project_emissions")]


@pytest.mark.parametrize(("recent", "which", "saved"), [(800, "recently built", 300), (1200, "most prevalent", 500)])
def test_the_trace_names_the_smaller_baseline_and_savings_follow_it(recent, which, saved):
    uses = {"baseline_uses": [grid(1000)], "recent_uses": [grid(recent)], "project_uses": [grid(500)]}
    result = result_of("adb-new-equipment", **uses)
    [step] = [step for step in result["steps"] if step["reference"] == "ADB ¶8"]
    assert which in step["label"]
    assert result["energy_saved_mwh"] == pytest.approx(saved)
    assert result["warnings"] == []


def test_a_network_saves_the_difference_in_losses():
    losses = {"baseline_line_loss": 20, "expansion_line_loss": 10, "project_line_loss": 5}
    result = result_of(
        "adb-existing-network", remaining_life=9, existing_delivered=800, electricity_delivered=1700, **losses
    )
    assert result["energy_saved_mwh"] == pytest.approx(1000 + 1000 - 1700 / 0.95)


@pytest.mark.parametrize("key", [key for key in registry() if key.startswith("adb-") and key != "adb-general"])
def test_remaining_life_is_reported_wherever_it_is_asked(key):
    inputs = registry()[key].examples[0].inputs
    life = draft(key, inputs).result.emissions.remaining_life
    assert (life and life.value) == inputs.get("remaining_life")


def test_worn_out_equipment_goes_on_as_new_with_all_its_output():
    uses = {"baseline_uses": [fuel("diesel", 900)], "expansion_uses": [fuel("diesel", 100)]}
    new = followed("adb-existing-equipment", remaining_life=0, project_uses=[fuel("diesel", 700)], **uses)
    assert new.methodology.key == "adb-new-equipment"
    assert totals(new) == pytest.approx([74.1, 700 * 0.0741])


def test_a_worn_out_network_goes_on_against_the_prevalent_loss():
    losses = {"baseline_line_loss": 25, "expansion_line_loss": 10, "project_line_loss": 4}
    new = followed("adb-existing-network", remaining_life=0, electricity_delivered=900, grid_factor=0.5, **losses)
    assert new.methodology.key == "adb-new-network"
    assert totals(new) == pytest.approx([500, 450 / 0.96])


def test_a_worn_out_plant_goes_on_against_the_grid():
    inputs = registry()["adb-plant-rehabilitation"].examples[0].inputs | {"remaining_life": 0, "grid_factor": 0.6}
    new = followed("adb-plant-rehabilitation", **inputs)
    assert totals(new) == pytest.approx([1_450_000 * 0.6, 14_100 * 56.1])
    assert not [warning for warning in new.warnings if "same output" in warning.message]


def test_a_plant_is_sent_on_before_its_other_pages_are_filled_in():
    new = followed("adb-combined-cycle", remaining_life=0)
    assert [row.kind for row in new.scope.baseline_sources] == ["grid-generation"]
    assert all(error.unanswered for error in new.errors)


def test_a_dirtier_fuel_goes_on_source_by_source():
    plant = {"energy_source": "plant", "electricity": 100, "fuel": "diesel", "efficiency": 36}
    uses = {"baseline_uses": [fuel("natural-gas", 1000), grid(90)], "project_uses": [plant]}
    general = followed("adb-existing-equipment", remaining_life=5, grid_factor=0.5, baseline_line_loss=10, **uses)
    assert totals(general) == pytest.approx([56.1 + 50, 74.1])


def test_counts_ratings_and_a_plants_loss_go_on_source_by_source():
    lamps = {"energy_source": "rated", "count": 100, "power": 225, "hours": 4000}
    plant = {"energy_source": "plant", "count": 2, "electricity": 45, "fuel": "diesel", "efficiency": 36}
    uses = {"baseline_uses": [fuel("natural-gas", 1000), lamps], "project_uses": [plant | {"plant_line_loss": 10}]}
    general = followed("adb-existing-equipment", remaining_life=5, grid_factor=0.5, baseline_line_loss=10, **uses)
    assert totals(general) == pytest.approx([56.1 + 50, 74.1])
    assert not [warning for warning in general.warnings if "same output" in warning.message]


def test_worn_out_equipment_goes_on_with_its_amount_saved():
    uses = {"baseline_uses": [fuel("diesel", 1000)], "saved_uses": [fuel("diesel", 300)]}
    new = followed("adb-existing-equipment", remaining_life=0, **uses)
    assert totals(new) == pytest.approx([74.1, 700 * 0.0741])


def test_street_lights_are_not_taken_for_a_fuel():
    lamps = {"energy_source": "rated", "count": 100, "power": 225, "hours": 4000}
    uses = {"baseline_uses": [fuel("diesel", 2000)], "project_uses": [lamps]}
    result = result_of("adb-existing-equipment", remaining_life=5, grid_factor=0.5, project_line_loss=10, **uses)
    assert result["emission_reduction"] == pytest.approx(148.2 - 50)

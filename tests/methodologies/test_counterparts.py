"""What an appraisal hands on to the CLEER estimate of its results."""

import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import run
from methodologies.counterparts import Hint, counterpart
from methodologies.drafts import carried_over
from methodologies.engine import CLEER, Quantity
from methodologies.engine.calculation import Calculation
from methodologies.registry import registry
from tests.methodologies import CASES

APPRAISALS = [key for key, methodology in registry().items() if methodology.framework is not CLEER]
RESULTS = [methodology for methodology in registry().values() if methodology.framework is CLEER]


def match_of(methodology, **inputs):
    calculation, errors = run(
        {"methodology": methodology, "country": "PHL", "year": 2024, "inputs": inputs}, ShippedFactors()
    )
    assert not errors
    return counterpart(calculation)


def worked_out(match, case, entries):
    methodology = registry()[match.methodology]
    return Calculation(methodology, case["country"], case["year"], entries, ShippedFactors(), draft=True)


@pytest.mark.parametrize("key", APPRAISALS)
def test_every_appraisal_hands_on_valid_entries_and_no_measured_amount(key):
    for case in (case for case in CASES if case["methodology"] == key and "error" not in case["expect"]):
        match = counterpart(run(case, ShippedFactors())[0])
        assert registry()[match.methodology].framework is CLEER
        result = worked_out(match, case, match.entries)
        assert result.result is None
        assert [error for error in result.errors if not error.unanswered] == [], case["name"]
        for target in RESULTS:
            moved = match.under(target)
            assert set(moved.draft_inputs()) <= set(target.declared)
            declarations = [each for name in moved.entries for each in target.declared[name]]
            assert not [each for each in declarations if isinstance(each, Quantity) and each.measured_yearly]


@pytest.mark.parametrize(
    ("technology", "expected"),
    [
        ("solar", "cleer-solar-pv"),
        ("reservoir-hydro", "cleer-hydro"),
        ("geothermal", "cleer-geothermal-power"),
        ("ocean", "cleer-clean-energy"),
        ("biomass", "cleer-biomass"),
    ],
)
def test_a_plant_reports_under_its_technology(technology, expected):
    match = match_of("ifi-renewable", technology=technology, basis="generation", electricity_generated=900, leakage=5)
    assert match.methodology == expected
    assert match.hints == {"electricity_generated": Hint(900, "MWh"), "leakage": Hint(5, "tCO2e")}


def test_a_network_keeps_its_baseline_loss():
    losses = {"baseline_line_loss": 12, "recent_line_loss": 10, "project_line_loss": 7}
    match = match_of("adb-new-network", electricity_delivered=5000, **losses)
    assert match.entries == {"basis": "rates", "baseline_loss": pytest.approx(10)}
    assert match.hints == {"action_loss": Hint(7, "%"), "electricity_delivered": Hint(5000, "MWh")}


def test_equipment_on_the_grid_has_a_hint_for_each_side():
    def using(*amounts):
        return [{"energy_source": "grid", "electricity": amount} for amount in amounts]

    match = match_of("adb-new-equipment", baseline_uses=using(100, 50), project_uses=using(90))
    assert match.entries["energy_source"] == "grid"
    assert match.hints == {"baseline_electricity": Hint(150, "MWh"), "action_electricity": Hint(90, "MWh")}


@pytest.mark.parametrize("key", [key for key in APPRAISALS if registry()[key].technology])
def test_a_technologys_result_is_its_cleer_figure_once_the_hints_are_entered(key):
    for case in (case for case in CASES if case["methodology"] == key and "error" not in case["expect"]):
        match = counterpart(run(case, ShippedFactors())[0])
        assert match.methodology == key.replace("adb-", "cleer-")
        entries = match.draft_inputs()
        for scope in worked_out(match, case, match.draft_inputs()).scope.walk():
            for name in scope.declared:
                if hint := match.hints.get(scope.path(name)):
                    assert not scope.given(name)
                    scope.within(entries)[name] = hint._asdict()
        expected = worked_out(
            match, case, {name: each for name, each in case["inputs"].items() if name != "remaining_life"}
        )
        assert worked_out(match, case, entries).reduction == pytest.approx(expected.reduction), case["name"]
        assert expected.result


def test_one_pumps_fuel_is_never_taken_for_a_total():
    inputs = {"pumps": 9, "baseline": "fuel", "baseline_fuel": "lpg", "basis": "energy", "baseline_fuel_amount": "9 kg"}
    general = registry()["cleer-clean-energy"]
    pumps = Calculation(registry()["cleer-solar-pumps"], "PHL", 2024, inputs, ShippedFactors())
    for entries in (match_of("adb-solar-pumps", **inputs).under(general).entries, carried_over(pumps, general)):
        assert entries["baseline_fuel"] == "lpg"
        assert "baseline_fuel_amount" not in entries


LAMPS = [{"energy_source": "rated", "count": 1000, "power": 250, "hours": 4000}]
SAVED = [{"energy_source": "grid", "electricity": 600}]
ENGINES = [{"energy_source": "fuel", "fuel": "diesel", "count": 10, "fuel_amount": "900 L"}]


@pytest.mark.parametrize(
    ("uses", "choices", "hints"),
    [
        (
            {"baseline_uses": LAMPS, "saved_uses": SAVED},
            {"savings_basis": "baseline", "energy_source": "grid"},
            {"baseline_electricity": Hint(1000, "MWh"), "action_electricity": Hint(400, "MWh")},
        ),
        (
            {"project_uses": LAMPS, "saved_uses": SAVED},
            {"savings_basis": "amount", "energy_source": "grid"},
            {"saved_electricity": Hint(600, "MWh"), "action_electricity": Hint(1000, "MWh")},
        ),
        (
            {"saved_uses": ENGINES},
            {"savings_basis": "amount", "energy_source": "fuel", "action_fuel": "diesel"},
            {"saved_fuel_amount": Hint(9000, "L")},
        ),
        (
            {"baseline_uses": ENGINES, "project_uses": SAVED},
            {"result": "fuel-switching", "baseline": "fuel", "baseline_fuel": "diesel", "action_source": "grid"},
            {"baseline_fuel_amount": Hint(9000, "L"), "action_electricity": Hint(600, "MWh")},
        ),
    ],
)
def test_a_saving_or_a_switch_to_the_grid_is_handed_on_for_all_the_units(uses, choices, hints):
    match = match_of("adb-new-equipment", **uses)
    assert match.entries == {"result": "efficiency"} | choices
    assert match.hints == {name: Hint(pytest.approx(hint.value), hint.unit) for name, hint in hints.items()}


def test_a_fleet_keeps_its_economy_and_asks_for_its_size_and_distance():
    fleet = {"fuel": "diesel", "vehicle_economy": "3 km/L", "electricity_use": "1.1 kWh/km"}
    match = match_of("adb-electric-vehicles", fleets=[fleet | {"count": 255, "distance": 60_000}])
    assert match.entries == {"fleets": [fleet]}
    assert match.hints == {"fleets[0].count": Hint(255, ""), "fleets[0].distance": Hint(60_000, "km")}

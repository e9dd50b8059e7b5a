import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import run
from methodologies.comparison import compare

KNOWN = {"basis": "generation", "electricity_generated": "1000 MWh", "grid_factor": 0.5}


def comparison(key, **inputs):
    calculation, errors = run(
        {"methodology": key, "country": "PHL", "year": 2024, "inputs": KNOWN | inputs}, ShippedFactors()
    )
    assert not errors
    return compare(calculation)


def compared(key, **inputs):
    found = comparison(key, **inputs)
    return found and {
        plant["label"]: [f["emission_reduction"] for f in plant["frameworks"]] for plant in found["plants"]
    }


# Model-computed: 1,000 MWh at 0.5 tCO2e/MWh, less 0.090 for a reservoir or 0.128 for steam.
@pytest.mark.parametrize(
    ("key", "inputs", "expected"),
    [
        (
            "cleer-solar-pv",
            {"baseline": "grid", "connection": "distributed", "line_loss": 20},
            {"Solar": [625, 500, 500]},
        ),
        ("adb-renewable", {"technology": "wind", "leakage": 10}, {"Wind": [490, 490, 490]}),
        ("adb-large-hydro", {}, {"Hydro with a reservoir": [500, 410, 410]}),
        ("adb-large-hydro", {"reservoir_factor": 0.02}, {"Hydro with a reservoir": [480, 480, 480]}),
        ("adb-geothermal", {"plant_type": "steam"}, {"Geothermal steam plant": [500, 372, 372]}),
        ("ifi-renewable", {"technology": "run-of-river"}, {"Run-of-river hydro": [500, 500, 500]}),
        (
            "cleer-hydro",
            {"baseline": "grid", "connection": "central"},
            {"Run-of-river hydro": [500, 500, 500], "Hydro with a reservoir": [500, 410, 410]},
        ),
    ],
)
def test_one_plant_under_cleer_adb_and_ifi(key, inputs, expected):
    assert compared(key, **inputs) == {label: pytest.approx(figures) for label, figures in expected.items()}


def test_an_off_grid_plant_is_not_compared():
    assert compared("cleer-solar-pv", baseline="diesel-generator") is None


def test_an_own_plant_factor_replaces_the_reason_about_defaults():
    reasons = " ".join(comparison("adb-large-hydro", reservoir_factor=0.02)["reasons"])
    assert "Your own emission factor" in reasons
    assert "emitting nothing" not in reasons


@pytest.mark.parametrize(("grid_factor", "differs"), [(0.5, False), (None, True)])
def test_firm_solar_is_a_reason_only_where_it_changes_the_grid_factor(grid_factor, differs):
    found = comparison("ifi-renewable", technology="solar", variable_output=False, grid_factor=grid_factor)
    assert ("own choice of margins" in " ".join(found["reasons"])) == differs


def test_a_planned_plant_is_given_as_the_reason_for_the_ifi_figure():
    planned = {"planned_plant": "Unit 3", "planned_fuel": "diesel", "planned_efficiency": 36, "grid_factor": None}
    found = comparison("ifi-renewable", technology="wind", **planned)
    assert found["plants"][0]["frameworks"][-1]["emission_reduction"] == pytest.approx(741)
    assert "planned plant" in " ".join(found["reasons"])

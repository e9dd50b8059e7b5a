"""What the people of the office type."""

from typing import NamedTuple

from methodologies.engine.entries import unwrap
from tests.estimates import DESCRIPTION, ROOFTOP

COUNTRIES = ["IND", "PHL", "KEN", "NPL"]  # Nepal's grid factor is 0 until an edition changes it.
YEARS = [2023, 2024, 2025]


class Questions(NamedTuple):
    """A methodology's one amount, which is never typed the same twice, and the rest of its inputs."""

    step: str
    amount: str
    unit: str
    rest: dict

    def inputs(self, amount):
        return self.rest | {self.amount: {"value": amount, "unit": self.unit}}


SOLAR = "cleer-solar-pv"
ON_THE_GRID = {name: entry for name, entry in ROOFTOP.items() if name != "capacity"}
METHODOLOGIES = {
    SOLAR: Questions("system", "capacity", "kW", ON_THE_GRID),
    "cleer-wind": Questions("system", "capacity", "kW", ON_THE_GRID),
    # What the appraisal below reports its results in.
    "cleer-geothermal-power": Questions(
        "system", "electricity_generated", "MWh", ON_THE_GRID | {"basis": "generation"}
    ),
    # Another Clean Energy Result.
    "cleer-transmission": Questions(
        "after", "electricity_delivered", "MWh", {"basis": "rates", "baseline_loss": 14, "action_loss": 9.5}
    ),
    # An expected reduction, where the others are achieved.
    "ifi-renewable": Questions(
        "plant", "capacity", "kW", {"technology": "geothermal", "basis": "capacity", "capacity_factor": 90}
    ),
}


def amount_in(version):
    return unwrap(version.inputs.get(METHODOLOGIES[version.methodology].amount))[0]


def description(number):
    """So complete that it trips no check, as approving in bulk needs."""
    return DESCRIPTION | {
        "description": f"Works number {number}.",
        "location": f"Site {number}",
        "partners": "The utility",
        "start_date": "2015-01-15",
        "completion_date": "2030-01-15",
    }

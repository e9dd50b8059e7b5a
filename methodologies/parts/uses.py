"""The energy that equipment uses, in rows: from the grid, from a plant of its own, or as fuel."""

from collections.abc import Callable

from methodologies.engine import Choice, Condition, Input, Rows, Scope, Term, any_row, is_, only
from methodologies.parts.grid import grid_use
from methodologies.parts.output import megawatt_hours
from methodologies.parts.plant import FUEL, PLANT, plant_emissions

USE: list[Input] = [
    Choice(
        "energy_source",
        "Energy source",
        {
            "grid": "Electricity from the grid",
            "plant": ("Electricity from one power plant", "The site's own generator, or a plant that supplies it."),
            "fuel": "Fuel burned on the site",
        },
        question="What does it run on?",
    ),
    *only(
        is_("energy_source", "grid", "plant"),
        megawatt_hours(
            "electricity",
            "Electricity used",
            "In a typical year, from bills or the energy audit. A 100 kW motor that never stops uses 876 MWh.",
            5000,
        ),
    ),
    *only(is_("energy_source", "plant"), *PLANT),
    *only(is_("energy_source", "fuel"), *FUEL.inputs()),
]


def uses(name: str, label: str, item: str, help: str, optional: bool = False) -> Rows:
    return Rows(name, label, item, USE, help=help, optional=optional)


def uses_grid(*names: str) -> Condition:
    return any_row(names, is_("energy_source", "grid"))


def use_emissions(row: Scope, grid_factor: Callable[[], Term], loss: Callable[[], Term | None]) -> Term:
    """The grid's factor and loss are functions, because they are asked for only where a row draws on the grid."""
    match row.energy_source:
        case "grid":
            factor = grid_factor()
            lost = loss()
            term = grid_use(row.electricity, factor, lost)
            reference = "" if lost is None else "ADB Eq. 3"
        case "plant":
            term = plant_emissions(row, row.electricity)
            reference = "ADB Eq. 6"
        case _:
            term = FUEL.emissions(row)
            reference = "ADB Eq. 2"
    return row.step("Emissions", "tCO2e", term, reference)

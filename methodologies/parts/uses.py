"""The energy that equipment uses, in rows: from the grid, from a plant of its own, or as fuel."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from methodologies.engine import HOURS, Choice, Condition, Input, Quantity, Rows, Scope, Term, any_row, is_, only
from methodologies.engine.words import _
from methodologies.parts.grid import grid_use, line_loss
from methodologies.parts.output import megawatt_hours
from methodologies.parts.plant import FUEL, PLANT, plant_emissions

ON_GRID = ("grid", "rated")
SOURCES: Mapping[str, str | tuple[str, str]] = {
    "grid": "Electricity from the grid",
    "rated": ("Electricity from the grid, by watts and hours", "For street lights, motors and other rated equipment."),
    "plant": ("Electricity from one power plant", "The site's own generator, or a plant that supplies it."),
    "fuel": "Fuel burned on the site",
}
ENERGY_SOURCE = Choice("energy_source", "Energy source", SOURCES, question="What does it run on?")

COUNT = Quantity(
    "count",
    "Number of units",
    help="The amounts in this row are then for one unit, and are multiplied by this. Leave it empty if they are totals.",
    optional=True,
    fold="Multiply by a number of units",
    plausible=(0, 5e7),
    typical=500,
)


def _doubt_missing_count(row: Scope) -> None:
    """A number that is forgotten on one side would pass for a saving."""
    assert row.parent
    if not row.given("count") and any(other.given("count") for other in row.parent.walk()):
        row.warn("count", _("Another row has a number of units. This one has none, so it counts as a single unit."))


RATING: list[Input] = [
    replace(COUNT, help="How many lamps, motors or other units have this power. Leave it empty for one.", fold=""),
    Quantity(
        "power",
        "Power of one unit",
        "W",
        help="What it draws on average, with any ballast: about 280 W for a sodium street light and 100 W for an LED.",
        check=_doubt_missing_count,
        plausible=(0.5, 5e7),
        typical=150,
    ),
    Quantity(
        "hours",
        "Hours of use",
        "h",
        help="In a year, or on an average day. A light that is on from dusk to dawn runs about 4,200 hours a year.",
        valid=HOURS,
        plausible=(25, 8784),
        typical=4200,
    ),
]

PLANT_LINE_LOSS = replace(
    line_loss(
        "plant_line_loss",
        "Line loss from the plant",
        default=None,
        help="Between the plant and the meter, often 2 to 10%. Leave it empty for a generator on the site.",
        optional=True,
    ),
    fold="Add a line loss from the plant",
)

AMOUNT_USED: list[Input] = [
    *only(
        is_("energy_source", "grid", "plant"),
        megawatt_hours(
            "electricity",
            "Electricity used",
            "In a typical year, from bills or the energy audit. A 100 kW motor that never stops uses 876 MWh.",
            5000,
        ),
    ),
    *only(is_("energy_source", "rated"), *RATING),
    *only(is_("energy_source", "plant"), *PLANT, PLANT_LINE_LOSS),
    *only(is_("energy_source", "fuel"), *FUEL.inputs()),
]
USE: list[Input] = [ENERGY_SOURCE, *AMOUNT_USED, COUNT]


def uses(name: str, label: str, item: str, help: str, optional: bool = False, fields: Sequence[Input] = USE) -> Rows:
    return Rows(name, label, item, fields, help=help, optional=optional)


def uses_grid(*names: str) -> Condition:
    return any_row(names, is_("energy_source", *ON_GRID))


def counted(row: Scope, each: Term) -> Term:
    """For all the row's units."""
    return each if row.count is None else row.count * each


def electricity_used(row: Scope) -> Term:
    """By all the row's units, at the meter."""
    if row.get("power") is not None:
        return row.step("Electricity in a year", "MWh", counted(row, row.power) * row.hours)
    if row.count is None:
        return row.electricity
    return row.step("Electricity of all the units", "MWh", counted(row, row.electricity))


def energy_used(row: Scope) -> Term:
    """As bought: electricity at the meter, and fuel by its net energy."""
    return counted(row, FUEL.energy(row)) if row.energy_source == "fuel" else electricity_used(row)


def plant_use_emissions(row: Scope) -> Term:
    sent = electricity_used(row)
    if row.plant_line_loss is not None:
        sent = row.step("Electricity sent by the plant", "MWh", sent / (1 - row.plant_line_loss), "ADB Eq. 3")
    return row.step("Emissions", "tCO2e", plant_emissions(row, sent), "ADB Eq. 6")


def use_emissions(row: Scope, grid_factor: Callable[[], Term], loss: Callable[[], Term | None]) -> Term:
    """The grid's factor and loss are functions, because they are asked for only where a row draws on the grid."""
    if row.energy_source in ON_GRID:
        lost = loss()
        emitted = grid_use(electricity_used(row), grid_factor(), lost)
        return row.step("Emissions", "tCO2e", emitted, "" if lost is None else "ADB Eq. 3")
    if row.energy_source == "plant":
        return plant_use_emissions(row)
    return row.step("Emissions", "tCO2e", counted(row, FUEL.emissions(row)), "ADB Eq. 2")

from dataclasses import replace

from methodologies.engine import (
    BASELINE,
    EFFICIENCY,
    POSITIVE,
    PROJECT,
    Choice,
    Emissions,
    Example,
    Framework,
    Input,
    Meaning,
    Page,
    Quantity,
    Rating,
    Scope,
    Term,
    is_,
    only,
)
from methodologies.parts.fuel import Fuel
from methodologies.technologies.parts.amounts import capacity, energy, fuel_burned
from methodologies.technologies.parts.counts import count, in_use, number_in_use
from methodologies.technologies.parts.sources import GRID_AND_LOSS, fuel_emissions, grid_emissions, no_emissions
from methodologies.technologies.parts.technology import Technology

ON_FUEL = is_("baseline", "fuel")
ON_GRID = is_("baseline", "grid")
FROM_ENERGY = is_("basis", "energy")
FROM_WATER = is_("basis", "water")

PUMPS = [
    count(
        "pumps",
        "Pumps installed",
        question="How many solar pumps are there?",
        help="Count those that take the place of a diesel, petrol or electric pump, or of one that would be bought.",
        typical=500,
    ),
    in_use(
        question="What share of them is in use?",
        help="Leave out those that are broken or idle. Monitoring visits often find 80 to 100% in use.",
        default=100,
    ),
    capacity(
        "The panels of all the pumps added up, often 2 to 10 kW a pump. It does not change the result.",
        2500,
        Rating.PANELS,
    ),
]

BASELINE_ENERGY = Choice(
    "baseline",
    "Baseline energy",
    {"fuel": "Diesel or another fuel", "grid": "Electricity from the grid"},
    question="Without the solar pumps, what would the pumps run on?",
    means=Meaning.BASELINE,
)

BASIS = Choice(
    "basis",
    "What is known",
    {
        "energy": ("The fuel or electricity that it uses", "From farm surveys, fuel receipts or bills."),
        "water": ("The water that it lifts", "The energy is worked out from the volume and the height."),
    },
    question="What do you know about one of those pumps?",
)

OLD_EFFICIENCY = Quantity(
    "baseline_efficiency",
    "Efficiency of the old pump",
    "%",
    valid=EFFICIENCY,
    means=Meaning.BASELINE,
)

WATER: list[Input] = [
    Quantity(
        "water_pumped",
        "Water pumped by each pump",
        "m3",
        question="Water that one pump lifts in a year",
        help="Only what the old pump would lift, though a solar one may lift more. A hectare takes 5,000 to 15,000 m³.",
        plausible=(100, 5e6),
        typical=20_000,
        seasonal=True,
    ),
    Quantity(
        "head",
        "Pumping head",
        "m",
        question="Height that the water is lifted (total head)",
        help="From the water level to the outlet, with pipe friction: 5 to 10 m from a canal, 20 to 100 m from a borehole.",
        valid=POSITIVE,
        plausible=(1, 400),
        typical=25,
    ),
    replace(
        OLD_EFFICIENCY,
        help="From fuel to water, engine and pump together: often 5 to 15%, and at best about 25%.",
        when=ON_FUEL,
        plausible=(2, 30),
        typical=10,
    ),
    replace(
        OLD_EFFICIENCY,
        help="From wire to water, motor and pump together: often 25 to 55%, and at best about 75%.",
        when=ON_GRID,
        plausible=(15, 85),
        typical=40,
    ),
]

OLD_ELECTRICITY = energy(
    "baseline_electricity",
    "Electricity used by each old pump",
    "kWh",
    question="Electricity that one pump uses in a year",
    help="The old pump's use, not the panels' output. A 5 hp pump that runs for 1,000 hours uses about 4,500 kWh.",
    plausible=(50, 500_000),
    typical=4500,
    seasonal=True,
    means=Meaning.BASELINE,
)


def old_fuel(framework: Framework) -> Fuel:
    return Fuel(framework, "baseline_", "baseline fuel", means=Meaning.BASELINE)


def pages(framework: Framework) -> list[Page]:
    fuel = old_fuel(framework)
    amount = fuel_burned(
        fuel,
        "Fuel burned by each old pump",
        question="Fuel that one pump burns in a year",
        help="A 5 hp diesel pump burns about a litre an hour, or 300 to 1,500 L a year.",
        plausible=(0.5, 3000),
        typical=30,
        seasonal=True,
    )
    replaced = [
        BASELINE_ENERGY,
        *only(ON_FUEL, replace(fuel.choice(), default="diesel")),
        BASIS,
        *only(ON_FUEL & FROM_ENERGY, amount),
        *only(ON_GRID & FROM_ENERGY, OLD_ELECTRICITY),
        *only(FROM_WATER, *WATER),
        *only(ON_FUEL, *fuel.properties()),
        *only(ON_GRID, *GRID_AND_LOSS),
    ]
    return [Page("pumps", "The solar pumps", PUMPS), Page("baseline", "The pumps that they replace", replaced)]


def _energy_of_each(x: Scope, fuel: Fuel) -> Term:
    if x.basis == "water":
        weight = x.water_pumped * x.tables.constant("water-density") * x.tables.constant("gravity")
        lifting = x.step("Work of lifting each pump's water", "kWh", weight * x.head)
        return x.step("Energy used by each old pump", "kWh", lifting / x.baseline_efficiency)
    if x.baseline == "grid":
        return x.baseline_electricity
    return fuel.energy(x, label="Energy in each old pump's fuel")


def compute(x: Scope, framework: Framework) -> Emissions:
    fuel = old_fuel(framework)
    pumps = number_in_use(x, "pumps", "Pumps in use")
    replaced = pumps * _energy_of_each(x, fuel)
    if x.baseline == "fuel":
        baseline = fuel_emissions(x, fuel, BASELINE, x.step("Fuel replaced", "GJ", replaced))
    else:
        baseline = grid_emissions(x, framework, BASELINE, x.step("Electricity replaced", "MWh", replaced))
    return Emissions(baseline=baseline, project=no_emissions(x, PROJECT), capacity=x.capacity, pumps=pumps)


TECHNOLOGY = Technology(
    name="solar-pumps",
    title="Solar water pumps",
    results=("renewable",),
    covers="Solar pumps for irrigation or drinking water, in place of diesel, petrol or grid-powered pumps.",
    excludes="Surplus power sold to the grid, and any effect of pumping more water than before.",
    pages=pages,
    compute=compute,
    examples=[
        Example(
            "Solar irrigation in place of diesel pumps",
            "BGD",
            2024,
            {"pumps": 2000, "in_use": 95, "baseline": "fuel", "basis": "energy", "baseline_fuel_amount": "900 L"},
        ),
        Example(
            "Borehole pumps taken off the grid",
            "IND",
            2024,
            {
                "pumps": 800,
                "baseline": "grid",
                "basis": "water",
                "water_pumped": 18_000,
                "head": 40,
                "baseline_efficiency": 35,
            },
        ),
    ],
    typical_lifetime=15,
    notes=("What counts is the energy that the old pumps would have used, and never the panels' output.",),
)

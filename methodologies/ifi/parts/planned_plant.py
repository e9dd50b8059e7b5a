"""A planned plant that a renewable one replaces. The note allows it as the baseline, in place of the grid."""

from dataclasses import replace

from methodologies.engine import (
    IFI,
    Choice,
    Condition,
    Default,
    FromTable,
    Inferred,
    Input,
    NoDefault,
    Scope,
    Term,
    Text,
    given,
    is_,
    only,
    smaller,
)
from methodologies.engine.words import _
from methodologies.ifi.parts.margin import RENEWABLE_NOTE
from methodologies.ifi.parts.technology import MARGIN
from methodologies.parts.fuel import Fuel
from methodologies.parts.output import exceeds, generation, megawatt_hours
from methodologies.parts.plant import doubt_plant_type, plant_efficiency

FUEL = Fuel(IFI, "planned_", "planned fuel")
PLANNED = is_("displaces", "planned-plant")
DISPLACES_GRID = ~PLANNED | Condition(
    "the project generates more than `planned_generation`",
    lambda x: x.planned_generation is not None and exceeds(generation(x), x.planned_generation),
)


def _efficiency(x: Scope) -> Term:
    if x.planned_plant_type is None:
        raise NoDefault(_("Choosing the type of plant gives one."))
    return x.tables.factor("plant-efficiency", x.planned_plant_type, "new_unit_pct")


PLANNED_PLANT: list[Input] = [
    Choice(
        "displaces",
        "What the plant displaces",
        {
            "grid": ("The grid's mix of plants", "The usual choice."),
            "planned-plant": (
                "One planned plant, which will now not be built",
                "The note asks you to share this assessment with the IFIs' Technical Working Group.",
            ),
        },
        question="What would have generated this electricity?",
        default=Inferred(
            "`planned-plant` if `planned_plant` or `planned_fuel` is given, or else `grid`",
            lambda x: "planned-plant" if x.given("planned_plant") or x.given("planned_fuel") else "grid",
        ),
        asks_reason=True,
        fold="Compare with a planned plant",
    ),
    *only(
        PLANNED,
        Text(
            "planned_plant",
            "Name of the planned plant",
            help="As the power development plan or the tender names it.",
            typical="Coal unit 3",
        ),
        FUEL.choice("Which fuel would it have burned?"),
        Choice(
            "planned_plant_type",
            "Type of planned plant",
            FromTable("plant-efficiency"),
            help="Only needed if you do not know its efficiency.",
            optional=True,
            when=~given("planned_efficiency"),
            check=lambda x: doubt_plant_type(x, "planned_plant_type", x.planned_fuel),
        ),
        plant_efficiency(
            "planned_efficiency",
            "Efficiency of the planned plant",
            Default("the figure for a new plant of its type", _efficiency),
        ),
        replace(
            megawatt_hours(
                "planned_generation",
                "Generation of the planned plant",
                "In a year, if it is less than the project's. The rest of the project's output then displaces the grid.",
            ),
            optional=True,
        ),
        *FUEL.factor_inputs(),
    ),
]


def displaced_emissions(x: Scope, generated: Term) -> Term:
    if x.displaces == "grid":
        return generated * MARGIN.factor(x)
    x.get("planned_plant")  # The name is for the record alone.
    per_output = FUEL.factor(x) / x.planned_efficiency
    factor = x.step("Emission factor of the planned plant", "tCO2e/MWh", per_output, "ADB Eq. 6")
    if x.planned_generation is None:
        return generated * factor
    replaced = x.step("Planned generation replaced", "MWh", smaller(generated, x.planned_generation), RENEWABLE_NOTE)
    if not DISPLACES_GRID.holds(x):
        return replaced * factor
    rest = x.step("Generation that displaces the grid", "MWh", generated - replaced, RENEWABLE_NOTE)
    return replaced * factor + rest * MARGIN.factor(x)

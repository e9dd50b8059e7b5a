"""A power plant that burns fuel, known by its efficiency (ADB Eq. 6 and Appendix D)."""

from methodologies.engine import (
    ADB,
    EFFICIENCY,
    Choice,
    Condition,
    Default,
    FromTable,
    Input,
    NoDefault,
    Quantity,
    Scope,
    Term,
    given,
    only,
)
from methodologies.parts.fuel import Fuel
from methodologies.parts.output import CAPACITY

OFF_GRID_SIZES = (10, 50, 100, 200, 400, 1000)
FUEL = Fuel(ADB)


def _plant_in(table: str, words: str) -> Condition:
    return Condition(words, lambda x: x.tables.row(table, x.get("plant_type") or "") is not None)


def _efficiency(x: Scope) -> Term:
    if x.plant_type is None:
        raise NoDefault("Choosing the type of plant gives one.")
    if x.tables.row("plant-efficiency", x.plant_type):
        return x.tables.factor("plant-efficiency", x.plant_type, f"{x.plant_age}_unit_pct")
    band = next((f"up_to_{size}" for size in OFF_GRID_SIZES if round(x.capacity.to("kW"), 9) <= size), "above_1000")
    return x.tables.factor("offgrid-efficiency", x.plant_type, f"{band}_kw_pct")


def plant_efficiency(
    name: str = "efficiency", label: str = "Plant efficiency", default: Default | None = None
) -> Quantity:
    return Quantity(
        name,
        label,
        "%",
        help="Electricity out as a share of the fuel's net energy in: about 35% for an old plant, 58% for the best.",
        default=default,
        valid=EFFICIENCY,
        plausible=(5, 65),
        typical=38,
    )


PLANT: list[Input] = [
    FUEL.choice(),
    Choice(
        "plant_type",
        "Type of plant",
        FromTable("plant-efficiency", "offgrid-efficiency"),
        help="Only needed if you do not know the plant's efficiency. The last three are small off-grid plants.",
        optional=True,
        when=~given("efficiency"),
    ),
    Choice(
        "plant_age",
        "Age of plant",
        {"old": "Built before 2000", "new": "Built since 2000"},
        when=_plant_in("plant-efficiency", "`plant_type` is a grid plant"),
    ),
    *only(_plant_in("offgrid-efficiency", "`plant_type` is an off-grid plant"), CAPACITY),
    plant_efficiency(default=Default("the figure for the plant's type, and its age or size", _efficiency)),
    *FUEL.factor_inputs(),
]


def plant_emissions(x: Scope, electricity: Term) -> Term:
    return electricity / x.efficiency * FUEL.factor(x)

"""A power plant that burns fuel, known by its efficiency (ADB Eq. 6 and Appendix D)."""

from dataclasses import replace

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
    rounded,
)
from methodologies.engine.words import _
from methodologies.parts.fuel import Fuel
from methodologies.parts.output import CAPACITY, exceeds

OFF_GRID_SIZES = (10, 50, 100, 200, 400, 1000)
FUEL = Fuel(ADB)
# The usual fuels of each family of plants in Appendix D, by the start of its keys.
FAMILIES = {
    "coal-": ("anthracite", "bituminous-coal", "coking-coal", "sub-bituminous-coal", "lignite"),
    "oil-": ("crude-oil", "diesel", "residual-fuel-oil", "kerosene", "naphtha"),
    "natural-gas-": ("natural-gas",),
}


def _plant_in(table: str, words: str) -> Condition:
    return Condition(words, lambda x: x.tables.row(table, x.get("plant_type") or "") is not None)


def _efficiency(x: Scope) -> Term:
    if x.plant_type is None:
        raise NoDefault(_("Choosing the type of plant gives one."))
    if x.tables.row("plant-efficiency", x.plant_type):
        return x.tables.factor("plant-efficiency", x.plant_type, f"{x.plant_age}_unit_pct")
    kilowatts = round(x.capacity.to("kW"), 9)
    bands = [f"up_to_{size}" for size in OFF_GRID_SIZES if kilowatts <= size]
    band = bands[0] if bands else "above_1000"
    return x.tables.factor("offgrid-efficiency", x.plant_type, f"{band}_kw_pct")


def doubt_plant_type(x: Scope, name: str, fuel: str) -> None:
    family = next((start for start in FAMILIES if x[name].startswith(start)), None)
    if family and any(fuel in fuels for start, fuels in FAMILIES.items() if start != family):
        x.warn(name, _("This type of plant burns another fuel, so its efficiency may not fit. Check both."))


def _doubt_size(x: Scope) -> None:
    electricity = x.get("electricity") or x.get("electricity_generated")
    most = x.capacity * x.tables.constant("operating-hours")
    if electricity and exceeds(electricity, most):
        x.warn(
            "capacity",
            _(
                "A plant of this size gives at most {most} MWh a year, which is less than was entered. Check the "
                "units. For several plants of this size, the efficiency still holds."
            ).format(most=rounded(most.to("MWh"))),
        )


OFF_GRID_CAPACITY = replace(
    CAPACITY,
    help="The rated output of one unit, which sets its efficiency. Most are 10 to 2,000 kW.",
    check=_doubt_size,
)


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
        check=lambda x: doubt_plant_type(x, "plant_type", x.fuel),
    ),
    Choice(
        "plant_age",
        "Age of plant",
        {"old": "Built before 2000", "new": "Built since 2000"},
        when=_plant_in("plant-efficiency", "`plant_type` is a grid plant"),
    ),
    *only(_plant_in("offgrid-efficiency", "`plant_type` is an off-grid plant"), OFF_GRID_CAPACITY),
    plant_efficiency(default=Default("the figure for the plant's type, and its age or size", _efficiency)),
    *FUEL.factor_inputs(),
]


def plant_emissions(x: Scope, electricity: Term) -> Term:
    return electricity / x.efficiency * FUEL.factor(x)

"""A plant's expected yearly generation, in the megawatt-hours of ADB and the IFIs."""

from methodologies.engine import Choice, Default, Input, Quantity, Scope, Term, is_, only
from methodologies.parts.country import capacity_factor

CAPACITY = Quantity(
    "capacity",
    "Installed capacity",
    "MW",
    help="The plant's rated net output, from the feasibility study. Most are 1 to 1,000 MW.",
    plausible=(0.001, 12_000),
    typical=50,
)


def megawatt_hours(
    name: str, label: str, help: str, typical: float = 200_000, default: float | None = None
) -> Quantity:
    return Quantity(name, label, "MWh", help=help, default=default, plausible=(0, 6e7), typical=typical)


def output(default_capacity_factor: Default | None = None) -> list[Input]:
    return [
        Choice(
            "basis",
            "What is known",
            {"generation": "Its yearly generation", "capacity": "Its capacity and load factor"},
            question="What do you know about the output?",
        ),
        *only(
            is_("basis", "generation"),
            megawatt_hours("electricity_generated", "Electricity generated", "In a typical year, net of own use."),
        ),
        *only(
            is_("basis", "capacity"),
            CAPACITY,
            capacity_factor(default_capacity_factor, "Also called the load factor: about 85% for base load."),
        ),
    ]


def generation(x: Scope) -> Term:
    if x.basis == "generation":
        return x.electricity_generated
    return x.step("Electricity generated", "MWh", x.capacity * x.tables.constant("operating-hours") * x.capacity_factor)

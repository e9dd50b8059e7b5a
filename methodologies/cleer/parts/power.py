"""What solar, wind, hydro and geothermal power have in common."""

from collections.abc import Callable, Mapping, Sequence

from methodologies.cleer.parts.ageing import aged, ageing
from methodologies.cleer.parts.baselines import (
    ELECTRICITY_GENERATED,
    REPLACES_ELECTRICITY,
    power_baseline,
    power_baseline_emissions,
)
from methodologies.engine import (
    PROJECT,
    Choice,
    Emissions,
    Exact,
    Input,
    Meaning,
    Page,
    Quantity,
    Rating,
    Scope,
    Term,
    constant,
    is_,
    only,
)
from methodologies.engine.ranges import ZeroOr


def capacity(help: str, most: float, rating: Rating = Rating.ELECTRIC) -> Quantity:
    return Quantity(
        "capacity",
        "Installed capacity",
        "kW",
        help=help,
        plausible=(0.01, most),
        typical=250,
        means=Meaning.CAPACITY,
        rating=rating,
    )


def power_pages(
    equipment: str,
    noun: str,
    estimating: Sequence[Input],
    variable: bool = False,
    other_bases: Mapping[str, tuple[str, str]] | None = None,
) -> list[Page]:
    """`estimating` holds the technology's own inputs, for when its generation is not known."""
    bases = {
        "generation": ("The electricity it generated", "The most accurate, if it is metered."),
        "capacity": ("Its installed capacity", "Generation is then estimated from a capacity factor."),
        **(other_bases or {}),
    }
    system = [
        Choice("basis", "What is known", bases, question=f"What do you know about the {noun}?"),
        *only(is_("basis", "generation"), ELECTRICITY_GENERATED),
        *only(~is_("basis", "generation"), *estimating, *ageing(equipment)),
        Quantity(
            "project_factor",
            "Emission factor of the system",
            "tCO2e/MWh",
            help="CLEER counts renewable electricity as emitting nothing, and leaves out manufacture and building.",
            default=constant("renewable-factor"),
            plausible=ZeroOr(0.001, 0.5),
            means=Meaning.PLANT_FACTOR,
        ),
    ]
    return [
        Page("baseline", "What it replaces", power_baseline(variable)),
        Page("system", f"The {noun}", only(REPLACES_ELECTRICITY, *system)),
    ]


def power_emissions(
    x: Scope,
    estimate: Callable[[Scope], Term],
    reference: str,
    installed: Callable[[Scope], Term] = lambda x: x.capacity,
) -> Emissions:
    """`estimate` gives the generation when new, and `reference` is the equation of the action's own emissions."""
    if x.baseline == "fuel":
        return Emissions(power_baseline_emissions(x, None), Exact(0, "tCO2e"))
    known = x.basis == "generation"
    generated = x.electricity_generated if known else aged(x, estimate(x), "Electricity generated", "kWh")
    return Emissions(
        baseline=power_baseline_emissions(x, generated),
        project=x.step(PROJECT, "tCO2e", generated * x.project_factor, reference),
        capacity=None if known else installed(x),
        energy_generated=generated,
    )

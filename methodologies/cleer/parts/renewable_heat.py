"""What solar heating and geothermal direct heat have in common."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from methodologies.cleer.parts.ageing import aged, ageing
from methodologies.cleer.parts.heat import (
    FUEL_AMOUNT_KNOWN,
    HeatEquations,
    fuel_heat_emissions,
    heat_baseline,
    heat_baseline_emissions,
)
from methodologies.engine import (
    BASELINE,
    PROJECT,
    Choice,
    Emissions,
    Exact,
    Input,
    Page,
    Quantity,
    Scope,
    Term,
    constant,
    is_,
    only,
)
from methodologies.engine.ranges import ZeroOr

HEAT_GENERATED = Quantity(
    "heat_generated",
    "Heat generated",
    "GJ",
    help="In the reporting year, from a heat meter or the operator's records. A home's hot water takes 5 to 15 GJ.",
    units=("MJ", "TJ", "kWh", "MWh", "Gcal", "MMBtu", "therm"),
    plausible=ZeroOr(0.1, 5e7),
    typical=2000,
    seasonal=True,
)

PROJECT_FACTOR = Quantity(
    "project_factor",
    "Emission factor of the system",
    "tCO2e/GJ",
    help="CLEER counts renewable heat as emitting nothing. Enter a figure per unit of heat to count pumps, for example.",
    units=("kgCO2e/GJ", "tCO2e/MWh"),
    default=constant("renewable-heat-factor"),
    plausible=ZeroOr(0.0002, 0.15),
)


def heat_pages(
    equipment: str, noun: str, bases: Mapping[str, tuple[str, str]], estimating: Sequence[Input]
) -> list[Page]:
    """`bases` are the technology's ways to estimate its heat, and `estimating` holds their inputs."""
    metered = {"heat": ("The heat it delivered", "The most accurate, if it is metered.")}
    basis = Choice("basis", "What is known", {**metered, **bases}, question=f"What do you know about the {noun}?")
    replaced = is_("baseline", "fuel") & FUEL_AMOUNT_KNOWN
    system = [
        replace(basis, when=~replaced),
        replace(
            basis,
            when=replaced,
            optional=True,
            help="The fuel replaced is enough. With this, the heat is reported too.",
        ),
        *only(is_("basis", "heat"), HEAT_GENERATED),
        *only(is_("basis", *bases), *estimating, *ageing(equipment)),
        *only(is_("basis", *metered, *bases), PROJECT_FACTOR),
    ]
    return [Page("baseline", "What it replaces", heat_baseline()), Page("system", f"The {noun}", system)]


def heat_emissions(
    x: Scope, estimate: Callable[[Scope], Term], reference: str, equations: HeatEquations, capacity: Term | None
) -> Emissions:
    """`estimate` gives the heat when new, and `reference` is the equation of the action's own emissions."""
    if x.basis is None:
        return Emissions(fuel_heat_emissions(x, None, BASELINE, equations.fuel), Exact(0, "tCO2e"))
    heat = x.heat_generated if x.basis == "heat" else aged(x, estimate(x), "Heat generated", "GJ")
    return Emissions(
        baseline=heat_baseline_emissions(x, heat, equations),
        project=x.step(PROJECT, "tCO2e", heat * x.project_factor, reference),
        capacity=capacity,
        energy_generated=heat,
    )

"""What renewable electricity replaces (Eq. 6, 9 and 10, which each technology's section repeats)."""

from collections.abc import Callable
from dataclasses import replace

from methodologies.cleer.parts.generator import GENERATOR, generator_emissions
from methodologies.engine import BASELINE, CLEER, Choice, Input, Meaning, Quantity, Scope, Term, is_, only, rounded
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.words import _
from methodologies.parts.fuel import Fuel
from methodologies.parts.grid import grid, grid_use, line_loss

BASELINE_FUEL = Fuel(CLEER, "baseline_", "baseline fuel", means=Meaning.BASELINE)
OTHER_ELECTRICITY = {
    "grid": ("Electricity from the grid", "Also where the grid would have reached the site in time."),
    "diesel-generator": ("A diesel generator", "For sites that would have stayed off the grid."),
}
REPLACES_ELECTRICITY = is_("baseline", *OTHER_ELECTRICITY)

# Even an open fire turns a twentieth of its fuel into useful heat.
MOST_FUEL_PER_HEAT = 20
# Solid fuels that homes burn in fires and simple stoves, which waste most of their energy.
STOVE_FUELS = (
    "wood",
    "charcoal",
    "other-primary-solid-biomass",
    "municipal-wastes-biomass-fraction",
    "peat",
)

ELECTRICITY_GENERATED = Quantity(
    "electricity_generated",
    "Electricity generated",
    "kWh",
    help="In the reporting year, from the meter or the operator's records. Each kW installed gives 1,000 to 8,000 kWh.",
    plausible=ZeroOr(10, 5e10),
    typical=400_000,
    means=Meaning.GENERATION,
)


def fuel_replaced(declared: Input) -> Input:
    """The amount of fuel that a year's renewable energy replaces is that year's own, and so is no fixed baseline."""
    if isinstance(declared, Quantity) and declared.means is Meaning.BASELINE:
        return replace(declared, measured=True)
    return declared


def electricity_baseline(variable: bool | Callable[[Scope], bool] = False) -> list[Input]:
    """For electricity that can replace only other electricity."""
    return [
        Choice(
            "baseline",
            "Baseline energy",
            OTHER_ELECTRICITY,
            question="Without this action, where would the electricity have come from?",
            asks_reason=True,
            means=Meaning.BASELINE,
        ),
        *only(
            is_("baseline", "grid"),
            Choice(
                "connection",
                "Connection",
                {
                    "distributed": ("Close to its users", "Rooftop, on-site or microgrid. This avoids line losses."),
                    "central": ("At a power plant", "It feeds the grid as other plants do."),
                },
                question="Where is the electricity generated?",
            ),
            *grid(variable),
            *only(is_("connection", "distributed"), line_loss()),
        ),
        *only(is_("baseline", "diesel-generator"), *GENERATOR),
    ]


def power_baseline(variable: bool | Callable[[Scope], bool] = False) -> list[Input]:
    __, *grid_or_generator = electricity_baseline(variable)
    return [
        Choice(
            "baseline",
            "Baseline energy",
            OTHER_ELECTRICITY
            | {"fuel": ("A fuel burned on site", "Such as kerosene for lighting or LPG for cooking.")},
            question="Without this action, where would the energy have come from?",
            asks_reason=True,
            means=Meaning.BASELINE,
        ),
        *grid_or_generator,
        *only(
            is_("baseline", "fuel"),
            *map(fuel_replaced, BASELINE_FUEL.inputs("Which fuel would have been burned?", emissions_only=True)),
        ),
    ]


def doubt_fuel_replaced(x: Scope, energy: Term) -> None:
    """A stated amount of fuel sets the baseline alone, so it is compared with the `energy` that takes its place."""
    if not BASELINE_FUEL.has_energy(x):
        return
    fuel = BASELINE_FUEL.energy(x)
    if fuel > energy * MOST_FUEL_PER_HEAT:
        x.warn(
            "baseline_fuel_amount",
            _(
                "This fuel holds {fuel} GJ, far more than the {energy} GJ that replaces it. All of it is counted, "
                "so check both amounts and their units."
            ).format(fuel=rounded(fuel.to("GJ")), energy=rounded(energy.to("GJ"))),
        )


def power_baseline_emissions(x: Scope, electricity: Term | None, label: str = BASELINE) -> Term:
    """`electricity` is not needed where a fuel is replaced."""
    if x.baseline == "fuel":
        return x.step(label, "tCO2e", BASELINE_FUEL.emissions(x), "CLEER Eq. 10")
    assert electricity is not None
    if x.baseline == "diesel-generator":
        return x.step(label, "tCO2e", generator_emissions(x, electricity), "CLEER Eq. 9")
    loss = x.line_loss if x.connection == "distributed" else None
    return x.step(label, "tCO2e", grid_use(electricity, x.grid_factor, loss), "CLEER Eq. 6")

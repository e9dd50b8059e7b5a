"""Heat and power from one plant.

CLEER has a plant give one or the other. Here each output is set against its own baseline, by the section's own
equations, and the plant's fuel and emissions are counted once.
"""

from typing import NamedTuple

from methodologies.cleer.parts.baselines import power_baseline_emissions
from methodologies.cleer.parts.equipment import grid_emissions
from methodologies.cleer.parts.heat import FUEL_HEAT, HeatEquations, fuel_heat_emissions
from methodologies.cleer.parts.useful_heat import HEAT_DELIVERED, STEAM_HEAT, heat_delivered
from methodologies.engine import Choice, Inferred, Input, Meaning, Quantity, Scope, Term, is_, only, rounded
from methodologies.engine.words import _
from methodologies.parts.grid import grid, line_loss
from methodologies.parts.output import exceeds

FROM_POWER = "Baseline emissions from electricity"
FROM_HEAT = "Baseline emissions from heat"
BEST_PLANT = 92  # Heat and power together, in percent of the fuel's net energy.


class Outputs(NamedTuple):
    electricity: Term
    heat: Term


def _what_is_known(x: Scope) -> str:
    return "share" if x.given("heat_share") and not x.given("heat_delivered") else "amount"


COGENERATED_HEAT: list[Input] = [
    Choice(
        "heat_basis",
        "What is known of the heat",
        {"amount": "The heat or steam put to use", "share": "Its share of the fuel's energy"},
        question="What do you know about the heat?",
        default=Inferred("`share` if only `heat_share` is given, or else `amount`", _what_is_known),
    ),
    *only(is_("heat_basis", "amount"), HEAT_DELIVERED, STEAM_HEAT),
    Quantity(
        "heat_share",
        "Share of the fuel's energy used as heat",
        "%",
        help="Of its net energy, over the year: up to 45% from an engine and 70% from a steam plant, if all the heat "
        "finds a use.",
        when=is_("heat_basis", "share"),
        plausible=(2, 80),
        typical=35,
    ),
    Choice(
        "heat_baseline",
        "Baseline heat",
        {
            "fuel": ("A fuel burned on site", "Such as gas, oil or coal in a boiler."),
            "grid": ("Electricity from the grid", "Such as an electric boiler or heaters."),
            "none": (
                "From the same fuel, or not at all",
                "Such as a sugar mill that always raised its steam from bagasse. The heat then earns no credit.",
            ),
        },
        question="Without this action, where would the heat have come from?",
        asks_reason=True,
        means=Meaning.BASELINE,
    ),
    *only(is_("heat_baseline", "fuel"), *FUEL_HEAT),
    *only(is_("heat_baseline", "grid"), *grid(), line_loss()),
]


def heat_input(x: Scope) -> str:
    """The input that says how much heat there was."""
    return "heat_share" if x.heat_basis == "share" else "heat_delivered"


def cogenerated(x: Scope, fuel: Term, electricity: Term, at_fault: str) -> Outputs:
    """`fuel` is the net energy burned. If the outputs do not fit in it, the input `at_fault` is refused or doubted."""
    heat = x.step("Heat put to use", "GJ", fuel * x.heat_share) if x.heat_basis == "share" else heat_delivered(x)
    both = heat + electricity
    figures = {
        "heat": rounded(heat.to("GJ")),
        "electricity": rounded(electricity.to("GJ")),
        "fuel": rounded(fuel.to("GJ")),
    }
    if exceeds(both, fuel):
        message = _(
            "{heat} GJ of heat and {electricity} GJ of electricity are more than the {fuel} GJ in the fuel. Check "
            "the amounts and their units. If the plant burns another fuel too, enter only this fuel's part of the output."
        )
        x.refuse(at_fault, message.format(**figures))
    if both.to("GJ") > fuel.to("GJ") * BEST_PLANT / 100:
        message = _(
            "{heat} GJ of heat and {electricity} GJ of electricity are nearly all of the {fuel} GJ in the fuel. Few "
            "plants put so much to use, so check the amounts."
        )
        x.warn(at_fault, message.format(**figures))
    return Outputs(electricity, heat)


def cogeneration_baseline(x: Scope, outputs: Outputs, equations: HeatEquations) -> Term:
    from_power = power_baseline_emissions(x, outputs.electricity, FROM_POWER)
    if x.heat_baseline == "fuel":
        return from_power + fuel_heat_emissions(x, outputs.heat, FROM_HEAT, equations.fuel)
    if x.heat_baseline == "grid":
        return from_power + grid_emissions(x, FROM_HEAT, outputs.heat, f"CLEER Eq. {equations.grid}")
    return from_power

"""The energy that burning biomass gives, and what that replaces (Eq. 64 to 66)."""

from dataclasses import replace

from methodologies.cleer.parts.baselines import (
    ELECTRICITY_GENERATED,
    REPLACES_ELECTRICITY,
    doubt_fuel_replaced,
    power_baseline,
    power_baseline_emissions,
)
from methodologies.cleer.parts.cogeneration import COGENERATED_HEAT, cogenerated, cogeneration_baseline
from methodologies.cleer.parts.heat import FUEL_HEAT, HeatEquations, fuel_heat_emissions
from methodologies.cleer.parts.useful_heat import HEAT_DELIVERED, STEAM_HEAT, heat_delivered
from methodologies.engine import BASELINE, Choice, Input, Scope, Term, given, is_, only, rounded
from methodologies.engine.words import _

EQUATIONS = HeatEquations(grid=64, fuel=66)
REPLACES_FUEL = is_("baseline", "fuel")
BOTH = is_("use", "heat-and-power")

USE = Choice(
    "use",
    "What the plant gives",
    {
        "electricity": "Electricity alone",
        "heat-and-power": ("Both heat and power", "Its heat or steam is put to use too."),
    },
    question="What does the plant give?",
    default="electricity",
    fold="It gives heat or steam too (cogeneration)",
)


def biomass_use() -> list[Input]:
    baseline, *replaced = power_baseline()
    heat_in_place_of_fuel = replace(
        HEAT_DELIVERED,
        help="As an energy or as tonnes of steam. With it you may leave out the amount of fuel replaced.",
        optional=True,
        fold="You know the heat or steam that it gives",
    )
    return [
        replace(baseline, help="If the plant gives both heat and power, answer for its electricity first."),
        *only(
            REPLACES_FUEL & given("heat_delivered"), *FUEL_HEAT
        ),  # Declared first, these then make the amount optional.
        *replaced,
        *only(REPLACES_FUEL, heat_in_place_of_fuel, STEAM_HEAT),
        *only(REPLACES_ELECTRICITY, ELECTRICITY_GENERATED, USE),
        *only(BOTH, *COGENERATED_HEAT),
    ]


def _doubt_electricity(x: Scope, energy: Term) -> None:
    generated = x.electricity_generated
    if generated > energy:
        message = _(
            "This biomass holds {energy} GJ, less than the {generated} GJ of electricity made from it. Check "
            "both amounts and their units."
        )
        x.warn("biomass_amount", message.format(energy=rounded(energy.to("GJ")), generated=rounded(generated.to("GJ"))))


def _doubt_heat(x: Scope, heat: Term, energy: Term) -> None:
    if heat > energy:
        message = _(
            "This biomass holds {energy} GJ, less than the {heat} GJ of heat made from it. Check both amounts and "
            "their units."
        )
        x.warn("biomass_amount", message.format(energy=rounded(energy.to("GJ")), heat=rounded(heat.to("GJ"))))


def biomass_baseline(x: Scope, energy: Term) -> Term:
    """`energy` is that of the biomass burned."""
    if BOTH.holds(x):
        outputs = cogenerated(x, energy, x.electricity_generated, at_fault="biomass_amount")
        return x.step(BASELINE, "tCO2e", cogeneration_baseline(x, outputs, EQUATIONS))
    if x.get("heat_delivered") is not None:
        heat = heat_delivered(x)
        _doubt_heat(x, heat, energy)
        return fuel_heat_emissions(x, heat, BASELINE, EQUATIONS.fuel)
    if x.baseline == "fuel":
        doubt_fuel_replaced(x, energy)
    else:
        _doubt_electricity(x, energy)
    return power_baseline_emissions(x, x.get("electricity_generated"))

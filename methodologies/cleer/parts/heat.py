"""What renewable heat replaces (Eq. 22 and 23, which the other sections repeat)."""

from dataclasses import replace
from typing import NamedTuple

from methodologies.cleer.parts.baselines import BASELINE_FUEL, STOVE_FUELS, doubt_fuel_replaced, fuel_replaced
from methodologies.engine import (
    BASELINE,
    EFFICIENCY,
    Choice,
    Default,
    Input,
    Meaning,
    Quantity,
    Scope,
    Term,
    given,
    is_,
    only,
    rounded,
)
from methodologies.engine.ranges import WIDE_GAP
from methodologies.engine.units import with_unit
from methodologies.engine.words import _
from methodologies.parts.grid import grid, grid_use, line_loss

FUEL_AMOUNT_KNOWN = given("baseline_fuel_amount")
BEST_STOVE = 80  # In percent.


def _baseline_efficiency(x: Scope) -> Term:
    default = x.tables.constant("baseline-heater-efficiency")
    if x.baseline_fuel in STOVE_FUELS and default.to("%") > BEST_STOVE:
        message = _(
            "The default of {default} is far too high for this fuel, so the fuel saved may be several times too low. "
            "An open fire reaches 10 to 15%, a simple wood or charcoal stove 20 to 30%, and a boiler 60 to 80%. "
            "Enter your own."
        )
        x.warn("baseline_efficiency", message.format(default=with_unit(rounded(default.to("%")), "%")))
    return default


BASELINE_EFFICIENCY = Quantity(
    "baseline_efficiency",
    "Efficiency of the baseline heater",
    "%",
    help="Heat out as a share of the fuel's energy in: 10 to 15% for an open fire, and 70 to 90% for a gas boiler.",
    default=Default("a single default", _baseline_efficiency),
    valid=EFFICIENCY,
    plausible=(5, 100),
    widest_gap=WIDE_GAP,
)

FUEL_HEAT: list[Input] = [
    BASELINE_FUEL.choice("Which fuel would have been burned?"),
    fuel_replaced(
        BASELINE_FUEL.amount(
            "The year's fuel that is no longer burned, from earlier invoices. Without it, it is worked out from the heat.",
            optional=True,
            seasonal=True,
        )
    ),
    replace(BASELINE_EFFICIENCY, when=~FUEL_AMOUNT_KNOWN),
    *BASELINE_FUEL.properties(),
]


class HeatEquations(NamedTuple):
    """The numbers under which a section prints the two baselines."""

    grid: int
    fuel: int


def heat_baseline() -> list[Input]:
    return [
        Choice(
            "baseline",
            "Baseline energy",
            {
                "grid": ("Electricity from the grid", "Such as electric water heaters or radiators."),
                "fuel": ("A fuel burned on site", "Such as gas, oil, coal or wood in a boiler or stove."),
            },
            question="Without this action, where would the heat have come from?",
            asks_reason=True,
            means=Meaning.BASELINE,
        ),
        *only(is_("baseline", "grid"), *grid(), line_loss()),
        *only(is_("baseline", "fuel"), *FUEL_HEAT),
    ]


def fuel_heat_emissions(x: Scope, heat: Term | None, label: str, equation: int) -> Term:
    """An amount of fuel that was given counts in place of `heat`, which may then be unknown."""
    fuel = x.baseline_fuel_amount
    if fuel is None:
        assert heat is not None
        fuel = x.step("Energy in baseline fuel", "GJ", heat / x.baseline_efficiency)
    elif heat is not None:
        doubt_fuel_replaced(x, heat)
    return x.step(label, "tCO2e", BASELINE_FUEL.emissions(x, fuel), f"CLEER Eq. {equation}")


def heat_baseline_emissions(x: Scope, heat: Term, equations: HeatEquations, label: str = BASELINE) -> Term:
    if x.baseline == "fuel":
        return fuel_heat_emissions(x, heat, label, equations.fuel)
    return x.step(label, "tCO2e", grid_use(heat, x.grid_factor, x.line_loss), f"CLEER Eq. {equations.grid}")

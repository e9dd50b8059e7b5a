"""Switching to another fuel or to grid electricity, where the amounts used are known (Eq. 7 and 10 to 12)."""

from dataclasses import replace

from methodologies.cleer.parts.baselines import BASELINE_FUEL, STOVE_FUELS
from methodologies.cleer.parts.equipment import grid_emissions
from methodologies.cleer.parts.savings import ACTION_ELECTRICITY, ACTION_FUEL, BASELINE_ELECTRICITY
from methodologies.engine import BASELINE, PROJECT, Choice, Default, Emissions, Input, Meaning, Scope, Term, is_, only
from methodologies.engine.ranges import WIDE_GAP
from methodologies.engine.words import _
from methodologies.parts.grid import grid, line_loss

TO_FUEL = is_("action_source", "fuel")
TO_GRID = is_("action_source", "grid")


def _same_energy(x: Scope) -> Term:
    if x.baseline_fuel in STOVE_FUELS and x.action_fuel not in STOVE_FUELS:
        message = _(
            "The default takes both fuels to be burned equally well, so this amount may be several times too low. "
            "An open fire reaches 10 to 15%, a simple wood or charcoal stove 20 to 30%, and a gas stove about 55%. "
            "Enter your own."
        )
        x.warn("baseline_fuel_amount", message)
    return x.step("Amount of baseline fuel", "GJ", ACTION_FUEL.energy(x))


def _doubt_grid_on_both_sides(x: Scope) -> None:
    if x.baseline == "grid" and x.action_source == "grid":
        x.warn("baseline", _("Both sides use the grid, so nothing is switched. Report it as using less energy."))


SWITCHED_TO: list[Input] = [
    Choice(
        "action_source",
        "Energy used now",
        {"fuel": "A fuel burned on site", "grid": "Electricity from the grid"},
        question="What did the action switch to?",
        default="fuel",
        fold="It switched to electricity from the grid",
    ),
    *only(TO_FUEL, *ACTION_FUEL.inputs("Which fuel is burned now?")),
    *only(TO_GRID, ACTION_ELECTRICITY, *grid(), line_loss()),
]

SWITCHED_FROM: list[Input] = [
    Choice(
        "baseline",
        "Baseline energy",
        {"fuel": "Another fuel", "grid": "Electricity from the grid"},
        question="Without this action, where would the energy have come from?",
        asks_reason=True,
        check=_doubt_grid_on_both_sides,
        means=Meaning.BASELINE,
    ),
    *only(is_("baseline", "grid"), BASELINE_ELECTRICITY, *grid(), line_loss()),
    *only(
        is_("baseline", "fuel"),
        BASELINE_FUEL.choice("Which fuel would have been burned?"),
        replace(
            BASELINE_FUEL.amount(default=Default("the same energy as in the fuel used now", _same_energy)),
            when=TO_FUEL,
            widest_gap=WIDE_GAP,
        ),
        # A motor or a heat pump does the same work on far less energy, so the electricity gives no default.
        replace(
            BASELINE_FUEL.amount("What the same work would have burned in the year, from earlier invoices."),
            when=TO_GRID,
        ),
        *BASELINE_FUEL.properties(),
    ),
]


def switching_emissions(x: Scope) -> Emissions:
    if x.baseline == "grid":
        before = grid_emissions(x, BASELINE, x.baseline_electricity, "CLEER Eq. 7")
    else:
        before = x.step(BASELINE, "tCO2e", BASELINE_FUEL.emissions(x), "CLEER Eq. 10")
    if x.action_source == "grid":
        now = grid_emissions(x, PROJECT, x.action_electricity, "CLEER Eq. 11")
    else:
        now = x.step(PROJECT, "tCO2e", ACTION_FUEL.emissions(x), "CLEER Eq. 12")
    return Emissions(before, now)

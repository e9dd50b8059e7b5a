"""Using less energy, where the amounts used are known (Eq. 7 to 12)."""

from typing import NamedTuple

from methodologies.cleer.parts.baselines import BASELINE_FUEL
from methodologies.cleer.parts.generator import GENERATOR, generator_emissions
from methodologies.engine import (
    BASELINE,
    CLEER,
    LOSS,
    PROJECT,
    Choice,
    Emissions,
    Inferred,
    Input,
    Meaning,
    Quantity,
    Scope,
    Term,
    is_,
    only,
)
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.terms import Step
from methodologies.engine.words import _
from methodologies.parts.fuel import Fuel, fuel_amount
from methodologies.parts.grid import grid, grid_use, line_loss

ACTION_FUEL = Fuel(CLEER, "action_", "fuel used now", other_amounts=("saved_fuel_amount",))
ELECTRIC = is_("energy_source", "grid", "diesel-generator")
BURNED = is_("energy_source", "fuel")


def electricity(name: str, label: str, help: str, typical: float, means: Meaning | None = None) -> Quantity:
    return Quantity(name, label, "kWh", help=help, plausible=ZeroOr(10, 2e10), typical=typical, means=means)


ACTION_ELECTRICITY = electricity(
    "action_electricity", "Electricity used now", "In the reporting year, from bills or meters.", 70_000
)

BASELINE_ELECTRICITY = electricity(
    "baseline_electricity",
    "Baseline electricity",
    "What would have been used in the year without the action, often the bills of the year before it.",
    100_000,
    means=Meaning.BASELINE,
)


def _what_is_known(x: Scope) -> str:
    if x.given("savings"):
        return "percent"
    saved = "saved_fuel_amount" if x.energy_source == "fuel" else "saved_electricity"
    return "amount" if x.given(saved) else "baseline"


ENERGY_NOW: list[Input] = [
    Choice(
        "energy_source",
        "Energy source",
        {
            "grid": "Electricity from the grid",
            "diesel-generator": "A diesel generator",
            "fuel": "A fuel burned on site",
        },
        question="What kind of energy is saved?",
        asks_reason=True,
        means=Meaning.BASELINE,
    ),
    *only(ELECTRIC, ACTION_ELECTRICITY),
    *only(is_("energy_source", "grid"), *grid(), line_loss()),
    *only(is_("energy_source", "diesel-generator"), *GENERATOR),
    *only(BURNED, *ACTION_FUEL.inputs("Which fuel is burned now?")),
]

ENERGY_BEFORE: list[Input] = [
    Choice(
        "savings_basis",
        "What is known of the saving",
        {
            "baseline": "What would have been used without the action",
            "percent": "The share saved",
            "amount": "The amount saved",
        },
        question="What do you know about the saving?",
        default=Inferred("whichever of the three is given", _what_is_known),
    ),
    *only(is_("savings_basis", "baseline") & ELECTRIC, BASELINE_ELECTRICITY),
    *only(is_("savings_basis", "baseline") & BURNED, *BASELINE_FUEL.inputs("Which fuel would have been burned?")),
    Quantity(
        "savings",
        "Share saved",
        "%",
        help="Of the energy that would have been used, often 10 to 60%. An energy audit or the supplier gives it.",
        when=is_("savings_basis", "percent"),
        valid=LOSS,
        plausible=(1, 95),
        typical=30,
    ),
    *only(
        is_("savings_basis", "amount"),
        *only(ELECTRIC, electricity("saved_electricity", "Electricity saved", "In the reporting year.", 30_000)),
        *only(BURNED, fuel_amount("saved_fuel_amount", "Fuel saved", "In the reporting year, of the fuel used now.")),
    ),
]


class Equations(NamedTuple):
    """The numbers under which a section prints these equations. A pair is the baseline's, then the action's."""

    percent: int
    grid: tuple[int, int]
    fuel: tuple[int, int]


GENERAL = Equations(percent=8, grid=(7, 11), fuel=(10, 12))


def _doubt_one_sided_figures(x: Scope) -> None:
    """An own figure for the same fuel on one side alone would pass for a saving."""
    if x.action_fuel != x.baseline_fuel:
        return
    for suffix in ("_ncv", "_density", "_fnrb", "_factor"):
        names = [ACTION_FUEL.name(suffix), BASELINE_FUEL.name(suffix)]
        defaulted = [name for name in names if not x.given(name)]
        if len(defaulted) == 1 and all(map(x.in_force, names)):
            x.warn(
                defaulted[0], _("The same fuel has your own figure on the other side. Enter it here too, if it holds.")
            )


def _baseline_electricity(x: Scope, now: Term, equations: Equations) -> Term:
    label = "Baseline electricity"
    if x.savings_basis == "percent":
        return x.step(label, "kWh", now / (1 - x.savings), f"CLEER Eq. {equations.percent}")
    if x.savings_basis == "amount":
        return x.step(label, "kWh", now + x.saved_electricity, "CLEER section 3.1.4")
    return x.baseline_electricity


def _baseline_fuel_energy(x: Scope, now: Term, equations: Equations) -> Term:
    label = "Energy in baseline fuel"
    if x.savings_basis == "percent":
        return x.step(label, "GJ", now / (1 - x.savings), f"CLEER Eq. {equations.percent}")
    if x.savings_basis == "amount":
        saved = ACTION_FUEL.energy(x, x.saved_fuel_amount, "Energy saved")
        return x.step(label, "GJ", now + saved, "CLEER section 3.1.4")
    _doubt_one_sided_figures(x)
    return BASELINE_FUEL.energy(x)


def _electricity_emissions(x: Scope, label: str, used: Term, grid_equation: int) -> Step:
    if x.energy_source == "grid":
        return x.step(label, "tCO2e", grid_use(used, x.grid_factor, x.line_loss), f"CLEER Eq. {grid_equation}")
    return x.step(label, "tCO2e", generator_emissions(x, used), "CLEER Eq. 9")


def savings_emissions(x: Scope, equations: Equations = GENERAL) -> Emissions:
    if x.energy_source == "fuel":
        now = ACTION_FUEL.energy(x)
        before = _baseline_fuel_energy(x, now, equations)
        fuel_before = BASELINE_FUEL if x.savings_basis == "baseline" else ACTION_FUEL
        baseline_equation, action_equation = equations.fuel
        baseline = x.step(BASELINE, "tCO2e", before * fuel_before.factor(x), f"CLEER Eq. {baseline_equation}")
        project = x.step(PROJECT, "tCO2e", now * ACTION_FUEL.factor(x), f"CLEER Eq. {action_equation}")
    else:
        now = x.action_electricity
        before = _baseline_electricity(x, now, equations)
        baseline_equation, action_equation = equations.grid
        baseline = _electricity_emissions(x, BASELINE, before, baseline_equation)
        project = _electricity_emissions(x, PROJECT, now, action_equation)
    return Emissions(baseline, project, energy_saved=before - now)

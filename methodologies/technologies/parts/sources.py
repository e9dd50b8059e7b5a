"""The emissions of a fuel and of the grid, as steps that cite each framework's own equation."""

from methodologies.engine import ADB, CLEER, Default, Exact, Framework, Input, Scope, Term
from methodologies.parts.fuel import Fuel
from methodologies.parts.grid import grid, grid_use, line_loss

FUEL_EQUATION = {CLEER: "CLEER Eq. 10", ADB: "ADB Eq. 2"}
GRID_EQUATION = {CLEER: "CLEER Eq. 6", ADB: "ADB Eq. 3"}
GENERATOR_EQUATION = {CLEER: "CLEER Eq. 9", ADB: "ADB Eq. 6"}  # Electricity from a fuel, at an efficiency.

GRID: list[Input] = grid(variable=False)
GRID_AND_LOSS: list[Input] = [*GRID, line_loss()]


def published_efficiency(key: str) -> Default:
    """A row of the table `technology-efficiency`."""

    def find(x: Scope) -> Term:
        row = x.tables.rows("technology-efficiency")[key]
        return x.tables.factor("technology-efficiency", key, "efficiency_pct", row["name"])

    return Default("a single default", find)


def fuel_emissions(x: Scope, fuel: Fuel, label: str, energy: Term) -> Term:
    """`energy` is net, as `fuel.energy` gives it."""
    return x.step(label, "tCO2e", energy * fuel.factor(x), FUEL_EQUATION[fuel.framework])


def grid_emissions(x: Scope, framework: Framework, label: str, electricity: Term, with_loss: bool = True) -> Term:
    emitted = grid_use(electricity, x.grid_factor, x.line_loss if with_loss else None)
    return x.step(label, "tCO2e", emitted, GRID_EQUATION[framework])


def no_emissions(x: Scope, label: str) -> Term:
    return x.step(label, "tCO2e", Exact(0, "tCO2e", "No emissions"))

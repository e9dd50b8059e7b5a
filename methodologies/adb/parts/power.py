"""What A, B and C share: a new renewable plant whose output would otherwise have come from the grid."""

from collections.abc import Callable, Sequence

from methodologies.engine import BASELINE, Default, Emissions, Input, Meaning, Page, Quantity, Scope, Term, is_, only
from methodologies.engine.ranges import ZeroOr
from methodologies.parts.country import capacity_factor, country_default
from methodologies.parts.grid import grid
from methodologies.parts.output import generation, output


def load_factor(column: str, help: str, plausible: tuple[float, float]) -> Quantity:
    return capacity_factor(country_default("capacity_factor", column), help, plausible)


HYDRO_LOAD_FACTOR = load_factor("hydro_cf_pct", "Usually 30 to 60% for hydropower.", (10, 95))


def plant_factor(name: str, label: str, help: str, default: Default) -> Quantity:
    return Quantity(
        name, label, "tCO2e/MWh", help=help, default=default, plausible=ZeroOr(0.002, 1.5), means=Meaning.PLANT_FACTOR
    )


def power_pages(
    kind: Sequence[Input],
    load_factors: Sequence[Input],
    factors: Sequence[Input] = (),
    variable: bool | Callable[[Scope], bool] = False,
) -> list[Page]:
    known = [declared for declared in output() if declared.means is not Meaning.CAPACITY_FACTOR]
    return [
        Page("plant", "The plant", [*kind, *known, *only(is_("basis", "capacity"), *load_factors), *factors]),
        Page("grid", "The grid that it supplies", grid(variable)),
    ]


def power_emissions(x: Scope, project: Term, reference: str) -> Emissions:
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", generation(x) * x.grid_factor, reference),
        project=project,
        capacity=x.get("capacity"),
        energy_generated=generation(x),
    )

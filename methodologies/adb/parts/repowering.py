"""What H and I share: a fossil plant that comes to generate more, where the grid would have supplied the difference."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from methodologies.adb.parts.life import MAINTENANCE_ONLY, remaining_life
from methodologies.engine import BASELINE, Emissions, Input, Page, Scope, Term, rounded
from methodologies.engine.problems import Undecided
from methodologies.engine.words import _, gettext_noop, lower_case
from methodologies.parts.fuel import Fuel
from methodologies.parts.grid import grid
from methodologies.parts.output import exceeds, generation_input, generation_inputs, generation_of

EXISTING = "existing_generation"
IMPROVED = "project_generation"
USUAL_EFFICIENCY = (10, 65)


def _efficiency(x: Scope, fuel: Fuel, generation: str) -> float | None:
    burned = fuel.energy(x)
    return (generation_of(x, generation) / burned).to("%") if burned.value else None


def doubt_efficiency(x: Scope, fuel: Fuel, generation: str) -> None:
    """A slip in the unit of the fuel or of the generation shows as a plant that could not exist."""
    efficiency = _efficiency(x, fuel, generation)
    if efficiency is None:
        x.warn(fuel.name("_amount"), _("The plant cannot generate without fuel. Check this amount."))
    elif not USUAL_EFFICIENCY[0] <= efficiency <= USUAL_EFFICIENCY[1]:
        x.warn(
            fuel.name("_amount"),
            _(
                "This fuel and the {label} mean an efficiency of {efficiency}%, where 25 to 60% is usual. Check "
                "both amounts and their units."
            ).format(label=lower_case(_(x.declared[generation][0].label)), efficiency=rounded(efficiency)),
        )


def _refuse_less_output(x: Scope) -> None:
    before = generation_of(x, EXISTING)
    after = generation_of(x, IMPROVED)
    if exceeds(before, after):
        x.refuse(
            generation_input(x, IMPROVED),
            _(
                "The project's {after} MWh a year is less than the existing plant's {before} MWh. Check both. If "
                "output really falls, enter only the part of the existing generation and fuel that the project "
                "replaces."
            ).format(after=rounded(after.to("MWh")), before=rounded(before.to("MWh"))),
        )


def _as_new_plant(x: Scope, fuel: Fuel) -> dict[str, Any]:
    """The rows of ADB's example 1A: the grid is the baseline for all the output."""

    def typed(names: dict[str, str]) -> dict[str, Any]:
        return {there: x.entries[here] for there, here in names.items() if x.given(here)}

    output = typed({name: f"project_{name}" for name in ("capacity", "capacity_factor")})
    output |= typed({"electricity_generated": IMPROVED})
    plant = typed({f"fuel{suffix}": fuel.name(suffix) for suffix in ("", "_ncv", "_density", "_fnrb", "_factor")})
    with suppress(Undecided):  # The later pages may not have been filled in yet.
        output["basis"] = x.project_basis
        if efficiency := _efficiency(x, fuel, IMPROVED):
            plant["efficiency"] = round(efficiency, 6)
    return {
        "remaining_life": None,
        "baseline_sources": [{"kind": "grid-generation", **output}],
        "project_sources": [{"kind": "power-plant", **output, **plant}],
    }


def repowering_pages(before: Sequence[Input], after: Sequence[Input], project_fuel: Fuel) -> list[Page]:
    life = remaining_life(
        gettext_noop("The grid is then the baseline for all its output."),
        "adb-general",
        carry=lambda x: _as_new_plant(x, project_fuel),
    )
    existing = generation_inputs(
        EXISTING,
        "Generation of the existing plant",
        "Net of own use: the mean of its last three years. 200 MW at 70% load gives about 1,200,000 MWh.",
    )
    basis, *improved = generation_inputs(
        IMPROVED,
        "Generation with the project",
        "The whole plant's in a typical year, not only the increase. The feasibility study has it.",
    )
    return [
        Page("baseline", "The existing plant", [life, MAINTENANCE_ONLY, *existing, *before]),
        Page("project", "With the project", [replace(basis, check=_refuse_less_output), *improved, *after]),
        Page("grid", "The grid that it supplies", grid()),
    ]


def repowering_emissions(x: Scope, existing: Term, project: Term, reference: str) -> Emissions:
    before = generation_of(x, EXISTING)
    after = generation_of(x, IMPROVED)
    added = x.step("Added generation", "MWh", after - before, reference)
    from_grid = x.step("Grid emissions for the added generation", "tCO2e", added * x.grid_factor, reference)
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", existing + from_grid, reference),
        project=project,
        capacity=x.get("project_capacity"),
        energy_generated=after,
        remaining_life=x.remaining_life,
    )

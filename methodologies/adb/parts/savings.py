"""An amount saved, in place of the energy used on one side or both. It is the difference that ¶36 and ¶40 ask for."""

from collections.abc import Iterable
from dataclasses import replace

from methodologies.engine import (
    BASELINE,
    PROJECT,
    Choice,
    Emissions,
    Exact,
    Inferred,
    Input,
    Scope,
    Term,
    is_,
    rounded,
    total,
)
from methodologies.engine.words import _
from methodologies.parts.output import exceeds
from methodologies.parts.uses import ON_GRID, USE, energy_used, use_emissions, uses

KNOWS_BOTH = is_("basis", "use")
KNOWS_BASELINE = is_("basis", "use", "baseline-and-saving")
KNOWS_PROJECT = is_("basis", "use", "project-and-saving")


def _what_is_known(x: Scope) -> str:
    has_baseline = x.given("baseline_uses")
    has_project = x.given("project_uses")
    if not x.given("saved_uses") or (has_baseline and has_project):
        return "use"
    if has_baseline:
        return "baseline-and-saving"
    return "project-and-saving" if has_project else "saving"


BASIS = Choice(
    "basis",
    "What is known",
    {
        "use": "The energy used without the project, and with it",
        "baseline-and-saving": "The energy used without the project, and the amount saved",
        "project-and-saving": "The energy used with the project, and the amount saved",
        "saving": "Only the amount saved",
    },
    question="What do you know?",
    help="A switch to another fuel needs the energy used on both sides.",
    default=Inferred("whichever rows are given", _what_is_known),
    fold="Work from an amount saved",
)


def _kind_of_energy(row: Scope) -> tuple[str, ...]:
    return ("grid",) if row.energy_source in ON_GRID else (row.energy_source, row.fuel)


def _energy_like(one: Scope, rows: Iterable[Scope]) -> Term:
    return total((energy_used(row) for row in rows if _kind_of_energy(row) == _kind_of_energy(one)), "MWh")


def _refuse_more_than_is_used(x: Scope) -> None:
    if x.basis != "baseline-and-saving":
        return
    for row in x.saved_uses:
        saved = _energy_like(row, x.saved_uses)
        used = _energy_like(row, x.baseline_uses)
        if exceeds(saved, used):
            row.refuse(
                "energy_source",
                _(
                    "The project saves {saved} MWh of this energy, but only {used} MWh of it is used without the "
                    "project. Check both amounts, and that the source and the fuel are the same."
                ).format(saved=rounded(saved.to("MWh")), used=rounded(used.to("MWh"))),
            )


def _reworded(field: Input) -> Input:
    """A row of energy used, in the words for energy saved."""
    match field.name:
        case "energy_source":
            return replace(field, question="What kind of energy is saved?")
        case "electricity":
            return replace(field, label="Electricity saved", help="In a typical year, at the meter.")
        case "power":
            return replace(
                field, label="Power saved by one unit", help="The old unit's average draw less the new one's."
            )
        case "fuel_amount":
            return replace(field, label="Amount of fuel saved", help="In a year, as a volume, a mass or an energy.")
    return field


SAVED_USES = replace(
    uses(
        "saved_uses",
        "Energy saved",
        "Saving",
        "For the same output, from the energy audit. Add a row for electricity and one for each fuel.",
        fields=[_reworded(field) for field in USE],
    ),
    when=~KNOWS_BOTH,
    check=_refuse_more_than_is_used,
)


def _emissions(x: Scope, rows: Iterable[Scope]) -> Term:
    """A saving says nothing of a change in the grid's losses, so the baseline's hold on both sides."""
    return total(use_emissions(row, lambda: x.grid_factor, lambda: x.baseline_line_loss) for row in rows)


def saving_emissions(x: Scope, reference: str) -> Emissions:
    saved = x.step("Emissions of the energy saved", "tCO2e", _emissions(x, x.saved_uses), reference)
    if x.basis == "baseline-and-saving":
        baseline = x.step(BASELINE, "tCO2e", _emissions(x, x.baseline_uses), reference)
        if exceeds(saved, baseline):
            x.refuse(
                "saved_uses",
                _("The energy saved emits more than all that is used. Enter the same factors in both sets of rows."),
            )
        project = x.step(PROJECT, "tCO2e", baseline - saved, reference)
    elif x.basis == "project-and-saving":
        project = x.step(PROJECT, "tCO2e", _emissions(x, x.project_uses), reference)
        baseline = x.step(BASELINE, "tCO2e", project + saved, reference)
    else:
        x.warn(
            None,
            _(
                "Only the saving is known, so the baseline and project emissions both leave out the energy that is "
                "still used. This does not change the reduction."
            ),
        )
        baseline = x.step(BASELINE, "tCO2e", saved, reference)
        project = x.step(PROJECT, "tCO2e", Exact(0, "tCO2e", "Energy still used, not counted"), reference)
    return Emissions(baseline, project, energy_saved=total(map(energy_used, x.saved_uses)))

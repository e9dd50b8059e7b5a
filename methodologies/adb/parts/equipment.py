"""What D and E share: the energy that equipment uses with and without the project."""

from collections.abc import Sequence
from dataclasses import replace

from methodologies.adb.parts.savings import KNOWS_BOTH, KNOWS_PROJECT
from methodologies.engine import Page, Rows, Scope, Term, only, total
from methodologies.engine.words import _
from methodologies.parts.grid import grid, line_loss
from methodologies.parts.uses import energy_used, use_emissions, uses, uses_grid

PROJECT_USES: Rows = replace(
    uses(
        "project_uses",
        "Energy used with the project",
        "Project use",
        "What the project's equipment will use in a year. Add a row for electricity and one for each fuel.",
    ),
    when=KNOWS_PROJECT,
)


def grid_page(*baseline_sides: str) -> Page:
    on_grid = uses_grid(*baseline_sides, "project_uses", "saved_uses")
    return Page(
        "grid",
        "The grid and leakage",
        [
            *only(on_grid, *grid()),
            *only(
                uses_grid(*baseline_sides) | (~KNOWS_BOTH & on_grid),
                line_loss("baseline_line_loss", "Line loss without the project"),
            ),
            *only(KNOWS_BOTH & uses_grid("project_uses"), line_loss("project_line_loss", "Line loss with the project")),
        ],
    )


def doubt_losses(x: Scope) -> None:
    """The equipment seldom changes the grid's losses, so one typed loss beside a default is probably an oversight."""
    names = ("baseline_line_loss", "project_line_loss")
    defaulted = [name for name in names if not x.given(name)]
    before, after = (x.get(name) for name in names)
    if len(defaulted) == 1 and before is not None and after is not None and before.value != after.value:
        x.warn(
            defaulted[0],
            _(
                "You entered the other line loss and left this at its default, so their difference counts in the "
                "result. If the project does not change the losses, enter the same for both."
            ),
        )


def side_emissions(x: Scope, side: str) -> Term:
    loss = "project_line_loss" if side == "project_uses" else "baseline_line_loss"
    return total(use_emissions(row, lambda: x.grid_factor, lambda: x[loss]) for row in x[side])


def energy_saved(x: Scope, baseline: Sequence[Scope]) -> Term:
    return total(map(energy_used, baseline)) - total(map(energy_used, x.project_uses))

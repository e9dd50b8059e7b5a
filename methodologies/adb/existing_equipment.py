from dataclasses import replace
from typing import Any, NamedTuple

from methodologies.adb.parts.equipment import (
    PROJECT_USES,
    doubt_losses,
    energy_saved,
    grid_page,
    side_emissions,
)
from methodologies.adb.parts.life import MAINTENANCE_ONLY, remaining_life
from methodologies.adb.parts.savings import BASIS, KNOWS_BASELINE, KNOWS_BOTH, SAVED_USES, saving_emissions
from methodologies.engine import ADB, BASELINE, PROJECT, Emissions, Example, Methodology, Page, Scope, only, rounded
from methodologies.engine.words import _, gettext_noop, translated
from methodologies.parts.plant import FUEL
from methodologies.parts.uses import ON_GRID, energy_used, uses

KINDS = {"grid": "electricity-use", "rated": "rated", "plant": "plant-use", "fuel": "fuel"}


def _as_new_equipment(x: Scope) -> dict[str, Any]:
    """A new facility has one baseline for all its output."""
    typed = (x.entries.get(side) for side in ("baseline_uses", "expansion_uses") if x.in_force(side))
    rows = [row for side in typed if isinstance(side, list) for row in side]
    return {"baseline_uses": rows} if rows else {}


def _as_source(row: Scope, loss: str) -> dict[str, Any]:
    source = {"kind": KINDS[row.energy_source], **row.applied()}
    del source["energy_source"]
    if row.energy_source in ON_GRID and row.parent and row.given(loss):
        source["line_loss"] = row.parent.entries[loss]
    return source


def _as_sources(x: Scope) -> dict[str, Any]:
    return {
        "baseline_sources": [_as_source(row, "baseline_line_loss") for row in (*x.baseline_uses, *x.expansion_uses)],
        "project_sources": [_as_source(row, "project_line_loss") for row in x.project_uses],
    }


class _Burned(NamedTuple):
    factor: float  # In kgCO2e/GJ. It comes first, so that fuels are ordered by it.
    name: str


def _dirtiest(rows: list[Scope]) -> _Burned | None:
    fuels = []
    for row in rows:
        if row.energy_source not in ON_GRID and energy_used(row).value > 0:
            factor = round(FUEL.factor(row).to("kgCO2e/GJ"), 9)
            fuels.append(_Burned(factor, row.tables.rows("fuels")[row.fuel]["name"]))
    return max(fuels, default=None)


def _refuse_a_dirtier_fuel(x: Scope) -> None:
    before = _dirtiest(x.get("baseline_uses") or [])
    after = _dirtiest(x.project_uses)
    if before and after and after.factor > before.factor:
        old, new = (f"{translated(name)} ({rounded(factor, digits=4)} kgCO2e/GJ)" for factor, name in (before, after))
        x.refuse(
            "project_uses",
            _(
                "This methodology does not cover a switch to a dirtier fuel (¶39): from {old} to {new}. The "
                "project's emissions can still be worked out source by source."
            ).format(old=old, new=new),
            see="adb-general",
            carry=_as_sources(x),
        )


EXISTING = [
    remaining_life(
        gettext_noop("Its baseline is then the equipment most prevalent in the country, and not the old equipment."),
        see="adb-new-equipment",
        carry=_as_new_equipment,
    ),
    MAINTENANCE_ONLY,
    BASIS,
    *only(
        KNOWS_BASELINE,
        uses(
            "baseline_uses",
            "Energy used by the existing equipment",
            "Current use",
            "In a year. If the equipment is obsolete, enter what the kind now usual in the area would use instead.",
        ),
    ),
]

EXPANSION_USES = uses(
    "expansion_uses",
    "Energy for added output, without the project",
    "Use for added output",
    "Only if the project raises output: what the kind most common in the area would use for the added part.",
    optional=True,
)


def compute(x: Scope) -> Emissions:
    if x.basis != "use":
        return replace(saving_emissions(x, "ADB ¶40"), remaining_life=x.remaining_life)
    doubt_losses(x)
    baseline = side_emissions(x, "baseline_uses")
    if x.expansion_uses:
        existing = x.step("Emissions of the existing equipment", "tCO2e", baseline, "ADB ¶41")
        baseline = existing + x.step(
            "Baseline for added output", "tCO2e", side_emissions(x, "expansion_uses"), "ADB ¶40"
        )
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", baseline, "ADB ¶41"),
        project=x.step(PROJECT, "tCO2e", side_emissions(x, "project_uses"), "ADB ¶42"),
        energy_saved=energy_saved(x, [*x.baseline_uses, *x.expansion_uses]),
        remaining_life=x.remaining_life,
    )


METHODOLOGY = Methodology(
    key="adb-existing-equipment",
    title="Improving existing equipment",
    framework=ADB,
    section="Methodology E, ¶39 to 42",
    results=("end-use-efficiency", "fuel-switching"),
    covers="Retrofitting or replacing boilers, motors, lighting and the like that still have years of use left.",
    excludes="Routine maintenance, a switch to a dirtier fuel, and equipment at the end of its life. "
    "Where the old equipment is obsolete, take the prevailing efficiency as baseline.",
    pages=[
        Page("baseline", "The existing equipment", EXISTING),
        Page(
            "project",
            "With the project",
            [replace(PROJECT_USES, check=_refuse_a_dirtier_fuel), SAVED_USES, *only(KNOWS_BOTH, EXPANSION_USES)],
        ),
        grid_page("baseline_uses", "expansion_uses"),
    ],
    compute=compute,
    examples=[
        Example(
            "A textile mill moves its boiler from oil to gas, and fits efficient motors",
            "BGD",
            2024,
            {
                "remaining_life": 12,
                "baseline_uses": [
                    {"energy_source": "fuel", "fuel": "residual-fuel-oil", "fuel_amount": "2400 t"},
                    {"energy_source": "grid", "electricity": 5200},
                ],
                "project_uses": [
                    {"energy_source": "fuel", "fuel": "natural-gas", "fuel_amount": "82 TJ"},
                    {"energy_source": "grid", "electricity": 4300},
                ],
            },
        )
    ],
)

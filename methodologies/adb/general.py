import math
from functools import partial
from typing import Any

from methodologies.adb.parts.life import remaining_life
from methodologies.adb.parts.sources import GENERATING, GRID_USES, SOURCE, source_emissions
from methodologies.engine import (
    ADB,
    BASELINE,
    PROJECT,
    Default,
    Emissions,
    Example,
    Methodology,
    Page,
    Rows,
    Scope,
    Term,
    any_row,
    is_,
    only,
    rounded,
    total,
)
from methodologies.engine.batches import agreed
from methodologies.engine.words import _, gettext_noop
from methodologies.parts.grid import grid, grid_factor, published_grid_factor
from methodologies.parts.output import generation
from methodologies.parts.uses import counted

SIDES = ("baseline_sources", "project_sources", "leakage_sources")
FIRM = any_row(SIDES, is_("kind", *GRID_USES) | is_("variable_output", False))
VARIABLE = any_row(SIDES, is_("variable_output", True))


def _variable_factor(x: Scope) -> Term:
    return x.grid_factor if x.given("grid_factor") else published_grid_factor(x, True, "variable_grid_factor")


GRID = [
    *only(FIRM | VARIABLE, *grid(variable=(~FIRM).holds)),
    *only(
        FIRM & VARIABLE,
        grid_factor(
            Default("`grid_factor` if given, or else the grid's published factor", _variable_factor),
            "variable_grid_factor",
            "Grid emission factor for variable output",
        ),
    ),
]

PAGES = [
    Page(
        "baseline",
        "Without the project",
        [
            Rows(
                "baseline_sources",
                "Baseline sources",
                "Baseline source",
                SOURCE,
                help="What would supply the same output. Capacity beyond the old plant's would come from the grid.",
            ),
            remaining_life(
                gettext_noop("Leave this out, and take the grid or the usual new technology as baseline."),
                optional=True,
            ),
        ],
    ),
    Page(
        "project",
        "With the project",
        [
            Rows(
                "project_sources",
                "Project sources",
                "Project source",
                SOURCE,
                help="Each plant, fuel and gas of the project.",
            )
        ],
    ),
    Page(
        "other",
        "Leakage and the grid",
        [
            Rows(
                "leakage_sources",
                "Leakage sources",
                "Leakage source",
                SOURCE,
                help="Emissions that the project causes outside its boundary. Most projects have none.",
                optional=True,
            ),
            *GRID,
        ],
    ),
]


def _generated(plants: list[Scope]) -> Term:
    return total((counted(row, generation(row)) for row in plants), "MWh")


def _capacity(plants: list[Scope]) -> Term | None:
    """None unless that of every plant is known."""
    if not plants or any(row.get("capacity") is None for row in plants):
        return None
    return total(counted(row, row.capacity) for row in plants)


def compute(x: Scope) -> Emissions:
    baseline_plants = [row for row in x.baseline_sources if row.kind in GENERATING]
    project_plants = [row for row in x.project_sources if row.kind in GENERATING]
    before = _generated(baseline_plants)
    after = _generated(project_plants)
    if not agreed(partial(math.isclose, rel_tol=1e-4), before.to("MWh"), after.to("MWh")):
        x.warn(
            None,
            _(
                "The baseline generates {before} MWh and the project {after} MWh. The two should supply the same output."
            ).format(before=rounded(before.to("MWh")), after=rounded(after.to("MWh"))),
        )
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", total(map(source_emissions, x.baseline_sources)), "ADB ¶20"),
        project=x.step(PROJECT, "tCO2e", total(map(source_emissions, x.project_sources)), "ADB ¶20"),
        leakage=[source_emissions(row) for row in x.leakage_sources],
        capacity=_capacity(project_plants),
        energy_generated=after if project_plants else None,
        remaining_life=x.remaining_life,
    )


def _ashuganj(kind: str, megawatts: int, **more: Any) -> dict[str, Any]:
    return {"kind": kind, "basis": "capacity", "capacity": megawatts, "capacity_factor": 85, **more}


def _yap(kind: str, generated: str, **more: Any) -> dict[str, Any]:
    return {"kind": kind, "basis": "generation", "electricity_generated": generated, **more}


_NEW_PLANT = [_ashuganj("power-plant", 400, fuel="natural-gas", efficiency=57)]
_DIESEL = {"fuel": "diesel", "fuel_ncv": "35.94 MJ/L"}

METHODOLOGY = Methodology(
    key="adb-general",
    title="Any project, source by source",
    framework=ADB,
    section="Equations 1 to 6",
    results=("renewable", "end-use-efficiency", "system-efficiency", "fuel-switching"),
    covers="Projects that fit no single methodology or combine several. You list each source with and without it.",
    excludes="Routine maintenance. Where the old equipment is obsolete, take the prevailing efficiency as baseline.",
    pages=PAGES,
    compute=compute,
    examples=[
        Example(
            "Ashuganj: a combined-cycle plant replaces old gas plants",
            "BGD",
            2017,
            {
                "baseline_sources": [
                    _ashuganj("power-plant", 220, fuel="natural-gas", efficiency=35),
                    _ashuganj("grid-generation", 180),
                ],
                "project_sources": _NEW_PLANT,
            },
            "ADB example 1",
        ),
        Example(
            "Ashuganj, with the old plants at the end of their life",
            "BGD",
            2017,
            {"baseline_sources": [_ashuganj("grid-generation", 400)], "project_sources": _NEW_PLANT},
            "ADB example 1A",
        ),
        Example(
            "Yap: wind, solar and an efficient generator replace old diesel",
            "FSM",
            2017,
            {
                "baseline_sources": [_yap("generator", "12.48 GWh", fuel_economy="13.8 kWh/gal", **_DIESEL)],
                "project_sources": [
                    _yap("renewable", "2.12 GWh"),
                    _yap("renewable", "0.46 GWh"),
                    _yap("generator", "9.9 GWh", fuel_economy="15 kWh/gal", **_DIESEL),
                ],
            },
            "ADB example 2",
        ),
    ],
)

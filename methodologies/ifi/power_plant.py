from dataclasses import replace

from methodologies.engine import (
    IFI,
    Default,
    Emissions,
    Example,
    Flag,
    Input,
    Methodology,
    Page,
    Scope,
    Term,
    given,
    is_,
    only,
    rounded,
)
from methodologies.engine.words import _
from methodologies.ifi.parts.areas import LIVES, Baseline, representative_year
from methodologies.ifi.parts.technology import (
    FEEDSTOCK_LEAKAGE,
    MARGIN,
    RENEWABLES,
    VARIES,
    own_emissions,
    plant_factor,
    technology,
)
from methodologies.parts.fuel import Fuel
from methodologies.parts.output import exceeds, generation_inputs, generation_of
from methodologies.parts.plant import plant_efficiency

THERMAL = is_("technology", "thermal")
FUELS = {side: Fuel(IFI, f"{side}_", f"{side} fuel") for side in ("existing", "project")}

RESERVOIR_ENLARGED = Flag(
    "reservoir_enlarged",
    "Reservoir enlarged",
    question="Does the project enlarge the reservoir?",
    help="No if it floods no more land. The reservoir would then emit the same without the project, and is left out.",
    default=True,
    when=is_("technology", "reservoir-hydro") & (~given("existing_factor") | ~given("project_factor")),
)


def _own_emissions(x: Scope) -> Term:
    if x.get("reservoir_enlarged") is False:
        return x.tables.constant("renewable-factor")
    return own_emissions(x)


OWN_EMISSIONS = Default(
    "ADB's figure for an enlarged reservoir or for geothermal steam, and none for others", _own_emissions
)


def _factor(x: Scope, side: str) -> Term:
    if x.technology != "thermal":
        return x[f"{side}_factor"]
    per_output = FUELS[side].factor(x) / x[f"{side}_efficiency"]
    return x.step(f"Emission factor of the {side} plant", "tCO2e/MWh", per_output, "ADB Eq. 6")


def _must_emit_less(x: Scope) -> None:
    before = _factor(x, "existing")
    after = _factor(x, "project")
    if not exceeds(before, after):
        x.refuse(
            "project_efficiency",
            _(
                "With this fuel and efficiency the plant emits {after} tCO2e/MWh, against {before} before. It "
                "counts as energy efficiency only if it emits less."
            ).format(after=rounded(after.value, digits=4), before=rounded(before.value, digits=4)),
        )


def _plant(side: str, when: str, efficiency: float) -> list[Input]:
    return [
        *generation_inputs(
            f"{side}_generation",
            f"{side.capitalize()} generation",
            f"In a typical year {when} the project, net of own use. 50 MW at half load gives 219,000 MWh.",
        ),
        *only(
            THERMAL,
            FUELS[side].choice(f"Which fuel does it burn {when} the project?"),
            replace(
                plant_efficiency(f"{side}_efficiency", f"Efficiency of the {side} plant"),
                check=_must_emit_less if side == "project" else None,
                typical=efficiency,
            ),
            *FUELS[side].factor_inputs(),
        ),
        *only(
            ~THERMAL,
            replace(plant_factor(f"{side}_factor", f"Emission factor of the {side} plant"), default=OWN_EMISSIONS),
        ),
    ]


PAGES = [
    Page(
        "plant",
        "The plant",
        [technology({"thermal": "Thermal (coal, oil or gas)", **RENEWABLES}), RESERVOIR_ENLARGED, *LIVES],
    ),
    Page("existing", "Before the project", _plant("existing", "before", 35)),
    Page("project", "After the project", _plant("project", "after", 55)),
    Page("grid", "The grid", [*only(~THERMAL, VARIES), *MARGIN.inputs(), FEEDSTOCK_LEAKAGE]),
]


def compute(x: Scope) -> Emissions:
    fuel = x.tables.row("fuels", x.get("project_fuel") or "") or {}
    if fuel.get("biogenic") == "yes" and not x.given("leakage"):
        x.warn("leakage", _("The IFIs count the emissions of supplying a biomass fuel. Enter them here, or 0 if none."))
    before = _factor(x, "existing")
    after = _factor(x, "project")
    existing = generation_of(x, "existing_generation")
    generated = generation_of(x, "project_generation")
    grid = Baseline("The grid's combined margin", MARGIN.factor(x))
    year = representative_year(
        x, existing, generated, "MWh", after, (Baseline("The existing plant", before), grid, grid)
    )
    return replace(year, capacity=x.get("project_capacity"), energy_generated=generated)


METHODOLOGY = Methodology(
    key="ifi-power-plant",
    title="Refurbishing or repowering a power plant",
    framework=IFI,
    section="Approach for energy efficiency, power plants",
    results=("renewable", "system-efficiency", "fuel-switching"),
    covers=(
        "Rehabilitating, retrofitting or replacing a thermal or renewable plant on a grid, including added output "
        "and a longer life. A thermal plant must emit less per MWh than before."
    ),
    excludes="Plants on a new site, off-grid plants, pumped storage, and any baseline that would not be viable or legal.",
    pages=PAGES,
    compute=compute,
    examples=[
        Example(
            "An oil-fired steam plant is repowered as a gas combined cycle",
            "IDN",
            2025,
            {
                "technology": "thermal",
                "remaining_life": 10,
                "project_life": 25,
                "existing_generation": 1_200_000,
                "existing_fuel": "residual-fuel-oil",
                "existing_efficiency": 34,
                "project_generation": 2_100_000,
                "project_fuel": "natural-gas",
                "project_efficiency": 56,
            },
        )
    ],
)

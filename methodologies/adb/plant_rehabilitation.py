from methodologies.adb.parts.repowering import (
    EXISTING,
    IMPROVED,
    doubt_efficiency,
    repowering_emissions,
    repowering_pages,
)
from methodologies.engine import ADB, PROJECT, Emissions, Example, Meaning, Methodology, Scope
from methodologies.engine.words import _
from methodologies.parts.fuel import Fuel
from methodologies.parts.output import exceeds

BEFORE = Fuel(ADB, "baseline_", "existing fuel", means=Meaning.BASELINE)
AFTER = Fuel(ADB, "project_", "project fuel")

PAGES = repowering_pages(
    BEFORE.inputs("Which fuel does it burn now?"),
    [
        AFTER.choice("Which fuel will it burn?"),
        AFTER.amount("In a typical year, as a volume, a mass or an energy. The feasibility study has it."),
        *AFTER.properties(),
    ],
    AFTER,
)


def compute(x: Scope) -> Emissions:
    doubt_efficiency(x, BEFORE, EXISTING)
    doubt_efficiency(x, AFTER, IMPROVED)
    if x.project_fuel != x.baseline_fuel and exceeds(AFTER.factor(x), BEFORE.factor(x)):
        x.warn(
            "project_fuel",
            _(
                "This fuel is dirtier than the existing one. ADB does not count such a switch as energy efficiency (¶39)."
            ),
        )
    existing = x.step("Emissions of the existing plant", "tCO2e", BEFORE.emissions(x), "ADB ¶57")
    return repowering_emissions(x, existing, x.step(PROJECT, "tCO2e", AFTER.emissions(x), "ADB ¶58"), "ADB ¶57")


METHODOLOGY = Methodology(
    key="adb-plant-rehabilitation",
    title="Rehabilitating a fossil power plant",
    framework=ADB,
    section="Methodology I, ¶55 to 58",
    results=("system-efficiency",),
    covers="Restoring a worn coal, oil or gas plant to its rated capacity and efficiency.",
    excludes="Routine maintenance, and a plant at the end of its life. "
    "A renewable plant with life left goes under the IFIs' approach for refurbishing power plants.",
    pages=PAGES,
    compute=compute,
    examples=[
        Example(
            "A derated gas-fired steam unit is restored",
            "UZB",
            2024,
            {
                "remaining_life": 12,
                "existing_generation": "1100 GWh",
                "baseline_fuel": "natural-gas",
                "baseline_fuel_amount": "13200 TJ",
                "project_generation": "1450 GWh",
                "project_fuel": "natural-gas",
                "project_fuel_amount": "14100 TJ",
            },
        )
    ],
)

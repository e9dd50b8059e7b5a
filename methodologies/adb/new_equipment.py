from dataclasses import replace

from methodologies.adb.parts.equipment import PROJECT_USES, doubt_losses, energy_saved, grid_page, side_emissions
from methodologies.adb.parts.prevalent import new_facility_baseline, recent_is_smaller
from methodologies.adb.parts.savings import BASIS, KNOWS_BASELINE, KNOWS_BOTH, SAVED_USES, saving_emissions
from methodologies.engine import ADB, PROJECT, Emissions, Example, Methodology, Page, Scope, only
from methodologies.parts.uses import uses

BASELINES = [
    BASIS,
    *only(
        KNOWS_BASELINE,
        uses(
            "baseline_uses",
            "Energy used by the most prevalent equipment",
            "Prevalent use",
            "What the kind most common in the country would use in a year, for the same output as the project.",
        ),
    ),
    *only(
        KNOWS_BOTH,
        uses(
            "recent_uses",
            "Energy used by recently built equipment",
            "Recent use",
            "The same for the kind installed lately, if it differs. Whichever of the two emits less is the baseline.",
            optional=True,
        ),
    ),
]
SAVED = "Against the most prevalent or the recently built equipment, whichever emits less, for the same output."


def compute(x: Scope) -> Emissions:
    if x.basis != "use":
        return saving_emissions(x, "ADB ¶36")
    doubt_losses(x)
    prevalent = side_emissions(x, "baseline_uses")
    recent = side_emissions(x, "recent_uses") if x.recent_uses else None
    return Emissions(
        baseline=new_facility_baseline(x, prevalent, recent, "ADB ¶37"),
        project=x.step(PROJECT, "tCO2e", side_emissions(x, "project_uses"), "ADB ¶38"),
        energy_saved=energy_saved(x, x.recent_uses if recent_is_smaller(prevalent, recent) else x.baseline_uses),
    )


METHODOLOGY = Methodology(
    key="adb-new-equipment",
    title="New efficient equipment",
    framework=ADB,
    section="Methodology D, ¶35 to 38",
    results=("end-use-efficiency", "fuel-switching"),
    covers="Efficient equipment, facilities or appliances that are new, or replace others at the end of their life.",
    excludes="Retrofitting or replacing equipment with life left, which goes under “Improving existing equipment”.",
    pages=[
        Page("baseline", "Without the project", BASELINES),
        Page("project", "With the project", [PROJECT_USES, replace(SAVED_USES, help=SAVED)]),
        grid_page("baseline_uses", "recent_uses"),
    ],
    compute=compute,
    examples=[
        Example(
            "Efficient pumps for a new water supply",
            "VNM",
            2024,
            {
                "baseline_uses": [{"energy_source": "grid", "electricity": 9200}],
                "recent_uses": [{"energy_source": "grid", "electricity": 8400}],
                "project_uses": [{"energy_source": "grid", "electricity": 6500}],
            },
        )
    ],
)

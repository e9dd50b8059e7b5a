from methodologies.adb.parts.repowering import (
    EXISTING,
    IMPROVED,
    doubt_efficiency,
    repowering_emissions,
    repowering_pages,
)
from methodologies.engine import ADB, PROJECT, Emissions, Example, Methodology, Scope
from methodologies.parts.plant import FUEL

BURNED = [
    FUEL.choice("Which fuel do the turbines burn?"),
    FUEL.amount("In a year, from the plant's fuel records. It stays the same, as the steam cycle runs on waste heat."),
    *FUEL.properties(),
]


def compute(x: Scope) -> Emissions:
    for generation in (EXISTING, IMPROVED):
        doubt_efficiency(x, FUEL, generation)
    burned = x.step("Emissions of the gas turbines", "tCO2e", FUEL.emissions(x), "ADB ¶54")
    return repowering_emissions(x, burned, x.step(PROJECT, "tCO2e", burned, "ADB ¶54"), "ADB ¶54")


METHODOLOGY = Methodology(
    key="adb-combined-cycle",
    title="Conversion to combined cycle",
    framework=ADB,
    section="Methodology H, ¶51 to 54",
    results=("system-efficiency",),
    covers="Adding a steam cycle to open-cycle gas turbines, so that the same fuel gives more electricity.",
    excludes="A change in the kind or amount of fuel, a new plant, and turbines at the end of their life. "
    "These go under “Any project, source by source”.",
    pages=repowering_pages(BURNED, [], FUEL),
    compute=compute,
    examples=[
        Example(
            "A 270 MW open-cycle plant becomes a 400 MW combined cycle",
            "BGD",
            2024,
            {
                "remaining_life": 15,
                "existing_capacity": 270,
                "existing_capacity_factor": 80,
                "fuel": "natural-gas",
                "fuel_amount": "20000 TJ",
                "project_capacity": 400,
                "project_capacity_factor": 80,
            },
        )
    ],
)

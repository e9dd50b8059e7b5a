from dataclasses import replace
from typing import Any

from methodologies.adb.parts.life import MAINTENANCE_ONLY, remaining_life
from methodologies.adb.parts.network import DELIVERED, GRID_PAGE, PROJECT_LOSS, network_emissions, network_loss, sent
from methodologies.engine import (
    ADB,
    BASELINE,
    Condition,
    Emissions,
    Example,
    Methodology,
    Page,
    Scope,
    only,
    smaller,
)
from methodologies.engine.words import gettext_noop
from methodologies.parts.grid import grid_use
from methodologies.parts.output import exceeds, megawatt_hours

EXPANDS = Condition(
    "`electricity_delivered` is above `existing_delivered`",
    lambda x: x.existing_delivered is not None and exceeds(x.electricity_delivered, x.existing_delivered),
)


def _as_new_network(x: Scope) -> dict[str, Any]:
    return {"baseline_line_loss": x.entries["expansion_line_loss"]} if x.given("expansion_line_loss") else {}


EXISTING = [
    remaining_life(
        gettext_noop(
            "Its baseline is then the loss with the technology most prevalent in the country, and not the old network's."
        ),
        see="adb-new-network",
        carry=_as_new_network,
    ),
    MAINTENANCE_ONLY,
    network_loss(
        "baseline_line_loss",
        "Line loss of the existing network",
        "Technical losses only, without theft or unpaid bills: often 10 to 20%. The utility reports them.",
    ),
    replace(
        megawatt_hours(
            "existing_delivered",
            "Electricity the existing network delivers",
            "In a year, from the utility's records. Leave it empty if the project will deliver the same amount.",
            400_000,
        ),
        optional=True,
    ),
]

IMPROVED = [
    DELIVERED,
    PROJECT_LOSS,
    *only(
        EXPANDS,
        network_loss(
            "expansion_line_loss",
            "Baseline line loss for added delivery",
            "The old network cannot carry the added part: enter the loss of a new one of the usual kind, often 6 to 12%.",
        ),
    ),
]


def compute(x: Scope) -> Emissions:
    delivered = x.electricity_delivered
    existing = delivered
    if x.existing_delivered is not None:
        existing = x.step(
            "Delivery by the existing network", "MWh", smaller(x.existing_delivered, delivered), "ADB ¶48"
        )
    baseline = grid_use(existing, x.grid_factor, x.baseline_line_loss)
    taken_in = sent(existing, x.baseline_line_loss)
    if loss := x.get("expansion_line_loss"):
        added = x.step("Added delivery", "MWh", delivered - existing, "ADB ¶48")
        baseline = x.step("Emissions with the existing network", "tCO2e", baseline, "ADB ¶49")
        baseline += x.step("Baseline for added delivery", "tCO2e", grid_use(added, x.grid_factor, loss), "ADB ¶48")
        taken_in += sent(added, loss)
    emissions = network_emissions(x, x.step(BASELINE, "tCO2e", baseline, "ADB ¶49"), taken_in, "ADB ¶50")
    return replace(emissions, remaining_life=x.remaining_life)


METHODOLOGY = Methodology(
    key="adb-existing-network",
    title="Improving transmission and distribution",
    framework=ADB,
    section="Methodology G, ¶47 to 50",
    results=("system-efficiency",),
    covers="Cutting the losses of an existing network: new conductors, higher voltages or better transformers.",
    excludes="Routine maintenance, a network at the end of its life, and theft or unpaid bills, "
    "since that electricity is still used.",
    pages=[
        Page("baseline", "The existing network", EXISTING),
        Page("project", "With the project", IMPROVED),
        GRID_PAGE,
    ],
    compute=compute,
    examples=[
        Example(
            "A province's distribution network is rewired and extended",
            "PAK",
            2024,
            {
                "remaining_life": 15,
                "baseline_line_loss": 16,
                "existing_delivered": "800 GWh",
                "electricity_delivered": "950 GWh",
                "project_line_loss": 9,
                "expansion_line_loss": 11,
            },
        )
    ],
)

from methodologies.adb.parts.network import DELIVERED, GRID_PAGE, PROJECT_LOSS, network_emissions, network_loss, sent
from methodologies.adb.parts.prevalent import new_facility_baseline
from methodologies.engine import ADB, Emissions, Example, Methodology, Page, Scope, smaller
from methodologies.parts.grid import grid_use

BASELINES = [
    network_loss(
        "baseline_line_loss",
        "Line loss with the most prevalent technology",
        "Of this same system if built the way most common in the country, often 4 to 12%. Not the national figure.",
    ),
    network_loss(
        "recent_line_loss",
        "Line loss with the recently built technology",
        "Of this same system if built like the latest ones, where that differs. The smaller loss is the baseline.",
        optional=True,
    ),
]


def compute(x: Scope) -> Emissions:
    delivered = x.electricity_delivered
    usual = x.baseline_line_loss
    latest = x.recent_line_loss
    prevalent = grid_use(delivered, x.grid_factor, usual)
    recent = None if latest is None else grid_use(delivered, x.grid_factor, latest)
    baseline = new_facility_baseline(x, prevalent, recent, "ADB ¶45")
    baseline_loss = usual if latest is None else smaller(usual, latest)
    return network_emissions(x, baseline, sent(delivered, baseline_loss), "ADB ¶46")


METHODOLOGY = Methodology(
    key="adb-new-network",
    title="New transmission and distribution",
    framework=ADB,
    section="Methodology F, ¶43 to 46",
    results=("system-efficiency",),
    covers="New lines and networks that lose less than the usual kind, such as HVDC or low-sag conductors. "
    "Also those that replace a network at the end of its life.",
    excludes="Upgrades to a network with life left, which go under “Improving transmission and distribution”.",
    pages=[
        Page("project", "The new network", [DELIVERED, PROJECT_LOSS]),
        Page("baseline", "What would be built otherwise", BASELINES),
        GRID_PAGE,
    ],
    compute=compute,
    examples=[
        Example(
            "A 230 kV line with low-sag conductors",
            "BGD",
            2024,
            {
                "electricity_delivered": "1200 GWh",
                "project_line_loss": 2.4,
                "baseline_line_loss": 4.2,
                "recent_line_loss": 3.6,
            },
        )
    ],
)

from methodologies.engine import BASELINE, IFI, PROJECT, Emissions, Example, Methodology, Page, Quantity, Scope, only
from methodologies.engine.words import _
from methodologies.ifi.parts.margin import RENEWABLE_NOTE
from methodologies.ifi.parts.planned_plant import DISPLACES_GRID, PLANNED_PLANT, displaced_emissions
from methodologies.ifi.parts.technology import FEEDSTOCK_LEAKAGE, MARGIN, RENEWABLES, VARIES, plant_factor, technology
from methodologies.parts.output import GENERATED, generation, generation_inputs

REFURBISHED_NAMES = {
    GENERATED: "project_generation",
    "basis": "project_basis",
    "capacity": "project_capacity",
    "capacity_factor": "project_capacity_factor",
}

EQUIPMENT = {
    "solar": "solar-pv",
    "wind": "wind",
    "run-of-river": "hydro",
    "reservoir-hydro": "hydro",
    "geothermal": "geothermal-power",
    "biogas": "digester",
    "biomass": "biomass",
}


def _refuse_refurbishment(x: Scope) -> None:
    if x.remaining_life.value > 0:
        x.refuse(
            "remaining_life",
            _(
                "A plant with life left would have gone on generating, so only the added output and the added years"
                " displace the grid. The IFIs count this as a refurbishment."
            ),
            see="ifi-power-plant",
            carry={theirs: x.entries[ours] for ours, theirs in REFURBISHED_NAMES.items() if x.given(ours)},
        )


PAGES = [
    Page(
        "plant",
        "The plant",
        [
            technology(RENEWABLES),
            *generation_inputs(
                GENERATED,
                "Electricity generated",
                "In a typical year, net of own use, from the appraisal. 50 MW at half load gives 219,000 MWh.",
            ),
            Quantity(
                "remaining_life",
                "Remaining life of the old plant",
                "year",
                question="If it refurbishes or replaces a plant, how long could that have kept running?",
                help="Leave this empty for a new site, or enter 0 if the old plant is at the end of its life.",
                optional=True,
                check=_refuse_refurbishment,
                plausible=(0, 60),
                typical=0,
            ),
        ],
    ),
    Page("grid", "The grid", [*PLANNED_PLANT, *only(DISPLACES_GRID, VARIES, *MARGIN.inputs())]),
    Page(
        "emissions",
        "The plant's own emissions",
        [plant_factor("project_factor", "Emission factor of the plant"), FEEDSTOCK_LEAKAGE],
    ),
]


def compute(x: Scope) -> Emissions:
    x.get("remaining_life")  # It decides only whether this methodology applies.
    generated = generation(x)
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", displaced_emissions(x, generated), RENEWABLE_NOTE),
        project=x.step(PROJECT, "tCO2e", generated * x.project_factor, RENEWABLE_NOTE),
        capacity=x.get("capacity"),
        energy_generated=generated,
    )


METHODOLOGY = Methodology(
    key="ifi-renewable",
    title="New renewable power for a grid",
    framework=IFI,
    section="Approach for renewable energy",
    results=("renewable",),
    covers="New solar, wind, ocean, hydro, geothermal, biogas and biomass plants that supply a grid.",
    excludes="Off-grid systems, pumped storage, emissions from construction, and refurbishing a plant with life left.",
    pages=PAGES,
    compute=compute,
    equipment=lambda x: EQUIPMENT.get(x.technology, ""),
    examples=[
        Example(
            "A 70 MW geothermal plant",
            "KEN",
            2025,
            {"technology": "geothermal", "basis": "capacity", "capacity": 70, "capacity_factor": 90},
        )
    ],
)

from methodologies.adb.parts.power import HYDRO_LOAD_FACTOR, load_factor, power_emissions, power_pages
from methodologies.engine import ADB, PROJECT, Choice, Emissions, Exact, Example, Methodology, Scope, is_, only
from methodologies.parts.output import generation
from methodologies.parts.solar import SOLAR_CAPACITY_FACTOR

TECHNOLOGY = Choice(
    "technology",
    "Technology",
    {
        "solar": "Solar",
        "wind": "Wind",
        "small-hydro": ("Small hydro", "Run-of-river only: it has no reservoir, and pumps no water uphill."),
    },
    question="What kind of plant is it?",
)

LOAD_FACTORS = [
    *only(is_("technology", "solar"), *SOLAR_CAPACITY_FACTOR),
    *only(is_("technology", "wind"), load_factor("wind_cf_pct", "Usually 20 to 45% for wind.", (8, 65))),
    *only(is_("technology", "small-hydro"), HYDRO_LOAD_FACTOR),
]


def _variable(x: Scope) -> bool:
    return x.technology != "small-hydro"


def compute(x: Scope) -> Emissions:
    none = Exact(0, "tCO2e/MWh", f"No emissions from {TECHNOLOGY.options.labels[x.technology].lower()}")
    return power_emissions(x, x.step(PROJECT, "tCO2e", generation(x) * none, "ADB ¶26"), "ADB ¶24")


METHODOLOGY = Methodology(
    key="adb-renewable",
    title="Solar, wind and small hydro",
    framework=ADB,
    section="Methodology A, ¶22 to 26",
    results=("renewable",),
    covers="New solar, wind and run-of-river hydro plants that supply a grid.",
    excludes="Hydro with a reservoir, which goes under “Large hydro with a reservoir”; pumped storage; "
    "and off-grid plants, which go under “Any project, source by source”.",
    pages=power_pages([TECHNOLOGY], LOAD_FACTORS, variable=_variable),
    compute=compute,
    equipment=lambda x: {"solar": "solar-pv", "wind": "wind", "small-hydro": "hydro"}[x.technology],
    examples=[
        Example(
            "A 100 MW solar park",
            "KHM",
            2024,
            {"technology": "solar", "basis": "capacity", "capacity": 100},
        )
    ],
    errata=("odd-defaults",),
)

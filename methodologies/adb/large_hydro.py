from methodologies.adb.parts.power import HYDRO_LOAD_FACTOR, plant_factor, power_emissions, power_pages
from methodologies.engine import ADB, PROJECT, Emissions, Example, Methodology, Scope, constant
from methodologies.parts.output import generation

RESERVOIR_FACTOR = plant_factor(
    "reservoir_factor",
    "Emission factor of the reservoir",
    "Methane from flooded land, about 0.09 tCO2e/MWh. The environmental assessment may have a figure for the site.",
    constant("reservoir-factor"),
)


def compute(x: Scope) -> Emissions:
    return power_emissions(x, x.step(PROJECT, "tCO2e", generation(x) * x.reservoir_factor, "ADB ¶30"), "ADB ¶29")


METHODOLOGY = Methodology(
    key="adb-large-hydro",
    title="Large hydro with a reservoir",
    framework=ADB,
    section="Methodology B, ¶27 to 30",
    results=("renewable",),
    covers="New hydropower plants with a dam and reservoir that supply a grid. The reservoir's methane is counted.",
    excludes="Run-of-river plants, which go under “Solar, wind and small hydro”, and pumped storage, "
    "which only stores what other plants generate.",
    pages=power_pages([], [HYDRO_LOAD_FACTOR], [RESERVOIR_FACTOR]),
    compute=compute,
    equipment="hydro",
    examples=[Example("A 300 MW storage dam", "PAK", 2024, {"basis": "capacity", "capacity": 300})],
    errata=("odd-defaults",),
)

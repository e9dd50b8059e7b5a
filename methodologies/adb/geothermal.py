from methodologies.adb.parts.power import load_factor, plant_factor, power_emissions, power_pages
from methodologies.engine import ADB, Choice, Default, Emissions, Example, Methodology, Scope, Term
from methodologies.parts.output import generation

PLANT_TYPE = Choice(
    "plant_type",
    "Type of plant",
    {
        "steam": ("Flash or dry steam", "Steam from the wells drives the turbine, and the gases in it escape."),
        "binary": ("Binary", "The fluid heats a closed loop and goes back underground with its gases."),
    },
    question="What type of plant is it?",
)


def _steam_factor(x: Scope) -> Term:
    return x.tables.constant("steam-factor" if x.plant_type == "steam" else "binary-steam-factor")


LOAD_FACTOR = load_factor("geothermal_power_cf_pct", "Usually 65 to 95% for geothermal power.", (15, 100))
STEAM_FACTOR = plant_factor(
    "steam_factor",
    "Emission factor of the steam",
    "Its CO2 and methane: about 0.13 tCO2e/MWh, or none for a binary plant. Well tests give a figure for the field.",
    Default("the figure for the type of plant", _steam_factor),
)


def compute(x: Scope) -> Emissions:
    label = f"Gases released by the {x.plant_type} plant"
    steam = x.step(label, "tCO2e", generation(x) * x.steam_factor, "ADB ¶34", ("geothermal-label",))
    return power_emissions(x, steam, "ADB ¶33")


METHODOLOGY = Methodology(
    key="adb-geothermal",
    title="Geothermal power",
    framework=ADB,
    section="Methodology C, ¶31 to 34",
    results=("renewable",),
    covers="New geothermal power plants that supply a grid. The gases released with the steam are counted.",
    excludes="Geothermal heat that is used directly, heat pumps, and emissions from drilling.",
    pages=power_pages([PLANT_TYPE], [LOAD_FACTOR], [STEAM_FACTOR]),
    compute=compute,
    equipment="geothermal-power",
    examples=[
        Example("A 55 MW flash steam unit", "IDN", 2024, {"plant_type": "steam", "basis": "capacity", "capacity": 55})
    ],
    errata=("odd-defaults",),
)

from methodologies.cleer.parts.operation import utilisation, yearly_output
from methodologies.cleer.parts.power import capacity, power_emissions, power_pages
from methodologies.engine import CLEER, Emissions, Example, Methodology, Scope, Term

PLANT = [
    capacity("All the generators' nameplate ratings added up. Most plants are 5,000 to 300,000 kW.", 2e6),
    *utilisation("geothermal_power_cf_pct", "Usually 65 to 95% for geothermal power.", (15, 100)),
]


def _generation(x: Scope) -> Term:
    return x.step("Generation when new", "kWh", yearly_output(x, x.capacity), "CLEER Eq. 40")


def compute(x: Scope) -> Emissions:
    return power_emissions(x, _generation, "CLEER Eq. 44")


METHODOLOGY = Methodology(
    key="cleer-geothermal-power",
    title="Geothermal power",
    framework=CLEER,
    section="Section 3.3.5",
    results=("renewable",),
    covers="Plants that generate electricity from underground steam or hot water, on or off the grid.",
    excludes="Geothermal heating and heat pumps. Gases released with the steam count only if you enter a factor for them.",
    pages=power_pages("geothermal-power", "geothermal plant", PLANT),
    compute=compute,
    equipment="geothermal-power",
    examples=[
        Example(
            "A new unit at a geothermal field",
            "IDN",
            2024,
            {"baseline": "grid", "connection": "central", "basis": "capacity", "capacity": "55 MW"},
        )
    ],
    errata=("odd-defaults",),
)

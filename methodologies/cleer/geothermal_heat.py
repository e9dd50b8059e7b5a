from dataclasses import replace

from methodologies.cleer.parts.heat import HeatEquations
from methodologies.cleer.parts.operation import OPERATING_HOURS, utilisation, yearly_output
from methodologies.cleer.parts.power import capacity
from methodologies.cleer.parts.renewable_heat import heat_emissions, heat_pages
from methodologies.engine import (
    CLEER,
    Default,
    Emissions,
    Example,
    Methodology,
    Quantity,
    Range,
    Scope,
    Term,
    given,
    is_,
    only,
)
from methodologies.engine.words import _

BASES = {
    "capacity": ("Its thermal capacity", "The heat is then estimated from a capacity factor."),
    "flow": ("The flow of water and its temperatures", "The heat is what the water loses on its way through."),
}


def _temperature(end: str, question: str, help: str, plausible: tuple[float, float], typical: float) -> Quantity:
    return Quantity(
        f"{end}_temperature",
        f"{end.capitalize()} temperature",
        "°C",
        question=question,
        help=help,
        when=~given(f"{end}_enthalpy"),
        valid=Range(high=370, why="Water much hotter than this cannot be liquid."),
        plausible=plausible,
        typical=typical,
    )


def _enthalpy(end: str) -> Quantity:
    label = f"{end.capitalize()} enthalpy"

    def find(x: Scope) -> Term:
        found = x.tables.interpolate("water-enthalpy", "temperature_c", x[f"{end}_temperature"], "enthalpy_kj_per_kg")
        return x.step(label, "kJ/kg", found, "CLEER Table 140", ("enthalpy",))

    return Quantity(
        f"{end}_enthalpy",
        label,
        "kJ/kg",
        help="The heat in the water, about 4.2 kJ/kg for each °C. For steam or brine, use the well test's figure.",
        units=("kcal/kg", "Btu/lb"),
        default=Default("that of liquid water at its temperature", find),
        plausible=(10, 3000),
    )


def _gives_up_heat(x: Scope) -> None:
    if x.outlet_enthalpy < x.inlet_enthalpy:
        return
    if x.given("outlet_enthalpy"):
        x.refuse("outlet_enthalpy", _("This must be less than the inlet enthalpy, or the water gives up no heat."))
    if x.given("inlet_enthalpy"):
        x.refuse("inlet_enthalpy", _("This must be more than the outlet enthalpy, or the water gives up no heat."))
    x.refuse(
        "outlet_temperature", _("The water must leave cooler than it arrives. Check that the two are not swapped.")
    )


WATER = [
    Quantity(
        "mass_flow",
        "Water flow",
        "kg/h",
        measured=True,
        help="From the flow meter or well test, often 20,000 to 400,000 kg/h. For litres a second, choose kg/s.",
        units=("kg/s", "t/h", "lb/h"),
        plausible=(100, 2e7),
        typical=50_000,
    ),
    _temperature(
        "inlet",
        "Temperature of the water arriving",
        "As it enters the system from the well, usually 50 to 150 °C.",
        (25, 250),
        90,
    ),
    _temperature(
        "outlet",
        "Temperature of the water leaving",
        "After it has given up its heat, usually 25 to 70 °C.",
        (5, 180),
        45,
    ),
    _enthalpy("inlet"),
    replace(_enthalpy("outlet"), check=_gives_up_heat),
    replace(
        OPERATING_HOURS, help="The hours that the water flowed: 8,760 in a full year, 4,400 in a six-month winter."
    ),
]

SYSTEM = [
    *only(
        is_("basis", "capacity"),
        capacity("Its heat rating (kWth), from the design papers. One well often gives 500 to 10,000 kW.", 3e6),
        *utilisation("geothermal_heat_cf_pct", "Usually 20 to 60% for geothermal heat.", (5, 100)),
    ),
    *only(is_("basis", "flow"), *WATER),
]


def _heat(x: Scope) -> Term:
    if x.basis == "capacity":
        return x.step("Heat when new", "GJ", yearly_output(x, x.capacity), "CLEER Eq. 46")
    given_up = x.step("Heat given up by the water", "kJ/kg", x.inlet_enthalpy - x.outlet_enthalpy, "CLEER Eq. 47")
    return x.step("Heat when new", "GJ", x.mass_flow * given_up * x.operating_hours, "CLEER Eq. 48")


def compute(x: Scope) -> Emissions:
    return heat_emissions(x, _heat, "CLEER Eq. 51", HeatEquations(grid=49, fuel=50), x.get("capacity"))


METHODOLOGY = Methodology(
    key="cleer-geothermal-heat",
    title="Geothermal direct heat",
    framework=CLEER,
    section="Section 3.3.6",
    results=("renewable",),
    covers="Hot water from underground that is used directly for heat on the site, such as in buildings or greenhouses.",
    excludes="Geothermal electricity and ground-source heat pumps, which have their own methodologies.",
    pages=heat_pages("geothermal-heat", "geothermal heating system", BASES, SYSTEM),
    compute=compute,
    equipment="geothermal-heat",
    examples=[
        Example(
            "Greenhouses heated from a hot well",
            "GEO",
            2024,
            {
                "baseline": "fuel",
                "baseline_fuel": "natural-gas",
                "basis": "flow",
                "mass_flow": "12 kg/s",
                "inlet_temperature": 85,
                "outlet_temperature": 45,
                "operating_hours": 4400,
            },
        )
    ],
    errata=("odd-defaults",),
)

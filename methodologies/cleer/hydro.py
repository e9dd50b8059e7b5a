from methodologies.cleer.parts.operation import utilisation, yearly_output
from methodologies.cleer.parts.power import capacity, power_emissions, power_pages
from methodologies.engine import (
    CLEER,
    EFFICIENCY,
    POSITIVE,
    Emissions,
    Example,
    Methodology,
    Quantity,
    Scope,
    Term,
    constant,
    is_,
    only,
)

FROM_FLOW = {"flow": ("The flow of water and how far it falls", "Its capacity is then worked out from these.")}

WATER = [
    Quantity(
        "flow_rate",
        "Flow per turbine",
        "m3/s",
        help="The design flow through one turbine, from the feasibility study: 0.05 to 20 m³/s in a small plant.",
        units=("L/s", "m3/h", "ft3/s"),
        plausible=(0.001, 1000),
        typical=2,
    ),
    Quantity(
        "head",
        "Head",
        "m",
        question="Height that the water falls (head)",
        help="From the intake down to the turbine, usually 5 to 300 m. The turbine's nameplate often has it.",
        plausible=(1, 1900),
        typical=40,
    ),
    Quantity(
        "turbines",
        "Number of turbines",
        help="Each with the flow above; 1 if left empty. If they differ in size, enter their total flow and 1.",
        default=1,
        plausible=(1, 50),
        whole=True,
    ),
    Quantity(
        "turbine_efficiency",
        "Turbine efficiency",
        "%",
        help="The share of the water's energy that it captures: 60% for the smallest, over 90% for large ones.",
        default=constant("hydro-turbine-efficiency"),
        valid=EFFICIENCY,
        plausible=(30, 97),
    ),
    Quantity(
        "water_density",
        "Density of water",
        "kg/m3",
        help="About 1,000 kg/m³ for fresh water, a little less when it is warm.",
        default=constant("water-density"),
        valid=POSITIVE,
        plausible=(990, 1100),
    ),
    Quantity(
        "gravity",
        "Acceleration of gravity",
        "m/s²",
        help="From 9.78 m/s² at the equator to 9.83 at the poles.",
        units=("ft/s²",),
        default=constant("gravity"),
        valid=POSITIVE,
        plausible=(9.7, 9.9),
    ),
]

PLANT = [
    *only(
        is_("basis", "capacity"),
        capacity("All the turbines' nameplate ratings added up. A village plant is 5 to 500 kW.", 2.5e7),
    ),
    *only(is_("basis", "flow"), *WATER),
    *utilisation("hydro_cf_pct", "Usually 30 to 60% for hydropower.", (10, 95)),
]


def _capacity(x: Scope) -> Term:
    if x.basis == "capacity":
        return x.capacity
    power = x.turbine_efficiency * x.flow_rate * x.head * x.water_density * x.gravity * x.turbines
    return x.step("Installed capacity", "kW", power, "CLEER Eq. 33")


def _generation(x: Scope) -> Term:
    reference = "CLEER Eq. 32" if x.basis == "capacity" else "CLEER Eq. 34"
    return x.step("Generation when new", "kWh", yearly_output(x, _capacity(x)), reference)


def compute(x: Scope) -> Emissions:
    return power_emissions(x, _generation, "CLEER Eq. 38", _capacity)


METHODOLOGY = Methodology(
    key="cleer-hydro",
    title="Hydroelectric systems",
    framework=CLEER,
    section="Section 3.3.4",
    results=("renewable",),
    covers="Hydroelectric plants of any size, on or off the grid.",
    excludes="Emissions from building the plant. Methane from a reservoir counts only if you enter a factor for it.",
    pages=power_pages("hydro", "hydroelectric plant", PLANT, other_bases=FROM_FLOW),
    compute=compute,
    equipment="hydro",
    examples=[
        Example(
            "Micro-hydro for a mountain village",
            "NPL",
            2024,
            {"baseline": "diesel-generator", "basis": "flow", "flow_rate": "250 L/s", "head": "45 m"},
        )
    ],
    errata=("odd-defaults",),
)

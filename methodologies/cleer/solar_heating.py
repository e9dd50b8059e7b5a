from methodologies.cleer.parts.heat import HeatEquations
from methodologies.cleer.parts.operation import OPERATING_DAYS
from methodologies.cleer.parts.power import capacity
from methodologies.cleer.parts.renewable_heat import heat_emissions, heat_pages
from methodologies.engine import (
    CLEER,
    EFFICIENCY,
    POSITIVE,
    Choice,
    Default,
    Emissions,
    Example,
    FromTable,
    Methodology,
    Quantity,
    Scope,
    Term,
    constant,
    given,
    is_,
    only,
)
from methodologies.parts.country import country_default

BASES = {
    "area": ("The area of its collectors", "The heat is then estimated from the country's sunshine."),
    "capacity": ("Its thermal capacity", "The area is then worked out from this."),
}

COLLECTORS = [
    Quantity(
        "aperture_area",
        "Collector area",
        "m2",
        help="The area that lets sunlight in (aperture), of all collectors. See the data sheet; a home has 2 to 6 m².",
        when=is_("basis", "area"),
        plausible=(0.5, 5e6),
        typical=200,
    ),
    *only(
        is_("basis", "capacity"),
        capacity(
            "The collectors' total heat rating (kWth), from the installer's papers. A home has 1.5 to 4 kW.", 3.5e6
        ),
    ),
    Choice(
        "collector",
        "Kind of collector",
        FromTable("solar-collectors"),
        question="What kind of collector is it?",
        when=~given("collector_efficiency"),
    ),
    Quantity(
        "collector_efficiency",
        "Collector efficiency",
        "%",
        help="The year's heat as a share of the sunshine, usually 25 to 50%. A data sheet's peak figure is too high.",
        default=Default(
            "the figure for the kind of collector",
            lambda x: x.tables.factor("solar-collectors", x.collector, "efficiency_pct"),
        ),
        valid=EFFICIENCY,
        plausible=(10, 70),
        typical=44,
    ),
    Quantity(
        "irradiation",
        "Solar irradiation",
        "kWh/m2/day",
        help="A day's mean sunshine on level ground, usually 3 to 6.5. The Global Solar Atlas gives it as GHI.",
        units=("MJ/m2/day",),
        default=country_default("irradiation", "insolation_kwh_per_m2_day"),
        plausible=(1.5, 8),
        typical=5,
    ),
    OPERATING_DAYS,
    Quantity(
        "capacity_per_area",
        "Capacity per collector area",
        "kW/m2",
        help="Turns an area into a capacity, or the reverse. The convention is 0.7 kW/m² for every kind.",
        units=("W/m2",),
        default=constant("collector-capacity-per-area"),
        valid=POSITIVE,
        plausible=(0.3, 1),
    ),
]


def _heat(x: Scope) -> Term:
    area = x.get("aperture_area")
    if area is None:
        area = x.step("Collector area", "m2", x.capacity / x.capacity_per_area, "CLEER note 28")
    return x.step(
        "Heat when new", "GJ", x.collector_efficiency * x.irradiation * area * x.operating_days, "CLEER Eq. 20"
    )


def compute(x: Scope) -> Emissions:
    installed = x.get("capacity")
    if x.basis == "area":
        installed = x.step("Installed capacity", "kW", x.aperture_area * x.capacity_per_area, "CLEER note 28")
    return heat_emissions(x, _heat, "CLEER Eq. 21", HeatEquations(grid=22, fuel=23), installed)


METHODOLOGY = Methodology(
    key="cleer-solar-heating",
    title="Solar heating",
    framework=CLEER,
    section="Section 3.3.2",
    results=("renewable",),
    covers="Solar collectors that heat water or rooms on the site, in homes or businesses.",
    excludes="District heating, cooling, industrial process heat, and electricity made from the sun's heat.",
    pages=heat_pages("solar-heating", "solar heating system", BASES, COLLECTORS),
    compute=compute,
    equipment="solar-heating",
    examples=[
        Example(
            "Solar hot water for hospitals",
            "JOR",
            2024,
            {
                "baseline": "fuel",
                "baseline_fuel": "diesel",
                "basis": "area",
                "aperture_area": "600 m2",
                "collector": "glazed",
            },
        )
    ],
)

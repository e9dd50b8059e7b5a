from methodologies.cleer.parts.operation import OPERATING_DAYS
from methodologies.cleer.parts.power import capacity, power_emissions, power_pages
from methodologies.engine import (
    CLEER,
    POSITIVE,
    Emissions,
    Example,
    Flag,
    Methodology,
    Quantity,
    Rating,
    Scope,
    Term,
    constant,
    is_,
)
from methodologies.parts.solar import SOLAR_CAPACITY_FACTOR

ARRAY = [
    capacity(
        "The panels' total DC rating (kWp), from the installer's papers. A home system is 0.05 to 5 kW.",
        3e6,
        Rating.PANELS,
    ),
    Flag("tracking", "Tracks the sun", question="Do the panels turn to follow the sun?", default=False),
    *SOLAR_CAPACITY_FACTOR,
    Quantity(
        "tracker_premium",
        "Tracker premium",
        help="How many times a fixed array's output a tracking one gives, usually 1.1 to 1.4.",
        default=constant("tracker-premium"),
        when=is_("tracking", True),
        valid=POSITIVE,
        plausible=(1, 1.6),
    ),
    OPERATING_DAYS,
]


def _generation(x: Scope) -> Term:
    output = x.capacity * x.capacity_factor * x.operating_days
    if x.tracking:
        output *= x.tracker_premium
    return x.step("Generation when new", "kWh", output, "CLEER Eq. 14", ("tracker",))


def compute(x: Scope) -> Emissions:
    return power_emissions(x, _generation, "CLEER Eq. 18")


METHODOLOGY = Methodology(
    key="cleer-solar-pv",
    title="Solar photovoltaic systems",
    framework=CLEER,
    section="Section 3.3.1",
    results=("renewable",),
    covers="Solar panels that generate electricity, from home systems and rooftops to power plants, on or off the grid.",
    excludes="Solar water or space heating, and emissions from making and installing the panels.",
    pages=power_pages("solar-pv", "solar system", ARRAY, variable=True),
    compute=compute,
    equipment="solar-pv",
    examples=[
        Example(
            "Rooftop solar on public schools",
            "PHL",
            2024,
            {"baseline": "grid", "connection": "distributed", "basis": "capacity", "capacity": "250 kW"},
        )
    ],
)

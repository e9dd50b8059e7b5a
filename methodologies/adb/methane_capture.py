from methodologies.adb.parts.sources import COMBUSTION_FACTOR
from methodologies.engine import (
    ADB,
    BASELINE,
    EFFICIENCY,
    PROJECT,
    Emissions,
    Example,
    Methodology,
    Page,
    Quantity,
    Scope,
    Term,
    constant,
    rounded,
)
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.words import _
from methodologies.parts.grid import grid
from methodologies.parts.output import GENERATED, generation, generation_input, generation_inputs, megawatt_hours
from methodologies.parts.warming import METHANE_GWP

MOST_MWH_PER_TONNE = 8.5  # A tonne of methane holds about 14 MWh, and the best plants turn 60% into electricity.

METHANE = [
    Quantity(
        "methane_captured",
        "Methane captured",
        "t",
        help="Pure methane sent to the engines or flare in a year, not the whole gas. 1,000 m³ weighs about 0.7 t.",
        plausible=ZeroOr(10, 1e6),
        typical=5000,
    ),
    Quantity(
        "destruction_efficiency",
        "Share of methane burned",
        "%",
        help="The rest escapes. Usually taken as 90%; the maker of an engine or enclosed flare may certify 98% or more.",
        default=constant("methane-destruction"),
        valid=EFFICIENCY,
        plausible=(50, 100),
    ),
    METHANE_GWP,
    COMBUSTION_FACTOR,
]

ELECTRICITY = [
    *generation_inputs(
        GENERATED,
        "Electricity generated",
        "In a typical year: about 5 MWh from each tonne of methane. Enter 0 if the gas is only flared.",
    ),
    megawatt_hours(
        "electricity_consumed",
        "Electricity used",
        "By the blowers, pumps and gas cleaning in a year, often 2 to 8% of what is generated.",
        default=0,
    ),
]


def _doubt_the_yield(x: Scope, generated: Term) -> None:
    most = x.methane_captured.to("t") * MOST_MWH_PER_TONNE
    if generated.to("MWh") > most:
        x.warn(
            generation_input(x, GENERATED),
            _("The methane captured could give about {most} MWh at most. Check both amounts and their units.").format(
                most=rounded(most)
            ),
        )


def compute(x: Scope) -> Emissions:
    methane = x.methane_captured
    burned = x.destruction_efficiency
    generated = generation(x)
    _doubt_the_yield(x, generated)
    released = x.step("Methane that would have been released", "tCO2e", methane * x.gwp, "ADB ¶61")
    displaced = x.step("Grid emissions displaced", "tCO2e", generated * x.grid_factor, "ADB ¶61")
    used = x.step("Emissions from electricity used", "tCO2e", x.electricity_consumed * x.grid_factor, "ADB ¶62")
    flame = x.step("Emissions from methane burned", "tCO2e", methane * burned * x.combustion_factor, "ADB ¶62")
    unburned = x.step("Methane left unburned", "tCO2e", methane * (1 - burned) * x.gwp, "ADB ¶62")
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", released + displaced, "ADB ¶61"),
        project=x.step(PROJECT, "tCO2e", used + flame + unburned, "ADB ¶62"),
        capacity=x.get("capacity"),
        energy_generated=generated,
    )


METHODOLOGY = Methodology(
    key="adb-methane-capture",
    title="Methane capture for power",
    framework=ADB,
    section="Methodology J, ¶59 to 62",
    results=("renewable", "system-efficiency"),
    covers="Capturing methane from coal mines, wastewater or organic waste, and burning it to generate electricity.",
    excludes="Methane that is vented with or without the project. "
    "To work out how much a landfill gives off, use the methodology for solid waste.",
    pages=[
        Page("methane", "The methane", METHANE),
        Page("electricity", "Electricity", ELECTRICITY),
        Page("grid", "The grid that it supplies", grid()),
    ],
    compute=compute,
    examples=[
        Example(
            "Gas engines at a coal mine",
            "CHN",
            2024,
            {"methane_captured": 8000, "electricity_generated": "38 GWh", "electricity_consumed": 1900},
        )
    ],
)

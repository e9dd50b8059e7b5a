from dataclasses import replace

from methodologies.cleer.parts.equipment import cop, grid_emissions, summed, thermal_capacity
from methodologies.cleer.parts.heat import FUEL_HEAT, fuel_heat_emissions
from methodologies.cleer.parts.weather import COOLING, HEATING, Climate, weather
from methodologies.engine import (
    BASELINE,
    CLEER,
    POSITIVE,
    PROJECT,
    Choice,
    Default,
    Emissions,
    Example,
    FromTable,
    Input,
    Meaning,
    Methodology,
    Page,
    Quantity,
    Scope,
    Term,
    constant,
    is_,
    only,
    total,
)
from methodologies.engine.ranges import WIDE_GAP, ZeroOr
from methodologies.parts.grid import grid, line_loss

LOOPS = "ground-loops"
RULING = ("heat-pump",)
HEATS = is_("service", "heating", "both")
COOLS = is_("service", "cooling", "both")
SERVICES = {HEATING: HEATS, COOLING: COOLS}
FROM_SIZE = is_("basis", "capacity", "loop")
OPEN = is_("loop_type", "open")


def _service_inputs(service: str) -> list[Input]:
    return [
        Quantity(
            f"{service}_energy",
            f"{service.capitalize()} supplied",
            "kWh",
            help="In the reporting year, from a heat meter or an energy audit. A house needs 3,000 to 30,000 kWh.",
            when=is_("basis", "energy"),
            plausible=ZeroOr(100, 1e9),
            typical=60_000,
            seasonal=True,
        ),
        Quantity(
            f"{service}_electricity",
            f"Electricity used for {service}",
            "kWh",
            help="By the heat pump in the reporting year, from its meter. A house uses 1,000 to 8,000 kWh.",
            when=is_("basis", "electricity"),
            plausible=ZeroOr(30, 3e8),
            typical=15_000,
            seasonal=True,
        ),
        cop(f"{service}_cop", f"COP when {service}", "usually 3 to 5", 4),
    ]


def _per_ton(column: str) -> Default:
    return Default("the figure for the kind of loop", lambda x: x.tables.factor(LOOPS, x.loop_type, column))


LOOP = [
    Choice("loop_type", "Kind of loop", FromTable(LOOPS), question="Which kind of loop does it have?"),
    *only(
        ~OPEN,
        Quantity(
            "loop_length",
            "Length of pipe",
            "m",
            help="In the whole loop, from the installer's drawings. A house has 150 to 1,000 m.",
            plausible=(20, 1e6),
            typical=1000,
        ),
        Quantity(
            "loop_length_per_ton",
            "Pipe per unit of capacity",
            "ft/TR",
            help="200 to 700 feet for each refrigeration ton (17 to 60 m/kW), by loop and soil. The designer knows it.",
            units=("m/kW",),
            default=_per_ton("length_ft_per_ton"),
            valid=POSITIVE,
            plausible=(80, 2000),
        ),
    ),
    *only(
        OPEN,
        Quantity(
            "loop_flow",
            "Water flow",
            "L/s",
            help="Through the loop while it runs, from the pump's data sheet. A house needs about 0.4 L/s.",
            units=("L/min", "m3/h", "gpm"),
            plausible=(0.05, 1000),
            typical=2,
        ),
        Quantity(
            "loop_flow_per_ton",
            "Flow per unit of capacity",
            "gpm/TR",
            help="Usually 1.5 to 3 US gallons a minute for each refrigeration ton. The designer knows it.",
            units=("L/s/kW",),
            default=_per_ton("flow_gpm_per_ton"),
            valid=POSITIVE,
            plausible=(0.5, 6),
        ),
    ),
]

HEAT_PUMP = [
    Choice(
        "service",
        "Service",
        {"heating": "Heating", "cooling": "Cooling", "both": "Both heating and cooling"},
        question="What is the heat pump used for?",
    ),
    Choice(
        "basis",
        "What is known",
        {
            "energy": ("The heating or cooling it supplied", "The most accurate, if it is metered."),
            "electricity": ("The electricity it used", "From a meter of its own."),
            "capacity": ("Its capacity", "Its output is then estimated from the climate."),
            "loop": ("The size of its ground loop", "The length of pipe or the water flow. The roughest estimate."),
        },
        question="What do you know about it?",
    ),
    *only(
        is_("basis", "capacity"),
        thermal_capacity("Installed capacity", "The output on the nameplates of all units, not their power draw.", 2e5),
    ),
    *only(is_("basis", "loop"), *LOOP),
    *only(HEATS, *_service_inputs("heating")),
    *only(COOLS, *_service_inputs("cooling")),
]

CLIMATE = [
    *only(HEATS, HEATING.full_load_hours("heating_hours", constant("heating-hours"))),
    *only(COOLS, COOLING.full_load_hours("cooling_hours", constant("cooling-hours"))),
    *weather(SERVICES),
]

REPLACED = [
    Choice(
        "baseline",
        "Baseline heating",
        {
            "grid": ("Electricity from the grid", "Such as electric radiators or an older heat pump."),
            "fuel": ("A fuel burned on site", "Such as gas, oil, coal or wood in a boiler or stove."),
        },
        question="Without the heat pump, how would the building have been heated?",
        when=HEATS,
        asks_reason=True,
        means=Meaning.BASELINE,
    ),
    *only(
        is_("baseline", "grid"),
        replace(
            cop(
                "baseline_heating_cop", "COP of the old heating", "1 for radiators", 1, constant("baseline-heating-cop")
            ),
            widest_gap=WIDE_GAP,
        ),
    ),
    *only(is_("baseline", "fuel"), *FUEL_HEAT),
    *only(COOLS, cop("baseline_cooling_cop", "COP of the old air conditioning", "usually 2 to 3", 2.5)),
]

PAGES = [
    Page("system", "The heat pump", HEAT_PUMP),
    Page("climate", "The climate", only(FROM_SIZE, *CLIMATE)),
    Page("baseline", "What it replaces", [*REPLACED, *grid(), line_loss()]),
]


def _capacity(x: Scope) -> Term | None:
    if x.basis != "loop":
        return x.get("capacity")
    size = x.loop_flow / x.loop_flow_per_ton if OPEN.holds(x) else x.loop_length / x.loop_length_per_ton
    return x.step("Installed capacity", "kW", size, "CLEER Eq. 58", ("conversions",))


def _energy(x: Scope, climate: Climate, capacity: Term | None) -> tuple[Term, Term]:
    """The heating or cooling supplied, and the electricity that this took."""
    service = climate.service
    label = f"{service.capitalize()} supplied"
    performance = x[f"{service}_cop"]
    if x.basis == "electricity":
        used = x[f"{service}_electricity"]
        return x.step(label, "kWh", used * performance, "CLEER Eq. 61", RULING), used
    if capacity is None:
        supplied = x[f"{service}_energy"]
    else:
        hours = climate.hours_at_site(x, f"{service}_hours", "CLEER Eq. 54")
        supplied = x.step(label, "kWh", capacity * hours, "CLEER Eq. 53", RULING)
    return supplied, x.step(f"Electricity used for {service}", "kWh", supplied / performance, "CLEER Eq. 61")


def _baseline(x: Scope, climate: Climate, supplied: Term) -> Term:
    service = climate.service
    label = f"{BASELINE} from {service}" if x.service == "both" else BASELINE
    if climate is HEATING and x.baseline == "fuel":
        return fuel_heat_emissions(x, supplied, label, 60)
    used = supplied / x[f"baseline_{service}_cop"]
    used = x.step(f"Baseline electricity for {service}", "kWh", used, "CLEER Eq. 59", RULING)
    return grid_emissions(x, label, used, "CLEER Eq. 59")


def compute(x: Scope) -> Emissions:
    capacity = _capacity(x)
    climates = [climate for climate, needed in SERVICES.items() if needed.holds(x)]
    supplied = {}
    used = {}
    for climate in climates:
        supplied[climate], used[climate] = _energy(x, climate, capacity)
    electricity = summed(x, "Electricity used", "kWh", list(used.values()))
    return Emissions(
        baseline=total(_baseline(x, climate, supplied[climate]) for climate in climates),
        project=grid_emissions(x, PROJECT, electricity, "CLEER Eq. 62"),
        capacity=capacity,
        energy_generated=total(supplied.values()),
    )


METHODOLOGY = Methodology(
    key="cleer-heat-pump",
    title="Geothermal heat pumps",
    framework=CLEER,
    section="Section 3.3.7",
    results=("renewable",),
    covers="Ground-source heat pumps that heat or cool buildings, and run on electricity from the grid.",
    excludes="Hot geothermal water used directly, air-source heat pumps, and refrigerant leaks.",
    pages=PAGES,
    compute=compute,
    equipment="heat-pump",
    errata=("warm-heating",),
    examples=[
        Example(
            "Heating and cooling a district hospital",
            "GEO",
            2024,
            {
                "service": "both",
                "basis": "capacity",
                "capacity": "180 kW",
                "heating_cop": 3.8,
                "cooling_cop": 4.6,
                "station": "GEO-tbilisi",
                "baseline": "fuel",
                "baseline_fuel": "natural-gas",
                "baseline_cooling_cop": 2.6,
            },
        )
    ],
)

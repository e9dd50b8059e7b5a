from dataclasses import replace

from methodologies.cleer.parts.equipment import (
    UNITS,
    Grouped,
    cop,
    grid_emissions,
    power_ratings,
    summed,
    thermal_capacity,
)
from methodologies.cleer.parts.weather import COOLING, weather
from methodologies.engine import (
    ALWAYS,
    BASELINE,
    CLEER,
    HOURS,
    PROJECT,
    Choice,
    Condition,
    Default,
    Emissions,
    Exact,
    Example,
    Methodology,
    Page,
    Quantity,
    Rows,
    Scope,
    Term,
    any_row,
    is_,
    only,
    total,
)
from methodologies.parts.fuel import Fuel
from methodologies.parts.grid import grid, line_loss

TABLE = "building-measures"
FUEL = Fuel(CLEER, noun="fuel saved")


def _kind(kind: str, words: str) -> Condition:
    return Condition(f"the measure {words}", lambda row: row.tables.rows(TABLE)[row.measure]["kind"] == kind)


LIGHTS = _kind("lighting", "is lighting")
COOLS = _kind("cooling", "is cooling")
DEEMED = _kind("deemed", "is deemed")
BURNED = is_("energy_source", "fuel")


def _hours(row: Scope) -> Term:
    errata = ("lighting-hours",) if row.measure == "residential-lighting" else ()
    label = "Hours lit in the year" if LIGHTS.holds(row) else "Full-load cooling hours in Chicago"
    return row.tables.factor(TABLE, row.measure, "hours", label, errata)


USUAL_HOURS = Default("the measure's hours", _hours)

MEASURE = [
    Choice(
        "measure",
        "Measure",
        Grouped(TABLE, "sector", {"residential": "Homes", "commercial": "Commercial"}),
        question="What was installed or changed?",
    ),
    UNITS,
    *only(
        LIGHTS,
        *power_ratings(
            "lamp", ("60 W for a common incandescent bulb", "9 W for an LED as bright as a 60 W bulb"), 2000
        ),
        Quantity(
            "hours",
            "Hours lit in the year",
            "h",
            help="From a survey or timer: three hours a day is about 1,100, and twelve is about 4,400.",
            default=USUAL_HOURS,
            valid=HOURS,
            plausible=(100, 8784),
            widest_gap=10,  # A lamp that is lit day and night has over nine times a home's hours.
            typical=1100,
        ),
    ),
    *only(
        COOLS,
        thermal_capacity("Cooling capacity of one unit", "The cooling on its nameplate, not its power draw.", 20_000),
        cop("baseline_cop", "COP of the old unit", "usually 2 to 3", 2.5),
        cop("action_cop", "COP of the new unit", "usually 3 to 6", 4),
        COOLING.full_load_hours("hours", USUAL_HOURS),
    ),
    *only(
        DEEMED,
        Quantity(
            "saving_per_unit",
            "Yearly saving per unit",
            "kWh",
            measured=False,
            help="From an energy audit, the supplier or a utility's technical manual. Often 20 to 3,000 kWh.",
            default=Default(
                "the deemed saving, if an admin has entered one",
                lambda row: row.tables.factor(TABLE, row.measure, "saving_kwh"),
            ),
            plausible=(1, 100_000),
            typical=400,
        ),
        Choice(
            "energy_source",
            "Energy saved",
            {"grid": "Electricity from the grid", "fuel": "A fuel burned on site"},
            question="What kind of energy does it save?",
            default="grid",
        ),
    ),
    *only(BURNED, replace(FUEL.choice("Which fuel is saved?"), label="Fuel"), *FUEL.factor_inputs()),
]

PAGES = [
    Page(
        "measures",
        "The measures",
        [Rows("measures", "Measures", "Measure", MEASURE, help="Add one for each kind and size of equipment.")],
    ),
    Page("climate", "The climate", only(any_row(("measures",), COOLS), *weather({COOLING: ALWAYS}))),
    Page("supply", "The energy supply", only(any_row(("measures",), ~BURNED), *grid(), line_loss())),
]


def _electricity(row: Scope) -> tuple[Term, Term | None]:
    """Without the measure, and with it. A deemed saving is all baseline."""
    if DEEMED.holds(row):
        return row.step("Electricity saved", "kWh", row.units * row.saving_per_unit, "CLEER section 3.4.1"), None
    if LIGHTS.holds(row):
        before, after = (row.units * power * row.hours for power in (row.baseline_power, row.action_power))
        reference = "CLEER Eq. 82"
    else:
        hours = COOLING.hours_at_site(row, "hours", "CLEER Eq. 84")
        reference = "CLEER Eq. 83"
        cooling = row.step("Cooling supplied", "kWh", row.units * row.capacity * hours, reference)
        before = cooling / row.baseline_cop
        after = cooling / row.action_cop
    before = row.step("Electricity before", "kWh", before, reference)
    after = row.step("Electricity now", "kWh", after, reference)
    return before, after


def _shortest_life(x: Scope) -> Term | None:
    """A projection must not last longer than any of the measures."""
    keys = [row.measure for row in x.measures if x.tables.has(TABLE, row.measure, "lifetime_years")]
    return min((x.tables.factor(TABLE, key, "lifetime_years") for key in keys), default=None)


def compute(x: Scope) -> Emissions:
    baseline: list[Term] = []
    saved: list[Term] = []
    project: Term = Exact(0, "tCO2e")
    electric = [_electricity(row) for row in x.measures if not BURNED.holds(row)]
    if electric:
        used = summed(x, "Baseline electricity", "kWh", [before for before, _ in electric])
        label = BASELINE if len(electric) == len(x.measures) else "Baseline emissions from electricity"
        baseline.append(grid_emissions(x, label, used, "CLEER Eq. 86"))
        still_used = [after for _, after in electric if after is not None]
        if still_used:
            now = summed(x, "Electricity used now", "kWh", still_used)
            project = grid_emissions(x, PROJECT, now, "CLEER Eq. 86")
            saved.append(used - now)
        else:
            saved.append(used)
    for row in filter(BURNED.holds, x.measures):
        fuel = row.step("Fuel saved", "GJ", row.units * row.saving_per_unit, "CLEER section 3.4.1")
        baseline.append(row.step("Emissions of the fuel saved", "tCO2e", FUEL.emissions(row, fuel), "CLEER Eq. 87"))
        saved.append(fuel)
    return Emissions(total(baseline), project, energy_saved=total(saved), lifetime=_shortest_life(x))


METHODOLOGY = Methodology(
    key="cleer-buildings",
    title="Building energy efficiency",
    framework=CLEER,
    section="Section 3.4.1",
    results=("end-use-efficiency",),
    covers="Better lighting, air conditioning, water heating and commercial refrigeration, counted unit by unit.",
    excludes="Insulation, space heating, buildings off the grid, and refrigerant leaks. Where the energy used is "
    "metered, the methodology for known energy data is more accurate.",
    pages=PAGES,
    compute=compute,
    examples=[
        Example(
            "Lighting and air conditioning in district offices",
            "VNM",
            2024,
            {
                "measures": [
                    {"measure": "commercial-lighting", "units": 2400, "baseline_power": 40, "action_power": 18},
                    {
                        "measure": "commercial-room-ac",
                        "units": 120,
                        "capacity": 3.5,
                        "baseline_cop": 2.6,
                        "action_cop": 4,
                    },
                ],
                "station": "VNM-da-nang-intl-ap",
            },
        )
    ],
)

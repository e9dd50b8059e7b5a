from methodologies.cleer.parts.baselines import (
    ELECTRICITY_GENERATED,
    REPLACES_ELECTRICITY,
    power_baseline,
    power_baseline_emissions,
)
from methodologies.cleer.parts.savings import (
    ENERGY_BEFORE,
    ENERGY_NOW,
    savings_emissions,
)
from methodologies.cleer.parts.switching import SWITCHED_FROM, SWITCHED_TO, switching_emissions
from methodologies.engine import (
    CLEER,
    Choice,
    Emissions,
    Exact,
    Example,
    Methodology,
    Page,
    Scope,
    given,
    is_,
    only,
)
from methodologies.parts.grid import VARIABLE_OUTPUT

RENEWABLE = is_("result", "renewable")
EFFICIENT = is_("result", "efficiency")
SWITCHING = is_("result", "fuel-switching")

RESULT = Choice(
    "result",
    "Clean Energy Result",
    {
        "renewable": ("It generates renewable electricity", "By any technology, where the output is known."),
        "efficiency": ("It uses less energy", "The same service from less electricity or fuel."),
        "fuel-switching": ("It switches to a cleaner fuel", "Such as from coal to gas, or from diesel to the grid."),
    },
    question="What does the action do?",
)


PAGES = [
    Page("action", "The action", [RESULT]),
    Page(
        "now",
        "Energy used now",
        [*only(EFFICIENT, *ENERGY_NOW), *only(SWITCHING, *SWITCHED_TO)],
    ),
    Page(
        "baseline",
        "Without the action",
        [
            *only(RENEWABLE, *power_baseline(variable=lambda x: x.variable_output)),
            *only(RENEWABLE & REPLACES_ELECTRICITY, ELECTRICITY_GENERATED),
            *only(RENEWABLE & is_("baseline", "grid") & ~given("grid_factor"), VARIABLE_OUTPUT),
            *only(EFFICIENT, *ENERGY_BEFORE),
            *only(SWITCHING, *SWITCHED_FROM),
        ],
    ),
]


def compute(x: Scope) -> Emissions:
    if x.result == "efficiency":
        return savings_emissions(x)
    if x.result == "renewable":
        generated = x.get("electricity_generated")
        return Emissions(power_baseline_emissions(x, generated), Exact(0, "tCO2e"), energy_generated=generated)
    return switching_emissions(x)


METHODOLOGY = Methodology(
    key="cleer-clean-energy",
    title="Any action with known energy data",
    framework=CLEER,
    section="Section 3.2",
    results=("renewable", "end-use-efficiency", "system-efficiency", "fuel-switching"),
    covers="Renewable electricity, energy efficiency or fuel switching, where the energy has been measured or estimated.",
    excludes="Working out the energy from the equipment. More efficient coal power may not count as clean energy.",
    pages=PAGES,
    compute=compute,
    examples=[
        Example(
            "Improved charcoal stoves",
            "UGA",
            2024,
            {
                "result": "efficiency",
                "energy_source": "fuel",
                "action_fuel": "charcoal",
                "action_fuel_amount": "1200 t",
                "savings": 35,
            },
        )
    ],
)

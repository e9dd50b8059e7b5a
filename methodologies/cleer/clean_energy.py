from dataclasses import replace

from methodologies.cleer.parts.baselines import (
    BASELINE_FUEL,
    ELECTRICITY_GENERATED,
    REPLACES_ELECTRICITY,
    STOVE_FUELS,
    power_baseline,
    power_baseline_emissions,
)
from methodologies.cleer.parts.savings import (
    ACTION_FUEL,
    BASELINE_ELECTRICITY,
    ENERGY_BEFORE,
    ENERGY_NOW,
    savings_emissions,
)
from methodologies.engine import (
    BASELINE,
    CLEER,
    PROJECT,
    Choice,
    Default,
    Emissions,
    Exact,
    Example,
    Meaning,
    Methodology,
    Page,
    Scope,
    Term,
    given,
    is_,
    only,
)
from methodologies.engine.ranges import WIDE_GAP
from methodologies.engine.words import _
from methodologies.parts.grid import VARIABLE_OUTPUT, grid, grid_use, line_loss

RENEWABLE = is_("result", "renewable")
EFFICIENT = is_("result", "efficiency")
SWITCHING = is_("result", "fuel-switching")

RESULT = Choice(
    "result",
    "Clean Energy Result",
    {
        "renewable": ("It generates renewable electricity", "By any technology, where the output is known."),
        "efficiency": ("It uses less energy", "The same service from less electricity or fuel."),
        "fuel-switching": ("It switches to a cleaner fuel", "Such as from diesel to biodiesel, or coal to gas."),
    },
    question="What does the action do?",
)


def _same_energy(x: Scope) -> Term:
    if x.baseline_fuel in STOVE_FUELS and x.action_fuel not in STOVE_FUELS:
        message = _(
            "The default takes both fuels to be burned equally well, so this amount may be several times too low. "
            "An open fire reaches 10 to 15%, a simple wood or charcoal stove 20 to 30%, and a gas stove about 55%. "
            "Enter your own."
        )
        x.warn("baseline_fuel_amount", message)
    return ACTION_FUEL.energy(x)


SWITCHED_FROM = [
    Choice(
        "baseline",
        "Baseline energy",
        {"fuel": "Another fuel", "grid": "Electricity from the grid"},
        question="Without this action, where would the energy have come from?",
        asks_reason=True,
        means=Meaning.BASELINE,
    ),
    *only(is_("baseline", "grid"), BASELINE_ELECTRICITY, *grid(), line_loss()),
    *only(
        is_("baseline", "fuel"),
        BASELINE_FUEL.choice("Which fuel would have been burned?"),
        replace(
            BASELINE_FUEL.amount(default=Default("the same energy as in the fuel used now", _same_energy)),
            widest_gap=WIDE_GAP,
        ),
        *BASELINE_FUEL.properties(),
    ),
]

PAGES = [
    Page("action", "The action", [RESULT]),
    Page(
        "now",
        "Energy used now",
        [*only(EFFICIENT, *ENERGY_NOW), *only(SWITCHING, *ACTION_FUEL.inputs("Which fuel is burned now?"))],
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
    if x.baseline == "grid":
        before = x.step(BASELINE, "tCO2e", grid_use(x.baseline_electricity, x.grid_factor, x.line_loss), "CLEER Eq. 7")
    else:
        before = x.step(BASELINE, "tCO2e", BASELINE_FUEL.emissions(x), "CLEER Eq. 10")
    return Emissions(before, x.step(PROJECT, "tCO2e", ACTION_FUEL.emissions(x), "CLEER Eq. 12"))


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

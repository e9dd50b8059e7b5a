from dataclasses import replace

from methodologies.engine import (
    BASELINE,
    EFFICIENCY,
    LOSS,
    POSITIVE,
    PROJECT,
    Choice,
    Emissions,
    Exact,
    Example,
    Framework,
    Meaning,
    Page,
    Quantity,
    Range,
    Scope,
    Term,
    is_,
    only,
    rounded,
)
from methodologies.engine.words import _, gettext_noop
from methodologies.parts.fuel import Fuel
from methodologies.parts.grid import line_loss
from methodologies.parts.output import exceeds
from methodologies.technologies.parts.amounts import energy, fuel_burned
from methodologies.technologies.parts.sources import GRID, fuel_emissions, grid_emissions
from methodologies.technologies.parts.technology import Technology

BOILER = is_("project_source", "boiler")
HEAT_PUMP = is_("project_source", "heat-pump")
COGENERATION = is_("project_source", "chp")
BURNS_FUEL = is_("project_source", "boiler", "chp")

RESIDUES = "For bagasse, husks or straw, choose Other Primary Solid Biomass."
WASTE_HEAT_FACTOR = Exact(0, "tCO2e/GJ", "No emissions from waste heat")
LEAST_USEFUL = 25  # In percent of the fuel's energy. A plant that makes power alone does better.

HEAT_DELIVERED = replace(
    energy(
        "heat_delivered",
        "Heat delivered",
        "GJ",
        question="Heat that reaches the users in a year",
        help="From heat meters or the feasibility study. A flat in a cold climate takes 30 to 80 GJ.",
        plausible=(5, 3e8),
        typical=100_000,
        seasonal=True,
    ),
    units=("MWh", "Gcal", "TJ", "GWh", "kWh", "MMBtu"),
)

BASELINE_EFFICIENCY = Quantity(
    "baseline_efficiency",
    "Efficiency of the baseline boilers",
    "%",
    question="Efficiency of those boilers or stoves",
    help="Over the year, on the fuel's net energy: 50 to 70% for old coal boilers, and 80 to 92% for gas or oil.",
    valid=EFFICIENCY,
    plausible=(10, 100),
    typical=65,
    means=Meaning.BASELINE,
)

BASELINE_LOSS = Quantity(
    "baseline_heat_loss",
    "Heat loss without the project",
    "%",
    question="Heat lost in the pipes, without the project",
    help="Of the heat made: 15 to 30% in an old network. None where each building has its own boiler.",
    default=0,
    valid=LOSS,
    plausible=(1, 50),
    typical=20,
    means=Meaning.BASELINE,
)


def _doubt_one_sided_value(x: Scope) -> None:
    """One fuel with an own value on one side only would seem to have become cleaner or dirtier."""
    if x.get("project_fuel") != x.baseline_fuel:
        return
    for suffix in ("factor", "fnrb"):
        names = (f"baseline_fuel_{suffix}", f"project_fuel_{suffix}")
        defaulted = [name for name in names if not x.given(name)]
        if len(defaulted) == 1 and all(x.get(name) is not None for name in names):
            message = _(
                "The same fuel has your own value on the other side, and the default here, so their difference counts "
                "in the result. If the fuel does not change, enter the same for both."
            )
            x.warn(defaulted[0], message)


SOURCE = Choice(
    "project_source",
    "Source of the heat",
    {
        "boiler": ("Boilers", "New or improved ones, on the same fuel or another."),
        "heat-pump": ("Heat pumps", "Run on electricity from the grid."),
        "waste-heat": ("Waste heat", "Heat that is now thrown away. Steam bled from a turbine is not waste."),
        "chp": ("Cogeneration", "One plant that makes both heat and power (CHP)."),
    },
    question="With the project, what makes the heat?",
    check=_doubt_one_sided_value,
)

BOILER_EFFICIENCY = Quantity(
    "project_efficiency",
    "Efficiency of the project's boilers",
    "%",
    help="Over the year, on the fuel's net energy: 80 to 88% for coal or wood, 90 to 95% for gas, and more if condensing.",
    valid=Range(high=110, above=True, why=gettext_noop("Even a condensing boiler gives no more.")),
    plausible=(40, 110),
    typical=90,
)

COP = Quantity(
    "cop",
    "Seasonal COP",
    question="Heat made for each unit of electricity (seasonal COP)",
    help="Over the whole heating season, not the rating at one temperature: 2.5 to 4 for air-source heat pumps.",
    valid=POSITIVE,
    plausible=(1.5, 7),
    typical=3,
)

GENERATED = energy(
    "electricity_generated",
    "Electricity generated",
    "MWh",
    question="Electricity that the plant generates in a year",
    help="Net of the plant's own use. Count only what takes the place of the grid's, whether sold or used on the site.",
    plausible=(1, 3e7),
    typical=20_000,
    means=Meaning.GENERATION,
)


def _doubt_vanishing_loss(x: Scope) -> None:
    changes_the_result = x.project_source in ("boiler", "heat-pump")
    if changes_the_result and x.baseline_heat_loss.value and not x.given("project_heat_loss"):
        x.warn(
            "project_heat_loss",
            _(
                "The pipes lose heat without the project, but are taken to lose none with it. Enter the loss that "
                "remains, or 0 if there is no network any more."
            ),
        )


PROJECT_LOSS = Quantity(
    "project_heat_loss",
    "Heat loss with the project",
    "%",
    question="Heat lost in the pipes, with the project",
    help="Of the heat made: 5 to 12% in a modern network. If the pipes stay as they are, enter the same loss as before.",
    default=0,
    check=_doubt_vanishing_loss,
    valid=LOSS,
    plausible=(1, 50),
    typical=8,
)


def _baseline_fuel(framework: Framework) -> Fuel:
    return Fuel(framework, "baseline_", "baseline fuel", means=Meaning.BASELINE)


def _project_fuel(framework: Framework) -> Fuel:
    return Fuel(framework, "project_", "project fuel")


def _heat_made(x: Scope) -> Term:
    return x.step("Heat made with the project", "GJ", x.heat_delivered / (1 - x.project_heat_loss))


def _check_energy_balance(x: Scope, fuel: Fuel) -> None:
    burned = fuel.energy(x)
    made = _heat_made(x) + x.electricity_generated
    figures = {"burned": rounded(burned.to("GJ")), "made": rounded(made.to("GJ"))}
    if exceeds(made, burned):
        message = _(
            "This fuel holds {burned} GJ, but the heat made and the electricity come to {made} GJ. No plant gives "
            "more than it burns. Check the three amounts and their units."
        )
        x.refuse("project_fuel_amount", message.format(**figures))
    if made < burned * Exact(LEAST_USEFUL, "%"):
        message = _(
            "This fuel holds {burned} GJ, but the heat made and the electricity come to only {made} GJ. Cogeneration "
            "usually gives 60 to 90% of its fuel's energy. Check the three amounts and their units."
        )
        x.warn("project_fuel_amount", message.format(**figures))


def pages(framework: Framework) -> list[Page]:
    old = _baseline_fuel(framework)
    new = _project_fuel(framework)
    amount = fuel_burned(
        new,
        "Fuel burned by the plant",
        question="Fuel that the plant burns in a year",
        help="For heat and power together. For wet bagasse by mass, enter its own calorific value too: about 7.5 GJ/t.",
        plausible=(10, 3e8),
        typical=800_000,
        seasonal=True,
    )
    without = [
        HEAT_DELIVERED,
        replace(old.choice("Without the project, which fuel would make that heat?"), help=RESIDUES),
        BASELINE_EFFICIENCY,
        BASELINE_LOSS,
        *old.factor_inputs(),
    ]
    with_project = [
        SOURCE,
        *only(BURNS_FUEL, replace(new.choice(), help=RESIDUES)),
        *only(BOILER, BOILER_EFFICIENCY),
        *only(HEAT_PUMP, COP),
        *only(COGENERATION, replace(amount, check=lambda x: _check_energy_balance(x, new)), GENERATED),
        PROJECT_LOSS,
        *only(BURNS_FUEL, *new.properties()),
        *only(is_("project_source", "heat-pump", "chp"), *GRID),
        *only(HEAT_PUMP, line_loss()),
    ]
    return [
        Page("baseline", "The heat, without the project", without),
        Page("project", "With the project", with_project),
    ]


def _cogeneration(x: Scope, framework: Framework, replaced: Term) -> Emissions:
    """It reports no energy saved, as the fuel that the grid's plants no longer burn is not known."""
    fuel = _project_fuel(framework)
    heat = fuel_emissions(x, _baseline_fuel(framework), "Baseline for the heat", replaced)
    power = grid_emissions(x, framework, "Baseline for the electricity", x.electricity_generated, with_loss=False)
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", heat + power),
        project=fuel_emissions(x, fuel, PROJECT, fuel.energy(x)),
        energy_generated=x.electricity_generated,
    )


def _emissions(x: Scope, framework: Framework) -> Emissions:
    made_before = x.step("Heat made without the project", "GJ", x.heat_delivered / (1 - x.baseline_heat_loss))
    replaced = x.step("Fuel burned without the project", "GJ", made_before / x.baseline_efficiency)
    if x.project_source == "chp":
        return _cogeneration(x, framework, replaced)
    baseline = fuel_emissions(x, _baseline_fuel(framework), BASELINE, replaced)
    made = _heat_made(x)
    if x.project_source == "waste-heat":
        return Emissions(baseline, x.step(PROJECT, "tCO2e", made * WASTE_HEAT_FACTOR), energy_saved=replaced)
    if x.project_source == "boiler":
        bought = x.step("Fuel burned with the project", "GJ", made / x.project_efficiency)
        project = fuel_emissions(x, _project_fuel(framework), PROJECT, bought)
    else:
        bought = x.step("Electricity used by the heat pumps", "MWh", made / x.cop)
        project = grid_emissions(x, framework, PROJECT, bought)
    return Emissions(baseline, project, energy_saved=replaced - bought)


def compute(x: Scope, framework: Framework) -> Emissions:
    return replace(_emissions(x, framework), energy_delivered=x.heat_delivered)


TECHNOLOGY = Technology(
    name="heat-supply",
    title="Heat supply and cogeneration",
    results=("system-efficiency", "fuel-switching", "end-use-efficiency", "renewable"),
    covers="District heating, boilers, air-source heat pumps, waste heat, and plants that make both heat and power.",
    excludes="Refrigerants that leak from heat pumps, cooling, and measures that lower the need for heat.",
    pages=pages,
    compute=compute,
    examples=[
        Example(
            "A coal district heating system gets new boilers and pipes",
            "MNG",
            2024,
            {
                "heat_delivered": "450 TJ",
                "baseline_fuel": "lignite",
                "baseline_efficiency": 60,
                "baseline_heat_loss": 22,
                "project_source": "boiler",
                "project_fuel": "lignite",
                "project_efficiency": 85,
                "project_heat_loss": 9,
            },
        ),
        Example(
            "A sugar mill makes steam and power from bagasse, in place of coal boilers",
            "PHL",
            2024,
            {
                "heat_delivered": "600 TJ",
                "baseline_fuel": "bituminous-coal",
                "baseline_efficiency": 78,
                "project_source": "chp",
                "project_fuel": "other-primary-solid-biomass",
                "project_fuel_amount": "1150 TJ",
                "electricity_generated": "52 GWh",
            },
        ),
    ],
    typical_lifetime=20,
    notes=("The users are taken to get the same heat with and without the project.",),
)

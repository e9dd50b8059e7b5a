from methodologies.engine import (
    BASELINE,
    EFFICIENCY,
    PROJECT,
    Choice,
    Emissions,
    Example,
    Framework,
    Meaning,
    Page,
    Quantity,
    Scope,
    Term,
    is_,
    only,
)
from methodologies.engine.words import _
from methodologies.parts.fuel import Fuel
from methodologies.technologies.parts.amounts import energy, fuel_burned
from methodologies.technologies.parts.counts import count, in_use, number_in_use
from methodologies.technologies.parts.same_fuel import SameFuel
from methodologies.technologies.parts.sources import GRID_AND_LOSS, fuel_emissions, grid_emissions
from methodologies.technologies.parts.technology import Technology

ON_FUEL = is_("project_source", "fuel")
ON_GRID = is_("project_source", "grid")
MEASURED = is_("basis", "measured")

HOUSEHOLDS = [
    count(
        "households",
        "Households with a new stove",
        question="How many households have a new stove?",
        help="From sales or distribution records, with those of earlier years. Count a home with two stoves once.",
        typical=10_000,
    ),
    in_use(
        question="What share of them cooks on it?",
        help="Usage surveys often find 50 to 90%, and less as the stoves age.",
    ),
]

PROJECT_SOURCE = Choice(
    "project_source",
    "Energy of the new stoves",
    {
        "fuel": ("A fuel", "Such as wood, charcoal, LPG, ethanol or biogas."),
        "grid": ("Electricity from the grid", "Induction cookers, hotplates and electric pressure cookers."),
    },
    question="What do the new stoves run on?",
)

BASIS = Choice(
    "basis",
    "What is known",
    {
        "efficiency": ("The efficiency of the old stove and the new", "From a water boiling test or a data sheet."),
        "measured": ("What a household uses with the new stove", "From a kitchen test, sales of fuel or meters."),
    },
    question="What do you know about the new stoves?",
)

EFFICIENCIES = [
    Quantity(
        "baseline_efficiency",
        "Efficiency of the old stove",
        "%",
        help="The share of the fuel's energy that reaches the pot: 10 to 15% for an open fire, 20 to 25% on charcoal.",
        valid=EFFICIENCY,
        plausible=(5, 65),
        typical=15,
        means=Meaning.BASELINE,
    ),
    Quantity(
        "project_efficiency",
        "Efficiency of the new stove",
        "%",
        help="About 25 to 40% for an improved wood or charcoal stove, 55% for LPG and 70 to 85% for an electric one.",
        valid=EFFICIENCY,
        plausible=(12, 95),
        typical=30,
    ),
]

ELECTRICITY = energy(
    "project_electricity",
    "Electricity used by each new stove",
    "kWh",
    question="Electricity that one household uses for the new stove in a year",
    help="Cooking every meal takes 1 to 2 kWh a day, or 350 to 750 kWh a year.",
    plausible=(20, 10_000),
    typical=400,
)


def fuels(framework: Framework) -> SameFuel:
    old = Fuel(framework, "baseline_", "baseline fuel", means=Meaning.BASELINE)
    return SameFuel(old, Fuel(framework, "project_", "project fuel"))


def pages(framework: Framework) -> list[Page]:
    fuel = fuels(framework)
    old_amount = fuel_burned(
        fuel.baseline,
        "Fuel replaced in each household",
        question="Fuel that one household would burn in a year for the cooking that the new stove takes over",
        help="Leave out what an old stove goes on burning. All of a home's cooking takes 2 to 5 t of wood, or 0.4 to "
        "1 t of charcoal.",
        plausible=(0.5, 250),
        typical=45,
    )
    new_amount = fuel_burned(
        fuel.project,
        "Fuel burned in each new stove",
        question="Fuel that one household burns in the new stove in a year",
        help="For the same cooking: often 1 to 2.5 t of wood, 200 to 500 kg of charcoal or 60 to 150 kg of LPG.",
        plausible=(0.2, 150),
        typical=20,
    )
    before = [
        *HOUSEHOLDS,
        fuel.baseline.choice("Without the new stoves, what would they cook with?"),
        old_amount,
        *fuel.baseline.properties(),
    ]
    after = [
        PROJECT_SOURCE,
        *only(ON_FUEL, fuel.choice("Which fuel do they burn?")),
        BASIS,
        *only(is_("basis", "efficiency"), *EFFICIENCIES),
        *only(MEASURED & ON_FUEL, new_amount),
        *only(MEASURED & ON_GRID, ELECTRICITY),
        *only(ON_FUEL, *fuel.properties()),
        *only(ON_GRID, *GRID_AND_LOSS),
    ]
    return [Page("households", "The households", before), Page("stoves", "The new stoves", after)]


def _warn_of_kilns(x: Scope) -> None:
    before = x.baseline_fuel == "charcoal"
    after = x.get("project_fuel") == "charcoal"
    if before and not after:
        message = _(
            "The kilns that make charcoal are left out. They use several tonnes of wood for each tonne, so leaving "
            "charcoal saves more than is shown."
        )
        x.warn(None, message)
    elif after and not before:
        message = _(
            "The kilns that make charcoal are left out. They use several tonnes of wood for each tonne, so a move to "
            "charcoal saves less than is shown, and may raise emissions."
        )
        x.warn(None, message)


def _energy_of_new_stove(x: Scope, fuel: Fuel, old_energy: Term) -> Term:
    label = "Energy used by each new stove"
    if x.basis == "efficiency":
        return x.step(label, "GJ", old_energy * x.baseline_efficiency / x.project_efficiency)
    return x.project_electricity if x.project_source == "grid" else fuel.energy(x, label=label)


def compute(x: Scope, framework: Framework) -> Emissions:
    _warn_of_kilns(x)
    fuel = fuels(framework)
    households = number_in_use(x, "households", "Households that use the new stove")
    each_before = fuel.baseline.energy(x, label="Energy replaced in each household")
    each_after = _energy_of_new_stove(x, fuel.project, each_before)
    before = x.step("Fuel replaced", "GJ", households * each_before)
    if x.project_source == "fuel":
        after = x.step("Fuel burned in the new stoves", "GJ", households * each_after)
        project = fuel_emissions(x, fuel.project, PROJECT, after)
    else:
        after = x.step("Electricity used by the new stoves", "MWh", households * each_after)
        project = grid_emissions(x, framework, PROJECT, after)
    return Emissions(
        baseline=fuel_emissions(x, fuel.baseline, BASELINE, before),
        project=project,
        energy_saved=before - after,
        households=households,
    )


TECHNOLOGY = Technology(
    name="cookstoves",
    title="Cookstoves and clean cooking",
    results=("end-use-efficiency", "fuel-switching"),
    covers="Household stoves that burn less of the same fuel, or that cook with another fuel or with grid electricity.",
    excludes="Black carbon, and the emissions of the kilns that make charcoal.",
    pages=pages,
    compute=compute,
    examples=[
        Example(
            "Improved wood stoves in place of open fires",
            "KEN",
            2024,
            {
                "households": 12_500,
                "in_use": 80,
                "baseline_fuel": "wood",
                "baseline_fuel_amount": "3 t",
                "project_source": "fuel",
                "project_fuel": "wood",
                "basis": "efficiency",
                "baseline_efficiency": 12,
                "project_efficiency": 30,
            },
        ),
        Example(
            "Electric pressure cookers in place of LPG",
            "KEN",
            2024,
            {
                "households": 5000,
                "in_use": 75,
                "baseline_fuel": "lpg",
                "baseline_fuel_amount": "70 kg",
                "project_source": "grid",
                "basis": "measured",
                "project_electricity": "250 kWh",
            },
        ),
    ],
    typical_lifetime=5,
    notes=("Of the CO2 from wood and charcoal, only the share that does not grow back is counted.",),
)

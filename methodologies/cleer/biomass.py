from methodologies.cleer.parts.biomass_use import biomass_baseline, biomass_use
from methodologies.engine import (
    CLEER,
    POSITIVE,
    PROJECT,
    Choice,
    Condition,
    Default,
    Emissions,
    Example,
    FromTable,
    Methodology,
    Page,
    Quantity,
    Scope,
    Term,
    constant,
    total,
)
from methodologies.engine.ranges import ZeroOr, doubt
from methodologies.parts.combustion import wood_fnrb

PLAUSIBLE_TONNES = ZeroOr(0.1, 2e7)
WEIGHED = Condition("the amount is a mass", lambda x: x.biomass_amount.measures("t"))
OWN_FIGURES = Condition(
    "all of the biomass's figures are given",
    lambda x: (
        all(map(x.given, ("fnrb", "combustion_factor", "cultivation_factor", "processing_factor")))
        and (x.given("biomass_ncv") or not WEIGHED.holds(x))
    ),
    "any of the biomass's figures is left to its default",
)


def _published(column: str) -> Default:
    return Default("the figure for the kind of biomass", lambda x: x.tables.factor("biomass", x.biomass, column))


def _fnrb(x: Scope) -> Term:
    wood = x.tables.rows("biomass")[x.biomass]["category"] == "wood"
    return wood_fnrb(x) if wood else x.tables.constant("biogenic-fnrb")


def _factor(stage: str, help: str, plausible: tuple[float, float]) -> Quantity:
    return Quantity(
        f"{stage}_factor",
        f"{stage.capitalize()} factor",
        "kgCO2e/GJ",
        help=help,
        default=_published(f"{stage}_kg_per_gj"),
        plausible=plausible,
    )


def _energy(x: Scope) -> Term:
    if not WEIGHED.holds(x):
        return x.biomass_amount
    return x.step("Energy in the biomass", "GJ", x.biomass_amount * x.biomass_ncv, "CLEER Table 141")


def _doubt_amount(x: Scope) -> None:
    if WEIGHED.holds(x) and (message := doubt(x.biomass_amount.to("t"), "t", PLAUSIBLE_TONNES)):
        x.warn("biomass_amount", message)


BIOMASS = [
    Choice(
        "biomass",
        "Kind of biomass",
        FromTable("biomass"),
        question="What kind of biomass is burned?",
        help="Choose the nearest. A place in brackets is only where the figures were measured.",
        when=~OWN_FIGURES,
    ),
    Quantity(
        "biomass_amount",
        "Biomass burned",
        "GJ",
        help="In the year, as a mass or an energy, from delivery records. Power alone takes 1 to 2 t a MWh.",
        units=("t", "kg", "lb", "MJ", "TJ", "MWh", "MMBtu", "toe"),
        check=_doubt_amount,
        plausible=ZeroOr(1, 3e8),
        typical=20_000,
    ),
    Quantity(
        "biomass_ncv",
        "Calorific value of biomass",
        "GJ/t",
        help="Net (lower) value as burned: about 8 GJ/t when wet, 17 for pellets. The supplier's analysis has it.",
        units=("MJ/kg", "kcal/kg", "Btu/lb"),
        default=_published("ncv_gj_per_t"),
        when=WEIGHED,
        valid=POSITIVE,
        plausible=(4, 35),
    ),
    Quantity(
        "fnrb",
        "Non-renewable share",
        "%",
        help="The part that does not grow back (fNRB): often 5 to 50% for wood, and none for crops and their residues.",
        default=Default("the country's share for wood and charcoal, and none for crops", _fnrb),
        plausible=(1, 100),
        typical=30,
    ),
    _factor("combustion", "From burning it, usually 80 to 112. Only the non-renewable share counts.", (40, 150)),
    _factor("cultivation", "From growing it, such as fertiliser: up to 6, and none for residues.", (0, 50)),
    _factor("processing", "From chipping, drying or pressing it: often under 1, and 33 for charcoal.", (0, 150)),
    Quantity(
        "leakage_rate",
        "Leakage rate",
        "%",
        help="Added to the emissions of burning, as those who used this biomass before turn to other fuels. Usually 5%.",
        default=constant("biomass-leakage-rate"),
        plausible=(1, 50),
    ),
]


def compute(x: Scope) -> Emissions:
    energy = _energy(x)
    reference = "CLEER Eq. 67"
    burning = energy * x.combustion_factor * x.fnrb * (1 + x.leakage_rate)
    stages = [
        x.step("Emissions from burning", "tCO2e", burning, reference, ("biomass-leakage",)),
        x.step("Emissions from cultivation", "tCO2e", energy * x.cultivation_factor, reference),
        x.step("Emissions from processing", "tCO2e", energy * x.processing_factor, reference),
    ]
    return Emissions(
        baseline=biomass_baseline(x, energy),
        project=x.step(PROJECT, "tCO2e", total(stages), reference),
        energy_generated=x.get("electricity_generated"),
        fuel_energy=energy,
    )


METHODOLOGY = Methodology(
    key="cleer-biomass",
    title="Biomass energy",
    framework=CLEER,
    section="Section 3.3.8",
    results=("renewable",),
    covers="Burning wood, charcoal, pellets or crop residues for heat, steam or electricity, or for heat and power together.",
    excludes="Municipal and industrial wastes, gas or liquid fuels made from biomass, and transport of the biomass.",
    pages=[
        Page("baseline", "What it replaces", biomass_use()),
        Page("biomass", "The biomass", BIOMASS),
    ],
    compute=compute,
    equipment="biomass",
    examples=[
        Example(
            "Power from a rice mill's husks",
            "KHM",
            2024,
            {
                "baseline": "grid",
                "connection": "distributed",
                "electricity_generated": "6 GWh",
                "biomass": "rice-husk",
                "biomass_amount": "9000 t",
            },
        ),
        Example(
            "Heat and power from a sugar mill's bagasse",
            "KEN",
            2024,
            {
                "baseline": "grid",
                "connection": "central",
                "electricity_generated": "60 GWh",
                "use": "heat-and-power",
                "heat_delivered": "900 TJ",
                "heat_baseline": "fuel",
                "baseline_fuel": "residual-fuel-oil",
                "baseline_efficiency": 85,
                "biomass": "bagasse-bales",
                "biomass_amount": "210000 t",
            },
        ),
    ],
)

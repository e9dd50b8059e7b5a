from methodologies.cleer.parts.baselines import STOVE_FUELS, power_baseline, power_baseline_emissions
from methodologies.cleer.parts.heat import FUEL_AMOUNT_KNOWN, HeatEquations, heat_baseline, heat_baseline_emissions
from methodologies.cleer.parts.heat_rate import heat_rate
from methodologies.cleer.parts.manure import HERDS, SITE, manure_emissions, methane_potential
from methodologies.cleer.parts.operation import OPERATING_DAYS
from methodologies.engine import (
    BASELINE,
    CLEER,
    EFFICIENCY,
    LOSS,
    POSITIVE,
    PROJECT,
    Choice,
    Default,
    Emissions,
    Example,
    Methodology,
    NoDefault,
    Page,
    Quantity,
    Scope,
    Term,
    constant,
    is_,
    only,
    rounded,
    total,
)
from methodologies.engine.ranges import WIDE_GAP, ZeroOr
from methodologies.engine.words import _
from methodologies.parts.fuel import METHANE_GWP, N2O_GWP

METERED = is_("basis", "metered")
FOR_HEAT = is_("use", "heat")
FOR_POWER = is_("use", "electricity")
REPLACED = "Baseline emissions from energy"

# Default manure figures are rough and other waste may be added, so only a wide gap points to a slip.
WIDEST_GAP = 10

POOREST_BURNER = 45  # In percent.


def _heat_rate(x: Scope) -> Term:
    if x.engine_capacity is None:
        return x.tables.constant("biogas-heat-rate")
    return x.tables.interpolate("engine-heat-rate", "capacity_kw", x.engine_capacity, "heat_rate_btu_per_kwh")


def _burner_efficiency(x: Scope) -> Term:
    if x.baseline == "grid":
        raise NoDefault(_("Electric heating has no burner whose efficiency could stand in."))
    efficiency = x.baseline_efficiency
    if x.baseline_fuel in STOVE_FUELS and x.given("baseline_efficiency") and efficiency.to("%") < POOREST_BURNER:
        message = _(
            "The default takes the biogas burner to be as poor as the old stove, so the fuel saved may be several "
            "times too low. A biogas stove reaches 50 to 60%, and a boiler 80 to 90%. Enter your own."
        )
        x.warn("burner_efficiency", message)
    return efficiency


DIGESTER = [
    Choice(
        "basis",
        "What is known",
        {
            "metered": ("The biogas collected", "The most accurate, if there is a flow meter."),
            "population": ("Only the animals", "The biogas is then estimated from their manure."),
        },
        question="What do you know about the digester's output?",
    ),
    *only(
        METERED,
        Quantity(
            "biogas_volume",
            "Biogas collected",
            "m3",
            help="In the reporting year, from the flow meter. A cow gives 100 to 600 m³ a year, and a pig about 50.",
            units=("ft3", "Mcf", "L"),
            plausible=ZeroOr(10, 2e8),
            typical=150_000,
        ),
        Quantity(
            "methane_fraction",
            "Methane in the biogas",
            "%",
            help="By volume, usually 55 to 70%, from a gas analyser. Enter 100 if the meter counts methane alone.",
            default=constant("biogas-methane-fraction"),
            plausible=(35, 100),
        ),
    ),
    Quantity(
        "digester_mcf",
        "Methane conversion factor of the digester",
        "%",
        help="The share of the manure's methane capacity that the digester reaches. Its designer may give 70 to 90%.",
        default=constant("digester-mcf"),
        when=~METERED,
        plausible=(20, 100),
    ),
    OPERATING_DAYS,
    Quantity(
        "fugitive_rate",
        "Share of methane that leaks",
        "%",
        help="Of all that the digester makes, usually 3 to 15%. A leak survey can support a lower figure.",
        default=constant("digester-fugitive-rate"),
        valid=LOSS,
        plausible=(1, 40),
    ),
]

USE = [
    Choice(
        "use",
        "Use of the biogas",
        {
            "electricity": ("It generates electricity", "In an engine or a microturbine."),
            "heat": ("It is burned for heat", "For cooking, hot water or a boiler."),
            "flare": ("It is flared", "No energy is replaced, so only the manure's emissions are avoided."),
        },
        question="What is done with the biogas?",
    ),
    *only(
        FOR_POWER,
        Quantity(
            "engine_capacity",
            "Engine capacity",
            "kW",
            help="From its nameplate, often 30 to 1,000 kW. With it, the heat rate is looked up for that size.",
            optional=True,
            valid=POSITIVE,
            plausible=(0.5, 20_000),
            typical=200,
        ),
        heat_rate(
            "Gross energy that the engine burns for each kWh, usually 9,000 to 16,000 Btu. See its data sheet.",
            Default("a single default, or the figure for the engine's capacity", _heat_rate),
        ),
        Quantity(
            "methane_hhv",
            "Gross energy content of methane",
            "Btu/ft3",
            help="Of pure methane, not of the biogas: about 1,000 Btu/ft³, or 37 MJ/m³.",
            units=("MJ/m3",),
            default=constant("biogas-methane-hhv"),
            valid=POSITIVE,
            plausible=(800, 1100),
        ),
        *power_baseline(),
    ),
    *only(
        FOR_HEAT,
        *heat_baseline(),
        Quantity(
            "burner_efficiency",
            "Efficiency of the biogas burner",
            "%",
            help="Heat out as a share of the gas's energy in: about 55% for a stove, 80% for a boiler. See its data sheet.",
            default=Default("that of the baseline heater, where a fuel is replaced", _burner_efficiency),
            when=is_("baseline", "grid") | ~FUEL_AMOUNT_KNOWN,
            valid=EFFICIENCY,
            plausible=(5, 100),
            typical=80,
            widest_gap=WIDE_GAP,
        ),
        Quantity(
            "methane_ncv",
            "Net calorific value of methane",
            "GJ/t",
            help="Of pure methane, not of the biogas: about 50 GJ/t.",
            units=("MJ/kg", "Btu/lb"),
            default=constant("biogas-methane-ncv"),
            valid=POSITIVE,
            plausible=(45, 56),
        ),
    ),
]


def _methane_collected(x: Scope) -> Term:
    potential = total(map(methane_potential, x.herds))
    if x.basis == "population":
        return x.step("Methane collected", "t", potential * x.digester_mcf * (1 - x.fugitive_rate), "CLEER Eq. 70")
    collected = x.step(
        "Methane collected", "t", x.biogas_volume * x.methane_fraction * x.methane_density, "CLEER Eq. 69"
    )
    if collected > potential * WIDEST_GAP:
        x.warn(
            "biogas_volume",
            _(
                "This holds {collected} t of methane, but the herds' manure can give only about {potential} t. "
                "Check the unit, the herds and the operating days."
            ).format(collected=rounded(collected.value), potential=rounded(potential.value)),
        )
    elif collected * WIDEST_GAP < potential:
        x.warn(
            "biogas_volume",
            _(
                "This holds only {collected} t of methane, but the herds' manure can give about {potential} t. All "
                "that manure counts in the baseline, so check the unit and the herds."
            ).format(collected=rounded(collected.value), potential=rounded(potential.value)),
        )
    return collected


def _electricity(x: Scope, methane: Term) -> Term:
    output = methane / x.methane_density * x.methane_hhv / x.heat_rate
    generated = x.step("Electricity generated", "kWh", output, "CLEER Eq. 73", ("conversions",))
    if x.engine_capacity is None:
        return generated
    most = x.engine_capacity * x.operating_days
    if generated > most:
        x.warn(
            "engine_capacity",
            _(
                "The biogas would give {generated} kWh, but this engine can generate at most {most} kWh. If some "
                "gas is flared, the result is too high."
            ).format(generated=rounded(generated.value), most=rounded(most.to("kWh"))),
        )
    return generated


def _heat(x: Scope, methane: Term) -> Term:
    energy = x.step("Energy in the biogas", "GJ", methane * x.methane_ncv, "CLEER Eq. 74", ("biogas-heat",))
    efficiency = x.get("burner_efficiency")
    return energy if efficiency is None else x.step("Heat generated", "GJ", energy * efficiency)


def compute(x: Scope) -> Emissions:
    collected = _methane_collected(x)
    produced = x.step("Methane produced", "t", collected / (1 - x.fugitive_rate), "CLEER Eq. 71")
    baseline = manure_emissions(x)
    generated = None
    if x.use == "electricity":
        generated = _electricity(x, collected)
        baseline += power_baseline_emissions(x, generated, REPLACED)
    elif x.use == "heat":
        generated = _heat(x, collected)
        baseline += heat_baseline_emissions(x, generated, HeatEquations(grid=78, fuel=80), REPLACED)
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", baseline, "CLEER Eq. 81"),
        project=x.step(PROJECT, "tCO2e", produced * x.fugitive_rate * x.gwp, "CLEER Eq. 72"),
        capacity=x.get("engine_capacity"),
        energy_generated=generated,
    )


METHODOLOGY = Methodology(
    key="cleer-digester",
    title="Anaerobic digesters for manure",
    framework=CLEER,
    section="Section 3.3.9",
    results=("renewable",),
    covers="Digesters that turn livestock manure into biogas, which is then flared or burned for heat or electricity.",
    excludes="Wastewater, food, crop and human waste, landfill gas, and losses in carrying the gas elsewhere.",
    pages=[
        Page("site", "The site", [*SITE, METHANE_GWP, N2O_GWP]),
        Page("herds", "The animals", [HERDS]),
        Page("digester", "The digester", DIGESTER),
        Page("use", "Use of the biogas", USE),
    ],
    compute=compute,
    equipment="digester",
    examples=[
        Example(
            "Biogas power on a pig farm",
            "PHL",
            2024,
            {
                "temperature": 27,
                "herds": [{"animal": "market-swine", "head": 5000, "manure_system": "lagoon"}],
                "basis": "population",
                "use": "electricity",
                "engine_capacity": 65,
                "baseline": "grid",
                "connection": "distributed",
            },
        )
    ],
    errata=("manure-n2o", "livestock-region"),
)

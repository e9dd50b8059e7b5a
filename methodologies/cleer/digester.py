from methodologies.cleer.parts.biogas_use import USE, energy_from_biogas
from methodologies.cleer.parts.manure import HERDS, SITE, manure_emissions, methane_potential
from methodologies.cleer.parts.operation import OPERATING_DAYS
from methodologies.engine import (
    BASELINE,
    CLEER,
    LOSS,
    PROJECT,
    Choice,
    Emissions,
    Example,
    Methodology,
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
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.words import _
from methodologies.parts.warming import METHANE_GWP, N2O_GWP

METERED = is_("basis", "metered")

# Default manure figures are rough and other waste may be added, so only a wide gap points to a slip.
WIDEST_GAP = 10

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


def compute(x: Scope) -> Emissions:
    collected = _methane_collected(x)
    produced = x.step("Methane produced", "t", collected / (1 - x.fugitive_rate), "CLEER Eq. 71")
    baseline = manure_emissions(x)
    generated = None
    if x.use != "flare":
        generated, replaced = energy_from_biogas(x, collected)
        baseline += replaced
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
    covers="Digesters that turn livestock manure into biogas, which is then flared or burned for heat, electricity or both.",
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

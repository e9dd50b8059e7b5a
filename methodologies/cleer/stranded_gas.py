from methodologies.cleer.parts.captured_gas import CAPTURE, MICROTURBINE, PRODUCT, TURBINE, captured_volume
from methodologies.engine import (
    BASELINE,
    CLEER,
    POSITIVE,
    PROJECT,
    Choice,
    Default,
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
)
from methodologies.engine.words import _
from methodologies.parts.combustion import combustion_factor, fuel_factor
from methodologies.parts.country import country_default
from methodologies.parts.warming import METHANE_GWP

VENTED = is_("practice", "vented")
HEAT_CONTENT_UNITS = ("Btu/ft3", "GJ/m3", "kcal/m3", "kWh/m3")

# Each other part of the gas: its name, and the share that is usual.
OTHER_GASES = {
    "gas_ethane": ("Ethane", "5 to 15%"),
    "gas_propane": ("Propane", "2 to 10%"),
    "gas_butane": ("Butane", "1 to 5%"),
    "gas_pentane": ("Pentane and heavier gases", "under 3%"),
    "gas_co2": ("CO2", "under 5%"),
}


def _check_composition(x: Scope) -> None:
    if PRODUCT.holds(x) and x.gas_methane.value == 0:
        x.refuse("gas_methane", _("This must be more than zero: CNG and LNG are made of the gas's methane."))
    if TURBINE.holds(x):
        whole = sum(x[name].value for name in ("gas_methane", *OTHER_GASES))
        if whole > 100 + 1e-9:
            x.refuse(
                "gas_methane",
                _("The parts of the gas add up to {whole}%, which is over 100%.").format(
                    whole=rounded(whole, digits=6)
                ),
            )
        if whole == x.gas_co2.value:
            x.refuse("gas_methane", _("The gas holds nothing that burns. Enter its share of methane."))
        if whole < 80:
            x.warn(
                "gas_methane",
                _("The parts of the gas add up to only {whole}%. Leaving any out overstates the gas.").format(
                    whole=rounded(whole)
                ),
            )


def _check_gross_value(x: Scope) -> None:
    if x.gas_hhv < x.gas_ncv:
        x.warn("gas_hhv", _("This is below the net calorific value, but the gross value is about a tenth higher."))


def _gross_value(x: Scope) -> Term:
    return x.step("Gross calorific value of the gas", "MJ/m3", x.gas_ncv / x.tables.constant("gas-net-to-gross"))


def _gas_factor(x: Scope) -> Term:
    return combustion_factor(x, "natural-gas", CLEER, "Emission factor of the gas")


PRACTICE = Choice(
    "practice",
    "Baseline practice",
    {
        "flared": ("It would have been flared", "Burned at the site, with its energy unused."),
        "vented": ("It would have been vented", "Released unburned, which warms far more."),
    },
    question="Without this action, what would have happened to the gas?",
    asks_reason=True,
)

GAS = [
    Quantity(
        "gas_methane",
        "Methane in the gas",
        "%",
        help="By volume (mole percent) as captured, usually 60 to 90%. The operator's gas analysis has it.",
        when=VENTED | PRODUCT | TURBINE,
        plausible=(30, 100),
        typical=78,
        check=_check_composition,
    ),
    *only(
        TURBINE,
        *(
            Quantity(
                name,
                f"{gas} in the gas",
                "%",
                help=f"By volume, from the same analysis: often {usual}.",
                default=0,
                plausible=(0, 50),
            )
            for name, (gas, usual) in OTHER_GASES.items()
        ),
        Quantity(
            "pentane_carbon_atoms",
            "Carbon atoms in pentane and heavier gases",
            help="The mean in each molecule: 5 for pentane alone, and up to 7 if the analysis shows heavier gases.",
            default=constant("pentane-carbon-atoms"),
            valid=POSITIVE,
            plausible=(5, 8),
        ),
    ),
    Quantity(
        "gas_ncv",
        "Net calorific value of the gas",
        "MJ/m3",
        help="The lower heating value, usually 33 to 45 MJ/m³. The operator's gas analysis has it.",
        units=HEAT_CONTENT_UNITS,
        default=country_default("gas_ncv", "gas_ncv_btu_per_ft3"),
        valid=POSITIVE,
        plausible=(15, 70),
    ),
    Quantity(
        "gas_hhv",
        "Gross calorific value of the gas",
        "MJ/m3",
        help="The higher heating value, usually 37 to 50 MJ/m³. The operator's gas analysis has it.",
        units=HEAT_CONTENT_UNITS,
        default=Default("the net value divided by the usual ratio of net to gross", _gross_value),
        when=MICROTURBINE,
        valid=POSITIVE,
        plausible=(16, 78),
        check=_check_gross_value,
    ),
    Quantity(
        "methane_density",
        "Density of methane",
        "kg/m3",
        help="About 0.68 kg/m³ at 15.6 °C. If your volumes are normal cubic metres, at 0 °C, enter 0.717.",
        default=constant("standard-methane-density", ("standard-gas",)),
        when=VENTED | is_("basis", "cng"),
        valid=POSITIVE,
        plausible=(0.6, 0.8),
    ),
    fuel_factor("gas_factor", "Emission factor of the gas", Default("natural gas's published factor", _gas_factor)),
]


def compute(x: Scope) -> Emissions:
    volume = captured_volume(x)
    energy = x.step("Energy in the gas", "GJ", volume * x.gas_ncv, "CLEER Eq. 110")
    burned = energy * x.gas_factor
    if x.practice == "flared":
        wasted = x.step("Emissions from flaring", "tCO2e", burned, "CLEER Eq. 111")
    else:
        methane = x.step(
            "Methane vented", "t", volume * x.gas_methane * x.methane_density, "CLEER Eq. 112", ("standard-gas",)
        )
        wasted = x.step("Emissions from venting", "tCO2e", methane * x.gwp, "CLEER Eq. 112")
    replaced = x.step("Emissions from the market gas replaced", "tCO2e", burned, "CLEER Eq. 113", ("gas-grams",))
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", wasted + replaced, "CLEER Eq. 114"),
        project=x.step(PROJECT, "tCO2e", burned, "CLEER Eq. 110"),
        energy_saved=energy,
    )


METHODOLOGY = Methodology(
    key="cleer-stranded-gas",
    title="Stranded natural gas capture",
    framework=CLEER,
    section="Section 3.5.2",
    results=("system-efficiency",),
    covers="Gas from oil and gas fields that would have been flared or vented, and is now used as CNG, LNG or for power.",
    excludes="Emissions and leaks in transport. The gas is taken to replace other natural gas, never coal, oil or the grid.",
    pages=[
        Page("baseline", "Without the action", [PRACTICE]),
        Page("capture", "How much is captured", CAPTURE),
        Page("gas", "What is in the gas", [*GAS, *only(VENTED, METHANE_GWP)]),
    ],
    compute=compute,
    examples=[
        Example(
            "CNG from an oil field's flare",
            "NGA",
            2024,
            {"practice": "flared", "basis": "cng", "product_mass": "3000 t", "product_methane": 93, "gas_methane": 78},
        )
    ],
    errata=("odd-defaults",),
)

"""How much stranded gas was captured, in standard cubic metres (Eq. 101 to 109)."""

from methodologies.cleer.parts.heat_rate import heat_rate
from methodologies.engine import (
    EFFICIENCY,
    HOURS,
    POSITIVE,
    Choice,
    Exact,
    Input,
    Meaning,
    Quantity,
    Scope,
    Term,
    constant,
    is_,
    only,
    total,
)
from methodologies.engine.ranges import ZeroOr

PRODUCT = is_("basis", "cng", "lng")
TURBINE = is_("basis", "turbine")
MICROTURBINE = is_("basis", "microturbine")
CAPTURED = "Gas captured"

_PRODUCT = [
    Quantity(
        "product_mass",
        "Mass of CNG or LNG made",
        "kg",
        help="In the reporting year, from sales or weighbridge records. A small plant makes 1,000 to 50,000 t.",
        plausible=ZeroOr(1000, 1e10),
        typical=3e6,
    ),
    Quantity(
        "product_methane",
        "Methane in the product",
        "%",
        help="By volume (mole percent), usually 85 to 98%. The product's quality certificate has it.",
        plausible=(60, 100),
        typical=93,
    ),
    Quantity(
        "conversion_electricity",
        "Electricity made from the gas to run the plant",
        "kWh",
        help="In the year, from the site generator's meter: often 0.2 to 0.8 kWh a kg. Leave out grid electricity.",
        default=0,
        plausible=ZeroOr(1000, 1e10),
    ),
    Quantity(
        "process_efficiency",
        "Process efficiency",
        "%",
        help="The share of the gas's methane that ends up in the product, usually over 90%. See the plant's design.",
        default=constant("gas-process-efficiency"),
        valid=EFFICIENCY,
        plausible=(50, 100),
    ),
    heat_rate(
        "Net energy that the site's generator burns for each kWh, usually 8,000 to 12,000 Btu. See its data sheet.",
        constant("gas-heat-rate"),
    ),
]

_LNG = [
    Quantity(
        "lng_density",
        "Density of LNG",
        "kg/m3",
        help="At its boiling point, usually 420 to 470 kg/m³. The quality certificate has it.",
        default=constant("lng-density"),
        valid=POSITIVE,
        plausible=(400, 500),
    ),
    Quantity(
        "lng_expansion",
        "Expansion of LNG",
        help="Standard cubic metres of gas from one cubic metre of liquid, usually 570 to 630.",
        default=constant("lng-expansion"),
        valid=POSITIVE,
        plausible=(550, 650),
    ),
]

_TURBINE = [
    Quantity(
        "electricity_generated",
        "Electricity generated",
        "kWh",
        help="From the captured gas in the reporting year, by the turbine's meter. Each MW gives up to 8 GWh.",
        plausible=ZeroOr(10_000, 2e10),
        typical=4e7,
        means=Meaning.GENERATION,
    ),
    Quantity(
        "combustion_efficiency",
        "Combustion efficiency",
        "%",
        help="The share of the gas that burns, usually 98 to 100%. It is not the turbine's electrical efficiency.",
        valid=EFFICIENCY,
        plausible=(80, 100),
        typical=99,
    ),
    Quantity(
        "turbine_factor",
        "CO2 from the turbine",
        "kgCO2/kWh",
        help="For each kWh, usually 0.45 to 0.8 kg. The maker's data sheet or a stack test gives it.",
        units=("gCO2/kWh", "tCO2/MWh"),
        default=constant("gas-turbine-factor"),
        plausible=(0.3, 1.5),
    ),
    Quantity(
        "co2_density",
        "Density of CO2",
        "kgCO2/m3",
        help="About 1.86 kg/m³ at 15.6 °C. Change it only if your standard cubic metre is at another temperature.",
        default=constant("standard-co2-density"),
        valid=POSITIVE,
        plausible=(1.7, 2.1),
    ),
]

_MICROTURBINE = [
    Quantity(
        "fuel_input_rate",
        "Fuel input rate",
        "kW",
        help="Gross energy burned by all the microturbines, from the data sheet: about 250 kW for a 65 kW unit.",
        units=("MW", "Btu/h", "MMBtu/h", "MJ/h"),
        plausible=(10, 200_000),
        typical=750,
    ),
    Quantity(
        "run_hours",
        "Hours run",
        "h",
        measured=True,
        help="In the reporting year, from the hour meter. Steady running is about 8,000.",
        valid=HOURS,
        plausible=(24, 8784),
        typical=8000,
    ),
]

CAPTURE: list[Input] = [
    Choice(
        "basis",
        "What is known",
        {
            "volume": ("The volume of gas captured", "The most accurate, if it is metered."),
            "cng": ("The mass of compressed natural gas (CNG) made", "With the methane content of gas and product."),
            "lng": ("The mass of liquefied natural gas (LNG) made", "With the methane content of gas and product."),
            "turbine": ("The electricity from a gas turbine", "With an analysis of the gas."),
            "microturbine": ("A microturbine's fuel input rate", "With the hours that it ran."),
        },
        question="What do you know about the gas captured?",
    ),
    Quantity(
        "gas_volume",
        CAPTURED,
        "m3",
        help="In the year, at 15.6 °C and one atmosphere, less what the site already used. Often 1 to 10 million m³.",
        units=("scf", "Mscf", "MMscf"),
        when=is_("basis", "volume"),
        plausible=ZeroOr(10_000, 2e10),
        typical=5e6,
    ),
    *only(PRODUCT, *_PRODUCT),
    *only(is_("basis", "lng"), *_LNG),
    *only(TURBINE, *_TURBINE),
    *only(MICROTURBINE, *_MICROTURBINE),
]


def captured_volume(x: Scope) -> Term:
    if x.basis == "volume":
        return x.gas_volume
    if x.basis == "microturbine":
        return x.step(CAPTURED, "m3", x.fuel_input_rate * x.run_hours / x.gas_hhv, "CLEER Eq. 109", ("conversions",))
    return _burned_in_turbine(x) if x.basis == "turbine" else _made_into_product(x)


def _made_into_product(x: Scope) -> Term:
    errata: tuple[str, ...]
    if x.basis == "cng":
        product = x.product_mass / x.methane_density
        first_equation = 101
        errata = ("cng-density", "standard-gas")
    else:
        product = x.product_mass / x.lng_density * x.lng_expansion
        first_equation = 104
        errata = ()
    feed = product * x.product_methane / x.gas_methane / x.process_efficiency
    burned = x.conversion_electricity * x.heat_rate / x.gas_ncv
    parts = [
        x.step(f"Gas made into {x.basis.upper()}", "m3", feed, f"CLEER Eq. {first_equation + 1}", errata),
        x.step("Gas burned to run the plant", "m3", burned, f"CLEER Eq. {first_equation + 2}", ("conversions",)),
    ]
    return x.step(CAPTURED, "m3", total(parts), f"CLEER Eq. {first_equation}")


def _burned_in_turbine(x: Scope) -> Term:
    heavier = [Exact(2) * x.gas_ethane, Exact(3) * x.gas_propane, Exact(4) * x.gas_butane]
    atoms = total([x.gas_methane, *heavier, x.pentane_carbon_atoms * x.gas_pentane])
    errata = ("turbine-volume",)
    carbon = x.step(
        "Volumes of CO2 from one of gas", "", x.gas_co2 + x.combustion_efficiency * atoms, "CLEER Eq. 108", errata
    )
    volume = x.electricity_generated * x.turbine_factor / x.co2_density / carbon
    return x.step(CAPTURED, "m3", volume, "CLEER Eq. 107", (*errata, "standard-gas"))

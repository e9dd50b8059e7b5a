"""The energy that a digester's biogas gives, and what that replaces (Eq. 73, 74 and 78 to 80)."""

from typing import NamedTuple

from methodologies.cleer.parts.baselines import (
    STOVE_FUELS,
    electricity_baseline,
    power_baseline,
    power_baseline_emissions,
)
from methodologies.cleer.parts.cogeneration import COGENERATED_HEAT, cogenerated, cogeneration_baseline, heat_input
from methodologies.cleer.parts.heat import FUEL_AMOUNT_KNOWN, HeatEquations, heat_baseline, heat_baseline_emissions
from methodologies.cleer.parts.heat_rate import heat_rate
from methodologies.engine import (
    EFFICIENCY,
    POSITIVE,
    Choice,
    Default,
    Input,
    NoDefault,
    Quantity,
    Scope,
    Term,
    constant,
    is_,
    only,
    rounded,
)
from methodologies.engine.ranges import WIDE_GAP
from methodologies.engine.words import _

FOR_HEAT = is_("use", "heat")
FOR_POWER = is_("use", "electricity")
FOR_BOTH = is_("use", "heat-and-power")
REPLACED = "Baseline emissions from energy"
EQUATIONS = HeatEquations(grid=78, fuel=80)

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


USE: list[Input] = [
    Choice(
        "use",
        "Use of the biogas",
        {
            "electricity": ("It generates electricity", "In an engine or a microturbine."),
            "heat": ("It is burned for heat", "For cooking, hot water or a boiler."),
            "heat-and-power": ("It gives both heat and power", "In an engine whose heat is put to use too."),
            "flare": ("It is flared, or replaces no energy", "Only the manure's emissions are avoided."),
        },
        question="What is done with the biogas?",
    ),
    *only(
        is_("use", "electricity", "heat-and-power"),
        Quantity(
            "engine_capacity",
            "Engine capacity",
            "kW",
            help="From its nameplate, often 30 to 1,000 kW, or 1 kW for every 5 to 8 cows. It sets the default heat rate.",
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
    ),
    *only(FOR_POWER, *power_baseline()),
    *only(FOR_BOTH, *electricity_baseline(), *COGENERATED_HEAT),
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
    ),
    Quantity(
        "methane_ncv",
        "Net calorific value of methane",
        "GJ/t",
        help="Of pure methane, not of the biogas: about 50 GJ/t.",
        units=("MJ/kg", "Btu/lb"),
        default=constant("biogas-methane-ncv"),
        when=is_("use", "heat", "heat-and-power"),
        valid=POSITIVE,
        plausible=(45, 56),
    ),
]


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


def _energy(x: Scope, methane: Term) -> Term:
    return x.step("Energy in the biogas", "GJ", methane * x.methane_ncv, "CLEER Eq. 74", ("biogas-heat",))


def _heat(x: Scope, methane: Term) -> Term:
    energy = _energy(x, methane)
    efficiency = x.get("burner_efficiency")
    return energy if efficiency is None else x.step("Heat generated", "GJ", energy * efficiency)


class BiogasEnergy(NamedTuple):
    generated: Term  # From an engine, the electricity alone.
    baseline: Term


def energy_from_biogas(x: Scope, methane: Term) -> BiogasEnergy:
    if x.use == "heat":
        heat = _heat(x, methane)
        return BiogasEnergy(heat, heat_baseline_emissions(x, heat, EQUATIONS, REPLACED))
    electricity = _electricity(x, methane)
    if x.use == "electricity":
        return BiogasEnergy(electricity, power_baseline_emissions(x, electricity, REPLACED))
    outputs = cogenerated(x, _energy(x, methane), electricity, at_fault=heat_input(x))
    return BiogasEnergy(electricity, cogeneration_baseline(x, outputs, EQUATIONS))

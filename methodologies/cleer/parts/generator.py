"""Electricity from an on-site diesel generator (Eq. 9)."""

from methodologies.engine import (
    CLEER,
    EFFICIENCY,
    POSITIVE,
    Choice,
    Default,
    Framework,
    Input,
    Quantity,
    Scope,
    Term,
    given,
)
from methodologies.parts.combustion import combustion_factor, fuel_factor

LOADS = {"quarter": "A quarter", "half": "Half", "three-quarter": "Three quarters", "full": "Full load"}


def _efficiency(x: Scope) -> Term:
    if x.generator_size is None:
        return x.tables.constant("generator-efficiency")
    column = f"{x.generator_load.replace('-', '_')}_load_pct"
    return x.tables.interpolate("generator-efficiency", "size_kw", x.generator_size, column)


_EFFICIENCY: list[Input] = [
    Quantity(
        "generator_size",
        "Generator size",
        "kW",
        help="From its nameplate, often 20 to 2,000 kW. With it, the efficiency is looked up for that size.",
        optional=True,
        when=~given("generator_efficiency"),
        valid=POSITIVE,
        plausible=(0.5, 20_000),
        typical=100,
    ),
    Choice(
        "generator_load",
        "Generator load",
        LOADS,
        question="How heavily is the generator usually loaded?",
        when=given("generator_size") & ~given("generator_efficiency"),
    ),
    Quantity(
        "generator_efficiency",
        "Generator efficiency",
        "%",
        help="Electricity out as a share of the diesel's energy in, usually 20 to 40%. See its data sheet.",
        default=Default("a single default, or the figure for the generator's size and load", _efficiency),
        valid=EFFICIENCY,
        plausible=(10, 50),
    ),
]


def diesel_factor(framework: Framework) -> Quantity:
    label = "Emission factor of diesel"
    published = Default("diesel's published factor", lambda x: combustion_factor(x, "diesel", framework, label))
    return fuel_factor("diesel_factor", label, published)


def generator(framework: Framework) -> list[Input]:
    """The framework decides which of diesel's gases count."""
    return [*_EFFICIENCY, diesel_factor(framework)]


GENERATOR = generator(CLEER)


def generator_emissions(x: Scope, electricity: Term) -> Term:
    return electricity / x.generator_efficiency * x.diesel_factor

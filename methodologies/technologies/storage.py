from dataclasses import replace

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
from methodologies.parts.plant import plant_efficiency
from methodologies.technologies.parts.amounts import energy
from methodologies.technologies.parts.sources import (
    GENERATOR_EQUATION,
    GRID,
    grid_emissions,
    no_emissions,
    published_efficiency,
)
from methodologies.technologies.parts.technology import Technology

DISPLACES_GRID = is_("displaces", "grid")
DISPLACES_PLANT = is_("displaces", "plant")
CHARGED_FROM_GRID = is_("charged_from", "grid")

DISCHARGED = energy(
    "electricity_discharged",
    "Electricity discharged",
    "MWh",
    question="Electricity that the battery delivers in a year",
    help="Not its size: a 100 MWh battery that is emptied once a day delivers about 33,000 MWh a year.",
    plausible=(1, 1e7),
    typical=33_000,
)

DISPLACES = Choice(
    "displaces",
    "Electricity displaced",
    {
        "grid": ("The grid", "Its usual mix of power plants."),
        "plant": (
            "One power plant or generator",
            "Such as a diesel plant that runs at the peak. Count only output that it would really have made.",
        ),
    },
    question="Without the battery, where would that electricity come from?",
    asks_reason=True,
    means=Meaning.BASELINE,
)


def _explain_grid_to_grid(x: Scope) -> None:
    if x.charged_from == "grid" and x.displaces == "grid":
        x.warn(
            "charged_from",
            _(
                "A battery that charges from the grid and feeds it again can only add emissions here. The grid's "
                "factor is one figure for the whole year, so clean and dirty hours count alike, and the battery gives "
                "back less than it takes. If it stores surplus renewable output, or keeps one plant from running, "
                "choose that."
            ),
        )


CHARGED_FROM = Choice(
    "charged_from",
    "Source of the charge",
    {
        "surplus": (
            "Renewable output that would have been curtailed",
            "It emits nothing. Leave out any output that a solar or wind action already counts.",
        ),
        "grid": ("The grid", "Or renewable output that the grid would have taken anyway."),
    },
    question="What charges the battery?",
    check=_explain_grid_to_grid,
)

ROUND_TRIP = Quantity(
    "round_trip_efficiency",
    "Round-trip efficiency",
    "%",
    help="Electricity out as a share of electricity in: 85 to 90% for lithium-ion, and 70 to 80% for lead-acid or flow.",
    default=published_efficiency("battery-round-trip"),
    valid=EFFICIENCY,
    plausible=(50, 98),
    typical=88,
)


def pages(framework: Framework) -> list[Page]:
    fuel = Fuel(framework, means=Meaning.BASELINE)
    plant = [
        fuel.choice("Which fuel does that plant burn?"),
        replace(plant_efficiency(), means=Meaning.BASELINE),
        *fuel.factor_inputs(),
    ]
    charging = [CHARGED_FROM, *only(CHARGED_FROM_GRID, ROUND_TRIP), *only(DISPLACES_GRID | CHARGED_FROM_GRID, *GRID)]
    return [
        Page("output", "What the battery delivers", [DISCHARGED, DISPLACES, *only(DISPLACES_PLANT, *plant)]),
        Page("charging", "How it is charged", charging),
    ]


def _baseline(x: Scope, framework: Framework) -> Term:
    if x.displaces == "grid":
        return grid_emissions(x, framework, BASELINE, x.electricity_discharged, with_loss=False)
    emitted = x.electricity_discharged / x.efficiency * Fuel(framework).factor(x)
    return x.step(BASELINE, "tCO2e", emitted, GENERATOR_EQUATION[framework])


def _project(x: Scope, framework: Framework) -> Term:
    if x.charged_from == "surplus":
        return no_emissions(x, PROJECT)
    charged = x.step("Electricity charged", "MWh", x.electricity_discharged / x.round_trip_efficiency)
    return grid_emissions(x, framework, PROJECT, charged, with_loss=False)


def compute(x: Scope, framework: Framework) -> Emissions:
    return Emissions(
        baseline=_baseline(x, framework), project=_project(x, framework), energy_delivered=x.electricity_discharged
    )


TECHNOLOGY = Technology(
    name="storage",
    title="Battery storage",
    results=("system-efficiency", "renewable"),
    covers="Batteries that save renewable output from being curtailed, or that keep a fuel-burning plant from running.",
    excludes="Pumped storage, making the batteries, and services to the grid that deliver no energy.",
    pages=pages,
    compute=compute,
    examples=[
        Example(
            "A solar park's battery stores output that was curtailed",
            "VNM",
            2024,
            {"electricity_discharged": "33 GWh", "displaces": "grid", "charged_from": "surplus"},
        ),
        Example(
            "An island's battery takes the evening peak from a diesel plant",
            "FJI",
            2024,
            {
                "electricity_discharged": "6500 MWh",
                "displaces": "plant",
                "fuel": "diesel",
                "efficiency": 34,
                "charged_from": "grid",
            },
        ),
    ],
    typical_lifetime=15,
    notes=("Output that is credited to a solar or wind action must not be counted again for its battery.",),
)

"""Heat and power bought from a third party's combined plant, counted by that plant's fuel."""

from dataclasses import replace

from methodologies.engine import Input, Quantity, Scope, Term, is_, only
from methodologies.ifi.parts.areas import EFFICIENCY_NOTE
from methodologies.parts.plant import FUEL
from methodologies.parts.uses import AMOUNT_USED, COUNT, ENERGY_SOURCE, SOURCES, counted

CHP = ("Heat or power bought from a combined plant", "A third party's CHP plant. A share of its fuel counts.")

USE_WITH_CHP: list[Input] = [
    replace(ENERGY_SOURCE, choices={**SOURCES, "chp": CHP}),
    *AMOUNT_USED,
    *only(
        is_("energy_source", "chp"),
        FUEL.choice("Which fuel does the plant burn?"),
        FUEL.amount("All that the plant burns in a year, for all its customers. Its operator has the figure."),
        Quantity(
            "fuel_share",
            "Facility's share of the fuel",
            "%",
            help="For the heat and power bought, as the operator or the appraisal divides it. The note sets no rule.",
            plausible=(1, 100),
            typical=30,
        ),
        *FUEL.properties(),
    ),
    COUNT,
]


def chp_emissions(row: Scope) -> Term:
    whole = row.step("Emissions of the whole plant", "tCO2e", FUEL.emissions(row), "ADB Eq. 2")
    return row.step("Emissions", "tCO2e", counted(row, whole * row.fuel_share), EFFICIENCY_NOTE)

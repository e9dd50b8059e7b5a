"""The renewable technologies of the IFIs' note, with their rules. A new plant and a refurbished one share these."""

from collections.abc import Mapping
from dataclasses import replace

from methodologies.engine import Choice, Default, Meaning, Quantity, Scope, Term, is_
from methodologies.engine.methodology import LEAKAGE
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.words import _
from methodologies.ifi.parts.margin import Margin
from methodologies.parts.grid import VARIABLE_OUTPUT

RENEWABLES: Mapping[str, str | tuple[str, str]] = {
    "solar": "Solar",
    "wind": "Wind",
    "ocean": "Ocean (wave, tidal or current)",
    "run-of-river": "Hydropower, run-of-river",
    "reservoir-hydro": "Hydropower with a reservoir",
    "geothermal": "Geothermal",
    "biogas": "Biogas",
    "biomass": "Biomass",
    "pumped-storage": ("Pumped storage", "The IFIs do not count this as renewable energy."),
}
VARIABLE = ("solar", "wind", "ocean")
OWN_EMISSIONS = {"reservoir-hydro": "reservoir-factor", "geothermal": "steam-factor"}


def _refuse_storage(x: Scope) -> None:
    if x.technology == "pumped-storage":
        x.refuse(
            "technology",
            _(
                "Pumped storage gives back electricity that other plants generated, so the IFIs do not count it as "
                "renewable energy (renewable energy note, footnote 5)."
            ),
        )


def technology(options: Mapping[str, str | tuple[str, str]]) -> Choice:
    return Choice("technology", "Technology", options, question="What kind of plant is it?", check=_refuse_storage)


VARIES = replace(
    VARIABLE_OUTPUT,
    default=Default("yes for solar, wind and ocean power, and no for the others", lambda x: x.technology in VARIABLE),
)
MARGIN = Margin(lambda x: bool(x.get("variable_output")))

FEEDSTOCK_LEAKAGE = replace(
    LEAKAGE,
    question="Emissions caused by supplying the biomass (leakage)",
    help="In a year, from growing and hauling it, or from others losing its use. Enter 0 only if the appraisal finds none.",
    default=None,
    typical=500,
    when=is_("technology", "biomass"),
)


def own_emissions(x: Scope) -> Term:
    return x.tables.constant(OWN_EMISSIONS.get(x.technology, "renewable-factor"))


def plant_factor(name: str, label: str) -> Quantity:
    return Quantity(
        name,
        label,
        "tCO2e/MWh",
        help="What the plant itself gives off: about 0.09 from a reservoir, 0.13 from geothermal steam, and else none.",
        default=Default("ADB's figure for a reservoir or for geothermal steam, and none for others", own_emissions),
        plausible=ZeroOr(0.002, 1.5),
        means=Meaning.PLANT_FACTOR,
    )

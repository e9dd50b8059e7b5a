"""Herds, and what their manure gives off (Eq. 70 and 75 to 77)."""

from collections.abc import Mapping
from typing import Any

from methodologies.engine import (
    POSITIVE,
    Choice,
    Default,
    Exact,
    FromTable,
    Input,
    NoDefault,
    Options,
    Quantity,
    Range,
    Rows,
    Scope,
    Term,
    total,
)
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.words import _

COOL_BELOW = 15
WARM_ABOVE = 25  # °C, the climates of Table 135.
N2O_PER_NITROGEN = Exact(44) / Exact(28)

MAMMALS = (
    "dairy-cows",
    "other-cattle",
    "market-swine",
    "breeding-swine",
    "buffalo",
    "sheep",
    "goats",
    "camels",
    "horses",
    "mules-and-asses",
)
REGIONS = {
    "africa": "Africa",
    "asia": "Asia",
    "south-america": "Latin America",
    "europe": "Europe",
    "north-america": "USA and Canada",
    "oceania": "Australia and New Zealand",
}


class _Animals(Options):
    tables = ("livestock",)

    def option_in(self, key: str, row: Mapping[str, Any]) -> tuple[str, str]:
        return row["animal"], row["animal_name"]

    def label(self, x: Scope, key: str) -> str | None:
        return self.offered(x).get(key)

    def offered(self, x: Scope) -> Mapping[str, str]:
        return dict(self.option_in(key, row) for key, row in x.tables.rows("livestock").items())


def _region(x: Scope) -> str:
    row = x.tables.row("countries", x.country)
    if row is None:
        raise NoDefault(_("The country has no livestock region, so choose the one whose herds are most alike."))
    return row["livestock_region"]


def _density(x: Scope) -> Term:
    bands = sorted((row["from_c"], key) for key, row in x.tables.rows("methane-density").items())
    reached = [(lowest, key) for lowest, key in bands if lowest <= x.temperature.value]
    __, band = reached[-1] if reached else bands[0]
    return x.tables.factor("methane-density", band, "density_kg_per_m3", errata=("methane-density",))


def _livestock(herd: Scope, column: str, errata: tuple[str, ...] = ()) -> Term:
    if not herd.given("livestock_region"):
        row = herd.tables.row("countries", herd.country) or {}
        if row.get("region") != herd.livestock_region:
            errata += ("livestock-region",)
    return herd.tables.factor("livestock", f"{herd.animal}/{herd.livestock_region}", column, errata=errata)


def _per_animal(column: str) -> Default:
    return Default("the figure for the animal and livestock region", lambda herd: _livestock(herd, column))


def _climate(temperature: float) -> str:
    if temperature < COOL_BELOW:
        return "cool"
    return "warm" if temperature > WARM_ABOVE else "temperate"


def _mcf(herd: Scope) -> Term:
    climate = _climate(herd.temperature.value)
    return herd.tables.factor("manure-systems", herd.manure_system, f"mcf_{climate}_pct")


def _n2o_factor(herd: Scope) -> Term:
    system = herd.manure_system
    if system == "pasture" and not herd.tables.has("manure-systems", system, "n2o_n_per_n"):
        return _livestock(herd, "pasture_n2o_n_per_n", ("manure-n2o",) if herd.animal == "sheep" else ())
    ruled = system in ("pit-long", "aerobic", "burned", "deep-bedding-short", "deep-bedding-long")
    return herd.tables.factor("manure-systems", system, "n2o_n_per_n", errata=("manure-n2o",) if ruled else ())


def _check_system_suits_animal(herd: Scope) -> None:
    animal = herd.animal
    system = herd.manure_system
    if system.startswith("poultry") and animal in MAMMALS:
        herd.warn("manure_system", _("This system's figures are for poultry. Choose the one that suits these animals."))


SITE: list[Input] = [
    Quantity(
        "temperature",
        "Mean temperature",
        "°C",
        help="The site's outdoor mean over the year, from the weather service: about 27 °C in tropical lowlands.",
        valid=Range(-90, 60, why="Enter the outdoor air's mean, in °C or °F."),
        plausible=(-10, 32),
        typical=24,
    ),
    Choice(
        "livestock_region",
        "Livestock region",
        REGIONS,
        help="Sets how much manure each animal gives. Change it if the breeds and feed are like another region's.",
        default=Default("the country's livestock region", _region),
    ),
    Quantity(
        "methane_density",
        "Density of methane",
        "kg/m3",
        help="At the site's temperature, usually 0.66 to 0.72 kg/m³. Use 0.717 for a meter that corrects to 0 °C.",
        default=Default("the figure for the site's temperature", _density),
        valid=POSITIVE,
        plausible=(0.4, 0.8),
    ),
]

HERDS = Rows(
    "herds",
    "Herds",
    "Herd",
    [
        Choice("animal", "Animal", _Animals({}), question="Which animals?"),
        Quantity(
            "head",
            "Number of animals",
            "head",
            measured=True,
            help="The year's mean, from the farm's records. Count only those whose manure goes to the digester.",
            plausible=(0, 2e7),
            typical=500,
        ),
        Choice(
            "manure_system",
            "Baseline manure system",
            FromTable(
                "manure-systems",
                first=("lagoon", "slurry-without-crust", "pit-long", "solid-storage", "dry-lot", "pasture"),
            ),
            question="Without the digester, what would have happened to their manure?",
            help="This matters most: dry manure gives off little methane, and a digester's leaks can outweigh it.",
            asks_reason=True,
            check=_check_system_suits_animal,
        ),
        Quantity(
            "volatile_solids",
            "Volatile solids",
            "kg/head/day",
            help="The organic matter in one animal's manure: 2 to 5 kg a day for a cow, 0.3 for a pig. A laboratory can test it.",
            units=("lb/head/day",),
            default=_per_animal("volatile_solids_kg_per_day"),
            plausible=(0.005, 10),
            typical=2,
        ),
        Quantity(
            "methane_capacity",
            "Methane capacity",
            "m3/kg",
            help="The most methane that a kilogram of volatile solids can give (B0), usually 0.1 to 0.5 m³.",
            units=("L/kg", "ft3/lb"),
            default=_per_animal("methane_capacity_m3_per_kg"),
            plausible=(0.05, 0.7),
            typical=0.13,
        ),
        Quantity(
            "mcf",
            "Methane conversion factor",
            "%",
            help="The share of that capacity given off without the digester: 1 to 2% on pasture, 70 to 80% in a lagoon.",
            default=Default("the figure for the manure system and climate", _mcf),
            plausible=(0.1, 90),
        ),
        Quantity(
            "nitrogen",
            "Nitrogen excreted",
            "kg/head/year",
            help="By one animal: 40 to 100 kg a year for a dairy cow, 3 to 30 for a pig. The national inventory may have it.",
            units=("lb/head/year",),
            default=_per_animal("nitrogen_kg_per_year"),
            plausible=(0.1, 200),
        ),
        Quantity(
            "n2o_factor",
            "Nitrous oxide factor",
            "kg/kg",
            help="Kilograms of N2O-N given off for each kilogram of nitrogen without the digester, usually 0 to 0.02.",
            default=Default("the manure system's figure, or on pasture the animal's", _n2o_factor),
            valid=Range(high=1, why="No more nitrogen can be given off than was excreted."),
            plausible=ZeroOr(0.0005, 0.1),
        ),
    ],
    help="Add a herd for each kind of animal, and for each way in which its manure would have been handled.",
)


def methane_potential(herd: Scope) -> Term:
    volume = herd.head * herd.volatile_solids * herd.operating_days * herd.methane_capacity
    return herd.step(
        "Most methane that the manure can give",
        "t",
        volume * herd.methane_density,
        "CLEER Eq. 70 and 75",
        ("digester-days",),
    )


def manure_emissions(x: Scope) -> Term:
    return x.step(
        "Baseline emissions from manure",
        "tCO2e",
        total(gas for herd in x.herds for gas in _gases(herd)),
        "CLEER Eq. 77",
    )


def _gases(herd: Scope) -> list[Term]:
    methane = methane_potential(herd) * herd.mcf * herd.gwp
    nitrous_oxide = herd.head * herd.nitrogen * herd.operating_days * herd.n2o_factor * N2O_PER_NITROGEN * herd.n2o_gwp
    return [
        herd.step("Baseline methane", "tCO2e", methane, "CLEER Eq. 75"),
        herd.step("Baseline nitrous oxide", "tCO2e", nitrous_oxide, "CLEER Eq. 76", ("digester-days",)),
    ]

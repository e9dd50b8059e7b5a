"""Proxy margins from generation by fuel. The IFI note describes them in words; the formulas are the portal's."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from methodologies.engine import Default, Exact, Quantity, Rows, Scope, Term, rounded, smaller, total
from methodologies.engine.lookup import Tables
from methodologies.engine.terms import Factor, Given
from methodologies.engine.words import Phrase, _, gettext_noop
from methodologies.ifi.parts.grid_from_margins import MARGIN, UNIT, Margins, Way, Year, written
from methodologies.ifi.parts.margin import RENEWABLE_NOTE
from methodologies.parts.plant import plant_efficiency

TABLE = "generation-mix"
SPAN = 3
KINDS = {"coal": "Coal", "oil": "Oil", "gas": "Gas", "other": "Must-run"}
FUELS = {"coal": "sub-bituminous-coal", "oil": "residual-fuel-oil", "gas": "natural-gas"}
# By the age of a plant: its column in the table of efficiencies, and its row for each fuel.
PLANTS = {
    "existing": ("old_unit_pct", ("coal-subcritical", "oil-steam-turbine", "natural-gas-steam-turbine")),
    "best": ("new_unit_pct", ("coal-ultra-supercritical", "oil-combined-cycle", "natural-gas-combined-cycle")),
}
OPERATING = f"{RENEWABLE_NOTE}, page 3"
BUILD = f"{RENEWABLE_NOTE}, page 4"

GENERATION_IN = Phrase(gettext_noop("{kind} generation in {year}"))


def latest_generation(tables: Tables, country: str) -> list[dict[str, Any]]:
    """The country's last three years in the table, as rows of the input `years`."""
    rows = sorted((row for row in tables.rows(TABLE).values() if row["country"] == country), key=lambda r: r["year"])
    return [{"year": row["year"]} | {kind: row[f"{kind}_gwh"] for kind in KINDS} for row in rows[-SPAN:]]


def _efficiency(age: str, fuel: str, plant: str) -> Quantity:
    label = f"Efficiency of {age} {fuel} plants"
    default = Default("ADB's figure", lambda x: x.tables.factor("plant-efficiency", plant, PLANTS[age][0], label))
    return plant_efficiency(f"{age}_{fuel}_efficiency", label, default)


def _check_year(row: Scope) -> None:
    assert row.parent is not None
    earlier = row.parent.years[: row.parent.years.index(row)]
    if any(other.year == row.year for other in earlier):
        row.refuse("year", _("There is already a row for {year}.").format(year=row.year))
    if not any(row[kind].value for kind in KINDS):
        row.refuse(
            "year", _("Nothing was generated in {year}. Enter its figures, or empty the row.").format(year=row.year)
        )


def _generation(row: Scope, kind: str) -> Term:
    """A figure that is the table's is credited to the table."""
    key = f"{row.country}/{row.year}"
    column = f"{kind}_gwh"
    if (row.tables.row(TABLE, key) or {}).get(column) == row[kind].value:
        factor = row.tables.factor(TABLE, key, column, GENERATION_IN(kind=KINDS[kind], year=row.year))
        factor.origin = replace(factor.origin, about=row.tables.factors.country_name(row.country) or row.country)
        return factor
    return Given(row[kind].value, "GWh", GENERATION_IN(kind=KINDS[kind], year=row.year), row.path(kind))


def _plant_factor(x: Scope, age: str, fuel: str) -> Term:
    name = f"{age}_{fuel}_efficiency"
    co2 = x.tables.factor("fuels", FUELS[fuel], "co2_g_per_gj", f"CO2 factor of {fuel}")
    factor = x.step(f"Factor of {age} {fuel} plants", UNIT, co2 / x[name], "ADB Eq. 6")
    if factor.value > MARGIN.high:
        x.refuse(
            name,
            _(
                "At {value}% a plant would emit {factor} {unit}, which none does. Efficiencies are in percent: for "
                "37%, enter 37."
            ).format(value=rounded(x[name].value), factor=rounded(factor.value), unit=UNIT),
        )
    return factor


def _emissions(x: Scope, age: str, generation: Mapping[str, Term]) -> Term:
    return total(amount * _plant_factor(x, age, fuel) for fuel, amount in generation.items())


def _operating_margin(x: Scope, mean: Mapping[str, Term], whole: Term) -> Term:
    half = x.step("Top half of the merit order", "GWh", whole / 2, OPERATING)
    pool = mean["oil"] + mean["gas"]
    pooled = x.step("Oil and gas in the top half", "GWh", smaller(pool, half), OPERATING)
    coal = x.step("Coal in the top half", "GWh", smaller(mean["coal"], half - pooled), OPERATING)
    must_run = x.step("Must-run share of the top half (λ)", "%", (half - pooled - coal) / half, OPERATING)
    parts = [coal * _plant_factor(x, "existing", "coal")] if coal.value else []
    if pooled.value:
        emitted = _emissions(x, "existing", {fuel: mean[fuel] for fuel in ("oil", "gas") if mean[fuel].value})
        parts.append(pooled * x.step("Factor of oil and gas, pooled", UNIT, emitted / pool, OPERATING))
    mixed = total(parts) / (coal + pooled) if parts else Exact(0.0, UNIT)
    fossil = x.step("Factor of fossil generation in the top half", UNIT, mixed, OPERATING)
    return x.step("Operating margin", UNIT, (1 - must_run) * fossil, OPERATING)


def _margins(x: Scope) -> Margins:
    years = sorted(row.year for row in x.years)
    if len(years) > SPAN:
        x.refuse(None, _("Give only the last {span} years.").format(span=SPAN))
    if years != list(range(years[0], years[0] + SPAN)):
        x.warn(
            None,
            _("The IFI note averages {span} years in a row. These figures are for {years}.").format(
                span=SPAN, years=_listed(years)
            ),
        )
    figures = {kind: [_generation(row, kind) for row in x.years] for kind in KINDS}
    mean = {
        kind: x.step(f"Mean {KINDS[kind].lower()} generation", "GWh", total(terms) / len(years), OPERATING)
        for kind, terms in figures.items()
    }
    whole = x.step("Mean total generation", "GWh", total(mean.values()))
    burned = {fuel: mean[fuel] for fuel in FUELS if mean[fuel].value}
    operating = _operating_margin(x, mean, whole)
    build = x.step("Build margin", UNIT, _emissions(x, "best", burned) / whole, BUILD)

    terms = [term for each in figures.values() for term in each]
    tabled = [term.origin for term in terms if isinstance(term, Factor)]
    efficiencies = {(age, fuel): x[f"{age}_{fuel}_efficiency"] for age in PLANTS for fuel in burned}
    basis = f"mean generation in {_listed(years)}: "
    basis += ", ".join(
        f"{KINDS[kind].lower()} {rounded(mean[kind].value, digits=5).replace(',', '')}" for kind in KINDS
    )
    basis += " GWh"
    if tabled:
        credit = "; ".join(dict.fromkeys(origin.source for origin in tabled))
        basis += f" ({'' if len(tabled) == len(terms) else 'in part '}{credit})"
    for fuel in burned:
        co2 = written(x.tables.factor("fuels", FUELS[fuel], "co2_g_per_gj"), "kgCO2/GJ")
        existing, best = (written(efficiencies[age, fuel], "%") for age in PLANTS)
        basis += f"; {fuel} at {co2} kgCO2/GJ, {existing}% efficient now and {best}% at best"
    typed = not all(isinstance(term, Factor) for term in [*terms, *efficiencies.values()])
    return Margins(operating, build, basis, typed=typed)


def _listed(years: list[int]) -> str:
    return ", ".join(map(str, years))


FROM_MIX = Way(
    "mix",
    "From generation by fuel (a proxy)",
    "For a grid with neither. It assumes the order in which plants run, so the result is only a proxy.",
    [
        Rows(
            "years",
            "Generation in the last three years",
            "Row",
            [
                Year("year", "Year", check=_check_year),
                *(Quantity(kind, f"{name} generation", "GWh") for kind, name in KINDS.items()),
            ],
            help="Must-run is hydro, nuclear, wind, solar and other renewables. Enter 0 for a fuel that is not used.",
        ),
        *(
            _efficiency(age, fuel, plant)
            for age, (__, plants) in PLANTS.items()
            for fuel, plant in zip(FUELS, plants, strict=True)
        ),
    ],
    _margins,
    proxy=True,
)

"""A projection of one year's figure over the life of the equipment (CLEER section 3.1.3, ADB ¶11, the IFIs' periods)."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from methodologies.engine.calculation import Calculation
from methodologies.engine.meanings import Meaning
from methodologies.engine.numbers import rounded
from methodologies.engine.schema import AssumedLife, ProjectedYear, Projection
from methodologies.engine.words import Phrase, gettext_noop

HORIZONS = (2030, 2050)
LONGEST = 100

LIMITED = Phrase(gettext_noop("{basis} It stops when the replaced asset would have been retired (ADB ¶11)."))
DECLINING = Phrase(
    gettext_noop(
        "Every year has the same operation, baseline and factors as this one, "
        "less {rate}% of the first year's for each year of age."
    )
)
RAMPING = Phrase(gettext_noop("{basis} The first years are then scaled by the ramp-up."))


class Start(NamedTuple):
    """The first year in service, where more is known of it than the calculation holds."""

    year: int
    reason: str


class _Span(NamedTuple):
    """A run of years that have the same reduction."""

    years: float
    yearly_reduction: float


def assumed(calculation: Calculation, start: Start | None = None) -> AssumedLife:
    """The first year, lifetime and degradation that apply unless the officer gives others, and where they are from."""
    assert calculation.result
    x = calculation.scope
    emissions = calculation.result.emissions
    equipment = calculation.methodology.equipment
    key = equipment(x) if callable(equipment) else equipment
    row = x.tables.row("equipment", key) or {}
    age = calculation.quantity(Meaning.AGE)
    typed = calculation.quantity(Meaning.DEGRADATION)
    if typed:
        degradation = typed.value
    elif calculation.methodology.framework.kind == "achieved":
        degradation = row.get("degradation_pct") or 0.0
    else:
        degradation = 0.0  # An expected figure is already that of an average year.
    years_in_service = round(min(age.value, LONGEST)) if age else 0
    source = ""
    if row:
        source = row.get("source") or x.tables.editions("equipment")[0].source
    return {
        "first_year": start.year if start else calculation.year - years_in_service,
        "first_year_basis": start.reason if start else "",
        "lifetime": emissions.lifetime.to("year") if emissions.lifetime else row.get("lifetime_years"),
        "degradation": degradation,
        "source": source,
    }


def projection(calculation: Calculation, own: Mapping[str, Any], start: Start | None = None) -> Projection:
    """`own` may give `first_year`, `lifetime`, `degradation` and `ramp_up`. With no lifetime there are no years."""
    result = calculation.result
    assert result and calculation.reduction is not None
    defaults = assumed(calculation, start)
    first_year = int(own.get("first_year", defaults["first_year"]))
    full_lifetime = own.get("lifetime", defaults["lifetime"])
    lifetime = full_lifetime
    rate = own.get("degradation", defaults["degradation"]) / 100
    if result.periods:
        leakage = result.totals["leakage_emissions"].value
        spans = [_Span(each.years, (each.baseline - each.project).to("tCO2e") - leakage) for each in result.periods]
        lifetime = full_lifetime = sum(span.years for span in spans)
        rate = 0
        basis = gettext_noop("Each year has the figure of its period.")
    else:
        basis = _basis(rate)
        remaining_life = result.emissions.remaining_life
        if remaining_life and (lifetime is None or remaining_life.to("year") < lifetime):
            lifetime = remaining_life.to("year")
            basis = LIMITED(basis=basis)
        # The year's figure is that of a system of its present age, and the projection starts from a new one.
        share_left = 1 - rate * max(calculation.year - first_year, 0)
        when_new = calculation.reduction / share_left if share_left > 0 else 0
        spans = [_Span(lifetime or 0, when_new)]
    ramp_up = [float(share) for share in own.get("ramp_up", [])]
    if ramp_up:
        basis = RAMPING(basis=basis)
    years = _projected_years(spans, first_year, rate, ramp_up)
    return {
        "first_year": first_year,
        "lifetime": lifetime,
        "full_lifetime": full_lifetime,
        "degradation": rate * 100,
        "ramp_up": ramp_up,
        "assumed": defaults,
        "own": sorted(own),
        "by_period": bool(result.periods),
        "basis": basis,
        "years": years,
        "total": years[-1]["cumulative"] if years else 0.0,
        "through": [[horizon, _total_through(horizon, years)] for horizon in HORIZONS],
    }


def share_of_full_operation(ramp_up: Sequence[float], age: int) -> float:
    """From 0 to 1. `age` is 0 in the first year."""
    return ramp_up[age] / 100 if age < len(ramp_up) else 1.0


def _projected_years(spans: list[_Span], first_year: int, rate: float, ramp_up: list[float]) -> list[ProjectedYear]:
    years: list[ProjectedYear] = []
    cumulative = 0.0
    for age, undegraded in enumerate(_yearly_reductions(spans)):
        reduction = undegraded * max(1 - rate * age, 0) * share_of_full_operation(ramp_up, age)
        cumulative += reduction
        years.append({"year": first_year + age, "reduction": reduction, "cumulative": cumulative})
    return years


def _yearly_reductions(spans: list[_Span]) -> Iterator[float]:
    """Where one span ends and the next starts within a year, each gives its part of that year."""
    length = round(sum(span.years for span in spans), 9)
    for year in range(math.ceil(min(length, LONGEST))):
        start = 0.0
        total = 0.0
        for span in spans:
            end = start + span.years
            part_of_year = max(min(end, year + 1) - max(start, year), 0)
            total += span.yearly_reduction * part_of_year
            start = end
        yield total


def _total_through(last_year: int, years: list[ProjectedYear]) -> float:
    return sum(each["reduction"] for each in years if each["year"] <= last_year)


def _basis(rate: float) -> str:
    if rate:
        return DECLINING(rate=rounded(rate * 100))
    return gettext_noop("Every year has the same operation, baseline and factors as this one.")

"""A projection of one year's figure over the life of the equipment (CLEER section 3.1.3, ADB ¶11, the IFIs' periods)."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from methodologies.engine.calculation import Calculation
from methodologies.engine.meanings import Meaning
from methodologies.engine.numbers import rounded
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


def assumed(calculation: Calculation) -> dict[str, Any]:
    """The first year, lifetime and degradation that apply unless the officer gives others, and where they are from."""
    assert calculation.result
    x = calculation.scope
    emissions = calculation.result.emissions
    equipment = calculation.methodology.equipment
    key = equipment(x) if callable(equipment) else equipment
    row = x.tables.row("equipment", key) or {}
    age = calculation.quantity(Meaning.AGE)
    typed = calculation.quantity(Meaning.DEGRADATION)
    # An expected figure is already that of an average year.
    declines = calculation.methodology.framework.kind == "achieved"
    return {
        "first_year": calculation.year - (round(min(age.value, LONGEST)) if age else 0),
        "lifetime": emissions.lifetime.to("year") if emissions.lifetime else row.get("lifetime_years"),
        "degradation": typed.value if typed else (row.get("degradation_pct") or 0.0) if declines else 0.0,
        "source": (row.get("source") or x.tables.editions("equipment")[0].source) if row else "",
    }


def projection(calculation: Calculation, own: Mapping[str, float]) -> dict[str, Any]:
    """`own` may override `first_year`, `lifetime` and `degradation`. With no lifetime there are no years."""
    assert calculation.result and calculation.reduction is not None
    emissions = calculation.result.emissions
    defaults = assumed(calculation)
    settings = defaults | dict(own)
    first = int(settings["first_year"])
    lifetime = settings["lifetime"]
    rate = settings["degradation"] / 100
    if calculation.result.periods:
        leakage = calculation.result.totals["leakage_emissions"].value
        spans = [
            (period.years, (period.baseline - period.project).to("tCO2e") - leakage)
            for period in calculation.result.periods
        ]
        lifetime = sum(years for years, _ in spans)
        rate = 0
        basis = gettext_noop("Each year has the figure of its period.")
    else:
        limit = emissions.remaining_life.to("year") if emissions.remaining_life else None
        limited = limit is not None and (lifetime is None or limit < lifetime)
        lifetime = limit if limited else lifetime
        # The year's figure is that of a system of its present age, and the projection starts from a new one.
        left = 1 - rate * max(calculation.year - first, 0)
        spans = [(lifetime or 0, calculation.reduction / left if left > 0 else 0)]
        basis = _basis(rate, limited)
    years = []
    cumulative = 0.0
    for age, reduction in enumerate(_yearly(spans)):
        reduction *= max(1 - rate * age, 0)
        cumulative += reduction
        years.append({"year": first + age, "reduction": reduction, "cumulative": cumulative})
    return {
        "first_year": first,
        "lifetime": lifetime,
        "degradation": rate * 100,
        "assumed": defaults,
        "own": sorted(own),
        "by_period": bool(calculation.result.periods),
        "basis": basis,
        "years": years,
        "total": cumulative,
        "through": [[last, sum(each["reduction"] for each in years if each["year"] <= last)] for last in HORIZONS],
    }


def _yearly(spans: list[tuple[float, float]]) -> Iterator[float]:
    """Each span is a number of years and their yearly figure. A year that spans share is divided between them."""
    for year in range(math.ceil(min(round(sum(length for length, _ in spans), 9), LONGEST))):
        start = 0.0
        total = 0.0
        for length, figure in spans:
            total += figure * max(min(start + length, year + 1) - max(start, year), 0)
            start += length
        yield total


def _basis(rate: float, limited: bool) -> str:
    steady = gettext_noop("Every year has the same operation, baseline and factors as this one.")
    basis = DECLINING(rate=rounded(rate * 100)) if rate else steady
    return LIMITED(basis=basis) if limited else basis

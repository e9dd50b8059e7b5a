"""The whole of a calculation as JSON. It is what `ghgportal calc` prints and what submitting freezes."""

from dataclasses import asdict
from typing import Any

from methodologies.engine.answers import answers
from methodologies.engine.calculation import Calculation
from methodologies.engine.errata import ERRATA
from methodologies.engine.methodology import Area, Period
from methodologies.engine.trace import Trace


def record(calculation: Calculation) -> dict[str, Any]:
    result = calculation.result
    methodology = calculation.methodology
    if result is None:
        return {"errors": [error.as_json() for error in calculation.errors]}
    emissions = result.emissions
    trace = Trace()
    reported = {
        "capacity_mw": (emissions.capacity, "MW"),
        "energy_generated_mwh": (emissions.energy_generated, "MWh"),
        "energy_saved_mwh": (emissions.energy_saved, "MWh"),
        "fuel_energy_mwh": (emissions.fuel_energy, "MWh"),
        "remaining_life": (emissions.remaining_life, "year"),
    }
    for term in filter(None, (emissions.energy_generated, emissions.energy_saved, emissions.capacity)):
        trace.add(term)
    outputs = {name: trace.add(step) for name, step in result.totals.items()}
    applied = dict.fromkeys(key for line in (*trace.steps, *trace.factors) for key in line["errata"])
    return {
        "methodology": methodology.key,
        "country": calculation.country,
        "year": calculation.year,
        **{name: step.value for name, step in result.totals.items()},
        **{name: term and term.to(unit) for name, (term, unit) in reported.items()},
        "safeguard": result.safeguard,
        "periods": [_period(period) for period in result.periods],
        "output_unit": emissions.output_unit,
        "breakdowns": [asdict(breakdown) for breakdown in emissions.breakdowns],
        "warnings": [warning.as_json() for warning in calculation.warnings],
        "about": {
            "title": methodology.title,
            "version": methodology.version,
            "framework": methodology.framework.name,
            "document": methodology.framework.document,
            "section": methodology.section,
            "kind": methodology.framework.kind,
            "gwp": calculation.scope.tables.editions("gwp")[0].key,
        },
        "inputs": answers(methodology, calculation.scope),
        "steps": trace.steps,
        "factors": trace.factors,
        "outputs": outputs,
        "errata": [{"id": key} | asdict(ERRATA[key]) for key in applied],
    }


def _period(period: Period) -> dict[str, Any]:
    areas = [
        {"name": area.name, "against": area.against, "output": area.output} | _sides(area) for area in period.areas
    ]
    return {"label": period.label, "years": period.years, "areas": areas} | _sides(period)


def _sides(part: Period | Area) -> dict[str, float]:
    baseline = part.baseline.to("tCO2e")
    project = part.project.to("tCO2e")
    return {"baseline": baseline, "project": project, "reduction": baseline - project}

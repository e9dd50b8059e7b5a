"""The whole of a calculation as JSON. It is what `ghgportal calc` prints and what submitting freezes."""

from methodologies.engine.answers import answers
from methodologies.engine.blanks import left_out, with_zeros
from methodologies.engine.calculation import TOTALS, Calculation, Result
from methodologies.engine.errata import ruling
from methodologies.engine.messages import stored
from methodologies.engine.methodology import Area, Breakdown, Period
from methodologies.engine.schema import (
    About,
    AreaFigures,
    BreakdownTable,
    Errors,
    PeriodFigures,
    Record,
    Remark,
    Sides,
    Totals,
    Working,
)
from methodologies.engine.terms import Term
from methodologies.engine.trace import Trace


def record(calculation: Calculation) -> Record | Errors:
    """As plain JSON, for programs."""
    if calculation.result is None:
        return {"errors": [error.as_json() for error in calculation.errors]}
    return stored(translatable_record(calculation))


def translatable_record(calculation: Calculation) -> Record:
    """The record while its texts are still Messages, to be shown or added to. The calculation must have a result."""
    result = calculation.result
    assert result
    emissions = result.emissions
    trace = Trace()
    working = _working(calculation, trace)
    warnings: list[Remark] = [{"input": each.input, "message": each.message} for each in calculation.warnings]
    found: Record = {
        "methodology": calculation.methodology.key,
        "country": calculation.country,
        "year": calculation.year,
        **totals_of(result),
        "capacity_mw": _measured_in("MW", emissions.capacity),
        "energy_generated_mwh": _measured_in("MWh", emissions.energy_generated),
        "energy_saved_mwh": _measured_in("MWh", emissions.energy_saved),
        "energy_delivered_mwh": _measured_in("MWh", emissions.energy_delivered),
        "fuel_energy_mwh": _measured_in("MWh", emissions.fuel_energy),
        "remaining_life": _measured_in("year", emissions.remaining_life),
        "households": _measured_in("", emissions.households),
        "connections": _measured_in("", emissions.connections),
        "pumps": _measured_in("", emissions.pumps),
        "vehicles": _measured_in("", emissions.vehicles),
        "safeguard": result.safeguard,
        "periods": [_period(period) for period in result.periods],
        "output_unit": emissions.output_unit,
        "breakdowns": [_breakdown(breakdown) for breakdown in emissions.breakdowns],
        "warnings": warnings,
        "about": _about(calculation),
        **working,
    }
    if fuller := _working_with_blanks(calculation, trace, working):
        found["with_blanks"] = fuller
    return found


def _working(calculation: Calculation, trace: Trace) -> Working:
    result = calculation.result
    assert result
    emissions = result.emissions
    counts = emissions.counts.values()
    for term in filter(None, (*counts, emissions.energy_generated, emissions.energy_saved, emissions.capacity)):
        trace.add(term)
    outputs = {name: trace.id_of(result.totals[name]) for name in TOTALS}
    errata = [key for step in trace.steps for key in step["errata"]]
    errata += [key for factor in trace.factors for key in factor["errata"]]
    return {
        "inputs": answers(calculation.methodology, calculation.scope, trace),
        "steps": trace.steps,
        "factors": trace.factors,
        "outputs": outputs,
        "errata": [ruling(key) for key in dict.fromkeys(errata)],
    }


def _working_with_blanks(calculation: Calculation, trace: Trace, working: Working) -> Working | None:
    """None unless it has steps that the record's own working lacks."""
    filled = with_zeros(calculation, left_out(calculation, trace))
    if filled is calculation:
        return None
    fuller = _working(filled, Trace())
    blank = {answer["input"]: answer for answer in working["inputs"] if not answer["given"]}
    fuller["inputs"] = [blank.get(each["input"], each) if each["given"] else each for each in fuller["inputs"]]
    return fuller if len(fuller["steps"]) > len(working["steps"]) else None


def totals_of(result: Result) -> Totals:
    return {
        "baseline_emissions": result.totals["baseline_emissions"].value,
        "project_emissions": result.totals["project_emissions"].value,
        "leakage_emissions": result.totals["leakage_emissions"].value,
        "emission_reduction": result.totals["emission_reduction"].value,
    }


def _measured_in(unit: str, term: Term | None) -> float | None:
    return term.to(unit) if term else None


def _about(calculation: Calculation) -> About:
    methodology = calculation.methodology
    about: About = {
        "title": methodology.title,
        "version": methodology.version,
        "framework": methodology.framework.name,
        "document": methodology.framework.document,
        "section": methodology.section,
        "kind": methodology.framework.kind,
        "gwp": calculation.scope.tables.editions("gwp")[0].key,
    }
    if methodology.notes:
        about["notes"] = list(methodology.notes)
    return about


def _breakdown(breakdown: Breakdown) -> BreakdownTable:
    rows = [(label, list(figures)) for label, figures in breakdown.rows]
    return {"title": breakdown.title, "columns": list(breakdown.columns), "rows": rows}


def _period(period: Period) -> PeriodFigures:
    areas = [_area(area) for area in period.areas]
    return {"label": period.label, "years": period.years, "areas": areas, **_sides(period)}


def _area(area: Area) -> AreaFigures:
    return {"name": area.name, "against": area.against, "output": area.output, **_sides(area)}


def _sides(part: Period | Area) -> Sides:
    baseline = part.baseline.to("tCO2e")
    project = part.project.to("tCO2e")
    return {"baseline": baseline, "project": project, "reduction": baseline - project}

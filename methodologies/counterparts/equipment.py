"""The counterparts of appraisals that list the energy used before and after."""

from collections.abc import Callable, Sequence
from typing import Any

from methodologies.counterparts.handover import GENERAL, Counterpart, Hint, as_typed, generation_hints
from methodologies.engine import Exact, Scope
from methodologies.engine.calculation import Calculation
from methodologies.parts.uses import counted, electricity_used


def of_uses(before: str, after: str) -> Callable[[Calculation], Counterpart]:
    """`before` and `after` name the rows of energy used."""
    return lambda appraisal: _saving(appraisal.scope.get(before) or [], appraisal.scope.get(after) or [])


def _saving(before: Sequence[Scope], after: Sequence[Scope]) -> Counterpart:
    """CLEER takes one kind of energy on each side, so a mixture is left for the officer to enter."""
    entries: dict[str, Any] = {"result": "efficiency", "savings_basis": "baseline"}
    hints = {}
    for side, rows in (("baseline", before), ("action", after)):
        if _is_grid(rows):
            hints[f"{side}_electricity"] = Hint(sum(electricity_used(row).to("MWh") for row in rows), "MWh")
        elif _is_one_fuel(rows):
            entries[f"{side}_fuel"] = rows[0].fuel
            each = as_typed(rows[0], "fuel_amount")
            hints[f"{side}_fuel_amount"] = Hint(counted(rows[0], Exact(each.value)).value, each.unit)
    if _is_grid(before) and _is_grid(after):
        return Counterpart(GENERAL, entries | {"energy_source": "grid"}, hints)
    if _is_one_fuel(before) and _is_one_fuel(after):
        return Counterpart(GENERAL, entries | {"energy_source": "fuel"}, hints)
    if _is_grid(before) and _is_one_fuel(after):
        return Counterpart(GENERAL, entries | {"result": "fuel-switching", "baseline": "grid"}, hints)
    return Counterpart(GENERAL, {"result": "efficiency"})


def _source_of(row: Scope) -> str:
    return row.kind if "kind" in row.declared else row.energy_source


def _is_grid(rows: Sequence[Scope]) -> bool:
    return bool(rows) and all(_source_of(row) in ("grid", "rated", "electricity-use") for row in rows)


def _is_one_fuel(rows: Sequence[Scope]) -> bool:
    return len(rows) == 1 and _source_of(rows[0]) == "fuel"


def any_sources(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    if any(row.kind == "renewable" for row in x.project_sources):
        return Counterpart(GENERAL, {"result": "renewable"}, generation_hints(appraisal))
    return _saving(x.baseline_sources, x.project_sources)

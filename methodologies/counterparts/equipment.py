"""The counterparts of appraisals that list the energy used or saved.

CLEER takes one kind of energy on each side, so a mixture is left for the officer to enter.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from methodologies.counterparts.handover import GENERAL, Counterpart, Hint, as_typed, generation_hints
from methodologies.engine import Exact, Scope
from methodologies.engine.calculation import Calculation
from methodologies.parts.uses import counted, electricity_used

_MIXTURE = Counterpart(GENERAL, {"result": "efficiency"})


@dataclass(frozen=True)
class _Energy:
    """What some rows add up to: electricity from the grid, or one fuel."""

    amount: Hint
    fuel: str = ""
    fuel_basis: str | None = None

    @property
    def source(self) -> str:
        return "fuel" if self.fuel else "grid"

    def entries(self, side: str) -> dict[str, Any]:
        stated = {f"{side}_fuel": self.fuel, f"{side}_fuel_basis": self.fuel_basis}
        return {name: entry for name, entry in stated.items() if entry}

    def hints(self, side: str) -> dict[str, Hint]:
        return {f"{side}_fuel_amount" if self.fuel else f"{side}_electricity": self.amount}


def of_uses(before: str, after: str) -> Callable[[Calculation], Counterpart]:
    """`before` and `after` name the rows of energy used."""

    def match(appraisal: Calculation) -> Counterpart:
        x = appraisal.scope
        used_before = x.get(before) or []
        used_after = x.get(after) or []
        if saved := x.get("saved_uses"):
            return _from_saving(_energy_of(saved), used_before, used_after)
        return _from_both_sides(_energy_of(used_before), _energy_of(used_after))

    return match


def any_sources(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    if any(row.kind == "renewable" for row in x.project_sources):
        return Counterpart(GENERAL, {"result": "renewable"}, generation_hints(appraisal))
    return _from_both_sides(_energy_of(x.baseline_sources), _energy_of(x.project_sources))


def _from_both_sides(before: _Energy | None, after: _Energy | None) -> Counterpart:
    if before is None or after is None:
        return _MIXTURE
    if before.source == after.source:
        choices = {"result": "efficiency", "savings_basis": "baseline", "energy_source": after.source}
    else:
        choices = {"result": "fuel-switching", "baseline": before.source, "action_source": after.source}
    entries = choices | before.entries("baseline") | after.entries("action")
    return Counterpart(GENERAL, entries, before.hints("baseline") | after.hints("action"))


def _from_saving(saved: _Energy | None, used_before: Sequence[Scope], used_after: Sequence[Scope]) -> Counterpart:
    """At most one side's use is known."""
    if saved is None:
        return _MIXTURE
    before = _energy_of(used_before)
    if before and _are_alike(before, saved):
        still_used = Hint(before.amount.value - saved.amount.value, saved.amount.unit)
        return _from_both_sides(before, replace(before, amount=still_used))
    entries = {"result": "efficiency", "savings_basis": "amount", "energy_source": saved.source}
    hints = saved.hints("saved")
    after = _energy_of(used_after)
    if after and after.fuel == saved.fuel:
        hints |= after.hints("action")
    return Counterpart(GENERAL, entries | saved.entries("action"), hints)


def _are_alike(one: _Energy, other: _Energy) -> bool:
    return (one.fuel, one.fuel_basis, one.amount.unit) == (other.fuel, other.fuel_basis, other.amount.unit)


def _energy_of(rows: Sequence[Scope]) -> _Energy | None:
    """None for a mixture, or for no rows."""
    sources = [row.kind if "kind" in row.declared else row.energy_source for row in rows]
    if sources == ["fuel"]:
        [row] = rows
        each = as_typed(row, "fuel_amount")
        return _Energy(Hint(counted(row, Exact(each.value)).value, each.unit), row.fuel, row.get("fuel_basis"))
    if sources and set(sources) <= {"grid", "rated", "electricity-use"}:
        return _Energy(Hint(sum(electricity_used(row).to("MWh") for row in rows), "MWh"))
    return None

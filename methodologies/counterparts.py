"""The CLEER estimate in which an appraised action reports its results, and what the appraisal hands on to it.

Choices, the fixed baseline and own factors are handed on as entries. An amount that the appraisal only expected is
never an entry: it becomes a hint, beside an input that is left to be filled in.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from methodologies.comparison import CENTRAL_PLANT, ON_GRID, TECHNOLOGIES, plant_factor_name
from methodologies.drafts import shared_entries
from methodologies.engine import Exact, Methodology, Quantity, Scope
from methodologies.engine.calculation import Calculation
from methodologies.engine.methodology import LEAKAGE
from methodologies.engine.words import gettext_noop
from methodologies.parts.grid import GRID_CHOICE, GRID_FACTOR
from methodologies.parts.output import GENERATED
from methodologies.parts.uses import counted, electricity_used
from methodologies.registry import registry

GENERAL = "cleer-clean-energy"

_ADDED_OUTPUT = gettext_noop(
    "CLEER credits only what the plant generates beyond what it did before, so enter that part alone."
)
_ENERGY_ONLY = gettext_noop(
    "CLEER has no methodology for waste. It counts the energy that is made from it, and not the methane that is avoided."
)
_WHICH_GAS = gettext_noop("This suits gas from mines and wells. For biogas from manure, choose the digester.")
_SAME_OUTPUT = gettext_noop(
    "For the baseline, enter the fuel that the old plant would have burned for the same output."
)


class Hint(NamedTuple):
    """An amount that the appraisal expected of a year in full operation."""

    value: float
    unit: str


@dataclass(frozen=True)
class Counterpart:
    methodology: str
    entries: Mapping[str, Any] = field(default_factory=dict)
    hints: Mapping[str, Hint] = field(default_factory=dict)
    caveat: str = ""  # What the officer should know of the match.

    def under(self, target: Methodology) -> "Counterpart":
        """As much of it as means the same under another methodology."""
        if target.key == self.methodology:
            return self
        entries = shared_entries(self.entries, registry()[self.methodology].declared, target.declared)
        return Counterpart(
            target.key, entries, {name: self.hints[name] for name in self.hints if name in target.declared}
        )


def counterpart(appraisal: Calculation) -> Counterpart:
    """An unfinished appraisal hands on nothing."""
    if appraisal.result is None:
        return Counterpart(GENERAL)
    x = appraisal.scope
    match = _MATCHES[appraisal.methodology.key](appraisal)
    declared = registry()[match.methodology].declared
    own_names = {name: name for name in (GRID_CHOICE.name, GRID_FACTOR)}
    if appraisal.methodology.key == "adb-general":
        del own_names[GRID_FACTOR]  # It has two, for firm and for variable output.
    factor_here = plant_factor_name(appraisal.methodology)
    factor_there = plant_factor_name(registry()[match.methodology])
    if factor_here and factor_there:
        own_names[factor_here] = factor_there
    own = {own_names[name]: entry for name, entry in x.applied().items() if name in own_names}
    entries = {name: entry for name, entry in {**own, **match.entries}.items() if name in declared}
    hints = {name: hint for name, hint in match.hints.items() if name in declared}
    if x.given(LEAKAGE.name):
        hints[LEAKAGE.name] = _as_typed(x, LEAKAGE.name)
    return Counterpart(match.methodology, entries, hints, match.caveat)


def _as_typed(x: Scope, name: str) -> Hint:
    declared = x.in_force(name)
    assert isinstance(declared, Quantity)
    return Hint(*declared.typed(x.entries[name]))


def _generation(appraisal: Calculation) -> dict[str, Hint]:
    assert appraisal.result
    emissions = appraisal.result.emissions
    hints = {}
    if emissions.energy_generated:
        hints[GENERATED] = Hint(emissions.energy_generated.to("MWh"), "MWh")
    if emissions.capacity:
        hints["capacity"] = Hint(emissions.capacity.to("MW"), "MW")
    return hints


def _plant_entries(technology: str = "") -> dict[str, Any]:
    return {**ON_GRID, **CENTRAL_PLANT, "result": "renewable", "variable_output": technology == "ocean"}


def _plant(appraisal: Calculation) -> Counterpart:
    for known in TECHNOLOGIES:
        if known.describes(appraisal):
            return Counterpart(known.cleer, _plant_entries(), _generation(appraisal))
    technology = appraisal.scope.technology
    return Counterpart(_by_ifi_technology(technology), _plant_entries(technology), _generation(appraisal))


def _by_ifi_technology(technology: str) -> str:
    for known in TECHNOLOGIES:
        if known.methodologies["ifi-renewable"]["technology"] == technology:
            return known.cleer
    return "cleer-biomass" if technology == "biomass" else GENERAL


def _refurbished_plant(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    if x.technology == "thermal":
        return _thermal_plant(x.existing_fuel, x.project_fuel, {})
    return Counterpart(_by_ifi_technology(x.technology), _plant_entries(x.technology), caveat=_ADDED_OUTPUT)


def _combined_cycle(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    return _thermal_plant(x.fuel, x.fuel, {"action_fuel_amount": _as_typed(x, "fuel_amount")})


def _rehabilitated_plant(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    return _thermal_plant(x.baseline_fuel, x.project_fuel, {"action_fuel_amount": _as_typed(x, "project_fuel_amount")})


def _thermal_plant(fuel_before: str, fuel: str, hints: Mapping[str, Hint]) -> Counterpart:
    entries = {"result": "efficiency", "energy_source": "fuel", "action_fuel": fuel, "baseline_fuel": fuel_before}
    return Counterpart(GENERAL, entries | {"savings_basis": "baseline"}, hints, _SAME_OUTPUT)


def _network(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    losses = [x[name].to("%") for name in ("baseline_line_loss", "recent_line_loss") if x.given(name)]
    hints = {
        "action_loss": _as_typed(x, "project_line_loss"),
        "electricity_delivered": _as_typed(x, "electricity_delivered"),
    }
    entries: dict[str, Any] = {"basis": "rates"}
    if losses:
        entries["baseline_loss"] = min(losses)
    return Counterpart("cleer-transmission", entries, hints)


def _equipment(before: str, after: str) -> Callable[[Calculation], Counterpart]:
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
            each = _as_typed(rows[0], "fuel_amount")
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


def _any_sources(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    if any(row.kind == "renewable" for row in x.project_sources):
        return Counterpart(GENERAL, {"result": "renewable"}, _generation(appraisal))
    return _saving(x.baseline_sources, x.project_sources)


def _captured_methane(appraisal: Calculation) -> Counterpart:
    return Counterpart("cleer-stranded-gas", {"practice": "vented"}, _generation(appraisal), _WHICH_GAS)


def _waste(appraisal: Calculation) -> Counterpart:
    return Counterpart(GENERAL, _plant_entries(), _generation(appraisal), _ENERGY_ONLY)


_MATCHES: dict[str, Callable[[Calculation], Counterpart]] = {
    "adb-renewable": _plant,
    "adb-large-hydro": _plant,
    "adb-geothermal": _plant,
    "adb-new-equipment": _equipment("baseline_uses", "project_uses"),
    "adb-existing-equipment": _equipment("baseline_uses", "project_uses"),
    "adb-new-network": _network,
    "adb-existing-network": _network,
    "adb-combined-cycle": _combined_cycle,
    "adb-plant-rehabilitation": _rehabilitated_plant,
    "adb-methane-capture": _captured_methane,
    "adb-general": _any_sources,
    "adb-solid-waste": _waste,
    "ifi-renewable": _plant,
    "ifi-efficiency": _equipment("existing_uses", "project_uses"),
    "ifi-power-plant": _refurbished_plant,
}

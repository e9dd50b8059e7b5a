"""The counterparts of appraised power plants and networks."""

from collections.abc import Mapping
from typing import Any

from methodologies.comparison import CENTRAL_PLANT, ON_GRID, TECHNOLOGIES
from methodologies.counterparts.handover import GENERAL, Counterpart, Hint, as_typed, generation_hints
from methodologies.engine.calculation import Calculation
from methodologies.engine.words import gettext_noop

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


def _plant_entries(technology: str = "") -> dict[str, Any]:
    return {**ON_GRID, **CENTRAL_PLANT, "result": "renewable", "variable_output": technology == "ocean"}


def renewable_plant(appraisal: Calculation) -> Counterpart:
    for known in TECHNOLOGIES:
        if known.describes(appraisal):
            return Counterpart(known.cleer, _plant_entries(), generation_hints(appraisal))
    technology = appraisal.scope.technology
    return Counterpart(_by_ifi_technology(technology), _plant_entries(technology), generation_hints(appraisal))


def _by_ifi_technology(technology: str) -> str:
    for known in TECHNOLOGIES:
        if known.methodologies["ifi-renewable"]["technology"] == technology:
            return known.cleer
    return "cleer-biomass" if technology == "biomass" else GENERAL


def refurbished_plant(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    if x.technology == "thermal":
        return _thermal_plant(x.existing_fuel, x.project_fuel, {})
    return Counterpart(_by_ifi_technology(x.technology), _plant_entries(x.technology), caveat=_ADDED_OUTPUT)


def combined_cycle(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    return _thermal_plant(x.fuel, x.fuel, {"action_fuel_amount": as_typed(x, "fuel_amount")})


def rehabilitated_plant(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    return _thermal_plant(x.baseline_fuel, x.project_fuel, {"action_fuel_amount": as_typed(x, "project_fuel_amount")})


def _thermal_plant(fuel_before: str, fuel: str, hints: Mapping[str, Hint]) -> Counterpart:
    entries = {"result": "efficiency", "energy_source": "fuel", "action_fuel": fuel, "baseline_fuel": fuel_before}
    return Counterpart(GENERAL, entries | {"savings_basis": "baseline"}, hints, _SAME_OUTPUT)


def network(appraisal: Calculation) -> Counterpart:
    x = appraisal.scope
    losses = [x[name].to("%") for name in ("baseline_line_loss", "recent_line_loss") if x.given(name)]
    hints = {
        "action_loss": as_typed(x, "project_line_loss"),
        "electricity_delivered": as_typed(x, "electricity_delivered"),
    }
    entries: dict[str, Any] = {"basis": "rates"}
    if losses:
        entries["baseline_loss"] = min(losses)
    return Counterpart("cleer-transmission", entries, hints)


def captured_methane(appraisal: Calculation) -> Counterpart:
    return Counterpart("cleer-stranded-gas", {"practice": "vented"}, generation_hints(appraisal), _WHICH_GAS)


def waste(appraisal: Calculation) -> Counterpart:
    return Counterpart(GENERAL, _plant_entries(), generation_hints(appraisal), _ENERGY_ONLY)

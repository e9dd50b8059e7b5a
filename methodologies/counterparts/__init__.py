"""The CLEER estimate in which an appraised action reports its results, and what the appraisal hands on to it.

Choices, the fixed baseline and own factors are handed on as entries. An amount that the appraisal only expected is
never an entry: it becomes a hint, beside an input that is left to be filled in.
"""

from collections.abc import Callable

from methodologies.comparison import plant_factor_name
from methodologies.counterparts import equipment, plants
from methodologies.counterparts.handover import GENERAL, Counterpart, Hint, as_typed
from methodologies.counterparts.technologies import same_technology
from methodologies.engine.calculation import Calculation
from methodologies.engine.methodology import LEAKAGE
from methodologies.parts.grid import GRID_CHOICE, GRID_FACTOR
from methodologies.registry import registry

__all__ = ["Counterpart", "Hint", "counterpart"]

_MATCHES: dict[str, Callable[[Calculation], Counterpart]] = {
    "adb-renewable": plants.renewable_plant,
    "adb-large-hydro": plants.renewable_plant,
    "adb-geothermal": plants.renewable_plant,
    "adb-new-equipment": equipment.of_uses("baseline_uses", "project_uses"),
    "adb-existing-equipment": equipment.of_uses("baseline_uses", "project_uses"),
    "adb-new-network": plants.network,
    "adb-existing-network": plants.network,
    "adb-combined-cycle": plants.combined_cycle,
    "adb-plant-rehabilitation": plants.rehabilitated_plant,
    "adb-methane-capture": plants.captured_methane,
    "adb-general": equipment.any_sources,
    "adb-solid-waste": plants.waste,
    "ifi-renewable": plants.renewable_plant,
    "ifi-efficiency": equipment.of_uses("existing_uses", "project_uses"),
    "ifi-power-plant": plants.refurbished_plant,
}


def counterpart(appraisal: Calculation) -> Counterpart:
    """An unfinished appraisal hands on nothing."""
    if appraisal.result is None:
        return Counterpart(GENERAL)
    x = appraisal.scope
    find_match = same_technology if appraisal.methodology.technology else _MATCHES[appraisal.methodology.key]
    match = find_match(appraisal)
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
    hints = {path: hint for path, hint in match.hints.items() if path.partition("[")[0] in declared}
    if x.given(LEAKAGE.name):
        hints[LEAKAGE.name] = as_typed(x, LEAKAGE.name)
    return Counterpart(match.methodology, entries, hints, match.caveat)

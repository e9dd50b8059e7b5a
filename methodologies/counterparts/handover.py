"""What an appraisal hands on: entries, and hints beside the inputs that are left to be filled in."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from methodologies.drafts import inputs_alike, shared_entries
from methodologies.engine import Methodology, Quantity, Scope
from methodologies.engine.calculation import Calculation
from methodologies.parts.output import GENERATED
from methodologies.registry import registry

GENERAL = "cleer-clean-energy"


class Hint(NamedTuple):
    """An amount that the appraisal expected of a year in full operation."""

    value: float
    unit: str


@dataclass(frozen=True)
class Counterpart:
    methodology: str
    entries: Mapping[str, Any] = field(default_factory=dict)
    hints: Mapping[str, Hint] = field(
        default_factory=dict
    )  # By path. The row of one such as `fleets[0].count` is an entry.
    caveat: str = ""  # What the officer should know of the match.

    def under(self, target: Methodology) -> "Counterpart":
        """As much of it as means the same under another methodology."""
        if target.key == self.methodology:
            return self
        source = registry()[self.methodology]
        alike = inputs_alike(source, target)
        entries = shared_entries(self.entries, source.declared, alike)
        return Counterpart(target.key, entries, {name: hint for name, hint in self.hints.items() if name in alike})

    def draft_inputs(self) -> dict[str, Any]:
        """The entries, and each hinted input empty, with its menu at the hint's unit."""
        inputs = deepcopy(dict(self.entries))
        for path, hint in self.hints.items():
            row, __, name = path.rpartition("].")
            rows, __, index = row.partition("[")
            entries = inputs[rows][int(index)] if row else inputs
            entries[name] = {"value": None, "unit": hint.unit}
        return inputs


def as_typed(x: Scope, name: str) -> Hint:
    declared = x.in_force(name)
    assert isinstance(declared, Quantity)
    return Hint(*declared.typed(x.entries[name]))


def generation_hints(appraisal: Calculation) -> dict[str, Hint]:
    assert appraisal.result
    emissions = appraisal.result.emissions
    hints = {}
    if emissions.energy_generated:
        hints[GENERATED] = Hint(emissions.energy_generated.to("MWh"), "MWh")
    if emissions.capacity:
        hints["capacity"] = Hint(emissions.capacity.to("MW"), "MW")
    return hints

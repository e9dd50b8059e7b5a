"""The difference between a year's result and what the appraisal expected of that year, and where it comes from."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from methodologies.engine.counts import COUNTS, Counted
from methodologies.engine.lifetime import share_of_full_operation
from methodologies.engine.schema import Projection

# The parts of a record that are compared.
COMPARED = (
    "methodology",
    "year",
    "emission_reduction",
    "energy_generated_mwh",
    "energy_saved_mwh",
    "projection",
    "energy_delivered_mwh",
)
# For a query that reads only those, and the counts.
COLUMNS = (*(f"record__{name}" for name in COMPARED), *COUNTS)

# The appraisals whose reduction rises and falls with the electricity generated. A rehabilitated plant's does not.
_GENERATING = ("adb-renewable", "adb-large-hydro", "adb-geothermal", "adb-general", "adb-heat-supply", "ifi-renewable")
# The results in which the energy generated is heat.
_HEATING = ("cleer-solar-heating", "cleer-geothermal-heat", "cleer-heat-pump")


@dataclass(frozen=True)
class Figures:
    """The COMPARED parts of an appraisal's or a result's record, and its counts."""

    methodology: str
    year: int
    emission_reduction: float
    energy_generated_mwh: float | None
    energy_saved_mwh: float | None
    projection: Projection | None
    energy_delivered_mwh: float | None = None
    households: float | None = None
    connections: float | None = None
    pumps: float | None = None
    vehicles: float | None = None

    @classmethod
    def of(cls, record: Any) -> Self:
        return cls(*(record.get(name) for name in (*COMPARED, *COUNTS)))

    @property
    def first_year(self) -> int:
        return self.projection["first_year"] if self.projection else self.year

    @cached_property
    def projected(self) -> dict[int, float]:
        """Empty if it has no lifetime."""
        return {each["year"]: each["reduction"] for each in self.projection["years"]} if self.projection else {}

    def expected_in(self, year: int) -> float:
        """An appraisal with no lifetime expects its yearly figure for as long as the action reports."""
        if projected := self.projected:
            return projected.get(year, 0.0)
        if year < self.first_year:
            return 0.0
        ramp_up = self.projection.get("ramp_up", []) if self.projection else []
        return self.emission_reduction * share_of_full_operation(ramp_up, year - self.first_year)


@dataclass(frozen=True)
class Outputs:
    """The number in use in one year, or else the energy generated, delivered or saved, in MWh."""

    expected: float
    achieved: float
    counted: Counted | None = None


@dataclass(frozen=True)
class Gap:
    """One action in one year, in tCO2e. Its parts add up to its `size`, which is negative for a shortfall."""

    expected: float
    achieved: float
    outputs: Outputs | None = None  # None where the two records have no measure of output in common.
    from_output: float = 0.0  # The difference in output, at the appraisal's tonnes for each unit of it.

    @property
    def size(self) -> float:
        return self.achieved - self.expected

    @property
    def from_factors(self) -> float:
        """The difference in tonnes for each unit of the achieved output: other use, factors or framework."""
        return _without_noise(self.size - self.from_output) if self.outputs else 0.0

    @property
    def unsplit(self) -> float:
        return 0.0 if self.outputs else self.size


def gap_between(appraisal: Figures, result: Figures) -> Gap:
    expected = appraisal.expected_in(result.year)
    achieved = result.emission_reduction
    full = _outputs_in_full_operation(appraisal, result)
    if full is None or full.expected <= 0 or appraisal.emission_reduction <= 0:
        return Gap(expected, achieved)
    tonnes_per_unit = appraisal.emission_reduction / full.expected
    outputs = replace(full, expected=expected / tonnes_per_unit)
    return Gap(expected, achieved, outputs, from_output=_without_noise(full.achieved * tonnes_per_unit - expected))


def _outputs_in_full_operation(appraisal: Figures, result: Figures) -> Outputs | None:
    """By the first measure that both have. What is expected is before any ramp-up."""
    for counted in COUNTS:
        if outputs := _outputs(getattr(appraisal, counted), getattr(result, counted), counted):
            return outputs
    if _both_generate(appraisal, result):
        return _outputs(appraisal.energy_generated_mwh, result.energy_generated_mwh)
    delivered = _outputs(appraisal.energy_delivered_mwh, result.energy_delivered_mwh)
    return delivered or _outputs(appraisal.energy_saved_mwh, result.energy_saved_mwh)


def _outputs(expected: float | None, achieved: float | None, counted: Counted | None = None) -> Outputs | None:
    return None if expected is None or achieved is None else Outputs(expected, achieved, counted)


def _without_noise(difference: float) -> float:
    """Subtracting amounts that are equal, but were worked out in different ways, must leave 0."""
    return round(difference, 6) + 0.0


def _both_generate(appraisal: Figures, result: Figures) -> bool:
    is_stated = appraisal.energy_generated_mwh is not None and result.energy_generated_mwh is not None
    return is_stated and appraisal.methodology in _GENERATING and result.methodology not in _HEATING

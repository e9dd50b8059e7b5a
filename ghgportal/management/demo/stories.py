"""What the demo's files say of each project and action. They name no year, so the demo is always up to date."""

import tomllib
from dataclasses import dataclass, field, replace
from itertools import takewhile
from pathlib import Path
from typing import Any

from methodologies.drafts import example_inputs
from methodologies.engine import Example
from methodologies.registry import registry

YEARS = 5  # They end with the latest reporting year that has ended.


@dataclass(frozen=True)
class Story:
    """An action. It is one of its methodology's examples, but for the name, country and inputs that it gives.

    `years` has a stage for each year, up to the latest that has ended. After an appraisal come its results.

    - draft, submitted, approved, returned, recalled, withdrawn: how far the year's estimate has come.
    - corrected: approved, and then superseded by a correction.
    - gap: no estimate, as the plant is being built or the year was not reported.
    """

    methodology: str  # Or a result that reports zero.
    location: str
    years: str
    name: str = ""
    country: str = ""
    site: list[float] = field(default_factory=list)  # Latitude and longitude.
    result: str = ""
    example: int = 0
    inputs: dict[str, Any] = field(default_factory=dict)
    capacity: float | None = None  # In MW, where the inputs do not give it.
    # The measured amounts of each later estimate, as a percent of the first's. Where it stops, none are entered.
    outputs: list[float] = field(default_factory=list)
    lifetime: dict[str, Any] = field(default_factory=dict)
    costs: dict[str, Any] = field(default_factory=dict)  # In the prices of the demo's first year.
    design: str = ""  # The name of its own design, if it has options.
    options: list[dict[str, Any]] = field(default_factory=list)  # Each has a name, inputs and costs.

    @property
    def stages(self) -> list[str]:
        return self.years.split()

    @property
    def years_to_build(self) -> int:
        """The gaps that follow an appraisal."""
        return len(list(takewhile(lambda stage: stage == "gap", self.stages[1:])))

    def as_example(self) -> Example | None:
        """None for an action that reports zero."""
        if self.methodology not in registry():
            return None
        example = registry()[self.methodology].examples[self.example]
        return replace(
            example,
            title=self.name or example.title,
            country=self.country or example.country,
            inputs=self.inputs or example.inputs,
        )

    def draft_inputs(self) -> dict[str, Any]:
        example = self.as_example()
        return example_inputs(registry()[self.methodology], example) if example else {}


@dataclass(frozen=True)
class Plan:
    """A project."""

    unit: str
    name: str
    actions: list[Story]
    targets: list[float] = field(default_factory=list)  # In tCO2e, from the demo's first year on. A 0 is no target.


def read_plans(file_name: str) -> list[Plan]:
    projects = tomllib.loads(Path(__file__).with_name(file_name).read_text("utf-8"))["projects"]
    return [Plan(**project | {"actions": [Story(**action) for action in project["actions"]]}) for project in projects]

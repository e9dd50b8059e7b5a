"""A methodology's declaration, and what its function returns."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from methodologies.engine.counts import COUNTS, Counted
from methodologies.engine.inputs import Declarations, Input, Quantity, by_name
from methodologies.engine.ranges import SIGNED
from methodologies.engine.scope import Scope
from methodologies.engine.terms import Term

BASELINE = "Baseline emissions"
PROJECT = "Project emissions"


@dataclass(frozen=True)
class Framework:
    key: str
    name: str
    document: str
    kind: Literal["achieved", "expected"]
    note: str = ""  # What anyone who cites the document should know.


CLEER = Framework("cleer", "CLEER", "USAID Clean Energy Emission Reduction (CLEER) Protocol (2018)", "achieved")
ADB = Framework(
    "adb",
    "ADB",
    "ADB, Guidelines for Estimating Greenhouse Gas Emissions of Asian Development Bank Projects: "
    "Additional Guidance for Clean Energy Projects (2017)",
    "expected",
)
IFI = Framework(
    "ifi",
    "IFI",
    "IFI Approaches to GHG Accounting for Renewable Energy Projects and for Energy Efficiency Projects (2015)",
    "expected",
    "This follows the IFIs' notes of 2015. The renewable energy note was reissued in 2019 and the energy efficiency "
    "note in 2023, so check which your institution requires.",
)

# CLEER Table 2. The last two have no methodology: such actions report zero.
RESULTS = {
    "renewable": "Generate renewable energy",
    "end-use-efficiency": "Increase end-use energy efficiency",
    "system-efficiency": "Increase energy system efficiency",
    "fuel-switching": "Fuel switching",
    "market-development": "Market development",
    "information": "Improve information",
}

LEAKAGE = Quantity(
    "leakage",
    "Leakage",
    "tCO2e",
    question="Emissions caused outside the boundary (leakage)",
    help="In the year, outside the site or jurisdiction. Usually none; negative if emissions fall there too.",
    default=0,
    valid=SIGNED,
    plausible=(-1e6, 1e6),
)


@dataclass(frozen=True)
class Page:
    """A step of the wizard. One on which nothing applies is skipped."""

    key: str
    title: str
    inputs: Sequence[Input]


@dataclass(frozen=True)
class Example:
    title: str
    country: str
    year: int
    inputs: Mapping[str, Any]
    source: str = ""  # Where it was printed. Without one it is made up to illustrate.


@dataclass(frozen=True)
class Area:
    """A part of a period's yearly output that has a baseline of its own (the IFIs' A, B and C)."""

    name: str
    against: str  # Its baseline in words.
    output: float
    baseline: Term
    project: Term


@dataclass(frozen=True)
class Period:
    """A run of years that all have the same emissions. Periods follow one another from the project's start."""

    label: str
    years: float
    baseline: Term
    project: Term
    areas: Sequence[Area] = ()


@dataclass(frozen=True)
class Breakdown:
    """A table to show beside the result, such as a mass balance. Each row is a label and its figures."""

    title: str
    columns: Sequence[str]
    rows: Sequence[tuple[str, Sequence[float]]]


@dataclass(frozen=True)
class Emissions:
    """A year's emissions, and what is reported beside them. The engine adds the `leakage` input to any here."""

    baseline: Term
    project: Term
    leakage: Sequence[Term] = ()
    capacity: Term | None = None
    energy_generated: Term | None = None
    energy_saved: Term | None = None
    fuel_energy: Term | None = None  # Burned to give `energy_generated`, where both were entered.
    lifetime: Term | None = None  # Where it is not that of the methodology's `equipment`.
    remaining_life: Term | None = None
    periods: Iterable[Period] = ()  # Where the figures above are a mean. Read only when shown, so it may be lazy.
    output_unit: str = ""  # Of the periods' areas.
    breakdowns: Sequence[Breakdown] = ()
    # How many are in use, each as a step with no unit.
    households: Term | None = None
    connections: Term | None = None
    pumps: Term | None = None
    vehicles: Term | None = None
    # Last, so that the fields of earlier releases keep their positions.
    energy_delivered: Term | None = None  # Heat supplied, or electricity out of storage.

    @property
    def counts(self) -> dict[Counted, Term]:
        return {name: term for name in COUNTS if (term := getattr(self, name))}


@dataclass(frozen=True, eq=False)
class Methodology:
    key: str
    title: str
    framework: Framework
    section: str
    results: tuple[str, ...]  # Keys of RESULTS.
    covers: str
    excludes: str
    pages: Sequence[Page]
    compute: Callable[[Scope], Emissions]
    examples: Sequence[Example]
    equipment: str | Callable[[Scope], str] = ""  # Its row in the table of lifetimes and degradation.
    errata: tuple[str, ...] = ()  # Rulings that only some figures bring out, which the reference page would miss.
    version: int = 1  # Raised whenever the same inputs and factors would give another figure.
    technology: str = ""  # The name of the technology, where one declaration is offered under several frameworks.
    typical_lifetime: float | None = None  # In years. A hint where there is no default lifetime, and never used.
    notes: tuple[str, ...] = ()  # What a reader of any of its figures should know.

    @cached_property
    def steps(self) -> Sequence[Page]:
        *pages, last = self.pages
        return [*pages, Page(last.key, last.title, [*last.inputs, LEAKAGE])]

    @cached_property
    def declared(self) -> Declarations:
        return by_name(declared for page in self.steps for declared in page.inputs)

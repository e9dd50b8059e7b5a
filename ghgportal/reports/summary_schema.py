"""What a project or indicator report holds. It is plain JSON in English, and its fingerprint covers all of it."""

from typing import NotRequired, TypedDict

from ghgportal.reports.glance.schema import Glance
from methodologies.engine.counts import Counted


class Coverage(TypedDict):
    year: int
    units: list[int]
    project: int | None


class Sums(TypedDict):
    count: int
    baseline: float
    project: float
    leakage: float
    reduction: float
    financed: float
    capacity: float
    gwps: list[str]


class GroupRow(Sums):
    label: str


class Group(TypedDict):
    """The sums by unit, by country or by methodology."""

    title: str
    rows: list[GroupRow]


class ListedVersion(TypedDict):
    kind: str
    number: int
    fingerprint: str
    baseline: float | None
    project: float | None
    leakage: float | None
    reduction: float | None
    share: float | None
    action: str
    country: str
    illustrative: bool
    project_name: str
    status: NotRequired[str]  # Only in a provisional report.


class Part(Sums):
    """The achieved reductions, or the expected ones."""

    kind: str
    lines: list[ListedVersion]
    with_share: int
    groups: list[Group]
    counts: NotRequired[dict[Counted, float]]  # Only where an action counts something.


class Year(TypedDict):
    label: str
    start: str
    end: str


class Heading(TypedDict):
    title: str
    subject: str
    units: list[str]
    number: NotRequired[str]  # Of a project.
    whole: NotRequired[bool]  # Whether an indicator report covers every unit.


class Content(Heading):
    scope: Coverage
    organisation: str
    year: Year
    illustrative: bool
    uncounted: int  # Estimates that have no approved version.
    parts: list[Part]
    glance: NotRequired[Glance]  # Only in an indicator report. Those of release 0.1.0 lack it.

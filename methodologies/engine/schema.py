"""What a record holds. It is plain JSON, so its parts are TypedDicts. Emissions are in tCO2e a year."""

from typing import Any, Literal, NotRequired, Required, TypedDict, final

# An id, or a list that starts with an operator. `formulas.py` describes the lists, and takes them apart.
Formula = str | list[Any]

Total = Literal["baseline_emissions", "project_emissions", "leakage_emissions", "emission_reduction"]


class Totals(TypedDict):
    baseline_emissions: float
    project_emissions: float
    leakage_emissions: float
    emission_reduction: float


class Remark(TypedDict):
    """A warning or an error."""

    input: str | None  # A path such as `herds[0].head`, or None for the result as a whole.
    message: str


class About(TypedDict):
    """The methodology."""

    title: str
    version: int
    framework: str
    document: str
    section: str
    kind: Literal["achieved", "expected"]
    gwp: str
    notes: NotRequired[list[str]]  # Only for a methodology that has some.
    zero_reason: NotRequired[str]  # Only for an action that has no methodology.


class Amount(TypedDict):
    value: float
    unit: str


class Value(TypedDict):
    """A quantity has a `unit`, and its value is a number. A choice, a flag or a text has `text` instead."""

    value: Any
    unit: NotRequired[str]
    text: NotRequired[str]


class DefaultValue(Value):
    about: str
    source: str


class Answer(Value):
    """An input, as it was read."""

    page: str
    page_title: str
    input: str  # Its path.
    group: str  # Its row, such as "Herd 2". Empty outside rows.
    label: str
    given: bool
    typed: NotRequired[Amount]
    source: NotRequired[str]  # As the officer stated it.
    default: NotRequired[DefaultValue | None]  # Only where a default can be overridden.
    line: NotRequired[str]  # The id of the factor or step that it took as its default. Older records lack it.


class Line(Amount):
    """Something that a formula can name."""

    id: str
    label: str
    group: NotRequired[str]  # Every step has one, as an answer does.


class Curve(TypedDict):
    """The rows of a table between which a factor was interpolated."""

    at: Formula
    label: str  # Of the positions, as is the unit.
    unit: str
    points: list[list[float]]  # Pairs of a position and its value, in rising order of position.


class FactorLine(Line):
    table: str
    row: str
    column: str
    about: str  # The row in words.
    edition: str
    edition_title: str
    source: str
    errata: list[str]
    curve: NotRequired[Curve]  # Older records lack it even where the factor was interpolated.


class StepLine(Line):
    equation: str  # The formula in words.
    working: str  # The formula in numbers.
    formula: Formula
    reference: str
    errata: list[str]


class Ruling(TypedDict):
    id: str
    title: str
    where: str
    printed: str
    ruling: str
    effect: str


class Working(TypedDict):
    """A trace, under the keys that a record has for its own."""

    inputs: list[Answer]
    steps: list[StepLine]
    factors: list[FactorLine]
    outputs: dict[Total, str]
    errata: list[Ruling]


class Sides(TypedDict):
    baseline: float
    project: float
    reduction: float


class AreaFigures(Sides):
    name: str
    against: str
    output: float


class PeriodFigures(Sides):
    label: str
    years: float
    areas: list[AreaFigures]


class BreakdownTable(TypedDict):
    title: str
    columns: list[str]
    rows: list[tuple[str, list[float]]]  # In JSON, each pair is a list.


class FrameworkFigures(Totals):
    framework: str
    methodology: str


class ComparedPlant(TypedDict):
    label: str
    frameworks: list[FrameworkFigures]


class Comparison(TypedDict):
    plants: list[ComparedPlant]
    reasons: list[str]


# "class" cannot be written as the name of an attribute.
_Classed = TypedDict("_Classed", {"class": str | None, "direction": str | None, "class_source": str | None})


class Variable(Amount, _Classed):
    """An input or a factor, with its 95% range and CLEER's class for it."""

    id: str
    key: str  # What the officer's own range is kept under.
    label: str
    default: bool
    low: float
    high: float
    spread: float | None  # In ± percent. None if the range is the table's.
    basis: Literal["table", "officer", "assumed"]


class Swing(TypedDict):
    """The reduction when one variable is at each end of its range."""

    label: str
    at_low: float
    at_high: float


class Uncertainty(TypedDict):
    low: float
    high: float
    draws: int
    tornado: list[Swing]
    variables: list[Variable]


class AssumedLife(TypedDict):
    first_year: int
    first_year_basis: NotRequired[str]  # Why it is that year, for an appraisal in the portal.
    lifetime: float | None
    degradation: float  # In percent a year.
    source: str


class ProjectedYear(TypedDict):
    year: int
    reduction: float
    cumulative: float


class Projection(TypedDict):
    first_year: int
    lifetime: float | None
    full_lifetime: NotRequired[float | None]  # Before a remaining life cuts it short. Older records lack it.
    degradation: float
    ramp_up: NotRequired[
        list[float]
    ]  # The percent of full operation in each of the first years. Older records lack it.
    assumed: AssumedLife
    own: list[str]  # Which of the assumptions the officer gave.
    by_period: bool
    basis: str
    years: list[ProjectedYear]
    total: float
    through: list[list[float]]  # Pairs of a year and the total up to it.


CostFigure = Literal["investment_per_tonne", "own_financing_per_tonne", "abatement_cost", "carbon_value"]
CostColumn = Literal["tonnes", "discount_factor", "running_cost", "baseline_running_cost", "carbon_price"]


class CostInput(Line):
    """An amount or the discount rate. Its id is `cost:` and its key, such as `cost:investment`."""

    given: bool
    source: str


class CostedYear(TypedDict):
    """One of the projection's years. Amounts are not yet discounted."""

    year: int
    tonnes: float
    operation: float  # From 0 to 1: the ramp-up times the part of the year. It is 0 once degradation leaves no output.
    output_left: float  # From 0 to 1, after degradation.
    discount_factor: float  # (1 + rate)^−n, where n is 1 in the first year.
    running_cost: float  # The yearly amount × operation.
    baseline_running_cost: float  # The yearly amount × operation × output_left.
    carbon_price: float | None


class CostSum(Line):
    """The sum, over the costed years, of the product of some of their columns."""

    columns: list[CostColumn]
    equation: str


class CarbonSeries(TypedDict):
    """The carbon value is in this currency and price year, which need not be those of the costs."""

    series: str
    title: str
    currency: str
    price_year: int
    first_year: int
    last_year: int
    prices: list[list[float]]  # The whole series, as pairs of a year and its price.
    discount_rate: float | None  # In percent, if the prices assume one.
    edition: str
    edition_title: str
    source: str


class Economics(TypedDict):
    """Amounts are in `currency` at the prices of `price_year`, and running costs are for a year of full operation."""

    currency: str
    price_year: int
    investment: float
    own_financing: float | None
    running_cost: float
    baseline_investment: float
    baseline_running_cost: float
    discount_rate: float  # Real, in percent.
    carbon_price: str | None  # The key of a series.
    source: str  # Of the costs, as the officer stated it.

    investment_per_tonne: float | None
    own_financing_per_tonne: float | None
    abatement_cost: float | None
    carbon_value: float | None
    reasons: dict[CostFigure, str]  # Why each of those four is None, where it is.
    financing_share: float | None  # In percent.
    carbon_series: CarbonSeries | None

    # The trace. A step's formula names inputs, sums and earlier steps.
    inputs: list[CostInput]
    factors: list[FactorLine]  # The discount rate, unless it was given.
    years: list[CostedYear]
    sums: list[CostSum]
    steps: list[StepLine]
    outputs: dict[str, str]  # The step's id for each of the four figures and the financing share, unless it is None.


class Description(TypedDict):
    """What CLEER Table 112 asks for. Dates are ISO text, or empty."""

    organisation: str
    unit: str
    project: str
    project_number: str
    illustrative: bool
    action: str
    country: str
    result: str
    type: str
    implementation_status: str
    description: str
    location: str
    partners: str
    role: str
    intended_results: str
    boundary: str
    baseline_scenario: str
    latitude: float | None
    longitude: float | None
    financing_share: float | None
    start_date: str
    completion_date: str
    year: str
    year_start: str
    year_end: str
    editions_reason: str
    assumptions: str
    uncertainty: str
    # From CLEER section 2.2.1. Each is here only if it was given.
    parent_programme: NotRequired[str]
    ghg_sources: NotRequired[str]
    mitigated_sources: NotRequired[str]


class Check(TypedDict):
    """An automatic check that has tripped."""

    key: str
    title: str
    message: str
    answer: str


class Design(TypedDict):
    """One of an appraisal's designs. It keeps its id from version to version, chosen or not."""

    id: int
    name: str


class Alternative(Design):
    """A design that was considered and not chosen. It counts nowhere."""

    record: "Record | None"  # Without a description or checks. None only in a draft, while its inputs are incomplete.


@final
class StoredFigure(TypedDict):
    number: float
    digits: int  # How many significant ones are shown.


@final
class StoredMessage(TypedDict, total=False):
    id: Required[str]
    plural: str
    arguments: dict[str, "StoredArgument"]


StoredArgument = str | float | StoredFigure | StoredMessage


@final
class Record(Totals):
    methodology: str
    country: str
    year: int
    capacity_mw: float | None
    warnings: list[Remark]
    about: About
    inputs: list[Answer]
    steps: list[StepLine]
    factors: list[FactorLine]
    errata: list[Ruling]

    # An action that has no methodology lacks these.
    energy_generated_mwh: NotRequired[float | None]
    energy_saved_mwh: NotRequired[float | None]
    energy_delivered_mwh: NotRequired[float | None]  # Older records lack it too.
    fuel_energy_mwh: NotRequired[float | None]
    remaining_life: NotRequired[float | None]
    households: NotRequired[float | None]  # Older records lack these four too.
    connections: NotRequired[float | None]
    pumps: NotRequired[float | None]
    vehicles: NotRequired[float | None]
    safeguard: NotRequired[bool]
    periods: NotRequired[list[PeriodFigures]]
    output_unit: NotRequired[str]
    breakdowns: NotRequired[list[BreakdownTable]]
    outputs: NotRequired[dict[Total, str]]  # The id of each total's step.
    with_blanks: NotRequired[Working]  # Only where the trace leaves out amounts that were blank: see `blanks.py`.

    # Added by `methodologies.analysis`.
    comparison: NotRequired[Comparison | None]
    uncertainty: NotRequired[Uncertainty]
    projection: NotRequired[Projection]
    economics: NotRequired[Economics]  # Only where costs were given.

    # Added by the portal.
    format: NotRequired[int]
    description: NotRequired[Description]
    checks: NotRequired[list[Check]]
    design: NotRequired[Design]  # Only an appraisal that has options has these two.
    alternatives: NotRequired[list[Alternative]]

    # Added by `messages.stored`.
    messages: NotRequired[dict[str, StoredMessage]]


@final
class Errors(TypedDict):
    """What a refused calculation gives in place of a record."""

    errors: list[Remark]

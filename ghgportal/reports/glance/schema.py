"""The figures behind a portfolio's pictures. They are plain JSON, as an indicator report keeps them as issued."""

from typing_extensions import TypedDict  # Before Python 3.12, the API's schema can be made only from this one.


class NamedYear(TypedDict):
    year: int
    label: str


class Headline(TypedDict):
    """One year's results, or a year of what the appraisals expect."""

    emission_reduction: float
    capacity_mw: float
    energy_generated_mwh: float
    energy_saved_mwh: float
    actions: int


class TimelineYear(NamedYear):
    """In tCO2e. Each is None where there is none."""

    achieved: float | None
    expected: float | None
    target: float | None


class Horizon(TypedDict):
    year: int
    cumulative: float


class ProjectedYear(Horizon):
    reduction: float


class Projected(TypedDict):
    """The projections of the appraisals, or of the headline year's results, summed."""

    kind: str
    years: list[ProjectedYear]
    through: list[Horizon]
    total: float
    count: int
    without_lifetime: int


class Share(TypedDict):
    """Of a country or a technology."""

    key: str
    emission_reduction: float
    count: int


class CostBar(TypedDict):
    """One estimate, or several that are neighbours in cost."""

    count: int
    mean_reduction: float
    abatement_cost: float  # Of several, their mean weighted by tonnes.
    lowest_cost: float
    highest_cost: float
    # These are of one estimate. They are None for several.
    action_name: str | None
    estimate: int | None
    number: int | None


class CostCurve(TypedDict):
    currency: str
    price_year: int
    count: int
    investment: float
    bars: list[CostBar]  # The cheapest is first.


class Costs(TypedDict):
    """Of the appraisals, or of the headline year's results."""

    kind: str
    curves: list[CostCurve]  # The one with the most estimates is first.
    without_costs: int
    without_tonnes: int  # They have costs, but reduce nothing, and so have no cost per tonne.


class Glance(TypedDict):
    year: NamedYear | None  # That of the headline's results.
    year_before: NamedYear | None
    achieved: Headline | None
    achieved_before: Headline | None
    expected: Headline | None
    timeline: list[TimelineYear]
    projections: list[Projected]
    countries: dict[str, list[Share]]  # By kind, as is the next. The largest is first.
    technologies: dict[str, list[Share]]
    costs: list[Costs]

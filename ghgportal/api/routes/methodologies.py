from typing import Any

from django.http import HttpRequest, JsonResponse
from ninja import Body, Query, Router
from pydantic import ConfigDict, Field

from factors.stored import StoredFactors
from ghgportal.api import limits
from ghgportal.api.drafts import methodology_named
from ghgportal.api.errors import ErrorResponse
from ghgportal.api.inputs import json_schema
from ghgportal.api.shapes import COSTS, LIFETIME, Costs, Error, Errors, Lifetime, Paging, Shown, Year, page_of
from ghgportal.projects import access
from ghgportal.projects.models import Kind
from methodologies import cases
from methodologies.economics.figures import MEANINGS
from methodologies.registry import registry

router = Router(tags=["Methodologies and calculating"])


class Case(Shown):
    """A calculation, as `ghgportal calc` reads it."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=False)

    methodology: str = Field(description="A methodology's key.")
    country: str = Field(description="ISO 3166 three-letter code.")
    year: Year
    editions: dict[str, str] = Field(default_factory=dict, description="By table. Left out, the year decides.")
    inputs: dict[str, Any] = Field(description="As the methodology's schema describes.")
    lifetime: Lifetime | None = Field(None, description=f"Asks for a `projection`. {LIFETIME}")
    costs: Costs | None = Field(None, description=f"Asks for `economics` and a `projection`. {COSTS}")


class Economics(Shown):
    """It also has each cost as it was used, the `years`, and the trace in `inputs`, `factors`, `sums` and `steps`."""

    currency: str
    price_year: int
    discount_rate: float = Field(description="Real, in percent.")
    investment_per_tonne: float | None = Field(description=MEANINGS["investment_per_tonne"])
    own_financing_per_tonne: float | None = Field(description=MEANINGS["own_financing_per_tonne"])
    abatement_cost: float | None = Field(description=MEANINGS["abatement_cost"])
    carbon_value: float | None = Field(description=MEANINGS["carbon_value"])
    reasons: dict[str, str] = Field(description="Why each of those four is null, where it is.")
    carbon_series: dict[str, Any] | None = Field(description="With the carbon value's own `currency` and `price_year`.")
    financing_share: float | None = Field(description="In percent.")


class Record(Shown):
    """A result with its trace, as `ghgportal calc` prints it. It has more fields than are listed here."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=False)

    methodology: str
    country: str
    year: int
    baseline_emissions: float = Field(description="In tCO2e a year, unrounded, as are the next three.")
    project_emissions: float
    leakage_emissions: float
    emission_reduction: float
    capacity_mw: float | None
    households: float | None = Field(description="In use, as are the next three. Null where none are counted.")
    connections: float | None
    pumps: float | None
    vehicles: float | None
    warnings: list[Error]
    inputs: list[dict[str, Any]] = Field(description="Each input as it was read.")
    factors: list[dict[str, Any]] = Field(description="Each factor, with its source and edition.")
    steps: list[dict[str, Any]] = Field(description="Each step, in words and in numbers.")
    errata: list[dict[str, Any]] = Field(description="The rulings applied.")
    projection: dict[str, Any] = Field(
        default_factory=dict, description="Only if the case has a `lifetime` or `costs`."
    )
    economics: Economics | None = Field(None, description="Only if the case has `costs`.")


class Methodology(Shown):
    key: str
    title: str
    version: int = Field(description="Raised whenever the same inputs and factors would give another figure.")
    framework: str = Field(validation_alias="framework.name")
    document: str = Field(validation_alias="framework.document")
    section: str
    kind: Kind = Field(validation_alias="framework.kind")
    results: list[str] = Field(description="The Clean Energy Results that its actions can have.")
    covers: str
    excludes: str
    notes: list[str] = Field(description="What a reader of its figures should know.")
    examples: list[dict[str, Any]] = Field(description="Cases, ready to be calculated.")

    @staticmethod
    def resolve_examples(methodology: Any) -> list[dict[str, Any]]:
        return [
            {
                "name": example.title,
                "methodology": methodology.key,
                "country": example.country,
                "year": example.year,
                "inputs": example.inputs,
            }
            for example in methodology.examples
        ]


@router.get("/methodologies", response=page_of(Methodology))
def list_methodologies(request: HttpRequest, query: Query[Paging]) -> Any:
    return query.of(request, list(registry().values()))


@router.get("/methodologies/{methodology}", response=Methodology)
def get_methodology(request: HttpRequest, methodology: str) -> Any:
    return methodology_named(methodology, 404)


@router.get("/methodologies/{methodology}/schema", response=dict[str, Any])
def get_inputs_schema(request: HttpRequest, methodology: str) -> Any:
    """The JSON Schema of the methodology's inputs. Which of them a path needs is for `calculate` to say."""
    return json_schema(methodology_named(methodology, 404))


_CASE = {"$ref": "#/components/schemas/Case"}
_EXAMPLE = {
    "methodology": "cleer-solar-pv",
    "country": "PHL",
    "year": 2024,
    "inputs": {"baseline": "grid", "connection": "distributed", "basis": "capacity", "capacity": "0.25 MW"},
}
_CASES = {"schema": {"anyOf": [_CASE, {"type": "array", "items": _CASE, "maxItems": limits.MOST_CASES}]}}


# The engine judges the body, so that its errors are those of the command; `Case` only describes it.
@router.post(
    "/calculate",
    response=Record | list[Record | Errors],
    openapi_extra={"requestBody": {"content": {"application/json": _CASES | {"example": _EXAMPLE}}}},
)
def calculate(request: HttpRequest, body: Body[Any]) -> Any:
    """Work out one case or a list with the portal's published editions, and keep nothing.

    A refused case gives 422. A list gives 200, with a record or the errors in each case's place.
    """
    factors = StoredFactors()
    if not isinstance(body, list):
        result = cases.calculate(body, factors)
        return JsonResponse(result, status=422 if "errors" in result else 200)
    if len(body) > limits.MOST_CASES:
        raise ErrorResponse.of(422, None, f"There are {len(body)} cases. Send at most {limits.MOST_CASES} at a time.")
    limits.charge(access.person_of(request), len(body) // limits.CASES_PER_REQUEST)
    return JsonResponse([cases.calculate(case, factors) for case in body], safe=False)

"""The pieces that the routes' requests and responses are made of."""

from collections.abc import Iterable
from functools import cache
from typing import Annotated, Any

from django.db.models import QuerySet
from django.http import HttpRequest
from ninja import Schema
from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WithJsonSchema,
    WrapValidator,
    create_model,
)

from ghgportal.accounts.links import public_link
from ghgportal.api.limits import LARGEST_PAGE
from ghgportal.core.names import named
from methodologies.cases import YEARS
from methodologies.economics.costs import AMOUNTS, HINTS, LABELS

Id = Annotated[int, Field(ge=1, lt=2**63)]
Number = Annotated[int, Field(ge=1, lt=2**15)]
Year = Annotated[int, Field(ge=YEARS[0], le=YEARS[-1], description="The calendar year in which a reporting year ends.")]
Revision = Annotated[int, Field(ge=0, lt=2**31, description="As last read. If it has moved on, the answer is 409.")]


def _with_one_error(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    """Pydantic would give an error for each type that the value is not."""
    try:
        return validate(value)
    except ValidationError:
        raise ValueError("This must be a number or, for the ramp-up, a list of numbers.") from None


Lifetime = dict[str, Annotated[float | list[float], WrapValidator(_with_one_error)]]
LIFETIME = (
    "Any of `first_year`, `lifetime` (years), `degradation` (% a year) and `ramp_up` (a list: the % of full operation "
    "in each of the first years)."
)


def _cost_schema(key: str) -> dict[str, Any]:
    """An amount or a rate may also be text, such as "2.5 million"."""
    kinds = ["integer"] if key == "price_year" else ["string"]
    if key in (*AMOUNTS, "discount_rate"):
        kinds.insert(0, "number")
    return {"type": [*kinds, "null"], "title": LABELS[key], "description": HINTS[key]}


# The engine judges them, so that its errors are those of the command. The schema only describes them.
_COSTS_SCHEMA = {
    "type": "object",
    "properties": {key: _cost_schema(key) for key in LABELS},
    "additionalProperties": False,
}
Costs = Annotated[dict[str, Any], WithJsonSchema(_COSTS_SCHEMA)]
COSTS = "Only `investment` is required. They need a lifetime: the methodology's default, or one in `lifetime`."


def text(description: str | None = None, among: Iterable[str] | None = None) -> Any:
    """A text field that may be left out. The portal's own form judges it."""
    return Field(default_factory=str, description=description, json_schema_extra=among and {"enum": [*among]})  # type: ignore[arg-type]


class Sent(BaseModel):
    """A body. Nothing in it is passed over, or taken for another type."""

    model_config = ConfigDict(extra="forbid", strict=True)

    def given(self, *but: str) -> dict[str, Any]:
        return self.model_dump(exclude_unset=True, exclude=set(but))


class Shown(Schema):
    """A response, in which every field is always present."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=True)


class Error(Shown):
    input: str | None = Field(description="The field or input at fault. Null if it is the request as a whole.")
    message: str


class Errors(Shown):
    errors: list[Error]


class Reason(Sent):
    reason: str


class Paging(Schema):
    page: int = Field(1, ge=1, le=10**9)
    page_size: int = Field(100, ge=1, le=LARGEST_PAGE)

    def of(self, request: HttpRequest, items: Any) -> dict[str, Any]:
        """`items` is a list or an ordered queryset."""
        count = len(items) if isinstance(items, list) else items.count()
        end = self.page * self.page_size
        query = request.GET.copy()
        query["page"] = str(self.page + 1)
        following = public_link(request, f"{request.path}?{query.urlencode()}") if end < count else None
        return {"count": count, "next": following, "items": list(items[end - self.page_size : end])}

    def filters(self) -> dict[str, Any]:
        return self.model_dump(exclude_none=True, exclude=set(Paging.model_fields))

    def matching(self, request: HttpRequest, things: QuerySet[Any], **lookups: str) -> dict[str, Any]:
        """A page of those that match the filters, oldest first. A filter's look-up is its name, unless given."""
        wanted = {lookups.get(name, name): value for name, value in self.filters().items()}
        name = wanted.pop("name", None)
        things = things.filter(**wanted)
        return self.of(request, (things if name is None else named(things, name)).order_by("pk"))


@cache
def page_of(item: Any) -> type[Shown]:
    return create_model(
        f"{item.__name__}Page",
        __base__=Shown,
        count=(int, Field(description="On all pages together.")),
        next=(str | None, Field(description="The address of the next page. Null on the last.")),
        items=(list[item], ...),
    )

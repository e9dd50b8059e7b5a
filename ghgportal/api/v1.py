"""Version 1 of the API. Routes and fields may be added to it, but none is renamed or taken away."""

from functools import cache
from typing import Any

from django.http import Http404
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError
from ninja.operation import Operation

from ghgportal.api import errors, gate
from ghgportal.api.routes import (
    designs,
    estimates,
    factors,
    handover,
    methodologies,
    mistakes,
    people,
    portfolio,
    projects,
    reports,
)


class Portal(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        return operation.view_func.__name__


api = Portal(
    title="GHG portal API",
    version="1",
    description="Calculate, report and review the greenhouse gas reductions of clean energy projects.",
    urls_namespace="api",
    openapi_url=None,
    auth=gate.PersonalToken(),
    parser=gate.StrictJSON(),
)
api.add_decorator(gate.known_query)
api.add_decorator(gate.in_english, mode="view")
for kind in (Exception, Http404, HttpError, ValidationError, AuthenticationError):
    api.add_exception_handler(kind, errors.respond)
for module in (people, methodologies, factors, projects, handover, estimates, designs, mistakes, portfolio, reports):
    api.add_router("", module.router)


@cache
def openapi() -> dict[str, Any]:
    """Ninja's document, with the refusals that any route can give."""
    document = dict(api.get_openapi_schema(path_prefix="api/v1"))
    document["components"]["schemas"]["Case"] = methodologies.Case.json_schema()
    refusal = {"content": {"application/json": {"schema": {"$ref": "#/components/schemas/Errors"}}}}
    for methods in document["paths"].values():
        for operation in methods.values():
            operation["summary"] = operation["summary"].capitalize()
            operation["responses"]["4XX"] = refusal | {"description": "Refused"}
    document["info"]["description"] += "".join(f"\n- {code}: {why}" for code, why in errors.STATUSES.items())
    return document

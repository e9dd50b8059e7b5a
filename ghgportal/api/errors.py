"""Every refusal has the shape of a refused calculation: `{"errors": [{"input", "message"}]}`."""

from __future__ import annotations

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja.errors import AuthenticationError, ValidationError

from ghgportal.api.tokens import Expired
from ghgportal.core.errors import Refused
from ghgportal.core.outage_pages import outage_response
from ghgportal.core.outages import outage_of
from ghgportal.projects.readiness import NotReady, Outstanding, unfinished_message
from ghgportal.projects.workflow import OutOfDate
from methodologies.engine.problems import Problem
from methodologies.forms.merge import Conflict

MOST_ERRORS = 200
NOT_FOUND = "There is no such thing, or you may not see it."
STATUSES = {
    400: "The body is not JSON",
    401: "The token is missing, wrong, revoked or expired",
    403: "The token's owner lacks the role",
    404: "It does not exist, or the owner may not see it",
    405: "The route does not take this method",
    409: "The revision is out of date, or the present state does not allow this",
    411: "The body has no Content-Length",
    413: "The body is too large",
    422: "An input is wrong",
    429: "Too many requests; Retry-After gives the seconds to wait",
    503: "The database is away or locked; try again later",
    507: "The server's disk is full",
}
_WORDS = {
    "missing": "This is required.",
    "extra_forbidden": "This is not a field here.",
    "model_type": "This must be a JSON object.",
    "model_attributes_type": "This must be a JSON object.",
    "dict_type": "This must be a JSON object.",
}

logger = logging.getLogger(__name__)


class ErrorResponse(Exception):
    """Raised to answer a request with an HTTP error status."""

    def __init__(self, status: int, problems: Sequence[Problem], headers: Mapping[str, str] | None = None) -> None:
        self.status = status
        self.problems = problems
        self.headers = headers

    @classmethod
    def of(cls, status: int, name: str | None, message: str, headers: Mapping[str, str] | None = None) -> ErrorResponse:
        return cls(status, [Problem(name, message)], headers)

    def response(self) -> HttpResponse:
        errors = [problem.as_json() for problem in self.problems[:MOST_ERRORS]]
        return JsonResponse({"errors": errors}, status=self.status, headers=self.headers)


def refuse_any(problems: Iterable[Problem]) -> None:
    if found := list(problems):
        raise ErrorResponse(422, found)


def problems_of(lacking: Outstanding) -> list[Problem]:
    """What keeps a draft from being submitted, by the API's names for it."""
    inputs = [replace(each, input=each.input and f"inputs.{each.input}") for each in lacking.problems]
    needed = "Submitting needs this part of the action's description."
    description = [Problem(f"action.{name}", needed) for name in lacking.description]
    options = [Problem(f"designs.{option.design}", unfinished_message(option)) for option in lacking.options]
    return inputs + description + options + lacking.costs


def path_of(steps: Iterable[str | int]) -> str | None:
    """Such as `herds[0].head`."""
    parts = [f"[{step}]" if isinstance(step, int) else f".{step}" for step in steps]
    return "".join(parts).removeprefix(".") or None


def respond(request: HttpRequest, error: Any) -> HttpResponse:
    if outage := outage_of(error):
        logger.error("An API request failed", exc_info=error)
        return outage_response(request, outage)
    return _error_response(error).response()


def _error_response(error: Exception) -> ErrorResponse:
    match error:
        case ErrorResponse():
            return error
        case Exception(__cause__=ErrorResponse() as cause):  # Ninja wraps whatever its parser raises.
            return cause
        case ValidationError():
            return ErrorResponse(422, [_problem(each) for each in error.errors])
        case AuthenticationError():
            message = "Send a working token, as “Authorization: Bearer …”. You can make one from your profile."
            return ErrorResponse.of(401, None, message, {"WWW-Authenticate": "Bearer"})
        case Expired():
            message = f"This token expired at the end of {error.token.expires_on}. Make a new one from your profile."
            return ErrorResponse.of(401, None, message, {"WWW-Authenticate": 'Bearer error="invalid_token"'})
        case PermissionDenied():
            return ErrorResponse.of(403, None, str(error))
        case Http404():
            return ErrorResponse.of(404, None, NOT_FOUND)
        case NotReady():
            return ErrorResponse(422, problems_of(error.outstanding))
        case Conflict() | OutOfDate():
            return ErrorResponse.of(
                409, "revision", "This is not the present revision. Read it again before you change it."
            )
        case Refused():
            return ErrorResponse.of(409, error.field, str(error))
    logger.error("An API request failed", exc_info=error)
    return ErrorResponse.of(500, None, "The portal met an error, which is in its log.")


def _problem(error: Mapping[str, Any]) -> Problem:
    # A location starts with where the value was sent and, in a body or a query, with the view's own argument.
    source, *steps = error["loc"]
    if source == "body" or (source == "query" and len(steps) > 1):
        steps = steps[1:]
    if not steps and error["type"] == "missing":
        return Problem(None, "Send a JSON object as the body.")
    words = error["msg"].replace("Input should", "This must").removeprefix("Value error, ")
    return Problem(path_of(steps), _WORDS.get(error["type"], f"{words}."))

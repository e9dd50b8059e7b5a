"""What every request passes before its route sees it."""

import re
import sys
from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any

from django.core.exceptions import TooManyFieldsSent
from django.http import HttpRequest
from django.utils import translation
from ninja.parser import Parser
from ninja.security import HttpBearer

from ghgportal.accounts.models import Person
from ghgportal.api import limits, tokens
from ghgportal.api.errors import ErrorResponse, path_of, refuse_any
from ghgportal.core.json_text import read_json
from methodologies.engine.numbers import shorten
from methodologies.engine.problems import Problem
from methodologies.engine.spelling import suggest

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class PersonalToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Person | None:
        if person := tokens.owner_of(token.strip()):
            request.user = person  # In place of whoever a cookie names, for access and for the history.
            limits.admit(person)
            _check_size(request)
        return person


class StrictJSON(Parser):
    def parse_body(self, request: HttpRequest) -> Any:
        try:
            body = read_json(request.body)
        except ValueError as error:
            raise ErrorResponse.of(400, None, f"The body cannot be read: {error}") from None
        refuse_any(_unstorable(body))
        return body


def in_english(run: Callable[..., Any]) -> Callable[..., Any]:
    """Programs get the same words whatever language the caller or the installation prefers."""

    @wraps(run)
    def answered(request: HttpRequest, **arguments: Any) -> Any:
        with translation.override("en"):
            response = run(request, **arguments)
        response["Content-Language"] = "en"
        return response

    return answered


def known_query(view: Callable[..., Any]) -> Callable[..., Any]:
    """A misspelt or repeated filter is refused: passing over it would give a total of something else."""

    @wraps(view)
    def checked(request: HttpRequest, **arguments: Any) -> Any:
        known = list(type(arguments["query"]).model_fields) if "query" in arguments else []
        for name, values in request.GET.lists():
            if name not in known:
                raise ErrorResponse.of(422, name, f"“{shorten(name)}” is not a parameter here.{suggest(name, known)}")
            if len(values) > 1:
                raise ErrorResponse.of(422, name, "Give this only once.")
        refuse_any(_unstorable(request.GET.dict()))
        return view(request, **arguments)

    return checked


def _check_size(request: HttpRequest) -> None:
    length = request.META.get("CONTENT_LENGTH") or "0"
    if "Transfer-Encoding" in request.headers or not length.isdecimal():
        raise ErrorResponse.of(411, None, "Send the body whole, with a Content-Length.")
    if float(length) > limits.LARGEST_BODY:
        raise ErrorResponse.of(413, None, f"The body may have at most {limits.LARGEST_BODY:,} bytes.")
    try:
        len(request.GET)
    except TooManyFieldsSent:
        raise ErrorResponse.of(422, None, "The query has too many parameters.") from None


def _unstorable(value: Any, steps: tuple[str | int, ...] = ()) -> Iterator[Problem]:
    """What Python's reader accepts, but JSON or a database does not."""
    if len(steps) > limits.DEEPEST:
        yield Problem(path_of(steps), "This is nested too deeply.")
    elif isinstance(value, str) and _UNSTORABLE.search(value):
        yield Problem(path_of(steps), "Text cannot hold a NUL character or half of a surrogate pair.")
    elif isinstance(value, int | float) and not abs(value) <= sys.float_info.max:
        yield Problem(path_of(steps), "This is not a finite number of a usable size.")
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from _unstorable(item, (*steps, index))
    elif isinstance(value, dict):
        for name, item in value.items():
            if _UNSTORABLE.search(name):
                yield Problem(path_of(steps), f"The name {shorten(ascii(name))} holds a character that cannot be kept.")
            else:
                yield from _unstorable(item, (*steps, name))

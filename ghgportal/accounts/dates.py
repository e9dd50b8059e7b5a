"""Dates in the format of the person whose request or job is being served."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils import dateformat, timezone

from ghgportal.accounts.models import DateFormat

_format: ContextVar[str] = ContextVar("date_format", default=DateFormat.DAY_FIRST)


@contextmanager
def formats_of(person: Any) -> Iterator[None]:
    token = _format.set(getattr(person, "date_format", DateFormat.DAY_FIRST))
    try:
        yield
    finally:
        _format.reset(token)


def middleware(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def with_formats(request: HttpRequest) -> HttpResponse:
        with formats_of(request.user):
            return get_response(request)

    return with_formats


def day(value: date | str | None) -> str:
    """A record's dates are ISO text."""
    if not value:
        return ""
    value = date.fromisoformat(value) if isinstance(value, str) else value
    return dateformat.format(timezone.localtime(value) if isinstance(value, datetime) else value, _format.get())


def moment(value: datetime | None) -> str:
    return f"{day(value)}, {dateformat.format(timezone.localtime(value), 'H:i T')}" if value else ""

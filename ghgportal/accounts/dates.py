"""Dates in the format of the person whose request or job is being served."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime

from babel.dates import get_month_names
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse
from django.utils import dateformat, timezone, translation

from ghgportal.accounts.models import DateFormat, Person

_format: ContextVar[str] = ContextVar("date_format", default=DateFormat.DAY_FIRST)


@contextmanager
def formats_of(person: Person | AnonymousUser) -> Iterator[None]:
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
    """Takes ISO text too, because that is how a record holds its dates."""
    if not value:
        return ""
    if isinstance(value, str):
        value = date.fromisoformat(value)
    elif isinstance(value, datetime):
        value = timezone.localtime(value)
    parts = (dateformat.format(value, part) if part else "" for part in _format.get().split("M"))
    return _short_month(value).join(parts)


def _short_month(value: date) -> str:
    """Django would give “Fév” and “Ene” a capital, as English does."""
    language = (translation.get_language() or "en").partition("-")[0]
    if language == "en":
        return dateformat.format(value, "M")
    return get_month_names("abbreviated", locale=language)[value.month]


def moment(value: datetime | None) -> str:
    """The day and the time, with the time zone."""
    if not value:
        return ""
    time = dateformat.format(timezone.localtime(value), "H:i T")
    return f"{day(value)}, {time}"

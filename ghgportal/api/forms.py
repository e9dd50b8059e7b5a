"""Putting a request's JSON to the portal's own forms, so that both doors keep the same rules."""

from collections.abc import Mapping
from typing import Any, TypeVar

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS
from django.db.models import Model
from django.http import HttpRequest

from ghgportal.api.errors import NOT_FOUND, ErrorResponse, refuse_any
from ghgportal.projects import access
from ghgportal.projects.forms.review import ReasonForm
from ghgportal.projects.models import ReportingYear
from methodologies.engine.problems import Problem

M = TypeVar("M", bound=Model)

LOCALE = "en"  # That of `as_posted`, whatever the owner's number format.


def as_posted(values: Mapping[str, Any]) -> dict[str, str]:
    """The values as a browser would post them."""
    return {name: "" if value is None else str(value) for name, value in values.items()}


def with_changes(instance: Model, form: Any, changes: Mapping[str, Any]) -> dict[str, str]:
    """A model form's data: the changes, and for the rest what is stored."""
    return as_posted({name: changes.get(name, getattr(instance, name)) for name in form.Meta.fields})


def cleaned(form: forms.BaseForm, prefix: str = "", **names: str) -> dict[str, Any]:
    """`names` gives the API's name for any field that the form calls something else."""
    refuse_any(
        Problem(None if field == NON_FIELD_ERRORS else names.get(field, prefix + field), str(message))
        for field, messages in form.errors.items()
        for message in messages
    )
    return form.cleaned_data


def reason_of(text: str) -> str:
    return cleaned(ReasonForm({"reason": text}))["reason"]


def referred_to(request: HttpRequest, model: type[M], field: str, pk: int) -> M:
    """What a field of the body refers to."""
    try:
        return access.visible(access.person_of(request), model).get(pk=pk)
    except model.DoesNotExist:  # type: ignore[attr-defined]
        raise ErrorResponse.of(404, field, NOT_FOUND) from None


def year_numbered(number: int) -> ReportingYear:
    if year := ReportingYear.objects.filter(year=number).first():
        return year
    message = f"{number} is not a reporting year here. An admin can add it: ask with POST /year-requests."
    raise ErrorResponse.of(422, "year", message)

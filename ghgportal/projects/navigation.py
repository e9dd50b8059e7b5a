"""What every page needs: the header's links and the person's number format."""

from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _

from ghgportal.accounts import organisation
from ghgportal.accounts.languages import number_format_of
from ghgportal.accounts.models import Person, Role
from ghgportal.projects import access


def navigation(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    person = user if isinstance(user, Person) else None
    return {
        "organisation": SimpleLazyObject(organisation.name),  # Most pages never ask.
        "locale": number_format_of(person),
        "is_officer": person is not None and access.holds(person, Role.OFFICER),
        "is_reviewer": person is not None and access.holds(person, Role.REVIEWER),
        "main_links": list(_links(request.path, person)),
    }


def _links(path: str, person: Person | None) -> Iterator[dict[str, Any]]:
    def link(label: str, route: str, *other_sections: str) -> dict[str, Any]:
        url = reverse(route)
        current = path == url if url == "/" else path.startswith((url, *other_sections))
        return {"label": label, "url": url, "current": current}

    if person:
        yield link(_("Home"), "home")
    if person and person.roles:
        yield link(_("Projects"), "projects", "/actions/", "/estimates/")
        if access.holds(person, Role.REVIEWER):
            yield link(_("Review"), "queue")
        yield link(_("Portfolio"), "portfolio")
    if person or settings.PUBLIC_CALCULATOR:
        yield link(_("Methodologies"), "catalogue", "/calculator/")
        yield link(_("Factors"), "factor_tables")
    if person and person.is_admin:
        yield link(_("Admin"), "admin:index")
    if not person and settings.PUBLIC_CALCULATOR:
        yield link(_("Sign in"), "account_login")

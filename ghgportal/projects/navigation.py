"""What every page needs: the header's links and the person's number format."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.projects import access


def navigation(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    person = user if isinstance(user, Person) else None
    sections = [
        (_("Home"), "home", (), person),
        (_("Projects"), "projects", ("/actions/", "/estimates/"), person and person.roles),
        (_("Review"), "queue", (), person and access.holds(person, Role.REVIEWER)),
        (_("Portfolio"), "portfolio", (), person and person.roles),
        (_("Methodologies"), "catalogue", ("/calculator/",), person or settings.PUBLIC_CALCULATOR),
        (_("Factors"), "factor_tables", (), person or settings.PUBLIC_CALCULATOR),
        (_("Admin"), "admin:index", (), person and person.is_admin),
        (_("Sign in"), "account_login", (), not person and settings.PUBLIC_CALCULATOR),
    ]
    return {
        "organisation": settings.ORGANISATION,
        "locale": person.number_format if person else "en",
        "is_officer": person and access.holds(person, Role.OFFICER),
        "is_reviewer": person and access.holds(person, Role.REVIEWER),
        "main_links": [
            _link(request.path, label, reverse(name), within) for label, name, within, shown in sections if shown
        ],
    }


def _link(path: str, label: str, url: str, within: tuple[str, ...]) -> dict[str, Any]:
    return {"label": label, "url": url, "current": path == url or (url != "/" and path.startswith((url, *within)))}

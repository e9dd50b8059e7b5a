"""What every page needs: the header's links and the person's number format."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from ghgportal.accounts.models import Person, Role
from ghgportal.projects import access


def navigation(request: HttpRequest) -> dict[str, Any]:
    person = getattr(request, "user", None)
    if not isinstance(person, Person):
        return {"organisation": settings.ORGANISATION, "locale": "en"}
    sections = [
        ("Home", "home", (), True),
        ("Projects", "projects", ("/actions/", "/estimates/"), bool(person.roles)),
        ("Review", "queue", (), access.holds(person, Role.REVIEWER)),
        ("Admin", "admin:index", (), person.is_admin),
    ]
    links = [_link(request.path, label, reverse(name), within) for label, name, within, shown in sections if shown]
    return {"organisation": settings.ORGANISATION, "locale": person.number_format, "main_links": links}


def _link(path: str, label: str, url: str, within: tuple[str, ...]) -> dict[str, Any]:
    return {"label": label, "url": url, "current": path == url or (url != "/" and path.startswith((url, *within)))}

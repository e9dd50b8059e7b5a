"""The one place that decides who may see and do what. What someone may not see does not exist for them."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from django.conf import settings
from django.contrib.auth.decorators import login_not_required, login_required
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, Model, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.projects.models import Action, Estimate, Project, Status, Subtotal, Version

M = TypeVar("M", bound=Model)

# The way from each model to its project.
_TO_PROJECT: dict[type[Model], tuple[str, ...]] = {
    Project: (),
    Action: ("project",),
    Estimate: ("action", "project"),
    Version: ("estimate", "action", "project"),
}
_TO_UNIT: dict[type[Model], str] = {OperatingUnit: "pk", Version: "unit", Subtotal: "unit"}
_WITH_YEAR: dict[type[Model], tuple[str, ...]] = {Estimate: ("year",), Version: ("estimate__year",)}


def open_if_public(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """For anyone who is signed in, and for visitors too where the calculator is public."""

    @login_not_required
    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        chosen = view if settings.PUBLIC_CALCULATOR else login_required(view)
        return chosen(request, *args, **kwargs)

    return guarded


def person_of(request: HttpRequest) -> Person:
    if not isinstance(request.user, Person):
        raise PermissionDenied(_("Sign in first."))
    return request.user


def visible(person: Person, model: type[M], role: Role | None = None) -> QuerySet[M]:
    """What the person sees through `role`, or through any role."""
    everything = model._default_manager.all()
    if not person.is_active:
        return everything.none()
    units = {unit for held, unit in person.roles if role is None or held == role}
    if None in units:  # A role in all units.
        return everything
    to_unit = _TO_UNIT.get(model) or "__".join([*_TO_PROJECT[model], "unit"])
    return everything.filter(**{f"{to_unit}__in": units})


def load(request: HttpRequest, model: type[M], role: Role | None = None, **lookup: Any) -> M:
    """The object, for someone who may see it and holds `role` in its unit."""
    person = person_of(request)
    related = ["__".join([*_TO_PROJECT[model], "unit"]), *_WITH_YEAR.get(model, ())]
    found = get_object_or_404(visible(person, model).select_related(*related), **lookup)
    if role:
        require(person, role, found)
    return found


def holds(person: Person, role: Role, thing: Any = None) -> bool:
    """Whether the person has the role in the thing's unit or, without a thing, in any unit."""
    if thing is None:
        return any(held == role for held, _ in person.roles)
    for step in _TO_PROJECT[type(thing)]:
        thing = getattr(thing, step)
    return person.is_active and ((role, thing.unit_id) in person.roles or (role, None) in person.roles)


def require(person: Person, role: Role, thing: Any = None) -> None:
    if not holds(person, role, thing):
        message = _("This takes the {role} role in its operating unit.") if thing else _("This takes the {role} role.")
        raise PermissionDenied(message.format(role=role.label.lower()))


def had_a_hand_in(person: Person, version: Version) -> bool:
    return version.submitted_by_id == person.pk or version.editors.filter(pk=person.pk).exists()


def require_independent_reviewer(person: Person, version: Version) -> None:
    require(person, Role.REVIEWER, version)
    if had_a_hand_in(person, version):
        raise PermissionDenied(_("You wrote or submitted these answers, so another reviewer must decide on them."))


def may_withdraw(person: Person, version: Version) -> bool:
    return holds(person, Role.OFFICER, version) or holds(person, Role.REVIEWER, version)


def require_may_withdraw(person: Person, version: Version) -> None:
    if not may_withdraw(person, version):
        raise PermissionDenied(_("This takes the officer or the reviewer role in its operating unit."))


def edited_by(person: Person) -> Exists:
    return Exists(Version.editors.through.objects.filter(version=OuterRef("pk"), person=person))


def review_queue(person: Person) -> QuerySet[Version]:
    """The submissions on which the person may decide."""
    waiting = visible(person, Version, Role.REVIEWER).filter(status=Status.SUBMITTED)
    return waiting.filter(~edited_by(person)).exclude(submitted_by=person)

"""Who the token's owner is, and where and when they can report."""

from datetime import date
from typing import Any

from django.http import HttpRequest
from ninja import Query, Router
from pydantic import Field

from ghgportal.accounts import models as accounts
from ghgportal.api.shapes import Paging, Sent, Shown, Year, page_of
from ghgportal.projects import access, models, workflow

router = Router(tags=["Owner, units and years"])


class Membership(Shown):
    role: accounts.Role
    unit: int | None = Field(validation_alias="unit_id", description="Null for every operating unit.")


class Person(Shown):
    id: int
    name: str
    email: str
    roles: list[Membership] = Field(validation_alias="memberships")


class Unit(Shown):
    id: int
    name: str


class ReportingYear(Shown):
    year: Year
    label: str
    start: date
    end: date
    closed: bool = Field(description="A closed year's estimates take no change.")


class NewYear(Sent):
    year: Year


@router.get("/me", response=Person)
def get_owner(request: HttpRequest) -> Any:
    """The token's owner, and the roles that they hold now."""
    return access.person_of(request)


@router.get("/units", response=page_of(Unit))
def list_units(request: HttpRequest, query: Query[Paging]) -> Any:
    """The operating units in which the owner has a role."""
    return query.of(request, access.visible(access.person_of(request), accounts.OperatingUnit))


@router.get("/years", response=page_of(ReportingYear))
def list_years(request: HttpRequest, query: Query[Paging]) -> Any:
    """The reporting years, latest first."""
    return query.of(request, models.ReportingYear.objects.all())


@router.post("/years", response={201: ReportingYear})
def add_year(request: HttpRequest, body: NewYear) -> Any:
    """For an admin. It follows the fiscal calendar, and answers any request for it."""
    return workflow.add_year(access.person_of(request), body.year)

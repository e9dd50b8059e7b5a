"""Who can be responsible for a project, and handing it over."""

from typing import Any

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Query, Router
from pydantic import Field

from ghgportal.accounts.models import OperatingUnit, Role
from ghgportal.api.routes.projects import Project
from ghgportal.api.shapes import Id, Paging, Revision, Sent, Shown, page_of
from ghgportal.projects import access, models, responsibility, workflow

router = Router(tags=["Projects and actions"])


class Officer(Shown):
    id: int
    name: str
    email: str


class Handover(Sent):
    revision: Revision
    responsible: Id = Field(description="The id of one of the unit's officers.")


@router.get("/units/{unit}/officers", response=page_of(Officer))
def list_officers(request: HttpRequest, unit: Id, query: Query[Paging]) -> Any:
    """Those to whom a project of this unit can be handed over. Only its officers may ask."""
    person = access.person_of(request)
    found = get_object_or_404(access.visible(person, OperatingUnit), pk=unit)
    access.require(person, Role.OFFICER, models.Project(unit=found))
    return query.of(request, responsibility.officers_of(unit).order_by("pk"))


@router.post("/projects/{project}/hand-over", response=Project)
def hand_over_project(request: HttpRequest, project: Id, body: Handover) -> Any:
    """Make another officer responsible. The project's revision moves on, and those of its drafts do not."""
    found = access.load(request, models.Project, Role.OFFICER, pk=project)
    workflow.hand_over(access.person_of(request), found, body.responsible, body.revision)
    return access.load(request, models.Project, pk=project)

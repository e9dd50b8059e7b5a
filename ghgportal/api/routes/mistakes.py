"""Undoing mistakes: recalling, changing a draft's year, moving, seeing what a deletion takes, and asking for a year."""

from typing import Any

from django.http import HttpRequest
from ninja import Query, Router, Schema
from pydantic import Field

from ghgportal.accounts.models import OperatingUnit, Role
from ghgportal.api import drafts
from ghgportal.api.forms import cleaned, referred_to, year_numbered
from ghgportal.api.routes.estimates import VERSION, Version, VersionSummary
from ghgportal.api.routes.people import NewYear
from ghgportal.api.routes.projects import Action, Project
from ghgportal.api.shapes import Id, Number, Paging, Revision, Sent, Shown, Year, page_of, text
from ghgportal.core.errors import refuse_if
from ghgportal.projects import access, models, rules, workflow
from ghgportal.projects.forms.missing_years import MissingYearForm
from ghgportal.projects.forms.review import RecallForm
from ghgportal.projects.forms.transfers import TermsForm
from ghgportal.projects.records import calculation_of
from methodologies.drafts import carried_over, kept_and_lost

router = Router(tags=["Undoing mistakes"])


class Recall(Sent):
    reason: str = text()


class YearChange(Sent):
    revision: Revision
    year: Year


class SwitchQuery(Schema):
    methodology: str


class Switch(Shown):
    inputs: dict[str, Any] = Field(description="As the draft would have them.")
    kept: list[str] = Field(description="The paths of the inputs that carry over.")
    lost: list[str]


class Move(Sent):
    revision: Revision
    name: str = text("A new name, if its own is taken there.")
    reason: str = text()
    closed_years: list[Year] = Field(
        default_factory=list, description="Must name each closed year whose approved totals the move changes."
    )


class ActionMove(Move):
    project: Id


class ProjectMove(Move):
    unit: Id


class ProjectLoss(Shown):
    actions: list[Action]
    versions: list[VersionSummary]
    comments: int
    evidence: int
    agreed: str = Field(description="Send this to delete them. It changes when anything that would be lost does.")


class NewYearRequest(NewYear):
    reason: str = text()


class YearRequest(Shown):
    year: int
    asked_by: str = Field(validation_alias="asked_by.name")
    reason: str


@router.post(f"{VERSION}/recall", response={201: Version})
def recall_version(request: HttpRequest, estimate: Id, version: Number, body: Recall) -> Any:
    """Take back a submission that is not yet decided. It stays on record, and the answer is a new draft."""
    found = access.load(request, models.Version, Role.OFFICER, estimate=estimate, number=version)
    reason = cleaned(RecallForm(body.given()))["reason"]
    return drafts.presented(workflow.recall(access.person_of(request), found, reason))


@router.post(f"{VERSION}/year", response=Version)
def change_year(request: HttpRequest, estimate: Id, version: Number, body: YearChange) -> Any:
    """The draft keeps its answers. If it follows a submitted version, the answer has a new `estimate` and `number`."""
    draft = access.load(request, models.Version, Role.OFFICER, estimate=estimate, number=version)
    workflow.change_year(access.person_of(request), draft, body.revision, year_numbered(body.year))
    return drafts.presented(draft)


@router.get(f"{VERSION}/switch", response=Switch)
def preview_switch(request: HttpRequest, estimate: Id, version: Number, query: Query[SwitchQuery]) -> Any:
    """What a `PATCH` of the `methodology` would keep and lose. Nothing changes."""
    found = access.load(request, models.Version, Role.OFFICER, estimate=estimate, number=version)
    target = drafts.switch_target(found, query.methodology)
    calculation = calculation_of(found)
    inputs = carried_over(calculation, target)
    kept, lost = kept_and_lost(calculation, inputs)
    return {"inputs": inputs, "kept": [each["input"] for each in kept], "lost": [each["input"] for each in lost]}


@router.post("/actions/{action}/move", response=Action)
def move_action(request: HttpRequest, action: Id, body: ActionMove) -> Any:
    """With all its estimates, for an officer of both projects' units. Frozen records stay as they are."""
    found = access.load(request, models.Action, Role.OFFICER, pk=action)
    project = referred_to(request, models.Project, "project", body.project)
    workflow.move_action(access.person_of(request), found, project, _terms(found, body))
    return access.load(request, models.Action, pk=action)


@router.post("/projects/{project}/move", response=Project)
def move_project(request: HttpRequest, project: Id, body: ProjectMove) -> Any:
    """With all its actions and estimates, for an officer of both units. Frozen records stay as they are."""
    found = access.load(request, models.Project, Role.OFFICER, pk=project)
    unit = referred_to(request, OperatingUnit, "unit", body.unit)
    workflow.move_project(access.person_of(request), found, unit, _terms(found, body))
    return access.load(request, models.Project, pk=project)


@router.get("/projects/{project}/deletion", response=ProjectLoss)
def preview_deletion(request: HttpRequest, project: Id) -> Any:
    """What deleting the project would delete. If it cannot be deleted, the answer is 409."""
    found = access.load(request, models.Project, Role.OFFICER, pk=project)
    refuse_if(rules.why_project_stays(found))
    loss = workflow.loss_of_project(found)
    counts = {"comments": len(loss.comments), "evidence": len(loss.evidence)}
    return {"actions": loss.actions, "versions": loss.versions, "agreed": loss.token} | counts


@router.get("/year-requests", response=page_of(YearRequest))
def list_year_requests(request: HttpRequest, query: Query[Paging]) -> Any:
    """Those that wait for an answer: all for an admin, and otherwise the owner's."""
    return query.of(request, workflow.requests_seen_by(access.person_of(request)))


@router.post("/year-requests", response={201: YearRequest})
def ask_for_year(request: HttpRequest, body: NewYearRequest) -> Any:
    """For an officer. The admins are told."""
    reason = cleaned(MissingYearForm(body.given()))["reason"]
    return workflow.ask_for_year(access.person_of(request), body.year, reason)


@router.delete("/year-requests/{year}", response={204: None})
def decline_year(request: HttpRequest, year: Year) -> None:
    """For an admin."""
    workflow.decline_year(access.person_of(request), year)


def _terms(thing: models.Project | models.Action, body: Move) -> workflow.Terms:
    data = cleaned(TermsForm(body.given("closed_years"), thing))
    return workflow.Terms(body.revision, data["name"], data["reason"], body.closed_years)

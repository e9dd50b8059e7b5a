"""Projects and their actions."""

from datetime import date
from typing import Annotated, Any

from django.http import HttpRequest
from ninja import Query, Router, Schema
from pydantic import BaseModel, BeforeValidator, Field

from ghgportal.accounts.models import OperatingUnit, Role
from ghgportal.api.drafts import methodology_named
from ghgportal.api.errors import ErrorResponse
from ghgportal.api.forms import LOCALE, cleaned, reason_of, referred_to, with_changes
from ghgportal.api.shapes import Id, Paging, Reason, Revision, Sent, Shown, Year, page_of, text
from ghgportal.projects import access, models, workflow
from ghgportal.projects.forms import ActionForm, ProjectForm
from ghgportal.projects.readiness import missing_description
from ghgportal.projects.records import REPORTS_ZERO
from ghgportal.projects.targets import why_not_a_target
from methodologies.engine.methodology import RESULTS

router = Router(tags=["Projects and actions"])


def _day(value: Any) -> Any:
    try:
        return date.fromisoformat(value) if isinstance(value, str) else value
    except ValueError:
        raise ValueError("This must be a date, written like 2024-03-31") from None


Day = Annotated[date, BeforeValidator(_day)]


class SharedDescription(BaseModel):
    """What a project can state once for all its actions."""

    description: str = text()
    location: str = text()
    role: str = text("The organisation's, such as funder.")
    financing_share: float | None = Field(None, description="In percent.")
    partners: str = text()
    implementation_status: str = text(among=["", *models.Action.Progress.values])
    start_date: Day | None = None
    completion_date: Day | None = None
    intended_results: str = text()
    boundary: str = text()
    baseline_scenario: str = text()
    parent_programme: str = text("The wider programme that the project belongs to.")
    ghg_sources: str = text("What emits because of the action.")
    mitigated_sources: str = text("What emits less because of the action.")


class Target(Sent):
    year: Year
    emission_reduction: float = Field(description="To be achieved in that year, in tCO2e.")


class Project(Shown, SharedDescription):
    id: int
    unit: int = Field(validation_alias="unit_id")
    name: str
    number: str
    responsible: int | None = Field(
        validation_alias="responsible_id", description="The responsible officer's id. They may since have left."
    )
    responsible_name: str
    illustrative: bool = Field(description="Made up for a demonstration.")
    targets: list[Target]
    revision: int

    @staticmethod
    def resolve_targets(project: models.Project) -> list[Target]:
        return [Target(year=year, emission_reduction=tonnes) for year, tonnes in project.yearly_targets.items()]

    @staticmethod
    def resolve_responsible_name(project: models.Project) -> str:
        return project.responsible.name if project.responsible else ""


class NewProject(Sent, SharedDescription):
    unit: Id
    name: str
    number: str = text()


class ProjectChanges(Sent, SharedDescription):
    revision: Revision
    name: str = text()
    number: str = text()


class NewTargets(Sent):
    revision: Revision
    targets: list[Target]


class Agreement(Schema):
    agreed: str = Field(description="From `GET /projects/{project}/deletion`.")


class ProjectQuery(Paging):
    unit: Id | None = None
    name: str | None = Field(None, description="The whole name, whatever its case and spacing.")
    number: str | None = None
    responsible: Id | None = Field(None, description="The id of the responsible officer.")


class Description(SharedDescription):
    name: str = text()
    country: str = text("ISO 3166 three-letter code.")
    result: str = text("The Clean Energy Result: one of the methodology's `results`.", ["", *RESULTS])
    type: str = text(among=models.Action.Type.values)
    latitude: float | None = None
    longitude: float | None = None


class Action(Shown, Description):
    id: int
    project: int = Field(validation_alias="project_id")
    methodology: str = Field(description="Empty if the action reports zero.")
    archived_reason: str = Field(description="Empty unless it is archived.")
    inherited: dict[str, str | float | date] = Field(
        description="By field, what it takes from its project. Its own field of that name is empty."
    )
    missing: list[str] = Field(description="The fields that are still needed before an estimate can be submitted.")
    revision: int

    @staticmethod
    def resolve_missing(action: models.Action) -> list[str]:
        return missing_description(action)


class NewAction(Sent, Description):
    project: Id
    name: str
    country: str = Field(description="ISO 3166 three-letter code.")
    methodology: str = text("Leave it out for a `result` that reports zero.")


class ActionChanges(Sent, Description):
    revision: Revision


class ActionQuery(Paging):
    project: Id | None = None
    name: str | None = Field(None, description="The whole name, whatever its case and spacing.")
    country: str | None = None
    methodology: str | None = None


@router.get("/projects", response=page_of(Project))
def list_projects(request: HttpRequest, query: Query[ProjectQuery]) -> Any:
    projects = access.visible(access.person_of(request), models.Project)
    return query.matching(request, projects.select_related("responsible"))


@router.post("/projects", response={201: Project})
def add_project(request: HttpRequest, body: NewProject) -> Any:
    person = access.person_of(request)
    project = models.Project(unit=referred_to(request, OperatingUnit, "unit", body.unit))
    access.require(person, Role.OFFICER, project)
    cleaned(ProjectForm(with_changes(project, ProjectForm, body.given()), instance=project))
    workflow.add_project(person, project)
    return project


@router.get("/projects/{project}", response=Project)
def get_project(request: HttpRequest, project: Id) -> Any:
    return access.load(request, models.Project, pk=project)


@router.patch("/projects/{project}", response=Project)
def change_project(request: HttpRequest, project: Id, body: ProjectChanges) -> Any:
    """Change the fields that are sent. The project's drafts follow, and their revisions move on."""
    found = access.load(request, models.Project, Role.OFFICER, pk=project)
    cleaned(ProjectForm(with_changes(found, ProjectForm, body.given()), instance=found))
    workflow.describe(access.person_of(request), found, body.revision)
    return found


@router.put("/projects/{project}/targets", response=Project)
def set_targets(request: HttpRequest, project: Id, body: NewTargets) -> Any:
    """Replace all the yearly targets. No draft changes."""
    found = access.load(request, models.Project, Role.OFFICER, pk=project)
    targets: dict[int, float] = {}
    for index, target in enumerate(body.targets):
        if target.year in targets:
            raise ErrorResponse.of(422, f"targets[{index}].year", f"{target.year} is given twice.")
        if reason := why_not_a_target(target.emission_reduction):
            raise ErrorResponse.of(422, f"targets[{index}].emission_reduction", reason)
        targets[target.year] = target.emission_reduction
    return workflow.set_targets(access.person_of(request), found, body.revision, targets)


@router.delete("/projects/{project}", response={204: None})
def delete_project(request: HttpRequest, project: Id, query: Query[Agreement]) -> None:
    """Only if none of its estimates was ever approved, and none is in a closed year."""
    found = access.load(request, models.Project, Role.OFFICER, pk=project)
    try:
        workflow.delete_project(access.person_of(request), found, query.agreed)
    except workflow.OutOfDate:
        raise ErrorResponse.of(409, "agreed", "The project has changed. Read its deletion again.") from None


@router.get("/actions", response=page_of(Action))
def list_actions(request: HttpRequest, query: Query[ActionQuery]) -> Any:
    return query.matching(request, access.visible(access.person_of(request), models.Action).select_related("project"))


@router.post("/actions", response={201: Action})
def add_action(request: HttpRequest, body: NewAction) -> Any:
    """The description, which is that of CLEER Table 112, can be left half done until an estimate is submitted."""
    person = access.person_of(request)
    project = referred_to(request, models.Project, "project", body.project)
    access.require(person, Role.OFFICER, project)
    if body.methodology:
        methodology_named(body.methodology)
    elif body.result not in REPORTS_ZERO:
        raise ErrorResponse.of(422, "methodology", f"Name one, unless the result is {' or '.join(REPORTS_ZERO)}.")
    action = workflow.new_action(body.methodology or body.result, project.latest_action)
    action.project = project
    cleaned(ActionForm(with_changes(action, ActionForm, body.given()), action, LOCALE))
    workflow.add_action(person, action)
    return action


@router.get("/actions/{action}", response=Action)
def get_action(request: HttpRequest, action: Id) -> Any:
    return access.load(request, models.Action, pk=action)


@router.patch("/actions/{action}", response=Action)
def change_action(request: HttpRequest, action: Id, body: ActionChanges) -> Any:
    """Change the fields that are sent. The action's drafts follow, and their revisions move on."""
    found = access.load(request, models.Action, Role.OFFICER, pk=action)
    cleaned(ActionForm(with_changes(found, ActionForm, body.given()), found, LOCALE))
    workflow.describe(access.person_of(request), found, body.revision)
    return found


@router.post("/actions/{action}/archive", response=Action)
def archive_action(request: HttpRequest, action: Id, body: Reason) -> Any:
    """It takes no new estimates and no corrections. Its approved ones still count."""
    found = access.load(request, models.Action, Role.OFFICER, pk=action)
    workflow.archive(access.person_of(request), found, reason_of(body.reason))
    return get_action(request, action)


@router.post("/actions/{action}/restore", response=Action)
def restore_action(request: HttpRequest, action: Id) -> Any:
    workflow.archive(access.person_of(request), access.load(request, models.Action, pk=action), "")
    return get_action(request, action)

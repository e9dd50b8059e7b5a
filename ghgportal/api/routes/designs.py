"""An appraisal's designs: the chosen one, and the options beside it."""

from typing import Annotated, Any

from django.db import transaction
from django.http import Http404, HttpRequest
from ninja import Query, Router, Schema
from pydantic import Field

from ghgportal.accounts.models import Role
from ghgportal.api import drafts
from ghgportal.api.errors import ErrorResponse, problems_of
from ghgportal.api.routes.estimates import VERSION, CalculationFields, Submission, Version
from ghgportal.api.shapes import (
    Error,
    Id,
    Number,
    Paging,
    Revision,
    Sent,
    Shown,
    page_of,
    text,
)
from ghgportal.projects import access, models, workflow
from ghgportal.projects.designs import design_of, has_design
from ghgportal.projects.readiness import outstanding_in_design
from ghgportal.projects.records import designs_with_records
from methodologies.engine.schema import Alternative

router = Router(tags=["Designs"])

DESIGNS = f"{VERSION}/designs"
DESIGN = f"{DESIGNS}/{{design}}"


class DesignFields(CalculationFields):
    methodology: str = text("One for appraisals. Without `inputs`, those that fit are kept.")


class Design(Shown, DesignFields):
    id: int = Field(description="It stays the same in later versions, and when the design is chosen.")
    name: str = Field(description="Empty for a version that has never had an option.")
    chosen: bool = Field(description="Whether it is the version itself. The others count nowhere.")
    revision: int = Field(description="The version's, which all its designs share.")
    errors: list[Error] = Field(description="What in this design keeps a draft from being submitted.")
    unconfirmed: list[str] = Field(description="As for a draft.")
    record: dict[str, Any] | None = Field(
        description="Null while the inputs are incomplete. An option's has no `description` or `checks`."
    )


class NewOption(Sent, DesignFields):
    name: str
    copy_of: Annotated[Id | None, Field(description="The design to start from. Left out, the chosen one.")] = None
    chosen_name: str = text("Names the chosen design, which is otherwise “First design”.")


class DesignChanges(Sent, DesignFields):
    revision: Revision
    name: str = text()
    confirm: list[str] = Field(
        default_factory=list, description="Own values that still hold, named as in the design's `unconfirmed`."
    )


class OptionDeletion(Schema):
    revision: Revision


@router.get(DESIGNS, response=page_of(Design))
def list_designs(request: HttpRequest, estimate: Id, version: Number, query: Query[Paging]) -> Any:
    """The chosen design, and then the options."""
    found = access.load(request, models.Version, estimate=estimate, number=version)
    return query.of(request, [_presented(found, each) for each in _worked_out(found)])


@router.post(DESIGNS, response={201: Design})
@transaction.atomic
def add_option(request: HttpRequest, estimate: Id, version: Number, body: NewOption) -> Any:
    """For a draft appraisal. It is a copy of another design, with each field that is sent replaced."""
    person = access.person_of(request)
    draft = access.load(request, models.Version, Role.OFFICER, estimate=estimate, number=version)
    if body.copy_of and not has_design(draft, body.copy_of):
        raise ErrorResponse.of(422, "copy_of", "This version has no such design.")
    design = workflow.add_option(person, draft, body.name, body.copy_of, body.chosen_name)
    drafts.change_design(person, draft, design, draft.revision, body.given("name", "copy_of", "chosen_name"))
    return _one(draft, design)


@router.get(DESIGN, response=Design)
def get_design(request: HttpRequest, estimate: Id, version: Number, design: Id) -> Any:
    return _one(_version_with(request, estimate, version, design), design)


@router.patch(DESIGN, response=Design)
def change_design(request: HttpRequest, estimate: Id, version: Number, design: Id, body: DesignChanges) -> Any:
    """Each field that is sent replaces the design's. An incomplete design is kept, with its `errors`."""
    draft = _version_with(request, estimate, version, design, Role.OFFICER)
    drafts.change_design(access.person_of(request), draft, design, body.revision, body.given("revision"))
    return _one(draft, design)


@router.post(f"{DESIGN}/choose", response=Version)
def choose_design(request: HttpRequest, estimate: Id, version: Number, design: Id, body: Submission) -> Any:
    """The option becomes the draft, and the draft's design becomes an option. The answer is the draft."""
    draft = _version_with(request, estimate, version, design, Role.OFFICER)
    workflow.choose_design(access.person_of(request), draft, design, body.revision)
    return drafts.presented(draft)


@router.delete(DESIGN, response={204: None})
def delete_option(
    request: HttpRequest, estimate: Id, version: Number, design: Id, query: Query[OptionDeletion]
) -> None:
    """Any design but the chosen one."""
    draft = _version_with(request, estimate, version, design, Role.OFFICER)
    workflow.delete_option(access.person_of(request), draft, design, query.revision)


def _version_with(
    request: HttpRequest, estimate: int, number: int, design: int, role: Role | None = None
) -> models.Version:
    found = access.load(request, models.Version, role, estimate=estimate, number=number)
    if not has_design(found, design):
        raise Http404
    return found


def _worked_out(version: models.Version) -> list[Alternative]:
    return designs_with_records(version, workflow.show(version).record)


def _one(version: models.Version, design: int) -> dict[str, Any]:
    return next(_presented(version, each) for each in _worked_out(version) if each["id"] == design)


def _presented(version: models.Version, worked: Alternative) -> dict[str, Any]:
    design = design_of(version, worked["id"])
    problems = problems_of(outstanding_in_design(design)) if version.is_draft else []
    return {
        **worked,
        **{name: getattr(design, name) for name in DesignFields.model_fields},
        "chosen": design.design == version.design,
        "revision": version.revision,
        "errors": [problem.as_json() for problem in problems],
        "unconfirmed": [problem.input for problem in problems if problem.unconfirmed],
    }

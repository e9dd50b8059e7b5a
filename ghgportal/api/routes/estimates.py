"""Estimates, their versions, and the moves from one status to the next."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Prefetch, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Query, Router, Schema
from pydantic import BaseModel, Field

from ghgportal.accounts.models import Role
from ghgportal.api import drafts
from ghgportal.api.errors import ErrorResponse
from ghgportal.api.forms import cleaned, reason_of, referred_to, year_numbered
from ghgportal.api.shapes import (
    COSTS,
    LIFETIME,
    Costs,
    Error,
    Id,
    Lifetime,
    Number,
    Paging,
    Reason,
    Revision,
    Sent,
    Shown,
    Year,
    page_of,
    text,
)
from ghgportal.projects import access, models, workflow, years
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.forms.review import DecisionForm

router = Router(tags=["Estimates"])

VERSION = "/estimates/{estimate}/versions/{version}"


class VersionSummary(Shown):
    estimate: int = Field(validation_alias="estimate_id")
    number: int
    status: models.Status
    revision: int
    unit: int = Field(validation_alias="unit_id")
    project: int = Field(validation_alias="estimate.action.project_id")
    action: int = Field(validation_alias="estimate.action_id")
    action_name: str = Field(validation_alias="estimate.action.name")
    year: int = Field(validation_alias="estimate.year.year")
    country: str
    methodology: str
    technology: str = Field(description="The broad technology by which the portfolio is divided.")
    kind: models.Kind
    earlier_appraisal: bool = Field(
        validation_alias="is_earlier_appraisal", description="Approved, but a later appraisal counts in its place."
    )
    gwp: str = Field(description="The edition of the global warming potentials.")
    baseline_emissions: float | None = Field(description="In tCO2e a year. Null while the inputs are incomplete.")
    project_emissions: float | None
    leakage_emissions: float | None
    emission_reduction: float | None
    capacity_mw: float | None
    energy_generated_mwh: float | None
    energy_saved_mwh: float | None
    households: float | None = Field(description="In use, as are the next three. Null where none are counted.")
    connections: float | None
    pumps: float | None
    vehicles: float | None
    financing_share: float | None = Field(description="In percent.")
    lifetime_reduction: float | None = Field(
        description="In tCO2e. This and the next five are filled in on submission. A draft's are in its record."
    )
    mean_reduction: float | None = Field(description="The lifetime's tonnes ÷ its years.")
    currency: str = Field(description="Of the costs. Empty without any.")
    price_year: int | None
    investment: float | None
    abatement_cost: float | None = Field(description="The net cost per tonne.")
    fingerprint: str = Field(description="Empty until it is approved.")


class CalculationFields(BaseModel):
    """Those that each of a draft's designs has of its own."""

    inputs: dict[str, Any] = Field(default_factory=dict, description="As the methodology's schema describes.")
    ranges: dict[str, float] = Field(
        default_factory=dict, description="In ± percent, by the keys of `record.uncertainty.variables`."
    )
    lifetime: Lifetime = Field(default_factory=dict, description=LIFETIME)
    costs: Costs = Field(default_factory=dict, description=f"{COSTS} An empty object removes them.")


class DraftFields(CalculationFields):
    editions: dict[str, str] = Field(default_factory=dict, description="For `grid` and `gwp`, if not the defaults.")
    editions_reason: str = text("Needed with `editions`.")
    stated_capacity: float | None = Field(None, description="In MW, where the calculation has no capacity.")
    assumptions: str = text()
    uncertainty: str = text()
    answers: dict[str, str] = Field(default_factory=dict, description="By the keys of `record.checks`.")


class Version(VersionSummary, DraftFields):
    correction_reason: str = Field(validation_alias="reason")
    submitted_by: str = Field(validation_alias="submitted_name")
    submitted_at: datetime | None
    decided_by: str = Field(validation_alias="decided_name")
    decided_at: datetime | None
    decision_note: str
    withdrawn_by: str = Field(validation_alias="withdrawn_name", description="Who withdrew it, or recalled it.")
    withdrawn_at: datetime | None
    withdrawn_reason: str
    errors: list[Error] = Field(description="What keeps a draft from being submitted.")
    unconfirmed: list[str] = Field(
        description="Those of `errors` that are own values entered for another fuel or country. Change or `confirm` them."
    )
    record: dict[str, Any] | None = Field(
        description="A Record with `description`, `checks`, `uncertainty`, `projection` and, given `costs`, `economics`. "
        "Frozen on submission, and null while the inputs are incomplete."
    )


class Estimate(Shown):
    id: int
    action: int = Field(validation_alias="action_id")
    year: int = Field(validation_alias="year.year")
    kind: models.Kind
    versions: list[VersionSummary] = Field(description="Oldest first. Only an approved one counts.")


class EstimateQuery(Paging):
    project: Id | None = None
    action: Id | None = None
    year: Year | None = None


class NewEstimate(Sent, DraftFields):
    action: Id
    year: Year
    methodology: str = text("Left out, the action's. A year has room for one appraisal and one result.")
    carry_forward: bool = Field(
        False,
        description="Start from the nearest year's answers, less its measured amounts. With no such year under this "
        "`methodology`, start from the appraisal, less the amounts that it expected.",
    )


class DraftChanges(Sent, DraftFields):
    revision: Revision
    methodology: str = text("Moves the draft and its action to another. Without `inputs`, those that fit are kept.")
    confirm: list[str] = Field(
        default_factory=list, description="Own values that still hold, named as in the draft's `unconfirmed`."
    )


class Submission(Sent):
    revision: Revision


class Deletion(Schema):
    revision: Revision
    with_discussion: bool = Field(False, description="Needed if other people's comments or evidence would go too.")


class Approval(Sent):
    procedures: list[str] = Field(
        description="All six of CLEER Table 113. " + " ".join(f"`{key}`: {says}." for key, says in PROCEDURES.items()),
        json_schema_extra={"items": {"type": "string", "enum": [*PROCEDURES]}},
    )
    note: str = text()


@router.get("/estimates", response=page_of(Estimate))
def list_estimates(request: HttpRequest, query: Query[EstimateQuery]) -> Any:
    return query.matching(request, _estimates(request), project="action__project", year="year__year")


@router.post("/estimates", response={201: Version})
@transaction.atomic
def start_estimate(request: HttpRequest, body: NewEstimate) -> Any:
    """Start an action's estimate for a year. The answer is its first draft."""
    person = access.person_of(request)
    action = referred_to(request, models.Action, "action", body.action)
    access.require(person, Role.OFFICER, action)
    year = year_numbered(body.year)
    start = years.carry_forward if body.carry_forward else workflow.start_estimate
    if body.methodology:
        drafts.methodology_named(body.methodology)
    draft = start(person, action, year, methodology=body.methodology)
    drafts.change(person, draft, draft.revision, body.given("action", "year", "methodology", "carry_forward"))
    return drafts.presented(draft)


@router.get("/estimates/{estimate}", response=Estimate)
def get_estimate(request: HttpRequest, estimate: Id) -> Any:
    return get_object_or_404(_estimates(request), pk=estimate)


@router.get(VERSION, response=Version)
def get_version(request: HttpRequest, estimate: Id, version: Number) -> Any:
    return drafts.presented(_version(request, estimate, version))


@router.patch(VERSION, response=Version)
def change_draft(request: HttpRequest, estimate: Id, version: Number, body: DraftChanges) -> Any:
    """Each field that is sent replaces the draft's, `inputs` included. An incomplete draft is kept, with its `errors`."""
    draft = _version(request, estimate, version)
    drafts.change(access.person_of(request), draft, body.revision, body.given("revision"))
    return drafts.presented(draft)


@router.delete(VERSION, response={204: None})
def delete_draft(request: HttpRequest, estimate: Id, version: Number, query: Query[Deletion]) -> None:
    """An estimate goes with its only version, with its comments and evidence, and an action with its only estimate."""
    person = access.person_of(request)
    draft = _version(request, estimate, version, Role.OFFICER)
    if draft.is_draft and draft.revision != query.revision:
        raise workflow.OutOfDate
    loss = workflow.loss_of(draft)
    if draft.is_draft and loss.has_discussion_by_others(person) and not query.with_discussion:
        message = "Other people's comments or evidence would be deleted too. To go on, send with_discussion=true."
        raise ErrorResponse.of(409, "with_discussion", message)
    workflow.delete_draft(person, draft, loss.token)


@router.post(f"{VERSION}/submit", response=Version)
def submit_draft(request: HttpRequest, estimate: Id, version: Number, body: Submission) -> Any:
    """Freeze the draft as it was read at `revision`. If it has `errors`, they are the answer, with 422."""
    draft = _version(request, estimate, version)
    workflow.submit(access.person_of(request), draft, body.revision)
    return drafts.presented(draft)


@router.post(f"{VERSION}/approve", response=Version)
def approve_version(request: HttpRequest, estimate: Id, version: Number, body: Approval) -> Any:
    """For a reviewer who neither edited nor submitted it."""
    found = _version(request, estimate, version, Role.REVIEWER)
    form = DecisionForm({"decision": "approve", "confirmed": body.procedures, "note": body.note})
    data = cleaned(form, confirmed="procedures")
    workflow.approve(access.person_of(request), found, data["confirmed"], data["note"])
    return drafts.presented(found)


@router.post(f"{VERSION}/return", response={201: Version})
def return_version(request: HttpRequest, estimate: Id, version: Number, body: Reason) -> Any:
    """For a reviewer who neither edited nor submitted it. The answer is the officer's new draft."""
    found = _version(request, estimate, version, Role.REVIEWER)
    return drafts.presented(workflow.send_back(access.person_of(request), found, reason_of(body.reason)))


@router.post(f"{VERSION}/correct", response={201: Version})
def correct_version(request: HttpRequest, estimate: Id, version: Number, body: Reason) -> Any:
    """The answer is a new draft. An approved version counts until its correction is approved."""
    found = _version(request, estimate, version, Role.OFFICER)
    return drafts.presented(workflow.start_correction(access.person_of(request), found, reason_of(body.reason)))


@router.post(f"{VERSION}/withdraw", response=Version)
def withdraw_version(request: HttpRequest, estimate: Id, version: Number, body: Reason) -> Any:
    """The approved version stays on record, and leaves every total."""
    found = _version(request, estimate, version)
    workflow.withdraw(access.person_of(request), found, reason_of(body.reason))
    return drafts.presented(found)


def _version(request: HttpRequest, estimate: int, number: int, role: Role | None = None) -> models.Version:
    return access.load(request, models.Version, role, estimate=estimate, number=number)


def _estimates(request: HttpRequest) -> QuerySet[models.Estimate]:
    versions = Prefetch(
        "versions", models.Version.objects.select_related("replaced").defer("record", "inputs").order_by("number")
    )
    estimates = access.visible(access.person_of(request), models.Estimate)
    return estimates.select_related("action", "year").prefetch_related(versions)

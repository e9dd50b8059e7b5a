"""The PDFs. A long one is made by a job, as it is on the pages."""

from typing import Any, Literal
from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.urls import reverse
from ninja import Query, Router, Schema, Status
from pydantic import Field, field_validator

from ghgportal.accounts import organisation
from ghgportal.accounts.links import public_link
from ghgportal.accounts.models import OperatingUnit
from ghgportal.api import limits
from ghgportal.api.errors import ErrorResponse
from ghgportal.api.routes.estimates import VERSION
from ghgportal.api.shapes import Id, Number, Shown, Year
from ghgportal.jobs import models as jobs
from ghgportal.jobs import runner
from ghgportal.jobs.outcomes import file_of, own_job
from ghgportal.projects import access
from ghgportal.projects.models import Project, Version
from ghgportal.reports.forms import ProjectReportForm, SummaryForm
from ghgportal.reports.languages import LanguageField
from ghgportal.reports.pdf import PDF
from ghgportal.reports.provisional import summary_work
from ghgportal.reports.summaries import scope_of
from ghgportal.reports.version_reports import ACTION_REPORT, ANNEX, TABLE_112, Document, version_pdf

router = Router(tags=["Reports"])


def _gives(media_type: str) -> dict[str, Any]:
    return {"responses": {200: {"content": {media_type: {"schema": {"type": "string", "format": "binary"}}}}}}


class Paper(Schema):
    paper: Literal["A4", "Letter"] | None = Field(None, description="Left out, it is the portal's own.")
    language: str = Field(
        "",
        description="Such as `fr` or `es`. Left out, it is English. The figures and the fingerprint are the same in all.",
    )

    @field_validator("language")
    @classmethod
    def is_offered(cls, language: str) -> str:
        try:
            return LanguageField().clean(language)
        except ValidationError as error:
            raise ValueError(error.messages[0]) from None


class SummaryQuery(Paper):
    year: Year


class ProjectReportQuery(SummaryQuery):
    provisional: bool = Field(False, description="With drafts and submissions too, a watermark and no fingerprint.")


class IndicatorQuery(SummaryQuery):
    unit: Id | None = Field(None, description="Left out, every unit that the owner may see.")


class Job(Shown):
    id: UUID
    title: str
    state: jobs.Job.State
    message: str = Field(description="Why it failed, if it did.")
    url: str = Field(description="Ask here until the state is `done` or `failed`.")
    file_url: str | None = Field(description="Null until the file is ready.")

    @staticmethod
    def resolve_url(job: jobs.Job, context: dict[str, Any]) -> str:
        return public_link(context["request"], reverse("api:get_job", args=[job.pk]))

    @staticmethod
    def resolve_file_url(job: jobs.Job, context: dict[str, Any]) -> str | None:
        return public_link(context["request"], reverse("api:get_job_file", args=[job.pk])) if job.file else None


@router.get(f"{VERSION}/report.pdf", openapi_extra=_gives(PDF))
def get_action_report(request: HttpRequest, estimate: Id, version: Number, query: Query[Paper]) -> Any:
    """CLEER Table 112, with the inputs, the calculation and the checks."""
    return _version_pdf(request, estimate, version, query, ACTION_REPORT)


@router.get(f"{VERSION}/table-112.pdf", openapi_extra=_gives(PDF))
def get_table_112(request: HttpRequest, estimate: Id, version: Number, query: Query[Paper]) -> Any:
    """CLEER Table 112 alone, with its approval."""
    return _version_pdf(request, estimate, version, query, TABLE_112)


@router.get(f"{VERSION}/annex.pdf", openapi_extra=_gives(PDF))
def get_appraisal_annex(request: HttpRequest, estimate: Id, version: Number, query: Query[Paper]) -> Any:
    """For an expected reduction."""
    return _version_pdf(request, estimate, version, query, ANNEX)


@router.get("/projects/{project}/report.pdf", response={200: None, 202: Job}, openapi_extra=_gives(PDF))
def get_project_report(request: HttpRequest, project: Id, query: Query[ProjectReportQuery]) -> Any:
    """A project's approved estimates for a year, unless it is `provisional`. A long report gives 202 and a job."""
    form = ProjectReportForm(query.model_dump(), access.load(request, Project, pk=project))
    return _summary_pdf(request, "Project report", form, unit=None, project=project)


@router.get("/reports/indicator.pdf", response={200: None, 202: Job}, openapi_extra=_gives(PDF))
def get_indicator_report(request: HttpRequest, query: Query[IndicatorQuery]) -> Any:
    """The yearly indicator report. A long report gives 202 and a job."""
    person = access.person_of(request)
    form = SummaryForm(query.model_dump(), access.visible(person, Version), access.visible(person, OperatingUnit))
    return _summary_pdf(request, "Yearly indicator report", form, unit=query.unit, project=None)


@router.get("/jobs/{job}", response=Job)
def get_job(request: HttpRequest, job: UUID) -> Any:
    return own_job(access.person_of(request), job)


@router.get("/jobs/{job}/file", openapi_extra=_gives("*/*"))
def get_job_file(request: HttpRequest, job: UUID) -> Any:
    return file_of(own_job(access.person_of(request), job))


def _version_pdf(request: HttpRequest, estimate: int, number: int, query: Paper, document: Document) -> Any:
    person = access.person_of(request)
    version = access.load(request, Version, estimate=estimate, number=number)
    response = version_pdf(person, version, query.paper or organisation.paper(), document, query.language)
    limits.charge(person, limits.REQUESTS_PER_PDF - 1)
    return response


def _summary_pdf(request: HttpRequest, title: str, form: SummaryForm, **choice: Any) -> Any:
    if form.has_error("unit") or form.has_error("year"):
        name = "unit" if form.has_error("unit") else "year"
        raise ErrorResponse.of(404, name, f"This {name} has no approved estimates that you may see.")
    person = access.person_of(request)
    data = form.cleaned_data
    title = f"{title}, {data['year']}"
    choice["year"] = data["year"].year
    limits.charge(person, limits.REQUESTS_PER_PDF - 1)
    work, size = summary_work(scope_of(person, **choice), data.get("provisional", False))
    if size > runner.SMALL:
        return Status(202, runner.start(person, title, work, **form.looks, **choice))
    return runner.deliver(request, title, work, size, **form.looks, **choice)

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from ghgportal.accounts.models import OperatingUnit
from ghgportal.core.errors import Refused
from ghgportal.jobs.runner import deliver
from ghgportal.projects import access
from ghgportal.projects.models import Project, Version
from ghgportal.reports.forms import PaperField, ProjectReportForm, SummaryForm, VerifyForm
from ghgportal.reports.languages import LanguageField
from ghgportal.reports.provisional import summary_work
from ghgportal.reports.summaries import scope_of
from ghgportal.reports.verification import verdict_on
from ghgportal.reports.version_reports import ACTION_REPORT, Document, version_pdf


def version_report(request: HttpRequest, pk: int, number: int, document: Document = ACTION_REPORT) -> HttpResponse:
    version = access.load(request, Version, estimate=pk, number=number)
    try:
        paper = PaperField().clean(request.GET.get("paper"))
        language = LanguageField().clean(request.GET.get("language"))
        return version_pdf(access.person_of(request), version, paper, document, language)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(version)


def project_report(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.load(request, Project, pk=pk)
    form = ProjectReportForm(request.GET, project)
    return _summary(request, form, _("Project report"), project)


def indicator_report(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    form = SummaryForm(request.GET, access.visible(person, Version), access.visible(person, OperatingUnit))
    return _summary(request, form, _("Yearly indicator report"))


def _summary(request: HttpRequest, form: SummaryForm, title: str, project: Project | None = None) -> HttpResponse:
    if not form.is_valid():
        crumbs = [(project.name, project.get_absolute_url())] if project else None
        context = {"form": form, "title": title, "project": project, "crumbs": crumbs}
        return render(request, "reports/choose.html", context)
    year = form.cleaned_data["year"]
    unit = form.cleaned_data.get("unit")
    choice = {"year": year.year, "unit": unit.pk if unit else None, "project": project.pk if project else None}
    work, size = summary_work(
        scope_of(access.person_of(request), **choice), form.cleaned_data.get("provisional", False)
    )
    return deliver(request, f"{title}, {year}", work, size, **form.looks, **choice)


def verify(request: HttpRequest) -> HttpResponse:
    form = VerifyForm(request.GET or None)
    verdict = verdict_on(form.cleaned_data["fingerprint"], access.person_of(request)) if form.is_valid() else None
    return render(request, "reports/verify.html", {"form": form, "verdict": verdict})

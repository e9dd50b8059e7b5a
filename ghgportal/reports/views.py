from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from ghgportal.accounts.models import OperatingUnit
from ghgportal.jobs.running import deliver
from ghgportal.projects import access
from ghgportal.projects.models import Kind, Project, Version
from ghgportal.projects.records import record_of
from ghgportal.reports.forms import PaperField, SummaryForm, VerifyForm
from ghgportal.reports.pdf import PDF, file_name, render_pdf
from ghgportal.reports.summaries import approved_in, scope_of, summary_pdf
from ghgportal.reports.verifying import verdict_on


def download(content: bytes, content_type: str, name: str, extension: str) -> HttpResponse:
    disposition = content_disposition_header(True, file_name(name, extension))
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


def version_report(request: HttpRequest, pk: int, number: int, annex: bool = False) -> HttpResponse:
    version = access.load(request, Version, estimate=pk, number=number)
    record = record_of(version)
    try:
        paper = PaperField().clean(request.GET.get("paper"))
        if record is None:
            raise ValidationError(_("There is no report until the calculation is complete."))
        if annex and version.kind != Kind.EXPECTED:
            raise ValidationError(_("An appraisal annex is for an expected reduction, and this one is achieved."))
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect(version)
    context = {"version": version, "record": record, "locale": access.person_of(request).number_format}
    content = render_pdf("reports/annex.html" if annex else "reports/action_report.html", context, paper)
    name = f"{record['description']['action'][:60]} {record['description']['year']} v{number}"
    return download(content, PDF, _("{name} annex").format(name=name) if annex else name, "pdf")


def project_report(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.load(request, Project, pk=pk)
    form = SummaryForm(request.GET, Version.objects.filter(estimate__action__project=project), None)
    return _summary(request, form, _("Project report"), project)


def indicator_report(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    form = SummaryForm(request.GET, access.visible(person, Version), access.visible(person, OperatingUnit))
    return _summary(request, form, _("Yearly indicator report"))


def _summary(request: HttpRequest, form: SummaryForm, title: str, project: Project | None = None) -> HttpResponse:
    if not form.is_valid():
        crumbs = project and [(project.name, project.get_absolute_url())]
        context = {"form": form, "title": title, "project": project, "crumbs": crumbs}
        return render(request, "reports/choose.html", context)
    year, unit = form.cleaned_data["year"], form.cleaned_data.get("unit")
    choice = {"year": year.year, "unit": unit and unit.pk, "project": project and project.pk}
    size = approved_in(scope_of(access.person_of(request), **choice)).count()
    return deliver(request, f"{title}, {year}", summary_pdf, size, paper=form.cleaned_data["paper"], **choice)


def verify(request: HttpRequest) -> HttpResponse:
    form = VerifyForm(request.GET or None)
    verdict = verdict_on(form.cleaned_data["fingerprint"], access.person_of(request)) if form.is_valid() else None
    return render(request, "reports/verify.html", {"form": form, "verdict": verdict})

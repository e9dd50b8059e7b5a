from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from ghgportal.projects import access
from ghgportal.projects.models import Version
from ghgportal.projects.records import record_of
from ghgportal.reports.pdf import render_pdf


def download(content: bytes, content_type: str, name: str, extension: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{slugify(name, allow_unicode=True) or 'report'}.{extension}")
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


def action_report(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version = access.load(request, Version, estimate=pk, number=number)
    record = record_of(version)
    if record is None:
        messages.error(request, "There is no report until the calculation is complete.")
        return redirect(version)
    context = {"version": version, "record": record, "locale": access.person_of(request).number_format}
    name = f"{record['description']['action'][:60]} {record['description']['year']} v{number}"
    return download(render_pdf("reports/action_report.html", context), "application/pdf", name, "pdf")

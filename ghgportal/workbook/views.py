from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import dateformat, timezone

from ghgportal.catalogue.calculator import ScratchDraft, load_scratch
from ghgportal.projects import access
from ghgportal.projects.models import Status, Version
from ghgportal.projects.records import record_of
from ghgportal.reports.views import download
from ghgportal.sheets.writing import XLSX
from ghgportal.workbook.writer import write_workbook
from methodologies.engine.record import record
from methodologies.wizard.drafts import CHECK

INCOMPLETE = "There is no workbook until the calculation is complete."


def version_workbook(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version = access.load(request, Version, estimate=pk, number=number)
    found = record_of(version)
    if found is None:
        messages.error(request, INCOMPLETE)
        return redirect(version)
    content = write_workbook(found, standing=_standing(version), approved=version.status == Status.APPROVED)
    described = found["description"]
    return download(content, XLSX, f"{described['action'][:60]} {described['year']} v{number}", "xlsx")


@access.open_if_public
def scratch_workbook(request: HttpRequest, pk: UUID) -> HttpResponse:
    draft = ScratchDraft(scratch := load_scratch(request, pk))
    calculation = draft.calculate(scratch.inputs)
    if calculation.errors:
        messages.error(request, INCOMPLETE)
        return redirect(draft.url(CHECK))
    content = write_workbook(record(calculation), str(scratch))
    return download(content, XLSX, f"{str(scratch)[:60]} {scratch.year}", "xlsx")


def _standing(version: Version) -> str:
    if version.status != Status.APPROVED:
        return f"Not approved. Status of version {version.number}: {version.get_status_display().lower()}."
    day = dateformat.format(timezone.localtime(version.decided_at), "j F Y")
    return (
        f"Version {version.number}, approved by {version.decided_name} on {day}. The approval is of the recorded "
        f"figures alone.\nFingerprint of the record: {version.fingerprint}"
    )

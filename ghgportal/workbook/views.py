from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from ghgportal.accounts.dates import day
from ghgportal.catalogue.calculator import ScratchDraft, load_scratch
from ghgportal.projects import access
from ghgportal.projects.models import Status, Version
from ghgportal.projects.records import record_of
from ghgportal.reports.views import download
from ghgportal.sheets.writing import XLSX
from ghgportal.workbook.writer import write_workbook
from methodologies.engine.record import record
from methodologies.wizard.drafts import CHECK

INCOMPLETE = gettext_noop("There is no workbook until the calculation is complete.")


def version_workbook(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version = access.load(request, Version, estimate=pk, number=number)
    found = record_of(version)
    if found is None:
        messages.error(request, _(INCOMPLETE))
        return redirect(version)
    content = write_workbook(found, standing=_standing(version), approved=version.status == Status.APPROVED)
    described = found["description"]
    return download(content, XLSX, f"{described['action'][:60]} {described['year']} v{number}", "xlsx")


@access.open_if_public
def scratch_workbook(request: HttpRequest, pk: UUID) -> HttpResponse:
    draft = ScratchDraft(scratch := load_scratch(request, pk))
    calculation = draft.calculate(scratch.inputs)
    if calculation.errors:
        messages.error(request, _(INCOMPLETE))
        return redirect(draft.url(CHECK))
    content = write_workbook(record(calculation), str(scratch))
    return download(content, XLSX, f"{str(scratch)[:60]} {scratch.year}", "xlsx")


def _standing(version: Version) -> str:
    if version.status != Status.APPROVED:
        return _("Not approved. Status of version {number}: {status}.").format(
            number=version.number, status=version.get_status_display().lower()
        )
    return _(
        "Version {number}, approved by {decided_name} on {decided_at}. The approval is of the recorded "
        "figures alone.\nFingerprint of the record: {fingerprint}"
    ).format(
        number=version.number,
        decided_name=version.decided_name,
        decided_at=day(version.decided_at),
        fingerprint=version.fingerprint,
    )

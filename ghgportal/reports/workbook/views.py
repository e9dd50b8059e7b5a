from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from ghgportal.accounts.dates import day
from ghgportal.core.downloads import attachment, file_name
from ghgportal.projects import access
from ghgportal.projects.models import Status, Version
from ghgportal.projects.records import record_of
from ghgportal.reports.languages import LanguageField, written_in
from ghgportal.reports.version_reports import download_name
from ghgportal.reports.workbook.writer import write_workbook
from ghgportal.spreadsheets.writer import XLSX

INCOMPLETE = gettext_noop("There is no workbook until the calculation is complete.")


def version_workbook(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version = access.load(request, Version, estimate=pk, number=number)
    record = record_of(version)
    if record is None:
        messages.error(request, _(INCOMPLETE))
        return redirect(version)
    try:
        language = LanguageField().clean(request.GET.get("language"))
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect(version)
    with written_in(language, access.person_of(request)) as locale:
        approved = version.status == Status.APPROVED
        content = write_workbook(record, standing=_standing(version), approved=approved, locale=locale)
    return attachment(file_name(download_name(record, version), "xlsx"), XLSX, content)


def _standing(version: Version) -> str:
    if version.status != Status.APPROVED:
        return _("Not approved. Status of version {number}: {status}.").format(
            number=version.number, status=version.get_status_display().lower()
        )
    approval = _(
        "Version {number}, approved by {decided_name} on {decided_at}. The approval is of the recorded "
        "figures alone.\nFingerprint of the record: {fingerprint}"
    ).format(
        number=version.number,
        decided_name=version.decided_name,
        decided_at=day(version.decided_at),
        fingerprint=version.fingerprint,
    )
    if version.is_earlier_appraisal:
        return approval + "\n" + _("A later appraisal has been approved, so this one counts in no total.")
    return approval

"""One version's PDFs: the report of CLEER Table 112, and the appraisal annex."""

from django.http import HttpResponse
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person
from ghgportal.core.downloads import attachment, file_name
from ghgportal.core.errors import Refused
from ghgportal.projects.models import Kind, Version
from ghgportal.projects.records import work_out
from ghgportal.reports.pdf import PDF, render_pdf
from methodologies.engine.schema import Record


def download_name(record: Record, version: Version) -> str:
    description = record["description"]
    return f"{description['action'][:60]} {description['year']} v{version.number}"


def version_pdf(person: Person, version: Version, paper: str, annex: bool) -> HttpResponse:
    record = work_out(version).record
    if record is None:
        raise Refused(_("There is no report until the calculation is complete."))
    if annex and version.kind != Kind.EXPECTED:
        raise Refused(_("An appraisal annex is for an expected reduction, and this one is achieved."))
    context = {"version": version, "record": record, "locale": person.number_format}
    content = render_pdf("reports/annex.html" if annex else "reports/action_report.html", context, paper)
    name = download_name(record, version)
    if annex:
        name = _("{name} annex").format(name=name)
    return attachment(file_name(name, "pdf"), PDF, content)

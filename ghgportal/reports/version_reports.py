"""One version's PDFs: the action report, its CLEER Table 112 alone, and the appraisal annex."""

from dataclasses import dataclass

from django.http import HttpResponse
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person
from ghgportal.core.downloads import attachment, file_name
from ghgportal.core.errors import Refused
from ghgportal.projects.models import Kind, Version
from ghgportal.projects.records import work_out
from ghgportal.reports.languages import written_in
from ghgportal.reports.notices import is_adb, translation_notices
from ghgportal.reports.pdf import PDF, render_pdf
from methodologies.engine.schema import Record
from methodologies.engine.words import gettext_noop


@dataclass(frozen=True)
class Document:
    template: str
    file_name: str = ""  # Words around the version's own name, if any.


ACTION_REPORT = Document("reports/action_report.html")
TABLE_112 = Document("reports/table112_report.html", gettext_noop("{name} Table 112"))
ANNEX = Document("reports/annex.html", gettext_noop("{name} annex"))


def download_name(record: Record, version: Version) -> str:
    description = record["description"]
    return f"{description['action'][:60]} {description['year']} v{version.number}"


def version_pdf(person: Person, version: Version, paper: str, document: Document, language: str = "") -> HttpResponse:
    record = work_out(version).record
    if record is None:
        raise Refused(_("There is no report until the calculation is complete."))
    if document is ANNEX and version.kind != Kind.EXPECTED:
        raise Refused(_("An appraisal annex is for an expected reduction, and this one is achieved."))
    name = download_name(record, version)
    with written_in(language, person) as locale:
        notices = translation_notices(is_adb(version.methodology))
        context = {"version": version, "record": record, "locale": locale, "translation_notices": notices}
        content = render_pdf(document.template, context, paper)
        if document.file_name:
            name = _(document.file_name).format(name=name)
    return attachment(file_name(name, "pdf"), PDF, content)

from collections.abc import Iterator

from django.core.exceptions import PermissionDenied
from django.utils import timezone
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person
from ghgportal.audit.forms import FilterForm
from ghgportal.jobs.runner import Outcome, Progress
from ghgportal.spreadsheets.writer import write_csv

HEADINGS = ["When", "Who", "Kind", "About", "What", "IP address"]


def export(person: Person, progress: Progress, filters: dict[str, str]) -> Outcome:
    form = FilterForm(filters)
    if not (person.is_staff and form.is_valid()):
        raise PermissionDenied(_("Only admins read the audit log."))
    log = form.log()
    total = log.count()

    def rows() -> Iterator[list[str]]:
        for done, entry in enumerate(log):
            progress(done, total)
            when = timezone.localtime(entry.when).isoformat(timespec="seconds")
            yield [when, entry.who, entry.kind, entry.subject, "\n".join(entry.what), entry.address]

    name = f"audit-log-{timezone.localdate()}.csv"
    return Outcome(name, "text/csv; charset=utf-8", write_csv(HEADINGS, rows()))

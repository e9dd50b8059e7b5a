"""Asking for a reporting year that the portal lacks, and an admin's answer."""

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone, translation

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused
from ghgportal.core.history import delete_as, save_as
from ghgportal.core.names import is_taken
from ghgportal.projects import access, rules
from ghgportal.projects.admin_mail import tell, tell_admins
from ghgportal.projects.models import ReportingYear, YearRequest
from methodologies.cases import YEARS
from methodologies.engine.words import Phrase, _, joined, translated, verbatim

SENTENCE = Phrase("{words}.")


@transaction.atomic
def ask_for_year(person: Person, number: int, reason: str = "") -> YearRequest:
    """Asking twice is the same as asking once."""
    access.require(person, Role.OFFICER)
    _require_possible(number)
    if existing := ReportingYear.objects.filter(year=number).first():
        raise Refused(rules.why_closed(existing) or _("{year} is already open.").format(year=existing), "year")
    Person.objects.select_for_update(no_key=True).get(pk=person.pk)  # A double click waits here.
    if earlier := YearRequest.objects.filter(year=number, asked_by=person).first():
        return earlier
    request = YearRequest(year=number, asked_by=person, reason=reason.strip())
    save_as(person, request)
    subject = _("{who} asks for the reporting year {year}").format(who=person.name, year=number)
    text = joined(" ", [SENTENCE(words=subject), verbatim(request.reason)])
    tell_admins(person, subject, text, reverse("missing_year"))
    return request


@transaction.atomic
def add_year(person: Person, number: int) -> ReportingYear:
    """On the fiscal calendar. A year that is already there stays as it is."""
    _require_admin(person)
    _require_possible(number)
    list(ReportingYear.objects.select_for_update(no_key=True).order_by("pk").values_list("pk"))
    year = ReportingYear.objects.filter(year=number).first()
    if year is None:
        year = ReportingYear.fiscal(number)
        if is_taken(ReportingYear.objects.all(), year, year.label, "label"):
            message = _("Another year has the label {label}. Add this one in the admin, with a label of its own.")
            raise Refused(message.format(label=year.label), "year")
        save_as(person, year)
    grant_requests(person, year)
    return year


def grant_requests(person: Person, year: ReportingYear) -> None:
    """Once the year is there, however it was added."""
    _answer(person, year.year, _("The reporting year {year} has been added").format(year=year))


@transaction.atomic
def decline_year(person: Person, number: int) -> None:
    _require_admin(person)
    _answer(person, number, _("The reporting year {year} will not be added").format(year=number))


def requests_seen_by(person: Person) -> QuerySet[YearRequest]:
    """An admin sees all that wait, and anyone else their own."""
    waiting = YearRequest.objects.select_related("asked_by")
    return waiting if person.is_admin else waiting.filter(asked_by=person)


def _answer(person: Person, number: int, answer: str) -> None:
    requests = YearRequest.objects.filter(year=number)
    askers = Person.objects.filter(pk__in=requests.values("asked_by")).exclude(pk=person.pk)
    tell(askers, answer, SENTENCE(words=answer), reverse("home"))
    with translation.override(settings.LANGUAGE_CODE):  # It is stored for every reader.
        reason = str(translated(answer))
    for request in requests:
        request._change_reason = reason  # type: ignore[attr-defined]
        delete_as(person, request)


def _require_admin(person: Person) -> None:
    if not person.is_staff:
        raise PermissionDenied(_("Only an admin can add or decline a reporting year."))


def _require_possible(number: int) -> None:
    last = timezone.localdate().year + 1
    if not YEARS[0] <= number <= last:
        raise Refused(_("Give a year from {first} to {last}.").format(first=YEARS[0], last=last), "year")

"""Email between officers and admins. It is sent by the worker, once the change that it tells of is stored."""

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import QuerySet

from ghgportal.accounts.models import Person
from ghgportal.mail import outbox


def tell(people: QuerySet[Person], subject: str, text: str, path: str) -> None:
    """`path` is that of the page to open."""
    if not settings.HAS_MAIL_SERVER:
        return
    addresses = list(people.filter(is_active=True).values_list("email", flat=True))
    outbox.queue(EmailMessage(subject, f"{text}\n\n{settings.LINK_URL}{path}\n", to=addresses))


def tell_admins(sender: Person, subject: str, text: str, path: str) -> None:
    tell(Person.objects.filter(is_admin=True).exclude(pk=sender.pk), subject, text, path)

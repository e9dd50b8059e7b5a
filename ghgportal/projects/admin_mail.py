"""Email between officers and admins. It is sent by the worker, once the change that it tells of is stored."""

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import QuerySet

from ghgportal.accounts.languages import writing_to
from ghgportal.accounts.models import Person
from ghgportal.mail import outbox
from methodologies.engine.words import translated


def tell(people: QuerySet[Person], subject: str, text: str, path: str) -> None:
    """Each reads the Messages in their own language. `path` is that of the page to open."""
    if not settings.HAS_MAIL_SERVER:
        return
    for person in people.filter(is_active=True):
        with writing_to(person):
            body = f"{translated(text)}\n\n{settings.LINK_URL}{path}\n"
            outbox.queue(EmailMessage(translated(subject), body, to=[person.email]))


def tell_admins(sender: Person, subject: str, text: str, path: str) -> None:
    tell(Person.objects.filter(is_admin=True).exclude(pk=sender.pk), subject, text, path)

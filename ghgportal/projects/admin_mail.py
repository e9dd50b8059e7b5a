"""Email between officers and admins. It is sent by the worker, once the change that it tells of is stored."""

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import transaction
from django.db.models import QuerySet
from django_tasks import task

from ghgportal.accounts.models import Person


def tell(people: QuerySet[Person], subject: str, text: str, path: str) -> None:
    """`path` is that of the page to open."""
    if not settings.HAS_MAIL_SERVER:
        return
    addresses = list(people.filter(is_active=True).values_list("email", flat=True))
    one_line = " ".join(subject.split())
    body = f"{text}\n\n{settings.LINK_URL}{path}\n"

    def queue() -> None:
        for address in addresses:
            send.enqueue(address, one_line, body)

    transaction.on_commit(queue, robust=True)


def tell_admins(sender: Person, subject: str, text: str, path: str) -> None:
    tell(Person.objects.filter(is_admin=True).exclude(pk=sender.pk), subject, text, path)


@task()
def send(address: str, subject: str, body: str) -> None:
    EmailMessage(subject, body, to=[address], headers={"Auto-Submitted": "auto-generated"}).send()

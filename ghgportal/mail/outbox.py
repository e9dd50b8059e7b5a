"""The way in for all email. No page or job talks to the mail server; `delivery` does."""

from django.core.mail import EmailMessage

from ghgportal.core import nul
from ghgportal.mail.models import Email


def queue(message: EmailMessage) -> None:
    """Stores its plain text in the caller's transaction, so it is sent only if the change that it tells of is kept.

    Each recipient gets a message of their own, which is tried again without regard to the others.
    """
    subject = " ".join(str(message.subject).split()).replace("\0", nul.SIGN)
    body = str(message.body).replace("\0", nul.SIGN)
    for address in message.recipients():
        Email.objects.create(address=address, subject=subject, body=body)

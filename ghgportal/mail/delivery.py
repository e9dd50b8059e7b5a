"""Hands queued email to the mail server, and tries again after a failure that may pass."""

import logging
import smtplib
import ssl
import time
from contextlib import suppress
from datetime import timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import DatabaseError, close_old_connections
from django.utils import timezone

from ghgportal.core.outages import outage_of, pauses
from ghgportal.mail.models import Email

FIRST_WAIT = timedelta(minutes=1)
LONGEST_WAIT = timedelta(hours=1)
TRIED_FOR = timedelta(days=1)  # Well within the life of a set-password link.
CLAIMED_FOR = timedelta(minutes=5)  # If its worker dies, an email is due again after this.

logger = logging.getLogger(__name__)


def send_next() -> bool:
    """Tries the email that has been due for longest. False if none is due."""
    now = timezone.now()
    email = Email.objects.filter(due__lte=now).order_by("due").first()
    if email is None:
        return False
    email.attempts += 1
    unclaimed = Email.objects.filter(pk=email.pk, due=email.due)  # Another worker may have found it too.
    if unclaimed.update(due=now + CLAIMED_FOR, attempts=email.attempts):
        try:
            _hand_over(email)
        except Exception as error:
            _note_failure(email, error)
        else:
            _forget(email)
    return True


def _hand_over(email: Email) -> None:
    # The same id at each attempt lets a mailbox drop a copy, if the server took the message and its answer was lost.
    headers = {
        "Message-ID": f"<{email.pk}@{urlsplit(settings.LINK_URL).hostname}>",
        "Auto-Submitted": "auto-generated",
    }
    server = get_connection()
    try:
        server.open()
        EmailMessage(email.subject, email.body, to=[email.address], headers=headers, connection=server).send()
    finally:
        with suppress(OSError):  # A failure to say goodbye does not undo the sending.
            server.close()


def _forget(email: Email) -> None:
    """Waits out an outage of the database, since an email that stayed there would be sent again."""
    for pause in pauses():
        try:
            Email.objects.filter(pk=email.pk).delete()
            return
        except DatabaseError as error:
            if not outage_of(error):
                raise
        close_old_connections()
        time.sleep(pause)


def _note_failure(email: Email, error: Exception) -> None:
    now = timezone.now()
    email.error = _in_words(error)
    if _may_pass(error) and now < email.created + TRIED_FOR:
        email.due = now + min(FIRST_WAIT * 2 ** min(email.attempts - 1, 10), LONGEST_WAIT)
        if email.attempts == 1:
            logger.warning("The email to %s is delayed, and will be tried again: %s", email.address, email.error)
    else:
        email.due = None
        email.body = ""
        logger.error("The email to %s could not be sent: %s", email.address, email.error)
    email.save()


def _may_pass(error: Exception) -> bool:
    if reply := _reply_in(error):
        code, _text = reply
        return not 500 <= code <= 599
    if isinstance(error, smtplib.SMTPNotSupportedError | ssl.SSLCertVerificationError):
        return False
    return isinstance(error, OSError)  # Such as a timeout, or a refused or dropped connection.


def _in_words(error: Exception) -> str:
    words = str(error) or type(error).__name__
    if reply := _reply_in(error):
        code, text = reply
        words = f"{code} {text.decode(errors='replace') if isinstance(text, bytes) else text}"
    return " ".join(words.replace("\0", " ").split())[:300]


def _reply_in(error: Exception) -> tuple[int, bytes | str] | None:
    """The mail server's code and text, if it answered."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return next(iter(error.recipients.values()))
    if isinstance(error, smtplib.SMTPResponseException):
        return error.smtp_code, error.smtp_error
    return None

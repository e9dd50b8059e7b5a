"""What follows from signing in, and from adding a second factor."""

import time
from typing import Any

from allauth.mfa.signals import authenticator_added
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.signals import user_logged_in
from django.dispatch import receiver
from django.http import HttpRequest

from ghgportal.accounts.adapter import SIGNED_IN_AT
from ghgportal.accounts.languages import adopt_on_signing_in
from ghgportal.accounts.models import Person


@receiver(user_logged_in)
def note_sign_in_time(request: HttpRequest, **signal: Any) -> None:
    request.session[SIGNED_IN_AT] = time.time()


@receiver(user_logged_in)
def keep_language(request: HttpRequest, user: Person, **signal: Any) -> None:
    adopt_on_signing_in(request, user)


@receiver(authenticator_added)
def end_sessions_that_gave_no_code(request: HttpRequest, user: Person, **signal: Any) -> None:
    user.end_sessions()
    update_session_auth_hash(request, user)

"""Who typed a form, when the sign-in under which its page was opened is over.

Each sign-in has a CSRF secret of its own, and every form carries it. A signed cookie lists this browser's last few
secrets, and the person to whom each belonged. Another site can neither read a secret nor sign the cookie.
"""

import hashlib
from typing import NamedTuple

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.middleware import csrf

COOKIE = "sign_ins"
MOST_REMEMBERED = 10


class SignIn(NamedTuple):
    key: str  # A digest of its CSRF secret.
    person_id: int


def sign_ins_at(request: HttpRequest) -> list[SignIn]:
    """This browser's sign-ins, oldest first."""
    cookie = request.get_signed_cookie(COOKIE, "")
    if not cookie:
        return []
    pairs = [each.split(".") for each in cookie.split("|")]
    return [SignIn(key, int(person_id)) for key, person_id in pairs]


def sign_in_behind_form(request: HttpRequest) -> SignIn | None:
    token = request.POST.get("csrfmiddlewaretoken", "")
    if len(token) != csrf.CSRF_TOKEN_LENGTH or not set(token) <= set(csrf.CSRF_ALLOWED_CHARS):
        return None
    key = _key_of(csrf._unmask_cipher_token(token))  # type: ignore[attr-defined]
    return next((each for each in reversed(sign_ins_at(request)) if each.key == key), None)


def remember_sign_in(request: HttpRequest, response: HttpResponseBase) -> None:
    if "CSRF_COOKIE" not in request.META or SESSION_KEY not in request.session:
        return
    current = SignIn(_key_of(request.META["CSRF_COOKIE"]), int(request.session[SESSION_KEY]))
    known = sign_ins_at(request)
    if current not in known:
        latest = [*known, current][-MOST_REMEMBERED:]
        response.set_signed_cookie(
            COOKIE,
            "|".join(f"{each.key}.{each.person_id}" for each in latest),
            max_age=settings.CSRF_COOKIE_AGE,
            secure=settings.CSRF_COOKIE_SECURE,
            httponly=True,
            samesite="Lax",
        )


def _key_of(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()[:32]

import base64
import hmac
import re
import time

from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP
from django.test import Client
from django.urls import reverse

PASSWORD = "granite kettle meadow"
NEW_PASSWORD = "lantern orchard pebble"
SECRET = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"


def sign_in(client, email, password=PASSWORD):
    return client.post(reverse("account_login"), {"login": email, "password": password}, follow=True)


def signed_in(client):
    return client.get(reverse("profile")).status_code == 200


def link_in(text):
    return re.search(r"https?://[^/]+/accounts/password/link/[\w-]+/", text)[0]


def use_link(link):
    """Whether a new visitor can set a password with the link, and ends up signed in."""
    client = Client()
    form = client.get(link, follow=True).request["PATH_INFO"]
    client.post(form, {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})
    return signed_in(client)


def code_for(secret):
    """What an authenticator app shows now, by RFC 6238."""
    digest = hmac.digest(base64.b32decode(secret), (int(time.time()) // 30).to_bytes(8), "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"


def give_two_step(person):
    """Returns the person's recovery codes."""
    TOTP.activate(person, SECRET)
    return RecoveryCodes.activate(person).get_unused_codes()


def enter_code(client, code):
    return client.post(reverse("mfa_authenticate"), {"code": code}, follow=True)

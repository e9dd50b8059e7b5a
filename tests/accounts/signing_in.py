import re

from django.test import Client
from django.urls import reverse

PASSWORD = "granite kettle meadow"
NEW_PASSWORD = "lantern orchard pebble"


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

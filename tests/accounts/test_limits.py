"""The limits on signing in, for people who share an address and behind proxies."""

import pytest
from django.test import Client
from django.urls import reverse

from ghgportal.accounts.addresses import client_address
from ghgportal.accounts.links import new_password_path
from ghgportal.audit.models import Event
from tests.accounts.signing_in import sign_in, signed_in, use_link

PROXY = "127.0.0.1"  # The test client's own address.


def test_an_office_at_one_address_is_not_locked_out_by_its_typos(client, person):
    for number in range(30):
        assert "is not right" in sign_in(client, f"colleague{number}@example.org", "mistyped").text
    sign_in(client, person.email)
    assert signed_in(client)


def test_a_roomful_can_ask_for_links_and_set_passwords_together(client, person, mail_server):
    path, _expires = new_password_path(person)
    form = client.get(path).url
    for number in range(30):
        asked = client.post(reverse("account_reset_password"), {"email": f"colleague{number}@example.org"})
        assert asked.status_code == 302
        assert client.post(form, {}).status_code == 200
    assert use_link(path)


@pytest.mark.parametrize(
    ("proxies", "header", "expected"),
    [
        (0, "192.0.2.1", PROXY),
        (1, None, PROXY),
        (1, "", PROXY),
        (1, "192.0.2.9, 192.0.2.1", "192.0.2.1"),
        (2, "192.0.2.9,192.0.2.1 , 10.0.0.1", "192.0.2.1"),
        (2, "192.0.2.1", PROXY),
        (1, "192.0.2.1:51234", "192.0.2.1"),
        (1, "2001:DB8::1", "2001:db8::1"),
        (1, "[2001:db8::1]", "2001:db8::1"),
        (1, "[2001:db8::1]:443", "2001:db8::1"),
        (1, "fe80::1%eth0", "fe80::1"),
        (1, "192.0.2.9, unknown", PROXY),
        (1, "192.0.2.9,", PROXY),
        (1, "<é> 999.1.1.1:[", PROXY),
    ],
)
def test_any_forwarded_header_signs_in_and_logs_an_address(person, settings, proxies, header, expected):
    settings.ALLAUTH_TRUSTED_PROXY_COUNT = proxies
    client = Client(headers={} if header is None else {"X-Forwarded-For": header})
    sign_in(client, person.email)
    assert signed_in(client)
    assert Event.objects.get().address == expected


def test_a_unix_socket_has_an_address_too(rf):
    assert client_address(rf.get("/", REMOTE_ADDR="")) == "0.0.0.0"


@pytest.mark.parametrize(
    ("proxies", "header"),
    [
        (1, "192.0.2.{}, 192.0.2.100"),
        (1, "192.0.2.100:500{}"),
        (1, "192.0.2.{}, unknown"),
        (1, "x{}"),
        (2, "192.0.2.{}"),
    ],
)
def test_changing_the_forwarded_header_does_not_escape_the_limit_on_an_address(settings, proxies, header):
    def attempt(number):
        client = Client(headers={"X-Forwarded-For": header.format(number)})
        return sign_in(client, f"colleague{number}@example.org", "wrong").text

    settings.ALLAUTH_TRUSTED_PROXY_COUNT = proxies
    limits = settings.ACCOUNT_RATE_LIMITS
    settings.ACCOUNT_RATE_LIMITS = limits | {"login_failed": limits["login_failed"].replace("60/m/ip", "2/h/ip")}
    assert ["Too many failed attempts" in attempt(number) for number in (1, 2, 3)] == [False, False, True]

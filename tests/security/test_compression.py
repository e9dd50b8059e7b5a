import gzip
import re

import brotli
import pytest
from django.http import FileResponse, HttpResponse, JsonResponse, StreamingHttpResponse
from django.urls import reverse

from ghgportal.accounts import compression
from ghgportal.core.downloads import attachment
from tests.accounts.signing_in import code_for, link_in

OWN = {"Accept-Encoding": "gzip, br", "Sec-Fetch-Site": "same-origin"}
FOREIGN = OWN | {"Sec-Fetch-Site": "cross-site"}


def is_compressed(response):
    return "Content-Encoding" in response


@pytest.mark.parametrize(("encoding", "unpack"), [("br", brotli.decompress), ("gzip", gzip.decompress)])
def test_a_page_comes_whole_with_a_new_size_and_a_new_csrf_token(people, client_of, encoding, unpack):
    client = client_of(people.officer)
    responses = [client.get("/", headers=OWN | {"Accept-Encoding": encoding}) for _ in range(8)]
    pages = [unpack(response.content).decode() for response in responses]
    assert all(re.search(r"</html>\s*<!-- \w* -->$", page) for page in pages)
    assert all(int(response["Content-Length"]) == len(response.content) for response in responses)
    assert "Accept-Encoding" in responses[0]["Vary"]
    assert len({len(page) for page in pages}) > 1
    assert len({re.search(r'csrfmiddlewaretoken" value="(\w+)', page)[1] for page in pages}) == 8
    assert client.cookies["csrftoken"].value not in "".join(pages)


@pytest.mark.parametrize(
    ("origin", "compressed"),
    [
        ({"Sec-Fetch-Site": "same-origin"}, True),
        ({"Sec-Fetch-Site": "none"}, True),
        ({"Referer": "http://testserver/portfolio/"}, True),
        ({"Sec-Fetch-Site": "cross-site"}, False),
        ({"Sec-Fetch-Site": "same-site"}, False),
        ({"Sec-Fetch-Site": "cross-site", "Referer": "http://testserver/"}, False),
        ({"Referer": "http://testserver.example.org/"}, False),
        ({"Referer": "http://["}, False),
        ({}, False),
    ],
)
def test_words_from_another_site_are_never_compressed_with_figures(people, client_of, origin, compressed):
    headers = {"Accept-Encoding": "br", "Host": "testserver"} | origin
    response = client_of(people.officer).get(reverse("portfolio"), {"q": "a guess"}, headers=headers)
    assert is_compressed(response) == compressed
    assert b"a guess" in (brotli.decompress(response.content) if compressed else response.content)


def test_from_another_site_only_a_plain_link_is_compressed(people, client_of, make_version):
    client = client_of(people.officer)
    draft = make_version()
    step = reverse("wizard", args=[draft.estimate_id, "system"])
    assert is_compressed(client.get(draft.get_absolute_url(), headers=FOREIGN))
    assert not is_compressed(client.get("/a-guess/", headers=FOREIGN))
    with_note = client.get(step, {"errors": "a guess"}, headers=FOREIGN)
    assert 'name="shown"' in with_note.text and not is_compressed(with_note)
    posted = client.post(reverse("start"), {"name": "a guess"}, headers=FOREIGN)
    assert posted.status_code == 200 and not is_compressed(posted)
    client.get(reverse("export", args=["csv"]), {"year": "a guess"}, headers=FOREIGN)
    assert "Nothing was exported" in client.get("/", headers=FOREIGN).text
    assert is_compressed(client.get("/", headers=FOREIGN))


def test_tokens_keys_and_recovery_codes_are_never_compressed(people, client_of):
    client = client_of(people.officer)
    assert re.search(r"ghgportal_[\w-]{43}", client.post(reverse("tokens"), {"name": "Mine"}, headers=OWN).text)
    setting_up = client.get(reverse("mfa_activate_totp"), headers=OWN)
    assert setting_up.status_code == 200 and not is_compressed(setting_up)
    code = code_for(setting_up.context["form"].secret)
    codes = client.post(reverse("mfa_activate_totp"), {"code": code}, headers=OWN, follow=True)
    assert codes.context["unused_codes"][0] in codes.text


def test_a_set_password_link_is_never_compressed_on_any_page(people, client_of):
    client = client_of(people.admin)
    client.post(reverse("admin:accounts_person_link", args=[people.officer.pk]))
    assert link_in(client.get("/", headers=OWN).text)
    assert is_compressed(client.get("/", headers=OWN))


@pytest.mark.parametrize(
    "make",
    [
        lambda text: attachment("page.html", "text/html", text.encode()),
        lambda text: HttpResponse(text, content_type="application/pdf"),
        lambda text: JsonResponse({"text": text}),
        lambda text: FileResponse([text]),
        lambda text: StreamingHttpResponse([text]),
    ],
)
def test_downloads_streams_and_the_api_are_sent_as_they_are(rf, make):
    text = "a" * 5000
    response = compression.middleware(lambda request: make(text))(rf.get("/", headers=OWN))
    assert not is_compressed(response)
    assert response.getvalue() == make(text).getvalue()

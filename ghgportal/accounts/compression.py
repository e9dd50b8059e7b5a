"""Compresses pages, except where the compressed size could give a secret away.

In the BREACH attack, another site makes a browser ask for a page many times with guesses in the request. A guess that
matches a secret on the page makes it smaller, which shows on the wire in spite of TLS. Django's GZipMiddleware only
adds random padding, which more requests average out. Here a page that may hold such a guess is not compressed at all.
"""

import secrets
from urllib.parse import urlsplit

from django.contrib.messages import get_messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.cache import patch_vary_headers

from ghgportal.accounts.headers import Handler
from ghgportal.core.encodings import accepted_encoding, compress

ACCOUNT_PAGES = "/accounts/"  # Among them are all that show API tokens, two-step keys, recovery codes and kept forms.
PASSWORD_LINK = b"/accounts/password/link/"  # It comes in a message, which any page may show.
LEAST_BYTES = 500
MOST_PADDING = 100


def middleware(get_response: Handler) -> Handler:
    def compressing_pages(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if not isinstance(response, HttpResponse) or not _is_page(response):
            return response
        patch_vary_headers(response, ["Accept-Encoding"])
        encoding = accepted_encoding(request)
        if encoding and not _may_hold_credentials(request, response) and not _may_hold_a_guess(request, response):
            response.content = compress(response.content + _padding(), encoding)
            response["Content-Encoding"] = encoding
            response["Content-Length"] = len(response.content)
        return response

    return compressing_pages


def _is_page(response: HttpResponse) -> bool:
    is_html = response.get("Content-Type", "").startswith("text/html")
    is_left_alone = "Content-Disposition" in response or "Content-Encoding" in response
    return is_html and not is_left_alone and len(response.content) >= LEAST_BYTES


def _may_hold_credentials(request: HttpRequest, response: HttpResponse) -> bool:
    return request.path_info.startswith(ACCOUNT_PAGES) or PASSWORD_LINK in response.content


def _may_hold_a_guess(request: HttpRequest, response: HttpResponse) -> bool:
    """A plain link from elsewhere, as in an email, can only name a page that exists. Anything more may carry words."""
    if _is_own_request(request):
        return False
    is_plain_link = request.method == "GET" and not request.META.get("QUERY_STRING") and response.status_code == 200
    # A message may quote the request that was redirected here.
    shows_messages = getattr(get_messages(request), "used", False)
    return shows_messages or not is_plain_link


def _is_own_request(request: HttpRequest) -> bool:
    """Whether the person asked from one of the portal's pages, or from the address bar. No site can forge these headers."""
    if site := request.headers.get("Sec-Fetch-Site"):
        return site in ("same-origin", "none")
    # Older browsers, and all over plain HTTP, say only which page they came from.
    try:
        referrer = urlsplit(request.headers.get("Referer", ""))
    except ValueError:
        return False
    return (referrer.scheme, referrer.netloc) == (request.scheme, request.headers.get("Host"))


def _padding() -> bytes:
    """A comment that does not compress, so that no page has the same size twice."""
    return f"<!-- {secrets.token_hex(secrets.randbelow(MOST_PADDING))} -->".encode()

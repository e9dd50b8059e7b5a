"""The language of each request: the person's own, or else the one that this browser chose or prefers."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils import translation

from ghgportal.accounts.dates import formats_of
from ghgportal.accounts.headers import Handler
from ghgportal.accounts.models import Person, usual_number_format
from ghgportal.core.history import save_as

CHOSEN = "chosen_language"  # In the session of someone who chose before signing in.


def middleware(get_response: Handler) -> Handler:
    """Follows Django's own, which has set the browser's language without the database."""

    def in_own_language(request: HttpRequest) -> HttpResponseBase:
        if language := _own_language(request.user):
            translation.activate(language)
            request.LANGUAGE_CODE = language
        response = get_response(request)
        # The cookie is for the pages that cannot know who is reading: signing in, and outages.
        language = _own_language(request.user)
        is_program = "Authorization" in request.headers
        if language and not is_program and request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME) != language:
            remember(response, language)
        return response

    return in_own_language


def remember(response: HttpResponseBase, language: str) -> None:
    response.set_cookie(
        settings.LANGUAGE_COOKIE_NAME,
        language,
        max_age=settings.CSRF_COOKIE_AGE,
        secure=settings.CSRF_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def choose(person: Person, language: str) -> None:
    if language != person.language:
        person.set_language(language)
        save_as(person, person, update_fields=["language", "number_format"])


def adopt_on_signing_in(request: HttpRequest, person: Person) -> None:
    """Keeps a language that was just chosen. Someone who has none gets the page's, so that their emails match it."""
    shown = getattr(request, "LANGUAGE_CODE", "")
    is_all_english = shown == settings.LANGUAGE_CODE == "en"
    if chosen := request.session.pop(CHOSEN, ""):
        choose(person, chosen)
    elif shown and not person.language and not is_all_english:
        choose(person, shown)
    if language := _own_language(person):
        translation.activate(language)


@contextmanager
def writing_to(person: Person) -> Iterator[None]:
    """For an email: the reader's language and dates, whoever caused it."""
    with translation.override(_own_language(person) or settings.LANGUAGE_CODE), formats_of(person):
        yield


def number_format_of(reader: object) -> str:
    """A visitor's follows the language of the page."""
    return reader.number_format if isinstance(reader, Person) else usual_number_format(translation.get_language())


def _own_language(reader: object) -> str:
    """Empty too if the portal no longer has it."""
    language = getattr(reader, "language", "")
    return language if language in dict(settings.LANGUAGES) else ""

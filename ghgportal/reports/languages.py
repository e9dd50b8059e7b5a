"""A report in another language than its reader's. Only its words and formats change."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.utils import translation
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy

from ghgportal.accounts.dates import formats_of
from ghgportal.accounts.models import Person, languages, usual_number_format


class LanguageField(forms.ChoiceField):
    """Empty for the language of the page."""

    def __init__(self) -> None:
        words = gettext_lazy("The language must be one of: {codes}.")
        super().__init__(
            choices=languages,
            required=False,
            label=gettext_lazy("Language"),
            error_messages={"invalid_choice": format_lazy(words, codes=", ".join(dict(settings.LANGUAGES)))},
        )


@contextmanager
def written_in(language: str, person: Person) -> Iterator[str]:
    """Gives the number format. A person's own formats hold in their own language, and the usual ones in any other."""
    is_own = language in ("", person.language or translation.get_language())
    with (
        translation.override(language or translation.get_language()),
        formats_of(person if is_own else AnonymousUser()),
    ):
        yield person.number_format if is_own else usual_number_format(language)

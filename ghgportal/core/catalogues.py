"""Translations are read from their `.po` files, so nothing is compiled, written or out of date."""

import io
from gettext import GNUTranslations
from pathlib import Path

from django.conf import settings
from django.utils.translation import to_locale, trans_real


def file_of(language: str, folder: Path | str | None = None) -> Path:
    return Path(folder or settings.LOCALE_PATHS[0], to_locale(language), "LC_MESSAGES", "django.po")


def read_po_files() -> None:
    """Django has no setting for this. It makes each language's translation once, when that is first used."""
    trans_real.DjangoTranslation = _FromPoFiles  # type: ignore[misc]


class _FromPoFiles(trans_real.DjangoTranslation):
    def _add_local_translations(self) -> None:
        super()._add_local_translations()  # type: ignore[misc]
        language = self.language()
        for folder in reversed(settings.LOCALE_PATHS):
            for code in dict.fromkeys([language.partition("-")[0], language]):
                if (file := file_of(code, folder)).exists():
                    self.merge(_compiled(file))


def _compiled(file: Path) -> GNUTranslations:
    from babel.messages import mofile, pofile  # Spares English the import.

    with file.open("rb") as text:
        catalogue = pofile.read_po(text)
    for message in catalogue.obsolete.values():  # A frozen record may still have words that the code has not.
        catalogue[message.id] = message
    compiled = io.BytesIO()
    mofile.write_mo(compiled, catalogue)
    compiled.seek(0)
    return GNUTranslations(compiled)

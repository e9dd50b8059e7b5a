"""The `.po` files that ship."""

import io
from functools import cache

import pytest
from babel.messages import Catalog
from django.core.management import CommandError, call_command
from django.utils.translation import trans_real

from ghgportal.core.catalogues import file_of
from ghgportal.management import translations
from ghgportal.management.marked_words import Words

all_words = cache(translations.all_words)


@pytest.mark.parametrize("language", ["fr", "es"])
def test_every_message_is_translated_with_its_placeholders(language):
    catalogue = translations.updated(translations.read(language), all_words())
    assert list(translations.faults(catalogue)) == [], "Run `ghgportal update_translations`, and translate these."


@pytest.mark.parametrize(
    ("english", "french", "fault"),
    [
        ("{a} of {b}", "{b} : {a}", ""),
        ("10% of it", "10 % du total", ""),
        (("One row", "{count} rows"), ("{count} ligne", "{count} lignes"), ""),
        ("{a} of {b}", "", "untranslated"),
        (("One row", "{count} rows"), ("Une ligne", ""), "untranslated"),
        (("One row", "{count} rows"), ("Une ligne", "Des lignes"), "changed placeholder"),
        ("{name}", "{nom}", "changed placeholder"),
        ("{name}", "{name} }", "changed placeholder"),
        ("%(share)s%%", "%(share)s % du total", "changed placeholder"),
        ("<b>Stop</b>", "<b>Halte", "changed placeholder"),
        ("Give `year`", "Donnez `année`", "changed placeholder"),
    ],
)
def test_what_counts_as_a_fault(english, french, fault):
    catalogue = Catalog("fr")
    catalogue.add(english, french)
    assert "".join(translations.faults(catalogue)).partition(":")[0] == fault


def test_updating_lists_new_messages_and_keeps_old_ones_for_frozen_records(monkeypatch, settings, tmp_path):
    def update(*english):
        monkeypatch.setattr(translations, "all_words", lambda: list(map(Words, english)))
        listed = io.StringIO()
        with pytest.raises(CommandError, match="to translate or mend: 1"):
            call_command("update_translations", "de", stdout=listed)
        return listed.getvalue()

    settings.LOCALE_PATHS = [tmp_path]
    assert update("Old herd") == "de: untranslated: 'Old herd'\n"
    file = file_of("de")
    file.write_text(file.read_text().replace('herd"\nmsgstr ""', 'herd"\nmsgstr "Alte Herde"'))
    assert update("New herd") == "de: untranslated: 'New herd'\n"
    written = file.read_text()
    update("New herd")
    assert file.read_text() == written
    assert trans_real.DjangoTranslation("de").gettext("Old herd") == "Alte Herde"
    assert list(tmp_path.rglob("*.mo")) == []

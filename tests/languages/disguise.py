"""Messages in Cyrillic letters, so that whatever is still in Latin ones was not translated."""

import io
import re
import zipfile
from functools import cache
from pathlib import Path

from django.utils.translation import trans_real

from ghgportal.management.translations import all_words
from methodologies.engine import words

ROOT = Path(__file__).parents[2]
CYRILLIC = str.maketrans("abcdefghijklmnopqrstuvwxyz", "абцдефгхийклмнопярстувшжыз")
KEPT = re.compile(r"(%\(\w+\)\w|%%|%[sd]|\{\w*\}|<[^>]*>|&\w+;|`[^`]*`)")
# Units and the names of formats, which are the same in any language.
SYMBOLS = {"gal", "bbl", "toe", "therm", "kcal", "Btu", "Ccf", "Mcf", "min", "gpm", "exp", "Excel", "xlsx", "Letter"}
UNIT_WORD = re.compile(r"(?<=[/·])(?:year|month|week|day|head|unit)\b(?![/-])")


def disguised(text):
    return "".join(
        part if index % 2 else part.lower().translate(CYRILLIC) for index, part in enumerate(KEPT.split(text))
    )


def latin_words(text):
    found = re.findall(r"(?<![\w@/.-])[A-Za-z][a-z]{2,}(?![\w@/-])", text)
    return [word for word in found if word not in SYMBOLS] + UNIT_WORD.findall(text)


def workbook_text(content):
    with zipfile.ZipFile(io.BytesIO(content)) as workbook:
        return workbook.read("xl/sharedStrings.xml").decode()


@cache
def catalogue():
    return {text: disguised(text) for words in all_words() for text in (words.id, words.plural) if text}


def disguise_language(monkeypatch, settings, language):
    """A regional variant, so that nothing that is kept by language is shared with tests of the real one."""
    variant = {"fr": "fr-lu", "es": "es-cl"}[language]
    settings.LANGUAGES = [(variant, language)]
    settings.LANGUAGE_CODE = variant
    translation = trans_real.DjangoTranslation(variant)
    for entries in translation._catalog._catalogs:
        entries.update({key: disguised(text) for key, text in entries.items()})
    monkeypatch.setitem(trans_real._translations, variant, translation)


def disguise_records(monkeypatch):
    """Only what goes through the engine's translator changes. Templates' own words stay English."""
    known = catalogue()
    monkeypatch.setattr(words, "_translating", lambda: True)
    monkeypatch.setattr(words, "_translator", lambda text: known.get(text, text))
    monkeypatch.setattr(words, "_plural_translator", lambda singular, plural, count: known[plural])

"""A language in which each of the project's messages is its English in Cyrillic letters."""

import ast
import io
import re
import zipfile
from functools import cache
from pathlib import Path

from ghgportal.management.declared_words import declared_words
from methodologies.engine import words

ROOT = Path(__file__).parents[2]
CYRILLIC = str.maketrans("abcdefghijklmnopqrstuvwxyz", "абцдефгхийклмнопярстувшжыз")
KEPT = re.compile(r"(%\(\w+\)\w|%%|%s|\{\w*\}|<[^>]*>|&\w+;|`[^`]*`)")
# Units and the names of formats, which are the same in any language.
SYMBOLS = {"gal", "bbl", "toe", "therm", "kcal", "Btu", "Ccf", "Mcf", "min", "gpm", "exp", "Excel", "xlsx", "Letter"}
SYMBOLS |= {"head", "unit", "units", "day", "year"}  # As parts of a unit, which programs also write.


def disguised(text):
    return "".join(
        part if index % 2 else part.lower().translate(CYRILLIC) for index, part in enumerate(KEPT.split(text))
    )


def latin_words(text):
    found = re.findall(r"(?<![\w@/.-])[A-Za-z][a-z]{2,}(?![\w@/-])", text)
    return [word for word in found if word not in SYMBOLS]


def workbook_text(content):
    with zipfile.ZipFile(io.BytesIO(content)) as workbook:
        return workbook.read("xl/sharedStrings.xml").decode()


@cache
def catalogue():
    """What `makemessages` finds in the code that makes records, without the wait for xgettext."""
    marked = [
        argument.value
        for package in ("methodologies", "ghgportal/projects")
        for path in (ROOT / package).rglob("*.py")
        for call in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("_", "gettext_noop", "ngettext")
        for argument in call.args
        if isinstance(argument, ast.Constant) and isinstance(argument.value, str)
    ]
    return {text: disguised(text) for text in [*marked, *declared_words()]}


def disguise_records(monkeypatch):
    """Only what goes through the engine's translator changes. Templates' own words stay English."""
    known = catalogue()
    monkeypatch.setattr(words, "_translating", lambda: True)
    monkeypatch.setattr(words, "_translator", lambda text: known.get(text, text))
    monkeypatch.setattr(words, "_plural_translator", lambda singular, plural, count: known[plural])

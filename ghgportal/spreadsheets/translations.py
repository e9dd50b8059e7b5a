"""What the portal's English words are in its other languages, so that a file may be in any of them.

Ask only once English has failed: the catalogues are read on the first question, and English keeps its meaning.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path

from ghgportal.spreadsheets.headings.spelling import fold
from methodologies.engine.numbers import shorten
from methodologies.engine.words import _, either

LOCALE = Path(__file__).parents[1] / "locale"

_GENERATION = ("production", "production annuelle", "producción", "producción anual", "generación", "generación anual")
# What offices write, where the portal's pages may have another word. By the English, in lower case.
EVERYDAY = {
    "project": ("projet", "proyecto", "nom du projet", "nombre del proyecto"),
    "action": ("acción", "nom de l'action", "nombre de la acción"),
    "country": ("pays", "país", "code pays", "código de país"),
    "year": ("année", "año", "exercice", "año fiscal"),
    "methodology": ("méthodologie", "méthode", "metodología"),
    "plant": ("centrale", "central", "planta", "nom de la centrale", "nombre de la central"),
    "fuel": ("combustible", "carburant"),
    "capacity": (
        *("puissance", "puissance installée", "capacité", "capacité installée"),
        *("capacidad", "capacidad instalada", "potencia", "potencia instalada"),
    ),
    "generation": _GENERATION,
    "electricity generated": _GENERATION,
    "emission factor": ("facteur d'émission", "factor de emisión"),
    "capacity factor": ("facteur de charge", "facteur de capacité", "factor de planta", "factor de capacidad"),
    "diesel": ("gazole", "gasoil", "gasóleo"),
    "gasoline": ("essence", "gasolina"),
    "lpg": ("gpl", "glp"),
}

_STRINGS = r'(".*(?:\n".*)*)'
_ENTRY = re.compile(rf"\n(#, fuzzy.*\n(?:(?:#|msgctxt ).*\n)*)?msgid {_STRINGS}\nmsgstr {_STRINGS}")
_LONGEST = 200  # Anything longer is prose, and no heading or choice.


@cache
def catalogues() -> Mapping[str, Path]:
    """By language."""
    return {file.parts[-3]: file for file in sorted(LOCALE.glob("*/LC_MESSAGES/django.po"))}


def translations(english: str) -> tuple[str, ...]:
    """In every language. Letter case makes no difference, and a key's hyphens and underscores are spaces."""
    plain = _plain(english)
    return (*_by_english().get(plain, ()), *EVERYDAY.get(plain, ()))


def meanings(labels: Iterable[tuple[str, str]]) -> dict[str, set[str]]:
    """From keys and their English labels: by each folded translation, the keys that it could mean."""
    by_label = defaultdict(set)
    by_key = defaultdict(set)
    for key, label in labels:
        for text in translations(label):
            by_label[fold(text)].add(key)
        for text in translations(key):
            by_key[fold(text)].add(key)
    return {text: by_label[text] | by_key[text] for text in {*by_label, *by_key}}


def key_meant(text: str, known: Mapping[str, set[str]]) -> str | None:
    """`known` is what `meanings` gave. Raises ValueError if the text has more than one."""
    keys = known.get(fold(text), set())
    if len(keys) > 1:
        raise ValueError(could_mean(text, keys))
    return next(iter(keys), None)


def could_mean(text: str, keys: Iterable[str]) -> str:
    options = either(f"“{key}”" for key in sorted(keys))
    return _("“{text}” could mean {options}. Write the one that you mean.").format(text=shorten(text), options=options)


def _plain(english: str) -> str:
    return english.lower().replace("-", " ").replace("_", " ")


@cache
def _by_english() -> Mapping[str, list[str]]:
    found = defaultdict(list)
    for file in catalogues().values():
        for english, translation in _entries(file.read_text("utf-8")):
            found[_plain(english)].append(translation)
    return dict(found)


def _entries(catalogue: str) -> Iterator[tuple[str, str]]:
    """The short ones that have no plural. Babel's reader would add a second to the start of `calc`."""
    for fuzzy, english, translation in _ENTRY.findall(catalogue):
        if len(english) <= _LONGEST and not fuzzy and (text := _unquoted(translation)):
            yield _unquoted(english), text


def _unquoted(strings: str) -> str:
    text = strings.strip()[1:-1].replace('"\n"', "")
    return json.loads(f'"{text}"', strict=False) if "\\" in text else text

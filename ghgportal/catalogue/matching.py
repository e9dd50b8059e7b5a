"""The technologies that an officer's own words name, in English or in the present language."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from django.utils.translation import get_language, gettext

from ghgportal.core.search_text import searchable
from methodologies.chooser.technologies import Technology, technologies
from methodologies.engine.numbers import parse_number

LONGEST = 240
MOST_WORDS_IN_A_NAME = 5
SHORTEST_TO_MISSPELL = 5  # One slip in a shorter word makes another word: wind, wine.
MOST_WORDS_AFTER_A_COUNT = 4

# A number that stands alone, and not as in "40W", "FY2025" or "2-wheelers".
_NUMBER = re.compile(r"(?<![\w.,'’/–-])\d+(?:[.,'’]\d+|\s\d{3}\b)*(?=\s)")
_BETWEEN_PHRASES = re.compile("[,،、，]")


class Meaning(NamedTuple):
    technology: Technology
    is_vague: bool


def technologies_named(text: str) -> list[Technology]:
    """Each that needs an action of its own, in the order of the text."""
    meanings = _meanings(_words(text[:LONGEST]))
    clear = [meaning.technology for meaning in meanings if not meaning.is_vague]
    vague = [meaning.technology for meaning in meanings if meaning.is_vague]
    named = _combined(list(dict.fromkeys(clear or vague)))
    return [technology for technology in named if not any(_is_part(technology, other) for other in named)]


def count_in(text: str, technology: Technology, locale: str) -> int | None:
    """The 12,500 of “12,500 wood stoves”. None unless the text has just one number that plainly counts its things."""
    text = text[:LONGEST]
    numbers = [number[0] for number in _NUMBER.finditer(text) if _begins_with_things(text[number.end() :], technology)]
    if len(numbers) != 1:
        return None
    try:
        count = parse_number(numbers[0], locale)
    except ValueError:
        return None
    return int(count) if count.is_integer() and count > 0 else None


def _begins_with_things(text: str, technology: Technology) -> bool:
    """Only the technology's own words may come first, so that “40 W lamps” are not forty lamps."""
    things = {"".join(phrase) for each in technology.lineage for phrase in _phrases(each.counted)}
    family = [each for each in technologies().values() if each.broadest is technology.broadest]
    own_words = {word for each in family for phrase in _phrases(each.words) for word in phrase}
    for word in _words(text)[:MOST_WORDS_AFTER_A_COUNT]:
        if things.intersection(_singulars(word)):
            return True
        if word not in own_words:
            return False
    return False


def _meanings(words: Sequence[str]) -> list[Meaning]:
    """A longer name takes its words first, so that “solar pump” is not also “solar”."""
    vocabulary = _vocabulary(get_language())
    found: dict[int, Meaning] = {}
    taken: set[int] = set()
    for length in range(MOST_WORDS_IN_A_NAME, 0, -1):
        for look_up in (_as_spelt, _with_one_slip):
            for start in range(len(words) - length + 1):
                places = range(start, start + length)
                if taken.isdisjoint(places) and (meaning := look_up(words[start : start + length], vocabulary)):
                    found[start] = meaning
                    taken.update(places)
    return [found[start] for start in sorted(found)]


def _as_spelt(words: Sequence[str], vocabulary: Mapping[str, Meaning]) -> Meaning | None:
    return next((vocabulary[form] for form in _singulars("".join(words)) if form in vocabulary), None)


def _with_one_slip(words: Sequence[str], vocabulary: Mapping[str, Meaning]) -> Meaning | None:
    if len(words) > 1 and _as_spelt(words[:-1], vocabulary) and len(words[-1]) <= 2:
        return None  # The short word is no slip, and may begin the next name, as in “solar e-bus”.
    for form in _singulars("".join(words)):
        for name, meaning in vocabulary.items():
            if name[0] == form[0] and len(name) >= SHORTEST_TO_MISSPELL and _differ_by_one_slip(form, name):
                return meaning
    return None


def _differ_by_one_slip(typed: str, name: str) -> bool:
    """A letter is missing, added or wrong, or two have changed places."""
    same = 0
    while same < min(len(typed), len(name)) and typed[same] == name[same]:
        same += 1
    typed = typed[same:]
    name = name[same:]
    is_swapped = typed[:2] == name[:2][::-1] and typed[2:] == name[2:]
    return typed == name[1:] or typed[1:] == name or typed[1:] == name[1:] or is_swapped


def _singulars(word: str) -> Iterator[str]:
    """The word itself, and what it might be the plural of."""
    yield word
    for plural, singular in (("s", ""), ("es", ""), ("ies", "y")):
        if word.endswith(plural) and len(word) > len(plural) + 1:
            yield word.removesuffix(plural) + singular


def _combined(named: list[Technology]) -> list[Technology]:
    """A technology that is made of several takes the place of the first of them."""
    for whole in technologies().values():
        if whole.made_of and {each.key for each in named}.issuperset(whole.made_of):
            named = list(dict.fromkeys(whole if each.key in whole.made_of else each for each in named))
    return named


def _is_part(technology: Technology, other: Technology) -> bool:
    """Whether `other` says the same more exactly, or includes it."""
    if other is technology:
        return False
    return any(technology is each or technology.key in each.includes for each in other.lineage)


@cache
def _vocabulary(language: str | None) -> dict[str, Meaning]:
    """Names are run together, so that “mini-grid”, “mini grid” and “minigrid” are one."""
    vocabulary = {}
    for technology in technologies().values():
        for label in (technology.label, gettext(technology.label)):
            vocabulary["".join(_words(label))] = Meaning(technology, is_vague=False)
    for technology in technologies().values():
        for phrase in _phrases(technology.vague_words):
            vocabulary["".join(phrase)] = Meaning(technology, is_vague=True)
        for phrase in _phrases(technology.words):
            vocabulary["".join(phrase)] = Meaning(technology, is_vague=False)
    return vocabulary


def _phrases(listed: str) -> list[list[str]]:
    """The words of each phrase of a list from the table, in English and as translated."""
    both = f"{listed},{gettext(listed)}" if listed else ""
    return [words for phrase in _BETWEEN_PHRASES.split(both) if (words := _words(phrase))]


def _words(text: str) -> list[str]:
    spaced = "".join(" " if unicodedata.category(character)[0] in "PS" else character for character in text)
    return searchable(spaced).split()

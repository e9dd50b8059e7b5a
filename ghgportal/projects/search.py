"""What a search finds: whatever has every word in its name, number, location or country."""

import re
from functools import cache

from django.db.models import Q, QuerySet
from django.utils.translation import get_language

from factors.countries import country_spellings
from ghgportal.core.search_text import searchable
from ghgportal.projects.models import Action, Project, countries

MOST_WORDS = 12
LONGEST = 300


def matching_actions(actions: QuerySet[Action], text: str) -> QuerySet[Action]:
    """A word may also be in the action's project."""
    words = _words(text)
    for word in words:
        in_project = Q(project__in=Project.objects.filter(_has(word)))
        actions = actions.filter(_has(word) | in_project | Q(country__in=_countries_called(word)))
    return actions if words else actions.none()


def matching_projects(projects: QuerySet[Project], text: str) -> QuerySet[Project]:
    """Those that match by themselves, or through one of their actions."""
    words = _words(text)
    if not words:
        return projects.none()
    through_actions = Q(pk__in=matching_actions(Action.objects.all(), text).values("project"))
    return projects.filter(Q(*map(_has, words)) | through_actions)


def _words(text: str) -> list[str]:
    return [word for word in text[:LONGEST].split() if searchable(word)][:MOST_WORDS]


def _spellings(word: str) -> set[str]:
    """So that “mini-grid” finds “minigrid” and “mini grid” too."""
    return {searchable(word), searchable(*re.split(r"[-‐–—/,]", word))}


def _has(word: str) -> Q:
    return Q(*(("search_text__contains", spelling) for spelling in _spellings(word)), _connector=Q.OR)


def _countries_called(word: str) -> list[str]:
    """By the start of a word of its name, or by its code. “Mali” is not to find Somalia."""
    starts = [f" {spelling}" for spelling in _spellings(word)]
    names = _country_words(get_language())
    return [code for code in names if code == word.upper() or any(start in names[code] for start in starts)]


@cache
def _country_words(language: str | None) -> dict[str, str]:
    """By code, the words of the country's names in English and in the language, each after a space."""
    words = {}
    for code, translated in countries():
        names = " ".join([translated, *country_spellings(code)])
        words[code] = " " + searchable(names, re.sub("['’-]", " ", names))
    return words

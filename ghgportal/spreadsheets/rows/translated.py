"""Headings, choices and methodologies that a file gives in another language than English."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

from factors.shipped import ShippedFactors
from ghgportal.spreadsheets.headings.parser import parse_heading
from ghgportal.spreadsheets.headings.spelling import fold
from ghgportal.spreadsheets.rows.fields import FIELD_LABELS, KEY_FIELDS
from ghgportal.spreadsheets.translations import key_meant, meanings, translations
from methodologies.engine.inputs import Choice, Input, Rows
from methodologies.engine.lookup import Factors
from methodologies.engine.methodology import RESULTS
from methodologies.registry import registry

_SOURCE_OF = re.compile(r"(?:source|fuente) (?:de la |de l['’]|del |des |du |de |d['’])(.+)|(.+)[ _](?:source|fuente)")


def names_meant(heading: str) -> tuple[str, ...]:
    """The inputs or fields that a heading, without its unit, could name."""
    text = fold(heading)
    # An input comes before a description, as a choice that was taken for prose would leave a default in its place.
    for known in (_key_headings(), _input_headings(), _field_headings()):
        if text in known:
            return tuple(sorted(known[text]))
    return ()


def sourced_names(heading: str) -> tuple[str, ...]:
    """The inputs of which a heading such as “Source de la production” could give the source."""
    found = _SOURCE_OF.fullmatch(heading.casefold())
    return tuple(sorted(_input_headings().get(fold(found[1] or found[2]), ()))) if found else ()


def methodology_key(text: str) -> str:
    """For a key, or a title in any language after its framework. Any other text comes back as it is."""
    key = text.lower()
    if key in registry():
        return key
    return _titled(text)


def result_key(text: str) -> str:
    """The key of a Clean Energy Result, or else the text in lower case."""
    if not text or text.lower() in RESULTS:
        return text.lower()
    keys = _results().get(fold(text), set())
    return next(iter(keys)) if len(keys) == 1 else text.lower()


def choice_meant(declarations: tuple[Input, ...], text: str, factors: Factors | None) -> str:
    """The key of the option that the text translates, or else the text. Raises ValueError if it could be two."""
    if fold(text) in _english_spellings(declarations):
        return text
    key = key_meant(text, _translated_options(declarations))
    # An admin may have added a row under that very name.
    if key is None or (factors and any(fold(text) in map(fold, option) for option in _options(declarations, factors))):
        return text
    return key


def _options(declarations: tuple[Input, ...], factors: Factors) -> Iterator[tuple[str, str]]:
    """Keys and their labels, in any country and edition."""
    for declared in declarations:
        if isinstance(declared, Choice):
            yield from declared.options.labels.items()
            for table in declared.options.tables:
                for edition in factors.editions(table):
                    yield from (declared.options.option_in(key, row) for key, row in edition.rows.items())


@lru_cache(maxsize=512)
def _english_spellings(declarations: tuple[Input, ...]) -> frozenset[str]:
    return frozenset(fold(text) for option in _options(declarations, ShippedFactors()) for text in option)


@lru_cache(maxsize=512)
def _translated_options(declarations: tuple[Input, ...]) -> Mapping[str, set[str]]:
    return meanings(_options(declarations, ShippedFactors()))


@cache
def _results() -> Mapping[str, set[str]]:
    return meanings(RESULTS.items())


@lru_cache(maxsize=1024)
def _titled(text: str) -> str:
    keys = _titles().get(fold(text), set()) if ":" in text else set()
    return next(iter(keys)) if len(keys) == 1 else text


@cache
def _titles() -> Mapping[str, set[str]]:
    found: dict[str, set[str]] = {}
    for key, methodology in registry().items():
        name = methodology.framework.name
        for framework in (name, *translations(name), *(["BAsD"] if name == "ADB" else [])):
            for title in (methodology.title, *translations(methodology.title)):
                found.setdefault(fold(f"{framework}:{title}"), set()).add(key)
    return found


@cache
def _key_headings() -> Mapping[str, set[str]]:
    return meanings((name, FIELD_LABELS[name]) for name in KEY_FIELDS)


@cache
def _input_headings() -> Mapping[str, set[str]]:
    declarations = [each for methodology in registry().values() for each in methodology.declared.values()]
    labels = {(each.name, each.label) for same_name in declarations for each in same_name if type(each) is not Rows}
    # “Facteur d'émission” alone could be any of a methodology's factors.
    factors = {(name, "emission factor") for name, label in labels if "emission factor" in label.lower()}
    return meanings(factors) | meanings(labels)


@cache
def _field_headings() -> Mapping[str, set[str]]:
    """Some of these labels end in their unit."""
    found: dict[str, set[str]] = {}
    for name, label in FIELD_LABELS.items():
        for text in (*translations(label), *translations(name)):
            found.setdefault(fold(parse_heading(text).name), set()).add(name)
    return found

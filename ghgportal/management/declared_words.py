"""The words that people see but that no source line marks: those of declarations, rulings, technologies and factor tables."""

import re
from collections.abc import Iterator
from dataclasses import astuple

from factors.countries import country_names
from factors.shipped import shipped_editions
from factors.tables import tables
from ghgportal.catalogue.survey import survey_of
from methodologies.chooser.technologies import technology_words
from methodologies.engine import Choice, Default, Input, Methodology, Quantity, Rows
from methodologies.engine.errata import ERRATA
from methodologies.engine.lookup import spoken
from methodologies.engine.methodology import RESULTS
from methodologies.engine.words import Message
from methodologies.ifi.parts.grid_from_margins import FROM_MARGINS
from methodologies.ifi.parts.grid_from_mix import FROM_MIX, KINDS
from methodologies.ifi.parts.grid_from_projects import FROM_PROJECTS
from methodologies.registry import registry

PROPER_NAMES = ("degree-days", "grid", "countries")  # Their rows are places.
NAMELESS = ("livestock", "regions")  # Their rows go by their keys.


def declared_words() -> list[str]:
    words = [*RESULTS.values(), *KINDS.values(), *country_names().values(), *_table_words(), *technology_words()]
    words += [text for erratum in ERRATA.values() for text in astuple(erratum)]
    for methodology in registry().values():
        words += [*_declared(methodology), *survey_of(methodology)["labels"]]
    for way in (FROM_MARGINS, FROM_PROJECTS, FROM_MIX):
        words += [way.title, way.help, *(text for declared in way.inputs for text in _input_words(declared))]
    return sorted({str(text) for text in words if _needs_listing(text)})


def _needs_listing(text: str) -> bool:
    """A Phrase is marked in the source, and is filled with words that are listed already."""
    return not (isinstance(text, Message) and text.arguments) and _is_prose(text)


def _is_prose(text: str) -> bool:
    """As against a number, a symbol or an abbreviation."""
    return bool(re.search("[a-z]{2}", text))


def _table_words() -> Iterator[str]:
    for key, table in tables().items():
        yield from (table.title, table.description, *(column.label for column in table.columns.values()))
        yield from (edition.title for edition in shipped_editions(key))
        if key in PROPER_NAMES:
            continue
        for edition in shipped_editions(key):
            yield from (row.get(column) or "" for row in edition.rows.values() for column in ("name", "animal_name"))
            if key in NAMELESS:
                yield from (spoken(part) for row in edition.rows for part in row.split("/"))


def _declared(methodology: Methodology) -> Iterator[str]:
    yield from (methodology.title, methodology.section, methodology.covers, methodology.excludes)
    yield from methodology.notes
    yield methodology.framework.note
    yield from (text for example in methodology.examples for text in (example.title, example.source))
    for page in methodology.steps:
        yield page.title
        for declared in page.inputs:
            yield from _input_words(declared)


def _input_words(declared: Input) -> Iterator[str]:
    yield from (declared.label, declared.question, declared.help, declared.fold, *declared.when.patterns())
    if isinstance(declared, Quantity):
        yield declared.range.why
    if isinstance(declared.default, Default):
        yield from (declared.default.words, declared.default.words.replace("`", ""))
    if isinstance(declared, Choice):
        yield from (*declared.options.labels.values(), *declared.options.hints.values())
        yield from getattr(declared.options, "groups", {}).values()
    if isinstance(declared, Rows):
        yield declared.item
        for field in declared.inputs:
            yield from _input_words(field)

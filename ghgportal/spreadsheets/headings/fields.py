"""Which of a file's headings holds which field. Where two fit equally well, neither is chosen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ghgportal.spreadsheets.headings.parser import parse_heading
from ghgportal.spreadsheets.headings.qualifiers import is_harmless, is_qualifier, without_periods
from ghgportal.spreadsheets.headings.spelling import fold, without_accents, words
from ghgportal.spreadsheets.headings.stated_units import is_part_of_a_unit, is_unit
from ghgportal.spreadsheets.translations import translations

# How well a whole heading fits a field. A phrase within a heading fits less well: one point for each of its words.
_TRANSLATED_NAME = 99
_OTHER_NAME = 100
_OWN_NAME = 101
_OWN_NAME_IN_THE_FILES_STYLE = 102
_JOINING_WORDS = {
    "per",
    "par",
    "por",
    "from",
    "by",
    "on",
    "to",
    "fraction",
    "percentage",
    "cent",
    "country",
    "pays",
    "pais",
    "table",
}


@dataclass(frozen=True)
class Field:
    """Something that an import looks for in a file."""

    name: str
    label: str
    unit: str = ""
    numeric: bool = False
    required: bool = False
    called: tuple[str, ...] = ()  # Whole headings that mean it, besides its name and label.
    phrases: tuple[str, ...] = ()  # A heading that has every word of one of these may mean it.
    units: tuple[str, ...] = ()  # Those to offer besides the usual ones.
    hint: str = ""
    choices: tuple[tuple[str, str], ...] = ()  # For one value that is given to all rows.
    usual: bool = False  # Shown even while nothing is given for it.
    context: tuple[str, ...] = ()  # Words that a heading may have beside a phrase, and still mean it.

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        """The words that describe it, without accents."""
        single_words = [phrase for phrase in self.phrases if len(words(phrase)) == 1]  # Half of a phrase is not it.
        texts = (self.name, self.label, *self.called, *single_words, *self.context, *self.translated_names)
        return frozenset(words(without_accents(" ".join(texts))))

    @cached_property
    def translated_names(self) -> tuple[str, ...]:
        """Whole headings that mean it in other languages."""
        return tuple(text for english in (self.name, self.label, *self.called) for text in translations(english))

    @cached_property
    def _phrase_words(self) -> list[list[str]]:
        """In every language, and without accents."""
        translated = [text for phrase in self.phrases for text in translations(phrase)]
        return [words(without_accents(phrase)) for phrase in (*self.phrases, *translated)]

    @cached_property
    def menu(self) -> tuple[str, ...]:
        """Its units that the engine knows."""
        return (self.unit, *filter(is_unit, self.units))

    def is_named(self, heading: str) -> bool:
        return words(heading) in (words(self.name), words(self.label), words(self.heading))

    def fit(self, heading: str, by_name: bool) -> int:
        """0 if it does not fit. `by_name` says that the file's headings are mostly fields' names, and not labels."""
        heading_words = words(heading)
        if self.is_named(heading):
            is_the_name = heading_words == words(self.name)
            return _OWN_NAME_IN_THE_FILES_STYLE if is_the_name == by_name else _OWN_NAME
        if heading_words in map(words, self.called):
            return _OTHER_NAME
        if not _spellings(heading).isdisjoint(map(fold, self.translated_names)):
            return _TRANSLATED_NAME
        plain_words = set(words(without_accents(heading)))
        return max((len(phrase) for phrase in self._phrase_words if set(phrase) <= plain_words), default=0)

    def strange_words(self, heading: str) -> list[str]:
        """Where a heading fits by one word alone, its other words that could make it something else: “forest loss”."""
        if self.fit(heading, by_name=True) != 1:
            return []
        name, __ = without_periods(parse_heading(heading).name.replace("_", " "))
        others = [word for word in words(name) if word not in self.vocabulary and word not in _JOINING_WORDS]
        return [word for word in others if not (is_harmless(word) or is_qualifier(word) or is_part_of_a_unit(word))]


@lru_cache(maxsize=1024)
def _spellings(heading: str) -> frozenset[str]:
    """Folded, with and without its unit."""
    return frozenset({fold(heading), fold(parse_heading(heading).name)} - {""})


# Whether the column at a position could hold a field.
CouldHold = Callable[[Field, int], bool]


def match_headings(
    fields: Sequence[Field], headings: Sequence[str], numeric: Sequence[bool], could_hold: CouldHold | None = None
) -> dict[str, list[int]]:
    """For each field, the columns that fit it best: one is a match, and more are a question."""
    fits = _fits(fields, headings, numeric, could_hold)
    matched: dict[str, list[int]] = {}
    for level in sorted(set(fits.values()), reverse=True):
        settled_fields = set(matched)
        taken_columns = {column for columns in matched.values() for column in columns}
        for (name, column), fit in fits.items():
            if fit == level and name not in settled_fields and column not in taken_columns:
                matched.setdefault(name, []).append(column)
    return matched


def _fits(
    fields: Sequence[Field], headings: Sequence[str], numeric: Sequence[bool], could_hold: CouldHold | None
) -> dict[tuple[str, int], int]:
    """By a field's name and a column, how well they fit, if at all."""
    by_name = _goes_by_name(fields, headings)
    fits = {}
    for field in fields:
        for column, heading in enumerate(headings):
            fit = field.fit(heading, by_name)
            numbers_for_text = numeric[column] and not field.numeric
            if fit >= _OTHER_NAME or (fit and not numbers_for_text and (not could_hold or could_hold(field, column))):
                fits[field.name, column] = fit
    return fits


def _goes_by_name(fields: Sequence[Field], headings: Sequence[str]) -> bool:
    """One field's label can be another's name, so it matters which of the two the file uses."""
    found = [words(heading) for heading in headings]
    names = sum(words(field.name) in found for field in fields)
    labels = sum(words(field.heading) in found for field in fields)
    return names >= labels

"""Whether what a column holds could be a field at all. One that could not is never proposed for it."""

import re
from collections.abc import Sequence

from ghgportal.spreadsheets.cells import Cell, one_line
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.parser import year_of
from ghgportal.spreadsheets.headings.spelling import fold, words
from ghgportal.spreadsheets.headings.stated_units import OtherMeasure, stated_unit
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.translations import meanings
from methodologies.engine.numbers import shorten
from methodologies.engine.units import UnitError
from methodologies.engine.words import _

FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "1", "oui", "vrai", "sí", "si", "verdadero"), True),
    **dict.fromkeys(("false", "no", "n", "0", "non", "faux", "falso"), False),
}
YEAR_WORDS = ("year", "año", "année")
_STARTS_WITH_A_NUMBER = re.compile(r"\W{0,2}\d")
_OVER_A_HUNDRED = re.compile(r"(?!100\b)[1-9]\d\d")


def filled(cells: Sequence[Cell]) -> list[str]:
    return [one_line(cell) for cell in cells if not is_missing(cell)]


def are_numbers(texts: Sequence[str]) -> bool:
    """Whether most of them have no letters."""
    return sum(not any(map(str.isalpha, text)) for text in texts) > len(texts) / 2


def has_a_choice(field: Field, texts: Sequence[str]) -> bool:
    """Whether any text is one of the field's choices."""
    accepted = {fold(text) for choice in field.choices for text in choice}
    if "yes" in accepted:
        accepted |= FLAGS.keys()
    if any(fold(text) in accepted for text in texts):
        return True
    return not meanings(field.choices).keys().isdisjoint(map(fold, texts))


def why_not(field: Field, heading: str, texts: Sequence[str]) -> str | None:
    """Why a column with this heading and these filled cells cannot be the field."""
    if not field.numeric:
        return None
    try:
        stated_unit(heading, field.menu, field.vocabulary)
    except OtherMeasure as error:
        return str(error)
    except UnitError:
        pass  # That is a question about its unit.
    if not texts:
        return None
    if not any(map(_STARTS_WITH_A_NUMBER.match, texts)) and len(texts) > 1:
        return _("It holds words, such as “{text}”.").format(text=shorten(texts[0]))
    if field.unit and set(YEAR_WORDS) & set(words(heading)) and all(map(year_of, texts)):
        return _("It holds years.")
    if field.unit == "%" and all(map(_OVER_A_HUNDRED.match, texts)) and len(texts) > 1:
        return _("Its figures are over 100, so they are not a share.")
    return None

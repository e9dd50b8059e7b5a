"""The cells that describe an action, as the values of model fields."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime
from functools import lru_cache

from django.utils import dateformat
from django.utils.translation import gettext as _

from ghgportal.imports.portfolio_files.fields import STORED_IN
from ghgportal.spreadsheets.cells import Cell, text_of
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.layout import Layout
from ghgportal.spreadsheets.headings.spelling import fold
from ghgportal.spreadsheets.numbers import read_number
from methodologies.engine.numbers import shorten
from methodologies.engine.words import either

_DATE_FORMATS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y")
_SPACED = str.maketrans("-/.,", "    ")


def read_description(layout: Layout, name: str, cell: Cell, cells: Sequence[Cell] = ()) -> str | float | date:
    """A cell of the row `cells`. Raises ValueError."""
    field = layout.fields[name]
    stored = STORED_IN[name]
    text = text_of(cell)
    if field.choices:
        return _choice(field.choices, text)
    if stored.get_internal_type() == "DateField":
        return date(cell.year, cell.month, cell.day) if isinstance(cell, date) else _date(text)
    if field.numeric:
        return _number(layout, field, cell, cells)
    if len(text) > stored.max_length:
        message = _("This has {count} characters, and at most {max_length} fit.")
        raise ValueError(message.format(count=f"{len(text):,}", max_length=f"{stored.max_length:,}"))
    return text if stored.get_internal_type() == "TextField" else " ".join(text.split())


def _number(layout: Layout, field: Field, cell: Cell, cells: Sequence[Cell]) -> float:
    text = text_of(cell)
    # Only degrees have no unit. They never reach a thousand, so either mark is the decimal one.
    mark_in_degrees = "," if "," in text else "."
    number = layout.number(field, cell, cells=cells) if field.unit else read_number(cell, mark_in_degrees)
    low, high = (validator.limit_value for validator in STORED_IN[field.name].validators)
    if number is not None and low <= number <= high:
        return number
    message = _("“{text}” is not between {low} and {high}.")
    message = message.format(text=shorten(text), low=f"{low:,}", high=f"{high:,} {field.unit}".strip())
    if field.name == "latitude":
        message += " " + _("Are latitude and longitude the wrong way round?")
    raise ValueError(message)


@lru_cache(maxsize=256)
def _choice(choices: tuple[tuple[str, str], ...], text: str) -> str:
    for key, label in choices:
        if fold(text) in (fold(key), fold(label)):
            return key
    message = _("“{text}” is not one of the choices. Use one of: {choices}.")
    raise ValueError(message.format(text=shorten(text), choices=", ".join(dict(choices))))


@lru_cache(maxsize=8192)
def _date(text: str) -> date:
    with suppress(ValueError):
        if text[4:5] == "-":
            return datetime.fromisoformat(text).date()
    readings = set()
    for form in _DATE_FORMATS:
        with suppress(ValueError):
            readings.add(datetime.strptime(text.translate(_SPACED).strip(), form).date())
    if not readings:
        raise ValueError(_("“{text}” is not a whole date. Write it like 2024-03-31.").format(text=shorten(text)))
    first, *others = sorted(readings)
    if others:
        both = either(dateformat.format(each, "j F Y") for each in (first, *others))
        message = _("“{text}” could be {both}. Write it as {first} or {second}.")
        raise ValueError(message.format(text=text, both=both, first=first, second=others[0]))
    return first

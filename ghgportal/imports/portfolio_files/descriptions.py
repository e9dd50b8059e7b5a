"""The cells that describe an action, as the values of model fields."""

from contextlib import suppress
from datetime import date, datetime
from functools import lru_cache
from typing import Any

from django.utils import dateformat
from django.utils.translation import gettext as _

from ghgportal.imports.portfolio_files.fields import STORED_IN
from ghgportal.spreadsheets.cells import Cell
from ghgportal.spreadsheets.headings import fold
from ghgportal.spreadsheets.layout import Layout
from ghgportal.spreadsheets.numbers import read_number
from ghgportal.spreadsheets.rows.columns import text_of
from methodologies.engine.numbers import shorten
from methodologies.engine.words import either

_DATE_FORMATS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y")
_SPACED = str.maketrans("-/.,", "    ")


def read_description(layout: Layout, name: str, cell: Cell) -> Any:
    """Raises ValueError."""
    field = layout.fields[name]
    stored = STORED_IN[name]
    text = text_of(cell)
    if field.choices:
        return _choice(field.choices, text)
    if stored.get_internal_type() == "DateField":
        return date(cell.year, cell.month, cell.day) if isinstance(cell, date) else _date(text)
    if not field.numeric:
        if len(text) > stored.max_length:
            raise ValueError(
                _("This has {count} characters, and at most {max_length} fit.").format(
                    count=f"{len(text):,}", max_length=f"{stored.max_length:,}"
                )
            )
        return text if stored.get_internal_type() == "TextField" else " ".join(text.split())
    # Degrees never reach a thousand, so either mark is the decimal one.
    number = layout.number(field, cell) if field.unit else read_number(cell, "," if "," in text else ".")
    low, high = (validator.limit_value for validator in stored.validators)
    if not low <= number <= high:
        advice = " " + _("Are latitude and longitude the wrong way round?") if name == "latitude" else ""
        raise ValueError(
            _("“{text}” is not between {low} and {high}.").format(
                text=shorten(text), low=f"{low:,}", high=f"{high:,} {field.unit}".strip()
            )
            + advice
        )
    return number


@lru_cache(maxsize=256)
def _choice(choices: tuple[tuple[str, str], ...], text: str) -> str:
    for key, label in choices:
        if fold(text) in (fold(key), fold(label)):
            return key
    raise ValueError(
        _("“{text}” is not one of the choices. Use one of: {choices}.").format(
            text=shorten(text), choices=", ".join(dict(choices))
        )
    )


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
        raise ValueError(
            _("“{text}” could be {both}. Write it as {first} or {second}.").format(
                text=text, both=both, first=first, second=others[0]
            )
        )
    return first

"""The cells that describe an action, as the values of model fields."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime
from functools import cache, lru_cache

from babel.dates import get_month_names
from django.utils import dateformat
from django.utils.translation import gettext as _

from ghgportal.imports.portfolio_files.fields import STORED_IN
from ghgportal.spreadsheets.cells import Cell, text_of
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.layout import Layout
from ghgportal.spreadsheets.headings.spelling import fold
from ghgportal.spreadsheets.numbers import read_number
from ghgportal.spreadsheets.translations import catalogues, key_meant, meanings
from methodologies.engine.numbers import shorten
from methodologies.engine.words import either

_DATE_FORMATS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y")
_BESIDE_A_DAY = re.compile(r"(?<=\b1)(?:er\b|[º°])|\b(?:le|de|del)\b", re.IGNORECASE)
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
    if meant := key_meant(text, meanings(choices)):
        return meant
    message = _("“{text}” is not one of the choices. Use one of: {choices}.")
    raise ValueError(message.format(text=shorten(text), choices=", ".join(dict(choices))))


@lru_cache(maxsize=8192)
def _date(text: str) -> date:
    with suppress(ValueError):
        if text[4:5] == "-":
            return datetime.fromisoformat(text).date()
    spaced = text.translate(_SPACED).strip()
    readings = _readings(spaced, _DATE_FORMATS) or _translated_readings(spaced)
    if not readings:
        raise ValueError(_("“{text}” is not a whole date. Write it like 2024-03-31.").format(text=shorten(text)))
    first, *others = sorted(readings)
    if others:
        both = either(dateformat.format(each, "j F Y") for each in (first, *others))
        message = _("“{text}” could be {both}. Write it as {first} or {second}.")
        raise ValueError(message.format(text=text, both=both, first=first, second=others[0]))
    return first


def _readings(text: str, forms: Sequence[str]) -> set[date]:
    found = set()
    for form in forms:
        with suppress(ValueError):
            found.add(datetime.strptime(text, form).date())
    return found


def _translated_readings(text: str) -> set[date]:
    """Of “1er août 2024” or “31 de marzo de 2024”."""
    match _BESIDE_A_DAY.sub(" ", text).split():
        case [day, name, year] if fold(name) in _months():
            months = _months()[fold(name)]
            return {each for month in months for each in _readings(f"{day} {month} {year}", ["%d %m %Y"])}
    return set()


@cache
def _months() -> dict[str, set[int]]:
    """By each folded name, whole or short."""
    found: dict[str, set[int]] = {"setiembre": {9}}
    for language in catalogues():
        for names in (get_month_names("wide", locale=language), get_month_names("abbreviated", locale=language)):
            for number, name in names.items():
                found.setdefault(fold(name).rstrip("."), set()).add(number)
    return found

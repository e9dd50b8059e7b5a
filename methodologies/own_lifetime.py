"""What someone may assume for a projection, and how a calculation's `lifetime` is read."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from methodologies.engine.lifetime import LONGEST
from methodologies.engine.numbers import exact, parse_number, shorten
from methodologies.engine.problems import Problem
from methodologies.engine.spelling import suggest
from methodologies.engine.words import _

KEYS = ("first_year", "lifetime", "degradation", "ramp_up")
FIRST_YEARS = range(1890, 2101)
SHORTEST = 1  # In years.
MOST_DEGRADATION = 20  # In percent a year.

_SEPARATOR = re.compile(r"[%;\s]+,?|,(?!\d)")
_ONE_NUMBER_OR_TWO = re.compile(r"\d+,\d\d+")


def read_ramp_up(typed: str, locale: str) -> list[float]:
    """As people type it: "30, 70". Raises ValueError."""
    text = typed.strip().removeprefix("[").removesuffix("]")
    if not has_decimal_comma(locale):
        text = text.replace(",", " ")
    elif _ONE_NUMBER_OR_TWO.fullmatch(text):
        raise ValueError(
            _("This could be one year or two. Put a semicolon between years, or a percent sign after one.")
        )
    return [parse_number(part, locale) for part in _SEPARATOR.split(text) if part]


def has_decimal_comma(locale: str) -> bool:
    return "," in exact(0.5, locale)


def ramp_up_fault(shares: Sequence[object]) -> str:
    """Empty if there is none."""
    if len(shares) > LONGEST:
        return _("A ramp-up can have at most {most} years.").format(most=LONGEST)
    for number, share in enumerate(shares, start=1):
        if not _is_between(share, 0, 100):
            return _("Year {number} of the ramp-up must be a percent from 0 to 100.").format(number=number)
    return ""


def lifetime_errors(entry: object) -> Iterator[Problem]:
    """Of a calculation's `lifetime`. A null stands for something left out."""
    if entry is None:
        return
    if not isinstance(entry, Mapping):
        message = _("The lifetime must be an object, such as {example}.")
        yield Problem("lifetime", message.format(example='{"first_year": 2027, "lifetime": 20}'))
        return
    for key, value in given(entry).items():
        if fault := _fault(key, value):
            yield Problem(f"lifetime.{shorten(key)}", fault)


def given(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if value is not None}


def _fault(key: str, value: Any) -> str:
    match key:
        case "first_year":
            is_valid = _is_between(value, FIRST_YEARS[0], FIRST_YEARS[-1]) and value == int(value)
            advice = _("Give the first year in service as a whole number from {least} to {most}.")
            advice = advice.format(least=str(FIRST_YEARS[0]), most=str(FIRST_YEARS[-1]))
        case "lifetime":
            is_valid = _is_between(value, SHORTEST, LONGEST)
            advice = _("Give the lifetime as a number of years from {least} to {most}.")
            advice = advice.format(least=SHORTEST, most=LONGEST)
        case "degradation":
            is_valid = _is_between(value, 0, MOST_DEGRADATION)
            advice = _("Give the degradation as a number from 0 to {most}, in percent a year.")
            advice = advice.format(most=MOST_DEGRADATION)
        case "ramp_up" if isinstance(value, list | tuple):
            return ramp_up_fault(value)
        case "ramp_up":
            return _("The ramp-up must be a list of the percent of full operation in each year, such as [30, 70].")
        case _:
            return _("“{name}” is not part of a lifetime.").format(name=shorten(key)) + suggest(str(key), KEYS)
    return "" if is_valid else advice


def _is_between(value: object, least: float, most: float) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and least <= value <= most

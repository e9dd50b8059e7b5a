"""What someone may assume for a projection, and how a calculation's `lifetime` is read."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from methodologies.engine.lifetime import LONGEST
from methodologies.engine.numbers import shorten
from methodologies.engine.problems import Problem
from methodologies.engine.spelling import suggest
from methodologies.engine.words import _

KEYS = ("first_year", "lifetime", "degradation", "ramp_up")
FIRST_YEARS = range(1890, 2101)
SHORTEST = 1  # In years.
MOST_DEGRADATION = 20  # In percent a year.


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
        yield Problem("lifetime", 'The lifetime must be an object, such as {"first_year": 2027, "lifetime": 20}.')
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
            advice = f"Give the first year in service as a whole number from {FIRST_YEARS[0]} to {FIRST_YEARS[-1]}."
        case "lifetime":
            is_valid = _is_between(value, SHORTEST, LONGEST)
            advice = f"Give the lifetime as a number of years from {SHORTEST} to {LONGEST}."
        case "degradation":
            is_valid = _is_between(value, 0, MOST_DEGRADATION)
            advice = f"Give the degradation as a number from 0 to {MOST_DEGRADATION}, in percent a year."
        case "ramp_up" if isinstance(value, list | tuple):
            return ramp_up_fault(value)
        case "ramp_up":
            return "The ramp-up must be a list of the percent of full operation in each year, such as [30, 70]."
        case _:
            return f"“{shorten(key)}” is not part of a lifetime.{suggest(str(key), KEYS)}"
    return "" if is_valid else advice


def _is_between(value: object, least: float, most: float) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and least <= value <= most

"""A case is a calculation written as JSON: its methodology, country, year, editions and inputs."""

from collections.abc import Iterator, Mapping
from typing import Any

from methodologies.engine.calculation import Calculation
from methodologies.engine.lookup import Factors
from methodologies.engine.numbers import shorten
from methodologies.engine.problems import Problem
from methodologies.engine.record import record
from methodologies.engine.spelling import suggest
from methodologies.registry import registry

KEYS = ("methodology", "country", "year", "editions", "inputs", "name", "expect")
YEARS = range(1990, 2101)


def calculate(case: Any, factors: Factors) -> dict[str, Any]:
    """The case's record, or `{"errors": [...]}`."""
    calculation, errors = run(case, factors)
    return {"errors": [error.as_json() for error in errors]} if errors or not calculation else record(calculation)


def run(case: Any, factors: Factors) -> tuple[Calculation | None, list[Problem]]:
    """The calculation, if the case says enough to start one, and all of its errors."""
    if not isinstance(case, Mapping):
        return None, [Problem(None, "A calculation is an object with a methodology, a country, a year and inputs.")]
    key = case.get("methodology")
    inputs = case.get("inputs", {})
    editions = case.get("editions") or {}
    country = str(case.get("country") or "").strip().upper()
    year = _year(case.get("year"))
    errors = [
        Problem(str(name), f"“{shorten(name)}” is not part of a calculation.{suggest(str(name), KEYS)}")
        for name in case
        if name not in KEYS
    ]
    methodology = registry().get(key) if isinstance(key, str) else None
    if methodology is None:
        unknown = f"“{shorten(key)}” is not a methodology.{suggest(str(key), registry())}"
        errors.append(Problem("methodology", unknown if key else "Name a methodology, such as cleer-solar-pv."))
    if not (known := factors.country_name(country)):
        unknown = f"“{shorten(country)}” is not a known country. " if country else ""
        errors.append(Problem("country", f"{unknown}Give its three-letter ISO code, such as PHL."))
    if year is None:
        errors.append(Problem("year", f"Give the year as a whole number from {YEARS[0]} to {YEARS[-1]}."))
    if not isinstance(inputs, Mapping):
        errors.append(Problem("inputs", "The inputs must be an object of names and values."))
    errors += (edition_errors := list(_edition_errors(editions, factors)))
    if methodology is None or not isinstance(inputs, Mapping):
        return None, errors
    calculation = Calculation(
        methodology, country, year or YEARS[-1], inputs, factors, {} if edition_errors else editions
    )
    # An unknown country has no defaults, which is not worth saying once for each.
    return calculation, errors + [e for e in calculation.errors if known or not e.lacks_default]


def _year(value: Any) -> int | None:
    text = str(value).strip().removesuffix(".0")
    return int(text) if len(text) == 4 and text.isdecimal() and int(text) in YEARS else None


def _edition_errors(editions: Any, factors: Factors) -> Iterator[Problem]:
    if not isinstance(editions, Mapping):
        yield Problem("editions", 'The editions must be an object, such as {"gwp": "ar5"}.')
        return
    for table, key in editions.items():
        usable = [edition.key for edition in factors.editions(table) if not edition.withdrawn]
        if not usable:
            yield Problem(f"editions.{table}", f"“{shorten(table)}” is not a factor table.")
        elif key not in usable:
            yield Problem(f"editions.{table}", f"“{shorten(key)}” is not an edition in use. Use: {', '.join(usable)}.")

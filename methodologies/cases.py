"""A case is a calculation written as JSON: its methodology, country, year, editions, inputs, lifetime and costs."""

from collections.abc import Iterator, Mapping
from typing import Any

from methodologies.analysis import add_economics, add_projection
from methodologies.economics.costs import read_costs
from methodologies.engine.calculation import Calculation
from methodologies.engine.lookup import Factors
from methodologies.engine.messages import stored
from methodologies.engine.numbers import shorten
from methodologies.engine.problems import Problem
from methodologies.engine.record import record, translatable_record
from methodologies.engine.schema import Errors, Record
from methodologies.engine.spelling import suggest
from methodologies.engine.words import _
from methodologies.own_lifetime import given, lifetime_errors
from methodologies.registry import registry

KEYS = ("methodology", "country", "year", "editions", "inputs", "lifetime", "costs", "name", "expect")
YEARS = range(1990, 2101)


def calculate(case: object, factors: Factors) -> Record | Errors:
    """The case's record, or `{"errors": [...]}`."""
    calculation, errors = run(case, factors)
    if errors or not calculation:
        return {"errors": [error.as_json() for error in errors]}
    assert isinstance(case, Mapping)
    if case.get("lifetime") is None and case.get("costs") is None:
        return record(calculation)
    costs, __ = read_costs(case.get("costs"))
    projected, errors = projected_record(calculation, given(case.get("lifetime") or {}), costs)
    return {"errors": [error.as_json() for error in errors]} if errors else stored(projected)


def projected_record(
    calculation: Calculation, lifetime: Mapping[str, Any], costs: Mapping[str, Any]
) -> tuple[Record, list[Problem]]:
    """The record with its projection and any economics, and the errors that keep it from having those."""
    projected = translatable_record(calculation)
    add_projection(projected, calculation, lifetime)
    warnings = projected["warnings"]
    if projected["projection"]["by_period"]:
        unused = _("The projection follows this methodology's own periods, so this has no effect.")
        warnings += [
            {"input": f"lifetime.{key}", "message": unused} for key in ("lifetime", "degradation") if key in lifetime
        ]
    elif projected["projection"]["lifetime"] is None:
        lacking = _("There is no default lifetime for this kind of action, so the projection has no years. Give one.")
        warnings.append({"input": "lifetime.lifetime", "message": lacking})
    return projected, add_economics(projected, costs, calculation.scope.tables) if costs else []


def run(case: object, factors: Factors) -> tuple[Calculation | None, list[Problem]]:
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
        errors.append(_methodology_error(key))
    country_is_known = bool(factors.country_name(country))
    if not country_is_known:
        errors.append(_country_error(country))
    if year is None:
        errors.append(Problem("year", f"Give the year as a whole number from {YEARS[0]} to {YEARS[-1]}."))
    if not isinstance(inputs, Mapping):
        errors.append(Problem("inputs", "The inputs must be an object of names and values."))
    if edition_errors := list(_edition_errors(editions, factors)):
        errors += edition_errors
        editions = {}
    errors += lifetime_errors(case.get("lifetime"))
    __, cost_errors = read_costs(case.get("costs"))
    errors += cost_errors
    if methodology is None or not isinstance(inputs, Mapping):
        return None, errors
    calculation = Calculation(methodology, country, year or YEARS[-1], inputs, factors, editions)
    # An unknown country has no defaults, which is not worth saying once for each.
    errors += [error for error in calculation.errors if country_is_known or not error.lacks_default]
    return calculation, errors


def _year(value: object) -> int | None:
    text = shorten(value).removesuffix(".0")
    is_year = len(text) == 4 and text.isdecimal() and int(text) in YEARS
    return int(text) if is_year else None


def _methodology_error(key: object) -> Problem:
    if not key:
        return Problem("methodology", "Name a methodology, such as cleer-solar-pv.")
    return Problem("methodology", f"“{shorten(key)}” is not a methodology.{suggest(str(key), registry())}")


def _country_error(country: str) -> Problem:
    advice = "Give its three-letter ISO code, such as PHL."
    return Problem("country", f"“{shorten(country)}” is not a known country. {advice}" if country else advice)


def _edition_errors(editions: object, factors: Factors) -> Iterator[Problem]:
    if not isinstance(editions, Mapping):
        yield Problem("editions", 'The editions must be an object, such as {"gwp": "ar5"}.')
        return
    for table, key in editions.items():
        usable = [edition.key for edition in factors.editions(table) if not edition.withdrawn]
        if not usable:
            yield Problem(f"editions.{table}", f"“{shorten(table)}” is not a factor table.")
        elif key not in usable:
            yield Problem(f"editions.{table}", f"“{shorten(key)}” is not an edition in use. Use: {', '.join(usable)}.")

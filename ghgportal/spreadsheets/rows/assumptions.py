"""A row's lifetime and costs, from columns such as `lifetime.first_year` and `costs.investment (EUR million)`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ghgportal.spreadsheets.cells import Cell, text_of
from ghgportal.spreadsheets.headings.money import money_in
from ghgportal.spreadsheets.headings.parser import parse_heading
from ghgportal.spreadsheets.headings.qualifiers import doubt_billion
from ghgportal.spreadsheets.headings.units import FRACTION, in_unit
from ghgportal.spreadsheets.numbers import is_missing, read_number
from ghgportal.spreadsheets.rows.translated import names_meant
from methodologies.cases import projected_record
from methodologies.economics.costs import AMOUNTS, read_cost, read_costs, starts_with_currency
from methodologies.engine.calculation import Calculation
from methodologies.engine.numbers import shorten, split_quantity
from methodologies.engine.problems import Problem
from methodologies.engine.schema import Record
from methodologies.engine.words import _
from methodologies.own_lifetime import lifetime_errors, read_ramp_up


@dataclass
class Assumptions:
    lifetime: dict[str, Any] = field(default_factory=dict)
    costs: dict[str, Any] = field(default_factory=dict)
    errors: list[Problem] = field(default_factory=list)

    def worked_out(self, calculation: Calculation) -> tuple[Record, list[Problem], list[Problem]]:
        """The record, the warnings that it has beyond the calculation's own, and the errors."""
        record, errors = projected_record(calculation, self.lifetime, self.costs)
        further = record["warnings"][len(calculation.warnings) :]
        warnings = [Problem(warning["input"], warning["message"]) for warning in further]
        # In a table, the lifetime has a column of its own.
        errors = [replace(error, input="lifetime.lifetime") if error.input == "lifetime" else error for error in errors]
        return record, warnings, errors


def assumptions_of(
    cells: Iterable[tuple[str, str, Cell]],
    mark: str | None,
    lifetime: Mapping[str, Any] | None = None,
    costs: Mapping[str, Any] | None = None,
) -> Assumptions:
    """Each cell comes after its field's name and its heading. `lifetime` and `costs` hold where there is no column.

    A row with no amount has no costs, so that a currency or a rate can be filled down a whole column.
    """
    values: dict[str, Any] = {f"lifetime.{key}": value for key, value in (lifetime or {}).items()}
    values |= {f"costs.{key}": value for key, value in (costs or {}).items()}
    given: dict[str, Any] = {}
    headings: dict[str, str] = {}
    errors = []
    for name, heading, cell in cells:
        values.pop(name, None)
        if is_missing(cell):
            continue
        try:
            if name in given:
                raise ValueError(_("This is given in two columns. Empty one of them."))
            given[name] = _read_cell(name, heading, cell, mark)
            headings[name] = heading
        except ValueError as fault:
            errors.append(Problem(name, str(fault)))
    errors += _take_from_headings(given, headings)
    return _judged(values | given, errors)


def _judged(values: Mapping[str, Any], unread: list[Problem]) -> Assumptions:
    parts: dict[str, dict[str, Any]] = {"lifetime": {}, "costs": {}}
    for name, value in values.items():
        part, __, key = name.partition(".")
        parts[part][key] = value
    has_amounts = any(key in parts["costs"] for key in AMOUNTS)
    costs, cost_errors = read_costs(parts["costs"] if has_amounts else None)
    explained = {problem.input for problem in unread}
    errors = [each for each in (*lifetime_errors(parts["lifetime"]), *cost_errors) if each.input not in explained]
    return Assumptions(parts["lifetime"], costs, unread + errors)


def _read_cell(name: str, heading: str, cell: Cell, mark: str | None) -> object:
    key = name.partition(".")[2]
    if key in AMOUNTS:
        return _amount(key, heading, cell, mark)
    if key in ("currency", "source"):
        return read_cost(key, text_of(cell))
    if key == "carbon_price":
        return text_of(cell)
    in_fractions = parse_heading(heading).unit == FRACTION and "%" not in text_of(cell)
    if key == "ramp_up":
        shares = read_ramp_up(text_of(cell), "de" if mark == "," and isinstance(cell, str) else "en")
        return [in_unit(share, FRACTION, "%") for share in shares] if in_fractions else shares
    is_percent = key in ("discount_rate", "degradation")
    number = read_number(cell, mark, percent=is_percent) or 0.0
    if is_percent and in_fractions:
        return in_unit(number, FRACTION, "%")
    return int(number) if key in ("first_year", "price_year") and number.is_integer() else number


def _amount(key: str, heading: str, cell: Cell, mark: str | None) -> object:
    if starts_with_currency(cell):
        return read_cost(key, cell)  # It says best what is wrong.
    if (doubt := doubt_billion(heading)) and names_meant(parse_heading(heading).name):
        raise ValueError(doubt)
    scale = money_in(heading).scale
    digits, written = split_quantity(cell) if isinstance(cell, str) else (cell, "")
    number = read_number(digits, mark) or 0.0
    if not written:
        return read_cost(key, float(f"{number * scale:.15g}") if scale != 1 else number)
    if scale != 1:
        message = _("The cell says {own_unit}, but its column says {unit}. Give the unit in only one of them.")
        raise ValueError(message.format(own_unit=shorten(written), unit=shorten(heading)))
    return read_cost(key, f"{number:.15g} {written}")


def _take_from_headings(given: dict[str, Any], headings: Mapping[str, str]) -> list[Problem]:
    """Adds the currency and price year that the amounts' headings state. Returns where they disagree."""
    errors = []
    for name in (f"costs.{key}" for key in AMOUNTS):
        money = money_in(headings.get(name, ""))
        for other, stated in (("costs.currency", money.currency), ("costs.price_year", money.price_year)):
            if stated and given.setdefault(other, stated) != stated:
                message = _("The heading says {unit}, but another column says {other}.")
                errors.append(Problem(name, message.format(unit=str(stated), other=shorten(given[other]))))
    return errors

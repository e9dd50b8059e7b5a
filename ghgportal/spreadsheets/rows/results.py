"""Each row's four results, warnings and errors. No record or trace is built, except for a row with a lifetime or costs."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from factors.countries import country_names
from ghgportal.spreadsheets.cells import Cell, SheetError, column_letter, text_of
from ghgportal.spreadsheets.headings.parser import parse_heading, year_of
from ghgportal.spreadsheets.numbers import is_missing, read_number
from ghgportal.spreadsheets.rows.alike import AlikeRow, Sorter, as_one_row
from ghgportal.spreadsheets.rows.assumptions import Assumptions, assumptions_of
from ghgportal.spreadsheets.rows.columns import EDITIONS, SOURCE, in_methodology, is_input, is_note, targets_of
from ghgportal.spreadsheets.rows.entries import Cells, as_in_sheet, editions_of, inputs_of
from ghgportal.spreadsheets.rows.fields import ASSUMPTION_FIELDS, FIELDS
from ghgportal.spreadsheets.rows.translated import methodology_key, result_key
from methodologies.cases import run
from methodologies.economics.costs import NO_METHODOLOGY
from methodologies.economics.figures import PER_TONNE
from methodologies.engine.batches import in_batches, one_by_one
from methodologies.engine.calculation import TOTALS
from methodologies.engine.counts import COUNTS
from methodologies.engine.lookup import Factors, SharedTables
from methodologies.engine.numbers import shorten
from methodologies.engine.problems import Problem
from methodologies.engine.schema import Record
from methodologies.engine.words import _, either
from methodologies.registry import registry

if TYPE_CHECKING:
    from ghgportal.spreadsheets.places import Places

REQUIRED = ("methodology", "country", "year")
OUTPUTS = (*TOTALS, "warnings", "errors")
# Each of these follows the OUTPUTS only if some row has such a count. Plain “households” and “pumps” are inputs.
COUNT_HEADINGS = {name: f"{name}_in_use" for name in COUNTS}
# So does each of these, only if some row has it. Those that end in “_in” name a currency and a price year.
LIFETIME_HEADINGS = ("lifetime_reduction", *PER_TONNE, "costs_in", "carbon_value", "carbon_value_in")
FURTHER_HEADINGS = (*COUNT_HEADINGS.values(), *LIFETIME_HEADINGS)
RESULT_HEADINGS = (*OUTPUTS, *FURTHER_HEADINGS)
_REPORTS_ZERO = ("market-development", "information")
_NO_ASSUMPTIONS = Assumptions()


class Outcome(NamedTuple):
    """The figures are in the order of TOTALS, and a refused row has none."""

    figures: Sequence[float] = ()
    warnings: Sequence[Problem] = ()
    errors: Sequence[Problem] = ()
    further: Mapping[str, float | str | None] = {}  # By some of the FURTHER_HEADINGS.

    def cells(self) -> list[Cell]:
        """In the order of OUTPUTS."""
        figures: Sequence[Cell] = self.figures or [None for __ in TOTALS]
        return [*figures, _in_words(self.warnings), _in_words(self.errors)]


class Calculator:
    """Works out the rows under one set of headings. Raises SheetError if no row could be."""

    def __init__(self, headings: Sequence[str], factors: Factors, decimal_mark: str | None) -> None:
        self.factors = SharedTables(factors)
        self.mark = decimal_mark
        columns = targets_of([parse_heading(text) for text in headings], RESULT_HEADINGS)
        self._is_translated = any(column.meanings for column in columns)
        names = [column.name + SOURCE if column.is_source else column.name for column in columns]
        _check_headings(names)
        # The results of an earlier run give way to the new ones.
        self.kept = [index for index, name in enumerate(names) if name not in RESULT_HEADINGS]
        self._required = [names.index(name) for name in REQUIRED]
        self._unnamed = [index for index, name in enumerate(names) if not name]
        self._editions = [(columns[index], index) for index, name in enumerate(names) if name.startswith(EDITIONS)]
        self._assumptions = [
            (name, headings[index], index) for index, name in enumerate(names) if name in ASSUMPTION_FIELDS
        ]
        self._others = [
            (columns[index], index)
            for index, name in enumerate(names)
            if name not in ("", *REQUIRED, *RESULT_HEADINGS, *ASSUMPTION_FIELDS) and not _is_passed_through(name)
        ]
        read = [index for index in self.kept if not _is_passed_through(names[index])]
        self._sorter = Sorter(read, names.index("methodology"), self._others, decimal_mark)

    def calculate_all(self, rows: Sequence[Sequence[Cell]]) -> list[Outcome]:
        """What `calculate` gives for each. Rows that differ only in their amounts share a run of it."""
        outcomes = [Outcome()] * len(rows)
        for group in self._sorter.groups(rows):
            for row, outcome in in_batches(group, self._calculate_together, lambda row: self.calculate(row.cells)):
                outcomes[row.position] = outcome
        return outcomes

    def _calculate_together(self, rows: Sequence[AlikeRow]) -> list[Outcome]:
        shared = self.calculate(as_one_row(rows))
        figures = [one_by_one(figure) for figure in shared.figures]
        further = {heading: one_by_one(value) for heading, value in shared.further.items()}
        return [
            Outcome(
                [next(values) for values in figures],
                shared.warnings,
                shared.errors,
                {heading: next(values) for heading, values in further.items()},
            )
            for __ in rows
        ]

    def calculate(self, row: Sequence[Cell]) -> Outcome:
        key, country, year = (row[index] for index in self._required)
        cells = [(column, row[index]) for column, index in self._others if row[index] is not None]
        assumptions = self._assumptions_in(row)
        if is_missing(key) and _reports_zero(cells):
            if assumptions.costs:
                return Outcome(errors=[Problem("costs.investment", _(NO_METHODOLOGY))])
            warning = Problem("result", _("This result has no methodology, and reports zero."))
            return Outcome([0.0] * len(TOTALS), [warning])
        methodology = registry().get(methodology_key(text_of(key)))
        if methodology and self._is_translated:
            cells = [(in_methodology(column, methodology), cell) for column, cell in cells]
        inputs, faults = inputs_of(methodology, cells, self.mark, self.factors) if methodology else ({}, [])
        faults += [_no_heading(index) for index in self._unnamed if not is_missing(row[index])]
        faults += assumptions.errors
        code = country_code(text_of(country))
        if code is None:
            faults.append(_unknown_country(country))
        case = {
            "methodology": methodology.key if methodology else text_of(key),
            "country": code,
            "year": _year(year, self.mark),
            "editions": editions_of((column, row[index]) for column, index in self._editions),
            "inputs": inputs,
        }
        calculation, errors = run(case, self.factors)
        if faults or errors or not calculation or not calculation.result:
            # The engine would ask again for each cell that could not be read.
            explained = {fault.input for fault in faults if fault.input}
            errors = [as_in_sheet(error, cells) for error in errors]
            return Outcome(errors=faults + [error for error in errors if error.input not in explained])
        figures = [step.value for step in calculation.result.totals.values()]
        further: dict[str, float | str | None] = {
            COUNT_HEADINGS[name]: count.to("") for name, count in calculation.result.emissions.counts.items()
        }
        warnings = [as_in_sheet(warning, cells) for warning in calculation.warnings]
        if assumptions.lifetime or assumptions.costs:
            record, doubts, errors = assumptions.worked_out(calculation)
            if errors:
                return Outcome(errors=errors)
            warnings += doubts + _why_no_cost_per_tonne(record)
            further |= _lifetime_figures(record)
        return Outcome(figures, warnings, further=further)

    def _assumptions_in(self, row: Sequence[Cell]) -> Assumptions:
        cells = [(name, heading, row[index]) for name, heading, index in self._assumptions]
        return assumptions_of(cells, self.mark) if cells else _NO_ASSUMPTIONS


def further_headings(figures_of_rows: Iterable[Mapping[str, object]]) -> list[str]:
    """Those that any of the rows needs."""
    needed = {heading for figures in figures_of_rows for heading in figures}
    return [heading for heading in FURTHER_HEADINGS if heading in needed]


def _lifetime_figures(record: Record) -> dict[str, float | str | None]:
    projection = record["projection"]
    total = None if projection["lifetime"] is None else projection["total"]
    figures: dict[str, float | str | None] = {"lifetime_reduction": total}
    if economics := record.get("economics"):
        figures |= {name: economics[name] for name in PER_TONNE}
        figures["costs_in"] = f"{economics['currency']} {economics['price_year']}"
        if series := economics["carbon_series"]:
            figures["carbon_value"] = economics["carbon_value"]
            figures["carbon_value_in"] = f"{series['currency']} {series['price_year']}"
    return figures


def _why_no_cost_per_tonne(record: Record) -> list[Problem]:
    reasons = record["economics"]["reasons"] if "economics" in record else {}
    return [Problem("abatement_cost", reasons["abatement_cost"])] if "abatement_cost" in reasons else []


@lru_cache(maxsize=1024)
def country_code(text: str) -> str | None:
    """From a code or an exact name. A near miss is never taken."""
    if text.upper() in country_names():
        return text.upper()
    place = _places().find(text) if text else None
    if place and not place.part and place.country in country_names():
        return place.country
    return None


@cache
def _places() -> "Places":
    from ghgportal.spreadsheets.places import Places

    return Places()


def _year(cell: Cell, mark: str | None) -> Cell:
    if isinstance(cell, str) and not cell.isdecimal():
        try:
            return year_of(cell) or read_number(cell, mark)
        except ValueError:
            return None
    return cell


def _is_passed_through(name: str) -> bool:
    """Whether the column has no say in any result."""
    return is_note(name) or (name in FIELDS and name not in REQUIRED and not is_input(name))


def _reports_zero(cells: Cells) -> bool:
    results = (cell for column, cell in cells if column.name == "result" and not column.is_source)
    return any(result_key(text_of(cell)) in _REPORTS_ZERO for cell in results)


def _no_heading(index: int) -> Problem:
    message = _("Column {column} has a value but no heading. Name the column, or delete it.")
    return Problem(None, message.format(column=column_letter(index)))


def _unknown_country(cell: Cell) -> Problem:
    advice = _("Give its name or its ISO code, such as Kenya or KEN.")
    if not text_of(cell):
        return Problem("country", advice)
    fault = _("“{country}” is not a known country.").format(country=shorten(cell))
    return Problem("country", f"{fault} {advice}")


def _check_headings(names: Sequence[str]) -> None:
    if missing := [name for name in REQUIRED if name not in names]:
        listed = either([f"“{name}”" for name in missing])
        sentences = [_("No column is headed {listed}.").format(listed=listed)]
        for name in missing:
            sentences += [_("Is it “{close}”?").format(close=close) for close in get_close_matches(name, names, n=1)]
        sentences.append(_("Each row needs a methodology, a country and a year."))
        raise SheetError(" ".join(sentences))
    for name in names:
        if (name in REQUIRED or name.startswith(EDITIONS)) and names.count(name) > 1:
            raise SheetError(_("More than one column is headed “{name}”. Keep one.").format(name=name))


def _in_words(problems: Iterable[Problem]) -> str:
    texts = []
    for problem in problems:
        shown = problem.as_json()
        prefix = f"{shown['input']}: " if shown["input"] else ""
        texts.append(f"{prefix}{shown['message']}")
    return " | ".join(texts)

"""A row's inputs, joined with those of the draft that it updates and put through the wizard's validation."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from ghgportal.imports.portfolio_files.rows import Reading, Row
from ghgportal.projects.models import Version
from ghgportal.projects.records import REPORTS_ZERO, set_inputs
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.rows.columns import root_of
from ghgportal.spreadsheets.rows.entries import Cells, as_in_sheet, editions_of, inputs_of, with_source
from ghgportal.spreadsheets.rows.fields import FIELDS
from methodologies.cases import run
from methodologies.drafts import blockers
from methodologies.economics.costs import NO_METHODOLOGY
from methodologies.engine.calculation import Calculation
from methodologies.engine.entries import unwrap
from methodologies.engine.lookup import Factors
from methodologies.engine.problems import Problem
from methodologies.origins import unconfirmed
from methodologies.registry import registry


def calculate(reading: Reading, row: Row, draft: Version, factors: Factors) -> tuple[Calculation | None, list[Problem]]:
    """Puts the row's methodology, inputs and editions in the draft, and its errors in the row. Returns its warnings."""
    methodology = registry().get(row.methodology)
    cells = reading.input_cells.of(row.cells, methodology)
    if methodology is None:
        if row.methodology and reading.layout.inputs.by_heading:
            _refuse_inputs(row, cells)
        return None, []
    source = _("{file}, row {number}").format(file=reading.upload.name, number=row.number)
    entries, unread = inputs_of(methodology, cells, reading.layout.mark, factors)
    earlier = draft.inputs if draft.methodology == methodology.key else {}
    in_file = {root_of(column.name) for column, __ in cells if not column.is_source}
    kept = {name: entry for name, entry in earlier.items() if name not in in_file}
    draft.methodology = methodology.key
    set_inputs(draft, kept | _with_sources(entries, earlier), row.country)
    editions = draft.editions | editions_of(cells)
    if editions != draft.editions:
        draft.editions = editions
        draft.editions_reason = _("Chosen in {source}").format(source=source)

    case = {
        "methodology": methodology.key,
        "country": row.country,
        "year": row.year.year if row.year else None,
        "inputs": draft.inputs,
        "editions": draft.editions,
    }
    calculation, errors = run(case, factors)
    explained = {"country", "year", *(problem.input for problem in unread)}
    errors = [as_in_sheet(problem, cells) for problem in errors]
    row.errors += [*unread, *(problem for problem in errors if problem.input not in explained)]
    if row.errors or calculation is None:
        return None, []
    for problem in blockers(calculation):
        if not problem.unsourced:
            row.errors.append(problem)
        elif root_of(problem.input or "") not in kept:
            _name_source(calculation, problem.input or "", source)
    # A value that is given to all rows is bound to be needless in some.
    needless = {name for name in (*kept, *reading.layout.inputs.values) if name not in calculation.scope.used}
    warnings = [as_in_sheet(problem, cells) for problem in calculation.warnings if problem.input not in needless]
    warnings += [as_in_sheet(problem, cells) for problem in unconfirmed(calculation.scope, draft.origins)]
    if used := [name for name in kept if name not in needless]:
        message = _("Kept from the draft, as the file has no such column: {names}.")
        warnings.append(Problem(None, message.format(names=", ".join(used))))
    return calculation, warnings


def assume(reading: Reading, row: Row, draft: Version, calculation: Calculation | None) -> list[Problem]:
    """Puts the row's lifetime and costs in the draft, and their errors in the row. Returns their warnings."""
    assumptions = reading.assumptions(row, draft)
    if assumptions is None:
        return []
    row.errors += assumptions.errors
    if assumptions.costs and row.methodology in REPORTS_ZERO:
        row.refuse("costs.investment", _(NO_METHODOLOGY))
    if row.errors or calculation is None:
        return []
    draft.lifetime = assumptions.lifetime
    draft.costs = assumptions.costs
    if not draft.lifetime and not draft.costs:
        return []
    __, warnings, errors = assumptions.worked_out(calculation)
    row.errors += errors
    return warnings


def _refuse_inputs(row: Row, cells: Cells) -> None:
    for column, cell in cells:
        if column.name not in FIELDS and not is_missing(cell):
            row.refuse(column.name, _("This result reports zero and has no inputs. Empty the cell in this row."))


def _with_sources(given: Mapping[str, Any], earlier: Mapping[str, Any]) -> dict[str, Any]:
    """A value that has not changed keeps its source, unless the file gives one."""
    entries = dict(given)
    for name in given.keys() & earlier.keys():
        new = given[name]
        old = earlier[name]
        if isinstance(new, list) and isinstance(old, list):
            entries[name] = [*map(_with_sources, new, old), *new[len(old) :]]
        elif _repeats_without_source(new, old):
            entries[name] = old
    return entries


def _repeats_without_source(new: object, old: object) -> bool:
    value, unit, source = unwrap(new)
    old_value, old_unit, __ = unwrap(old)
    return value == old_value and unit == old_unit and not source


def _name_source(calculation: Calculation, path: str, source: str) -> None:
    """In the draft's own inputs, which the calculation shares."""
    name = path.rpartition(".")[2]
    entries: Any = next(scope.entries for scope in calculation.scope.walk() if scope.path(name) == path)
    entries[name] = with_source(entries[name], source)

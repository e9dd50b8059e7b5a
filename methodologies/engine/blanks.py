"""Amounts that were left blank, and whose part a methodology therefore leaves out of its trace.

A solid waste route that uses no diesel has no step for it, and no factors of diesel. A workbook needs both, so that a
figure typed into that cell counts.
"""

import math
from copy import deepcopy

from methodologies.engine.calculation import Calculation
from methodologies.engine.scope import Scope
from methodologies.engine.terms import Given
from methodologies.engine.trace import Trace

Blanks = dict[str, list[Scope]]  # By an input's name, the scopes in which it is blank.


def left_out(calculation: Calculation, trace: Trace) -> Blanks:
    """The inputs that default to zero and that nothing in the trace reads."""
    blanks: Blanks = {}
    for scope, declared in calculation.scope.questions():
        value = scope.peek(declared)
        if isinstance(value, Given) and not value.value and value not in trace and not scope.given(declared.name):
            blanks.setdefault(declared.name, []).append(scope)
    return blanks


def with_zeros(calculation: Calculation, blanks: Blanks) -> Calculation:
    """The same calculation with 0 entered for each blank, but for those that would need a factor that there is not."""
    if not blanks:
        return calculation
    if filled := _filled(calculation, blanks):
        return filled
    for name, scopes in blanks.items():
        calculation = _filled(calculation, {name: scopes}) or calculation
    return calculation


def _filled(calculation: Calculation, blanks: Blanks) -> Calculation | None:
    """None if the zeros are refused, or give another result."""
    inputs = deepcopy(dict(calculation.scope.entries))
    for name, scopes in blanks.items():
        for scope in scopes:
            scope.within(inputs)[name] = 0
    tables = calculation.scope.tables
    setting = (calculation.methodology, calculation.country, calculation.year)
    filled = Calculation(*setting, inputs, tables.factors, tables.chosen, draft=True)
    if filled.reduction is None or not math.isclose(filled.reduction, calculation.reduction or 0):
        return None
    return filled

"""Formulas: how a step was made, as JSON, so that a frozen record can be explained without the code that made it.

A formula is the id of an input, factor or step; or `["exact", value, unit, label]`; or `[operator, *formulas]`,
where the operator is `+ - * / neg min max exp`, or `scale` for a change of unit by its second operand.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from methodologies.engine.schema import Formula
from methodologies.engine.words import gettext_noop

if TYPE_CHECKING:
    from numpy import ndarray

Numbers: TypeAlias = "float | ndarray"  # One, or many that are worked out side by side.

_SIGNS = {"+": " + ", "-": " − ", "*": " × ", "/": " ÷ "}
_PRECEDENCE = {"+": 1, "-": 1, "neg": 1, "*": 2, "/": 2}
_NEVER_BRACKETED = 3
_FUNCTIONS = {
    "min": gettext_noop("the smaller of ({terms})"),
    "max": gettext_noop("the larger of ({terms})"),
    "exp": "exp({terms})",
}
_NUMPY_NAMES = {
    "+": "add",
    "-": "subtract",
    "*": "multiply",
    "scale": "multiply",
    "/": "divide",
    "neg": "negative",
    "min": "minimum",
    "max": "maximum",
    "exp": "exp",
}


class ExactNumber(NamedTuple):
    value: float
    unit: str
    label: str


def is_exact(formula: Formula) -> bool:
    return not isinstance(formula, str) and formula[0] == "exact"


def exact_number(formula: Formula) -> ExactNumber:
    assert not isinstance(formula, str)
    return ExactNumber(*formula[1:])


def operands_of(formula: Formula) -> list[Formula]:
    """An id or an exact number has none."""
    return [] if isinstance(formula, str) or is_exact(formula) else formula[1:]


def spell(formula: Formula, leaf: Callable[[Formula], str], say: Callable[[str], str] = str) -> str:
    """The formula as people write it, with `leaf` for each id or exact number. Changes of unit are left out."""
    formula = _unscaled(formula)
    if isinstance(formula, str) or is_exact(formula):
        return leaf(formula)
    operator, *operands = formula
    parts = [spell(operand, leaf, say) for operand in operands]
    if operator in _FUNCTIONS:
        return say(_FUNCTIONS[operator]).format(terms="; ".join(parts))
    for position, operand in enumerate(operands):
        if _needs_brackets(operand, operator, position):
            parts[position] = f"({parts[position]})"
    return f"−{parts[0]}" if operator == "neg" else _SIGNS[operator].join(parts)


def leaves(formula: Formula) -> Iterator[str]:
    """The ids in the formula."""
    if isinstance(formula, str):
        yield formula
    for operand in operands_of(formula):
        yield from leaves(operand)


def evaluate(formula: Formula, values: Mapping[str, Numbers]) -> Numbers:
    """The formula worked out again, from a value for each id."""
    import numpy as np

    if isinstance(formula, str):
        return values[formula]
    if is_exact(formula):
        return exact_number(formula).value
    function = getattr(np, _NUMPY_NAMES[formula[0]])
    operands = [evaluate(operand, values) for operand in operands_of(formula)]
    return function(operands[0]) if function.nin == 1 else reduce(function, operands)


def _unscaled(formula: Formula) -> Formula:
    while not isinstance(formula, str) and formula[0] == "scale":
        formula = formula[1]
    return formula


def _needs_brackets(operand: Formula, operator: str, position: int) -> bool:
    operand = _unscaled(operand)
    precedence = _NEVER_BRACKETED if isinstance(operand, str) else _PRECEDENCE.get(operand[0], _NEVER_BRACKETED)
    if precedence == _PRECEDENCE[operator]:
        # As in −(a + b), a − (b + c) and a ÷ (b × c).
        return operator == "neg" or (position > 0 and operator in ("-", "/"))
    return precedence < _PRECEDENCE[operator]

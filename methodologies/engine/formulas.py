"""Formulas: how a step was made, as JSON, so that a frozen record can be explained without the code that made it.

A formula is the id of an input, factor or step; or `["exact", value, unit, label]`; or `[operator, *formulas]`,
where the operator is `+ - * / neg min max exp`, or `scale` for a change of unit by its second operand.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import Any

from methodologies.engine.words import gettext_noop

Formula = Any

_SIGNS = {"+": " + ", "-": " − ", "*": " × ", "/": " ÷ "}
_BINDING = {"+": 1, "-": 1, "neg": 1, "*": 2, "/": 2}
_FUNCTIONS = {
    "min": gettext_noop("the smaller of ({terms})"),
    "max": gettext_noop("the larger of ({terms})"),
    "exp": "exp({terms})",
}
_NUMPY = {"+": "add", "-": "subtract", "*": "multiply", "scale": "multiply", "/": "divide", "neg": "negative"}
_NUMPY |= {"min": "minimum", "max": "maximum", "exp": "exp"}


def spell(formula: Formula, leaf: Callable[[Formula], str], say: Callable[[str], str] = str) -> str:
    """The formula as people write it, with `leaf` for each id or exact number. Changes of unit go unsaid."""
    formula = _unscaled(formula)
    if isinstance(formula, str) or formula[0] == "exact":
        return leaf(formula)
    operator, *operands = formula
    if operator in _FUNCTIONS:
        return say(_FUNCTIONS[operator]).format(terms="; ".join(spell(operand, leaf, say) for operand in operands))
    parts = []
    for position, operand in enumerate(operands):
        strict = operator == "neg" or (position > 0 and operator in "-/")
        bracketed = _binding(operand) < _BINDING[operator] + strict
        parts.append(f"({spell(operand, leaf, say)})" if bracketed else spell(operand, leaf, say))
    return f"−{parts[0]}" if operator == "neg" else _SIGNS[operator].join(parts)


def leaves(formula: Formula) -> Iterator[str]:
    if isinstance(formula, str):
        yield formula
    elif formula[0] != "exact":
        for operand in formula[1:]:
            yield from leaves(operand)


def evaluate(formula: Formula, values: Mapping[str, Any]) -> Any:
    """The formula worked out afresh from values by id, any of which may be arrays."""
    import numpy as np

    if isinstance(formula, str):
        return values[formula]
    if formula[0] == "exact":
        return formula[1]
    function = getattr(np, _NUMPY[formula[0]])
    operands = [evaluate(operand, values) for operand in formula[1:]]
    return function(operands[0]) if function.nin == 1 else reduce(function, operands)


def _unscaled(formula: Formula) -> Formula:
    while not isinstance(formula, str) and formula[0] == "scale":
        formula = formula[1]
    return formula


def _binding(formula: Formula) -> int:
    formula = _unscaled(formula)
    return 3 if isinstance(formula, str) else _BINDING.get(formula[0], 3)

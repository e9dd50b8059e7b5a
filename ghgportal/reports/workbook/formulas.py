"""A record's formulas as a spreadsheet's, within Excel's limits."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from methodologies.engine.formulas import exact_number, is_exact, leaves, operands_of
from methodologies.engine.schema import Formula
from methodologies.engine.terms import Given, Term
from methodologies.engine.trace import Trace, input_id

# Excel allows 255 arguments, 64 levels of nesting and 8,192 characters, and may meet its limit of 16 kB before that.
MOST_OPERANDS = 200
DEEPEST = 60
LONGEST = 4000

_FUNCTIONS = ("min", "max", "exp")
_PRECEDENCE = {"neg": 0, "+": 1, "-": 1, "*": 2, "/": 2, "scale": 2}
_NEVER_BRACKETED = 3


class _Expression(NamedTuple):
    text: str
    precedence: int = _NEVER_BRACKETED


class Written(NamedTuple):
    """The text after a formula's "=", and the value to show until a spreadsheet works it out."""

    text: str
    value: float


def reference(cell: str, value: float) -> Given:
    """A cell, or its name, as a term. Arithmetic on such terms gives a formula and its value at once."""
    return Given(value, "", "", cell)


def written(content: Term | Written) -> Written:
    if isinstance(content, Written):
        return content
    formula = Trace().add(content)
    cells = {leaf: leaf.removeprefix(input_id("")) for leaf in leaves(formula)}
    return Written(translate(formula, cells), content.value)


def _in_place(part: Formula, text: str) -> str:
    return f"({text})"


def translate(formula: Formula, cells: Mapping[str, str], spill: Callable[[Formula, str], str] = _in_place) -> str:
    """The text after the "=". A part that will not fit goes to `spill`, which gives the cell that it put it in."""

    def expression(part: Formula) -> _Expression:
        if isinstance(part, str):
            return _Expression(cells[part])
        if is_exact(part):
            number = exact_number(part)
            return _number(number.value, number.label)
        operator, *operands = part
        if len(operands) > MOST_OPERANDS:
            starts = range(0, len(operands), MOST_OPERANDS)
            batches = [[operator, *operands[start : start + MOST_OPERANDS]] for start in starts]
            return expression([operator, *batches])
        parts = [expression(operand) for operand in operands]
        longest_first = sorted(range(len(parts)), key=lambda index: -len(parts[index].text))
        for index in longest_first:
            if _fits(_joined(operator, parts)):
                break
            parts[index] = _Expression(spill(operands[index], parts[index].text))
        return _Expression(_joined(operator, parts), _PRECEDENCE.get(operator, _NEVER_BRACKETED))

    return expression(formula).text


def conversions(formula: Formula) -> Iterator[float]:
    """The changes of unit, which the spreadsheet's formula has and the equation in words leaves out."""
    operands = operands_of(formula)
    for operand in operands:
        yield from conversions(operand)
    if operands and formula[0] == "scale":
        yield exact_number(operands[1]).value


def _number(value: float, label: str) -> _Expression:
    """A number whose label is a fraction, such as 44/12, is written as that."""
    fraction = re.fullmatch(r"(\d+)/(\d+)", label)
    if fraction and int(fraction[1]) / int(fraction[2]) == value:
        return _Expression(label, _PRECEDENCE["/"])
    text = repr(value).removesuffix(".0").upper()
    return _Expression(text, _PRECEDENCE["neg"] if value < 0 else _NEVER_BRACKETED)


def _joined(operator: str, parts: list[_Expression]) -> str:
    if operator in _FUNCTIONS:
        return f"{operator.upper()}({','.join(part.text for part in parts)})"
    first, *rest = parts
    if operator == "neg":
        return f"-{first.text}" if first.precedence == _NEVER_BRACKETED else f"-({first.text})"
    precedence = _PRECEDENCE[operator]
    texts = [f"({first.text})" if first.precedence < precedence else first.text]
    # Brackets on the right keep the engine's order of working, even where algebra would not need them.
    texts += [f"({part.text})" if part.precedence <= precedence else part.text for part in rest]
    sign = "*" if operator == "scale" else operator
    return sign.join(texts)


def _fits(text: str) -> bool:
    return len(text) <= LONGEST and _deepest_nesting(text) <= DEEPEST


def _deepest_nesting(text: str) -> int:
    depth = 0
    deepest = 0
    for character in text:
        if character == "(":
            depth += 1
            deepest = max(deepest, depth)
        elif character == ")":
            depth -= 1
    return deepest

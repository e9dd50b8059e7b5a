"""A record's formulas as a spreadsheet's, within Excel's limits."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate

from methodologies.engine.formulas import Formula

# Excel allows 255 arguments, 64 levels of nesting and 8,192 characters, and may meet its limit of 16 kB before that.
MOST_OPERANDS = 200
DEEPEST = 60
LONGEST = 4000

_FUNCTIONS = ("min", "max", "exp")
_BINDING = {"neg": 0, "+": 1, "-": 1, "*": 2, "/": 2, "scale": 2}
_ATOM = 3


def translate(formula: Formula, cells: Mapping[str, str], spill: Callable[[Formula, str], str]) -> str:
    """The text after the "=". A part that will not fit goes to `spill`, which gives the cell that it put it in."""

    def written(part: Formula) -> tuple[str, int]:
        if isinstance(part, str):
            return cells[part], _ATOM
        if part[0] == "exact":
            return _number(part[1], part[3])
        operator, *operands = part
        if len(operands) > MOST_OPERANDS:
            starts = range(0, len(operands), MOST_OPERANDS)
            return written([operator, *([operator, *operands[start : start + MOST_OPERANDS]] for start in starts)])
        parts = list(map(written, operands))
        for index in sorted(range(len(parts)), key=lambda index: -len(parts[index][0])):
            if _fits(_joined(operator, parts)):
                break
            parts[index] = spill(operands[index], parts[index][0]), _ATOM
        return _joined(operator, parts), _BINDING.get(operator, _ATOM)

    return written(formula)[0]


def conversions(formula: Formula) -> Iterator[float]:
    """The changes of unit, which the spreadsheet's formula has and the equation in words leaves unsaid."""
    if not isinstance(formula, str) and formula[0] != "exact":
        for operand in formula[1:]:
            yield from conversions(operand)
        if formula[0] == "scale":
            yield formula[2][1]


def _number(value: float, label: str) -> tuple[str, int]:
    if (fraction := re.fullmatch(r"(\d+)/(\d+)", label)) and int(fraction[1]) / int(fraction[2]) == value:
        return label, _BINDING["/"]
    return repr(value).removesuffix(".0").upper(), _BINDING["neg"] if value < 0 else _ATOM


def _joined(operator: str, parts: list[tuple[str, int]]) -> str:
    if operator in _FUNCTIONS:
        return f"{operator.upper()}({','.join(text for text, _ in parts)})"
    if operator == "neg":
        [(text, binding)] = parts
        return f"-{text}" if binding == _ATOM else f"-({text})"
    # Brackets on the right keep the engine's order of working, even where algebra would not need them.
    texts = [
        f"({text})" if binding < _BINDING[operator] + (position > 0) else text
        for position, (text, binding) in enumerate(parts)
    ]
    return ("*" if operator == "scale" else operator).join(texts)


def _fits(text: str) -> bool:
    return len(text) <= LONGEST and max(accumulate((sign == "(") - (sign == ")") for sign in text)) <= DEEPEST

"""Lines that share a source or a class, so that a PDF writes it once above them."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from methodologies.engine.schema import FactorLine, Variable

Line = TypeVar("Line")


def by_source(factors: list[FactorLine]) -> list[list[FactorLine]]:
    return _grouped(factors, lambda factor: (factor["source"], factor["edition_title"]))


def ranges_by_class(variables: list[Variable]) -> list[list[Variable]]:
    """Those with no class come first, where no heading is above them. An exact figure has no range."""
    ranges = [variable for variable in variables if variable["low"] != variable["high"]]
    return sorted(_grouped(ranges, _class_of), key=lambda alike: bool(alike[0]["class"]))


def _class_of(variable: Variable) -> Hashable:
    if not variable["class"]:
        return None
    return variable["class"], variable["direction"], variable["class_source"]


def _grouped(lines: Iterable[Line], key: Callable[[Line], Hashable]) -> list[list[Line]]:
    groups = defaultdict(list)
    for line in lines:
        groups[key(line)].append(line)
    return list(groups.values())

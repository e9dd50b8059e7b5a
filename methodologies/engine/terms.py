"""Terms: numbers that carry a unit and remember how they were made."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from methodologies.engine.batches import agreed, for_each
from methodologies.engine.units import NUMBER, Unit, measures, multiply, ratio, unit


class Term:
    """Sums and comparisons convert units, and raise UnitError where they measure different things."""

    __slots__ = ("unit", "value")
    value: float
    unit: Unit

    def to(self, target: str) -> float:
        return self.value * ratio(self.unit, unit(target))

    def measures(self, like: str) -> bool:
        return measures(self.unit, like)

    def __add__(self, other: Term | float) -> Term:
        return total([self, as_term(other)])

    def __radd__(self, other: float) -> Term:
        return as_term(other) + self

    def __sub__(self, other: Term | float) -> Term:
        other = converted(as_term(other), self.unit)
        return Operation("-", (self, other), self.value - other.value, self.unit)

    def __rsub__(self, other: float) -> Term:
        return as_term(other) - self

    def __neg__(self) -> Term:
        return Operation("neg", (self,), -self.value, self.unit)

    def __mul__(self, other: Term | float) -> Term:
        other = as_term(other)
        return Operation("*", (self, other), self.value * other.value, multiply(self.unit, other.unit))

    def __rmul__(self, other: float) -> Term:
        return as_term(other) * self

    def __truediv__(self, other: Term | float) -> Term:
        other = as_term(other)
        return Operation("/", (self, other), self.value / other.value, multiply(self.unit, other.unit, -1))

    def __rtruediv__(self, other: float) -> Term:
        return as_term(other) / self

    def __lt__(self, other: Term) -> bool:
        return self.value < converted(other, self.unit).value

    def __le__(self, other: Term) -> bool:
        return self.value <= converted(other, self.unit).value


class Operation(Term):
    __slots__ = ("operands", "operator")

    def __init__(self, operator: str, operands: tuple[Term, ...], value: float, of: Unit) -> None:
        self.operator = operator
        self.operands = operands
        self.value = value
        self.unit = of


class Named(Term):
    """A term that the trace shows as a label, or as a number in `unit_name`."""

    __slots__ = ("label", "unit_name")

    def __init__(self, value: float, unit_name: str = "", label: str = "") -> None:
        self.value = value
        self.unit_name = unit_name
        self.unit = unit(unit_name)
        self.label = label


class Exact(Named):
    """A number of nature or of arithmetic, such as 44/12. Anything that could be revised is a factor instead."""

    __slots__ = ()


class Given(Named):
    """An input's value."""

    __slots__ = ("path",)

    def __init__(self, value: float, unit_name: str, label: str, path: str) -> None:
        super().__init__(value, unit_name, label)
        self.path = path


@dataclass(frozen=True)
class Origin:
    table: str
    row: str
    column: str
    about: str  # The row in words, such as "Philippines".
    edition: str
    edition_title: str
    source: str


class Factor(Named):
    """A value from a factor table."""

    __slots__ = ("errata", "origin")

    def __init__(self, value: float, unit_name: str, label: str, origin: Origin, errata: tuple[str, ...]) -> None:
        super().__init__(value, unit_name, label)
        self.origin = origin
        self.errata = errata


@dataclass(frozen=True)
class Axis:
    """The column of a table that another is interpolated along."""

    label: str
    unit_name: str
    points: list[tuple[float, float]]  # Each row's position and value, in rising order of position.


class Interpolated(Factor):
    """A value on the straight line between two rows of a table."""

    __slots__ = ("at", "axis")

    def __init__(self, factor: Factor, at: Term, axis: Axis) -> None:
        super().__init__(factor.value, factor.unit_name, factor.label, factor.origin, factor.errata)
        self.at = converted(at, unit(axis.unit_name))
        self.axis = axis


class Step(Named):
    """One line of the trace. Making it fails unless the term's units reduce to `unit_name`."""

    __slots__ = ("errata", "group", "reference", "term")

    def __init__(
        self, label: str, unit_name: str, term: Term, reference: str = "", errata: tuple[str, ...] = (), group: str = ""
    ) -> None:
        self.term = converted(term, unit(unit_name))
        if not agreed(math.isfinite, self.term.value):
            raise OverflowError(label)
        super().__init__(self.term.value, unit_name, label)
        self.reference = reference
        self.errata = errata
        self.group = group


def as_term(value: Term | float) -> Term:
    return value if isinstance(value, Term) else Exact(value)


def converted(term: Term, target: Unit) -> Term:
    factor = 1 if term.unit == target else ratio(term.unit, target)
    return term if factor == 1 else Operation("scale", (term, Exact(factor)), term.value * factor, target)


def total(terms: Iterable[Term], empty: str = "tCO2e") -> Term:
    """The sum, or zero in the unit `empty` when there is nothing to add."""
    alike = _alike(terms)
    if not alike:
        return Exact(0.0, empty)
    if len(alike) == 1:
        return alike[0]
    return Operation("+", alike, for_each(_sum, *[term.value for term in alike]), alike[0].unit)


def _sum(*numbers: float) -> float:
    return math.fsum(numbers)


def smaller(*terms: Term | float) -> Term:
    alike = _alike(terms)
    return Operation("min", alike, min(term.value for term in alike), alike[0].unit)


def larger(*terms: Term | float) -> Term:
    alike = _alike(terms)
    return Operation("max", alike, max(term.value for term in alike), alike[0].unit)


def exp(term: Term) -> Term:
    power = converted(term, NUMBER)
    return Operation("exp", (power,), for_each(math.exp, power.value), NUMBER)


def _alike(terms: Iterable[Term | float]) -> tuple[Term, ...]:
    """All in the unit of the first."""
    listed = [as_term(term) for term in terms]
    return tuple([converted(term, listed[0].unit) for term in listed])


def same_working(one: Term, other: Term) -> bool:
    """Whether two terms were made in the same way from the same things, which is more than having one value."""
    if one is other:
        return True
    if one.value != other.value:
        return False
    if isinstance(one, Operation) and isinstance(other, Operation):
        alike = (one.operator, len(one.operands)) == (other.operator, len(other.operands))
        return alike and all(map(same_working, one.operands, other.operands))
    return isinstance(one, Exact) and isinstance(other, Exact)

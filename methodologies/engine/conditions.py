"""When an input applies."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from methodologies.engine.problems import Undecided

if TYPE_CHECKING:
    from methodologies.engine.scope import Scope


@dataclass(frozen=True)
class Condition:
    """A test, with the words that the reference page uses for it. Combine with `&`, `|` and `~`."""

    words: str
    holds: Callable[[Scope], bool]
    opposite: str = ""

    def __and__(self, other: Condition) -> Condition:
        if self is ALWAYS or other is ALWAYS:
            return other if self is ALWAYS else self
        return Condition(f"{self.words} and {other.words}", lambda x: self.holds(x) and other.holds(x))

    def __or__(self, other: Condition) -> Condition:
        return Condition(f"({self.words} or {other.words})", lambda x: _any([(self, x), (other, x)]))

    def __invert__(self) -> Condition:
        return Condition(self.opposite or f"not ({self.words})", lambda x: not self.holds(x), self.words)


ALWAYS = Condition("always", lambda x: True)


def is_(name: str, *values: str | bool) -> Condition:
    """The choice or flag `name` applies and has one of these values."""
    listed = " or ".join(f"`{str(value).lower()}`" for value in values)
    return Condition(f"`{name}` is {listed}", lambda x: x.get(name) in values, f"`{name}` is not {listed}")


def given(name: str) -> Condition:
    return Condition(f"`{name}` is given", lambda x: x.given(name), f"`{name}` is not given")


def any_row(names: tuple[str, ...], condition: Condition) -> Condition:
    return Condition(
        f"in any row {condition.words}",
        lambda x: _any([(condition, row) for name in names for row in x.get(name) or ()]),
    )


def _any(tests: list[tuple[Condition, Scope]]) -> bool:
    undecided = False
    for condition, scope in tests:
        try:
            if condition.holds(scope):
                return True
        except Undecided:
            undecided = True
    if undecided:
        raise Undecided
    return False

"""When an input applies."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from methodologies.engine.problems import Undecided
from methodologies.engine.scope import Scope
from methodologies.engine.words import either


@dataclass(frozen=True)
class Condition:
    """A test, with the words that the reference page uses for it. Combine with `&`, `|` and `~`."""

    pattern: str  # Its words, with a `{name}` for each of the `blanks`.
    holds: Callable[[Scope], bool]
    opposite: str = ""  # The pattern for `~`, where "not (...)" would read badly.
    blanks: Mapping[str, Condition | tuple[str, ...]] = field(default_factory=dict, compare=False)

    @property
    def words(self) -> str:
        return self.worded(str)

    def worded(self, say: Callable[[str], str]) -> str:
        """`say` translates."""
        filled = {}
        for name, part in self.blanks.items():
            if isinstance(part, Condition):
                filled[name] = part.worded(say)
            else:
                filled[name] = either([f"`{key}`" for key in part], say)
        return say(self.pattern).format(**filled)

    def patterns(self) -> Iterator[str]:
        yield self.pattern
        for part in self.blanks.values():
            if isinstance(part, Condition):
                yield from part.patterns()

    def __and__(self, other: Condition) -> Condition:
        if self is ALWAYS:
            return other
        if other is ALWAYS:
            return self
        both = {"one": self, "other": other}
        return Condition("{one} and {other}", lambda x: self.holds(x) and other.holds(x), blanks=both)

    def __or__(self, other: Condition) -> Condition:
        both = {"one": self, "other": other}
        return Condition("({one} or {other})", lambda x: _any([(self, x), (other, x)]), blanks=both)

    def __invert__(self) -> Condition:
        if self.opposite:
            return Condition(self.opposite, lambda x: not self.holds(x), self.pattern, self.blanks)
        return Condition("not ({condition})", lambda x: not self.holds(x), "{condition}", {"condition": self})


ALWAYS = Condition("always", lambda x: True)


def is_(name: str, *values: str | bool) -> Condition:
    """The choice or flag `name` applies and has one of these values."""
    blanks = {"name": (name,), "values": tuple(str(value).lower() for value in values)}
    return Condition("{name} is {values}", lambda x: x.get(name) in values, "{name} is not {values}", blanks)


def given(name: str) -> Condition:
    return Condition("{name} is given", lambda x: x.given(name), "{name} is not given", {"name": (name,)})


def any_row(names: tuple[str, ...], condition: Condition) -> Condition:
    return Condition(
        "in any row {condition}",
        lambda x: _any([(condition, row) for name in names for row in x.get(name) or ()]),
        blanks={"condition": condition},
    )


def _any(tests: list[tuple[Condition, Scope]]) -> bool:
    """One test that holds is enough, even if another cannot be decided yet."""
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

"""The table of technologies, which is in `technologies.toml`, and the technology that a calculation counts as."""

from __future__ import annotations

import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from methodologies.engine import Methodology
from methodologies.engine.calculation import Calculation
from methodologies.engine.schema import Answer
from methodologies.registry import registry

OTHER = "other"

_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))

T = TypeVar("T")


@dataclass(frozen=True)
class Option:
    """A methodology as it suits one technology."""

    methodology: Methodology
    why: str
    answers: Mapping[str, Any]

    def starting_inputs(self, count: int | None = None) -> dict[str, Any]:
        """`count` is the number of stoves, lamps or the like, if the officer has given it."""
        inputs = deepcopy(dict(self.answers))
        if count is None:
            return inputs
        for path in _entry_for(self.methodology.key, _TABLE["counted_in"]) or ():
            rows, __, name = path.rpartition(".")
            entries = inputs.setdefault(rows, [{}])[0] if rows else inputs
            entries[name] = count
        return inputs


@dataclass(frozen=True)
class Advice:
    recommended: Option
    alternatives: Sequence[Option]

    @property
    def options(self) -> list[Option]:
        return [self.recommended, *self.alternatives]


@dataclass(frozen=True, eq=False)
class Technology:
    """A broad one, such as solar power, or a narrower one `within` it, such as rooftop solar."""

    key: str
    label: str
    within: str = ""
    card: str = ""  # The hint on its picture card, if it has one.
    words: str = ""  # Each list of words is one text with commas, so that a translator can add to it.
    vague_words: str = ""  # They count only where no other technology is named.
    counted: str = ""  # The things whose number the wizard asks for.
    includes: Sequence[str] = ()  # Technologies that are a part of it when both are named, as panels are of a pump.
    made_of: Sequence[str] = ()  # Technologies that mean this one when all are named.
    beside_others: str = ""  # How to avoid counting twice when it is named with another.
    reports_zero: str = ""  # The Clean Energy Result, where there is no methodology.
    methodologies: Sequence[str] = ()  # The best first.
    why: Mapping[str, str] = field(default_factory=dict)
    answers: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    @property
    def lineage(self) -> list[Technology]:
        """Itself, and then each broader one. It inherits from them what it does not state."""
        return [self, *technologies()[self.within].lineage] if self.within else [self]

    @property
    def broadest(self) -> Technology:
        return self.lineage[-1]

    @property
    def options(self) -> list[Option]:
        keys = next((each.methodologies for each in self.lineage if each.methodologies), ())
        return [self._option(registry()[key]) for key in keys]

    def advice(self, kind: str, framework: str = "") -> Advice | None:
        """For an `achieved` or an `expected` reduction, under the preferred framework if that covers it."""
        options = [option for option in self.options if option.methodology.framework.kind == kind]
        if not options:
            return None
        best = next((option for option in options if option.methodology.framework.key == framework), options[0])
        return Advice(best, [option for option in options if option is not best])

    def _option(self, methodology: Methodology) -> Option:
        why = _entry_for(methodology.key, *(each.why for each in self.lineage), _TABLE["why"])
        answers = _entry_for(methodology.key, *(each.answers for each in self.lineage))
        return Option(methodology, why or methodology.covers, answers or {})


@cache
def technologies() -> Mapping[str, Technology]:
    return {key: Technology(key, **fields) for key, fields in _TABLE["technologies"].items()}


def broad_technologies() -> list[Technology]:
    """Those by which the catalogue and the portfolio are divided."""
    return [technology for technology in technologies().values() if not technology.within]


def technology_of(methodology: str, inputs: Iterable[Answer]) -> Technology:
    """The broad technology of a calculation, from the `methodology` and `inputs` of its record, in any format."""
    rule = _counting_rule(methodology)
    return rule.technology(next((answer["value"] for answer in inputs if answer["input"] == rule.input), ""))


def technology_so_far(calculation: Calculation) -> Technology:
    """As `technology_of`, for a calculation that has no record and may be incomplete."""
    rule = _counting_rule(calculation.methodology.key)
    questions = calculation.scope.questions() if rule.input else ()
    values = (scope.peek(declared) for scope, declared in questions if scope.path(declared.name) == rule.input)
    return rule.technology(next(values, ""))


def methodologies_of(technology: Technology) -> list[Methodology]:
    """Those whose calculations can count as this broad technology. One that the table does not list is under OTHER."""
    found = []
    for key, methodology in registry().items():
        rule = _counting_rule(key)
        # One that asks for the technology is under OTHER only if the table lists it there.
        is_unclaimed = rule.otherwise == OTHER and rule.input and key not in technologies()[OTHER].methodologies
        if technology.key in rule.values.values() or (technology.key == rule.otherwise and not is_unclaimed):
            found.append(methodology)
    return found


def technology_words() -> Iterator[str]:
    """All of the table that people see or type, for translation."""
    yield from _TABLE["why"].values()
    for each in technologies().values():
        yield from (each.label, each.card, each.words, each.vague_words, each.counted, each.beside_others)
        yield from each.why.values()


@dataclass(frozen=True)
class _CountingRule:
    """The key of a technology, by the value of one input."""

    input: str = ""
    values: Mapping[str, str] = field(default_factory=dict)
    otherwise: str = OTHER

    def technology(self, value: object) -> Technology:
        return technologies()[self.values.get(str(value), self.otherwise)]


@cache
def _counting_rule(methodology: str) -> _CountingRule:
    if stated := _entry_for(methodology, _TABLE["counts_as"]):
        return _CountingRule(**stated)
    listing = (each.broadest.key for each in technologies().values() if methodology in each.methodologies)
    return _CountingRule(otherwise=next(listing, OTHER))


def _entry_for(methodology: str, *tables: Mapping[str, T]) -> T | None:
    """From the first table that has the methodology's key, or its name without the framework."""
    name = methodology.partition("-")[2]
    return next((table[key] for table in tables for key in (methodology, name) if key in table), None)

"""Every path through a methodology, found by starting from its examples and changing one answer at a time.

The reference page takes its equations from these, and the tests over the registry run them all.
"""

from collections import deque
from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from methodologies.engine.calculation import Calculation
from methodologies.engine.inputs import Choice, Flag, FromTable, Quantity, Rows, Text
from methodologies.engine.lookup import Factors, Tables
from methodologies.engine.methodology import Example, Methodology
from methodologies.engine.scope import Declaration, Scope, Setting
from methodologies.engine.units import unit

MOST_OPTIONS = 25
MOST_ROUNDS = 12


def worked_paths(methodology: Methodology, factors: Factors) -> list[Calculation]:
    """The examples come first. Some paths are refused, as a methodology refuses some choices."""
    waiting = deque((example, dict(example.inputs)) for example in methodology.examples)
    tried: set[tuple[Declaration, str]] = set()
    reached: set[Declaration] = set()
    found: dict[str, Calculation] = {}
    while waiting:
        example, inputs = waiting.popleft()
        for x in _answering(methodology, example, inputs, factors):
            questions = {declared: scope for scope, declared in x.questions()}
            # What a plain choice leads to can depend on the others, so they are tried again on new ground.
            new_ground = any(declared not in reached for declared in questions)
            reached.update(questions)
            for declared, scope in questions.items():
                again = new_ground and isinstance(declared, Choice) and not isinstance(declared.options, FromTable)
                for entry in _alternatives(scope, declared):
                    if again or (declared, repr(entry)) not in tried:
                        tried.add((declared, repr(entry)))
                        waiting.append((example, _with(x.entries, [(scope, declared.name, entry)])))
        applied = x.applied()
        if (key := repr((example.country, applied))) not in found:
            found[key] = Calculation(methodology, example.country, example.year, applied, factors)
    return list(found.values())


def _answering(methodology: Methodology, example: Example, inputs: dict[str, Any], factors: Factors) -> Iterator[Scope]:
    """Answer whatever a change has left open or made wrong, and give the scope at each round."""
    for _ in range(MOST_ROUNDS):
        x = Scope(Setting(example.country, Tables(factors, example.year, {})), methodology.declared, inputs)
        for scope in x.walk():
            scope.examine()
        yield x
        faulty = {error.input for error in x.setting.errors}
        answers = [
            (s, d.name, _typical(s, d)) for s, d in x.questions() if s.path(d.name) in faulty and s.peek(d) is None
        ]
        if not answers:
            return
        inputs = _with(inputs, answers)


def _with(inputs: Mapping[str, Any], changes: list[tuple[Scope, str, Any]]) -> dict[str, Any]:
    changed = deepcopy(dict(inputs))
    for scope, name, entry in changes:
        scope.within(changed)[name] = entry
    return changed


def _typical(x: Scope, declared: Declaration) -> Any:
    if isinstance(declared, Quantity | Text):
        return declared.typical
    if isinstance(declared, Choice):
        return next(iter(declared.options.offered(x)))
    return [{}] if isinstance(declared, Rows) else False


def _alternatives(x: Scope, declared: Declaration) -> Iterator[Any]:
    if isinstance(declared, Flag):
        yield from (True, False)
    elif isinstance(declared, Choice):
        offered = list(declared.options.offered(x))
        common = declared.options.first if isinstance(declared.options, FromTable) else ()
        yield from offered if len(offered) <= MOST_OPTIONS else common or offered[:1]
    elif isinstance(declared, Quantity) and declared.typical is not None:
        measures = {unit(name).dimensions: name for name in reversed(declared.menu)}
        yield from ({"value": declared.typical, "unit": name} for name in reversed(measures.values()))
    elif isinstance(declared, Rows) and not x.given(declared.name):
        yield [{}]
    if (declared.optional or declared.default is not None) and x.given(declared.name):
        yield None

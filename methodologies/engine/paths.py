"""Every path through a methodology, found by starting from its examples and changing one answer at a time.

The reference page takes its equations from these, and the tests over the registry run them all.
"""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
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
            # What a fixed choice leads to can depend on other answers, so it is tried again beside any new question.
            any_new = any(declared not in reached for declared in questions)
            reached.update(questions)
            for declared, scope in questions.items():
                fixed_choice = isinstance(declared, Choice) and not isinstance(declared.options, FromTable)
                again = any_new and fixed_choice
                for entry in _alternatives(scope, declared):
                    if again or (declared, repr(entry)) not in tried:
                        tried.add((declared, repr(entry)))
                        waiting.append((example, _with(x.entries, [(scope, declared.name, entry)])))
        applied = x.applied()
        key = repr((example.country, applied))
        if key not in found:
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
            (scope, declared.name, _typical(scope, declared))
            for scope, declared in x.questions()
            if scope.path(declared.name) in faulty and scope.peek(declared) is None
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
    if isinstance(declared, Quantity) and declared.needs_unit:
        return {"value": declared.typical, "unit": declared.unit}
    if isinstance(declared, Quantity | Text):
        return declared.typical
    if isinstance(declared, Choice):
        return next(iter(declared.options.offered(x)))
    return [{}] if isinstance(declared, Rows) else False


def _alternatives(x: Scope, declared: Declaration) -> Iterator[Any]:
    if isinstance(declared, Flag):
        yield from (True, False)
    elif isinstance(declared, Choice):
        yield from _keys_to_try(x, declared)
    elif isinstance(declared, Quantity) and declared.typical is not None:
        # One unit for each thing that the menu measures: the first that it lists.
        units = {unit(name).dimensions: name for name in reversed(declared.menu)}
        yield from ({"value": declared.typical, "unit": name} for name in reversed(units.values()))
    elif isinstance(declared, Rows) and not x.given(declared.name):
        yield [{}]
    if (declared.optional or declared.default is not None) and x.given(declared.name):
        yield None


def _keys_to_try(x: Scope, choice: Choice) -> Sequence[str]:
    offered = list(choice.options.offered(x))
    if len(offered) <= MOST_OPTIONS:
        return offered
    if isinstance(choice.options, FromTable) and choice.options.first:
        return choice.options.first
    return offered[:1]

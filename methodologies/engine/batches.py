"""One run of the engine for many calculations that differ only in their numbers.

A `Batch` goes in where one number would, and the ordinary code runs on it. So there is no second copy of any equation
or check, and each result is the very float that its calculation gives alone:

- Arithmetic is done for each of its numbers.
- A comparison has an answer only if all agree. Otherwise the run ends in `Disagreement`, to be made again for each side.
- Any other use, such as writing it in a warning, fails as it does for any object that is no number. The calculations
  are then made one by one. That is why a Batch is not a kind of float, which Python could read without asking it.
"""

from __future__ import annotations

import operator
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import repeat
from typing import Any, NoReturn, TypeVar, cast

FEWEST = 3  # A run for fewer saves too little, as it may have to be made again.

Member = TypeVar("Member")
Answer = TypeVar("Answer", bound=Hashable)
Result = TypeVar("Result")


class Disagreement(Exception):
    """The calculations of a batch take different paths from here."""

    def __init__(self, answers: Sequence[Hashable]) -> None:
        self.answers = answers


def _arithmetic(operation: Callable[[float, float], float], reflected: bool = False) -> Callable[[Batch, Any], Any]:
    def method(batch: Any, other: Any) -> Any:
        if not isinstance(other, NUMBERS):
            return NotImplemented
        return for_each(operation, other, batch) if reflected else for_each(operation, batch, other)

    return method


def _comparison(test: Callable[[float, float], bool]) -> Callable[[Batch, Any], Any]:
    def method(batch: Any, other: Any) -> Any:
        return agreed(test, batch, other) if isinstance(other, NUMBERS) else NotImplemented

    return method


class Batch:
    """One number of each calculation. To the type checker, and to the code that it goes through, it is a float."""

    __slots__ = ("numbers",)

    def __init__(self, numbers: list[float]) -> None:
        self.numbers = numbers

    __add__ = _arithmetic(operator.add)
    __sub__ = _arithmetic(operator.sub)
    __mul__ = _arithmetic(operator.mul)
    __truediv__ = _arithmetic(operator.truediv)
    __radd__ = _arithmetic(operator.add, reflected=True)
    __rsub__ = _arithmetic(operator.sub, reflected=True)
    __rmul__ = _arithmetic(operator.mul, reflected=True)
    __rtruediv__ = _arithmetic(operator.truediv, reflected=True)
    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __neg__(self: Any) -> float:
        return for_each(operator.neg, self)

    def __abs__(self: Any) -> float:
        return for_each(abs, self)

    def __bool__(self: Any) -> bool:
        return agreed(bool, self)

    def __round__(self: Any, digits: int | None = None) -> float:
        """A whole number may be used to count with, so all must agree on it."""
        return agreed(round, self) if digits is None else for_each(round, self, digits)

    def __repr__(self) -> NoReturn:
        raise TypeError("A batch cannot be written as one number.")


NUMBERS = cast(tuple[type[int], type[float]], (int, float, Batch))


def batch_of(numbers: list[float]) -> float:
    """If they are all the same, it is that number, which a warning can then quote."""
    return numbers[0] if len(set(numbers)) == 1 else cast(float, Batch(numbers))


def for_each(function: Callable[..., float], *numbers: float) -> float:
    """`function(*numbers)`, for a function such as `math.exp` that takes only real floats."""
    if Batch not in map(type, numbers):
        return function(*numbers)
    return cast(float, Batch(_results_of(function, numbers)))


def agreed(question: Callable[..., Answer], *numbers: float) -> Answer:
    """As `for_each`, for an answer that chooses a path, such as that of `math.isfinite`."""
    if Batch not in map(type, numbers):
        return question(*numbers)
    answers = _results_of(question, numbers)
    if answers.count(answers[0]) < len(answers):
        raise Disagreement(answers)
    return answers[0]


def one_by_one(value: Result) -> Iterator[Result]:
    """Each calculation's own value. One that they share is repeated without end."""
    return cast(Iterator[Result], iter(value.numbers)) if isinstance(value, Batch) else repeat(value)


def _results_of(function: Callable[..., Result], numbers: Sequence[float]) -> list[Result]:
    try:
        return list(map(function, *map(one_by_one, numbers)))
    except (ArithmeticError, ValueError) as error:
        # The engine would take one calculation's division by zero for an error in all of them.
        raise TypeError("This fails for some numbers of the batch.") from error


def in_batches(
    members: Sequence[Member],
    together: Callable[[Sequence[Member]], Sequence[Result]],
    alone: Callable[[Member], Result],
) -> Iterator[tuple[Member, Result]]:
    """Each member and its result, in no set order. `together` makes one run for those that it is given."""
    waiting = [members]
    while waiting:
        batch = waiting.pop()
        try:
            results = together(batch) if len(batch) >= FEWEST else None
        except Disagreement as disagreement:
            sides = defaultdict(list)
            for member, answer in zip(batch, disagreement.answers, strict=True):
                sides[answer].append(member)
            waiting += sides.values()
            continue
        except (TypeError, AttributeError):
            results = None  # If the batch was not the cause, the same fault is raised again below.
        yield from zip(batch, results or map(alone, batch), strict=True)

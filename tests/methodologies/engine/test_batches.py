import math

import pytest

from methodologies.engine.batches import batch_of, in_batches, one_by_one


def inverse(number):
    try:
        return 1 / (number - 2)
    except ZeroDivisionError:
        return "undefined"


@pytest.mark.parametrize(
    "work",
    [
        lambda number: 1 - number / 3 if number > 2 else -abs(number),
        lambda number: min(number, 2.5) if number else "none",
        lambda number: len(range(round(number / 3))) + round(number / 3, 2),
        inverse,
        math.sqrt,
        str,
        "{:.1f}".format,
        {2.0: "two"}.get,
        lambda number: number**2,
        lambda number: number.is_integer(),
    ],
)
def test_whatever_is_done_with_a_batch_each_number_gets_its_own_result(work):
    def together(numbers):
        results = one_by_one(work(batch_of(numbers)))
        return [next(results) for _ in numbers]

    numbers = [step / 2 for step in range(12)]
    assert dict(in_batches(numbers, together, work)) == {number: work(number) for number in numbers}


def test_a_fault_in_the_work_itself_is_not_hidden():
    with pytest.raises(TypeError, match="has no len"):
        list(in_batches([1.0, 2.0, 3.0], lambda numbers: len(batch_of(numbers)), len))

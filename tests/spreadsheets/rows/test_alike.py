"""A row that goes through the engine in a batch gets exactly what it gets alone: every digit, warning and error.

`BATCH_RUNS=20 BATCH_SEED=7 scripts/test tests/spreadsheets/rows/test_alike.py` searches for longer.
"""

import math
import os
import random
from itertools import pairwise
from unittest.mock import patch

import pytest

from factors.shipped import ShippedFactors
from ghgportal.spreadsheets.cells import to_cell
from ghgportal.spreadsheets.rows.entries import Amount
from ghgportal.spreadsheets.rows.results import Calculator
from methodologies import cases
from methodologies.engine import Quantity
from methodologies.engine.batches import Disagreement, batch_of
from methodologies.engine.calculation import TOTALS
from methodologies.registry import registry
from tests.methodologies import CASES
from tests.spreadsheets.rows import HEADINGS, SOLAR, as_row

RUNS = int(os.environ.get("BATCH_RUNS", "1"))
SEED = os.environ.get("BATCH_SEED", "0")
SIZES = [-1e19, -300.0, -1.0, 0.0, 1e-31, 1e-10, *(10.0**power for power in range(-3, 11)), 1e17, 1e19]
ODD_CELLS = [None, "n/a", "x", True, 1.0, -0.0, "1,250", "1.250", "35%", "2 * 3", "5 parsecs", math.inf, "#DIV/0!"]
ASSUMPTIONS = [
    {"lifetime.lifetime": 15.0, "lifetime.ramp_up": "30; 70"},
    {"lifetime.lifetime": 20.0, "costs.investment": 4e5, "costs.currency": "USD", "costs.price_year": 2024.0},
    {"lifetime.degradation": 99.0},
    {"costs.currency": "EUR"},
]


def in_full(outcome):
    """As text, in which 0.0 and -0.0 differ."""
    return repr((outcome.cells(), dict(outcome.further)))


def assert_same_together_as_alone(rows):
    headings = list({heading: None for row in rows for heading in row})
    table = [[row.get(heading) for heading in headings] for row in rows]
    together = Calculator(headings, ShippedFactors(), ".").calculate_all(table)
    alone = Calculator(headings, ShippedFactors(), ".")
    for row, cells, outcome in zip(rows, table, together, strict=True):
        assert in_full(outcome) == in_full(alone.calculate(cells)), row
    return together


def near(number):
    return [number * (1 + step * 1e-6) for step in (-1, 1, 2)]


class Turns:
    """Finds where one number sends the engine another way: each range, threshold and branch, to the last digit."""

    def __init__(self, row, heading, unit):
        self.calculator = Calculator(list(row), ShippedFactors(), ".")
        self.row = row
        self.heading = heading
        self.unit = unit

    def among(self, numbers):
        """The numbers on both sides of each turn."""
        index = self._first(numbers)
        if index is None:
            return []
        closest = self._narrowed(numbers[index], numbers[index + 1])
        return [*self.among(numbers[: index + 1]), *closest, *self.among(numbers[index + 1 :])]

    def _first(self, numbers):
        row = self.row | {self.heading: Amount(batch_of(numbers), self.unit)}
        try:
            if len(numbers) > 1:
                self.calculator.calculate(list(row.values()))
        except Disagreement as disagreement:
            return next(index for index, (one, other) in enumerate(pairwise(disagreement.answers)) if one != other)
        except TypeError:
            pass
        return None

    def _narrowed(self, low, high):
        for _ in range(8):
            between = sorted({low, high, *(low + (high - low) * step / 128 for step in range(128))})
            index = self._first(between)
            if index is None:
                break
            low, high = between[index : index + 2]
        return [low, high]


def rows_around(case, chance):
    row = {heading: to_cell(value) for heading, value in as_row(case).items()}
    calculation, __ = cases.run(case, ShippedFactors())
    quantities = {}  # Those that apply, whether they were given or not.
    for scope, declared in calculation.scope.questions():
        if isinstance(declared, Quantity):
            term = scope.peek(declared)
            is_usual = term and term.measures(declared.unit)
            value = term.to(declared.unit) if is_usual else declared.typical or 1.0
            quantities[scope.path(declared.name)] = (declared, value)
    given = [path for path in quantities if row.get(path) is not None]

    rows = []
    for path in {chance.choice(given or list(quantities)): None, chance.choice(list(quantities)): None}:
        declared, value = quantities[path]
        unit = chance.choice([declared.unit, chance.choice(declared.menu)])
        turns = Turns(row | {path: None}, path, unit).among(sorted({*SIZES, *near(value)}))
        numbers = [*turns, *near(value), *(number for turn in turns[::2] for number in near(turn))]
        rows += [row | {path: f"{number!r} {unit}".strip()} for number in numbers]
        rows += [row | {path: cell} for cell in chance.sample(ODD_CELLS, 4)]

    def shaken():
        changed = {path: quantities[path] for path in given}
        return row | {
            path: f"{value * chance.choice([1, chance.uniform(0.8, 1)])!r} {declared.unit}".strip()
            for path, (declared, value) in changed.items()
        }

    assumptions = chance.choice(ASSUMPTIONS)
    rows += [shaken() for _ in range(12)] + [shaken() | assumptions for _ in range(3)]
    rows += [shaken() | {"country": "MNG"}, shaken() | {"year": 2012.0}]
    chance.shuffle(rows)
    return [row, *rows]


@pytest.mark.parametrize("key", registry())
def test_rows_get_together_what_they_get_alone(key):
    chance = random.Random(f"{key} {SEED}")
    worked = [case for case in CASES if case["methodology"] == key and "error" not in case["expect"]]
    for case in chance.sample(worked, min(RUNS, len(worked))):
        assert_same_together_as_alone(rows_around(case, chance))


def solar(**cells):
    return dict(zip(HEADINGS.split(","), SOLAR.split(","), strict=True)) | cells


def test_rows_that_differ_in_their_names_and_amounts_share_a_run_and_match_their_records():
    sizes = [float(size) for size in range(100, 150)]
    rows = [solar(project=f"Site {size}", capacity=f"{size} MW", system_age=size % 7) for size in sizes]
    calculator = Calculator(list(rows[0]), ShippedFactors(), ".")
    with patch.object(calculator, "calculate", wraps=calculator.calculate) as runs:
        outcomes = calculator.calculate_all([list(row.values()) for row in rows])
    assert runs.call_count <= 3  # One that finds that new systems have no ageing, and one for each side.
    for row, outcome in zip(rows, outcomes, strict=True):
        inputs = {name: row[name] for name in ("baseline", "connection", "basis", "capacity", "system_age")}
        case = {"methodology": "cleer-solar-pv", "country": "PHL", "year": 2024, "inputs": inputs}
        record = cases.calculate(case, ShippedFactors())
        assert outcome.figures == [record[name] for name in TOTALS]


def test_each_row_is_warned_of_its_own_number():
    outcomes = assert_same_together_as_alone([solar(capacity=size) for size in (4e6, 5e6, 6e6, 7.0, 8.0, 9.0)])
    quoted = [outcome.cells()[-2].partition(" is unusually")[0] for outcome in outcomes]
    assert quoted == [f"capacity: {millions},000,000 kW" for millions in "456"] + ["", "", ""]


@pytest.mark.parametrize(
    "varied",
    [
        {"capacity_factor (fraction)": [0.15, "0.175", 0.2, 0.21, 1.5, 2.0, 3.0, -0.0]},
        {"capacity unit": ["kW", "MW", "MWh", None] * 3},
        {"country": ["PHL", "KEN", "Atlantis"] * 3},
        {"year": [2015.0, 2024.0, 1066.0] * 3},
        {"methodology": ["cleer-solar-pv", "cleer-wind", "adb-renewable"] * 3},
        {"tracking": [True, 1.0, 0.0, -0.0] * 3},
        {"result": ["information", "renewable"] * 3, "methodology": [None] * 6},
        {"editions.gwp": ["ar4", "ar5", "ar0"] * 3},
        {"": [None, 5.0] * 3},
    ],
    ids=lambda varied: next(iter(varied)) or "no heading",
)
def test_other_columns_keep_their_say(varied):
    columns = zip(*varied.values(), strict=True)
    rows = [solar(capacity=100.0 + n) | dict(zip(varied, cells, strict=True)) for n, cells in enumerate(columns)]
    assert_same_together_as_alone(rows)

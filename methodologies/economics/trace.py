"""The working behind the costs per tonne, in the same form as that behind the tonnes.

Money is no dimension of the engine's units, so these steps are written as formulas, and their values follow from those.
"""

import math
import operator
from collections.abc import Sequence
from functools import reduce

from methodologies.engine.formulas import exact_number, is_exact, operands_of
from methodologies.engine.schema import CostColumn, CostedYear, CostInput, CostSum, Economics, Formula, Line, StepLine
from methodologies.engine.trace import in_numbers, in_words
from methodologies.engine.words import Phrase, gettext_noop, joined

COLUMNS: dict[CostColumn, str] = {
    "tonnes": gettext_noop("Reduction"),
    "discount_factor": gettext_noop("Discount factor"),
    "running_cost": gettext_noop("Running cost"),
    "baseline_running_cost": gettext_noop("Baseline's running cost"),
    "carbon_price": gettext_noop("Carbon price"),
}
SUM_OF = Phrase(gettext_noop("The sum over the years of: {product}"))

_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "scale": operator.mul, "/": operator.truediv}


class CostTrace:
    """Each method that adds a line returns its id, for later formulas."""

    def __init__(self, inputs: Sequence[CostInput], years: Sequence[CostedYear]) -> None:
        self.sums: list[CostSum] = []
        self.steps: list[StepLine] = []
        self._years = years
        self._lines: dict[str, Line] = {line["id"]: line for line in inputs}

    def add_sum(self, name: str, label: str, unit: str, *columns: CostColumn) -> str:
        products = [math.prod(year[column] or 0.0 for column in columns) for year in self._years]
        line: CostSum = {
            "id": f"sum:{name}",
            "label": label,
            "value": math.fsum(products),
            "unit": unit,
            "columns": list(columns),
            "equation": SUM_OF(product=joined(" × ", [COLUMNS[column] for column in columns])),
        }
        self.sums.append(line)
        self._lines[line["id"]] = line
        return line["id"]

    def add_step(self, label: str, unit: str, formula: Formula) -> str:
        step: StepLine = {
            "id": f"cost-step:{len(self.steps) + 1}",
            "label": label,
            "value": self.value_of(formula),
            "unit": unit,
            "group": "",
            "equation": "",
            "working": "",
            "formula": formula,
            "reference": "",
            "errata": [],
        }
        step["equation"] = str(in_words(step, self._lines))
        step["working"] = str(in_numbers(step, self._lines))
        self.steps.append(step)
        self._lines[step["id"]] = step
        return step["id"]

    def value_of(self, formula: Formula) -> float:
        if isinstance(formula, str):
            return self._lines[formula]["value"]
        if is_exact(formula):
            return exact_number(formula).value
        return reduce(_OPERATIONS[formula[0]], map(self.value_of, operands_of(formula)))


def cost_lines(economics: Economics) -> dict[str, Line]:
    """By the ids that its formulas know them by."""
    return {line["id"]: line for line in (*economics["inputs"], *economics["sums"], *economics["steps"])}

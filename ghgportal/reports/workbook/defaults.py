"""Cells for the defaults that have no line in a record: published factors that were only put into another unit."""

from collections.abc import Iterator

from ghgportal.reports.workbook.names import is_default_of
from methodologies.engine.formulas import evaluate, operands_of
from methodologies.engine.schema import Formula, Record, StepLine


def with_converted_defaults(record: Record) -> Record:
    """A copy in which each such default is a step, which the other steps read in place of the conversion."""
    factors = {factor["id"]: factor for factor in record["factors"]}
    added: dict[str, StepLine] = {}  # By the formula's text.
    for part in (part for step in record["steps"] for part in _converted_factors(step["formula"])):
        factor = factors[part[1]]
        value = float(evaluate(part, {factor["id"]: factor["value"]}))
        answers = [each for each in record["inputs"] if each["value"] == value and is_default_of(each, [factor])]
        if answers and repr(part) not in added:
            is_shared = len(answers) > 1
            added[repr(part)] = {
                "id": f"default:{len(added) + 1}",
                "label": factor["label"] if is_shared else answers[0]["label"],
                "group": factor["about"] if is_shared else answers[0]["group"],
                "value": value,
                "unit": answers[0]["unit"],
                "formula": part,
                "equation": "",
                "working": "",
                "reference": "",
                "errata": [],
            }
    steps: list[StepLine] = [{**step, "formula": _reading(step["formula"], added)} for step in record["steps"]]
    return {**record, "steps": [*added.values(), *steps]}


def _converted_factors(formula: Formula) -> Iterator[Formula]:
    """The parts that change a factor's unit. A step that is nothing more is the default's line already."""
    for part in operands_of(formula):
        operands = operands_of(part)
        if operands and part[0] == "scale" and isinstance(operands[0], str) and operands[0].startswith("factor:"):
            yield part
        yield from _converted_factors(part)


def _reading(formula: Formula, added: dict[str, StepLine]) -> Formula:
    if not operands_of(formula):
        return formula
    if repr(formula) in added:
        return added[repr(formula)]["id"]
    return [formula[0], *(_reading(operand, added) for operand in operands_of(formula))]

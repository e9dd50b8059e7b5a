"""Which line of a record stands for each input, and what the input is called in the workbook."""

import re

from methodologies.engine.answers import citation
from methodologies.engine.calculation import TOTALS
from methodologies.engine.formulas import leaves
from methodologies.engine.schema import Answer, DefaultValue, FactorLine, Line, Record, StepLine
from methodologies.engine.trace import input_id

_LIKE_A_CELL = re.compile(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|true|false", re.IGNORECASE)


def defined_name(path: str) -> str:
    """`herds[0].head` is `herds_1_head`. A name that Excel refuses, or that a result has, starts with `input_`."""
    name = re.sub(r"\[(\d+)\]\.", lambda row: f"_{int(row[1]) + 1}_", path)
    return f"input_{name}" if name in TOTALS or _LIKE_A_CELL.fullmatch(name) else name


def live_lines(record: Record) -> dict[str, str]:
    """By each input's path, the id that formulas know it by: its own, or that of the factor or step that is its default."""
    used = {leaf for step in record["steps"] for leaf in leaves(step["formula"])}
    found = {}
    for answer in record["inputs"]:
        path = answer["input"]
        if input_id(path) in used:
            found[path] = input_id(path)
        elif line := _line_of_default(answer, record):
            found[path] = line["id"]
    return found


def _line_of_default(answer: Answer, record: Record) -> Line | None:
    """The one step or factor that a quantity took as its default, if it can be told which."""
    default = answer.get("default")
    if "unit" not in answer or answer["given"] or not default:
        return None
    lines: list[Line] = [step for step in record["steps"] if _is_step(answer, default, step, record)]
    if not lines:
        lines = [factor for factor in record["factors"] if _is_factor(default, factor)]
    if len(lines) > 1:
        lines = [line for line in lines if line["label"].startswith(answer["label"])]
    return lines[0] if len(lines) == 1 else None


def _is_step(answer: Answer, default: DefaultValue, step: StepLine, record: Record) -> bool:
    if (answer["value"], answer["unit"]) != (step["value"], step["unit"]):
        return False
    if (answer["group"], answer["label"]) == (step["group"], step["label"]):
        return True
    factors = {factor["id"]: factor for factor in record["factors"]}
    made_of = list(leaves(step["formula"]))
    if not made_of or not all(leaf in factors for leaf in made_of):
        return False
    return _cites(default, [factors[leaf] for leaf in made_of])


def _is_factor(default: DefaultValue, factor: FactorLine) -> bool:
    same_amount = (default["value"], default["unit"]) == (factor["value"], factor["unit"])
    return same_amount and default["about"] == factor["about"] and _cites(default, [factor])


def _cites(default: DefaultValue, factors: list[FactorLine]) -> bool:
    return default["source"] == citation(factors)

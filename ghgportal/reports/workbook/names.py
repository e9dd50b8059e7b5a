"""Which line of a record stands for each input, and what the input is called in the workbook."""

import re

from methodologies.engine.answers import citation
from methodologies.engine.calculation import TOTALS
from methodologies.engine.formulas import leaves
from methodologies.engine.schema import Answer, FactorLine, Line, Record, StepLine
from methodologies.engine.trace import input_id

_LIKE_A_CELL = re.compile(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|true|false", re.IGNORECASE)


def defined_name(path: str) -> str:
    """`herds[0].head` is `herds_1_head`. A name that Excel refuses, or that a result has, starts with `input_`."""
    name = re.sub(r"\[(\d+)\]\.", lambda row: f"_{int(row[1]) + 1}_", path)
    return f"input_{name}" if name in TOTALS or _LIKE_A_CELL.fullmatch(name) else name


def live_lines(record: Record) -> dict[str, str]:
    """By each input's path, the id that formulas know it by: its own, or that of the factor or step that is its default."""
    formulas = [step["formula"] for step in record["steps"]]
    formulas += [factor["curve"]["at"] for factor in record["factors"] if "curve" in factor]
    used = {leaf for formula in formulas for leaf in leaves(formula)}
    found = {}
    for answer in record["inputs"]:
        path = answer["input"]
        if input_id(path) in used:
            found[path] = input_id(path)
        elif "line" in answer:
            found[path] = answer["line"]
        elif line := _line_of_default(answer, record):
            found[path] = line["id"]
    return found


def is_default_of(answer: Answer, factors: list[FactorLine]) -> bool:
    """Whether the input is a quantity that was left out, and whose default cites just these factors."""
    default = answer.get("default")
    if "unit" not in answer or answer["given"] or not default:
        return False
    about = next((factor["about"] for factor in factors if factor["about"]), "")
    return (default["source"], default["about"]) == (citation(factors), about)


def _line_of_default(answer: Answer, record: Record) -> Line | None:
    """The one step or factor that a quantity took as its default, if that can be told where the record does not say."""
    if "unit" not in answer or answer["given"] or not answer.get("default"):
        return None
    factors = {factor["id"]: factor for factor in record["factors"]}
    steps = [step for step in record["steps"] if _same_amount(step, answer)]
    named_alike: list[Line] = [step for step in steps if _same_name(step, answer)]
    made_alike: list[Line] = [step for step in steps if _is_made_as_default(step, answer, factors)]
    published: list[Line] = [
        each for each in factors.values() if _same_amount(each, answer) and is_default_of(answer, [each])
    ]
    lines = named_alike or made_alike or published
    if len(lines) > 1:
        lines = [line for line in lines if line["label"].startswith(answer["label"])]
    return lines[0] if len(lines) == 1 else None


def _same_amount(line: Line, answer: Answer) -> bool:
    return (line["value"], line["unit"]) == (answer["value"], answer["unit"])


def _same_name(step: StepLine, answer: Answer) -> bool:
    return (step["group"], step["label"]) == (answer["group"], answer["label"])


def _is_made_as_default(step: StepLine, answer: Answer, factors: dict[str, FactorLine]) -> bool:
    made_of = list(leaves(step["formula"]))
    if not made_of or not all(leaf in factors for leaf in made_of):
        return False
    return is_default_of(answer, [factors[leaf] for leaf in made_of])

"""Which line of a record stands for each input, and what the input is called in the workbook."""

import re
from collections.abc import Mapping
from typing import Any

from methodologies.engine.calculation import TOTALS
from methodologies.engine.formulas import leaves

Line = Mapping[str, Any]

_LIKE_A_CELL = re.compile(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|true|false", re.IGNORECASE)


def defined_name(path: str) -> str:
    """`herds[0].head` is `herds_1_head`. A name that Excel refuses, or that a result has, starts with `input_`."""
    name = re.sub(r"\[(\d+)\]\.", lambda row: f"_{int(row[1]) + 1}_", path)
    return f"input_{name}" if name in TOTALS or _LIKE_A_CELL.fullmatch(name) else name


def live_lines(record: Line) -> dict[str, str]:
    """By each input's path, the id that formulas know it by: its own, or that of the factor or step that is its default."""
    used = {leaf for step in record["steps"] for leaf in leaves(step["formula"])}
    found = {}
    for answer in record["inputs"]:
        if (own := f"input:{answer['input']}") in used:
            found[answer["input"]] = own
        elif "unit" in answer and not answer["given"] and answer.get("default"):
            lines = [step for step in record["steps"] if _is_step(answer, step, record)]
            lines = lines or [factor for factor in record["factors"] if _is_factor(answer, factor)]
            if len(lines) > 1:
                lines = [line for line in lines if line["label"].startswith(answer["label"])]
            if len(lines) == 1:
                found[answer["input"]] = lines[0]["id"]
    return found


def _is_step(answer: Line, step: Line, record: Line) -> bool:
    if (answer["value"], answer["unit"]) != (step["value"], step["unit"]):
        return False
    if (answer["group"], answer["label"]) == (step["group"], step["label"]):
        return True
    factors = {factor["id"]: factor for factor in record["factors"]}
    made_of = list(leaves(step["formula"]))
    return bool(made_of) and set(made_of) <= set(factors) and _cites(answer, [factors[leaf] for leaf in made_of])


def _is_factor(answer: Line, factor: Line) -> bool:
    return _cites(answer, [factor]) and all(answer["default"][key] == factor[key] for key in ("value", "unit", "about"))


def _cites(answer: Line, factors: list[Line]) -> bool:
    sources = dict.fromkeys(f"{factor['source']} (edition: {factor['edition_title']})" for factor in factors)
    return answer["default"]["source"] == "; ".join(sources)

"""What is found by calculating a methodology along each of its paths, for its reference page and for translators.

That takes up to seconds and depends only on the code and the shipped factors. So `ghgportal write_docs` keeps each
survey in `surveys/`, and a test holds those files equal to a new walk.
"""

import json
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, TypedDict, cast

from factors.shipped import ShippedFactors
from methodologies.engine import Methodology
from methodologies.engine.answers import default_of
from methodologies.engine.calculation import Calculation
from methodologies.engine.formulas import exact_number, is_exact, leaves, operands_of, spell
from methodologies.engine.messages import restored, stored
from methodologies.engine.paths import worked_paths
from methodologies.engine.record import translatable_record
from methodologies.engine.schema import Formula, Record, StepLine
from methodologies.engine.scope import Declaration
from methodologies.engine.trace import Lines, lines_of

FOLDER = Path(__file__).with_name("surveys")
LAST_STEPS = ["Baseline emissions", "Project emissions", "Leakage emissions", "Emission reduction"]


class Equation(TypedDict):
    """A step without its values."""

    label: str
    group: str
    unit: str
    reference: str
    formula: Formula
    lines: dict[str, dict[str, str]]  # By each id in the formula: its label, and its row if it has one.


class Sample(TypedDict):
    """A case in which some inputs have a default."""

    country: str
    year: int
    inputs: dict[str, Any]
    defaulted: list[str]  # The paths of those inputs.


class Survey(TypedDict):
    equations: list[Equation]  # Each distinct one, in reading order.
    errata: list[str]
    samples: list[Sample]  # Between them they have every default once.
    labels: list[str]  # The words that its function gives. A Phrase is marked in the source, and is not here.


@cache
def survey_of(methodology: Methodology) -> Survey:
    """One that has no file yet is walked now."""
    file = file_of(methodology)
    text = file.read_text("utf-8") if file.exists() else survey_text(methodology)
    return cast(Survey, restored(json.loads(text)))


def file_of(methodology: Methodology) -> Path:
    return FOLDER / f"{methodology.key}.json"


def survey_text(methodology: Methodology, paths: Iterable[Calculation] | None = None) -> str:
    """JSON that keeps its Messages as a record does. `paths` are its `worked_paths`, if they are at hand."""
    survey = _surveyed(methodology, paths or worked_paths(methodology, ShippedFactors()))
    parts = stored(cast(Record, survey))
    return "{\n" + ",\n".join(f'"{name}": {_one_to_a_line(part)}' for name, part in parts.items()) + "\n}\n"


def _one_to_a_line(part: Any) -> str:
    """So that a change to a methodology makes a short diff."""
    if isinstance(part, dict):
        lines = [f"\n{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in part.items()]
        return "{" + ",".join(lines) + "\n}"
    return "[" + ",".join(f"\n{json.dumps(value, ensure_ascii=False)}" for value in part) + "\n]"


def _surveyed(methodology: Methodology, paths: Iterable[Calculation]) -> Survey:
    equations: dict[tuple[str, ...], Equation] = {}
    errata = set(methodology.errata)
    samples: list[Sample] = []
    labels: set[str] = set()
    sampled: set[Declaration] = set()
    for path in paths:
        if not path.result:
            continue
        record = translatable_record(path)
        errata.update(erratum["id"] for erratum in record["errata"])
        labels.update(str(label) for label in _labels(record) if label and not getattr(label, "arguments", None))
        lines = lines_of(record)
        in_rows = {step["id"] for step in record["steps"] if step["group"]}
        for step in record["steps"]:
            equations.setdefault(_equation_key(step, in_rows), _equation(step, lines))
        defaulted = []
        for scope, declared in path.scope.questions():
            if declared.overridable and declared not in sampled and default_of(scope, declared):
                sampled.add(declared)
                defaulted.append(scope.path(declared.name))
        if defaulted:
            inputs = dict(path.scope.entries)
            samples.append({"country": path.country, "year": path.year, "inputs": inputs, "defaulted": defaulted})
    in_order = _in_reading_order(list(equations.values()))
    return {"equations": in_order, "errata": sorted(errata), "samples": samples, "labels": sorted(labels)}


def _labels(record: Record) -> Iterator[str]:
    yield from (factor["label"] for factor in record["factors"])
    for step in record["steps"]:
        yield from (step["label"], step["reference"], *_exact_labels(step["formula"]))
    for period in record["periods"]:
        yield period["label"]
        yield from (area["against"] for area in period["areas"])
    for table in record["breakdowns"]:
        yield from (table["title"], *table["columns"], *(label for label, __ in table["rows"]))


def _exact_labels(formula: Formula) -> Iterator[str]:
    if is_exact(formula):
        yield exact_number(formula).label
    for operand in operands_of(formula):
        yield from _exact_labels(operand)


def _equation(step: StepLine, lines: Lines) -> Equation:
    used = {leaf: {"label": lines[leaf]["label"]} for leaf in leaves(step["formula"])}
    for leaf, line in used.items():
        if group := lines[leaf].get("group"):
            line["group"] = cast(str, group)
    return {
        "label": step["label"],
        "group": step["group"],
        "unit": step["unit"],
        "reference": step["reference"],
        "formula": step["formula"],
        "lines": used,
    }


def _equation_key(step: StepLine, steps_in_rows: set[str]) -> tuple[str, str, str]:
    """The same for steps that differ only in their values, in a number in their label, or in how many rows they add."""
    label = "".join(character for character in step["label"] if not character.isdigit())
    used = spell(step["formula"], str).split()
    combines_rows = not step["group"] and not steps_in_rows.isdisjoint(used)
    shape = "" if combines_rows else spell(step["formula"], lambda leaf: "x")
    return label, step["reference"], shape


def _in_reading_order(equations: list[Equation]) -> list[Equation]:
    """Those with the same label go together, in the order first seen, and the totals go last."""
    first_seen = dict.fromkeys(each["label"] for each in equations if each["label"] not in LAST_STEPS)
    order = [*first_seen, *LAST_STEPS]
    return sorted(equations, key=lambda each: order.index(each["label"]))

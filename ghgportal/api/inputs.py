"""The shape of a methodology's inputs: as a JSON Schema, and as a check on what a draft may hold."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from methodologies.engine import Choice, Default, Flag, FromTable, Input, Methodology, Quantity, Rows
from methodologies.engine.conditions import ALWAYS
from methodologies.engine.inputs import MOST_ROWS, Options, by_name
from methodologies.engine.numbers import shorten
from methodologies.engine.problems import Problem
from methodologies.engine.spelling import suggest

Declared = Mapping[str, Sequence[Input]]

LONGEST = {"value": 200, "unit": 40, "source": 1000}  # What the wizard's boxes hold.
YES_OR_NO = ("true", "yes", "1", "false", "no", "0")


def json_schema(methodology: Methodology) -> dict[str, Any]:
    about = {"title": methodology.title, "description": f"The inputs of {methodology.key}."}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | about | _object(methodology.declared)


def _object(declared: Declared) -> dict[str, Any]:
    return {
        "type": "object",
        "properties": {name: _property(declarations) for name, declarations in declared.items()},
        "required": [name for name, declarations in declared.items() if _required(declarations)],
        "additionalProperties": False,
    }


def _required(declarations: Sequence[Input]) -> bool:
    always = any(declared.when is ALWAYS for declared in declarations)
    return always and all(declared.default is None and not declared.optional for declared in declarations)


def _property(declarations: Sequence[Input]) -> dict[str, Any]:
    first = declarations[0]
    blank = [] if _required(declarations) else [{"type": "null"}]
    if isinstance(first, Rows):
        rows = {"type": "array", "minItems": 0 if blank else 1, "maxItems": MOST_ROWS}
        forms = [rows | {"items": _object(_in_rows(declarations))}, *blank]
    else:
        values = [value for declared in declarations for value in _values(declared)]
        values = [value for index, value in enumerate(values) if value not in values[:index]]
        # In the long form a number may be in any unit, so its range says nothing.
        inner = [{"type": ["number", "string"]}] if isinstance(first, Quantity) else values
        parts = {name: {"type": "string", "maxLength": LONGEST[name]} for name in ("unit", "source")}
        long_form = {"type": "object", "properties": {"value": {"anyOf": inner + blank}} | parts}
        forms = [*values, long_form | {"required": ["value"], "additionalProperties": False}, *blank]
    return {"title": first.label, "description": first.help or first.question, "anyOf": forms} | _notes(declarations)


def _values(declared: Input) -> list[dict[str, Any]]:
    if isinstance(declared, Quantity) and declared.needs_unit:
        return [{"type": "string", "maxLength": LONGEST["value"], "description": "A number and its unit."}]
    if isinstance(declared, Quantity):
        valid = declared.range
        bounds = {
            "exclusiveMinimum" if valid.above else "minimum": valid.low,
            "exclusiveMaximum" if valid.below else "maximum": valid.high,
        }
        finite = {name: bound for name, bound in bounds.items() if math.isfinite(bound)}
        with_unit = {"type": "string", "maxLength": LONGEST["value"], "description": "A number, and perhaps a unit."}
        return [{"type": "integer" if declared.whole else "number"} | finite, with_unit]
    if isinstance(declared, Choice) and type(declared.options) is Options:
        return [{"enum": list(declared.options.labels)}]
    if isinstance(declared, Flag):
        return [{"type": "boolean"}, {"enum": list(YES_OR_NO)}]
    return [{"type": "string", "maxLength": LONGEST["value"]}]


def _notes(declarations: Sequence[Input]) -> dict[str, Any]:
    """What JSON Schema has no word for."""
    first = declarations[0]
    options = [each.options for each in declarations if isinstance(each, Choice)]
    conditions = [each.when for each in declarations]
    defaults = [each.default for each in declarations if each.default is not None]
    units = [unit for each in declarations if isinstance(each, Quantity) for unit in each.menu if unit]
    tables = [table for each in options if isinstance(each, FromTable) for table in each.tables]
    always_asked = any(condition is ALWAYS for condition in conditions)
    notes = {
        "x-unit": first.unit if isinstance(first, Quantity) else "",
        "x-units": _distinct(units),
        "x-labels": {key: label for each in options for key, label in each.labels.items()},
        "x-tables": _distinct(tables),
        "x-asked-when": [] if always_asked else _distinct([condition.words for condition in conditions]),
        "x-defaults": _distinct([each.words if isinstance(each, Default) else each for each in defaults]),
    }
    return {name: note for name, note in notes.items() if note}


def _distinct(items: list[Any]) -> list[Any]:
    return list(dict.fromkeys(items))


def _in_rows(declarations: Sequence[Input]) -> Declared:
    return by_name(field for rows in declarations if isinstance(rows, Rows) for field in rows.inputs)


def shape_problems(declared: Declared, inputs: Mapping[str, Any], prefix: str = "inputs.") -> Iterator[Problem]:
    """What the wizard could not show. A wrong amount is not among these: a draft keeps it, and lists the error."""
    for name, entry in inputs.items():
        path = prefix + name
        if name not in declared:
            yield Problem(path, f"“{shorten(name)}” is not an input here.{suggest(name, declared)}")
        elif not isinstance(declared[name][0], Rows):
            if fault := _fault(declared[name][0], entry):
                yield Problem(path, fault)
        elif isinstance(entry, list) and len(entry) <= MOST_ROWS and all(isinstance(row, dict) for row in entry):
            for index, row in enumerate(entry):
                yield from shape_problems(_in_rows(declared[name]), row, f"{path}[{index}].")
        elif entry is not None:
            yield Problem(path, f"This must be a list of at most {MOST_ROWS} rows, each an object of inputs.")


def _fault(declared: Input, entry: Any) -> str:
    parts = entry if isinstance(entry, dict) else {"value": entry}
    if not set(parts) <= set(LONGEST) or not all(isinstance(parts.get(name, ""), str) for name in ("unit", "source")):
        return "An entry written as an object has a “value”, and may have a “unit” and a “source”, both text."
    for name, part in parts.items():
        if isinstance(part, str) and len(part) > LONGEST[name]:
            return f"The {name} may have at most {LONGEST[name]} characters."
    value = parts.get("value")
    if value is None:
        return ""
    if isinstance(declared, Flag):
        return "" if str(value).lower() in YES_OR_NO else "This must be true or false."
    if isinstance(declared, Quantity):
        return "" if type(value) in (int, float, str) else "This must be a number, or text with a number and a unit."
    return "" if isinstance(value, str) else "This must be text."

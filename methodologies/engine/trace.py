"""The steps and factors behind some terms, each listed once, in the order that a reader needs them."""

from collections.abc import Callable, Mapping
from dataclasses import asdict
from typing import Any

from methodologies.engine.formulas import Formula, spell
from methodologies.engine.numbers import rounded
from methodologies.engine.terms import Factor, Given, Named, Operation, Step, Term
from methodologies.engine.units import with_unit

Line = Mapping[str, Any]


class Trace:
    def __init__(self) -> None:
        self.steps: list[dict[str, Any]] = []
        self.factors: list[dict[str, Any]] = []
        self._ids: dict[Term, str] = {}
        self._lines: dict[str, Line] = {}

    def add(self, term: Term) -> Formula:
        """List what `term` is made from, and give its formula."""
        if isinstance(term, Operation):
            return [term.operator, *map(self.add, term.operands)]
        assert isinstance(term, Named)
        if term in self._ids:
            return self._ids[term]
        if isinstance(term, Given):
            name = f"input:{term.path}"
        elif isinstance(term, Factor):
            name = f"factor:{len(self.factors) + 1}"
            self.factors.append(_line(name, term) | asdict(term.origin) | {"errata": list(term.errata)})
        elif isinstance(term, Step):
            formula = self.add(term.term)
            step = {"formula": formula, "group": term.group}
            name = f"step:{len(self.steps) + 1}"
            self.steps.append(
                _line(name, term)
                | {
                    "group": term.group,
                    "equation": in_words(step, self._lines),
                    "working": in_numbers(step, self._lines),
                    "formula": formula,
                    "reference": term.reference,
                    "errata": list(term.errata),
                }
            )
        else:
            return ["exact", term.value, term.unit_name, term.label]
        self._ids[term] = name
        self._lines[name] = self.steps[-1] if isinstance(term, Step) else _line(name, term)
        return name


def in_words(step: Line, lines: Mapping[str, Line], say: Callable[[str], str] = str) -> str:
    """A step's equation, from the inputs, factors and steps by id. `say` translates."""

    def words(leaf: Formula) -> str:
        if not isinstance(leaf, str):
            return say(leaf[3]) or _number(leaf[1], leaf[2], say)
        label = say(lines[leaf]["label"])
        group = lines[leaf].get("group", "")
        return (
            f"{label} ({say(group).lower()})"
            if leaf.startswith("step:") and group not in ("", step["group"])
            else label
        )

    return spell(step["formula"], words, say)


def in_numbers(step: Line, lines: Mapping[str, Line], say: Callable[[str], str] = str) -> str:
    def number(leaf: Formula) -> str:
        value, unit = (lines[leaf]["value"], lines[leaf]["unit"]) if isinstance(leaf, str) else leaf[1:3]
        return _number(value, unit, say)

    return spell(step["formula"], number, say)


def lines_of(record: Mapping[str, Any]) -> dict[str, Line]:
    inputs = {f"input:{answer['input']}": answer for answer in record["inputs"]}
    return inputs | {line["id"]: line for line in (*record["factors"], *record["steps"])}


def _number(value: float, unit: str, say: Callable[[str], str]) -> str:
    text = with_unit(rounded(value, digits=5), unit, say)
    return f"({text})" if value < 0 else text


def _line(name: str, term: Named) -> dict[str, Any]:
    return {"id": name, "label": term.label, "value": term.value, "unit": term.unit_name}

"""The steps and factors behind some terms, each listed once, in the order that a reader needs them."""

from dataclasses import asdict
from typing import Any

from methodologies.engine.formulas import Formula, spell
from methodologies.engine.numbers import rounded
from methodologies.engine.terms import Factor, Given, Named, Operation, Step, Term
from methodologies.engine.units import with_unit


class Trace:
    def __init__(self) -> None:
        self.steps: list[dict[str, Any]] = []
        self.factors: list[dict[str, Any]] = []
        self._ids: dict[Term, str] = {}
        self._terms: dict[str, Named] = {}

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
            name = f"step:{len(self.steps) + 1}"
            self.steps.append(
                _line(name, term)
                | {
                    "group": term.group,
                    "equation": spell(formula, lambda leaf: self._words(leaf, term.group)),
                    "working": spell(formula, self._number),
                    "formula": formula,
                    "reference": term.reference,
                    "errata": list(term.errata),
                }
            )
        else:
            return ["exact", term.value, term.unit_name, term.label]
        self._ids[term], self._terms[name] = name, term
        return name

    def _words(self, leaf: Formula, group: str) -> str:
        if not isinstance(leaf, str):
            return leaf[3] or self._number(leaf)
        term = self._terms[leaf]
        elsewhere = isinstance(term, Step) and term.group not in ("", group)
        return f"{term.label} ({term.group.lower()})" if isinstance(term, Step) and elsewhere else term.label

    def _number(self, leaf: Formula) -> str:
        value, unit = (self._terms[leaf].value, self._terms[leaf].unit_name) if isinstance(leaf, str) else leaf[1:3]
        text = with_unit(rounded(value, digits=5), unit)
        return f"({text})" if value < 0 else text


def _line(name: str, term: Named) -> dict[str, Any]:
    return {"id": name, "label": term.label, "value": term.value, "unit": term.unit_name}

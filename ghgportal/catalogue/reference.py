"""What a methodology's reference page says, all of it drawn from the declaration."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from django.utils.text import capfirst

from factors.shipped import ShippedFactors
from methodologies.engine import Choice, Default, Flag, FromTable, Input, Methodology, Quantity, Rows
from methodologies.engine.answers import default_of
from methodologies.engine.calculation import Calculation
from methodologies.engine.conditions import ALWAYS
from methodologies.engine.errata import ERRATA
from methodologies.engine.formulas import spell
from methodologies.engine.inputs import by_name
from methodologies.engine.lookup import Factors
from methodologies.engine.numbers import rounded
from methodologies.engine.paths import worked_paths
from methodologies.engine.record import record
from methodologies.engine.scope import Declaration
from methodologies.engine.units import unit_words, with_unit
from methodologies.engine.words import _, either


def reference(methodology: Methodology, factors: Factors) -> dict[str, Any]:
    equations, errata, paths = _survey(methodology)
    defaults = _defaults(methodology, paths, factors)
    top = [declared for page in methodology.steps for declared in page.inputs]
    groups = [{"title": "", "inputs": list(_inputs(top, defaults))}]
    row_names: dict[tuple[Input, ...], list[str]] = {}
    for rows in (declared for declared in top if isinstance(declared, Rows)):
        row_names.setdefault(tuple(rows.inputs), []).append(f"`{rows.name}`")
    for fields, names in row_names.items():
        title = _("In each row of {names}").format(names=", ".join(dict.fromkeys(names)))
        groups.append({"title": title, "inputs": list(_inputs(fields, defaults))})
    return {"groups": groups, "equations": equations, "errata": errata_named(errata)}


def errata_named(keys: Sequence[str]) -> list[dict[str, str]]:
    return [{"id": key} | asdict(erratum) for key, erratum in ERRATA.items() if key in keys]


@cache
def _survey(methodology: Methodology) -> tuple[list[dict[str, Any]], list[str], dict[Declaration, Calculation]]:
    """Each distinct equation, the rulings applied, and for each input with a default, a path that asks for it."""
    equations: dict[tuple[str, ...], dict[str, Any]] = {}
    errata = list(methodology.errata)
    paths = {}
    for calculation in worked_paths(methodology, ShippedFactors()):
        if not calculation.result:
            continue
        found = record(calculation)
        errata += [erratum["id"] for erratum in found["errata"]]
        in_rows = {step["id"] for step in found["steps"] if step["group"]}
        for step in found["steps"]:
            shape = spell(step["formula"], lambda leaf: "x")
            over_rows = not step["group"] and not in_rows.isdisjoint(spell(step["formula"], str).split())
            label = "".join(character for character in step["label"] if not character.isdigit())
            equations.setdefault((label, step["reference"], "" if over_rows else shape), step | {"record": found})
        for scope, declared in calculation.scope.questions():
            if declared.overridable and declared not in paths and default_of(scope, declared):
                paths[declared] = calculation
    last = ["Baseline emissions", "Project emissions", "Leakage emissions", "Emission reduction"]
    first_seen = list(dict.fromkeys(step["label"] for step in equations.values() if step["label"] not in last))
    return sorted(equations.values(), key=lambda step: [*first_seen, *last].index(step["label"])), errata, paths


def _defaults(
    methodology: Methodology, paths: dict[Declaration, Calculation], factors: Factors
) -> dict[Declaration, Any]:
    """A sample of each default, from the editions in use today."""
    found: dict[Declaration, Any] = {}
    for path in dict.fromkeys(paths.values()):
        calculation = Calculation(methodology, path.country, path.year, path.scope.entries, factors)
        for scope, declared in calculation.scope.questions():
            if paths.get(declared) is path and not found.get(declared):
                found[declared] = default_of(scope, declared)
    return found


def _inputs(inputs: Sequence[Input], defaults: dict[Declaration, Any]) -> Iterator[dict[str, Any]]:
    for name, declarations in by_name(inputs).items():
        first = declarations[0]
        with_default = next((declared for declared in declarations if declared.default is not None), first)
        conditions = dict.fromkeys(declared.when.worded(_) for declared in declarations if declared.when is not ALWAYS)
        yield {
            "name": name,
            "declared": first,
            "when": list(conditions),
            "values": _values(first),
            "choices": {k: v for d in declarations if isinstance(d, Choice) for k, v in d.options.labels.items()},
            "default": _default_words(with_default),
            "sample": defaults.get(with_default) if isinstance(first, Quantity) else None,
        }


def _values(declared: Input) -> str:
    if isinstance(declared, Quantity):
        return _amounts(declared)
    if isinstance(declared, Choice):
        tables = [f"`{table}`" for table in declared.options.tables] if isinstance(declared.options, FromTable) else []
        return _("A key of the table {tables}.").format(tables=either(tables)) if tables else ""
    if isinstance(declared, Flag):
        return _("`true` or `false`.")
    return _("Rows.") if isinstance(declared, Rows) else _("Text.")


def _amounts(declared: Quantity) -> str:
    if declared.mixed:
        words = _("In {unit}, or another measure on its menu: {range}.")
    else:
        words = _("In {unit}: {range}.") if declared.unit else _("A number: {range}.")
    allowed = words.format(unit=unit_words(declared.unit), range=declared.range.words(""))
    if not declared.plausible:
        return allowed
    low, high = map(rounded, declared.plausible)
    return allowed + " " + _("Usually {low} to {high}.").format(low=low, high=high)


def _default_words(declared: Input) -> str:
    if isinstance(declared.default, Default):
        return capfirst(_(declared.default.words))
    if declared.default is None:
        return _("Optional") if declared.optional else _("Required")
    if isinstance(declared, Quantity):
        return with_unit(rounded(declared.default), declared.unit)
    return f"`{str(declared.default).lower()}`"

"""What a methodology's reference page says, all of it drawn from the declaration."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.utils.text import capfirst

from factors.shipped import ShippedFactors
from methodologies.engine import Choice, Default, Flag, FromTable, Input, Methodology, Quantity, Rows
from methodologies.engine.answers import default_of
from methodologies.engine.calculation import Calculation
from methodologies.engine.conditions import ALWAYS
from methodologies.engine.errata import ERRATA, ruling
from methodologies.engine.formulas import spell
from methodologies.engine.inputs import by_name
from methodologies.engine.lookup import Factors
from methodologies.engine.numbers import rounded
from methodologies.engine.paths import worked_paths
from methodologies.engine.record import translatable_record
from methodologies.engine.schema import Ruling, StepLine
from methodologies.engine.scope import Declaration
from methodologies.engine.units import unit_words, with_unit
from methodologies.engine.words import _, either

LAST_STEPS = ["Baseline emissions", "Project emissions", "Leakage emissions", "Emission reduction"]


@dataclass(frozen=True)
class Survey:
    """What is found by calculating a methodology along each of its paths."""

    equations: list[dict[str, Any]]  # A step for each distinct equation, with the record that it is from.
    errata: list[str]
    paths: dict[Declaration, Calculation]  # For each input with a default, a calculation that asks for it.


def reference(methodology: Methodology, factors: Factors) -> dict[str, Any]:
    survey = _survey(methodology)
    defaults = _defaults(methodology, survey.paths, factors)
    top = [declared for page in methodology.steps for declared in page.inputs]
    groups = [{"title": "", "inputs": list(_inputs(top, defaults))}]
    row_names: dict[tuple[Input, ...], list[str]] = {}
    for declared in top:
        if isinstance(declared, Rows):
            row_names.setdefault(tuple(declared.inputs), []).append(f"`{declared.name}`")
    for fields, names in row_names.items():
        title = _("In each row of {names}").format(names=", ".join(dict.fromkeys(names)))
        groups.append({"title": title, "inputs": list(_inputs(fields, defaults))})
    return {"groups": groups, "equations": survey.equations, "errata": errata_named(survey.errata)}


def errata_named(keys: Sequence[str]) -> list[Ruling]:
    return [ruling(key) for key in ERRATA if key in keys]


@cache
def _survey(methodology: Methodology) -> Survey:
    equations: dict[tuple[str, ...], dict[str, Any]] = {}
    errata = list(methodology.errata)
    paths = {}
    for calculation in worked_paths(methodology, ShippedFactors()):
        if not calculation.result:
            continue
        found = translatable_record(calculation)
        errata += [erratum["id"] for erratum in found["errata"]]
        in_rows = {step["id"] for step in found["steps"] if step["group"]}
        for step in found["steps"]:
            equations.setdefault(_equation_key(step, in_rows), {**step, "record": found})
        for scope, declared in calculation.scope.questions():
            if declared.overridable and declared not in paths and default_of(scope, declared):
                paths[declared] = calculation
    return Survey(_in_reading_order(list(equations.values())), errata, paths)


def _equation_key(step: StepLine, steps_in_rows: set[str]) -> tuple[str, str, str]:
    """The same for steps that differ only in their values, in a number in their label, or in how many rows they add."""
    label = "".join(character for character in step["label"] if not character.isdigit())
    used = spell(step["formula"], str).split()
    combines_rows = not step["group"] and not steps_in_rows.isdisjoint(used)
    shape = "" if combines_rows else spell(step["formula"], lambda leaf: "x")
    return label, step["reference"], shape


def _in_reading_order(steps: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Steps with the same label go together, in the order first seen, and the totals go last."""
    first_seen = dict.fromkeys(step["label"] for step in steps if step["label"] not in LAST_STEPS)
    order = [*first_seen, *LAST_STEPS]
    return sorted(steps, key=lambda step: order.index(step["label"]))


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
            "choices": _choices(declarations),
            "default": _default_words(with_default),
            "sample": defaults.get(with_default) if isinstance(first, Quantity) else None,
        }


def _choices(declarations: Sequence[Input]) -> dict[str, str]:
    labels: dict[str, str] = {}
    for declared in declarations:
        if isinstance(declared, Choice):
            labels.update(declared.options.labels)
    return labels


def _values(declared: Input) -> str:
    """The values that the input takes, in words."""
    if isinstance(declared, Quantity):
        return _amounts(declared)
    if isinstance(declared, Choice):
        if not isinstance(declared.options, FromTable):
            return ""  # The page lists its choices.
        tables = [f"`{table}`" for table in declared.options.tables]
        return _("A key of the table {tables}.").format(tables=either(tables))
    if isinstance(declared, Flag):
        return _("`true` or `false`.")
    if isinstance(declared, Rows):
        return _("Rows.")
    return _("Text.")


def _amounts(declared: Quantity) -> str:
    if declared.needs_unit:
        words = _("Needs its unit. In {unit}: {range}.")
    elif declared.mixed:
        words = _("In {unit}, or another measure on its menu: {range}.")
    elif declared.unit:
        words = _("In {unit}: {range}.")
    else:
        words = _("A number: {range}.")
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

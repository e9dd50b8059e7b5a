"""What a methodology's reference page says, all of it drawn from the declaration."""

from collections.abc import Iterator, Sequence
from typing import Any, cast

from django.utils.text import capfirst

from ghgportal.catalogue.survey import Equation, Sample, survey_of
from methodologies.engine import Choice, Default, Flag, FromTable, Input, Methodology, Quantity, Rows
from methodologies.engine.answers import default_of
from methodologies.engine.conditions import ALWAYS
from methodologies.engine.errata import ERRATA, ruling
from methodologies.engine.inputs import by_name
from methodologies.engine.lookup import Factors, Tables
from methodologies.engine.numbers import rounded
from methodologies.engine.schema import Ruling, StepLine
from methodologies.engine.scope import Declaration, Scope, Setting
from methodologies.engine.trace import Lines, in_words
from methodologies.engine.units import unit_words, with_unit
from methodologies.engine.words import _, either, translated


def reference(methodology: Methodology, factors: Factors) -> dict[str, Any]:
    survey = survey_of(methodology)
    defaults = _defaults(methodology, survey["samples"], factors)
    top = [declared for page in methodology.steps for declared in page.inputs]
    groups = [{"title": "", "inputs": list(_inputs(top, defaults))}]
    row_names: dict[tuple[Input, ...], list[str]] = {}
    for declared in top:
        if isinstance(declared, Rows):
            row_names.setdefault(tuple(declared.inputs), []).append(f"`{declared.name}`")
    for fields, names in row_names.items():
        title = _("In each row of {names}").format(names=", ".join(dict.fromkeys(names)))
        groups.append({"title": title, "inputs": list(_inputs(fields, defaults))})
    equations = [{**equation, "words": _in_words(equation)} for equation in survey["equations"]]
    return {"groups": groups, "equations": equations, "errata": errata_named(survey["errata"])}


def errata_named(keys: Sequence[str]) -> list[Ruling]:
    return [ruling(key) for key in ERRATA if key in keys]


def _in_words(equation: Equation) -> str:
    return in_words(cast(StepLine, equation), cast(Lines, equation["lines"]), translated)


def _defaults(methodology: Methodology, samples: list[Sample], factors: Factors) -> dict[Declaration, Any]:
    """A sample of each default, from the editions in use today."""
    found: dict[Declaration, Any] = {}
    for sample in samples:
        setting = Setting(sample["country"], Tables(factors, sample["year"], {}))
        for scope, declared in Scope(setting, methodology.declared, sample["inputs"]).questions():
            if scope.path(declared.name) in sample["defaulted"]:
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
        words = _(declared.default.words)
        return capfirst(words) if words[:1].islower() else words  # A Message keeps its numbers apart from its words.
    if declared.default is None:
        return _("Optional") if declared.optional else _("Required")
    if isinstance(declared, Quantity):
        return with_unit(rounded(declared.default), declared.unit)
    return f"`{str(declared.default).lower()}`"

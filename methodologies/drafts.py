"""A draft's inputs: what stops their submission, and how to start them from an example or another methodology."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from methodologies.engine import Choice, Example, FromTable, Input, Methodology, Quantity
from methodologies.engine.answers import answers, default_of
from methodologies.engine.calculation import Calculation
from methodologies.engine.entries import unwrap
from methodologies.engine.inputs import Rows, by_name
from methodologies.engine.problems import Problem
from methodologies.engine.schema import Answer
from methodologies.engine.scope import Declaration, Scope
from methodologies.engine.words import _, gettext_noop
from methodologies.origins import unconfirmed

UNSOURCED = gettext_noop("Say where your own value comes from.")


def blockers(calculation: Calculation) -> list[Problem]:
    """What stands between a draft and its submission: errors, overrides to source or confirm, a withdrawn edition."""
    unsourced = [
        Problem(scope.path(declared.name), _(UNSOURCED), unsourced=True)
        for scope, declared in calculation.scope.questions()
        if _overrides_without_source(scope, declared)
    ]
    tables = calculation.scope.tables
    withdrawn = [
        Problem(
            None,
            _("The edition “{title}” has been withdrawn. Choose another under “Editions of the factors”.").format(
                title=edition.title
            ),
        )
        for edition in (tables.editions(table)[0] for table in tables.chosen)
        if edition.withdrawn
    ]
    return [*calculation.errors, *unsourced, *unconfirmed(calculation.scope, calculation.origins), *withdrawn]


def _overrides_without_source(x: Scope, declared: Declaration) -> bool:
    if not declared.overridable or not x.given(declared.name):
        return False
    __, __, source = unwrap(x.entries[declared.name])
    return not source and default_of(x, declared) is not None


def example_inputs(methodology: Methodology, example: Example) -> dict[str, Any]:
    """An example's inputs as a draft holds them, with the example as the source of each override."""

    def sourced(declared: Mapping[str, Any], inputs: Mapping[str, Any]) -> dict[str, Any]:
        draft = dict(inputs)
        for name, entry in inputs.items():
            if isinstance(declared[name][0], Rows):
                fields = {key: found for rows in declared[name] for key, found in rows.declared.items()}
                draft[name] = [sourced(fields, row) for row in entry]
            elif any(each.overridable for each in declared[name]) and not isinstance(entry, dict):
                draft[name] = {"value": entry, "source": _(example.source) or _("Illustrative example")}
        return draft

    return sourced(methodology.declared, example.inputs)


def carried_over(calculation: Calculation, target: Methodology) -> dict[str, Any]:
    """The entries that mean the same under `target`, and those that the refusal hands on."""
    handed_on = {
        name: entry for error in calculation.errors if error.see == target.key for name, entry in error.carry.items()
    }
    kept = shared_entries(
        calculation.scope.entries, calculation.methodology.declared, inputs_alike(calculation.methodology, target)
    )
    return kept | {name: entry for name, entry in handed_on.items() if entry is not None}


def inputs_alike(source: Methodology, target: Methodology) -> Mapping[str, Sequence[Input]]:
    """The target's inputs that may take the source's entries of the same name.

    A technology's amount is often one household's or one pump's, where another methodology's is a total. So a quantity
    passes to or from a technology only if it has the same label too.
    """
    if source.technology == target.technology:
        return target.declared
    labels = {(name, each.label) for name in source.declared for each in source.declared[name]}
    return {
        name: declarations
        for name, declarations in target.declared.items()
        if any(not isinstance(each, Quantity) or (name, each.label) in labels for each in declarations)
    }


def inferred_choices(calculation: Calculation) -> dict[str, Any]:
    """The choices that follow from which amounts were given, and that would be lost if those were emptied."""
    x = calculation.scope
    asked = [declared for page in calculation.methodology.steps for declared in x.asked(page.inputs)]
    return {each.name: x[each.name] for each in asked if each.inferred and x.peek(each) is not None}


def kept_and_lost(calculation: Calculation, inputs: Mapping[str, Any]) -> tuple[list[Answer], list[Answer]]:
    """The answers that were typed, by whether `inputs`, which `carried_over` gave, still holds them."""
    paths = set(_paths(inputs))
    typed = [answer for answer in answers(calculation.methodology, calculation.scope) if answer["given"]]
    kept = [answer for answer in typed if answer["input"] in paths]
    lost = [answer for answer in typed if answer["input"] not in paths]
    return kept, lost


def _paths(inputs: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    for name, entry in inputs.items():
        yield prefix + name
        for position, row in enumerate(entry if isinstance(entry, list) else ()):
            yield from _paths(row, f"{prefix}{name}[{position}].")


def shared_entries(
    entries: Mapping[str, Any], source: Mapping[str, Sequence[Input]], target: Mapping[str, Sequence[Input]]
) -> dict[str, Any]:
    kept: dict[str, Any] = {}
    for name, entry in entries.items():
        if name not in source or name not in target:
            continue
        old = source[name][0]
        new = target[name][0]
        if type(old) is not type(new):
            continue
        if isinstance(old, Rows) and isinstance(new, Rows):
            kept[name] = [shared_entries(row, by_name(old.inputs), by_name(new.inputs)) for row in entry]
        elif isinstance(new, Choice) and not isinstance(new.options, FromTable):
            if any(isinstance(each, Choice) and unwrap(entry)[0] in each.options.labels for each in target[name]):
                kept[name] = entry
        elif isinstance(old, Quantity) and isinstance(unwrap(entry)[0], int | float):
            # A bare number is in the declared unit, which is kW under CLEER and MW under ADB.
            kept[name] = {"unit": old.unit} | (entry if isinstance(entry, dict) else {"value": entry})
        else:
            kept[name] = entry
    return kept

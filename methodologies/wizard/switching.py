"""Moving a draft to another methodology, as a refusal may advise."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from methodologies.engine import Choice, FromTable, Input, Methodology, Rows
from methodologies.engine.calculation import Calculation
from methodologies.engine.inputs import by_name, unwrap
from methodologies.engine.words import _
from methodologies.registry import registry
from methodologies.wizard.drafts import SWITCH, Conflict, Draft, posted_revision
from methodologies.wizard.merge import CHANGED, seal, unseal


def carried_over(calculation: Calculation, target: Methodology) -> dict[str, Any]:
    """The entries that mean the same under `target`, and those that the refusal hands on."""
    handed_on = {
        name: entry for error in calculation.errors if error.see == target.key for name, entry in error.carry.items()
    }
    kept = _shared(calculation.scope.entries, calculation.methodology.declared, target.declared)
    return kept | {name: entry for name, entry in handed_on.items() if entry is not None}


def _shared(
    entries: Mapping[str, Any], source: Mapping[str, Sequence[Input]], target: Mapping[str, Sequence[Input]]
) -> dict[str, Any]:
    kept: dict[str, Any] = {}
    for name in (name for name in entries if name in source and name in target):
        old, new, entry = source[name][0], target[name][0], entries[name]
        if type(old) is not type(new):
            continue
        if isinstance(old, Rows) and isinstance(new, Rows):
            kept[name] = [_shared(row, by_name(old.inputs), by_name(new.inputs)) for row in entry]
        elif isinstance(new, Choice) and not isinstance(new.options, FromTable):
            if any(isinstance(each, Choice) and unwrap(entry)[0] in each.options.labels for each in target[name]):
                kept[name] = entry
        elif hasattr(old, "unit") and isinstance(unwrap(entry)[0], int | float):
            # A bare number is in the declared unit, which is kW under CLEER and MW under ADB.
            kept[name] = {"unit": old.unit} | (entry if isinstance(entry, dict) else {"value": entry})
        else:
            kept[name] = entry
    return kept


def switch(request: HttpRequest, draft: Draft, calculation: Calculation) -> HttpResponse:
    target = registry().get(request.GET.get("to", ""))
    if target is None:
        raise Http404
    inputs = carried_over(calculation, target)
    shown = {"identity": draft.identity, "methodology": calculation.methodology.key, "inputs": draft.inputs}
    conflict = _objection(request.POST, draft, shown) if request.method == "POST" else ""
    if request.method == "POST" and not conflict:
        try:
            draft.switch(target.key, inputs, draft.revision)
            return redirect(draft.url(target.steps[0].key))
        except Conflict as refusal:
            conflict = str(refusal)
    context = {
        "draft": draft,
        "target": target,
        "conflict": conflict,
        "shown": seal(shown, SWITCH),
        "kept": [target.declared[name][0].label for name in inputs],
        "back": draft.url(calculation.methodology.steps[0].key),
    }
    return render(request, "wizard/switch.html", context)


def _objection(posted: Mapping[str, Any], draft: Draft, present: Mapping[str, Any]) -> str:
    """Switching drops answers, so it goes ahead only on those that the page was made from."""
    shown = unseal(posted, SWITCH)
    if shown is None:
        return "" if posted_revision(posted) == draft.revision else _(CHANGED)
    if shown["identity"] != draft.identity:
        return draft.replaced_message()
    return "" if shown == present else _(CHANGED)

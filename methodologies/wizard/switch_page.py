"""Moving a draft to another methodology, once the person has seen which answers it keeps."""

from collections.abc import Mapping
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from methodologies.drafts import carried_over, kept_and_lost
from methodologies.engine.calculation import Calculation
from methodologies.engine.words import _
from methodologies.forms.merge import CHANGED, Conflict, posted_revision, seal, unseal
from methodologies.registry import registry
from methodologies.wizard.drafts import SWITCH, Draft


def switch(request: HttpRequest, draft: Draft, calculation: Calculation, locale: str) -> HttpResponse:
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
        except Conflict as error:
            conflict = str(error)
    kept, lost = kept_and_lost(calculation, inputs)
    context = {
        "draft": draft,
        "target": target,
        "conflict": conflict,
        "shown": seal(shown, SWITCH),
        "kept": kept,
        "lost": lost,
        "handed_on": [target.declared[name][0].label for name in inputs if name not in draft.inputs],
        "changes_kind": target.framework.kind != calculation.methodology.framework.kind,
        "locale": locale,
        "back": draft.url(calculation.methodology.steps[0].key),
    }
    return render(request, "wizard/switch.html", context)


def _objection(posted: Mapping[str, Any], draft: Draft, present: Mapping[str, Any]) -> str:
    """Switching drops answers, so it goes ahead only on those that the page was made from."""
    shown = unseal(posted, SWITCH)
    if shown is None:
        return "" if posted_revision(posted) == draft.revision else _(CHANGED)
    if shown["identity"] != draft.identity:
        return draft.replaced_message(shown["identity"])
    return "" if shown == present else _(CHANGED)

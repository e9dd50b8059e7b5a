"""Each input that applies, as JSON: what was typed, what it was read as, and the default that it took or replaced."""

from collections.abc import Iterator
from typing import Any

from methodologies.engine.entries import unwrap
from methodologies.engine.inputs import Choice, Flag, Input, Quantity, Rows
from methodologies.engine.methodology import Methodology
from methodologies.engine.scope import Declaration, Scope
from methodologies.engine.terms import Given, Term
from methodologies.engine.trace import Trace
from methodologies.engine.words import Phrase, gettext_noop

SOURCES = Phrase(gettext_noop("{source} (edition: {edition}); {others}"))
SOURCE = Phrase(gettext_noop("{source} (edition: {edition})"))


def answers(methodology: Methodology, x: Scope) -> list[dict[str, Any]]:
    return [
        {"page": page.key, "page_title": page.title} | _answer(scope, declared)
        for page in methodology.steps
        for scope, declared in _flattened(x, page.inputs)
        if scope.peek(declared) is not None
    ]


def _flattened(x: Scope, inputs: Any) -> Iterator[tuple[Scope, Input]]:
    for declared in x.asked(inputs):
        if isinstance(declared, Rows):
            for row in x.peek(declared) or ():
                yield from _flattened(row, declared.inputs)
        else:
            yield x, declared


def _answer(x: Scope, declared: Input) -> dict[str, Any]:
    given = x.given(declared.name)
    entry = x.entries[declared.name] if given else None
    answer = {"input": x.path(declared.name), "group": x.group, "label": declared.label, "given": given}
    answer |= _shown(x, declared, x.peek(declared))
    if given and isinstance(declared, Quantity):
        answer["typed"] = dict(zip(("value", "unit"), declared.typed(entry), strict=True))
    if source := unwrap(entry)[2]:
        answer["source"] = source
    if declared.overridable:
        answer["default"] = default_of(x, declared)
    return answer


def default_of(x: Scope, declared: Declaration) -> dict[str, Any] | None:
    """The default's value and where it comes from, whether or not it is overridden. None if there is none."""
    scope = x.without(declared.name) if x.given(declared.name) else x
    value = scope.peek(declared)
    if value is None:
        return None
    trace = Trace()
    if isinstance(value, Term):
        trace.add(value)
    cited = dict.fromkeys((factor["source"], factor["edition_title"]) for factor in trace.factors)
    sources = ""
    for source, edition in reversed(cited):
        sources = (SOURCES if sources else SOURCE)(source=source, edition=edition, others=sources)
    about = next((factor["about"] for factor in trace.factors if factor["about"]), "")
    return _shown(scope, declared, value) | {
        "about": about,
        "source": sources or declared.default.words.replace("`", ""),
    }


def _shown(x: Scope, declared: Declaration, value: Any) -> dict[str, Any]:
    if isinstance(declared, Quantity):
        own = isinstance(value, Given) and value.path == x.path(declared.name)
        return {"value": value.value, "unit": value.unit_name if own else declared.unit}
    if isinstance(declared, Choice):
        label = declared.options.label(x, value) or x.tables.factors.country_name(value)
        return {"value": value, "text": label or value}
    return {
        "value": value,
        "text": (gettext_noop("Yes") if value else gettext_noop("No")) if isinstance(declared, Flag) else value,
    }

"""Each input that applies, as JSON: what was typed, what it was read as, and the default that it took or replaced."""

from collections.abc import Iterator, Sequence
from typing import Any

from methodologies.engine.entries import unwrap
from methodologies.engine.inputs import Choice, Flag, Input, Quantity, Rows
from methodologies.engine.methodology import Methodology, Page
from methodologies.engine.schema import Answer, DefaultValue, FactorLine, Value
from methodologies.engine.scope import Declaration, Scope
from methodologies.engine.terms import Factor, Given, Step, Term
from methodologies.engine.trace import Trace
from methodologies.engine.words import Phrase, gettext_noop, joined, translated, verbatim

SOURCES = Phrase(gettext_noop("{source} (edition: {edition}); {others}"))
SOURCE = Phrase(gettext_noop("{source} (edition: {edition})"))


def answers(methodology: Methodology, x: Scope, trace: Trace | None = None) -> list[Answer]:
    """With the calculation's `trace`, a default says which of its lines it is."""
    return [
        _answer(page, scope, declared, trace or Trace())
        for page in methodology.steps
        for scope, declared in _asked_in_every_row(x, page.inputs)
        if scope.peek(declared) is not None
    ]


def default_of(x: Scope, declared: Declaration) -> DefaultValue | None:
    """The default's value and where it comes from, whether or not it is overridden. None if there is none."""
    scope = x.without(declared.name) if x.given(declared.name) else x
    value = scope.peek(declared)
    if value is None:
        return None
    trace = Trace()
    if isinstance(value, Term):
        trace.add(value)
    about = next((factor["about"] for factor in trace.factors if factor["about"]), "")
    source = citation(trace.factors) or declared.default.words.replace("`", "")
    return {**_value(scope, declared, value), "about": about, "source": source}


def label_with_row(answer: Answer) -> str:
    """Such as "Herd 2, Animals"."""
    return joined(", ", [answer["group"], answer["label"]])


def translated_text(answer: Value) -> str:
    """The words of a choice or a flag in the person's language. A text is its own value, and stays as it was typed."""
    typed = answer["text"] == answer["value"]
    return answer["text"] if typed else translated(answer["text"])


def _asked_in_every_row(x: Scope, inputs: Sequence[Input]) -> Iterator[tuple[Scope, Input]]:
    for declared in x.asked(inputs):
        if isinstance(declared, Rows):
            for row in x.peek(declared) or ():
                yield from _asked_in_every_row(row, declared.inputs)
        else:
            yield x, declared


def _answer(page: Page, x: Scope, declared: Input, trace: Trace) -> Answer:
    given = x.given(declared.name)
    answer: Answer = {
        "page": page.key,
        "page_title": page.title,
        "input": x.path(declared.name),
        "group": x.group,
        "label": declared.label,
        "given": given,
        **_value(x, declared, x.peek(declared)),
    }
    if given:
        entry = x.entries[declared.name]
        if isinstance(declared, Quantity):
            number, unit = declared.typed(entry)
            answer["typed"] = {"value": number, "unit": unit}
        __, __, source = unwrap(entry)
        if source:
            answer["source"] = source
    if declared.overridable:
        answer["default"] = default_of(x, declared)
    value = x.peek(declared)
    if isinstance(value, Factor | Step) and value in trace:
        answer["line"] = trace.id_of(value)
    return answer


def citation(factors: list[FactorLine]) -> str:
    """Each source and edition once. Workbooks compare this with frozen records, so its English must not change."""
    cited = dict.fromkeys((factor["source"], factor["edition_title"]) for factor in factors)
    text = ""
    for source, edition in reversed(cited):
        parts = {"source": verbatim(source), "edition": edition}
        text = SOURCES(**parts, others=text) if text else SOURCE(**parts)
    return text


def _value(x: Scope, declared: Declaration, value: Any) -> Value:
    if isinstance(declared, Quantity):
        is_own = isinstance(value, Given) and value.path == x.path(declared.name)
        return {"value": value.value, "unit": value.unit_name if is_own else declared.unit}
    if isinstance(declared, Choice):
        label = declared.options.label(x, value) or x.tables.factors.country_name(value)
        return {"value": value, "text": label or value}
    if isinstance(declared, Flag):
        return {"value": value, "text": gettext_noop("Yes") if value else gettext_noop("No")}
    return {"value": value, "text": value}

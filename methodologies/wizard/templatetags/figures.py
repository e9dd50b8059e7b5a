"""Numbers in templates. Each tag writes them in the context's `locale`."""

from django import template
from django.utils.html import format_html, format_html_join

from methodologies.engine import numbers, trace, units
from methodologies.engine.answers import translated_text
from methodologies.engine.schema import Answer, Record, StepLine
from methodologies.engine.words import translated

register = template.Library()
register.filter("unit", units.unit_words)


@register.filter
def with_code(text: str) -> str:
    """A declaration's words, with the names in backticks set as code."""
    parts = (format_html("<code>{}</code>", part) if index % 2 else part for index, part in enumerate(text.split("`")))
    return format_html_join("", "{}", ((part,) for part in parts))


@register.simple_tag(takes_context=True)
def figure(context: template.Context, value: float, unit: str = "", digits: int = 3) -> str:
    return units.with_unit(numbers.rounded(value, context["locale"], digits), unit).replace(" ", "\N{NO-BREAK SPACE}")


@register.simple_tag(takes_context=True)
def answer_value(context: template.Context, answer: Answer) -> str:
    """A choice's words, or a quantity: in full as it was typed, or rounded if it is a default."""
    if "text" in answer:
        return translated_text(answer)
    shown = figure(context, answer["value"], answer["unit"], 5)
    if "typed" not in answer:
        return shown
    typed = units.with_unit(numbers.exact(answer["typed"]["value"], context["locale"]), answer["typed"]["unit"])
    return typed if answer["typed"]["unit"] == answer["unit"] else f"{typed} ({shown})"


@register.simple_tag(takes_context=True)
def localised(context: template.Context, text: str) -> str:
    return numbers.localise(text if isinstance(text, str) else str(text), context["locale"])


@register.simple_tag(takes_context=True)
def equation(context: template.Context, step: StepLine, record: Record) -> str:
    """`step.equation` in the person's language."""
    return trace.in_words(step, trace.lines_of(record), translated, context["locale"])


@register.simple_tag(takes_context=True)
def working(context: template.Context, step: StepLine, record: Record) -> str:
    """`step.working` in the person's language."""
    return localised(context, trace.in_numbers(step, trace.lines_of(record), translated))

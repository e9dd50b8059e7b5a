"""What pages and PDFs show of a record's costs."""

from typing import NamedTuple

from django import template
from django.utils.translation import gettext as _

from methodologies.economics.figures import MEANINGS, NAMES, unit_of
from methodologies.economics.trace import cost_lines
from methodologies.engine.schema import Economics
from methodologies.engine.trace import in_numbers, in_words
from methodologies.engine.words import translated

register = template.Library()


class ShownFigure(NamedTuple):
    name: str
    meaning: str
    value: float | None
    unit: str
    reason: str  # Why there is no value.


class ShownStep(NamedTuple):
    label: str
    value: float
    unit: str
    equation: str
    working: str = ""


@register.filter
def cost_figures(economics: Economics) -> list[ShownFigure]:
    """The three costs per tonne and, if a series was chosen, the carbon value."""
    shown = []
    for figure, name in NAMES.items():
        if unit := unit_of(figure, economics):
            reason = translated(economics["reasons"].get(figure, ""))
            shown.append(ShownFigure(_(name), _(MEANINGS[figure]), economics[figure], unit, reason))
    return shown


@register.filter
def cost_steps(economics: Economics) -> list[ShownStep]:
    """The sums over the years, and then the steps. A step that only names a sum has no working."""
    lines = cost_lines(economics)
    shown = [
        ShownStep(translated(line["label"]), line["value"], line["unit"], translated(line["equation"]))
        for line in economics["sums"]
    ]
    for step in economics["steps"]:
        equation = in_words(step, lines, translated)
        working = "" if isinstance(step["formula"], str) else in_numbers(step, lines, translated)
        shown.append(ShownStep(translated(step["label"]), step["value"], step["unit"], equation, working))
    return shown

"""An officer's own value, compared with the default that it replaces."""

from dataclasses import replace

from methodologies.engine.inputs import Quantity
from methodologies.engine.numbers import rounded
from methodologies.engine.problems import Undecided
from methodologies.engine.scope import Scope
from methodologies.engine.terms import Term
from methodologies.engine.units import with_unit
from methodologies.engine.words import _, joined

# Small values in these units are often many times each other, so a difference up to this much is never doubted.
NEGLIGIBLE = {"%": 5, "°C·day": 300}
# Shares this many points apart or fewer, such as a loss of 3% and one of 15%, are doubted only as a slip of the decimal point.
NEAR_SHARES = 25
NEAR_SHARES_GAP = 8


def doubt_overrides(x: Scope) -> None:
    """Warn of each of this scope's own values that is far from its default."""
    for name in x.entries:
        try:
            declared = x.in_force(name)
        except Undecided:
            continue
        if isinstance(declared, Quantity) and declared.overridable and x.given(name):
            _compare(x, declared)


def _compare(x: Scope, declared: Quantity) -> None:
    own = x.peek(declared)
    if own is None or not own.measures(declared.unit):
        return  # A value per litre, say, is left to the input's own check, which knows the density.
    default = x.without(declared.name).peek(declared)
    if default is not None and _is_far(declared, own.to(declared.unit), default.to(declared.unit)):
        _warn(x, declared, own, default)


def _is_far(declared: Quantity, own: float, default: float) -> bool:
    """A ratio means nothing for a zero, or for a scale that runs below zero, such as a temperature."""
    if own == 0 or default == 0 or declared.range.low < 0:
        return False
    if declared.plausible and not declared.plausible[0] <= default <= declared.plausible[1]:
        return False  # The default is the odd one, and the officer is right to replace it.
    if abs(own - default) <= NEGLIGIBLE.get(declared.unit, 0):
        return False
    gap = declared.widest_gap
    if declared.unit == "%" and abs(own - default) <= NEAR_SHARES:
        gap = max(gap, NEAR_SHARES_GAP)
    return not default / gap <= own <= default * gap


def _warn(x: Scope, declared: Quantity, own: Term, default: Term) -> None:
    """An input that is doubted already keeps one warning, which then gives the default too."""
    own_figure, figure = (
        with_unit(rounded(term.to(declared.unit), digits=4), declared.unit) for term in (own, default)
    )
    warnings = x.setting.warnings
    for index, warning in enumerate(warnings):
        if warning.input == x.path(declared.name):
            if figure not in warning.message:
                addition = _("The default is {default}.").format(default=figure)
                warnings[index] = replace(warning, message=joined(" ", [warning.message, addition]))
            return
    message = _("{own} is far from the default of {default}. Check the value and its unit.")
    x.warn(declared.name, message.format(own=own_figure, default=figure))

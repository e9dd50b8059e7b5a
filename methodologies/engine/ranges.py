"""The values that a quantity can take, and those that it is likely to."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from methodologies.engine.numbers import rounded
from methodologies.engine.units import with_unit
from methodologies.engine.words import _, joined


@dataclass(frozen=True)
class Range:
    low: float = 0
    high: float = math.inf
    above: bool = False  # `low` itself is refused.
    below: bool = False  # `high` itself is refused.
    why: str = ""  # Said when a value is too high.

    def fault(self, value: float, unit: str) -> str | None:
        if value < self.low or (self.above and value == self.low):
            if self.low == 0:
                return _("This must be more than zero.") if self.above else _("This cannot be negative.")
            words = _("This must be more than {limit}.") if self.above else _("This must be at least {limit}.")
            return words.format(limit=_show(self.low, unit))
        if value > self.high or (self.below and value == self.high):
            words = _("This must be less than {limit}.") if self.below else _("This must be at most {limit}.")
            return f"{words.format(limit=_show(self.high, unit))} {_(self.why)}".strip()
        return None

    def words(self, unit: str) -> str:
        ends = [
            (_("above {limit}") if self.above else _("from {limit}"), self.low),
            (_("below {limit}") if self.below else _("up to {limit}"), self.high),
        ]
        return ", ".join(words.format(limit=_show(end, unit)) for words, end in ends if math.isfinite(end)) or _(
            "any value"
        )


AMOUNT = Range()
POSITIVE = Range(above=True)
SIGNED = Range(low=-math.inf)
SHARE = Range(high=100)
EFFICIENCY = Range(high=100, above=True)
LOSS = Range(high=100, below=True)
DAYS = Range(high=366, why="A year has no more.")
HOURS = Range(high=8784, why="A year has no more.")

# The `widest_gap` of a default that is a cautious limit and no estimate, such as a whole year or 100% efficiency.
WIDE_GAP = 25


class ZeroOr(NamedTuple):
    """The plausible range of an amount that may well be nothing, but is unlikely to be next to nothing."""

    low: float
    high: float


def doubt(value: float, unit: str, plausible: tuple[float, float]) -> str | None:
    """Why a valid value looks like a slip, naming the likeliest one (CLEER Table 113)."""
    low, high = plausible
    if low <= value <= high or (unit == "%" and value == 0 and low <= 1):  # 0% is no mistyped fraction.
        return None
    if value == 0 and isinstance(plausible, ZeroOr):
        return None
    message = (
        _("{value} is unusually low: {low} to {high} is usual.")
        if value < low
        else _("{value} is unusually high: {low} to {high} is usual.")
    ).format(value=_show(value, unit), low=rounded(low), high=_show(high, unit))
    if unit == "%" and 0 < value <= 1:
        advice = _("Shares are in percent, so for {share} enter {number}.")
        return joined(" ", [message, advice.format(share=_show(value * 100, unit), number=rounded(value * 100))])
    if unit not in ("", "%") and value > 0 and low <= value * (1000 if value < low else 0.001) <= high:
        return joined(" ", [message, _("Check the unit: it may be out by a factor of 1,000.")])
    return message


def _show(value: float, unit: str) -> str:
    return with_unit(rounded(value, digits=4), unit)

"""The values that a quantity can take, and those that it is likely to."""

import math
from dataclasses import dataclass

from methodologies.engine.numbers import rounded
from methodologies.engine.units import with_unit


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
                return "This must be more than zero." if self.above else "This cannot be negative."
            return f"This must be {'more than' if self.above else 'at least'} {_show(self.low, unit)}."
        if value > self.high or (self.below and value == self.high):
            return (
                f"This must be {'less than' if self.below else 'at most'} {_show(self.high, unit)}. {self.why}".strip()
            )
        return None

    def words(self, unit: str) -> str:
        low = f"{'above' if self.above else 'from'} {_show(self.low, unit)}" if self.low > -math.inf else ""
        high = f"{'below' if self.below else 'up to'} {_show(self.high, unit)}" if self.high < math.inf else ""
        return ", ".join(filter(None, [low, high])) or "any value"


AMOUNT = Range()
POSITIVE = Range(above=True)
SIGNED = Range(low=-math.inf)
SHARE = Range(high=100)
EFFICIENCY = Range(high=100, above=True)
LOSS = Range(high=100, below=True)
DAYS = Range(high=366, why="A year has no more.")
HOURS = Range(high=8784, why="A year has no more.")


def doubt(value: float, unit: str, plausible: tuple[float, float]) -> str | None:
    """Why a valid value looks like a slip, naming the likeliest one (CLEER Table 113)."""
    low, high = plausible
    if low <= value <= high or (unit == "%" and value == 0 and low <= 1):  # 0% is no mistyped fraction.
        return None
    usual = f"{rounded(low)} to {_show(high, unit)}"
    message = f"{_show(value, unit)} is unusually {'low' if value < low else 'high'}: {usual} is usual."
    if unit == "%" and 0 < value <= 1:
        return f"{message} Shares are in percent, so for {_show(value * 100, unit)} enter {rounded(value * 100)}."
    if unit not in ("", "%") and value > 0 and low <= value * (1000 if value < low else 0.001) <= high:
        return f"{message} Check the unit: it may be out by a factor of 1,000."
    return message


def _show(value: float, unit: str) -> str:
    return with_unit(rounded(value, digits=4), unit)

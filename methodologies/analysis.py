"""The record that the portal shows and freezes: the engine's, with what is worked out around it."""

from typing import Any

from methodologies.comparison import compare
from methodologies.engine.calculation import Calculation
from methodologies.engine.record import record


def analysed(calculation: Calculation) -> dict[str, Any]:
    """The calculation must have a result."""
    return record(calculation) | {"comparison": compare(calculation)}

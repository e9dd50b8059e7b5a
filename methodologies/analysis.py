"""The record that the portal shows and freezes: the engine's, with what is worked out around it."""

from collections.abc import Mapping
from typing import Any

from methodologies.comparison import compare
from methodologies.engine.calculation import Calculation
from methodologies.engine.lifetime import projection
from methodologies.engine.record import record
from methodologies.engine.uncertainty import uncertainty


def analysed(
    calculation: Calculation, ranges: Mapping[str, float] | None = None, lifetime: Mapping[str, float] | None = None
) -> dict[str, Any]:
    """The calculation must have a result. `ranges` and `lifetime` are the officer's own assumptions."""
    found = record(calculation)
    return found | {
        "comparison": compare(calculation),
        "uncertainty": uncertainty(found, calculation.scope.tables, ranges or {}),
        "projection": projection(calculation, lifetime or {}),
    }

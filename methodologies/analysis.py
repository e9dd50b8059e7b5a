"""The record that the portal shows and freezes: the engine's, with what is worked out around it."""

from collections.abc import Mapping

from methodologies.comparison import compare
from methodologies.engine.calculation import Calculation
from methodologies.engine.lifetime import projection
from methodologies.engine.record import translatable_record
from methodologies.engine.schema import Record
from methodologies.engine.uncertainty import uncertainty


def analysed(
    calculation: Calculation, ranges: Mapping[str, float] | None = None, lifetime: Mapping[str, float] | None = None
) -> Record:
    """The calculation must have a result. `ranges` and `lifetime` are the officer's own assumptions."""
    record = translatable_record(calculation)
    record["comparison"] = compare(calculation)
    record["uncertainty"] = uncertainty(record, calculation.scope.tables, ranges or {})
    record["projection"] = projection(calculation, lifetime or {})
    return record

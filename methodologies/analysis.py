"""The record that the portal shows and freezes: the engine's, with what is worked out around it."""

from collections.abc import Mapping
from typing import Any

from methodologies.comparison import compare
from methodologies.economics.doubts import doubts
from methodologies.economics.figures import economics, obstacles_to
from methodologies.engine.calculation import Calculation
from methodologies.engine.lifetime import Start, projection
from methodologies.engine.lookup import Tables
from methodologies.engine.problems import Problem
from methodologies.engine.record import translatable_record
from methodologies.engine.schema import Record
from methodologies.engine.uncertainty import uncertainty
from methodologies.engine.words import _


def analysed(
    calculation: Calculation,
    ranges: Mapping[str, float] | None = None,
    lifetime: Mapping[str, Any] | None = None,
    start: Start | None = None,
    costs: Mapping[str, Any] | None = None,
) -> Record:
    """The calculation must have a result. `ranges`, `lifetime` and `costs` are the officer's own assumptions."""
    record = translatable_record(calculation)
    record["comparison"] = compare(calculation)
    record["uncertainty"] = uncertainty(record, calculation.scope.tables, ranges or {})
    add_projection(record, calculation, lifetime or {}, start)
    if costs:
        obstacles = add_economics(record, costs, calculation.scope.tables)
        record["warnings"] += [{"input": None, "message": problem.message} for problem in obstacles]
    return record


def add_projection(
    record: Record, calculation: Calculation, own: Mapping[str, Any], start: Start | None = None
) -> None:
    record["projection"] = projection(calculation, own, start)
    if 0 < max(own.get("ramp_up") or [0]) <= 1:
        message = _("The ramp-up is in percent, and none of its years is above 1. For a half, enter 50.")
        record["warnings"].append({"input": None, "message": message})


def add_economics(record: Record, costs: Mapping[str, Any], tables: Tables) -> list[Problem]:
    """To a record that has its projection. Where that cannot be done, it adds nothing and returns the causes."""
    if obstacles := obstacles_to(costs, record["projection"], tables):
        return obstacles
    record["economics"] = economics(costs, record["projection"], tables)
    record["warnings"] += doubts(record)
    return []

"""Greenhouse gas reductions of clean energy projects. These two functions need no Django set-up and no database."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import ghgportal_aliases  # noqa: F401

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = ["calculate", "calculate_frame"]


def calculate(case: Mapping[str, Any]) -> dict[str, Any]:
    """What `ghgportal calc` prints for one calculation: its results and trace or, if it is refused, only `errors`."""
    from factors.shipped import ShippedFactors
    from methodologies import cases

    return dict(cases.calculate(case, ShippedFactors()))


def calculate_frame(frame: DataFrame, decimal_mark: str | None = None) -> DataFrame:
    """A copy of `frame` with each row's four results, `warnings` and `errors`. A refused row's results are NaN.

    The columns are those of `ghgportal calc ROWS.csv`, and NaN is an empty cell. `decimal_mark` settles text such as
    "1,250 kW" where no other cell does. Raises ValueError if `methodology`, `country` or `year` has no column.
    """
    from ghgportal.spreadsheets.rows.frames import with_results

    return with_results(frame, decimal_mark)

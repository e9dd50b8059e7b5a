"""A pandas DataFrame's rows as calculations."""

from decimal import Decimal

import numpy as np
import pandas as pd

from factors.shipped import ShippedFactors
from ghgportal.spreadsheets import numbers
from ghgportal.spreadsheets.cells import Cell, to_cell
from ghgportal.spreadsheets.rows.results import OUTPUTS, Calculator, Outcome, further_headings
from methodologies.engine.calculation import TOTALS


def with_results(frame: pd.DataFrame, decimal_mark: str | None) -> pd.DataFrame:
    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"A pandas DataFrame is needed, not a {type(frame).__name__}.")
    if decimal_mark not in (None, ".", ","):
        raise ValueError('The decimal mark is "." or ",".')
    rows = [[_cell(value) for value in row] for row in frame.itertuples(index=False, name=None)]
    if decimal_mark is None:
        texts = {cell for row in rows for cell in row if isinstance(cell, str)}
        decimal_mark = numbers.decimal_mark(texts)
    calculator = Calculator([str(heading) for heading in frame.columns], ShippedFactors(), decimal_mark)
    calculated = calculator.calculate_all(rows)
    outcomes = [outcome if _is_filled(row) else Outcome() for row, outcome in zip(rows, calculated, strict=True)]
    outputs = [outcome.cells() for outcome in outcomes]
    results = frame.iloc[:, calculator.kept].copy()
    for position, name in enumerate(OUTPUTS):
        # An array, as a Series would be aligned on an index that may repeat.
        results[name] = np.array([cells[position] for cells in outputs], dtype=float if name in TOTALS else object)
    for heading in further_headings(outcome.further for outcome in outcomes):
        values = [outcome.further.get(heading) for outcome in outcomes]
        is_text = any(isinstance(value, str) for value in values)
        results[heading] = np.array(values, dtype=object if is_text else float)
    return results


def _is_filled(row: list[Cell]) -> bool:
    return any(cell is not None for cell in row)


def _cell(value: object) -> Cell:
    if pd.isna(value) is True:
        return None
    if isinstance(value, np.floating | Decimal):
        return float(str(value))  # By way of its digits, so that a float32's 0.1 stays 0.1.
    return to_cell(value.item() if isinstance(value, np.generic) else value)

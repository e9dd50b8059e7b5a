"""How sure a result is (CLEER section 4.2): each default's class, what matters most, and a 95% interval.

Every input and factor in the record is one variable, so one that both sides use is drawn once and partly cancels.
Variables are independent. Each is normal on either side of its value, with its range as the central 95%.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Literal

from methodologies.engine.answers import label_with_row
from methodologies.engine.formulas import Numbers, evaluate, leaves
from methodologies.engine.lookup import Row, Tables
from methodologies.engine.schema import FactorLine, Record, Swing, Uncertainty, Variable
from methodologies.engine.trace import input_id
from methodologies.engine.words import Phrase

if TYPE_CHECKING:
    from numpy import ndarray

DRAWS = 10_000
SEED = 20180112
Z_95 = 1.959963984540054
MOST_IN_TORNADO = 8
ROWS_KEPT = 80  # Of draws, which the seed makes the same for every record. They take 6 MB.

_FACTOR_AND_ROW = Phrase("{factor} ({row})")


@dataclass(frozen=True)
class _Candidate:
    """An input or a factor that is yet to be given its range."""

    id: str
    key: str
    label: str
    value: float
    unit: str
    assumptions: Row
    is_factor: bool = False
    published_range: tuple[float, float] | None = None


def uncertainty(record: Record, tables: Tables, own: Mapping[str, float]) -> Uncertainty:
    """`own` holds the officer's ranges, as ± percent by variable key."""
    variables = [_with_range(candidate, own) for candidate in _candidates(record, tables)]
    low, high = _interval(record, variables)
    tornado = _swings(record, variables)[:MOST_IN_TORNADO]
    return {"low": low, "high": high, "draws": DRAWS, "tornado": tornado, "variables": variables}


def _interval(record: Record, variables: list[Variable]) -> tuple[float, float]:
    import numpy as np

    draws = _values(variables)
    uncertain = _uncertain(variables)
    for variable, deviation in zip(uncertain, _deviations(len(uncertain)), strict=True):
        value = variable["value"]
        below = np.minimum(deviation, 0) * (value - variable["low"])
        above = np.maximum(deviation, 0) * (variable["high"] - value)
        draws[variable["id"]] = _kept_possible(value + below + above, value, variable["unit"])
    low, high = np.nanpercentile(_reductions(record, draws), [2.5, 97.5])
    return float(low), float(high)


def _deviations(count: int) -> ndarray:
    """A row of draws for each variable, with 95% of them between -1 and 1. More rows leave the first as they were."""
    return _kept_deviations()[:count] if count <= ROWS_KEPT else _drawn(count)


@cache
def _kept_deviations() -> ndarray:
    return _drawn(ROWS_KEPT)


def _drawn(rows: int) -> ndarray:
    import numpy as np

    return np.random.default_rng(SEED).standard_normal((rows, DRAWS)) / Z_95


def _swings(record: Record, variables: list[Variable]) -> list[Swing]:
    """The variables that move the reduction, the strongest first."""
    import numpy as np

    uncertain = _uncertain(variables)
    if not uncertain:
        return []
    # Two trials for each variable, one at each end of its range, with all the others at their values.
    trials = _values(variables)
    for index, variable in enumerate(uncertain):
        values = np.full(2 * len(uncertain), variable["value"])
        values[2 * index] = variable["low"]
        values[2 * index + 1] = variable["high"]
        trials[variable["id"]] = values
    # There is only one reduction if none of them enters it.
    ends = np.broadcast_to(_reductions(record, trials), 2 * len(uncertain)).reshape(-1, 2).tolist()
    swings: list[Swing] = [
        {"label": variable["label"], "at_low": at_low, "at_high": at_high}
        for variable, (at_low, at_high) in zip(uncertain, ends, strict=True)
        if math.isfinite(at_high - at_low) and not math.isclose(at_low, at_high, rel_tol=1e-9)
    ]
    return sorted(swings, key=lambda swing: abs(swing["at_high"] - swing["at_low"]), reverse=True)


def _values(variables: list[Variable]) -> dict[str, Numbers]:
    return {variable["id"]: variable["value"] for variable in variables}


def _uncertain(variables: list[Variable]) -> list[Variable]:
    return [variable for variable in variables if variable["low"] < variable["high"]]


def _reductions(record: Record, values: Mapping[str, Numbers]) -> ndarray:
    import numpy as np

    known = dict(values)
    with np.errstate(all="ignore"):
        for step in record["steps"]:
            known[step["id"]] = evaluate(step["formula"], known)
    return np.atleast_1d(known[record["outputs"]["emission_reduction"]])


def _kept_possible(draws: Numbers, value: float, unit: str) -> Numbers:
    """No draw changes a value's sign or takes a share to 100%, where a formula may divide by zero.

    A percentage that is above 100 already, as a condensing boiler's efficiency is, is no such share.
    """
    import numpy as np

    nearest_zero = value / 100
    if unit == "%" and value <= 100:
        nearest_whole = 100 - (100 - value) / 100
        return np.minimum(np.maximum(draws, nearest_zero), nearest_whole)
    return np.maximum(draws, nearest_zero) if value >= 0 else np.minimum(draws, nearest_zero)


def _candidates(record: Record, tables: Tables) -> Iterator[_Candidate]:
    used = {leaf for step in record["steps"] for leaf in leaves(step["formula"])}
    for answer in record["inputs"]:
        key = input_id(answer["input"])
        if key in used:
            name = answer["input"].rpartition(".")[2]
            assumptions = _assumptions(tables, "input", name)
            yield _Candidate(key, key, label_with_row(answer), answer["value"], answer["unit"], assumptions)
    for factor in record["factors"]:
        assumptions = _assumptions(tables, factor["table"], factor["row"], factor["column"])
        yield _Candidate(
            id=factor["id"],
            key=f"{factor['table']}/{factor['row']}/{factor['column']}",
            label=_FACTOR_AND_ROW(factor=factor["label"], row=factor["about"]) if factor["about"] else factor["label"],
            value=factor["value"],
            unit=factor["unit"],
            assumptions=_as_they_apply(tables, assumptions, _country_of(tables, factor) or record["country"]),
            is_factor=True,
            published_range=_published_range(tables, factor),
        )


def _assumptions(tables: Tables, table: str, *parts: str) -> Row:
    """The most specific row of the table of assumptions."""
    keys = [*(f"{table}/{part}" for part in parts), table, "other"]
    rows = (tables.row("uncertainty", key) for key in keys)
    return next(row for row in rows if row)


def _country_of(tables: Tables, factor: FactorLine) -> str | None:
    """A plant that exports uses the grid factor of another country than its own."""
    return (tables.row(factor["table"], factor["row"]) or {}).get("country")


def _as_they_apply(tables: Tables, assumptions: Row, country: str) -> Row:
    """CLEER gives some directions for certain countries only, such as those at high latitudes."""
    source = assumptions["class_source"] or ""
    for caveat in tables.rows("caveats").values():
        general = source.removesuffix(f", {caveat['name']}")
        if general != source and country not in caveat["countries"].split():
            return {**assumptions, "direction": "undetermined", "class_source": general}
    return assumptions


def _published_range(tables: Tables, factor: FactorLine) -> tuple[float, float] | None:
    column = tables.editions(factor["table"])[0].table.columns[factor["column"]]
    if len(column.bounds) < 2:
        return None
    row = tables.row(factor["table"], factor["row"]) or {}
    low = row.get(column.bounds[0])
    high = row.get(column.bounds[1])
    if low is None or high is None or not low <= factor["value"] <= high:
        return None
    return low, high


def _with_range(candidate: _Candidate, own: Mapping[str, float]) -> Variable:
    """The officer's range, or else the table's, or else the assumed one."""
    value = candidate.value
    basis: Literal["table", "officer", "assumed"]
    if candidate.published_range and candidate.key not in own:
        basis = "table"
        spread = None
        low, high = candidate.published_range
    else:
        basis = "officer" if candidate.key in own else "assumed"
        spread = own.get(candidate.key, candidate.assumptions["spread_pct"])
        reach = abs(value) * spread / 100
        low = float(_kept_possible(value - reach, value, candidate.unit))
        high = float(_kept_possible(value + reach, value, candidate.unit))
    return {
        "id": candidate.id,
        "key": candidate.key,
        "label": candidate.label,
        "default": candidate.is_factor,
        "value": value,
        "unit": candidate.unit,
        "class": candidate.assumptions["class"],
        "direction": candidate.assumptions["direction"],
        "class_source": candidate.assumptions["class_source"],
        "low": low,
        "high": high,
        "spread": spread,
        "basis": basis,
    }

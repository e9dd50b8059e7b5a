"""How sure a result is (CLEER section 4.2): each default's class, what matters most, and a 95% interval.

Every input and factor in the record is one variable, so one that both sides use is drawn once and partly cancels.
Variables are independent. Each is normal on either side of its value, with its range as the central 95%.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from methodologies.engine.formulas import evaluate, leaves
from methodologies.engine.lookup import Row, Tables

DRAWS = 10_000
SEED = 20180112
Z_95 = 1.959963984540054
MOST_IN_TORNADO = 8


def uncertainty(record: Mapping[str, Any], tables: Tables, own: Mapping[str, float]) -> dict[str, Any]:
    """`own` holds the officer's ranges, as ± percent by variable key."""
    import numpy as np

    variables = list(_variables(record, tables, own))
    uncertain = [variable for variable in variables if variable["low"] < variable["high"]]
    fixed = {variable["id"]: variable["value"] for variable in variables}

    random = np.random.default_rng(SEED)
    draws = dict(fixed)
    for variable in uncertain:
        z = random.standard_normal(DRAWS) / Z_95
        value = variable["value"]
        draws[variable["id"]] = _possible(
            variable, value + z * np.where(z < 0, value - variable["low"], variable["high"] - value)
        )
    low, high = (float(end) for end in np.nanpercentile(_reduction(record, draws), [2.5, 97.5]))

    # One column for each end of each range, with everything else at its value.
    ends = dict(fixed)
    for index, variable in enumerate(uncertain):
        ends[variable["id"]] = np.full(2 * len(uncertain), variable["value"])
        ends[variable["id"]][2 * index : 2 * index + 2] = variable["low"], variable["high"]
    swings = _reduction(record, ends).reshape(-1, 2).tolist() if uncertain else []
    tornado = [
        {"label": variable["label"], "at_low": at_low, "at_high": at_high}
        for variable, (at_low, at_high) in zip(uncertain, swings, strict=True)
        if abs(at_high - at_low) > 1e-9 * max(abs(at_low), abs(at_high)) and np.isfinite(at_high - at_low)
    ]
    tornado.sort(key=lambda bar: -abs(bar["at_high"] - bar["at_low"]))
    return {"low": low, "high": high, "draws": DRAWS, "tornado": tornado[:MOST_IN_TORNADO], "variables": variables}


def _reduction(record: Mapping[str, Any], values: Mapping[str, Any]) -> Any:
    import numpy as np

    known = dict(values)
    with np.errstate(all="ignore"):
        for step in record["steps"]:
            known[step["id"]] = evaluate(step["formula"], known)
    return np.atleast_1d(known[record["outputs"]["emission_reduction"]])


def _possible(variable: Mapping[str, Any], values: Any) -> Any:
    """No draw changes a value's sign or takes a share to 100%, where a formula may divide by zero."""
    import numpy as np

    value = variable["value"]
    if variable["unit"] == "%":
        return np.clip(values, value / 100, 100 - (100 - value) / 100)
    return np.maximum(values, value / 100) if value >= 0 else np.minimum(values, value / 100)


def _variables(record: Mapping[str, Any], tables: Tables, own: Mapping[str, float]) -> Iterator[dict[str, Any]]:
    used = {leaf for step in record["steps"] for leaf in leaves(step["formula"])}
    for answer in record["inputs"]:
        if (key := f"input:{answer['input']}") in used:
            label = ", ".join(filter(None, [answer["group"], answer["label"]]))
            rule = _rule(tables, "input", answer["input"].rpartition(".")[2])
            yield _ranged({"id": key, "key": key, "label": label, "default": False}, answer, rule, None, own)
    for factor in record["factors"]:
        table = factor["table"]
        row = factor["row"]
        column = factor["column"]
        label = f"{factor['label']} ({factor['about']})" if factor["about"] else factor["label"]
        variable = {"id": factor["id"], "key": f"{table}/{row}/{column}", "label": label, "default": True}
        yield _ranged(variable, factor, _rule(tables, table, row, column), _published_range(tables, factor), own)


def _rule(tables: Tables, table: str, *parts: str) -> Row:
    """The most specific row of the table of assumptions."""
    keys = [*(f"{table}/{part}" for part in parts), table, "other"]
    return next(row for key in keys if (row := tables.row("uncertainty", key)))


def _published_range(tables: Tables, factor: Mapping[str, Any]) -> tuple[float, float] | None:
    row = tables.row(factor["table"], factor["row"]) or {}
    bounds = [row.get(name) for name in tables.editions(factor["table"])[0].table.columns[factor["column"]].bounds]
    if len(bounds) < 2 or bounds[0] is None or bounds[1] is None or not bounds[0] <= factor["value"] <= bounds[1]:
        return None
    return bounds[0], bounds[1]


def _ranged(
    variable: dict[str, Any],
    line: Mapping[str, Any],
    rule: Row,
    published: tuple[float, float] | None,
    own: Mapping[str, float],
) -> dict[str, Any]:
    value = line["value"]
    key = variable["key"]
    variable |= {"value": value, "unit": line["unit"], "class": rule["class"], "direction": rule["direction"]}
    variable["class_source"] = rule["class_source"]
    if published and key not in own:
        return variable | {"low": published[0], "high": published[1], "spread": None, "basis": "table"}
    spread = own.get(key, rule["spread_pct"])
    low, high = (float(_possible(variable, value + sign * abs(value) * spread / 100)) for sign in (-1, 1))
    return variable | {"low": low, "high": high, "spread": spread, "basis": "officer" if key in own else "assumed"}

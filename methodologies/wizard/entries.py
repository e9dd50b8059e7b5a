"""Turns what a page's boxes hold into the entries that a draft keeps, and back.

The boxes of input `capacity` are named `capacity`, `capacity:unit` and `capacity:source`.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from methodologies.engine.entries import is_blank, unwrap
from methodologies.engine.inputs import MOST_ROWS, Flag, Input, Quantity, Rows, by_name
from methodologies.engine.numbers import exact, parse_number, shorten, split_quantity
from methodologies.engine.units import join_unit, names_a_unit, unit

LONGEST_TEXT = 200


def read_posted(
    posted: Mapping[str, Any], inputs: Sequence[Input], entries: Mapping[str, Any], locale: str, prefix: str = ""
) -> dict[str, Any]:
    """`entries` with what was posted for `inputs`. Whatever was not on the page is left as it is."""
    merged = dict(entries)
    for name in dict.fromkeys(declared.name for declared in inputs):
        declarations = [declared for declared in inputs if declared.name == name]
        path = prefix + name
        if isinstance(declarations[0], Rows):
            if f"{path}:rows" in posted:
                merged[name] = _read_rows(posted, row_inputs(declarations), entries.get(name) or [], locale, path)
        elif path in posted or f"{path}:source" in posted:
            merged[name] = _read_entry(posted, declarations[0], locale, path)
            if merged[name] is None:
                del merged[name]
    return merged


def row_inputs(declarations: Sequence[Input]) -> list[Input]:
    return [field for rows in declarations if isinstance(rows, Rows) for field in rows.inputs]


def with_row_button(
    inputs: Sequence[Input], entries: Mapping[str, Any], add: str | None, remove: str | None
) -> dict[str, Any]:
    """`entries` with a row added to the group named `add`, or without the row whose path is `remove`."""
    changed = dict(entries)
    for name in {rows.name for rows in by_name(inputs).groups if rows.name in entries}:
        kept = [row for index, row in enumerate(entries[name] or []) if f"{name}[{index}]" != remove]
        changed[name] = [*kept, {}] if name == add and len(kept) < MOST_ROWS else kept
    return changed


def _read_rows(posted: Mapping[str, Any], fields: list[Input], rows: list[Any], locale: str, path: str) -> list[Any]:
    posted_count = posted[f"{path}:rows"]
    is_count = posted_count.isdecimal() and len(posted_count) < 5
    count = min(int(posted_count), MOST_ROWS) if is_count else len(rows)
    read = []
    for index in range(count):
        stored = rows[index] if index < len(rows) else {}
        read.append(read_posted(posted, fields, stored, locale, f"{path}[{index}]."))
    return read


def _read_entry(posted: Mapping[str, Any], declared: Input, locale: str, path: str) -> Any:
    text, menu, source = (posted.get(path + box, "").replace("\0", "").strip() for box in ("", ":unit", ":source"))
    entry: dict[str, Any] = {"value": text[:LONGEST_TEXT] or None}
    if isinstance(declared, Quantity):
        entry["unit"] = menu[:40] if f"{path}:unit" in posted else declared.unit
        number, written = split_quantity(text)
        try:
            unit(written)
            # The "million" of an amount that has no unit yet stays in its box, where choosing one cannot replace it.
            awaits_unit = written and declared.mixed and not entry["unit"] and not names_a_unit(written)
            if not awaits_unit:
                entry |= {"value": parse_number(number, locale), "unit": join_unit(written, entry["unit"])}
        except ValueError:
            # It is kept as typed, and the engine says what is wrong with it. Cut short, it must not pass for a number.
            entry["value"] = shorten(text, LONGEST_TEXT) or None
    if source:
        entry["source"] = source[:1000]
    unit_was_chosen = isinstance(declared, Quantity) and entry["unit"] not in ("", declared.unit)
    if not text and not source and not unit_was_chosen:
        return None
    return entry["value"] if list(entry) == ["value"] else entry


def boxes(declared: Input, entry: Any, locale: str) -> tuple[str, str, str]:
    """What an entry's three boxes show. A number comes back as it was read, in the person's format."""
    value, typed_unit, source = unwrap(entry)
    if not isinstance(declared, Quantity):
        if isinstance(declared, Flag) and not is_blank(entry):
            value = "yes" if str(value).lower() in ("true", "yes", "1") else "no"
        return "" if value is None else str(value), "", source
    try:
        number, typed_unit = declared.typed(entry)
    except ValueError:
        lacks_unit = declared.needs_unit and value is not None
        if not typed_unit and not declared.mixed and not lacks_unit:
            typed_unit = declared.unit
        return _as_typed(value, locale), typed_unit, source
    return exact(number, locale), typed_unit, source


def _as_typed(value: object, locale: str) -> str:
    if value is None:
        return ""
    return exact(value, locale) if isinstance(value, float) else str(value)

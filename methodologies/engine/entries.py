"""An entry is what was typed for one input: a bare value, or `{"value": 250, "unit": "kW", "source": "…"}`."""

from collections.abc import Mapping
from typing import Any

ENTRY_KEYS = frozenset({"value", "unit", "source"})


def is_object(entry: Any) -> bool:
    """The usual types are tried first, as asking whether something is a Mapping is slow."""
    return isinstance(entry, dict) or (not isinstance(entry, (str, float)) and isinstance(entry, Mapping))


def unwrap(entry: Any) -> tuple[Any, str, str]:
    """An entry's value, unit and stated source."""
    if not is_object(entry):
        return entry, "", ""
    return entry.get("value"), entry.get("unit") or "", entry.get("source") or ""


def is_blank(entry: Any) -> bool:
    value = entry.get("value") if is_object(entry) and entry.keys() <= ENTRY_KEYS else entry
    return value is None or (isinstance(value, str) and not value.strip())


def is_well_formed(entry: Mapping[str, Any]) -> bool:
    __, unit, source = unwrap(entry)
    return entry.keys() <= ENTRY_KEYS and isinstance(unit, str) and isinstance(source, str)

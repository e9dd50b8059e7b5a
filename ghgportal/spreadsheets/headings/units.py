"""The units that a file's figures may be in, and converting from them."""

from methodologies.engine.units import UnitError, convert, menu_for
from methodologies.engine.words import _, gettext_noop

FRACTION = gettext_noop("fraction of 1")
BY_ROW = "by-row"  # In the place of a unit: each row has its own, in a column of units.
_ALSO_PUBLISHED_IN = {
    "kWh": ("TWh", "kWh/day", "kWh/month", "MWh/month"),
    "MWh": ("TWh", "MWh/day", "MWh/month", "GWh/month"),
    "GWh": ("TWh",),
    "%": (FRACTION,),
    "tCO2e/MWh": ("lb/MWh", "tCO2e/GWh", "tC/MWh"),
    "gCO2/GJ": ("kgCO2/TJ", "kgCO2/GJ", "tCO2/TJ", "kgC/GJ"),
    "g/GJ": ("kg/TJ", "kg/GJ"),
    "GJ/t": ("MJ/kg", "kJ/kg"),
}


def units_like(unit: str) -> tuple[str, ...]:
    """The units to offer for a column whose figures are wanted in `unit`."""
    return (*menu_for(unit), *_ALSO_PUBLISHED_IN.get(unit, ()))


def standard_unit(typed: str) -> str:
    return FRACTION if typed.lower() in ("fraction", FRACTION) else typed


def unit_label(unit: str) -> str:
    """Symbols are the same in every language, but FRACTION and BY_ROW are words."""
    if unit == BY_ROW:
        return _("each row's own unit")
    return _(unit) if unit == FRACTION else unit


def in_unit(value: float, given: str, wanted: str) -> float:
    """Raises UnitError."""
    if given == wanted:
        return value
    converted, __ = convert(value, "" if given == FRACTION else given, (wanted,))
    return float(f"{converted:.15g}")


def converts(given: str, wanted: str) -> bool:
    try:
        in_unit(1, given, wanted)
    except UnitError:
        return False
    return True


def same_size(one: str, other: str) -> bool:
    return one == other or (converts(one, other) and in_unit(1, one, other) == 1)

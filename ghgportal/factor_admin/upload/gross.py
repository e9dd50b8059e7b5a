"""Fuel figures for gross energy, as US and UK publishers give them. The table's are for net energy."""

import re

from factors.shipped import shipped_editions
from ghgportal.spreadsheets.headings import qualifiers
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.spelling import without_accents
from ghgportal.spreadsheets.headings.unit_finder import UnitFinder
from methodologies.engine.words import _
from methodologies.parts.fuel_doubts import NET_TO_GROSS

TABLE = "fuels"
GROSS = " gross"  # At the end of a unit: “kg/MMBtu gross”.
_USUALLY_GROSS = re.compile("btu|therm", re.IGNORECASE)


class FuelUnitFinder(UnitFinder):
    def read(self, field: Field, text: str) -> str | None:
        rest, is_gross = qualifiers.GROSS.subn(" ", without_accents(text).replace("_", " "))
        if not is_gross or "GJ" not in field.unit or qualifiers.NET.search(text):
            return super().read(field, text)
        unit = super().read(field, rest)
        return unit and unit + GROSS


def gross_units(unit: str) -> tuple[str, ...]:
    """Those to offer for a column whose figures are wanted in `unit`."""
    if unit == "GJ/t":
        return ("GJ/t" + GROSS,)
    if unit.endswith("/GJ"):
        return tuple(each + GROSS for each in (unit, "kg/GJ", "kg/kWh", "kg/MMBtu", "g/MMBtu"))
    return ()


def may_be_gross(unit: str, heading: str) -> bool:
    """Whether a unit that is mostly used for gross energy is given with no word on which it is."""
    return bool(_USUALLY_GROSS.search(unit)) and not unit.endswith(GROSS) and not qualifiers.NET.search(heading)


def to_net(value: float, unit: str, fuel: str) -> float:
    """A calorific value falls, and a factor for each GJ rises. Raises ValueError."""
    edition = max(shipped_editions(NET_TO_GROSS), key=lambda edition: edition.applies_from or 0)
    if fuel not in edition.rows:
        raise ValueError(_("The portal cannot turn gross energy into net for this fuel. Give the net figure."))
    net_share = edition.rows[fuel]["net_pct"] / 100
    return float(f"{value / net_share if unit.endswith('/GJ') else value * net_share:.15g}")

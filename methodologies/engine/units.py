"""Units: their sizes, converting what was typed into what is asked for, and writing them."""

from __future__ import annotations

import math
import re
import tomllib
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from methodologies.engine.numbers import Figure, shorten
from methodologies.engine.scale_words import refuse_letter
from methodologies.engine.unit_errors import AmbiguousUnit as AmbiguousUnit
from methodologies.engine.unit_errors import UnitError as UnitError
from methodologies.engine.unit_errors import unknown_unit
from methodologies.engine.unit_spelling import Part, Spelling, spelling_of
from methodologies.engine.unit_symbols import SYMBOLS
from methodologies.engine.words import Message, _, either, gettext_noop

_DIMENSIONS = ("[mass]", "[length]", "[time]", "[temperature]", "[co2e]")
_ZERO_KELVIN = {"°C": -273.15, "degC": -273.15, "C": -273.15, "°F": -459.67, "degF": -459.67, "F": -459.67}
_CO2_PER_MASS = {"CO2": 1.0, "C": 44 / 12}
_IN_A_YEAR = {SYMBOLS["day"]: 365, SYMBOLS["week"]: 52, SYMBOLS["month"]: 12, SYMBOLS["year"]: 1}


class Unit(NamedTuple):
    scale: float
    dimensions: tuple[int, ...]
    zero: float = 0  # What a thermometer in this unit reads at absolute zero.


@lru_cache(maxsize=4096)
def multiply(left: Unit, right: Unit, power: int = 1) -> Unit:
    dimensions = tuple(a + power * b for a, b in zip(left.dimensions, right.dimensions, strict=True))
    return Unit(left.scale * right.scale**power, dimensions)


NUMBER = Unit(1.0, (0,) * len(_DIMENSIONS))


@lru_cache(maxsize=1024)
def unit(text: str) -> Unit:
    """Raises UnitError. A period divides like any other unit here: only `convert` makes an amount yearly."""
    return _size(spelling_of(text), text)


def _size(spelling: Spelling, typed: str) -> Unit:
    result = NUMBER._replace(scale=spelling.scale)
    for part in spelling.parts:
        size = _symbol_size(part)
        if part.gas:
            if not measures(size, "t"):
                raise unknown_unit(typed)
            size = Unit(size.scale * _CO2_PER_MASS[part.gas], (0, 0, 0, 0, 1))
        result = multiply(result, size, part.power)
    match spelling:
        case Spelling(1.0, (Part(symbol, 1, ""),)):
            return result._replace(zero=_ZERO_KELVIN.get(symbol, 0))
    return result


def _symbol_size(part: Part) -> Unit:
    return _sizes()[SYMBOLS[part.symbol]]


@cache
def _sizes() -> dict[str, Unit]:
    sizes = tomllib.loads(Path(__file__).with_name("unit_sizes.toml").read_text(encoding="utf-8"))
    return {definition: Unit(scale, tuple(powers)) for definition, (scale, *powers) in sizes.items()}


def measures(found: Unit, like: str) -> bool:
    return found.dimensions == unit(like).dimensions


@lru_cache(maxsize=4096)
def ratio(source: Unit, target: Unit) -> float:
    if source.dimensions != target.dimensions:
        raise UnitError(f"Dimensions {source.dimensions} are not {target.dimensions}, in powers of {_DIMENSIONS}.")
    return float(f"{source.scale / target.scale:.15g}")  # Without the rounding, kWh to MWh is 0.0010000000000000002.


@lru_cache(maxsize=1024)
def adds_up_over_a_year(declared: str) -> bool:
    """Whether a quantity in this unit is usually a year's total, as energy is and a capacity or a lifetime is not."""
    amount = any(measures(unit(declared), like) for like in ("GJ", "t", "L", "tCO2e"))
    return amount or declared in ("h", "day", "week", "units", "km") or declared.endswith("/year")


def times_a_year(typed: str) -> int:
    """365, 52 or 12 for a unit that is per day, week or month, and otherwise 1. Raises UnitError."""
    times, __ = _split_period(spelling_of(typed))
    return times or 1


def names_a_unit(written: str) -> bool:
    """Whether the text after a number is more than a scale or a period. What cannot be read counts, to be refused."""
    try:
        __, amount = _split_period(spelling_of(written))
    except UnitError:
        return True
    return bool(amount.parts)


def join_unit(written: str, stated: str) -> str:
    """The unit of a number that has `written` after it, and `stated` in a menu or a heading.

    A unit replaces the stated one. A scale or a period alone, as in "1.2 million" or "10 per month", qualifies it.
    """
    if not written or not stated or names_a_unit(written):
        return written or stated
    times, amount = _split_period(spelling_of(written))
    try:
        stated_times, stated_amount = _split_period(spelling_of(stated))
    except UnitError:
        return written
    if (times and stated_times) or (amount.scale != 1 and stated_amount.scale != 1):
        return written  # It might be meant once or twice. Without a unit, it is refused.
    if not times:
        return f"{written} {stated}"
    period = {365: "day", 52: "week", 12: "month", 1: "year"}[times]
    scale = "" if amount.scale == 1 else f"10^{math.log10(amount.scale):.0f} "
    return f"{scale}{stated}/{period}"


def _split_period(spelling: Spelling) -> tuple[int | None, Spelling]:
    """How often its period comes in a year, if it is per one period, and the spelling without that."""
    periods = [part for part in spelling.parts if part.power == -1 and SYMBOLS[part.symbol] in _IN_A_YEAR]
    if len(periods) != 1:
        return None, spelling
    rest = tuple(part for part in spelling.parts if part not in periods)
    return _IN_A_YEAR[SYMBOLS[periods[0].symbol]], spelling._replace(parts=rest)


def convert(value: float, typed: str, menu: tuple[str, ...], yearly: bool | None = None) -> tuple[float, str]:
    """A typed quantity in the menu's first unit, or as it is if it measures something else on the menu.

    A `yearly` amount may be typed per day, week or month. By default, the menu's first unit says whether it is one.
    """
    found, shown = _read(typed, menu, adds_up_over_a_year(menu[0]) if yearly is None else yearly)
    target = unit(shown)
    if found.zero == target.zero:
        return value * ratio(found, target), shown
    return round((value - found.zero) * ratio(found, target) + target.zero, 10), shown


@lru_cache(maxsize=4096)
def _read(typed: str, menu: tuple[str, ...], yearly: bool) -> tuple[Unit, str]:
    """What someone means by `typed` where the menu is offered, and the unit of the menu to give it in."""
    spelling = _for_a_year(spelling_of(typed), menu[0], yearly)
    for meaning in _meanings(spelling, menu[0]):
        found = _size(meaning, typed)
        alike = [other for other in menu if measures(found, other) and not _is_alike_by_chance(meaning, other)]
        if menu[0] in alike:
            return found, menu[0]
        if alike:
            return found, _nearest(_size(meaning._replace(scale=1.0), typed), alike)
    refuse_letter(typed.strip())
    raise UnitError(_mismatch(typed, _size(spelling, typed), menu))


def _is_alike_by_chance(spelling: Spelling, wanted: str) -> bool:
    """Litres per kilometre have the dimensions of an area, but a hectare is no rate of fuel use."""
    return len(spelling.parts) == 1 and wanted.endswith("km") and "/" in wanted


def _nearest(found: Unit, alike: list[str]) -> str:
    """So that tonnes a week are shown as tonnes, and Mm³ as m³."""
    return min(alike, key=lambda other: abs(math.log(ratio(found, unit(other)))))


def _for_a_year(spelling: Spelling, declared: str, yearly: bool) -> Spelling:
    """Everything is for a year, so "/year" may be written or left out."""
    times, amount = _split_period(spelling)
    if times == 1 or (times and yearly):
        spelling = amount._replace(scale=amount.scale * times)
    if declared.endswith("/year"):
        return spelling._replace(parts=(*spelling.parts, Part("year", -1)))
    return spelling


def _meanings(spelling: Spelling, declared: str) -> Iterator[Spelling]:
    """As it is written; with the "CO2e" that may be left out of a mass; and with India's "unit" of electricity."""
    readings = [spelling.parts]
    if "Wh" in declared:
        units = ("unit", "units")
        readings.append(tuple(part._replace(symbol="kWh") if part.symbol in units else part for part in spelling.parts))
    for parts in readings:
        yield spelling._replace(parts=parts)
        if "CO2" in declared and parts and not parts[0].gas and measures(_symbol_size(parts[0]), "t"):
            yield spelling._replace(parts=(parts[0]._replace(gas="CO2"), *parts[1:]))


_KINDS = {
    "MW": gettext_noop("power (a rate, like a plant's capacity)"),
    "MWh": gettext_noop("energy (an amount, like a year's output)"),
    "t": gettext_noop("mass"),
    "L": gettext_noop("volume"),
    "m2": gettext_noop("area"),
    "m": gettext_noop("length"),
    "h": gettext_noop("time"),
    "K": gettext_noop("temperature"),
    "tCO2e": gettext_noop("emissions"),
}


def _mismatch(typed: str, found: Unit, menu: tuple[str, ...]) -> str:
    def kind(of: Unit) -> str | None:
        return next((_(name) for like, name in _KINDS.items() if measures(of, like)), None)

    if not menu[0]:
        return _("This is a plain number, so it cannot be in {typed}.").format(typed=shorten(typed))
    given = kind(found)
    wanted = kind(unit(menu[0]))
    advice = _("Use a unit such as {units}.").format(units=either(map(pretty, menu[:3])))
    if given and wanted:
        return _("{typed} measures {given}, but this is {wanted}. {advice}").format(
            typed=shorten(typed), given=given, wanted=wanted, advice=advice
        )
    return _("This cannot be measured in {typed}. {advice}").format(typed=shorten(typed), advice=advice)


_MENUS = (
    ("kWh", "MWh", "GWh", "GJ", "MJ", "TJ", "MMBtu", "therm"),
    ("kW", "MW", "W"),
    ("t", "kg", "lb"),
    ("m3", "L", "ft3", "gal"),
    ("m", "ft", "km"),
    ("m2", "ft2"),
    ("kWh/km", "kWh/100km", "Wh/km"),
    ("°C", "°F"),
    ("tCO2e", "kgCO2e", "ktCO2e"),
    ("tCO2e/MWh", "kgCO2e/kWh", "gCO2e/kWh", "kgCO2e/MWh"),
    ("kgCO2e/GJ", "tCO2e/GJ", "tCO2e/TJ", "gCO2e/GJ", "kgCO2e/MMBtu"),
    ("kg/m3", "kg/L", "lb/gal"),
)


def menu_for(first: str) -> tuple[str, ...]:
    """The units to offer beside a quantity that is declared in `first`."""
    family = next((menu for menu in _MENUS if first in menu), ())
    return (first, *(other for other in family if other != first))


@lru_cache(maxsize=1024)
def pretty(text: str) -> str:
    return re.sub(r"\b(m|ft|s)([23])\b", lambda match: match[1] + "²³"[int(match[2]) - 2], text)


def unit_words(text: str) -> str:
    """A unit that stands alone. Those of the calendar and of counting are words, and the rest are symbols."""
    return _(_WORDS[text]) if text in _WORDS else _symbol(pretty(text), _)


_WORDS = {
    "day": gettext_noop("days"),
    "week": gettext_noop("week"),
    "year": gettext_noop("years"),
    "head": gettext_noop("head"),
    "units": gettext_noop("units"),
}
_WORDED_ENDS = {
    "/year": gettext_noop("{unit}/year"),
    "/month": gettext_noop("{unit}/month"),
    "/week": gettext_noop("{unit}/week"),
    "/day": gettext_noop("{unit}/day"),
    "/head": gettext_noop("{unit}/head"),
    "/unit": gettext_noop("{unit}/unit"),
    "·day": gettext_noop("{unit}·day"),
}
_ENDS = tuple(_WORDED_ENDS)


def _symbol(text: str, say: Callable[[str], str]) -> str:
    """With the words in it translated, such as those of kg/head/day."""
    if not text.endswith(_ENDS):
        return text
    end = next(filter(text.endswith, _ENDS))
    return say(_WORDED_ENDS[end]).format(unit=_symbol(text.removesuffix(end), say))


_COUNTED = {
    "day": (gettext_noop("{number} day"), gettext_noop("{number} days")),
    "year": (gettext_noop("{number} year"), gettext_noop("{number} years")),
    "week": (gettext_noop("{number} week"),) * 2,
    "head": (gettext_noop("{number} head"),) * 2,
    "units": (gettext_noop("{number} units"),) * 2,
}


def with_unit(number: str, text: str, say: Callable[[str], str] = _) -> str:
    if text in _COUNTED:
        return say(_COUNTED[text][number != "1"]).format(number=number)
    space = "" if text[:1] in ("", "%") else " "
    symbol = _symbol(space + pretty(text), say)
    if isinstance(number, Figure) or isinstance(symbol, Message):
        return Message(number + symbol, "{number}{unit}", {"number": number, "unit": symbol})
    return number + symbol

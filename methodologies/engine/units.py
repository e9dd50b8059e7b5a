"""Units: known symbols joined by `/` or `·`, and nothing else. Their sizes, from Pint, are in unit_sizes.toml."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from methodologies.engine.numbers import Figure, shorten
from methodologies.engine.words import Message, _, either, gettext_noop

_DIMENSIONS = ("[mass]", "[length]", "[time]", "[temperature]", "[co2e]")

# Pint's name for each symbol. Listing them keeps out its traps, such as "kt" the knot and "ton" the short ton.
_SYMBOLS = {
    symbol: definition
    for definition, symbols in {
        "dimensionless": "head unit units turbine",
        "percent": "% percent pct",
        "g": "g gram grams",
        "kg": "kg kilogram kilograms",
        "tonne": "t ton tons tonne tonnes",
        "kilotonne": "kt",
        "megatonne": "Mt",
        "pound": "lb lbs pound pounds",
        "millimeter": "mm",
        "centimeter": "cm",
        "meter": "m metre metres meter meters",
        "kilometer": "km",
        "foot": "ft foot feet",
        "hectare": "ha",
        "liter": "L litre litres liter liters",
        "kiloliter": "kL",
        "gallon": "gal gallon gallons",
        "oil_barrel": "bbl barrel barrels",
        "foot**3": "scf cf",
        "100 * foot**3": "Ccf",
        "1000 * foot**3": "Mcf Mscf",
        "1e6 * foot**3": "MMcf MMscf",
        "gallon / minute": "gpm",
        "second": "s sec second seconds",
        "minute": "min minute minutes",
        "hour": "h hr hrs hour hours",
        "day": "day d days",
        "week": "week wk weeks",
        "365 / 12 * day": "month months",
        "365 * day": "year yr years yrs y a",
        "kelvin": "K °C degC C",
        "degree_Rankine": "°F degF F",
        "toe": "toe",
        "1000 * toe": "ktoe",
        "kilocalorie": "kcal",
        "gigacalorie": "Gcal",
        "Btu": "Btu",
        "1000 * Btu": "kBtu",
        "1e6 * Btu": "MMBtu",
        "therm": "therm therms",
        "horsepower": "hp",
        "refrigeration_ton": "TR",
        **{f"{prefix}J": f"{prefix}J" for prefix in ("", "k", "M", "G", "T", "P")},
        **{f"{prefix}Wh": f"{prefix}Wh" for prefix in ("", "k", "M", "G", "T")},
        **{f"{prefix}W": f"{prefix}W {prefix}Wp {prefix}We {prefix}Wth" for prefix in ("", "k", "M", "G")},
    }.items()
    for symbol in symbols.split()
}
# Any letter case will do, except that "MT" and "mt" are a tonne to some and a megatonne to others.
_FOLDED = {symbol.lower(): symbol for symbol in _SYMBOLS if symbol != "Mt"}
_ZERO_KELVIN = {"°C": -273.15, "degC": -273.15, "C": -273.15, "°F": -459.67, "degF": -459.67, "F": -459.67}
_PART = re.compile(r"(?P<symbol>[A-Za-z°%]+?)(?:\^?(?P<power>[23])|(?P<co2e>(?i:CO2(?:-?eq?)?)))?")
_YEARLY = re.compile(r"/(year|yr|y|a|annum)$", re.IGNORECASE)


class UnitError(ValueError):
    """A unit that is unknown, or that does not measure what it should."""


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
    text = _tidy(text)
    if not text:
        return NUMBER
    groups = [re.split(r"[·* ]|-(?![eE])", group) for group in text.split("/")]
    if sum(map(len, groups)) > 5:
        raise UnitError(_("“{text}” is not a unit that the portal knows.").format(text=shorten(text)))
    result = NUMBER
    for position, group in enumerate(groups):
        for part in group:
            result = multiply(result, _part(part, text), -1 if position else 1)
    return result._replace(zero=_ZERO_KELVIN.get(_FOLDED.get(text.lower(), ""), 0))


def _tidy(text: str) -> str:
    text = text.strip().translate(str.maketrans("²³₂º", "232°"))
    text = re.sub(r"\s+per\s+|\s*/\s*", "/", text)
    return re.sub(r"\s+", " ", re.sub(r"(?i)\s+(?=CO2)", "", text))


def _part(part: str, whole: str) -> Unit:
    match = _PART.fullmatch(part)
    symbol = match and (match["symbol"] if match["symbol"] in _SYMBOLS else _FOLDED.get(match["symbol"].lower()))
    if not match or not symbol:
        raise UnitError(_("“{whole}” is not a unit that the portal knows.").format(whole=shorten(whole)))
    base = multiply(NUMBER, _sizes()[_SYMBOLS[symbol]], int(match["power"] or 1))
    if not match["co2e"]:
        return base
    if not measures(base, "t"):
        raise UnitError(_("“{whole}” is not a unit that the portal knows.").format(whole=shorten(whole)))
    return Unit(base.scale, (0, 0, 0, 0, 1))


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


@lru_cache(maxsize=4096)
def _read(typed: str, declared: str) -> Unit:
    """What someone means by `typed` where `declared` is asked for.

    Amounts are yearly, so "/year" may be written or left out; and "CO2e" may be left out of a mass of it.
    """
    typed = _YEARLY.sub("", _tidy(typed)) + ("/year" if declared.endswith("/year") else "")
    found = unit(typed)
    wanted = unit(declared)
    mass, *others, co2e = wanted.dimensions
    if co2e and found.dimensions == (mass + co2e, *others, 0) and re.match(r"(?i)k?[gt]|lb|Mt", typed):
        return Unit(found.scale, wanted.dimensions)
    return found


def convert(value: float, typed: str, menu: tuple[str, ...]) -> tuple[float, str]:
    """A typed quantity in the menu's first unit, or as it is if it measures something else on the menu."""
    found = _read(typed, menu[0])
    target = unit(menu[0])
    if found.dimensions == target.dimensions:
        if found.zero == target.zero:
            return value * ratio(found, target), menu[0]
        return round((value - found.zero) * ratio(found, target) + target.zero, 10), menu[0]
    alike = [other for other in menu if measures(found, other)]
    if not alike:
        raise UnitError(_mismatch(typed, found, menu))
    shown = next((other for other in alike if ratio(found, unit(other)) == 1), alike[0])
    return value * ratio(found, unit(shown)), shown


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


def pretty(text: str) -> str:
    return re.sub(r"\b(m|ft|s)([23])\b", lambda match: match[1] + "²³"[int(match[2]) - 2], text)


def unit_words(text: str) -> str:
    """A unit that stands alone. Those of the calendar are words, and the rest are symbols."""
    return {"day": _("days"), "year": _("years")}.get(text) or pretty(text)


_COUNTED = {
    "day": (gettext_noop("{number} day"), gettext_noop("{number} days")),
    "year": (gettext_noop("{number} year"), gettext_noop("{number} years")),
}


def with_unit(number: str, text: str, say: Callable[[str], str] = _) -> str:
    if text in _COUNTED:
        return say(_COUNTED[text][number != "1"]).format(number=number)
    space = "" if text[:1] in ("", "%") else " "
    symbol = space + pretty(text)
    if isinstance(number, Figure):
        return Message(number + symbol, "{number}{unit}", {"number": number, "unit": symbol})
    return number + symbol

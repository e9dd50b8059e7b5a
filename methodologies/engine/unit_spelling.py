"""A unit as people write it, taken apart into a scale and symbols with their powers."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from methodologies.engine.scale_words import split_leading, split_trailing
from methodologies.engine.unit_errors import unknown_unit
from methodologies.engine.unit_symbols import symbol_for

LONGEST = 100
MOST_PARTS = 5

_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")
_MARKS = str.maketrans("º−–’‘´`⋅∙()[]_", "°--''''··     ")
# Each pattern, whatever its case, and what it becomes. The order matters.
_REWRITINGS = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in {
        r"(?<=10)\*\*": "^",
        r"(?<=[mt])\^(?=3)|(?<=CO)\^(?=2)": "",
        r"\b(?:per ?cent|pour ?cent|por ciento)\b": "%",
        r"\bmetric (?=ton)": "",
        r"\b(?:cubic met(?:re|er)s?|metros? cubicos?|metres? cubes?|kubikmeter)\b": "m3",
        r"\bcubic f(?:oo|ee)t\b": "ft3",
        r"\btp([ady])\b": r"t/\1",
        r"\bkmpl\b": "km/L",
        r" (?:aux|pour|cada|a los|auf) (?=100 ?k)": "/",
        r"(?:^| )(?:per|par|por|pro|je) | (?:a|al|ao|each|every) (?=\w{3})": "/",
        r" daily\b": "/day",
        r" (week|month|year)ly\b": r"/\1",
        r" (?:annually|p\.a\.?)(?![\w.])": "/year",
        r" ?/ ?": "/",
        r"(?<=W)[ -](?=(?:ac|dc|p)\b)": "",
        r"(?: of| de)?[ -](?=CO2)": "",
        r"(?<=CO2)[ -]?e(?:q|quivalents?)?\b\.?": "",
        r"CO2-C\b|(?: of)? carbon\b|(?<=[gtbes])(?<!deg)[ -]C\b": "C",
    }.items()
]
_BETWEEN_PARTS = re.compile(r" ?[·*] ?| |[-.](?=[A-Za-z°])")
_POWER = re.compile(r"(?P<name>.+?)\^?(?P<power>-[123]|[23])")
_GAS = re.compile(r"(?P<name>.+?)(?P<gas>CO2|C(?:eq?)?)", re.IGNORECASE)


class Part(NamedTuple):
    symbol: str
    power: int
    gas: str = ""  # "CO2" or "C", for a mass of it.


class Spelling(NamedTuple):
    scale: float
    parts: tuple[Part, ...]


@lru_cache(maxsize=1024)
def spelling_of(typed: str) -> Spelling:
    """Raises UnitError. All that follows a `/` divides."""
    if len(typed) > LONGEST:
        raise unknown_unit(typed)
    scale = 1.0
    parts: list[Part] = []
    for position, group in enumerate(_tidy(typed).split("/")):
        divides = position > 0
        leading, group = split_leading(group, divides)
        trailing, group = split_trailing(group)
        scale *= trailing / leading if divides else trailing * leading
        words = _BETWEEN_PARTS.split(group) if group or divides else []
        for word in words:
            part = _part(word)
            if part is None or (divides and part.power < 0):
                raise unknown_unit(typed)
            parts.append(part._replace(power=-part.power) if divides else part)
    if len(parts) > MOST_PARTS or not 1e-18 <= scale <= 1e18:
        raise unknown_unit(typed)
    return Spelling(scale, tuple(parts))


def _tidy(text: str) -> str:
    """Raised digits are marked first, as Unicode's plain form of 10⁶ is 106."""
    text = _RAISED.sub(r"^\g<0>", text).translate(_MARKS)
    letters = (each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    text = " ".join("".join(letters).translate(_MARKS).split())
    for pattern, replacement in _REWRITINGS:
        text = pattern.sub(replacement, text)
    return text


def _part(word: str) -> Part | None:
    if part := _without_power(word):
        return part
    raised = _POWER.fullmatch(word)
    if not raised:
        return None
    power = int(raised["power"])
    # In "Nm-3" and "km-3", the cube belongs to the symbol.
    if power == -3 and (cube := symbol_for(raised["name"] + "3")):
        return Part(cube, -1)
    part = _part(raised["name"]) if power == -1 else _without_power(raised["name"])
    return part and part._replace(power=part.power * power)


def _without_power(word: str) -> Part | None:
    if symbol := symbol_for(word):
        return Part(symbol, 1)
    mass = _GAS.fullmatch(word)
    if mass and (symbol := symbol_for(mass["name"])):
        return Part(symbol, 1, "CO2" if mass["gas"].upper() == "CO2" else "C")
    return None

"""The unit that a heading states, and figures converted from it."""

import re
import unicodedata
from collections.abc import Iterator

from methodologies.engine.units import UnitError, convert, menu_for
from methodologies.engine.words import _, gettext_noop

FRACTION = gettext_noop("fraction of 1")
_MORE = {
    "%": (FRACTION,),
    "tCO2e/MWh": ("lb/MWh", "tCO2e/GWh"),
    "gCO2/GJ": ("kgCO2/TJ", "kgCO2/GJ", "tCO2/TJ"),
    "g/GJ": ("kg/TJ", "kg/GJ"),
    "GJ/t": ("MJ/kg", "kJ/kg"),
}


def units_like(unit: str) -> tuple[str, ...]:
    return (*menu_for(unit), *_MORE.get(unit, ()))


def in_unit(value: float, given: str, wanted: str) -> float:
    """Raises UnitError."""
    if given == wanted:
        return value
    return float(f"{convert(value, '' if given == FRACTION else given, (wanted,))[0]:.15g}")


def stated_unit(text: str, wanted: str) -> str | None:
    """The unit in `text` that measures the same as `wanted`. Raises UnitError if it states one that does not."""
    if not wanted:
        return None
    text = unicodedata.normalize("NFKC", text)
    if wanted.startswith("%"):
        if re.search(r"(?i)%|(\b|_)(pct|per ?cent(age)?)\b", text):
            return wanted
        return FRACTION if re.search(r"(?i)(\b|_)fraction\b", text) else None
    for phrase in sorted(_phrases(text), key=len, reverse=True):
        if phrase == wanted:
            return wanted
        if ("/" in phrase) == ("/" in wanted) and not re.search(r"(?i)\b(units?|turbine|a)\b", phrase):
            try:
                in_unit(1, phrase, wanted)
            except UnitError:
                continue
            return phrase
    if odd := re.search(r"(?i)[^\s(\[,]*(/| per |_per_)[kMGT]?(Wh|J|m3|kg|Btu)\w*", text):
        raise UnitError(
            _("“{unit}” is not a unit that the portal can turn into {wanted}.").format(unit=odd[0], wanted=wanted)
        )
    return None


def _phrases(text: str) -> Iterator[str]:
    text = re.sub(r"(?i)\s*/\s*|\sper\s", "/", text[:400].replace("_", " "))
    for clause in re.split(r"[()\[\],;:]", text):
        words = [word.rstrip(".*") for word in clause.split()]
        for start in range(len(words)):
            # In "thousand t/MWh" the words after the multiplier are not the unit.
            if not re.fullmatch(r"(?i)thousands?|millions?|short|'?1?000s?", words[start - 1] if start else ""):
                yield from (" ".join(words[start:end]) for end in range(start + 1, min(start + 3, len(words)) + 1))

"""A heading, split into its name, its unit, its year and the rest."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ghgportal.spreadsheets.headings.spelling import standard_form, without_accents
from ghgportal.spreadsheets.headings.units import FRACTION, converts, standard_unit
from methodologies.engine.units import UnitError
from methodologies.engine.words import _

BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")

_NUMBERED = re.compile(r"\[\s*\d+\s*\]")  # As in `herds[0].head`, where it is a part of the name.
_YEAR = re.compile(r"(?:YR|FY|Y)? ?((?:19|20)\d\d)(?:\.0)?(?: \[YR\1\])?", re.IGNORECASE)
_PERCENT = re.compile(r"%|(\b|_)(pct|per ?cent(age)?)\b", re.IGNORECASE)
_FRACTION = re.compile(r"(\b|_)fraction\b", re.IGNORECASE)
_PER = re.compile(r"\s*/\s*|\sper\s", re.IGNORECASE)
_MULTIPLIER = re.compile(r"thousands?|millions?|short|'?1?000s?", re.IGNORECASE)
_EVERYDAY_WORD = re.compile(r"\b(units?|turbine|a)\b", re.IGNORECASE)  # These are units too, but seldom in a heading.
_LOOKS_LIKE_A_RATIO = re.compile(r"[^\s(\[,]*(/| per |_per_)[kMGT]?(Wh|J|m3|kg|Btu)\w*", re.IGNORECASE)
_MOST_WORDS_IN_A_UNIT = 3
_MOST_LETTERS_SEARCHED = 400


@dataclass(frozen=True)
class Heading:
    """“Net generation (GWh) [estimated]” has the name “Net generation”, the unit “GWh” and the rest “estimated”."""

    text: str  # All of it, in standard form.
    name: str  # What is outside the brackets.
    unit: str = ""  # What is in the first brackets, or a % at the end. It may not be a real unit.
    year: int | None = None  # If the name is a year.
    rest: str = ""  # What is in any other brackets.

    @property
    def is_only_a_year(self) -> bool:
        return self.year is not None and not self.unit and not self.rest

    def unit_like(self, wanted: str) -> str | None:
        """The unit that measures the same as `wanted`, wherever it is in the heading: `firm_g_per_kwh` has one too.

        Raises UnitError if the heading has a ratio, such as oz/kWh, that cannot be turned into `wanted`.
        """
        if not wanted:
            return None
        if wanted.startswith("%"):
            if _PERCENT.search(self.text):
                return wanted
            return FRACTION if _FRACTION.search(self.text) else None
        for phrase in sorted(_possible_units(self.text), key=len, reverse=True):
            if _can_stand_for(phrase, wanted):
                return phrase
        if ratio := _LOOKS_LIKE_A_RATIO.search(self.text):
            message = _("“{unit}” is not a unit that the portal can turn into {wanted}.")
            raise UnitError(message.format(unit=ratio[0], wanted=wanted))
        return None


def parse_heading(text: str) -> Heading:
    text = standard_form(text).strip()
    if year := year_of(text):
        return Heading(text, name=BRACKETS.sub("", text).strip(), year=year)
    name, bracketed = _split_at_brackets(without_accents(text))
    unit, *rest = bracketed or [""]
    return Heading(text, name, standard_unit(unit), year_of(name), " ".join(rest))


def year_of(heading: str) -> int | None:
    """The year, if the text is only a year: 2021, FY2021, or the World Bank's “2021 [YR2021]”."""
    found = _YEAR.fullmatch(heading.strip())
    return int(found[1]) if found else None


def _split_at_brackets(text: str) -> tuple[str, list[str]]:
    """What is outside the brackets, and what is inside each pair."""
    if text.endswith("%"):
        text = text.removesuffix("%").replace("(%)", "") + "(%)"
    bracketed = []

    def take_out(brackets: re.Match[str]) -> str:
        if _NUMBERED.fullmatch(brackets[0]):
            return brackets[0]
        bracketed.append(brackets[0][1:-1].strip())
        return " "

    outside = BRACKETS.sub(take_out, text)
    return " ".join(outside.split()), bracketed


def _possible_units(text: str) -> Iterator[str]:
    """Every short run of words that no bracket or punctuation cuts."""
    text = _PER.sub("/", text[:_MOST_LETTERS_SEARCHED].replace("_", " "))
    for clause in re.split(r"[()\[\],;:]", text):
        words = [word.rstrip(".*") for word in clause.split()]
        for start in range(len(words)):
            if start > 0 and _MULTIPLIER.fullmatch(words[start - 1]):
                continue  # In "thousand t/MWh", the unit is not t/MWh.
            last_end = min(start + _MOST_WORDS_IN_A_UNIT, len(words))
            for end in range(start + 1, last_end + 1):
                yield " ".join(words[start:end])


def _can_stand_for(phrase: str, wanted: str) -> bool:
    if phrase == wanted:
        return True
    same_shape = ("/" in phrase) == ("/" in wanted)
    return same_shape and not _EVERYDAY_WORD.search(phrase) and converts(phrase, wanted)
